/**
 * Compiled functions of one variable. A {@code Node} goes in and becomes a {@code Tape}, which
 * gives values and slopes at points, and enclosures on boxes. Not API.
 */
@NullMarked
package org.scminlp.internal.tape;

import org.jspecify.annotations.NullMarked;
