/**
 * Java plug-ins inside SCIP's search. In: a constraint handler or an observer. Out: SCIP's
 * callbacks as calls of them, and their cuts, bounds, branchings and points as SCIP's results. Not
 * API.
 */
@NullMarked
package org.scminlp.scip.jni.plugin;

import org.jspecify.annotations.NullMarked;
