/**
 * Why a model is infeasible. A model goes in, and a part of it comes out that is infeasible too,
 * and minimal. The solver itself decides each part that is tried.
 */
@NullMarked
package org.scminlp.internal.conflict;

import org.jspecify.annotations.NullMarked;
