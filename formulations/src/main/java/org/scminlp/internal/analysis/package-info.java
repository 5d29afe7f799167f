/** Turns a model into its separable form. Not API. */
@NullMarked
package org.scminlp.internal.analysis;

import org.jspecify.annotations.NullMarked;
