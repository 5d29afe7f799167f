/**
 * Cuts from the convex hull of one linear row together with its columns' terms and switches.
 *
 * <p>In go a problem, the bounds at a node and an LP's point. Out comes, for each row whose hull
 * misses the point, an inequality that holds on the hull. Nothing here needs an LP solver.
 */
@NullMarked
package org.scminlp.internal.hull;

import org.jspecify.annotations.NullMarked;
