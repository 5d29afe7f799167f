/** Expression graphs: building, parsing, printing and evaluating them. Not API. */
@NullMarked
package org.scminlp.internal.expr;

import org.jspecify.annotations.NullMarked;
