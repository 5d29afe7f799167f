/**
 * A SCIP instance. In: columns, rows, parameters and plug-ins, as indices, Java arrays and Java's
 * infinities. Out: a status, points and a bound. Start at {@link org.scminlp.scip.jni.Scip}. Only
 * this package and those below it touch native code. Not API.
 */
@NullMarked
package org.scminlp.scip.jni;

import org.jspecify.annotations.NullMarked;
