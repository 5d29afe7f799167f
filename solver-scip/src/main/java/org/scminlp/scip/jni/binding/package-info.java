/**
 * SCIP's C interface: its functions, callbacks and codes. In: addresses and primitives. Out: the
 * same, with error codes turned into exceptions and messages into the log. Not API.
 */
@NullMarked
package org.scminlp.scip.jni.binding;

import org.jspecify.annotations.NullMarked;
