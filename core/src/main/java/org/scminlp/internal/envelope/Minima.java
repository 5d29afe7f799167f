package org.scminlp.internal.envelope;

import org.scminlp.Curvature;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.tape.Interpreter;
import org.scminlp.internal.tape.Tape;

/**
 * Does the work of {@link Probe#minimize} for many curves, at one slope after another. Each curve
 * on its range is kept in flat arrays, as the ends of its concave and straight stretches, and four
 * tangents to each convex one: at its ends, and at the last two points that were tried.
 *
 * <p>Two tangents whose slopes lie on both sides of m bound {@code g(x) - m x} from below. So a
 * stretch that is far from the best, or whose minimum has hardly moved, needs no evaluation, and
 * any other about two, or for an S-curve one logarithm. One bound covers all but the last best
 * stretch, so most calls read nothing else. Nothing is allocated. Threads may work on different
 * curves at once.
 */
public final class Minima {
  // A tangent is its point, value and slope.
  private static final int X = 0;
  private static final int VALUE = 1;
  private static final int SLOPE = 2;

  // A memory is a bound at an earlier slope, and the ends of the range that it holds on.
  private static final int OLD_SLOPE = 0;
  private static final int OLD_BOUND = 1;
  private static final int FROM = 2;
  private static final int TO = 5;
  private static final int MEMORY = 6;

  // A stretch is a memory and four tangents, of which the first two are at the memory's ends.
  private static final int FIRST = FROM;
  private static final int LAST = TO;
  private static final int LEFT = 8;
  private static final int RIGHT = 11;
  private static final int STRETCH = 14;

  // An S-curve needs no inner tangents, and has its last point and its constants in their place.
  private static final int POINT = 8;
  private static final int HEIGHT = 10;
  private static final int WIDTH = 11;
  private static final int CENTRE = 12;
  private static final int BASE = 13;

  /** A step goes this share too far, since the bound is tight only between two close tangents. */
  private static final double OVERSHOOT = 0.05;

  /** Secants that have not converged by now alternate with bisection. */
  private static final int SECANTS = 5;

  private static final int MAX_STEPS = 100;

  /** By curve, the best point that {@link #find} met, and the function's value there. */
  public final double[] arguments;

  public final double[] values;

  private final Curve[] curves;
  private final Tape[] tapes;

  /**
   * Curve i has at starts[i] the memory of all but its favourite, then stretches up to splits[i],
   * and then x and g(x) up to ends[i].
   */
  private final double[] data;

  private final int[] starts;
  private final int[] splits;
  private final int[] ends;

  private final boolean[] sigmoid;

  /** By curve, the stretch or end that was best last time, or -1 if its range is empty. */
  private final int[] favourites;

  /** What one thread needs. */
  public static final class Workspace {
    private final Interpreter interpreter = new Interpreter();

    /** The best point of the stretch that was last solved. */
    private int near;

    /** How often it has evaluated a function and its slope. */
    public long evaluations;

    /** Makes one. */
    public Workspace() {}
  }

  /** Makes room for curves, each of which needs a range before it is minimised. */
  public Minima(Curve[] curves) {
    this.curves = curves;
    int n = curves.length;
    tapes = new Tape[n];
    sigmoid = new boolean[n];
    starts = new int[n + 1];
    for (int i = 0; i < n; i++) {
      tapes[i] = curves[i].tape();
      sigmoid[i] = tapes[i].isSigmoid();
      starts[i + 1] = starts[i] + MEMORY;
      for (int s = 0; s < curves[i].size(); s++) {
        starts[i + 1] += curves[i].curvature(s) == Curvature.CONVEX ? STRETCH : 4;
      }
    }
    data = new double[starts[n]];
    splits = new int[n];
    ends = new int[n];
    favourites = new int[n];
    arguments = new double[n];
    values = new double[n];
  }

