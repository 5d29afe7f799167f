package org.scminlp.internal.partition;

import org.scminlp.internal.number.Doubles;
import org.scminlp.internal.tape.Tape;

/**
 * Refuses a wave that grows ever faster, as sin(1 / x) does near 0, before any work goes into
 * following it. Intervals lead to where its argument changes most, and values there decide.
 */
final class Oscillation {
  /** The points looked at for each turn that a crowd needs. */
  private static final int POINTS = 4;

  private Oscillation() {}

  static void refuseEndless(Partitioning partitioning) {
    Tape tape = partitioning.tape;
    for (int i = 0; i < tape.length() && Double.isFinite(partitioning.hi - partitioning.lo); i++) {
      if (tape.isWave(i)) {
        follow(partitioning, tape.argument(i));
      }
    }
  }

  private static void follow(Partitioning partitioning, Tape phase) {
    double a = partitioning.lo;
    double b = partitioning.hi;
    while (phase.isSymbolic() && phase.range(a, b).width() > Math.PI * Partitioning.CROWD) {
      partitioning.checkpoint.run();
      if (b - a <= partitioning.near(Partitioning.CROWD_WIDTH, a)) {
        if (turns(partitioning, a, b) > Partitioning.CROWD) {
          throw partitioning.endless(Doubles.simplest(a, b));
        }
        return;
      }
      double middle = a / 2 + b / 2;
      if (phase.range(a, middle).width() >= phase.range(middle, b).width()) {
        b = middle;
      } else {
        a = middle;
      }
    }
  }

  /** How often the values clearly turn from rising to falling or back. */
  private static int turns(Partitioning partitioning, double a, double b) {
    int points = POINTS * Partitioning.CROWD;
    int turns = 0;
    double direction = 0;
    double last = partitioning.value(a);
    for (int k = 1; k <= points; k++) {
      partitioning.checkpoint.run();
      double x = Math.min(b, a + (b - a) * k / points);
      double value = partitioning.value(x);
      double change = value - last;
      if (Math.signum(change) != direction
          && Math.abs(change) > partitioning.negligible(value) + 4 * partitioning.blur(x)) {
        direction = Math.signum(change);
        turns++;
      }
      last = value;
    }
    return turns;
  }
}
