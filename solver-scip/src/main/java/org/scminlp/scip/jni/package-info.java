/**
 * The binding to SCIP, and the only package that touches native code. Its callers see column
 * indices, Java arrays and Java's infinities. Start at {@link org.scminlp.scip.jni.Scip}, or at
 * {@link org.scminlp.scip.jni.Lp} for a bare linear program.
 */
@NullMarked
package org.scminlp.scip.jni;

import org.jspecify.annotations.NullMarked;