  /**
   * Gives a curve a finite range, which may be empty.
   *
   * @return false if it has a pole, a vertical tangent or the like there, and so needs a probe
   */
  public boolean restrict(int i, double lo, double hi, Workspace workspace) {
    Curve curve = curves[i];
    if (!tapes[i].isSymbolic() || !curve.isComplete() || curve.hasPoles()) {
      return false;
    }
    forget(starts[i], lo, hi);
    int at = starts[i] + MEMORY;
    for (int pass = 0; pass < 2; pass++) {
      splits[i] = at;
      for (int s = curve.segmentFrom(lo); s < curve.size() && curve.lower(s) <= hi; s++) {
        double a = Math.max(lo, curve.lower(s));
        double b = Math.min(hi, curve.upper(s));
        boolean convex = a < b && curve.curvature(s) == Curvature.CONVEX;
        if (pass == 0 && convex) {
          if (a < curve.coreLower(s) || b > curve.coreUpper(s) || !begin(i, at, a, b, workspace)) {
            return false;
          }
          at += STRETCH;
        } else if (pass == 1 && !convex && a <= b) {
          at = addEnd(i, addEnd(i, at, s, a, workspace), s, b, workspace);
        }
      }
    }
    ends[i] = at;
    favourites[i] = at > starts[i] + MEMORY ? starts[i] + MEMORY : -1;
    return isFinite(splits[i], at);
  }

  private boolean begin(int i, int at, double a, double b, Workspace workspace) {
    forget(at, a, b);
    touch(i, at + FIRST, a, 1, workspace);
    touch(i, at + LAST, b, -1, workspace);
    if (sigmoid[i]) {
      Tape tape = tapes[i];
      data[at + HEIGHT] = tape.scale() * (tape.parameter(1) / tape.offset(1, 0));
      data[at + WIDTH] = 1 / tape.factor(0, 0);
      data[at + CENTRE] =
          (Math.log(tape.offset(1, 0) / tape.factor(1, 0)) - tape.offset(0, 0)) / tape.factor(0, 0);
      data[at + BASE] = tape.shift();
    } else {
      System.arraycopy(data, at + FIRST, data, at + LEFT, 3);
      System.arraycopy(data, at + LAST, data, at + RIGHT, 3);
    }
    return isFinite(at + FIRST, at + STRETCH)
        && data[at + FIRST + SLOPE] <= data[at + LAST + SLOPE];
  }

  private boolean isFinite(int from, int to) {
    double sum = 0;
    for (int k = from; k < to; k++) {
      sum += data[k];
    }
    return Double.isFinite(sum);
  }

  private void touch(int i, int at, double x, int side, Workspace workspace) {
    data[at + X] = x;
    data[at + VALUE] = workspace.interpreter.valueAndSlope(tapes[i], x, side);
    data[at + SLOPE] = workspace.interpreter.slope();
    workspace.evaluations++;
  }

  /** Adds an end of a segment that is not convex, unless the last one added is the same. */
  private int addEnd(int i, int at, int segment, double x, Workspace workspace) {
    Curve curve = curves[i];
    double y =
        x == curve.lower(segment)
            ? curve.lowerValue(segment)
            : x == curve.upper(segment)
                ? curve.upperValue(segment)
                : workspace.interpreter.value(tapes[i], x);
    if (at > splits[i] && data[at - 2] == x && data[at - 1] == y) {
      return at;
    }
    data[at] = x;
    data[at + 1] = y;
    return at + 2;
  }

  /**
   * Returns a lower bound on {@code g(x) - m x} on the curve's range, or infinity if that is empty.
   * It is within the accuracy, or within rounding, of the value at the best point.
   */
  public double find(int i, double m, double accuracy, Workspace workspace) {
    int favourite = favourites[i];
    if (favourite < 0) {
      arguments[i] = values[i] = Double.NaN;
      return Double.POSITIVE_INFINITY;
    }
    double bound =
        favourite < splits[i]
            ? solve(i, favourite, m, Double.POSITIVE_INFINITY, accuracy, workspace)
            : level(favourite, m);
    int best = favourite < splits[i] ? workspace.near : favourite;
    arguments[i] = data[best + X];
    values[i] = data[best + VALUE];
    return recall(starts[i], m) >= level(best, m)
        ? bound
        : findAmongOthers(i, m, bound, accuracy, workspace);
  }

