/**
 * Linear forms and quadratics: products go in, and sums of squares, cones and columns for linear
 * forms come out. Not API.
 */
@NullMarked
package org.scminlp.internal.quadratic;

import org.jspecify.annotations.NullMarked;
