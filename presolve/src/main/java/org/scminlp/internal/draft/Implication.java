package org.scminlp.internal.draft;

import java.util.List;
import java.util.stream.IntStream;
import org.scminlp.internal.expr.Node;

/**
 * {@code body <= upper} where {@code on} is 1. All three nodes are affine and flat.
 *
 * @param on a form in binaries that is 0 or 1
 * @param idle no less than the body where {@code on} is 0, so that its greatest value is a big M
 */
public record Implication(Node on, Node body, double upper, Node idle) {
  /** The columns for want of whose bounds there is no big M. */
  public List<Column> unbounded(Draft draft) {
    return IntStream.range(0, idle.terms())
        .filter(k -> Double.isInfinite(column(k, draft).least(-idle.coefficient(k))))
        .mapToObj(k -> column(k, draft))
        .toList();
  }

  private Column column(int term, Draft draft) {
    return draft.column(idle.term(term).variable());
  }
}
