package org.scminlp;

/** How a term bends on one {@link Segment}. */
public enum Curvature {
  /** It lies on or above its tangents. */
  CONVEX,
  /** It lies on or above its secants. */
  CONCAVE,
  /** It is straight. */
  LINEAR
}
