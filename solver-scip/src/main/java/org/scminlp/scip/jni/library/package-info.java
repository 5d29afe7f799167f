/**
 * Loads SCIP. In: the jar's library for this platform, or the user's own. Out: bound native
 * functions, for as long as a {@link org.scminlp.scip.jni.library.LibraryLease} is held. Not API.
 */
@NullMarked
package org.scminlp.scip.jni.library;

import org.jspecify.annotations.NullMarked;
