package org.scminlp.internal.fewrows;

import java.util.List;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.knapsack.Item;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Problem.Term;
import org.scminlp.internal.problem.Segments;

/**
 * A variable x with the columns that follow from it: its switch, and the values of its terms. A
 * point of it lists x, then the switch's binary if there is one, then the values. Its domain at a
 * node is an {@link Item}, of which only the range and the off value count.
 */
final class Decision {
  /**
   * A column that equals {@code sign * curve(x)}.
   *
   * @param twoSided whether the rows push it both ways, and not just the way that the curve falls
   */
  record Value(int column, int sign, Curve curve, boolean inRows, boolean twoSided) {}

  /** The problem's columns, in the order of a point. */
  final int[] columns;

  final Value[] values;

  /** The place of the first value in a point. */
  final int firstValue;

  /** The binary's value when x is on. */
  final int onState;

  /** A decision whose binary is negative if it has none. */
  Decision(int column, int binary, int onState, List<Value> values) {
    this.values = values.toArray(Value[]::new);
    this.onState = onState;
    firstValue = binary < 0 ? 1 : 2;
    columns = new int[firstValue + values.size()];
    columns[0] = column;
    if (binary >= 0) {
      columns[1] = binary;
    }
    for (int t = 0; t < values.size(); t++) {
      columns[firstValue + t] = values.get(t).column();
    }
  }

  /** Its first term. */
  Term term() {
    return new Term(columns[0], values[0].column(), values[0].sign(), values[0].curve(), null);
  }

  boolean hasBinary() {
    return firstValue == 2;
  }

  /** Whether the point that starts at this place is on. */
  boolean isOn(double[] point, int at) {
    return !hasBinary() || point[at + 1] == onState;
  }

  /** Whether a domain has the point that starts at this place. */
  boolean allows(Item domain, double[] point, int at) {
    return isOn(point, at)
        ? domain.lower() <= point[at] && point[at] <= domain.upper()
        : domain.hasSwitch();
  }

  /** Writes x and its state, but not the values. */
  void writeState(double x, boolean on, double[] point, int at) {
    point[at] = x + 0.0;
    if (hasBinary()) {
      point[at + 1] = on ? onState : 1 - onState;
    }
  }

  /** Writes the point at an x that lies on all the curves. */
  void write(double x, boolean on, Probe probe, double[] point, int at) {
    writeState(x, on, point, at);
    for (int t = 0; t < values.length; t++) {
      point[at + firstValue + t] = values[t].sign() * valueAt(values[t].curve(), x, probe);
    }
  }

  static double valueAt(Curve curve, double x, Probe probe) {
    return x == curve.lower() ? curve.lowerValue(0) : probe.value(curve, x);
  }

  /** The least value from x up that lies on all the curves and is whole if asked, or infinity. */
  double roundUp(double x, boolean integer) {
    double up = integer ? Math.ceil(x) : x;
    for (int t = 0; t < values.length && up < Double.POSITIVE_INFINITY; t++) {
      double next = values[t].curve().pointFrom(up, integer);
      t = next > up ? -1 : t;
      up = next;
    }
    return up + 0.0;
  }

  /** The mirror image of {@link #roundUp}. */
  double roundDown(double x, boolean integer) {
    double down = integer ? Math.floor(x) : x;
    for (int t = 0; t < values.length && down > Double.NEGATIVE_INFINITY; t++) {
      double next = values[t].curve().pointUpTo(down, integer);
      t = next < down ? -1 : t;
      down = next;
    }
    return down + 0.0;
  }

  /** The nearest value to x at which a domain is on. */
  double nearest(Item domain, double x) {
    double inside = Segments.clamp(x, domain.lower(), domain.upper());
    double below = roundDown(inside, domain.integer());
    double above = roundUp(inside, domain.integer());
    return inside - below <= above - inside ? below : above;
  }

  /** The part of a domain that is on within a range, and is off only if that is kept. */
  Item narrow(Item domain, double lo, double hi, boolean keepOff) {
    double from = Math.max(lo, domain.lower());
    double to = Math.min(hi, domain.upper());
    if (from <= to) {
      from = roundUp(from, domain.integer());
      to = roundDown(to, domain.integer());
    }
    boolean empty = !(from <= to);
    return domain(
        empty ? 1 : from, empty ? 0 : to, domain.integer(), keepOff ? domain.off() : Double.NaN);
  }

  /** A domain as an item that costs nothing. */
  static Item domain(double lower, double upper, boolean integer, double off) {
    return new Item(0, 0, 0, null, lower, upper, integer, off, 0);
  }

  static boolean mayBeOn(Item domain) {
    return domain.lower() <= domain.upper();
  }
}
