/** Makes linear cuts for the non-linear parts of a problem. Knows no solver. Not API. */
@NullMarked
package org.scminlp.internal.cut;

import org.jspecify.annotations.NullMarked;
