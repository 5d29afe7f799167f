package org.scminlp.internal.network;

import org.jspecify.annotations.Nullable;
import org.scminlp.internal.envelope.Probe;

/**
 * An arc, whose flow is {@code max(0, rate * (x - origin))} for its column x. A column that moves
 * both ways from its origin has two arcs.
 *
 * @param column null for the arc that brings a source's supply from the root
 * @param capacity the greatest flow, which may be infinite
 * @param opener a binary without which there is no flow
 */
public record Arc(
    int tail,
    int head,
    @Nullable FlowColumn column,
    double rate,
    double capacity,
    @Nullable Opener opener) {

  /** A binary column, and the value at which it allows an arc no flow. */
  public record Opener(int column, int closed) {
    /** The change in the column when the arc opens. */
    public int step() {
      return 1 - 2 * closed;
    }
  }

  /** The flow at a point of the problem. For a source's supply, the most that it can be. */
  public double flow(double[] point) {
    return column == null
        ? capacity
        : Math.max(0, rate * (point[column.index()] - column.origin()));
  }

  /** What a flow adds to the column's cost, by the convex envelope over all flows. */
  public double envelope(double flow, Probe probe) {
    if (column == null || flow == 0) {
      return 0;
    }
    double x = column.origin() + flow / rate;
    double end = column.origin() + capacity / rate;
    double added = column.slope() * (x - column.origin());
    var term = column.term();
    if (term != null
        && probe.support(
            term.curve(),
            x,
            Math.min(column.origin(), end),
            Math.max(column.origin(), end),
            false)) {
      double line = probe.intercept() + probe.slope() * x;
      added += column.weight() * (line - probe.value(term.curve(), column.origin()));
    }
    return added;
  }

  /** Whether the cost has a non-convex term. */
  public boolean isCurved() {
    return column != null && column.term() != null && !column.term().curve().isConvex();
  }

  /** Whether a large flow may cost less by the unit than a small one. */
  public boolean hasEconomies() {
    return opener != null || isCurved();
  }
}
