/** Rows with binaries go in, and on/off switches and smaller big Ms come out. Not API. */
@NullMarked
package org.scminlp.internal.switches;

import org.jspecify.annotations.NullMarked;
