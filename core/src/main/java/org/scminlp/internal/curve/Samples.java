package org.scminlp.internal.curve;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * A function's values on an interval, made denser wherever the curvature that they show changes by
 * more than their noise. That closes in on inflections, kinks, jumps, poles and undefined points.
 */
final class Samples {
  /** The cells of the first grid. A feature much narrower than one can be missed. */
  static final int CELLS = 2048;

  private static final int MAX_SAMPLES = 4_000_000;

  /** The relative error of a carefully computed value. */
  private static final double EPSILON = 4 * Math.ulp(1.0);

  /** Shifts the grid irregularly, so that it cannot fall in step with a periodic function. */
  private static final double GOLDEN = 0.6180339887498949;

  /** The nearest that the first grid comes to 0 and to the ends, in units. */
  private static final double CLOSEST = 1e-7;

  /** Small values may be what is left of ones this many times the largest, as in log(1 + x). */
  private static final double CANCELLATION = 1e6;

  private final Survey survey;

  /** The error of a value near 0. */
  private final double floor;

  double[] x;
  double[] y;

  /** The measured error of each value, where the function looked rough enough to measure it. */
  private double[] noise;

  Samples(Survey survey, double a, double b, double[] landmarks) {
    this.survey = survey;
    x = grid(a, b, landmarks);
    y = Arrays.stream(x).map(survey::value).toArray();
    noise = Arrays.stream(x).map(survey::blur).toArray();
    double largest = Arrays.stream(y).map(Math::abs).filter(Double::isFinite).max().orElse(0);
    floor = EPSILON * Math.min(1, CANCELLATION * largest) + Survey.NOTHING;
    while (refine()) {
      if (x.length > MAX_SAMPLES) {
        throw survey.tooIntricate("is still unresolved after " + MAX_SAMPLES + " samples");
      }
    }
  }

  private double[] grid(double a, double b, double[] landmarks) {
    DoubleStream.Builder points = DoubleStream.builder().add(a).add(b).add(0);
    double cell = b / CELLS - a / CELLS;
    for (int k = 1; k < CELLS; k++) {
      double share = (k + 0.4 * (k * GOLDEN % 1 - 0.5)) / CELLS;
      points.add(a * (1 - share) + b * share);
    }
    for (double d = cell / 2; d > CLOSEST * survey.unit; d /= 2) {
      points.add(a + d).add(b - d).add(d).add(-d);
    }
    for (int k = 0; cell <= 1 && k <= b - a; k++) {
      points.add(Math.ceil(a) + k);
    }
    Arrays.stream(landmarks).forEach(points);
    return points
        .build()
        .filter(p -> p >= a && p <= b)
        .map(p -> p + 0.0)
        .sorted()
        .distinct()
        .toArray();
  }

  boolean isDefined(int i) {
    return i >= 0 && i < x.length && Double.isFinite(y[i]);
  }

  /** The slope between samples i and i + 1, or NaN unless both are defined. */
  double slope(int i) {
    return isDefined(i) && isDefined(i + 1) ? (y[i + 1] - y[i]) / (x[i + 1] - x[i]) : Double.NaN;
  }

  /** Whether the cell from sample i to the next cannot be split. */
  boolean isFinest(int i) {
    return Doubles.areWithin(x[i], x[i + 1], 1) || x[i + 1] - x[i] <= Survey.FINEST * survey.unit;
  }

  /** The error of a value: from its own rounding, from that of its argument, and as measured. */
  double error(int i) {
    return rounding(i) + noise[i];
  }

  private double rounding(int i) {
    // The gentler side counts, because the steeper may be a jump.
    double moved = lesser(change(i - 1, EPSILON * x[i]), change(i, EPSILON * x[i]));
    return EPSILON * Math.abs(y[i]) + (Double.isNaN(moved) ? 0 : moved) + floor;
  }

  /** The change over a short step within a cell, whose slope may overflow. */
  private double change(int i, double step) {
    return isDefined(i) && isDefined(i + 1)
        ? Math.abs((y[i + 1] - y[i]) * (step / (x[i + 1] - x[i])))
        : Double.NaN;
  }

  /** The smaller of two numbers, or the one that is not NaN. */
  static double lesser(double a, double b) {
    return a < b || Double.isNaN(b) ? a : b;
  }

