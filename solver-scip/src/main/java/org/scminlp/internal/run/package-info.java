/**
 * A solve's options, clock and thread, and the running of SCIP and of bare LPs within its limits.
 * Not API.
 */
@NullMarked
package org.scminlp.internal.run;

import org.jspecify.annotations.NullMarked;
