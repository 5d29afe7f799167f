/**
 * What a point says about the rows. The user's model and a point of it go in, and each row's slack
 * and marginal come out, in the user's units. Nothing depends on the route that found the point.
 */
@NullMarked
package org.scminlp.internal.marginal;

import org.jspecify.annotations.NullMarked;
