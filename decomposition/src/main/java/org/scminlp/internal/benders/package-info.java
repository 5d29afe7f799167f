/**
 * Benders decomposition. In: blocks that binaries link. Out: a master problem, the Benders cuts
 * that its points violate, and points of the whole from its subproblems. Not API.
 */
@NullMarked
package org.scminlp.internal.benders;

import org.jspecify.annotations.NullMarked;
