package org.scminlp.internal.partition;

import java.util.List;
import org.scminlp.ModelException;
import org.scminlp.internal.number.Tolerances;

/**
 * Partitions a function by its samples. It cuts them at poles, jumps and undefined points, and lets
 * a {@link Polyline} divide each continuous stretch.
 */
final class Sampling {
  /** A cell is a jump if it is this many times as steep as those around it. */
  private static final double JUMP = 16;

  /** The relative width of the cells at a pole, which cancellation can blur that much. */
  private static final double POLE_WIDTH = 1e-6;

  /** The relative distance from the end of a piece at which the kink there may really lie. */
  private static final double KINK_MARGIN = 1e-10;

  /** The relative error above which a user's derivative is a mistake, not an approximation. */
  private static final double WRONG_SLOPE = 1e-3;

  /** The cells of the first grid on a stretch between two jumps, however short. */
  private static final int FEWEST_CELLS = 64;

  private final Partitioning partitioning;
  private final Samples samples;

  private Sampling(Partitioning partitioning, Samples samples) {
    this.partitioning = partitioning;
    this.samples = samples;
  }

  /** Adds the pieces of [a, b], which is finite and more than a point. */
  static void partition(Partitioning partitioning, double a, double b) {
    partitioning.proven = false;
    var breakpoints = new DeclaredBreakpoints(partitioning, a, b);
    double[] points = breakpoints.points();
    for (DeclaredBreakpoints.Stretch stretch : breakpoints.stretches()) {
      double from = stretch.from();
      double to = stretch.to();
      int known = partitioning.pieces.size();
      if (to - from > Tolerances.ROUNDING * partitioning.scale(from) || (from == a && to == b)) {
        double share = (to / 2 - from / 2) / (b / 2 - a / 2);
        int cells = (int) Math.max(FEWEST_CELLS, Math.ceil(share * Samples.CELLS));
        new Sampling(partitioning, new Samples(partitioning, from, to, cells, points)).run(points);
      } else if (Double.isFinite(partitioning.value(from) - partitioning.value(to))) {
        partitioning.add(new Piece(from, to, Piece.STRAIGHT));
      }
      if (known > 0
          && known < partitioning.pieces.size()
          && partitioning.pieces.get(known).lower == from) {
        partitioning.pieces.get(known).openSide = stretch.openSide();
      }
    }
  }

  private void run(double[] breakpoints) {
    int known = partitioning.pieces.size();
    clearPoles();
    trace(breakpoints);
    List<Piece> pieces = partitioning.pieces;
    pieces.subList(known, pieces.size()).forEach(this::finish);
  }

  /** Records the poles, and makes the samples close to them undefined. */
  private void clearPoles() {
    double[] x = samples.x;
    for (int i = 1; i + 1 < x.length; i++) {
      double blur = Math.max(x[i] - x[i - 1], x[i + 1] - x[i]);
      if (blur <= POLE_WIDTH * partitioning.scale(x[i]) && isUnresolvedPeak(i)) {
        int below = samples.isDefined(i - 1) ? partitioning.poleSign(x[i], -1, blur) : 0;
        int above = samples.isDefined(i + 1) ? partitioning.poleSign(x[i], 1, blur) : 0;
        clear(i, -1, below, blur);
        // The first sample that is left is the highest of its side, but no second pole.
        i = clear(i, 1, above, blur);
      }
    }
  }

  private boolean isUnresolvedPeak(int i) {
    double[] y = samples.y;
    if (!samples.isDefined(i)) {
      return false;
    }
    double before = samples.isDefined(i - 1) ? y[i] - y[i - 1] : 0;
    double after = samples.isDefined(i + 1) ? y[i] - y[i + 1] : 0;
    double drop = Math.max(Math.abs(before), Math.abs(after));
    return Math.signum(before) * after >= 0
        && drop > 0
        && (samples.isFinest(i - 1) || samples.isFinest(i) || samples.error(i) > drop / 1e3);
  }

