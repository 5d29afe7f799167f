/**
 * A separable draft goes in, and comes out with the bounds that its terms need and clear of their
 * poles. Not API.
 */
@NullMarked
package org.scminlp.internal.bounds;

import org.jspecify.annotations.NullMarked;
