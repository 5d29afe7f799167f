package org.scminlp.internal.analysis;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.scminlp.internal.curve.Curve;
import org.scminlp.internal.curve.Probe;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.ConvexPart;
import org.scminlp.internal.problem.Problem.Row;

/**
 * Chooses the units of the columns and rows. A value column is in the units of the row that weighs
 * it most. All else keeps the user's units, unless SCIP's absolute tolerances would swallow it: it
 * drops coefficients below 1e-9, and takes reduced costs below 1e-7 for zero.
 */
final class Scaling {
  /** A column is badly scaled if it must move this far to change anything by 1. */
  private static final double LONG = 0x1p17;

  /** Or if all of its values are this small, and yet it matters. */
  private static final double TINY = 0x1p-13;

  /** In a part that goes to SCIP, a column of this size has a fourth power beyond its digits. */
  private static final double LONG_IN_A_POWER = 0x1p7;

  /** A row is multiplied so that no coefficient that matters is smaller. */
  private static final double LEAST_COEFFICIENT = 0x1p-24;

  /** A coefficient this far below its row's largest is a rounded 0, like the cosine of pi / 2. */
  private static final double NOISE = 1e-14;

  /** A change of the objective or of a row that is too small to matter. */
  private static final double NEGLIGIBLE = 1e-9;

  /** How far a long column's unit is passed on through the rows. */
  private static final int SWEEPS = 4;

  private final Draft draft;
  private final Probe probe = new Probe();

  /** The problem's column is this multiple of the draft's. */
  private final double[] units;

  private final BitSet scaled = new BitSet();

  /** The columns of functions of several variables, whose effect is not known. */
  private final BitSet opaque = new BitSet();

  /** The links of each column that may be badly scaled. */
  private final Map<Column, List<Link>> links = new HashMap<>();

  Scaling(Draft draft) {
    this.draft = draft;
    units = new double[draft.columns.size()];
    weighValues();
    for (Link link : draft.links) {
      Column x = link.argument;
      if (link.curve != null && (x.width() > 1 || isTiny(x))) {
        links.computeIfAbsent(x, column -> new ArrayList<>(1)).add(link);
      }
    }
    List<Column> free = draft.columns.stream().filter(Scaling::isScalable).toList();
    if (free.stream().anyMatch(x -> isTiny(x) && change(x, x.width()) > x.magnitude() / TINY)) {
      free.stream().filter(Scaling::isTiny).forEach(x -> setLength(x, x.magnitude()));
    }
    Stream.concat(
            draft.convexParts.stream().map(ConvexPart::function),
            draft.generals.stream().map(Draft.General::body))
        .forEach(part -> Arrays.stream(new Program(part).variables()).forEach(opaque::set));
    double[] lengths = Lengths.of(draft);
    for (Column x : free) {
      double length = Math.min(lengths[x.index()], x.magnitude());
      if (length >= LONG_IN_A_POWER) {
        setLength(x, length);
      }
    }
    enlarge(free.stream().filter(x -> x.width() >= LONG && !opaque.get(x.index())).toList());
  }

  double unit(int column) {
    return units[column];
  }

  /** Whether the column was badly scaled. Its unit is then a power of two. */
  boolean isScaled(Column x) {
    return scaled.get(x.index());
  }

  Problem.Column column(Column x) {
    return column(x, x.lower, x.upper);
  }

  /** The problem's column for these bounds of the draft's. */
  Problem.Column column(Column x, double lower, double upper) {
    double unit = units[x.index()];
    double least = unit * (unit > 0 ? lower : upper) + 0.0;
    double greatest = unit * (unit > 0 ? upper : lower) + 0.0;
    if (x.value) {
      least = Math.abs(least) > Propagation.USELESS ? NEGATIVE_INFINITY : least;
      greatest = Math.abs(greatest) > Propagation.USELESS ? POSITIVE_INFINITY : greatest;
    }
    return new Problem.Column(least, greatest, x.integer, x.cost / unit + 0.0);
  }

