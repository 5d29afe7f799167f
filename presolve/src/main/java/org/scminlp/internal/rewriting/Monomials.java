package org.scminlp.internal.rewriting;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.Push;
import org.scminlp.internal.expr.Node;

/**
 * Gives a product {@code x y} a column of its own where a higher monomial has it too, so that what
 * a row says of the one bounds the other: {@code x^2 y} is {@code x w}, and {@code x^2 y^2} is
 * {@code w^2}.
 */
final class Monomials {
  /** Monomials of a higher degree are left as they are written. */
  private static final int MAX_DEGREE = 12;

  private record Pair(int first, int second) {}

  private static final class Monomial {
    final NavigableMap<Integer, Integer> exponents = new TreeMap<>();
    double coefficient = 1;
    int degree;

    /** Multiplies by a power of a node, and returns whether that is a monomial. */
    boolean multiply(Node node, double exponent) {
      if (exponent != Math.rint(exponent) || exponent < 1 || degree + exponent > MAX_DEGREE) {
        return false;
      }
      return switch (node.op()) {
        case VARIABLE -> {
          exponents.merge(node.variable(), (int) exponent, Integer::sum);
          degree += (int) exponent;
          yield true;
        }
        case PRODUCT -> multiply(node.child(0), exponent) && multiply(node.child(1), exponent);
        case POWER ->
            node.value() == Math.rint(node.value())
                && multiply(node.child(0), exponent * node.value());
        case SUM -> {
          coefficient *= Math.pow(node.weight(0), exponent);
          yield node.terms() == 1 && node.offset() == 0 && multiply(node.term(0), exponent);
        }
        default -> false;
      };
    }

    List<Pair> pairs() {
      List<Pair> pairs = new ArrayList<>();
      for (int i : exponents.keySet()) {
        exponents.tailMap(i, false).keySet().forEach(j -> pairs.add(new Pair(i, j)));
      }
      return pairs;
    }
  }

  private final Draft draft;
  private final Set<Pair> shared = new HashSet<>();
  private final Map<Pair, Node> columns = new HashMap<>();

  Monomials(Draft draft) {
    this.draft = draft;
    var inHigher = new HashSet<Pair>();
    for (int r = Draft.OBJECTIVE; r < draft.model.rows().size(); r++) {
      Node body = r == Draft.OBJECTIVE ? draft.model.objective() : draft.model.rows().get(r).body();
      for (int i = 0; i < body.terms(); i++) {
        Monomial monomial = of(body.term(i));
        if (monomial != null) {
          (monomial.degree == 2 ? shared : inHigher).addAll(monomial.pairs());
        }
      }
    }
    shared.retainAll(inHigher);
  }

  private static @Nullable Monomial of(Node term) {
    if (term.variable() != Node.MANY) {
      return null;
    }
    var monomial = new Monomial();
    return monomial.multiply(term, 1) ? monomial : null;
  }

  /** The term with a shared product's column in it, if it has such a product. */
  @Nullable Node simplify(Node term) {
    Monomial monomial = shared.isEmpty() ? null : of(term);
    if (monomial == null) {
      return null;
    }
    Pair pair = monomial.pairs().stream().filter(shared::contains).findFirst().orElse(null);
    if (pair == null) {
      return null;
    }
    Map<Integer, Integer> exponents = monomial.exponents;
    int power =
        Math.min(exponents.getOrDefault(pair.first, 0), exponents.getOrDefault(pair.second, 0));
    Node rest = Node.constant(monomial.coefficient);
    for (Map.Entry<Integer, Integer> entry : exponents.entrySet()) {
      int j = entry.getKey();
      int left = entry.getValue() - (j == pair.first || j == pair.second ? power : 0);
      rest = rest.times(draft.column(j).node.power(left));
    }
    return rest.times(columns.computeIfAbsent(pair, this::newColumn).power(power)).flat();
  }

  private Node newColumn(Pair pair) {
    Node product = draft.column(pair.first).node.times(draft.column(pair.second).node);
    Column column = draft.addColumn(product);
    draft.addGeneral(column, product, Push.BOTH);
    return column.node;
  }
}
