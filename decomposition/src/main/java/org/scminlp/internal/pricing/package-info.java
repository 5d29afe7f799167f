/**
 * In: blocks that rows link, such as customers who share capacities. Out: points and bounds, from a
 * branch-and-bound that puts a price on every row, finds the prices by Newton's method, and
 * branches on how many of a row's items are large.
 */
@NullMarked
package org.scminlp.internal.pricing;

import org.jspecify.annotations.NullMarked;
