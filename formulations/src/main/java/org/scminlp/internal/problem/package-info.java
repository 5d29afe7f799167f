/** The separable form, which every solving method takes, and what they report to. Not API. */
@NullMarked
package org.scminlp.internal.problem;

import org.jspecify.annotations.NullMarked;
