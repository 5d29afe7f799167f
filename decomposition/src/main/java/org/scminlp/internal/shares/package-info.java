/**
 * Flows by destination. In: a network. Out: a bound from the shares that each arc carries for each
 * destination, points from trees of paths, and for what stays open a problem with the shares
 * written out.
 */
@NullMarked
package org.scminlp.internal.shares;

import org.jspecify.annotations.NullMarked;
