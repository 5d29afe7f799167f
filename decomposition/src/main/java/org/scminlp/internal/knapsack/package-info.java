/** One linear row with separable costs, solved by branch-and-bound on its Lagrangian. Not API. */
@NullMarked
package org.scminlp.internal.knapsack;

import org.jspecify.annotations.NullMarked;
