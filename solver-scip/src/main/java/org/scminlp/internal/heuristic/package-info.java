/**
 * The primal heuristics: points of a relaxation go in, and feasible ones go to the monitor. Not
 * API.
 */
@NullMarked
package org.scminlp.internal.heuristic;

import org.jspecify.annotations.NullMarked;
