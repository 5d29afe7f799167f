package org.scminlp.conformance;

import java.util.List;

/**
 * A change of units that leaves a problem what it was: a variable becomes {@code scale * x +
 * shift}, the objective {@code gain * f + offset}, and a row is multiplied by {@code rowScale}. The
 * variables' scales are powers of two, so that a pole at a bound stays exactly there.
 */
record Disguise(double scale, double shift, double gain, double offset, double rowScale) {
  static final List<Disguise> ALL =
      List.of(
          new Disguise(1, 0, 1, 0, 1),
          new Disguise(-1, 0, -1, 0, -1),
          new Disguise(1, -3, 1, 5, 1),
          new Disguise(1024, 2048, 1000, 0, 3),
          new Disguise(-1.0 / 64, 0, -0.3, 1, -100));
}
