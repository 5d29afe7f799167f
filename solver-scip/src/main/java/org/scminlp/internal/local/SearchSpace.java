package org.scminlp.internal.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.nlp.Effort;
import org.scminlp.internal.nlp.InteriorPoint;
import org.scminlp.internal.nlp.Nlp;
import org.scminlp.internal.nlp.SmoothModel;
import org.scminlp.internal.nlp.SmoothRow;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Segments;

/** What the heuristics share: the model under some fixings, and the steps that they combine. */
final class SearchSpace {
  /** A point must be better by this share to be worth more work. */
  private static final double BETTER = 10 * Tolerances.FEASIBILITY;

  /** An interior point's integer that is this near to a whole number stands for it. */
  static final double WHOLE = 0.005;

  /** A random start goes at most so far from 0, or from the bound nearest to it. */
  private static final double REACH = 1e4;

  final SmoothModel model;
  final Fixings fixings;
  final PointJudge judge;
  final Effort effort;
  final Random random = new Random(0);

  /** The integers that the rows alone do not fix. */
  final int[] integers;

  /** The objective of the last best point that is a local optimum. */
  double polished = Double.POSITIVE_INFINITY;

  private double @Nullable [] root;
  private boolean hasRoot;
  private final Set<Integer> completed = new HashSet<>();

  SearchSpace(SmoothModel model, Fixings fixings, PointJudge judge, Effort effort) {
    this.model = model;
    this.fixings = fixings;
    this.judge = judge;
    this.effort = effort;
    integers =
        IntStream.range(0, model.variables().size())
            .filter(j -> model.variables().get(j).isInteger() && !fixings.isFixed(j))
            .toArray();
  }

  /** A start well inside narrow ranges, and near 0 in wide ones. */
  double[] centre() {
    double[] point = new double[fixings.lower.length];
    for (int j = 0; j < point.length; j++) {
      double margin = Math.min(1, (fixings.upper[j] - fixings.lower[j]) / 2);
      point[j] = Segments.clamp(0, fixings.lower[j] + margin, fixings.upper[j] - margin);
    }
    return point;
  }

  /** A start anywhere in the bounds, or in a box of some random size where those are wide. */
  double[] randomPoint() {
    double[] point = centre();
    double reach = Math.pow(REACH, random.nextDouble() * random.nextDouble());
    for (int j = 0; j < point.length; j++) {
      boolean wide = fixings.upper[j] - fixings.lower[j] > REACH;
      double from = wide ? Math.max(fixings.lower[j], point[j] - reach) : fixings.lower[j];
      double to = wide ? Math.min(fixings.upper[j], point[j] + reach) : fixings.upper[j];
      point[j] = from + random.nextDouble() * (to - from);
    }
    return point;
  }

  /** The rough optimum without integrality from the centre, or null. There must be no fixings. */
  double @Nullable [] root() {
    if (!hasRoot) {
      root = relax(centre(), false);
      hasRoot = true;
    }
    return root;
  }

  /** A rough local optimum without integrality, or null if none is found. */
  double @Nullable [] relax(double[] start, boolean warm) {
    InteriorPoint search = newSearch(model.objective(), start, warm);
    return search.solve(InteriorPoint.ROUGH) ? search.point() : null;
  }

  /** The point at which a rough descent on another objective ends, feasible or not. */
  double[] project(SmoothRow distance, double[] start) {
    InteriorPoint search = newSearch(distance, start, true);
    search.solve(InteriorPoint.ROUGH);
    return search.point();
  }

  /** Whether a point's objective would improve on the best one. */
  boolean isPromising(double[] point) {
    return isBetter(model.objective().value(point));
  }

  private boolean isBetter(double value) {
    return value + BETTER * Math.abs(value) < judge.bestValue();
  }

  /** The integers that are neither fixed nor whole at a point. */
  List<Integer> fractional(double[] point) {
    return Arrays.stream(integers)
        .filter(j -> !fixings.isFixed(j) && Math.abs(point[j] - Math.rint(point[j])) > WHOLE)
        .boxed()
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /**
   * Fixes the integers one by one, the largest first, each as near to its rounded value as the
   * earlier ones allow. Then it optimises the rest, and takes the fixings back.
   *
   * @param up whether fractions are rounded up, as a switch must be, or to the nearest whole number
   */
  void roundAndComplete(double[] point, boolean up) {
    int mark = fixings.mark();
    List<Integer> order = new ArrayList<>(Arrays.stream(integers).boxed().toList());
    order.sort(Comparator.comparingDouble(j -> -point[j]));
    boolean feasible = true;
    for (int k = 0; k < order.size() && feasible; k++) {
      int j = order.get(k);
      double wanted = up ? Math.ceil(point[j] - WHOLE) : Math.rint(point[j]);
      wanted = Segments.clamp(wanted, fixings.lower[j], fixings.upper[j]);
      double other = wanted > point[j] ? wanted - 1 : wanted + 1;
      feasible = fix(j, wanted) || fix(j, other) || fix(j, 2 * wanted - other);
    }
    if (feasible && (integers.length == 0 || isNew())) {
      complete(point, true);
    }
    fixings.undo(mark);
  }

  boolean fix(int j, double value) {
    return fixings.restrict(j, value, value);
  }

  private boolean isNew() {
    return completed.add(
        Arrays.hashCode(
            Arrays.stream(integers).mapToDouble(j -> fixings.lower[j] + 0.0).toArray()));
  }

  /** With all integers fixed, descends to a local optimum, and offers it. */
  void complete(double[] start, boolean warm) {
    InteriorPoint search = newSearch(model.objective(), start, warm);
    if (search.solve(InteriorPoint.ROUGH)
        && isBetter(model.objective().value(search.point()) - search.gap())) {
      search.finish(this::offer); // The last digits may take long, or fail.
      if (search.solve(InteriorPoint.FINE)) {
        search.finish(this::offer);
      }
    }
  }

  private boolean offer(double[] point) {
    effort.add(200L * (point.length + model.rows().size()));
    double before = judge.bestValue();
    boolean settled = judge.offer(point);
    polished = judge.bestValue() < before ? judge.bestValue() : polished;
    return settled;
  }

  private InteriorPoint newSearch(SmoothRow objective, double[] start, boolean warm) {
    var nlp =
        new Nlp(
            objective, fixings.openRows(model.rows()), fixings.lower, fixings.upper, start, effort);
    return new InteriorPoint(nlp, warm);
  }
}
