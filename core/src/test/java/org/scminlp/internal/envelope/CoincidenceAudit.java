package org.scminlp.internal.envelope;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.scminlp.Curvature;
import org.scminlp.internal.partition.Curve;

/**
 * Holds a probe's answers against samples that crowd around given places and the ends of segments.
 * It asks at each of those doubles, and only whether the answers are valid.
 */
final class CoincidenceAudit {
  /** How far beyond the places a range is sampled. */
  private static final double WINDOW = 8;

  private static final int SPREAD = 40;
  private static final int NEIGHBOURS = 5;
  private static final int QUESTIONS = 24;

  /** The share of the values that counts as a fault. The root of a rounding is less. */
  private static final double FAULT = 2e-6;

  private static final double SAMPLED_FAULT = 1e-4;

  private static final double BESIDE = 1e-9;
  private static final double JUMP = 1e-3;

  private final Curve curve;
  private final Probe probe = new Probe();
  private final SplittableRandom random = new SplittableRandom(1);
  private final double[] x;
  private final double[] y;
  private final double error;

  private CoincidenceAudit(Curve curve, double[] places) {
    this.curve = curve;
    double from = Math.max(curve.lower(), places[0] - WINDOW);
    double to = Math.min(curve.upper(), places[places.length - 1] + WINDOW);
    DoubleStream.Builder points = DoubleStream.builder();
    for (int k = 0; k < SPREAD; k++) {
      points.add(from + (to - from) * (k + 0.4) / SPREAD);
    }
    for (double place : places) {
      crowd(place, points);
    }
    for (int s = 0; s < curve.size(); s++) {
      crowd(curve.lower(s), points);
      crowd(curve.upper(s), points);
      crowd(curve.coreLower(s), points);
      crowd(curve.coreUpper(s), points);
      points.add(curve.lower(s) / 2 + curve.upper(s) / 2);
    }
    x =
        points
            .build()
            .filter(p -> p >= from && p <= to)
            .filter(this::counts)
            .sorted()
            .distinct()
            .toArray();
    y = Arrays.stream(x).map(this::value).toArray();
    error =
        (curve.isProven() ? FAULT : SAMPLED_FAULT)
            * (1 + Arrays.stream(y).filter(Double::isFinite).map(Math::abs).max().orElse(0));
  }

  static void check(Curve curve, double[] places) {
    if (curve.size() > 0) {
      new CoincidenceAudit(curve, places).run();
      new CoincidenceAudit(curve.negated(), places).run();
    }
  }

  private static void crowd(double place, DoubleStream.Builder points) {
    for (int k = -NEIGHBOURS; k <= NEIGHBOURS; k++) {
      points.add(place + k * Math.ulp(place == 0 ? 0.25 : place));
    }
  }

  /** New coordinates may give both ends of a jump one argument. No line may cut the higher one. */
  private double value(double at) {
    double highest = Double.NEGATIVE_INFINITY;
    for (int s = curve.segmentFrom(at); s < curve.size() && curve.lower(s) <= at; s++) {
      highest =
          Math.max(
              highest,
              at == curve.lower(s)
                  ? curve.lowerValue(s)
                  : at == curve.upper(s) ? curve.upperValue(s) : probe.value(curve, at));
    }
    return highest;
  }

  /** Beside a jump, a selector's rounding may send single doubles back across it. */
  private boolean counts(double at) {
    if (curve.pointFrom(at, false) != at || Double.isNaN(value(at))) {
      return false;
    }
    int s = curve.segmentFrom(at);
    boolean below =
        s + 1 < curve.size()
            && curve.upper(s) - at < BESIDE
            && Math.abs(value(at) - curve.upperValue(s))
                > Math.abs(value(at) - curve.lowerValue(s + 1)) + JUMP;
    boolean above =
        s > 0
            && at - curve.lower(s) < BESIDE
            && Math.abs(value(at) - curve.lowerValue(s))
                > Math.abs(value(at) - curve.upperValue(s - 1)) + JUMP;
    return at == curve.lower(s) || at == curve.upper(s) || !(below || above);
  }

  private void run() {
    for (int s = 0; s < curve.size(); s++) {
      for (double at : x) {
        if (curve.curvature(s) != Curvature.CONCAVE
            && at >= curve.lower(s)
            && at <= curve.upper(s)
            && probe.tangent(curve, s, at)) {
          requireBelow(
              "tangent", at, probe.slope(), probe.intercept(), curve.lower(s), curve.upper(s));
        }
      }
    }
    for (int k = 0; k < QUESTIONS && x.length > 0; k++) {
      int i = k % 2 == 0 ? 0 : random.nextInt(x.length);
      int j = k % 3 == 0 ? x.length - 1 : random.nextInt(i, x.length);
      int at = random.nextInt(i, j + 1);
      double m = k < 4 ? 0 : random.nextDouble(-4, 4);
      requireBelow("minimum", m, m, probe.minimize(curve, m, x[i], x[j], false), x[i], x[j]);
      if (probe.support(curve, x[at], x[i], x[j], false)) {
        requireBelow("support", x[at], probe.slope(), probe.intercept(), x[i], x[j]);
      }
      checkSublevel(y[at] + 2 * error, i, j);
    }
  }

  private void checkSublevel(double level, int first, int last) {
    boolean found = probe.sublevel(curve, level, x[first], x[last]);
    for (int i = first; i <= last; i++) {
      if (Double.isFinite(y[i])
          && y[i] <= level - error
          && !(found && x[i] >= probe.left() && x[i] <= probe.right())) {
        throw new AssertionError("sublevel for " + level + " loses " + x[i]);
      }
    }
  }

  private void requireBelow(
      String question, double asked, double slope, double intercept, double lo, double hi) {
    for (int i = 0; i < x.length; i++) {
      double excess = slope * x[i] + intercept - y[i];
      if (x[i] >= lo
          && x[i] <= hi
          && excess > error + 4 * Math.ulp(slope * Math.max(1, Math.abs(x[i])))) {
        throw new AssertionError(
            "%s for %s on [%s, %s] has the slope %s, and is %s too high at %s"
                .formatted(question, asked, lo, hi, slope, excess, x[i]));
      }
    }
  }
}
