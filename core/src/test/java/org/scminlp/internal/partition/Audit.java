package org.scminlp.internal.partition;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.scminlp.Curvature;
import org.scminlp.internal.envelope.Probe;

/**
 * Holds all that a curve and a probe say against dense samples of the function. A bound is valid if
 * no sample breaks it, and tight if the function attains it at the points that come with it.
 */
public final class Audit {
  private static final int SAMPLES = 600;
  private static final int QUESTIONS = 12;

  /** Lines keep 1e-12 from a vertical tangent, which costs a square root 1e-6. */
  private static final double TIGHT = 1e-5;

  private final String name;
  private final Curve curve;
  private final DoubleUnaryOperator function;
  private final double valid;
  private final double[] uppers;
  private final double[] x;
  private final double[] y;
  private final SplittableRandom random = new SplittableRandom(1);
  private final Probe probe = new Probe();

  private Audit(String name, Curve curve, DoubleUnaryOperator function, double lo, double hi) {
    this.name = name + " on [" + lo + ", " + hi + "]";
    this.curve = curve;
    this.function = function;
    valid = curve.tape().isSymbolic() && curve.isProven() ? 1e-10 : 1e-8;
    uppers = IntStream.range(0, curve.size()).mapToDouble(s -> curve.upper(s)).toArray();
    DoubleStream.Builder points = DoubleStream.builder();
    for (int k = 0; k < SAMPLES; k++) {
      double point = lo + (hi - lo) * (k + random.nextDouble()) / SAMPLES;
      require(covers(point) == Double.isFinite(g(point)), "is wrong on being defined at", point);
      points.add(point).add(Math.rint(point));
    }
    for (int s = 0; s < curve.size(); s++) {
      double a = curve.lower(s);
      double b = curve.upper(s);
      require(a <= b && a >= (s == 0 ? lo : curve.upper(s - 1)) && b <= hi, "is disordered at", a);
      points.add(a).add(b);
      for (double share = 0.5; share > 1e-9; share /= 30) {
        points.add(a + share * (b - a)).add(b - share * (b - a));
      }
    }
    x = points.build().filter(this::covers).map(p -> p + 0.0).sorted().distinct().toArray();
    y = Arrays.stream(x).map(function).toArray();
  }

  /** Checks the curve and its negation. */
  public static void check(String formula, Curve curve, double lo, double hi) {
    check(formula, curve, Curves.function(formula), lo, hi);
  }

  /** The same, for a function that its name does not spell exactly. */
  public static void check(
      String formula, Curve curve, DoubleUnaryOperator function, double lo, double hi) {
    new Audit(formula, curve, function, lo, hi).run();
    new Audit("-(" + formula + ")", curve.negated(), x -> -function.applyAsDouble(x), lo, hi).run();
  }

  private void run() {
    for (int i = 0; i < x.length; i++) {
      require(Double.isFinite(y[i]), "is undefined on a segment at", x[i]);
      require(probe.value(curve, x[i]) == y[i], "has another value at", x[i]);
    }
    for (int s = 0; s < curve.size(); s += 1 + curve.size() / QUESTIONS) {
      checkSegment(s);
    }
    for (int k = 0; k < QUESTIONS && x.length > 0; k++) {
      int i = k < 4 ? 0 : random.nextInt(x.length);
      int j = k < 4 ? x.length - 1 : random.nextInt(i, x.length);
      int at = k % 6 == 0 ? i : k % 6 == 1 ? j : random.nextInt(i, j + 1);
      boolean integer = k % 4 == 3;
      checkMinimum(k % 3 == 0 ? 0 : random.nextDouble(-3, 3), x[i], x[j], integer);
      checkSupport(x[at], x[i], x[j], integer);
      checkSublevel(y[random.nextInt(x.length)], x[i], x[j]);
    }
  }

  private void checkSegment(int s) {
    double a = curve.lower(s);
    double b = curve.upper(s);
    if (curve.curvature(s) != Curvature.CONVEX && a < b) {
      for (int i = 0; i < x.length; i++) {
        if (x[i] > a && x[i] < b) {
          double first = g(a) * ((b - x[i]) / (b - a));
          double last = g(b) * ((x[i] - a) / (b - a));
          double size = 1 + Math.abs(first) + Math.abs(last) + Math.abs(y[i]);
          require(y[i] >= first + last - valid * size, "is below its secant at", x[i]);
        }
      }
    }
    if (curve.curvature(s) != Curvature.CONCAVE) {
      for (double at : new double[] {a, b, a + random.nextDouble() * (b - a)}) {
        require(probe.tangent(curve, s, at), "has no tangent at", at);
        requireBelow("tangent at " + at, probe.slope(), probe.intercept(), a, b, false);
        requireReaches("tangent", at, g(at), at == a || at == b);
      }
    }
  }

