package org.scminlp.internal.envelope;

import java.util.Arrays;
import java.util.IdentityHashMap;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.tape.Factoring;
import org.scminlp.internal.tape.Tape;

/**
 * Does the work of {@link Probe#tangent} for many convex segments at once. Their data lie in flat
 * arrays, and neighbours of one shape are run together, instruction by instruction, so that the
 * processor overlaps them. Whatever is unusual is left to a probe. Not thread-safe.
 */
public final class Tangents {
  /** The most segments in one call; their intermediate results fit the first-level cache. */
  public static final int BATCH = 128;

  /** A longer tape would not. */
  private static final int MAX_LENGTH = 32;

  private final Probe probe = new Probe();
  private final Curve[] curves;
  private final int[] segments;

  /** For each segment: the ends of the part where slopes are trusted, the scale and the shift. */
  private final double[] frames;

  /** Where each segment's constants start, and where its run of one shape ends. */
  private final int[] offsets;

  private final int[] runEnds;
  private final double[] constants;
  private final double[][] values;
  private final double[][] rates;

  /** Prepares the lines below {@code curves[i]} on {@code segments[i]}. */
  public Tangents(Curve[] curves, int[] segments) {
    this.curves = curves;
    this.segments = segments;
    int n = curves.length;
    frames = new double[4 * n];
    offsets = new int[n];
    runEnds = new int[n];
    var placed = new IdentityHashMap<double[], Integer>();
    int size = 0;
    int longest = 0;
    for (int i = 0; i < n; i++) {
      Tape tape = curves[i].tape();
      frames[4 * i] = curves[i].coreLower(segments[i]);
      frames[4 * i + 1] = curves[i].coreUpper(segments[i]);
      frames[4 * i + 2] = tape.scale();
      frames[4 * i + 3] = tape.shift();
      Integer known = placed.putIfAbsent(tape.constants(), size);
      offsets[i] = known == null ? size : known;
      size += known == null ? tape.constants().length : 0;
      longest = Math.max(longest, Math.min(MAX_LENGTH, tape.length()));
    }
    constants = new double[size];
    placed.forEach((own, offset) -> System.arraycopy(own, 0, constants, offset, own.length));
    for (int i = n - 1; i >= 0; i--) {
      boolean continues = i + 1 < n && curves[i].tape().hasShapeOf(curves[i + 1].tape());
      runEnds[i] = continues ? runEnds[i + 1] : i + 1;
    }
    values = new double[longest + 1][BATCH];
    rates = new double[longest + 1][BATCH];
    Arrays.fill(rates[0], 1);
  }

  /**
   * Finds the lines of up to {@link #BATCH} segments. The arrays start at segment {@code first}. A
   * slope is NaN where there is no finite line.
   */
  public void find(int first, int count, double[] points, double[] slopes, double[] intercepts) {
    for (int from = 0; from < count; ) {
      int to = Math.min(count, runEnds[first + from] - first);
      Tape tape = curves[first + from].tape();
      boolean ran = tape.length() <= MAX_LENGTH && run(tape, first, from, to, points);
      double[] x = values[0];
      double[] f = values[ran ? tape.length() : 0];
      double[] d = rates[ran ? tape.length() : 0];
      for (int k = from; k < to; k++) {
        int i = first + k;
        double scale = frames[4 * i + 2];
        double slope = scale * d[k];
        double intercept = TangentLine.intercept(x[k], scale * f[k] + frames[4 * i + 3], slope);
        if (!(ran && Math.abs(slope) <= TangentLine.STEEP && Double.isFinite(intercept))) {
          boolean found = probe.tangent(curves[i], segments[i], points[k]);
          slope = found ? probe.slope() : Double.NaN;
          intercept = probe.intercept();
        }
        slopes[k] = slope;
        intercepts[k] = intercept;
      }
      from = to;
    }
  }

  /** Runs a shape at the points, and returns false if it has an operation that is not smooth. */
  private boolean run(Tape shape, int first, int from, int to, double[] points) {
    double[] x = values[0];
    for (int k = from; k < to; k++) {
      double lower = frames[4 * (first + k)];
      double upper = frames[4 * (first + k) + 1];
      x[k] = points[k] < lower ? lower : points[k] > upper ? upper : points[k];
    }
    for (int step = 0; step < shape.length(); step++) {
      int operation = shape.operation(step);
      if (operation == Tape.ADD || operation == Tape.MULTIPLY) {
        binary(shape, step, first, from, to);
      } else if (!unary(shape, step, first, from, to)) {
        return false;
      }
      if (shape.length() > 2) {
        spoilExtremes(step, from, to);
      }
    }
    return true;
  }

  /** Leaves a point to the probe if a result is so large that it could bring an underflow back. */
  private void spoilExtremes(int step, int from, int to) {
    double[] f = values[step + 1];
    for (int k = from; k < to; k++) {
      if (Math.abs(f[k]) > Factoring.EXTREME) {
        rates[step + 1][k] = Double.NaN;
      }
    }
  }

  private void binary(Tape shape, int step, int first, int from, int to) {
    boolean adds = shape.operation(step) == Tape.ADD;
    double[] a = values[shape.slot(step, 0)];
    double[] da = rates[shape.slot(step, 0)];
    double[] b = values[shape.slot(step, 1)];
    double[] db = rates[shape.slot(step, 1)];
    double[] f = values[step + 1];
    double[] d = rates[step + 1];
    for (int k = from; k < to; k++) {
      int j = offsets[first + k] + 4 * step;
      double u = constants[j] * a[k] + constants[j + 1];
      double v = constants[j + 2] * b[k] + constants[j + 3];
      double du = constants[j] * da[k];
      double dv = constants[j + 2] * db[k];
      f[k] = adds ? u + v : u * v;
      d[k] = adds ? du + dv : du * v + u * dv;
    }
  }

  private boolean unary(Tape shape, int step, int first, int from, int to) {
    double[] a = values[shape.slot(step, 0)];
    double[] da = rates[shape.slot(step, 0)];
    double[] f = values[step + 1];
    double[] d = rates[step + 1];
    for (int k = from; k < to; k++) {
      int j = offsets[first + k] + 4 * step;
      f[k] = constants[j] * a[k] + constants[j + 1];
      d[k] = constants[j] * da[k];
    }
    switch (shape.operation(step)) {
      case Tape.RECIPROCAL -> {
        for (int k = from; k < to; k++) {
          double inverse = 1 / f[k];
          f[k] = constants[offsets[first + k] + 4 * step + 2] * inverse;
          d[k] *= -f[k] * inverse;
        }
      }
      case Tape.SQUARE -> {
        for (int k = from; k < to; k++) {
          d[k] *= 2 * f[k];
          f[k] *= f[k];
        }
      }
      case Tape.EXP -> {
        for (int k = from; k < to; k++) {
          f[k] = Math.exp(f[k]);
          d[k] *= f[k];
        }
      }
      case Tape.SIN -> {
        for (int k = from; k < to; k++) {
          d[k] *= Math.cos(f[k]);
          f[k] = Math.sin(f[k]);
        }
      }
      case Tape.COS -> {
        for (int k = from; k < to; k++) {
          d[k] *= -Math.sin(f[k]);
          f[k] = Math.cos(f[k]);
        }
      }
      default -> {
        return false;
      }
    }
    return true;
  }
}
