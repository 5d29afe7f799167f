package org.scminlp.internal.partition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.scminlp.internal.partition.Curves.curve;
import static org.scminlp.internal.partition.Curves.shape;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.scminlp.UnivariateTerm;
import org.scminlp.internal.envelope.Probe;

class DeclaredBreakpointsTest {
  private static final UnivariateTerm X = UnivariateTerm.x();
  private static final double[] FACTORS = {1, 3, -7, 0.1, 1e-6, 1e6};

  /** Brute force looks at a grid, and at every double close to the breakpoint. */
  @Test
  void theValuesAtAndBesideABreakpointAreKept() {
    var probe = new Probe();
    int hits = 0;
    for (int seed = 0; seed < 200; seed++) {
      var random = new SplittableRandom(seed);
      double at = random.nextInt(4) == 0 ? 0 : random.nextInt(1, 400) / 10.0;
      double height = Math.pow(10, random.nextInt(-6, 10));
      double dip = height * (random.nextBoolean() ? 5 : 1e-3);
      double before = height * random.nextInt(3);
      double after = height * random.nextInt(3);
      double rate = height * random.nextInt(3) / 10;
      UnivariateTerm fee =
          UnivariateTerm.numeric(t -> rate * t + (t == at ? -dip : t < at ? before : after))
              .withBreakpoints(at);
      double factor = FACTORS[random.nextInt(FACTORS.length)];
      double offset = new double[] {0, 1, -1e7}[random.nextInt(3)];
      double center = (at - offset) / factor;
      double width = 10 / Math.abs(factor);
      double lo = random.nextInt(4) == 0 ? center : center - width * random.nextDouble();
      double hi = lo < center && random.nextInt(3) == 0 ? center : center + width;
      UnivariateTerm t = X.times(factor).plus(offset);
      UnivariateTerm term =
          random.nextBoolean() ? fee.at(t) : fee.at(t).plus(t.sin().times(height));
      Curve curve = curve(term, lo, hi);
      double bound = probe.minimize(curve, 0, lo, hi, false);
      assertThat(term.value(probe.argument()))
          .as("seed " + seed)
          .isCloseTo(bound, within(1e-5 * height));
      DoubleStream close =
          DoubleStream.iterate(center - 8 * Math.ulp(center), Math::nextUp).limit(17);
      for (double x : DoubleStream.concat(close, random.doubles(50, lo, hi)).toArray()) {
        if (x >= lo && x <= hi) {
          hits += t.value(x) == at ? 1 : 0;
          assertThat(bound).as("seed " + seed).isLessThanOrEqualTo(term.value(x) + 1e-7 * height);
        }
      }
      assertThat(curve.size()).as("seed " + seed).isLessThan(20);
    }
    assertThat(hits).isGreaterThan(100);
  }

  @Test
  void aBreakpointIsFoundThroughACurvedArgument() {
    UnivariateTerm fee = UnivariateTerm.numeric(t -> t == 6.25 ? 0 : 5).withBreakpoints(6.25);
    var probe = new Probe();
    Curve curve = curve(fee.at(X.pow(2)), -3, 4);
    assertThat(shape(curve)).isEqualTo("L L L L L");
    assertThat(probe.minimize(curve, 0, 0, 4, false)).isZero();
    assertThat(probe.argument()).isEqualTo(2.5);
  }

  @Test
  void anUndeclaredValueAtAWholeNumberOrAnEndIsKept() {
    for (double at : new double[] {11, 12, 20}) {
      Curve curve = curve(UnivariateTerm.numeric(t -> t == at ? 100 : 10 * t), 11, 20);
      assertThat(new Probe().minimize(curve, 0, 11, 20, true)).isEqualTo(100);
    }
  }

  @Test
  void aKinkAtABreakpointIsNoJump() {
    UnivariateTerm root =
        UnivariateTerm.numeric(t -> Math.sqrt(Math.abs(t - 1))).withBreakpoints(1);
    UnivariateTerm hinge = UnivariateTerm.numeric(t -> Math.max(0, t - 1)).withBreakpoints(1);
    assertThat(shape(curve(root, 0, 3))).isEqualTo("AA");
    assertThat(shape(curve(hinge.at(X.times(3).plus(1)), -1, 3))).isEqualTo("LL");
    assertThat(shape(curve(hinge.at(X.minus(1e7)), 1e7, 1e7 + 3))).isEqualTo("LL");
  }
}