  /** A draft's node in terms of the problem's columns. */
  Node node(Node node) {
    return node.substitute(j -> draft.column(j).node.affine(1 / units[j], 0));
  }

  Row row(Row row) {
    double[] coefficients = row.coefficients().clone();
    double smallest = POSITIVE_INFINITY;
    double largest = 0;
    boolean touched = false;
    for (int k = 0; k < coefficients.length; k++) {
      int j = row.columns()[k];
      coefficients[k] /= units[j];
      touched |= scaled.get(j);
      largest = Math.max(largest, Math.abs(coefficients[k]));
    }
    for (int k = 0; k < coefficients.length; k++) {
      double effect = Math.abs(row.coefficients()[k]) * draft.column(row.columns()[k]).magnitude();
      if (effect > NEGLIGIBLE && Math.abs(coefficients[k]) > NOISE * largest) {
        smallest = Math.min(smallest, Math.abs(coefficients[k]));
      }
    }
    double factor = 1;
    if (largest > 0 && largest < (touched ? 1 : LEAST_COEFFICIENT)) {
      factor = 1 / powerOfTwo(largest);
    } else if (touched && smallest > 1 && smallest <= largest) {
      factor = 1 / powerOfTwo(smallest);
    } else if (smallest < LEAST_COEFFICIENT) {
      double room = Math.max(1, 1 / (LEAST_COEFFICIENT * largest));
      factor = powerOfTwo(Math.min(2 * LEAST_COEFFICIENT / smallest, room));
    }
    for (int k = 0; k < coefficients.length; k++) {
      coefficients[k] *= factor;
    }
    return factor == 1 && Arrays.equals(coefficients, row.coefficients())
        ? row
        : new Row(row.columns(), coefficients, factor * row.lower(), factor * row.upper());
  }

  /** One that is only pushed up is negated, so that the problem pushes it down. */
  private void weighValues() {
    for (Row row : draft.rows) {
      for (int k = 0; k < row.columns().length; k++) {
        int j = row.columns()[k];
        units[j] = Math.max(units[j], Math.abs(row.coefficients()[k]));
      }
    }
    for (Column x : draft.columns) {
      double largest = Math.max(units[x.index()], Math.abs(x.cost));
      units[x.index()] = x.value && largest > 0 ? largest : 1;
    }
    for (Link link : draft.links) {
      units[link.value.index()] *= link.push == Push.UP ? -1 : 1;
    }
  }

  private void enlarge(List<Column> wide) {
    double[] reach = wide.isEmpty() ? new double[0] : reachOfSides();
    double[] inRows = wide.isEmpty() ? new double[0] : lengthsInRows();
    boolean more = scaled.intersects(opaque);
    for (Column x : wide) {
      draft.checkpoint.run();
      double own = length(x);
      double length = own < POSITIVE_INFINITY ? own : inRows[x.index()];
      // Without bounds, only a row's side shows that the column is not of the size of 1.
      double shown = x.isBounded() ? length : Math.min(length, reach[x.index()]);
      if (shown >= LONG && length < POSITIVE_INFINITY) {
        setLength(x, shown);
        more = true;
      }
    }
    for (int sweep = 0; sweep < SWEEPS && more; sweep++) {
      int before = scaled.cardinality();
      draft.rows.forEach(this::passOn);
      more = scaled.cardinality() > before;
    }
  }

  /** By column, the longest step within its range that changes a row by 1, or else 0. */
  private double[] lengthsInRows() {
    double[] lengths = new double[units.length];
    for (Row row : draft.rows) {
      for (int k = 0; k < row.columns().length; k++) {
        Column x = draft.column(row.columns()[k]);
        double step = 1 / Math.abs(row.coefficients()[k]);
        if (x.isBounded() && step <= x.width()) {
          lengths[x.index()] = Math.max(lengths[x.index()], step);
        }
      }
    }
    return lengths;
  }

