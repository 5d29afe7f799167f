/**
 * Good plans for schedules: units that meet a demand hour by hour, and change only so much from one
 * hour to the next.
 *
 * <p>In go a problem of that shape and an LP's points. Out come points for the monitor to check.
 * Nothing here proves a bound.
 */
@NullMarked
package org.scminlp.internal.schedule;

import org.jspecify.annotations.NullMarked;