  private boolean refine() {
    survey.checkpoint.run();
    int n = x.length;
    boolean[] split = roughCells();
    double[] newX = new double[2 * n];
    double[] newY = new double[2 * n];
    double[] newNoise = new double[2 * n];
    int size = 0;
    for (int i = 0; i < n; i++) {
      newX[size] = x[i];
      newY[size] = y[i];
      newNoise[size] = Math.max(newNoise[size], split[i] ? 0 : noise[i]);
      size++;
      if (split[i]) {
        survey.checkpoint.run();
        newX[size] = Doubles.split(x[i], x[i + 1]) + 0.0;
        newY[size] = survey.value(newX[size]);
        // Roughness that is not noise fades faster than this as cells shrink.
        double inherited = Math.max(noise[i], noise[i + 1]) / 4;
        double level = Math.max(inherited, noise(survey, x[i], x[i + 1]));
        boolean known = survey.tape.isSymbolic();
        newNoise[size - 1] = known ? noise[i] : Math.max(newNoise[size - 1], level);
        newNoise[size] = known ? survey.blur(newX[size]) : level;
        newNoise[++size] = known ? noise[i + 1] : level;
      }
    }
    x = Arrays.copyOf(newX, size);
    y = Arrays.copyOf(newY, size);
    noise = Arrays.copyOf(newNoise, size);
    return size > n;
  }

  private boolean[] roughCells() {
    int n = x.length;
    boolean[] split = new boolean[n];
    double lastBend = Double.NaN;
    double lastDoubt = 0;
    double error = error(0);
    double lastError = error;
    for (int i = 0; i + 1 < n; i++) {
      double nextError = error(i + 1);
      split[i] |= isDefined(i) != isDefined(i + 1) && !drownsInNoise(i);
      if (i > 0) {
        double before = x[i] - x[i - 1];
        double after = x[i + 1] - x[i];
        double bend = (slope(i) - slope(i - 1)) / (before + after);
        double doubt =
            ((lastError + error) / before + (error + nextError) / after) / (before + after);
        double allowed = Math.max(Math.abs(bend), Math.abs(lastBend)) / 2 + doubt + lastDoubt;
        if (Math.abs(bend - lastBend) > allowed) {
          // A kink in the middle of a cell bends both its ends alike, so neighbours are split too.
          Arrays.fill(split, i - 2, i + 1, true);
        }
        lastBend = bend;
        lastDoubt = doubt;
      }
      lastError = error;
      error = nextError;
    }
    for (int i = 0; i + 1 < n; i++) {
      split[i] = split[i] && !isFinest(i);
    }
    return split;
  }

  /** Whether going nearer to an undefined point shows only cancellation, as in (e^x - 1) / x. */
  private boolean drownsInNoise(int cell) {
    int i = isDefined(cell) ? cell : cell + 1;
    int inner = isDefined(cell) ? i - 1 : i + 1;
    return isDefined(inner)
        && noise[i] > 1e4 * rounding(i)
        && Math.min(noise[i], Math.max(1, Math.abs(y[i])) / 2) > Math.abs(y[i] - y[inner])
        && x[cell + 1] - x[cell] < 1e3 * CLOSEST * survey.scale(x[i]);
  }

  /** Measures the error of values within [a, b]. Of two places, one may hold a kink. */
  static double noise(Survey survey, double a, double b) {
    if (survey.tape.isSymbolic()) {
      return survey.blur(a / 2 + b / 2);
    }
    double step = (b - a) * GOLDEN / 2048;
    if (!(step > 2 * Math.ulp(Math.max(-a, b)))) {
      return 0;
    }
    double level =
        lesser(
            roughness(survey, a + (1 - GOLDEN) * (b - a), step),
            roughness(survey, a + GOLDEN * (b - a), step));
    return Double.isFinite(level) ? level : 0;
  }

  /** The largest fourth difference of close values: next to nothing for a smooth function. */
  private static double roughness(Survey survey, double from, double step) {
    double[] differences = new double[8];
    Arrays.setAll(differences, k -> survey.value(from + k * step));
    for (int order = 1; order <= 4; order++) {
      for (int k = 0; k + order < differences.length; k++) {
        differences[k] = differences[k + 1] - differences[k];
      }
    }
    double largest = 0;
    for (int k = 0; k + 4 < differences.length; k++) {
      largest = Math.max(largest, Math.abs(differences[k]));
    }
    return largest;
  }
}
