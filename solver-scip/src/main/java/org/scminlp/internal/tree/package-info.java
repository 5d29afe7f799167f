/**
 * Branch-and-cut in SCIP: a problem goes in, and the bounds and points of its relaxations go to the
 * monitor. Not API.
 */
@NullMarked
package org.scminlp.internal.tree;

import org.jspecify.annotations.NullMarked;
