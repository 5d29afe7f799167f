package org.scminlp.internal.cut;

import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.partition.Curve;

/** A line below a term, in the units of its value column. A buffer. */
final class Line {
  /** Steeper cuts trouble the LP, so a gentler one that does nearly as much is preferred. */
  static final double STEEP = 1e5;

  /** Steeper cuts break the LP. */
  static final double STEEPEST = 1e10;

  /** A cut that lifts a value by this many times its size has done enough for one round. */
  private static final double AMPLE = 1e3;

  final Probe probe = new Probe();
  double slope;
  double intercept;

  /** Takes the line that the probe has just found. */
  void take() {
    slope = probe.slope();
    intercept = probe.intercept();
  }

  double at(double x) {
    return slope * x + intercept;
  }

  boolean isSteep() {
    return Math.abs(slope) > STEEP;
  }

  /**
   * Whether the line is gentle enough to start with on a finite range. Presolve may measure the
   * argument as a share of its range, so the rise over all of it counts too.
   */
  boolean suitsStart(Curve curve, double lower, double upper) {
    double rise = Math.abs(slope) * (upper - lower);
    if (isSteep() || rise <= STEEP) {
      return !isSteep();
    }
    double size =
        Math.max(Math.abs(probe.value(curve, lower)), Math.abs(probe.value(curve, upper)));
    return !(rise > STEEP * size);
  }

  /**
   * Replaces a steep line, as near a pole or a vertical tangent, by the gentlest one below the term
   * on {@code [lower, upper]} that still passes well above the point {@code (x, z)}.
   */
  void soften(Curve curve, double lower, double upper, double x, double z) {
    double enough = Math.min((at(x) - z) / 2, AMPLE * (1 + Math.abs(z)));
    double original = Math.abs(slope);
    for (double size = STEEP; size < original && size <= STEEPEST; size *= 10) {
      double m = Math.copySign(size, slope);
      double b = probe.minimize(curve, m, lower, upper, false);
      if (Double.isFinite(b) && (m * x + b - z >= enough || size == STEEPEST)) {
        slope = m;
        intercept = b;
        return;
      }
    }
  }
}
