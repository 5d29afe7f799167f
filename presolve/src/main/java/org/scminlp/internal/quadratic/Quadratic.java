package org.scminlp.internal.quadratic;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.Sum;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.number.Tolerances;

/** A sum of products, multiplied out around the columns' origins. */
public final class Quadratic {

  private final Draft draft;
  private final Sum affine = new Sum();

  /** The symmetric matrix, by row and then column. */
  private final Map<Integer, NavigableMap<Integer, Double>> matrix = new TreeMap<>();

  public Quadratic(Draft draft) {
    this.draft = draft;
  }

  public void add(Product product) {
    Node a = product.left();
    Node b = product.right();
    double weight = product.weight();
    double atA = atOrigins(a);
    double atB = atOrigins(b);
    if (atA != 0 || atB != 0) {
      affine.add(weight * atA, b).add(weight * atB, a).add(-weight * atA * atB);
    }
    for (int i = 0; i < a.terms(); i++) {
      draft.checkpoint.run();
      for (int k = 0; k < b.terms(); k++) {
        double entry = weight * a.coefficient(i) * b.coefficient(k);
        Column x = draft.column(a.term(i).variable());
        Column y = draft.column(b.term(k).variable());
        if (!x.isFixed() && !y.isFixed()) {
          addEntry(x.index(), y.index(), entry / 2);
          addEntry(y.index(), x.index(), entry / 2);
        }
      }
    }
  }

  private double atOrigins(Node form) {
    double value = form.offset();
    for (int i = 0; i < form.terms(); i++) {
      value += form.coefficient(i) * draft.column(form.term(i).variable()).origin();
    }
    return value;
  }

  private void addEntry(int i, int j, double value) {
    matrix
        .computeIfAbsent(i, row -> new TreeMap<>())
        .merge(
            j,
            value,
            (a, b) -> Math.abs(a + b) <= Tolerances.FEW_ROUNDINGS * Math.abs(a) ? null : a + b);
  }

  /** The linear and constant part. */
  public Node affine() {
    return affine.toNode();
  }

  /** The ascending columns of each connected component of the matrix. */
  public List<int[]> components() {
    var components = new ArrayList<int[]>();
    var seen = new HashSet<Integer>();
    for (int start : matrix.keySet()) {
      if (!row(start).isEmpty() && seen.add(start)) {
        var members = new ArrayList<>(List.of(start));
        for (int k = 0; k < members.size(); k++) {
          row(members.get(k)).keySet().stream().filter(seen::add).forEach(members::add);
        }
        components.add(members.stream().mapToInt(j -> j).sorted().toArray());
      }
    }
    return components;
  }

  /** A component as a sum of squares that all have one sign, or none if it is indefinite. */
  public @Nullable List<Factorization.Square> squares(int[] component) {
    return Factorization.of(component, this::row, draft);
  }

  /** A component as a sum of squares and products of columns. */
  public Node expanded(int[] component) {
    var sum = new Sum();
    for (int i : component) {
      Node x = draft.column(i).centred();
      row(i)
          .tailMap(i)
          .forEach(
              (j, entry) ->
                  sum.add(
                      j == i ? entry : 2 * entry, x.times(j == i ? x : draft.column(j).centred())));
    }
    return sum.toNode();
  }

  private NavigableMap<Integer, Double> row(int i) {
    return Objects.requireNonNull(matrix.get(i));
  }
}
