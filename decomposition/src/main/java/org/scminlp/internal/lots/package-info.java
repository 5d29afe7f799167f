/**
 * Lot sizing by branch-and-price: products whose stocks are lines, and whose lots share limits.
 *
 * <p>In goes a network of that shape. Out come bounds for the monitor, and flows that meet the
 * limits. Nothing here needs an LP solver.
 */
@NullMarked
package org.scminlp.internal.lots;

import org.jspecify.annotations.NullMarked;
