package org.scminlp.internal.bounds;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.Link;
import org.scminlp.internal.draft.Range;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.number.Axis;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.scaling.Scaling;

/** Bounds columns by linear programs over the rows and lines that support the terms. */
final class LinearBounds {
  /** Widens an LP's checked bound, for the rounding in its rows. */
  private static final double MARGIN = 0x1p20 * Tolerances.EPSILON;

  /** Before an LP is believed to be infeasible, each row is widened by this. */
  private static final double SLACK = Tolerances.FEASIBILITY;

  /** A line that is steeper or flatter, in the LP's units, costs more accuracy than it gives. */
  private static final double MAX_SLOPE = 1e7;

  /** The lines for a bounded argument touch at this many equal steps. */
  private static final int STEPS = 4;

  /** Those for an unbounded one touch at these multiples of its length from its end or from 0. */
  private static final double[] DISTANCES = {0, 0.1, 0.5, 1, 2, 4, 10, 30, 100, 1e3, 1e4};

  /** After unbounded LPs of this many rows in all, beyond the bounded ones, the rest are left. */
  private static final int PATIENCE = 4000;

  /** The LP solver may drop a smaller one, so the sides give way by what it can add. */
  private static final double LEAST_COEFFICIENT = Tolerances.LP_ZERO / 1e3;

  private final Draft draft;
  private final Scaling scaling;
  private final Probe probe = new Probe();

  LinearBounds(Draft draft) {
    this.draft = draft;
    scaling = new Scaling(draft);
  }

  /** Tightens the targets' bounds: the infinite ones, and with {@code all} the others too. */
  void tighten(
      List<Column> targets, boolean all, SolverServices services, BoundPropagation bounds) {
    try (LinearSolver lp = relaxation(services, 0)) {
      int unbounded = 0;
      for (Column x : targets) {
        for (int sign = 1; sign >= -1; sign -= 2) {
          boolean missing = x.least(sign) == NEGATIVE_INFINITY;
          draft.checkpoint.run();
          double least = all || missing ? lp.minimize(x.index(), direction(x, sign)) : 0;
          if (least == POSITIVE_INFINITY) {
            // Where the solve can go on without these bounds, it has the last word.
            draft.infeasible |= !x.isBounded() && isInfeasible(services);
            return;
          }
          if (all || missing) {
            take(x, sign, least, bounds);
          }
          unbounded += least == NEGATIVE_INFINITY ? 1 : missing ? -1 : 0;
          if ((long) unbounded * (draft.rows.size() + DISTANCES.length * draft.links.size())
              > PATIENCE) {
            return;
          }
        }
      }
    }
  }

  private double direction(Column x, int sign) {
    return sign * Math.signum(scaling.axis(x).unit());
  }

  /** Takes the least value of {@code sign} times a column, in the LP's units. */
  private void take(Column x, int sign, double least, BoundPropagation bounds) {
    if (Double.isFinite(least)) {
      Axis axis = scaling.axis(x);
      double margin =
          least == 0 && axis.origin() == 0
              ? 0
              : MARGIN * Math.max(1, Math.abs(least)) * Math.abs(axis.unit());
      double bound = axis.toOld(direction(x, sign) * least) - sign * margin;
      bounds.tighten(
          x,
          sign > 0 ? bound : NEGATIVE_INFINITY,
          sign > 0 ? POSITIVE_INFINITY : bound,
          BoundPropagation.OVER * margin);
    }
  }

  private boolean isInfeasible(SolverServices services) {
    try (LinearSolver lp = relaxation(services, SLACK)) {
      return lp.minimize(0, 0) == POSITIVE_INFINITY;
    }
  }

  private LinearSolver relaxation(SolverServices services, double slack) {
    List<Row> rows = new ArrayList<>(draft.rows);
    for (Link link : draft.links) {
      draft.checkpoint.run();
      addLines(rows, link, 1);
      addLines(rows, link, -1);
    }
    List<Problem.Column> columns = draft.columns.stream().map(scaling::column).toList();
    List<Row> scaled = rows.stream().map(this::widened).map(scaling::row).toList();
    LinearSolver lp =
        services.newLinearSolver(
            columns.stream().mapToDouble(Problem.Column::lower).toArray(),
            columns.stream().mapToDouble(Problem.Column::upper).toArray());
    for (Row row : scaled) {
      double size = Math.max(1, Math.min(Math.abs(row.lower()), Math.abs(row.upper())));
      double room = Double.isFinite(size) ? slack * size : 0;
      double lower = row.lower() - room;
      double upper = row.upper() + room;
      double[] coefficients = row.coefficients().clone();
      for (int k = 0; k < coefficients.length; k++) {
        if (Math.abs(coefficients[k]) < LEAST_COEFFICIENT) {
          Problem.Column x = columns.get(row.columns()[k]);
          Range term = new Range(x.lower(), x.upper()).times(coefficients[k]);
          lower -= term.upper();
          upper -= term.lower();
          coefficients[k] = 0;
        }
      }
      lp.addRow(row.columns(), coefficients, lower, upper);
    }
    return lp;
  }

  /** The row with room for the rounding of its own numbers, which is much far from the origin. */
  private Row widened(Row row) {
    double size = 0;
    for (int k = 0; k < row.columns().length; k++) {
      size +=
          Math.abs(row.coefficients()[k] * scaling.axis(draft.column(row.columns()[k])).origin());
    }
    double room = 4 * Math.ulp(1.0) * size;
    return new Row(row.columns(), row.coefficients(), row.lower() - room, row.upper() + room);
  }

  /** Lines below {@code sign} times the function. They hold whichever way it is pushed. */
  private void addLines(List<Row> rows, Link link, int sign) {
    Column x = link.argument;
    if (!link.isPartitioned() || link.curve().isEmpty() || x.isFixed()) {
      return;
    }
    Curve curve = link.oriented(sign);
    if (curve.fallsToMinusInfinity() || !(sign > 0 ? link.push.down() : link.push.up())) {
      return;
    }
    double units = Math.abs(scaling.axis(x).unit() / scaling.axis(link.value).unit());
    for (double slope : slopes(curve, x)) {
      double steepness = Math.abs(slope) * units;
      if (steepness < MAX_SLOPE && steepness > 1 / MAX_SLOPE) {
        double intercept = probe.minimize(curve, slope, x.lower, x.upper, x.integer);
        if (Double.isFinite(intercept)) {
          intercept -= link.noise(probe.argument());
          int[] columns = {link.value.index(), x.index()};
          rows.add(new Row(columns, new double[] {sign, -slope}, intercept, POSITIVE_INFINITY));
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
        probe.evaluate(curve, x.clamp(x.clamp(0) + sign * distance * scaling.length(x)));
        slopes.add(probe.slope());
      }
    }
    return slopes;
  }
}
