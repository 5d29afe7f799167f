/**
 * The master problem of a column generation. In: a few linear rows, and for each set of columns
 * some points that it may mix. Out: the cheapest mixture that meets the rows, and the rows'
 * multipliers. No bound rests on its accuracy. Not API.
 */
@NullMarked
package org.scminlp.internal.master;

import org.jspecify.annotations.NullMarked;
