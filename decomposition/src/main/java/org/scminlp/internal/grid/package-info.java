/**
 * Transportation problems, on a grid of quantities.
 *
 * <p>In goes a problem in which each quantity is in one row of each of two groups. Out come points,
 * a bound, and the box that holds whatever better points the grid was too coarse to rule out. Each
 * row is solved by dynamic programming, and the two rows of a quantity must agree on its very
 * value.
 */
@NullMarked
package org.scminlp.internal.grid;

import org.jspecify.annotations.NullMarked;
