/**
 * The knapsack kernel. In: one linear row with separable costs. Out: its cheapest point and a
 * bound, by branch-and-bound on its Lagrangian dual. Not API.
 */
@NullMarked
package org.scminlp.internal.knapsack;

import org.jspecify.annotations.NullMarked;
