/** What the library's own modules see of a model. Not API. */
@NullMarked
package org.scminlp.internal;

import org.jspecify.annotations.NullMarked;
