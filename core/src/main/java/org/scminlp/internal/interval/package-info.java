/**
 * Interval arithmetic, rounded outwards. Ranges of operands go in, and enclosures of values and of
 * Taylor coefficients come out. Not API.
 */
@NullMarked
package org.scminlp.internal.interval;

import org.jspecify.annotations.NullMarked;