  private void checkMinimum(double m, double lo, double hi, boolean integer) {
    double bound = probe.minimize(curve, m, lo, hi, integer);
    String question = "minimum for the slope " + m + " on " + lo + ".." + hi + " " + integer;
    if (bound == Double.NEGATIVE_INFINITY) {
      require(curve.fallsToMinusInfinity(), "has no " + question, lo);
      return;
    }
    requireBelow(question, m, bound, lo, hi, integer);
    if (bound < Double.POSITIVE_INFINITY) {
      double at = probe.argument();
      require(at >= lo && at <= hi && (!integer || at == Math.rint(at)), "strays to", at);
      require(probe.value() == g(at), "has another value at the " + question, at);
      double size = 1 + Math.abs(g(at)) + Math.abs(m * at);
      require(bound >= g(at) - m * at - 100 * valid * size, "has a loose " + question, bound);
    }
  }

  private void checkSupport(double point, double lo, double hi, boolean integer) {
    String question = "support at " + point + " on " + lo + ".." + hi + " " + integer;
    double[] points = Arrays.stream(x).filter(p -> counts(p, lo, hi, integer)).toArray();
    if (!probe.support(curve, point, lo, hi, integer)) {
      require(points.length == 0, "has no " + question, point);
      return;
    }
    requireBelow(question, probe.slope(), probe.intercept(), lo, hi, integer);
    double p = probe.left();
    double q = probe.right();
    require(counts(p, lo, hi, integer) && counts(q, lo, hi, integer), "strays for " + question, p);
    // Near overflow, the envelope's slope or intercept may not be a double.
    boolean moderate = Arrays.stream(y).allMatch(value -> Math.abs(value) < 1e300);
    if (moderate && points.length > 0 && point >= points[0] && point <= points[points.length - 1]) {
      require(p <= point + 1e-11 && point <= q + 1e-11, "touches beside the " + question, p);
      double chord =
          p == q ? g(p) : g(p) * ((q - point) / (q - p)) + g(q) * ((point - p) / (q - p));
      requireReaches(question, point, chord, point - lo < 1e-9 || hi - point < 1e-9);
    }
  }

  private void checkSublevel(double level, double lo, double hi) {
    boolean found = probe.sublevel(curve, level, lo, hi);
    String question = "level " + level + " on " + lo + ".." + hi;
    double error = valid * (1 + Math.abs(level));
    for (int i = 0; i < x.length; i++) {
      if (x[i] >= lo && x[i] <= hi && y[i] <= level - error) {
        require(found && x[i] >= probe.left() && x[i] <= probe.right(), "loses " + question, x[i]);
      }
    }
    if (found && !curve.fallsToMinusInfinity()) {
      for (double end : new double[] {probe.left(), probe.right()}) {
        double least = Samples.lesser(Samples.lesser(g(end), g(step(end, 1))), g(step(end, -1)));
        require(least <= level + 100 * error, "has a loose " + question, end);
      }
    }
  }

  private double step(double from, int side) {
    return Math.max(curve.lower(), Math.min(curve.upper(), from + side * Math.ulp(from)));
  }

  private void requireBelow(
      String line, double m, double intercept, double lo, double hi, boolean integer) {
    for (int i = 0; i < x.length; i++) {
      if (counts(x[i], lo, hi, integer)) {
        double excess = m * x[i] + intercept - y[i];
        double size = 1 + Math.abs(y[i]) + Math.abs(m * x[i]);
        if (!(excess <= valid * size)) {
          require(false, "is cut by " + excess + " by the " + line + ", at", x[i]);
        }
      }
    }
  }

  /** At an end with a steep line, the tangent may be vertical, and no finite line is tight. */
  private void requireReaches(String line, double at, double height, boolean atEnd) {
    double shortfall = height - (probe.slope() * at + probe.intercept());
    double size = 1 + Math.abs(height) + Math.abs(probe.slope() * at);
    require(
        shortfall <= TIGHT * size || (atEnd && Math.abs(probe.slope()) > 1e3),
        "is missed by " + shortfall + " by the " + line + ", at",
        at);
  }

  private boolean counts(double point, double lo, double hi, boolean integer) {
    return point >= lo && point <= hi && (!integer || point == Math.rint(point));
  }

  private boolean covers(double point) {
    int s = Arrays.binarySearch(uppers, point);
    s = s < 0 ? -s - 1 : s;
    return s < uppers.length && point >= curve.lower(s);
  }

  private double g(double point) {
    return function.applyAsDouble(point);
  }

  private void require(boolean holds, String fault, double number) {
    if (!holds) {
      throw new AssertionError(name + " " + fault + " " + number);
    }
  }
}
