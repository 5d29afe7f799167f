/**
 * The kernel for a few rows. In: a problem of many separable items that share few rows. Out: points
 * and a bound, by branch-and-bound on the Lagrangian dual of those rows, and the core that is left
 * if a gap remains. Not API.
 */
@NullMarked
package org.scminlp.internal.fewrows;

import org.jspecify.annotations.NullMarked;
