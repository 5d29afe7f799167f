package org.scminlp.internal.partition;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.scminlp.internal.number.Doubles;
import org.scminlp.internal.number.Tolerances;

/**
 * A function's values on an interval, made denser wherever the curvature that they show changes by
 * more than their noise. That closes in on inflections, kinks, jumps, poles and undefined points.
 */
final class Samples {
  /** The cells of the first grid. A feature much narrower than one can be missed. */
  static final int CELLS = 2048;

  private static final int MAX_SAMPLES = 4_000_000;

  /** Shifts the grid irregularly, so that it cannot fall in step with a periodic function. */
  private static final double GOLDEN = 0.6180339887498949;

  /** The nearest that the first grid comes to 0 and to the ends, in units. */
  private static final double CLOSEST = 1e-7;

  /** Small values may be what is left of ones this many times the largest, as in log(1 + x). */
  private static final double CANCELLATION = 1e6;

  /** A slope so near overflow that the curvature may be beyond it. */
  private static final double STEEPEST = 1e250;

  /** A value stands alone if the cells at it are this many times as steep as the next ones. */
  private static final double ISOLATED = 1e3;

  /** The places at which noise is measured in advance, to find what is common to all values. */
  private static final int SURVEYED = 16;

  private final Partitioning partitioning;

  /** The error of a value near 0. */
  private final double floor;

  /** The relative error of every value. */
  private final double precision;

  /** The width of a cell of the first grid. */
  final double cell;

  double[] x;
  double[] y;

  /** The measured error of each value, where the function looked rough enough to measure it. */
  private double[] noise;

  Samples(Partitioning partitioning, double a, double b, int cells, double[] breakpoints) {
    this.partitioning = partitioning;
    cell = b / cells - a / cells;
    x = grid(a, b, cells, breakpoints);
    y = Arrays.stream(x).map(partitioning::value).toArray();
    noise = Arrays.stream(x).map(partitioning::blur).toArray();
    double largest = Arrays.stream(y).map(Math::abs).filter(Double::isFinite).max().orElse(0);
    double[] absolute = new double[SURVEYED];
    double[] relative = new double[SURVEYED];
    for (int k = 0; k < SURVEYED; k++) {
      double share = (k + GOLDEN) / SURVEYED;
      double from = a * (1 - share) + b * share;
      absolute[k] = noise(partitioning, from, Math.min(b, from + cell));
      relative[k] = absolute[k] / Math.abs(partitioning.value(from));
    }
    // Noise that is the same everywhere must also show where the values are smallest.
    double everywhere = Math.min(common(absolute), 16 * noiseAtSmallestValue());
    floor =
        Tolerances.FEW_ROUNDINGS * Math.min(1, CANCELLATION * largest)
            + Partitioning.FLOOR
            + everywhere;
    precision = Tolerances.FEW_ROUNDINGS + common(relative);
    while (refine()) {
      if (x.length > MAX_SAMPLES) {
        throw partitioning.tooIntricate("is still unresolved after " + MAX_SAMPLES + " samples");
      }
    }
  }

  private double noiseAtSmallestValue() {
    int least = 0;
    for (int i = 1; i + 1 < x.length; i++) {
      least = !isDefined(least) || Math.abs(y[i]) < Math.abs(y[least]) ? i : least;
    }
    return noise(partitioning, x[least], x[least + 1]);
  }

  /** The upper quartile of measurements, if most are of one order of magnitude; otherwise 0. */
  private static double common(double[] levels) {
    Arrays.sort(levels);
    double high = levels[3 * levels.length / 4];
    return high < 100 * levels[levels.length / 4] ? high : 0;
  }

  private double[] grid(double a, double b, int cells, double[] breakpoints) {
    DoubleStream.Builder points = DoubleStream.builder().add(a).add(b).add(0);
    for (int k = 1; k < cells; k++) {
      double share = (k + 0.4 * (k * GOLDEN % 1 - 0.5)) / cells;
      points.add(a * (1 - share) + b * share);
    }
    for (double d = cell / 2; d > CLOSEST * partitioning.unit; d /= 2) {
      points.add(d).add(-d);
      points.add(d > Tolerances.ROUNDING * Math.abs(a) ? a + d : a);
      points.add(d > Tolerances.ROUNDING * Math.abs(b) ? b - d : b);
    }
    for (int k = 0; cell <= 1 && k <= b - a; k++) {
      points.add(Math.ceil(a) + k);
    }
    Arrays.stream(breakpoints).forEach(points);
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
    return Doubles.areWithin(x[i], x[i + 1], 1)
        || x[i + 1] - x[i] <= Partitioning.FINEST * partitioning.unit;
  }

  /** The error of a value: from its own rounding, from that of its argument, and as measured. */
  double error(int i) {
    return rounding(i) + noise[i];
  }