  /** Returns the sample at which the gap ends. */
  private int clear(int peak, int side, int sign, double blur) {
    if (sign == 0) {
      return peak;
    }
    double[] x = samples.x;
    double clearance = Math.max(partitioning.clearance(x[peak]), 16 * blur);
    samples.y[peak] = Double.NaN;
    int i = peak + side;
    for (; i > 0 && i + 1 < x.length && Math.abs(x[i] - x[peak]) < clearance; i += side) {
      samples.y[i] = Double.NaN;
    }
    partitioning.addPole(x[peak], x[i], sign);
    return i;
  }

  private void trace(double[] breakpoints) {
    for (int i = 0; i < samples.x.length; i++) {
      if (samples.isDefined(i)) {
        int first = i;
        while (samples.isDefined(i + 1) && !isJump(i)) {
          i++;
        }
        partitioning.checkpoint.run();
        Polyline.partition(partitioning, samples, first, i, breakpoints);
      }
    }
  }

  private boolean isJump(int i) {
    if (!samples.isFinest(i)) {
      return false;
    }
    double around = Math.max(gentler(i - 1, i - 2), gentler(i + 1, i + 2));
    double error = Math.min(samples.error(i), samples.error(i + 1));
    return Math.abs(samples.slope(i)) > JUMP * around
        && Math.abs(samples.y[i + 1] - samples.y[i])
            > JUMP * error + partitioning.negligible(samples.y[i]);
  }

  /** Of two cells one may be a second jump, as on the other side of an isolated value. */
  private double gentler(int near, int far) {
    double slope = Samples.lesser(Math.abs(samples.slope(near)), Math.abs(samples.slope(far)));
    return Double.isNaN(slope) ? 0 : slope;
  }

  private void finish(Piece piece) {
    partitioning.checkpoint.run();
    double length = piece.upper - piece.lower;
    // Noise in steps hides where the function is level, so one place is not enough.
    for (double share : new double[] {0.2, 0.5, 0.9}) {
      double from = piece.lower + share * length;
      piece.noise = Math.max(piece.noise, noise(from, from + length / 100));
    }
    piece.coreLower = piece.lower + margin(piece.lower, length);
    piece.coreUpper = piece.upper - margin(piece.upper, length);
    boolean userSlopes = partitioning.tape.hasSlopes() && !partitioning.tape.isSymbolic();
    if (userSlopes && length > (partitioning.hi - partitioning.lo) / Samples.CELLS) {
      checkSlope(piece.lower + 0.37 * length, length / 1000, piece.noise);
    }
  }

  private double margin(double end, double length) {
    double margin = KINK_MARGIN * Math.min(length, partitioning.scale(end));
    return Math.min(length / 4, Math.max(margin, Tolerances.ROUNDING * Math.abs(end)));
  }

  /** The error of values, if it is more than the rounding that is allowed for anyway. */
  private double noise(double a, double b) {
    double noise = Samples.noise(partitioning, a, b);
    double value = partitioning.value(a);
    double size = Math.abs(value) + Math.abs((partitioning.value(b) - value) * (a / (b - a)));
    return noise > Tolerances.ROUNDING * size ? noise : 0;
  }

  /** A wrong derivative would cut off feasible points, so it is held against the values. */
  private void checkSlope(double x, double step, double noise) {
    double value = partitioning.value(x);
    double before = (value - partitioning.value(x - step)) / step;
    double after = (partitioning.value(x + step) - value) / step;
    double expected = (before + after) / 2;
    double given = partitioning.slope(x, 1);
    double error = 16 * noise + partitioning.negligible(Math.abs(value) + Math.abs(x * expected));
    double allowed = Math.abs(after - before) + WRONG_SLOPE * Math.abs(expected) + error / step;
    if (Math.abs(given - expected) > allowed) {
      throw new ModelException(
          partitioning.name.get()
              + " has a derivative that gives the slope "
              + given
              + " at "
              + x
              + ", but its values have the slope "
              + expected
              + ". Correct the derivative, or leave it out.");
    }
  }
}
