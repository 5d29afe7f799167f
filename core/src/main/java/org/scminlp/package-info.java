/**
 * Says a problem and reports its answer: {@link org.scminlp.Model}, {@link org.scminlp.Expression},
 * {@link org.scminlp.UnivariateTerm} and {@link org.scminlp.Result}.
 */
@NullMarked
package org.scminlp;

import org.jspecify.annotations.NullMarked;