  /** By column, the largest value that would meet a side alone; infinity if it is in no row. */
  private double[] reachOfSides() {
    double[] reach = new double[units.length];
    for (Row row : draft.rows) {
      double side = Math.abs(Double.isFinite(row.upper()) ? row.upper() : row.lower());
      for (int k = 0; k < row.columns().length; k++) {
        int j = row.columns()[k];
        reach[j] = Math.max(reach[j], Math.max(1, side / Math.abs(row.coefficients()[k])));
      }
    }
    Arrays.setAll(reach, j -> reach[j] == 0 ? POSITIVE_INFINITY : reach[j]);
    return reach;
  }

  /** A column that trades off against a long one in a row has reduced costs as small. */
  private void passOn(Row row) {
    draft.checkpoint.run();
    double size = 0;
    for (int k = 0; k < row.columns().length; k++) {
      int j = row.columns()[k];
      size = scaled.get(j) ? Math.max(size, Math.abs(row.coefficients()[k] / units[j])) : size;
    }
    for (int k = 0; k < row.columns().length && size > 0; k++) {
      Column x = draft.column(row.columns()[k]);
      double length = Math.min(size / Math.abs(row.coefficients()[k]), x.magnitude());
      if (isScalable(x) && !isScaled(x) && !opaque.get(x.index()) && length > 1 / TINY) {
        length = Math.min(length, length(x));
        if (length > 1) {
          setLength(x, length);
        }
      }
    }
  }

  /**
   * How far the column moves before its cost and terms change by 1, or by a good part of all that
   * they can. Infinity if they never matter.
   */
  private double length(Column x) {
    double greatest = 0;
    double end = Math.min(x.width(), Propagation.USELESS);
    for (double step = 1; step < 2 * end && greatest < 4; step *= 2) {
      greatest = Math.max(greatest, change(x, step));
    }
    if (greatest <= NEGLIGIBLE) {
      return POSITIVE_INFINITY;
    }
    double length = 1;
    while (change(x, length) < Math.min(1, greatest / 4)) {
      length *= 2;
    }
    for (Link link : links.getOrDefault(x, List.of())) {
      // A steep step in the middle of a long range.
      for (int s = 1; s < link.curve().size() && length > 1; s++) {
        probe.evaluate(link.curve(), link.curve().lower(s));
        double slope = Math.abs(probe.slope() * units[link.value.index()]);
        length = slope * length > 1 / TINY ? 1 / slope : length;
      }
    }
    return length;
  }

  /** What a step from the column's value nearest to 0 does to the objective or a row. */
  private double change(Column x, double step) {
    double change = Math.abs(x.cost) * step;
    for (Link link : links.getOrDefault(x, List.of())) {
      Curve curve = link.curve();
      if (curve.size() > 0) {
        double lower = Math.max(x.lower, curve.lower());
        double upper = Math.min(x.upper, curve.upper());
        double start = Math.max(lower, Math.min(upper, 0));
        double here = probe.value(curve, start);
        double right = Math.abs(probe.value(curve, Math.min(upper, start + step)) - here);
        double left = Math.abs(probe.value(curve, Math.max(lower, start - step)) - here);
        change += Math.abs(units[link.value.index()]) * Math.max(left, right);
      }
    }
    return Double.isNaN(change) ? POSITIVE_INFINITY : change;
  }

  private void setLength(Column x, double length) {
    units[x.index()] = 1 / powerOfTwo(length);
    scaled.set(x.index());
  }

  private static boolean isScalable(Column x) {
    return !x.integer && !x.value && !x.isFixed();
  }

  private static boolean isTiny(Column x) {
    return x.magnitude() < TINY;
  }

  private static double powerOfTwo(double size) {
    return Math.scalb(1.0, Math.getExponent(size));
  }
}
