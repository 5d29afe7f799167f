package org.scminlp.internal.envelope;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.tape.Tape;

class SigmoidSlopeTest {
  @Test
  void anSCurveIsMinimisedAsByAGridAndWithoutTables() {
    var random = new Random(1);
    var probe = new Probe();
    int tables = 0;
    for (int trial = 0; trial < 2000; trial++) {
      double a = random.nextGaussian();
      double sign = random.nextBoolean() ? 1 : -1;
      double height = 10 * random.nextGaussian();
      Node growth = Node.variable(0).affine(a, 3 * random.nextGaussian()).unary(Op.EXP);
      Node below = growth.affine(sign * Math.exp(3 * random.nextGaussian()), sign);
      Tape tape = Tape.compile(Node.constant(height).dividedBy(below).affine(1, trial % 3));
      Curve curve = Curve.of(tape, -20, 20, () -> {});
      double m = trial % 7 == 0 ? 0 : 0.2 * a * height * random.nextGaussian();
      double lo = trial % 2 == 0 ? -20 : -20 + 30 * random.nextDouble();
      double hi = trial % 2 == 0 ? 20 : lo + 10 * random.nextDouble();

      double bound = probe.minimize(curve, m, lo, hi, false);
      double x = probe.argument();
      double least = Double.POSITIVE_INFINITY;
      for (int k = 0; k <= 400; k++) {
        double t = lo + (hi - lo) * k / 400;
        least = Math.min(least, probe.value(curve, t) - m * t);
      }
      assertThat(x).isBetween(lo, hi);
      assertThat(bound).isBetween(probe.value(curve, x) - m * x - 1e-10, least + 1e-12);
      for (int s = 0; s < curve.size(); s++) {
        tables += curve.table(s) == null ? 0 : 1;
      }
    }
    assertThat(tables).isLessThan(20);
  }
}
