/**
 * Bounds a partitioned function. A {@code Curve} and a range go in, and tangents, minima,
 * supporting lines of the convex envelope and sublevel sets come out, through a {@code Probe}. Not
 * API.
 */
@NullMarked
package org.scminlp.internal.envelope;

import org.jspecify.annotations.NullMarked;
