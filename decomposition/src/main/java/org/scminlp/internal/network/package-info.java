/**
 * Finds flow conservation. In: a problem, with rows and columns in any order, sign, scale and
 * origin. Out: a {@link org.scminlp.internal.network.Network}, with a concave bound on each arc's
 * cost and the limits that the other rows put on its flows.
 */
@NullMarked
package org.scminlp.internal.network;

import org.jspecify.annotations.NullMarked;
