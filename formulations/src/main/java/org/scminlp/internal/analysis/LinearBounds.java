package org.scminlp.internal.analysis;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.scminlp.internal.curve.Curve;
import org.scminlp.internal.curve.Probe;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Row;

/** Bounds columns by linear programs over the rows and lines that support the terms. */
final class LinearBounds {
  /** Widens an LP's optimum by much more than its solver's tolerances. */
  private static final double MARGIN = 0x1p-19;

  /** Widens each row, so that rounded data cannot make the LP infeasible. */
  private static final double SLACK = 0x1p-23;

  /** A line that is steeper or flatter, in the LP's units, costs more accuracy than it gives. */
  private static final double MAX_SLOPE = 1e7;

  /** The lines for a bounded argument touch at this many equal steps. */
  private static final int STEPS = 4;

  /** Those for an unbounded one touch at these distances from its end or from 0. */
  private static final double[] DISTANCES = {0, 0.5, 1, 2, 4, 10, 30, 100, 1e3, 1e4};

  private final Draft draft;
  private final Scaling scaling;
  private final Probe probe = new Probe();

  LinearBounds(Draft draft) {
    this.draft = draft;
    scaling = new Scaling(draft);
  }

  /** Tightens the targets' bounds: the infinite ones, and with {@code all} the others too. */
  void tighten(List<Column> targets, boolean all, Analysis.Services services, Propagation bounds) {
    List<Problem.Column> columns = draft.columns.stream().map(scaling::column).toList();
    double[] lower = columns.stream().mapToDouble(Problem.Column::lower).toArray();
    double[] upper = columns.stream().mapToDouble(Problem.Column::upper).toArray();
    try (LinearSolver lp = services.newLinearSolver(lower, upper)) {
      draft.rows.forEach(row -> add(lp, row));
      for (Link link : draft.links) {
        draft.checkpoint.run();
        addLines(lp, link, 1);
        addLines(lp, link, -1);
      }
      for (Column x : targets) {
        boolean needed = !x.isBounded();
        double least = all || x.lower == NEGATIVE_INFINITY ? least(lp, x, 1) : x.lower;
        double greatest = all || x.upper == POSITIVE_INFINITY ? -least(lp, x, -1) : x.upper;
        if (least == POSITIVE_INFINITY || greatest == NEGATIVE_INFINITY) {
          // Where the solve can go on without these bounds, it has the last word.
          draft.infeasible |= needed;
          return;
        }
        bounds.tighten(x, least, greatest);
      }
    }
  }

  private double least(LinearSolver lp, Column x, int sign) {
    draft.checkpoint.run();
    double unit = scaling.unit(x.index());
    double least = lp.minimize(x.index(), sign * Math.signum(unit));
    return Double.isFinite(least)
        ? (least - MARGIN * Math.max(1, Math.abs(least))) / Math.abs(unit)
        : least;
  }

  private void add(LinearSolver lp, Row row) {
    Row scaled = scaling.row(row);
    double lower = scaled.lower() - SLACK * Math.max(1, Math.abs(scaled.lower()));
    double upper = scaled.upper() + SLACK * Math.max(1, Math.abs(scaled.upper()));
    lp.addRow(scaled.columns(), scaled.coefficients(), lower, upper);
  }

  /** Lines below {@code sign} times the function. They hold whichever way it is pushed. */
  private void addLines(LinearSolver lp, Link link, int sign) {
    Column x = link.argument;
    if (!link.isPartitioned() || link.curve().isEmpty() || x.isFixed()) {
      return;
    }
    Curve curve = link.oriented(sign);
    if (curve.fallsToMinusInfinity() || !(sign > 0 ? link.push.down() : link.push.up())) {
      return;
    }
    double units = Math.abs(scaling.unit(link.value.index()) / scaling.unit(x.index()));
    for (double slope : slopes(curve, x)) {
      double steepness = Math.abs(slope) * units;
      if (steepness < MAX_SLOPE && steepness > 1 / MAX_SLOPE) {
        double intercept = probe.minimize(curve, slope, x.lower, x.upper, x.integer);
        if (Math.abs(intercept) < Propagation.USELESS) {
          int[] columns = {link.value.index(), x.index()};
          add(lp, new Row(columns, new double[] {sign, -slope}, intercept, POSITIVE_INFINITY));
        }
      }
    }
  }

  private Set<Double> slopes(Curve curve, Column x) {
    var slopes = new TreeSet<Double>();
    if (x.isBounded()) {
      for (int step = 0; step <= STEPS; step++) {
        if (probe.support(curve, x.lower + x.width() * step / STEPS, x.lower, x.upper, false)) {
          slopes.add(probe.slope());
        }
      }
      return slopes;
    }
    for (double distance : DISTANCES) {
      for (int sign = -1; sign <= 1; sign += 2) {
        probe.evaluate(curve, x.clamp(x.clamp(0) + sign * distance / scaling.unit(x.index())));
        slopes.add(probe.slope());
      }
    }
    return slopes;
  }
}
