/**
 * Independent parts. In: a problem that is one knapsack, or has groups of columns that no
 * constraint connects. Out: a point and a bound of the whole, from those of its parts. Not API.
 */
@NullMarked
package org.scminlp.internal.parts;

import org.jspecify.annotations.NullMarked;
