/**
 * Floating-point numbers: the tolerances, the order of the doubles, numbers that cannot overflow,
 * and changes of scale that lose no digits. Not API.
 */
@NullMarked
package org.scminlp.internal.number;

import org.jspecify.annotations.NullMarked;