  /**
   * Looks at the stretches and ends but the favourite, whose bound is given, and may choose
   * another.
   */
  private double findAmongOthers(
      int i, double m, double favouriteBound, double accuracy, Workspace workspace) {
    int visited = favourites[i];
    double attained = values[i] - m * arguments[i];
    double bound = favouriteBound;
    double others = Double.POSITIVE_INFINITY;
    for (int at = starts[i] + MEMORY; at < ends[i]; at += at < splits[i] ? STRETCH : 2) {
      if (at == visited) {
        continue;
      }
      int near = at;
      double least = at < splits[i] ? recall(at, m) : level(at, m);
      if (at < splits[i] && !(least >= attained)) {
        least = solve(i, at, m, attained, accuracy, workspace);
        near = workspace.near;
        keep(at, m, least);
      }
      if (least < attained && level(near, m) < attained) {
        attained = level(near, m);
        arguments[i] = data[near + X];
        values[i] = data[near + VALUE];
        favourites[i] = at;
        others = Math.min(others, bound);
        bound = least;
      } else {
        others = Math.min(others, least);
      }
    }
    keep(starts[i], m, others);
    return Math.min(bound, others);
  }

  /**
   * Bounds a stretch, exactly unless that is no better than attained, and leaves its best point in
   * the workspace.
   */
  private double solve(
      int i, int at, double m, double attained, double accuracy, Workspace workspace) {
    double least;
    if (m <= data[at + FIRST + SLOPE] || m >= data[at + LAST + SLOPE]) {
      workspace.near = at + (m <= data[at + FIRST + SLOPE] ? FIRST : LAST);
      least = level(workspace.near, m);
    } else if (sigmoid[i]) {
      workspace.near = at + POINT;
      least = solveSigmoid(at, m);
    } else {
      least = narrow(i, at, m, attained, accuracy, workspace);
      workspace.near = lower(lower(at + LEFT, at + RIGHT, m), lower(at + FIRST, at + LAST, m), m);
    }
    return least;
  }

  /**
   * A bound from the one that was kept. A minimum changes with m no faster than at an end of its
   * range.
   */
  private double recall(int at, double m) {
    double change = data[at + OLD_SLOPE] - m;
    return data[at + OLD_BOUND] + change * data[at + (change > 0 ? FROM : TO)];
  }

  private void keep(int at, double m, double bound) {
    double size = Math.abs(m) * Math.max(-data[at + FROM], data[at + TO]);
    data[at + OLD_SLOPE] = m;
    data[at + OLD_BOUND] =
        bound - Tolerances.FEW_ROUNDINGS * (Math.min(Math.abs(bound), Double.MAX_VALUE) + size);
  }

  private void forget(int at, double from, double to) {
    data[at + FROM] = from;
    data[at + TO] = to;
    data[at + OLD_SLOPE] = 0;
    data[at + OLD_BOUND] = Double.NEGATIVE_INFINITY;
  }

  private int lower(int one, int other, double m) {
    return level(one, m) <= level(other, m) ? one : other;
  }

  /**
   * For {@code g = h / (1 + u) + base} with {@code u = exp(k (x - c))}, the slope is m where {@code
   * u / (1 + u)^2 = -m / (h k)}. The root above 1 is the convex side's if h is positive.
   */
  private double solveSigmoid(int at, double m) {
    double[] d = data;
    double height = d[at + HEIGHT];
    double bell = Math.max(Double.MIN_NORMAL, -m * (d[at + WIDTH] / height));
    double more = 0.5 + Math.sqrt(Math.abs(0.25 - bell));
    double reach = d[at + WIDTH] * Math.log(more * more / bell);
    double x = height > 0 ? d[at + CENTRE] + reach : d[at + CENTRE] - reach;
    double y = height * (height > 0 ? bell / more : more) + d[at + BASE];
    d[at + POINT + X] = Math.max(d[at + FIRST + X], Math.min(d[at + LAST + X], x));
    d[at + POINT + VALUE] = y;
    double bound = y - m * x - 2 * Tolerances.ROUNDING * Math.abs(m * d[at + WIDTH]);
    return Double.isFinite(bound) ? bound : Double.NEGATIVE_INFINITY;
  }

