package org.scminlp.internal.hull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Column;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.problem.Problem.Term;

/**
 * Reads rows as sums of {@link RowItem}s. Each step only relaxes the row: items that share a column
 * get a copy each, a column without finite bounds moves into the sides, and the sides are widened
 * by the tolerance to which the row is held.
 */
public final class HullRows {
  /** With one non-convex term, bounds on its argument say most of what the hull does. */
  private static final int FEWEST_CURVES = 2;

  /** A longer row is close to convex, and its hull is dear. */
  private static final int MOST_ITEMS = 64;

  private static final int MOST_SEGMENTS = 100;

  private final Problem problem;
  private final Map<Integer, List<Term>> byArgument = new HashMap<>();
  private final Map<Integer, List<Term>> byValue = new HashMap<>();
  private final Probe probe = new Probe();

  public HullRows(Problem problem) {
    this.problem = problem;
    for (Term term : problem.terms()) {
      if (isBounded(term.argument())
          && term.curve().isComplete()
          && !term.curve().hasPoles()
          && term.curve().size() <= MOST_SEGMENTS) {
        byArgument.computeIfAbsent(term.argument(), j -> new ArrayList<>()).add(term);
        byValue.computeIfAbsent(term.value(), j -> new ArrayList<>()).add(term);
      }
    }
  }

  /** The hulls of a row that holds at every feasible point: none, one, or one for each side. */
  public List<RowHull> of(Row row) {
    if (row.columns().length < FEWEST_CURVES || row.columns().length > 3 * MOST_ITEMS) {
      return List.of();
    }
    List<@Nullable RowHull> hulls = new ArrayList<>();
    if (IntStream.of(row.columns()).noneMatch(byValue::containsKey)) {
      hulls.add(read(row, 1, row.lower(), row.upper()));
    } else {
      // A value may lie above its term, so a side counts only the values that it pushes down.
      hulls.add(read(row, 1, Double.NEGATIVE_INFINITY, row.upper()));
      hulls.add(read(row, -1, Double.NEGATIVE_INFINITY, -row.lower()));
    }
    return hulls.stream().filter(Objects::nonNull).toList();
  }

  private @Nullable RowHull read(Row row, int sign, double lower, double upper) {
    Map<Integer, Double> weights = new LinkedHashMap<>();
    for (int k = 0; k < row.columns().length; k++) {
      weights.put(row.columns()[k], sign * row.coefficients()[k]);
    }
    List<RowItem> items = new ArrayList<>();
    for (int j : row.columns()) {
      for (Term term : byValue.getOrDefault(j, List.of())) {
        if (term.sign() * weights.getOrDefault(j, 0.0) > 0) {
          items.add(item(term, term.sign() * take(weights, j), weights));
        }
      }
    }
    for (int j : row.columns()) {
      if (weights.containsKey(j) && byArgument.containsKey(j)) {
        items.add(item(dearest(byArgument.get(j)), 0, weights));
      }
    }
    double size = 1;
    for (var rest : weights.entrySet()) {
      Column column = problem.columns().get(rest.getKey());
      double weight = rest.getValue();
      if (isBounded(rest.getKey())) {
        items.add(new RowItem(rest.getKey(), column.integer(), null, weight, 0, 0, 0));
      } else if (weight != 0) {
        lower -= weight * (weight > 0 ? column.upper() : column.lower());
        upper -= weight * (weight > 0 ? column.lower() : column.upper());
      }
    }
    for (RowItem item : items) {
      Column column = problem.columns().get(item.column());
      size = Math.max(size, Math.abs(item.weight()) * Math.max(-column.lower(), column.upper()));
    }
    boolean useful =
        (Double.isFinite(lower) || Double.isFinite(upper))
            && items.size() <= MOST_ITEMS
            && items.stream().filter(RowItem::isNonConvex).count() >= FEWEST_CURVES;
    return useful
        ? new RowHull(valued(items), widened(lower, -1, size), widened(upper, 1, size))
        : null;
  }

  private static double widened(double side, int outwards, double size) {
    return side + outwards * Tolerances.FEASIBILITY * Math.max(size, Math.abs(side));
  }

  /** Makes the item of a term, which takes its argument and its switch out of the row. */
  private RowItem item(Term term, double valueWeight, Map<Integer, Double> weights) {
    Problem.OnOff onOff = term.onOff();
    return new RowItem(
        term.argument(),
        problem.columns().get(term.argument()).integer(),
        term,
        take(weights, term.argument()),
        valueWeight,
        onOff == null ? 0 : take(weights, onOff.column()),
        cost(term));
  }

  private static double take(Map<Integer, Double> weights, int column) {
    Double weight = weights.remove(column);
    return weight == null ? 0 : weight;
  }

  /** Of one argument's terms, a non-convex one, and of those the one that costs most. */
  private Term dearest(List<Term> terms) {
    return Collections.max(
        terms,
        Comparator.comparing((Term term) -> !term.curve().isConvex())
            .thenComparingDouble(this::cost));
  }

  private double cost(Term term) {
    return Math.max(0, term.sign() * problem.columns().get(term.value()).cost());
  }

  /**
   * Takes a value that has no cost of its own to be worth, over its range, what the mean item is.
   */
  private List<RowItem> valued(List<RowItem> items) {
    double total = 0;
    for (RowItem item : items) {
      Column column = problem.columns().get(item.column());
      total +=
          Math.abs(column.cost()) * (column.upper() - column.lower()) + item.worth() * rise(item);
    }
    double mean = total > 0 ? total / items.size() : 1;
    return items.stream()
        .map(item -> item.worth() == 0 && rise(item) > 0 ? item.withWorth(mean / rise(item)) : item)
        .toList();
  }

  /** The distance between the least and the greatest value of an item's term. */
  private double rise(RowItem item) {
    Term term = item.term();
    if (term == null) {
      return 0;
    }
    Column column = problem.columns().get(item.column());
    return -probe.minimize(term.curve().negated(), 0, column.lower(), column.upper(), false)
        - probe.minimize(term.curve(), 0, column.lower(), column.upper(), false);
  }

  private boolean isBounded(int column) {
    return Double.isFinite(
        problem.columns().get(column).upper() - problem.columns().get(column).lower());
  }
}
