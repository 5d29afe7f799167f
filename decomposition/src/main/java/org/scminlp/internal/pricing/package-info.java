/**
 * Lagrangian pricing. In: blocks that rows link. Out: a bound by subgradient steps, a cut for each
 * block, and a point by diving and repair. Not API.
 */
@NullMarked
package org.scminlp.internal.pricing;

import org.jspecify.annotations.NullMarked;
