package org.scminlp.internal.grid;

import org.jspecify.annotations.Nullable;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Column;
import org.scminlp.internal.problem.Problem.OnOff;
import org.scminlp.internal.problem.Problem.Term;
import org.scminlp.internal.problem.Segments;

/**
 * A column x of a transportation problem, with its term and its switch. Its quantity is {@code
 * scale * (x - lower bound)}, and grid point k stands for the quantity {@code k * step}.
 *
 * <p>Each cell between two points gets a line that lies below the cost there, and a point's {@link
 * #lowered} cost is the lesser of its two cells' lines. So the polyline through the lowered costs
 * lies below the cost everywhere. Where the cost is concave, it loses nothing at the points.
 */
final class Lane {
  /** The most steps taken to turn a cell's line about an end of the range. */
  private static final int TURNS = 16;

  /** With fewer cells, turning the last one's line would lower the point before it too much. */
  private static final int MANY_CELLS = 8;

  /** The share of the capacity that counts as a small quantity. */
  private static final double SMALL = 1.0 / 16;

  final int column;
  final double scale;

  /** Its row in the first group, and that in the second. */
  final int[] rows;

  private final Column bounds;
  private final @Nullable Term term;
  private final @Nullable OnOff onOff;
  private final double factor;
  private final double charge;
  private final Probe probe;

  /** A line in x, which is infinite for a cell with no feasible point. */
  private record Line(double slope, double intercept) {
    double at(double x) {
      return intercept + slope * x;
    }
  }

  /** A term must have a positive cost, and a switch must fix x at its lower bound. */
  Lane(Problem problem, int column, @Nullable Term term, double scale, int[] rows, Probe probe) {
    this.column = column;
    this.term = term;
    this.scale = scale;
    this.rows = rows;
    this.probe = probe;
    bounds = problem.columns().get(column);
    onOff = term == null ? null : term.onOff();
    factor = term == null ? 0 : problem.columns().get(term.value()).cost();
    charge = onOff == null ? 0 : problem.columns().get(onOff.column()).cost();
  }

  /** The greatest quantity. */
  double capacity() {
    return scale * (bounds.upper() - bounds.lower());
  }

  /** The x of a grid point, which may lie just beyond the upper bound. */
  double x(int point, double step) {
    return bounds.lower() + point * step / scale;
  }

  double quantity(double x) {
    return scale * (x - bounds.lower());
  }

  /** The last grid point. */
  int top(double step) {
    return (int) Transportation.ceiling(capacity() / step);
  }

  /** The least cost at an x within the bounds, or at the nearest x that has one. */
  double cost(double wanted) {
    double x = Math.min(wanted, bounds.upper());
    return isOff(x) ? costWhenOn(x) - charge : costWhenOn(x);
  }

  /** Whether it has a term, and a small quantity costs more for each unit than the greatest. */
  boolean isDearAtFirst() {
    double least = cost(bounds.lower());
    double small = cost(x(1, SMALL * capacity()));
    return term != null && small - least > SMALL * (cost(bounds.upper()) - least);
  }

  private boolean isOff(double x) {
    return onOff != null && x == bounds.lower() && (charge >= 0 || onOff.lower() > x);
  }

  private double costWhenOn(double x) {
    double value = term == null ? 0 : probe.value(term.curve(), Segments.snap(term.curve(), x));
    return bounds.cost() * x + factor * value + charge;
  }

  /** Writes a grid point into a point of the problem. */
  void write(int point, double step, double[] columns) {
    double x = Math.min(x(point, step), bounds.upper());
    columns[column] = x;
    if (term != null) {
      columns[term.value()] = probe.value(term.curve(), Segments.snap(term.curve(), x));
    }
    if (onOff != null) {
      columns[onOff.column()] = isOff(x) ? 0 : 1;
    }
  }

  /** A point's lowered cost, which is infinite if no feasible x is next to it. */
  double lowered(int point, double step) {
    int top = top(step);
    double x = x(point, step);
    double left = point > 0 ? line(point - 1, step).at(x) : Double.POSITIVE_INFINITY;
    double right = point < top || top == 0 ? line(point, step).at(x) : Double.POSITIVE_INFINITY;
    return Math.min(left, right);
  }

  private Line line(int cell, double step) {
    int top = top(step);
    double from = Math.max(x(cell, step), onOff == null ? bounds.lower() : onOff.lower());
    double end = cell + 1 >= top ? bounds.upper() : x(cell + 1, step);
    double to = Math.min(end, onOff == null ? bounds.upper() : onOff.upper());
    if (term == null) {
      return new Line(bounds.cost(), 0);
    }
    from = term.curve().pointFrom(from, false);
    to = term.curve().pointUpTo(to, false);
    double off =
        cell == 0 && onOff != null ? costWhenOn(bounds.lower()) - charge : Double.POSITIVE_INFINITY;
    if (!(from <= to)) {
      return new Line(0, off);
    }
    boolean fromOff = off < Double.POSITIVE_INFINITY && (from > bounds.lower() || charge >= 0);
    double start = fromOff ? bounds.lower() : from;
    double atStart = fromOff ? off : costWhenOn(from);
    double atTo = costWhenOn(to);
    // A sliver of a cell would give a steep line, and so a very low cost at the cell's far end.
    boolean sliver = (to - start) * scale < step / 16;
    Line line = below(term, sliver ? 0 : (atTo - atStart) / (to - start), from, to, off);
    // Most lanes are empty or full, so at the range's ends the line is turned until it is exact.
    double pivot = cell == 0 ? start : to;
    double atPivot = cell == 0 ? atStart : atTo;
    for (int turn = 0;
        turn < TURNS && !sliver && (cell == 0 || (cell + 1 == top && top >= MANY_CELLS));
        turn++) {
      double touch = probe.argument();
      double loss = atPivot - line.at(pivot);
      if (loss <= Tolerances.LP_ZERO * Math.abs(atTo - atStart)
          || Math.abs(touch - pivot) * scale < step / 1e4) {
        break;
      }
      line = below(term, line.slope + loss / (pivot - touch), from, to, off);
    }
    return line;
  }

  /**
   * The highest line of a slope that lies below the cost on a range, and below that of being off.
   */
  private Line below(Term curved, double slope, double from, double to, double off) {
    double on =
        charge
            + factor
                * probe.minimize(curved.curve(), (slope - bounds.cost()) / factor, from, to, false);
    return new Line(slope, Math.min(on, off - slope * bounds.lower()));
  }
}
