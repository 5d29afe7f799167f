package org.scminlp.internal.partition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.scminlp.internal.partition.Curves.INFINITY;
import static org.scminlp.internal.partition.Curves.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scminlp.Curvature;
import org.scminlp.UnivariateTerm;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.expr.RandomFormulas;

/** The same function in other units, from another origin or on a looser range. */
class TwinsTest {
  private static final double[] UNITS = {1e-6, 1e-3, 1, 1e3, 1e6, 1e9};
  private static final int POINTS = 400;

  /** {@code height * g((x - origin) / unit)}. */
  private record Twin(String formula, double unit, double origin, double height, boolean sampled) {
    UnivariateTerm term() {
      UnivariateTerm g =
          sampled
              ? UnivariateTerm.numeric(Curves.function(formula))
              : UnivariateTerm.parse(formula);
      return g.at(UnivariateTerm.x().minus(origin).dividedBy(unit)).times(height);
    }

    double x(double t) {
      return origin + unit * t;
    }
  }

  @Test
  void twinsAreRightAndAsQuick() {
    List<String> faults = new ArrayList<>();
    for (int seed = 0; seed < 150; seed++) {
      var random = new SplittableRandom(seed);
      String formula = RandomFormulas.formula(random, 1 + random.nextInt(3));
      if (AuditTest.mayOscillateEndlessly(formula)) {
        continue;
      }
      double lo = random.nextInt(-4, 2);
      double hi = lo + random.nextInt(1, 8);
      boolean sampled = seed % 4 == 0;
      double unit = UNITS[random.nextInt(UNITS.length)];
      double origin = random.nextInt(3) == 0 ? 1e7 * unit : 0;
      var twin = new Twin(formula, unit, origin, UNITS[random.nextInt(UNITS.length)], sampled);
      var plainWork = new AtomicInteger();
      var work = new AtomicInteger();
      Curve plain = curve(new Twin(formula, 1, 0, 1, sampled), lo, hi, plainWork);
      Curve curve = curve(twin, lo, hi, work);
      String fault = fault(twin, curve, random.doubles(POINTS, lo, hi).sorted().toArray());
      if (work.get() > 10 * plainWork.get() + 500) {
        fault += " takes " + work + " steps for " + plainWork;
      }
      if (plain.isProven() && !curve.isProven()) {
        fault += " is not proven";
      }
      if (!fault.isEmpty()) {
        faults.add(twin + " on " + lo + ".." + hi + fault);
      }
    }
    assertThat(faults).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          x^2 / (x^2 + 1);                 UA
          x^4 / (x^4 + 16);                UA
          x^2.5 / (1 + x^2.5);             UA
          x / (1 + x);                     A
          x / (1 + x^2);                   AU
          x * exp(-x);                     AU
          1 - exp(-x);                     A
          exp(-(x - 2)^2);                 UAU
          x/10 - exp(-(x - 2)^2);          AUA
          log(1 + x^2);                    UA
          logistic(4*x - 8) - x/100;       UA
          sqrt(x) - log(1 + x);            AUA
          sqrt(x^2 - 2*x + 2);             U
          x / sqrt(1 + x^2);               A
          log(1 + exp(x - 3));             U
          abs(x - 1) - abs(x - 2);         LLL
          """)
  void aLooseRangeHidesNoFeature(String formula, String shape) {
    List<String> faults = new ArrayList<>();
    var random = new SplittableRandom(1);
    for (double unit : UNITS) {
      for (double hi : new double[] {1e9, INFINITY}) {
        for (boolean sampled : new boolean[] {false, true}) {
          if (sampled && hi == INFINITY) {
            continue;
          }
          var twin = new Twin(formula, unit, 0, UNITS[random.nextInt(UNITS.length)], sampled);
          var work = new AtomicInteger();
          Curve curve = curve(twin, 0, hi, work);
          double[] points = random.doubles(POINTS, -3, 3).map(Math::exp).sorted().toArray();
          String fault = curve.isComplete() ? fault(twin, curve, points) : "";
          if (!sampled && (!shape(curve).equals(shape) || !curve.isProven() || work.get() > 2000)) {
            fault +=
                " is " + shape(curve) + " after " + work + " steps, proven " + curve.isProven();
          }
          if (!fault.isEmpty()) {
            faults.add(twin + " up to " + hi + fault);
          }
        }
      }
    }
    assertThat(faults).isEmpty();
  }

  private static Curve curve(Twin twin, double lo, double hi, AtomicInteger work) {
    return Curve.of(Curves.tape(twin.term()), twin.x(lo), twin.x(hi), work::incrementAndGet);
  }

  /** What the function's values at the points contradict, if anything. */
  private static String fault(Twin twin, Curve curve, double[] points) {
    DoubleUnaryOperator g = twin.term()::value;
    double[] all = Arrays.stream(points).map(twin::x).toArray();
    for (double point : all) {
      if ((curve.pointFrom(point, false) == point) != Double.isFinite(g.applyAsDouble(point))) {
        return " is wrong on being defined at " + point;
      }
    }
    double[] x = Arrays.stream(all).filter(p -> Double.isFinite(g.applyAsDouble(p))).toArray();
    double[] y = Arrays.stream(x).map(g).toArray();
    // Far from the origin, the argument itself has only eight digits.
    double share = twin.origin == 0 ? 1e-7 : 1e-5;
    double[] error = Arrays.stream(y).map(v -> share * (twin.height + Math.abs(v))).toArray();
    for (int reach = 1; reach < x.length; reach *= 4) {
      for (int i = reach; i + reach < x.length; i++) {
        int a = i - reach;
        int b = i + reach;
        int s = curve.segmentFrom(x[a]);
        double sag = (y[a] * (x[b] - x[i]) + y[b] * (x[i] - x[a])) / (x[b] - x[a]) - y[i];
        if (x[b] <= curve.upper(s)
            && Math.abs(sag) > error[a] + error[i] + error[b]
            && curve.curvature(s) != (sag > 0 ? Curvature.CONVEX : Curvature.CONCAVE)) {
          return " has the wrong curvature at " + x[i];
        }
      }
    }
    var probe = new Probe();
    for (int at = 0; at < x.length; at += 37) {
      double last = x[x.length - 1];
      double m = (at % 5 - 2) * twin.height / twin.unit;
      double bound = probe.minimize(curve, m, x[0], last, false);
      double best = probe.value() - m * probe.argument();
      // On a segment of length L, the best secant loses about (epsilon L)^(2/3).
      double slack = twin.sampled ? 2e-4 : 100 * share;
      if (bound > -INFINITY && best - bound > slack * (twin.height + Math.abs(probe.value()))) {
        return " has a minimum that is loose by " + (best - bound) / twin.height;
      }
      boolean found = probe.support(curve, x[at], x[0], last, false);
      for (int i = 0; i < x.length; i++) {
        if (bound > y[i] - m * x[i] + error[i]) {
          return " is below its minimum at " + x[i];
        }
        double rise = probe.slope() * x[i];
        if (found && rise + probe.intercept() > y[i] + error[i] + 1e-14 * Math.abs(rise)) {
          return " is below its support at " + x[i];
        }
      }
    }
    return "";
  }
}
