package org.scminlp;

import java.util.List;

/**
 * A term's domain, split where its curvature changes.
 *
 * @param segments from left to right; the term is undefined in a gap between two of them
 * @param proven whether interval arithmetic proves the curvatures; otherwise they were sampled
 */
public record Partition(List<Segment> segments, boolean proven) {
  /** Makes a partition from a copy of the list. */
  public Partition {
    segments = List.copyOf(segments);
  }
}
