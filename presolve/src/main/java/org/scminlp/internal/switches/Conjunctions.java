package org.scminlp.internal.switches;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;

/**
 * Gives a binary z to literals that hold together: {@code z <= a}, {@code z <= b} and {@code z >= a
 * + b - 1}.
 */
final class Conjunctions {
  private final Draft draft;
  private final Map<List<Literal>, Literal> known = new HashMap<>();
  private final Map<Integer, List<Literal>> parts = new HashMap<>();

  Conjunctions(Draft draft) {
    this.draft = draft;
  }

  /** Both literals, of which the first may be missing. */
  Literal and(@Nullable Literal first, Literal second) {
    return first == null || first.equals(second) ? second : of(List.of(first, second));
  }

  /** The same statement about a column that is 1 where it holds, as a perspective needs it. */
  Literal positive(Literal literal) {
    return literal.state() ? literal : of(List.of(literal));
  }

  /** The literals for which a column stands, or none if it is not a conjunction. */
  List<Literal> parts(int column) {
    return parts.getOrDefault(column, List.of());
  }

  private Literal of(List<Literal> literals) {
    return known.computeIfAbsent(literals, this::add);
  }

  private Literal add(List<Literal> literals) {
    Node a = literals.get(0).truth();
    Node b = literals.get(literals.size() - 1).truth();
    Node z = draft.addColumn(literals.size() == 1 ? a : a.binary(Op.MIN, b), 0, 1, true).node;
    if (literals.size() == 1) {
      draft.addRow(z.plus(-1, a), 0, 0);
    } else {
      draft.addRow(z.plus(-1, a), NEGATIVE_INFINITY, 0);
      draft.addRow(z.plus(-1, b), NEGATIVE_INFINITY, 0);
      draft.addRow(z.plus(-1, a).plus(-1, b), -1, POSITIVE_INFINITY);
    }
    parts.put(z.variable(), literals);
    return new Literal(z, true);
  }
}
