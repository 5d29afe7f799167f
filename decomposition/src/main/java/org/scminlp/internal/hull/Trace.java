package org.scminlp.internal.hull;

import java.util.Arrays;
import org.scminlp.Curvature;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Segments;

/**
 * Draws a polyline below a curve. It halves each segment into cells until their chords are close.
 * Each chord is then lowered until it lies below the curve, which on a concave cell it already
 * does, and a vertex goes as low as the lower of its two chords. So accuracy has no part in
 * validity.
 */
final class Trace {

  /** A chord may miss the curve by between these shares of the curve's distance from a line. */
  private static final double FINEST = 1e-4;

  private static final double COARSEST = 4e-3;

  /** Halving stops here, also at a vertical tangent. */
  private static final int MAX_DEPTH = 14;

  /** An integer with at most so many values gets a vertex for each, and no edges. */
  private static final int FEW_VALUES = 32;

  private static final int SAMPLES = 16;

  double[] x = new double[16];
  double[] z = new double[16];

  /** Whether an edge leads from a vertex to the next. */
  boolean[] joined = new boolean[16];

  int size;
  private final Probe probe = new Probe();
  private double wanted;
  private double error;

  /** Rising arguments, at each of which an edge that would pass it gets a vertex. */
  private final double[] knots;

  Trace(double... knots) {
    this.knots = knots;
  }

  /** Begins a polyline that should miss its curve by about this much at most. */
  void begin(double accuracy) {
    wanted = accuracy;
    size = 0;
  }

  /** Adds a vertex, with no edge to it. */
  void add(double at, double value) {
    if (size == x.length) {
      x = Arrays.copyOf(x, 2 * size);
      z = Arrays.copyOf(z, 2 * size);
      joined = Arrays.copyOf(joined, 2 * size);
    }
    x[size] = at;
    z[size] = value;
    joined[size++] = false;
  }

  double value(Curve curve, double at) {
    return probe.value(curve, at);
  }

  /** Adds the range of a column that has no term. */
  void addLine(double lo, double hi, boolean integer) {
    add(lo, 0);
    if (integer && hi - lo < FEW_VALUES) {
      for (int k = 1; k <= hi - lo; k++) {
        add(lo + k, 0);
      }
    } else if (lo < hi) {
      join(hi, 0);
    }
  }

  /** Adds the points of a curve within a finite range, whose ends are whole for an integer. */
  void addCurve(Curve curve, double lo, double hi, boolean integer) {
    if (integer && hi - lo < FEW_VALUES) {
      for (int k = 0; k <= hi - lo; k++) {
        double least = probe.minimize(curve, 0, lo + k, lo + k, true);
        if (least != Double.POSITIVE_INFINITY) {
          add(lo + k, least);
        }
      }
      return;
    }
    double bend = bend(curve, lo, hi);
    error = Segments.clamp(wanted, FINEST * bend, COARSEST * bend);
    int first = size;
    for (int s = curve.segmentFrom(lo); s < curve.size() && curve.lower(s) <= hi; s++) {
      double a = Math.max(lo, curve.lower(s));
      double b = Math.min(hi, curve.upper(s));
      double atA = a == curve.lower(s) ? curve.lowerValue(s) : value(curve, a);
      double atB = b == curve.upper(s) ? curve.upperValue(s) : value(curve, b);
      if (size > first && x[size - 1] == a) {
        z[size - 1] = Math.min(z[size - 1], atA);
      } else {
        add(a, atA);
      }
      if (a < b) {
        addCell(curve, a, atA, b, atB, curve.curvature(s) == Curvature.LINEAR ? MAX_DEPTH : 0);
      }
    }
  }

  /** About how far the curve strays from its chord, and never less than its rounding. */
  private double bend(Curve curve, double lo, double hi) {
    double from = curve.pointFrom(lo, false);
    double to = curve.pointUpTo(hi, false);
    if (!(from < to)) {
      return 0;
    }
    double start = value(curve, from);
    double rise = value(curve, to) - start;
    double bend = 1e-4 * (Math.abs(start) + Math.abs(rise));
    for (int k = 1; k < SAMPLES; k++) {
      // Uneven steps, lest they all fall on a period's ends.
      double share = (k - 0.3 * k * k / SAMPLES / SAMPLES) / SAMPLES;
      double at = Math.min(to, curve.pointFrom(from + share * (to - from), false));
      double miss = value(curve, at) - start - rise * (at - from) / (to - from);
      bend = Math.max(bend, Math.abs(miss));
    }
    return bend;
  }

  /** Continues from the last vertex, which is at a, to b. */
  private void addCell(Curve curve, double a, double atA, double b, double atB, int depth) {
    double middle = 0.5 * (a + b);
    if (depth < MAX_DEPTH && a < middle && middle < b) {
      double atMiddle = value(curve, middle);
      if (Math.abs(atMiddle - 0.5 * (atA + atB)) > error) {
        addCell(curve, a, atA, middle, atMiddle, depth + 1);
        addCell(curve, middle, atMiddle, b, atB, depth + 1);
        return;
      }
    }
    double slope = (atB - atA) / (b - a);
    double intercept = probe.minimize(curve, slope, a, b, false);
    z[size - 1] = Math.min(z[size - 1], intercept + slope * a);
    join(b, intercept + slope * b);
  }

  /** Adds a vertex with an edge to it. */
  private void join(double at, double value) {
    double from = x[size - 1];
    double start = z[size - 1];
    for (double knot : knots) {
      if (from < knot && knot < at) {
        joined[size - 1] = true;
        add(knot, start + (value - start) * (knot - from) / (at - from));
      }
    }
    joined[size - 1] = true;
    add(at, value);
  }
}
