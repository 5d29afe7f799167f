/**
 * Plans and bounds for schedules: units that meet a demand hour by hour, and change only so much
 * from one hour to the next.
 *
 * <p>In goes a problem of that shape. Out come a bound from its hours and its units, and points for
 * the monitor to check. Nothing here needs an LP solver.
 */
@NullMarked
package org.scminlp.internal.schedule;

import org.jspecify.annotations.NullMarked;