  private double level(int at, double m) {
    return data[at + VALUE] - m * data[at + X];
  }

  /**
   * Bounds a stretch whose minimum lies inside it, until that is exact or is no better than known.
   */
  private double narrow(
      int i, int at, double m, double attained, double accuracy, Workspace workspace) {
    double[] d = data;
    int p = at + (m < d[at + LEFT + SLOPE] ? FIRST : m > d[at + RIGHT + SLOPE] ? RIGHT : LEFT);
    int q = at + (m < d[at + LEFT + SLOPE] ? LEFT : m > d[at + RIGHT + SLOPE] ? LAST : RIGHT);
    double lo = d[p + X];
    double atLo = level(p, m);
    double fall = d[p + SLOPE] - m;
    double hi = d[q + X];
    double atHi = level(q, m);
    double rise = d[q + SLOPE] - m;
    for (int step = 0; ; step++) {
      // Each tangent holds on its own side of any point, and best of that at which they cross.
      double cross = (atLo - atHi + rise * (hi - lo)) / (rise - fall + Double.MIN_NORMAL);
      cross = Math.max(0, Math.min(hi - lo, cross));
      double bound = Math.min(atLo + fall * cross, atHi - rise * (hi - lo - cross));
      double least = Math.min(atLo, atHi);
      double sizeLo = Math.abs(atLo) + 2 * Math.abs(m * lo);
      double sizeHi = Math.abs(atHi) + 2 * Math.abs(m * hi);
      bound -= ConvexMinimum.crossingError(Math.abs(fall), rise, sizeLo, sizeHi, hi - lo, least);
      double rounding = Tolerances.ROUNDING * (atLo <= atHi ? sizeLo : sizeHi);
      if (bound >= Math.min(attained, least - rounding) - accuracy || step == MAX_STEPS) {
        return bound;
      }
      double below = d[at + LEFT + SLOPE] - m;
      double above = d[at + RIGHT + SLOPE] - m;
      // At a kink, the tangent whose slope is nearer to m need not be at the better point.
      int kept = lower(at + LEFT, at + RIGHT, m);
      double move =
          (d[kept + SLOPE] - m) * (d[at + LEFT + X] - d[at + RIGHT + X]) / (above - below);
      double x = d[kept + X] + (step == 0 ? move : (1 + OVERSHOOT) * move);
      if (!(x > lo && x < hi) || (step >= SECANTS && step % 2 == 1)) {
        x = step % 4 == 3 || !(lo + cross > lo && lo + cross < hi) ? 0.5 * (lo + hi) : lo + cross;
      }
      double y = workspace.interpreter.valueAndSlope(tapes[i], x, 1);
      double slope = workspace.interpreter.slope();
      workspace.evaluations++;
      if (!(x > lo && x < hi && Double.isFinite(y + slope))) {
        return bound;
      }
      remember(at, kept, x, y, slope);
      if (slope < m) {
        lo = x;
        atLo = y - m * x;
        fall = slope - m;
      } else {
        hi = x;
        atHi = y - m * x;
        rise = slope - m;
      }
    }
  }

  /** Makes a new tangent and one that is kept the inner two of a stretch. */
  private void remember(int at, int kept, double x, double y, double slope) {
    double[] d = data;
    boolean first = x < d[kept + X];
    int old = at + (first ? RIGHT : LEFT);
    int own = at + (first ? LEFT : RIGHT);
    d[old + X] = d[kept + X];
    d[old + VALUE] = d[kept + VALUE];
    d[old + SLOPE] = d[kept + SLOPE];
    d[own + X] = x;
    d[own + VALUE] = y;
    d[own + SLOPE] = slope;
  }
}
