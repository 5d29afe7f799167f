package org.scminlp.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.scminlp.internal.problem.Problem.Row;

class GateTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  private static Row row(double x, double binary, double lower, double upper) {
    return new Row(new int[] {0, 1}, new double[] {x, binary}, lower, upper);
  }

  @Test
  void aRangeIsTheSameInAnyUnit() {
    var random = new SplittableRandom(1);
    for (int k = 0; k < 20_000; k++) {
      int off = random.nextInt(-20, 21);
      int from = random.nextInt(-20, 21);
      int to = random.nextInt(from, 21);
      double a = random.nextInt(1, 100) * Math.pow(10, random.nextInt(-6, 7));
      double b = -random.nextInt(1, 100) / 7.0;
      boolean integer = random.nextBoolean();
      var gate = new Gate(-20, 20, integer);
      gate.add(row(a, a * (off - to), -INF, a * off), 0);
      gate.add(row(b, b * (off - from), -INF, b * off), 0);
      double rounding = integer ? 0 : 1e-12;
      assertThat(gate.fixes()).isTrue();
      assertThat(gate.lower(0)).isBetween(off - rounding, off + rounding);
      assertThat(gate.lower(1)).isLessThanOrEqualTo(gate.upper(1));
      assertThat(gate.lower(1)).isBetween(from - rounding, from + rounding);
      assertThat(gate.upper(1)).isBetween(to - rounding, to + rounding);
    }
  }

  @Test
  void anInexactEndMovesOutwardsAndAnExactOneStays() {
    var gate = new Gate(0, 10, false);
    gate.add(row(0.1, -0.3, -INF, 0), 0);
    gate.add(row(1, -0.25, 0, INF), 0);
    assertThat(gate.upper(1)).isBetween(3.0, 3 + 1e-14);
    assertThat(gate.lower(1)).isEqualTo(0.25);
  }

  @Test
  void anOffValueAtABoundIsThatBound() {
    var gate = new Gate(0, 0.3, false);
    gate.add(row(1, 1, 3 * 0.1, INF), 0);
    assertThat(List.of(gate.lower(0), gate.upper(0))).containsOnly(0.3);
  }

  @Test
  void aBigMNeitherWidensNorClosesARange() {
    double m = 1e9 / 3;
    var whole = new Gate(0, 1e9, true);
    whole.add(row(1, m, -INF, Math.nextDown(m + 7)), 0);
    assertThat(whole.upper(1)).isEqualTo(7);
    var narrow = new Gate(0, 1e9, false);
    narrow.add(row(1, -1e9, -INF, 1e-6), 0);
    assertThat(narrow.fixes()).isFalse();
  }
}
