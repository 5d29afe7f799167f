package org.scminlp.internal.curve;

/**
 * Refuses a wave that grows ever faster, as sin(1 / x) does near 0, before any work goes into
 * following it. Intervals lead to where its argument changes most, and values there decide.
 */
final class Oscillation {
  /** The points looked at for each turn that a crowd needs. */
  private static final int POINTS = 4;

  private Oscillation() {}

  static void refuseEndless(Survey survey) {
    Tape tape = survey.tape;
    for (int i = 0; i < tape.length() && Double.isFinite(survey.hi - survey.lo); i++) {
      if (tape.isWave(i)) {
        follow(survey, tape.argument(i));
      }
    }
  }

  private static void follow(Survey survey, Tape phase) {
    double a = survey.lo;
    double b = survey.hi;
    while (phase.isSymbolic() && phase.range(a, b).width() > Math.PI * Survey.CROWD) {
      survey.checkpoint.run();
      if (b - a <= survey.near(Survey.CROWD_WIDTH, a)) {
        if (turns(survey, a, b) > Survey.CROWD) {
          throw survey.endless(Doubles.simplest(a, b));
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
  private static int turns(Survey survey, double a, double b) {
    int points = POINTS * Survey.CROWD;
    int turns = 0;
    double direction = 0;
    double last = survey.value(a);
    for (int k = 1; k <= points; k++) {
      survey.checkpoint.run();
      double x = Math.min(b, a + (b - a) * k / points);
      double value = survey.value(x);
      double change = value - last;
      if (Math.signum(change) != direction
          && Math.abs(change) > survey.negligible(value) + 4 * survey.blur(x)) {
        direction = Math.signum(change);
        turns++;
      }
      last = value;
    }
    return turns;
  }
}
