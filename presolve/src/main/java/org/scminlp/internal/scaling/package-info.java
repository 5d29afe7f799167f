/**
 * A finished draft goes in, and the problem in normal form comes out, with the map between its
 * points and the user's. Not API.
 */
@NullMarked
package org.scminlp.internal.scaling;

import org.jspecify.annotations.NullMarked;
