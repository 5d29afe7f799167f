package org.scminlp.internal.hull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Problem.OnOff;
import org.scminlp.internal.problem.Problem.Term;
import org.scminlp.internal.problem.Segments;

/**
 * What an item can do within a node's bounds: a polyline below its term, and one more vertex if it
 * may be off. Every feasible (x, z, y) lies on it, or straight above it in z.
 *
 * <p>Cuts are sought in three coordinates that do not depend on the item's units. With the item on
 * between lo and hi, the {@link #PLACE} runs from 0 at lo to 1 at hi, the {@link #HEIGHT} is that
 * of z above the chord, and the {@link #STATE} is y. All three are 0 where it is off.
 */
public final class Outline {
  static final int PLACE = 0;
  static final int HEIGHT = 1;
  static final int STATE = 2;
  static final int AXES = 3;

  /** A solver's bounds may have crossed each other, or a domain's end, by this much. */
  private static final double CROSSED = Tolerances.FEASIBILITY;

  /** A narrower range would give a cut huge coefficients, so it gets none. */
  private static final double NARROW = 1e-4;

  private static final int MOST_VERTICES = 1000;

  final RowItem item;
  public final int size;

  /** The vertices' arguments, which rise, but for that of the vertex {@link #off}. */
  public final double[] x;

  /** The values of the term there. */
  public final double[] z;

  final boolean[] joined;
  public final double[] activity;

  /** For each axis, the vertices' coordinates. */
  final double[][] coordinates;

  /** For each axis, the distance between its extreme coordinates. */
  final double[] extent = new double[AXES];

  /** The vertices by rising activity. */
  final int[] order;

  /** 1 if the activity rises along the polyline, -1 if it falls, and 0 if it does both. */
  final int direction;

  /** The vertex at which the item is off, or -1. */
  public final int off;

  /** For each axis, the coordinate's factors of x, z and y, and its constant. */
  private final double[][] forms = new double[AXES][4];

  private final Domain domain;

  /** The bounds that an outline depends on. */
  record Domain(double lower, double upper, boolean mayBeOff, boolean mayBeOn) {
    static Domain of(RowItem item, Ranges ranges) {
      OnOff onOff = item.onOff();
      return new Domain(
          ranges.lower().applyAsDouble(item.column()),
          ranges.upper().applyAsDouble(item.column()),
          onOff != null && ranges.lower().applyAsDouble(onOff.column()) < 0.5,
          onOff == null || ranges.upper().applyAsDouble(onOff.column()) > 0.5);
    }
  }

  /** As {@link #of} for a column's whole range, with no edge that passes one of some knots. */
  public static @Nullable Outline through(
      double[] knots, RowItem item, double lower, double upper, double accuracy) {
    var domain = new Domain(lower, upper, item.onOff() != null, true);
    return of(item, domain, accuracy, new Trace(knots));
  }

  /** Returns null if the item has no point, or no finite polyline of a moderate size. */
  static @Nullable Outline of(RowItem item, Domain domain, double accuracy, Trace trace) {
    trace.begin(item.worth() > 0 ? accuracy / item.worth() : 0);
    Term term = item.term();
    OnOff onOff = item.onOff();
    double lo = Math.min(domain.lower, domain.upper);
    double hi = Math.max(domain.lower, domain.upper);
    int off = -1;
    if (term == null) {
      trace.addLine(
          whole(item, lo, 1), Math.max(whole(item, lo, 1), whole(item, hi, -1)), item.integer());
    } else if (onOff == null) {
      addOn(item, term.curve(), lo, hi, trace);
    } else {
      double at = onOff.off();
      boolean mayBeOff = domain.mayBeOff && lo - slack(at) <= at && at <= hi + slack(at);
      double value = trace.value(term.curve(), Segments.snap(term.curve(), at));
      if (mayBeOff && at <= onOff.lower()) {
        off = 0;
        trace.add(at, value);
      }
      if (domain.mayBeOn) {
        addOn(item, term.curve(), Math.max(lo, onOff.lower()), Math.min(hi, onOff.upper()), trace);
      }
      if (mayBeOff && off < 0) {
        off = trace.size;
        trace.add(at, value);
      }
    }
    boolean finite = IntStream.range(0, trace.size).allMatch(k -> Double.isFinite(trace.z[k]));
    return finite && trace.size > 0 && trace.size <= MOST_VERTICES
        ? new Outline(item, domain, trace, off)
        : null;
  }

  private static void addOn(RowItem item, Curve curve, double from, double to, Trace trace) {
    if (from - to > slack(from)) {
      return;
    }
    double lo = whole(item, Segments.lowerBound(curve, Math.min(from, to)), 1);
    double hi = whole(item, Segments.upperBound(curve, Math.max(from, to)), -1);
    // An end that has only just left a segment is moved back onto it.
    double before = curve.pointUpTo(lo, item.integer());
    double after = curve.pointFrom(hi, item.integer());
    lo = lo - before <= slack(lo) && !item.integer() ? before : lo;
    hi = after - hi <= slack(hi) && !item.integer() ? after : hi;
    if (lo <= hi) {
      trace.addCurve(curve, lo, hi, item.integer());
    }
  }

  /** A bound, rounded inwards if the item is an integer. */
  private static double whole(RowItem item, double bound, int inwards) {
    return item.integer()
        ? inwards * Math.ceil(inwards * bound - Tolerances.INTEGRALITY) + 0.0
        : bound;
  }

  private static double slack(double bound) {
    return CROSSED * Math.max(1, Math.abs(bound));
  }

