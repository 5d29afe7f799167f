package org.scminlp.internal.marginal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.run.Clock;
import org.scminlp.scip.jni.lp.Lp;

/**
 * Finds the multipliers that have only one value that fits. The changes of y that keep the tight
 * conditions of {@link Stationarity} form a cone, and these are the coordinates that are 0 on all
 * of it. Equations with one unknown left settle most. For the rest, a random linear function of
 * some coordinates is 0 on the cone only if each of them is, which two LPs decide.
 */
final class Uniqueness {
  /** A condition that holds with less than this share of its size to spare is tight. */
  private static final double TIGHT = Tolerances.FEASIBILITY;

  /** In a box of size 1, a change that is more than the LP's noise. */
  private static final double VISIBLE = 10 * Tolerances.LP_ZERO;

  /**
   * The same where curved rows' slopes are in doubt, which lets every multiplier change a little.
   */
  private static final double LARGE = 0.1;

  /** A slope, and how far it may be off. */
  private record Entry(int row, double slope, double doubt) {}

  /** {@code lower <= entries . change <= upper}, where each side is 0 or infinite. */
  private record TightCondition(List<Entry> entries, double lower, double upper) {
    boolean isEquation() {
      return lower == upper;
    }
  }

  private final Stationarity system;
  private final List<TightCondition> conditions = new ArrayList<>();
  private final List<List<Integer>> conditionsOfRow = new ArrayList<>();
  private final BitSet unique = new BitSet();
  private final double[] lower;
  private final double[] upper;

  /**
   * Writes the cone.
   *
   * @param sizes of the reduced costs at y
   * @param natural sizes that do not depend on y, in which the cone is written
   */
  Uniqueness(Stationarity system, double[] y, double[] sizes, double[] natural) {
    this.system = system;
    double[] reduced = system.reducedCosts(y);
    int[] conditionOf = new int[reduced.length];
    for (int j = 0; j < reduced.length; j++) {
      boolean noRise = system.mayRise[j] && reduced[j] <= TIGHT * sizes[j];
      boolean noFall = system.mayFall[j] && reduced[j] >= -TIGHT * sizes[j];
      boolean inside = system.mayRise[j] && system.mayFall[j];
      conditionOf[j] = noRise || noFall ? conditions.size() : -1;
      if (noRise || noFall) {
        conditions.add(
            new TightCondition(
                new ArrayList<>(),
                noFall || inside ? 0 : Double.NEGATIVE_INFINITY,
                noRise || inside ? 0 : Double.POSITIVE_INFINITY));
      }
    }
    lower = new double[y.length];
    upper = new double[y.length];
    double[] resolutions = system.units(sizes);
    for (int i = 0; i < y.length; i++) {
      Stationarity.Binding row = system.rows.get(i);
      boolean zero = Math.abs(y[i]) <= TIGHT * resolutions[i];
      lower[i] = zero && !row.atUpper() ? 0 : -1;
      upper[i] = zero && !row.atLower() ? 0 : 1;
      add(i, system.scaled(i, 1, natural), conditionOf);
    }
  }

  private void add(int i, double[] slopes, int[] conditionOf) {
    Stationarity.Binding row = system.rows.get(i);
    int[] variables = row.gradient().variables();
    int[] tight =
        IntStream.range(0, slopes.length).filter(k -> conditionOf[variables[k]] >= 0).toArray();
    double largest = Arrays.stream(tight).mapToDouble(k -> Math.abs(slopes[k])).max().orElse(1);
    conditionsOfRow.add(Arrays.stream(tight).mapToObj(k -> conditionOf[variables[k]]).toList());
    for (int k : tight) {
      double slope = slopes[k] / largest;
      double share = row.doubts().getOrDefault(variables[k], 0.0) / row.gradient().slopes()[k];
      conditions
          .get(conditionOf[variables[k]])
          .entries
          .add(new Entry(i, slope, Math.abs(share * slope)));
    }
  }

  /** The rows whose multiplier is unique. At the time limit, those that are known to be. */
  BitSet find(Clock clock) {
    peel();
    var open = new BitSet();
    IntStream.range(0, lower.length)
        .filter(i -> !unique.get(i) && !conditionsOfRow.get(i).isEmpty())
        .forEach(open::set);
    if (explore(open, false, clock) && explore(open, true, clock)) {
      unique.or(open);
    }
    return unique;
  }

  private void peel() {
    int[] unknowns = conditions.stream().mapToInt(c -> c.entries.size()).toArray();
    var ready = new ArrayDeque<Integer>();
    IntStream.range(0, unknowns.length).filter(c -> unknowns[c] == 1).forEach(ready::add);
    while (!ready.isEmpty()) {
      TightCondition condition = conditions.get(ready.remove());
      for (Entry entry : condition.entries) {
        if (condition.isEquation()
            && !unique.get(entry.row)
            && Math.abs(entry.slope) > TIGHT + entry.doubt) {
          unique.set(entry.row);
          for (int c : conditionsOfRow.get(entry.row)) {
            if (--unknowns[c] == 1) {
              ready.add(c);
            }
          }
        }
      }
    }
  }

  /**
   * Removes the rows whose multiplier can change, and returns false if it could not finish.
   *
   * @param doubting whether a condition may be missed by as much as its slopes may be off
   */
  private boolean explore(BitSet open, boolean doubting, Clock clock) {
    unique.stream().forEach(i -> lower[i] = upper[i] = 0);
    List<TightCondition> left =
        conditions.stream().filter(c -> c.entries.stream().anyMatch(e -> open.get(e.row))).toList();
    if (open.isEmpty() || (doubting && left.stream().allMatch(c -> doubt(c) == 0))) {
      return true;
    }
    try (var lp = new Lp(lower, upper, new double[lower.length])) {
      lp.setTolerance(Tolerances.LP_ZERO / 10);
      lp.addRows(
          left.stream().map(c -> c.entries.stream().mapToInt(Entry::row).toArray()).toList(),
          left.stream().map(this::normalised).toList(),
          left.stream().mapToDouble(c -> c.lower - (doubting ? doubt(c) : 0)).toArray(),
          left.stream().mapToDouble(c -> c.upper + (doubting ? doubt(c) : 0)).toArray());
      var random = new Random(0);
      for (int before = -1; open.cardinality() != before && !open.isEmpty(); ) {
        before = open.cardinality();
        double[] weights = random.doubles(lower.length, 1, 2).toArray();
        for (int sign = 1; sign >= -1; sign -= 2) {
          for (int i = 0; i < lower.length; i++) {
            lp.setCost(i, open.get(i) ? sign * weights[i] : 0);
          }
          if (!Stationarity.solve(lp, clock)) {
            return false;
          }
          double[] change = lp.values();
          IntStream.range(0, change.length)
              .filter(i -> Math.abs(change[i]) > (doubting ? LARGE : VISIBLE))
              .forEach(open::clear);
        }
      }
      return true;
    }
  }

  private double[] normalised(TightCondition condition) {
    double largest = largest(condition);
    return condition.entries.stream()
        .mapToDouble(e -> unique.get(e.row) ? 0 : e.slope / largest)
        .toArray();
  }

  private double doubt(TightCondition condition) {
    return unknowns(condition).mapToDouble(Entry::doubt).sum() / largest(condition);
  }

  private double largest(TightCondition condition) {
    return unknowns(condition).mapToDouble(e -> Math.abs(e.slope)).reduce(TIGHT, Math::max);
  }

  private Stream<Entry> unknowns(TightCondition condition) {
    return condition.entries.stream().filter(e -> !unique.get(e.row));
  }
}
