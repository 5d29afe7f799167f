/** The readers of AMPL's .nl and of OSiL, and the writer of OSiL. Not API. */
@NullMarked
package org.scminlp.internal.file;

import org.jspecify.annotations.NullMarked;