  private Outline(RowItem item, Domain domain, Trace trace, int off) {
    this.item = item;
    this.domain = domain;
    this.off = off;
    size = trace.size;
    x = Arrays.copyOf(trace.x, size);
    z = Arrays.copyOf(trace.z, size);
    joined = Arrays.copyOf(trace.joined, size);
    chooseAxes();
    activity = new double[size];
    coordinates = new double[AXES][size];
    boolean rises = true;
    boolean falls = true;
    for (int k = 0; k < size; k++) {
      double y = k == off ? 0 : 1;
      activity[k] =
          item.weight() * x[k] + item.valueWeight() * trace.z[k] + item.switchWeight() * y;
      rises &= k == 0 || activity[k - 1] <= activity[k];
      falls &= k == 0 || activity[k - 1] >= activity[k];
      for (int axis = 0; axis < AXES; axis++) {
        coordinates[axis][k] = coordinate(axis, x[k], trace.z[k], y);
      }
    }
    for (int axis = 0; axis < AXES; axis++) {
      var range = Arrays.stream(coordinates[axis]).summaryStatistics();
      extent[axis] = range.getMax() - range.getMin();
    }
    direction = rises ? 1 : falls ? -1 : 0;
    order = new int[size];
    Arrays.setAll(order, k -> direction < 0 ? size - 1 - k : k);
    if (direction == 0) {
      var sorted =
          IntStream.of(order).boxed().sorted(Comparator.comparingDouble(k -> activity[k])).toList();
      Arrays.setAll(order, sorted::get);
    }
  }

  private void chooseAxes() {
    int first = firstOn();
    int last = lastOn();
    if (first > last) {
      return;
    }
    int origin = off < 0 ? first : off;
    double width = x[last] - x[first];
    double step = x[first] - x[origin];
    double slope = width > NARROW ? (z[last] - z[first]) / width : 0;
    if (width > NARROW) {
      forms[PLACE] = new double[] {1 / width, 0, -step / width, -x[origin] / width};
    }
    if (item.term() != null) {
      double charge = z[first] - z[origin] - slope * step;
      forms[HEIGHT] = new double[] {-slope, 1, -charge, slope * x[origin] - z[origin]};
    }
    forms[STATE][2] = off < 0 ? 0 : 1;
  }

  public int firstOn() {
    return off == 0 ? 1 : 0;
  }

  public int lastOn() {
    return off == size - 1 ? size - 2 : size - 1;
  }

  private double coordinate(int axis, double at, double z, double y) {
    double[] form = forms[axis];
    return form[0] * at + form[1] * z + form[2] * y + form[3];
  }

  /** Writes the vertices' costs at the axes' prices, which begin at an index. */
  void price(double[] prices, int index, double[] costs) {
    double place = prices[index + PLACE];
    double height = prices[index + HEIGHT];
    double state = prices[index + STATE];
    for (int k = 0; k < size; k++) {
      costs[k] =
          place * coordinates[PLACE][k]
              + height * coordinates[HEIGHT][k]
              + state * coordinates[STATE][k];
    }
  }

  /** How far the item can move the row. */
  double reach() {
    return activity[order[size - 1]] - activity[order[0]];
  }

  /** Whether a point, by column, has the item at its lowest value. */
  boolean restsAt(double[] point) {
    return point[item.column()] <= x[0] + slack(x[0]);
  }

  boolean isFor(Domain other) {
    return domain.equals(other);
  }

  /** A coordinate of a point that is given by column. */
  double coordinate(int axis, double[] point) {
    Term term = item.term();
    OnOff onOff = item.onOff();
    return coordinate(
        axis,
        point[item.column()],
        term == null ? 0 : term.sign() * point[term.value()],
        onOff == null ? 1 : point[onOff.column()]);
  }

  /** A coordinate at a position: the number of a vertex, plus a share of the edge from it. */
  double coordinate(int axis, double position) {
    return between(coordinates[axis], position);
  }

  /** The argument at a position, or NaN where the item is off. */
  public double argument(double position) {
    return position == off ? Double.NaN : between(x, position);
  }

  /** The value at a position, given those at the vertices. */
  public static double between(double[] values, double position) {
    int k = (int) position;
    return k == position ? values[k] : values[k] + (position - k) * (values[k + 1] - values[k]);
  }

  /** The inverse of {@link #argument}, or a negative number if the outline has no such point. */
  double position(double argument) {
    if (Double.isNaN(argument)) {
      return off;
    }
    int first = firstOn();
    int last = lastOn();
    if (first > last || argument < x[first] || argument > x[last]) {
      return -1;
    }
    if (argument == x[first]) {
      return first;
    }
    int found = Arrays.binarySearch(x, first, last + 1, argument);
    int k = -found - 2;
    return found >= 0
        ? found
        : k >= 0 && joined[k] ? k + (argument - x[k]) / (x[k + 1] - x[k]) : -1;
  }

  /** Adds a multiple of a coordinate to a sum of columns, and returns its constant part. */
  double addTo(Map<Integer, Double> sum, int axis, double factor) {
    double[] form = forms[axis];
    Term term = item.term();
    OnOff onOff = item.onOff();
    sum.merge(item.column(), factor * form[0], Double::sum);
    if (term != null) {
      sum.merge(term.value(), factor * term.sign() * form[1], Double::sum);
    }
    if (onOff != null) {
      sum.merge(onOff.column(), factor * form[2], Double::sum);
    }
    return factor * form[3];
  }
}