  private double rounding(int i) {
    // The gentler side counts, because the steeper may be a jump. At an isolated value both are.
    double step = Tolerances.FEW_ROUNDINGS * Math.abs(x[i]);
    double near = lesser(change(i, -1, step), change(i, 1, step));
    double far = lesser(change(i - 1, -1, step), change(i + 1, 1, step));
    double moved = near > ISOLATED * far && isPeak(i) ? far : near;
    return precision * Math.abs(y[i]) + (Double.isNaN(moved) ? 0 : moved) + floor;
  }

  private boolean isPeak(int i) {
    return !(Math.signum(slope(i - 1)) * slope(i) >= 0);
  }

  /**
   * The change over a short step to one side, where the slope may overflow. It is measured over at
   * least that step, since a rounded argument stands still from one double to the next.
   */
  private double change(int i, int side, double step) {
    int j = i + side;
    while (isDefined(j) && isDefined(j + side) && Math.abs(x[j] - x[i]) < step) {
      j += side;
    }
    return isDefined(i) && isDefined(j)
        ? Math.abs((y[j] - y[i]) * (step / (x[j] - x[i])))
        : Double.NaN;
  }

  /** The smaller of two numbers, or the one that is not NaN. */
  static double lesser(double a, double b) {
    return a < b || Double.isNaN(b) ? a : b;
  }

  private boolean refine() {
    partitioning.checkpoint.run();
    int n = x.length;
    boolean[] split = roughCells();
    double[] newX = new double[2 * n];
    double[] newY = new double[2 * n];
    double[] newNoise = new double[2 * n];
    int size = 0;
    double before = 0;
    for (int i = 0; i < n; i++) {
      double after = split[i] ? remeasure(i) : 0;
      boolean stands = partitioning.tape.isSymbolic() || !(split[i] || (i > 0 && split[i - 1]));
      newX[size] = x[i];
      newY[size] = y[i];
      newNoise[size++] = stands ? noise[i] : isDefined(i) ? Math.max(before, after) : 0;
      if (split[i]) {
        partitioning.checkpoint.run();
        double middle = Doubles.split(x[i], x[i + 1]) + 0.0;
        newX[size] = middle;
        newY[size] = partitioning.value(middle);
        newNoise[size++] = partitioning.tape.isSymbolic() ? partitioning.blur(middle) : after;
      }
      before = after;
    }
    x = Arrays.copyOf(newX, size);
    y = Arrays.copyOf(newY, size);
    noise = Arrays.copyOf(newNoise, size);
    return size > n;
  }

  /**
   * The noise in a cell. Noise in steps goes unseen in a small one, so the old level only fades.
   */
  private double remeasure(int i) {
    return partitioning.tape.isSymbolic()
        ? 0
        : Math.max(Math.max(noise[i], noise[i + 1]) / 4, noise(partitioning, x[i], x[i + 1]));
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
        // Where the curvature overflows, the values are held to the same rule.
        split[i] |=
            !Double.isFinite(doubt + bend)
                && isDefined(i)
                && isDefined(i + 1)
                && Math.abs(slope(i)) > STEEPEST
                && Math.abs(y[i + 1] - y[i]) > Math.max(Math.abs(y[i]), Math.abs(y[i + 1])) / 2;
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
        && x[cell + 1] - x[cell] < 1e3 * CLOSEST * partitioning.scale(x[i]);
  }

  /** Measures the error of values within [a, b]. Of two places, one may hold a kink. */
  static double noise(Partitioning partitioning, double a, double b) {
    if (partitioning.tape.isSymbolic()) {
      return partitioning.blur(a / 2 + b / 2);
    }
    double step = (b - a) * GOLDEN / 2048;
    if (!(step > 2 * Math.ulp(Math.max(-a, b)))) {
      return 0;
    }
    double level =
        lesser(
            roughness(partitioning, a + (1 - GOLDEN) * (b - a), step),
            roughness(partitioning, a + GOLDEN * (b - a), step));
    return Double.isFinite(level) ? level : 0;
  }

  /** Noise shows in sixth differences of close values, where it alternates and a trend does not. */
  private static double roughness(Partitioning partitioning, double from, double step) {
    double[] differences = new double[10];
    Arrays.setAll(differences, k -> partitioning.value(from + k * step));
    for (int order = 1; order <= 6; order++) {
      for (int k = 0; k + order < differences.length; k++) {
        differences[k] = differences[k + 1] - differences[k];
      }
    }
    double least =
        Math.min(
            Math.min(differences[0], differences[1]), Math.min(differences[2], differences[3]));
    double most =
        Math.max(
            Math.max(differences[0], differences[1]), Math.max(differences[2], differences[3]));
    return least > 0 || most < 0 ? 0 : Math.max(most, -least) / 4;
  }
}
