/**
 * A bare linear program on SoPlex. In: columns and rows. Out: an optimum, and the bound that its
 * duals prove. Not API.
 */
@NullMarked
package org.scminlp.scip.jni.lp;

import org.jspecify.annotations.NullMarked;
