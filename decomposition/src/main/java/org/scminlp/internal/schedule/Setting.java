package org.scminlp.internal.schedule;

/**
 * What one unit does in one hour.
 *
 * @param on 1, or 0 if its switch is off
 * @param uses what it adds to each of the hour's rows
 */
@SuppressWarnings("ArrayRecordComponent") // A flat array, never changed or compared.
record Setting(double x, double on, double cost, double[] uses) {}
