package org.scminlp.benchmarks.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.scminlp.benchmarks.fuzz.Problems.X;
import static org.scminlp.benchmarks.fuzz.Problems.Y;
import static org.scminlp.benchmarks.fuzz.Problems.minimize;
import static org.scminlp.benchmarks.fuzz.Problems.real;
import static org.scminlp.benchmarks.fuzz.Problems.whole;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.scminlp.benchmarks.fuzz.family.Family;
import org.scminlp.benchmarks.fuzz.family.Twin;
import org.scminlp.benchmarks.fuzz.model.Expr;
import org.scminlp.benchmarks.fuzz.model.ExprKind;
import org.scminlp.benchmarks.fuzz.model.FuzzModel;
import org.scminlp.benchmarks.fuzz.model.FuzzRow;
import org.scminlp.benchmarks.fuzz.search.BruteForce;

class BruteForceTest {
  private static void assertOptimum(double expected, FuzzModel problem) {
    double[] x = new BruteForce(problem).search().best().orElseThrow();
    assertThat(problem.cost(x))
        .as(problem.toString())
        .isCloseTo(expected, within(1e-6 * Math.abs(expected)));
  }

  @Test
  void followsAnActiveRow() {
    var box = List.of(real("x", 0, 1e7), real("y", 0, 9e6));
    assertOptimum(-2.5e13, minimize(box, X.times(Y).times(-1), FuzzRow.le(X.plus(Y), 1e7)));
  }

  @Test
  void followsACurvedEquality() {
    var box = List.of(real("x", -2, 3), real("y", -2, 3));
    assertOptimum(
        -Math.sqrt(5), minimize(box, X.plus(Y.times(2)), FuzzRow.eq(X.pow(2).plus(Y.pow(2)), 1)));
  }

  @Test
  void enumeratesIntegers() {
    Expr risk =
        Expr.of(ExprKind.POW, Expr.constant(0.1), X)
            .plus(Expr.of(ExprKind.POW, Expr.constant(0.2), Y));
    var box = List.of(whole("n", 1, 20), whole("k", 1, 20));
    assertOptimum(56, minimize(box, X.times(3).plus(Y.times(2)), FuzzRow.le(risk, 1e-9)));
  }

  @Test
  void meetsADecimalRowThatRounds() {
    assertOptimum(
        -3, minimize(List.of(whole("n", 0, 9)), X.times(-1), FuzzRow.le(X.times(0.1), 0.3)));
    var box = List.of(whole("n", 0, 20), whole("y", 0, 1));
    assertOptimum(
        -12, minimize(box, X.times(-1), FuzzRow.le(X.times(1.1).minus(Y.times(13.2)), 0)));
  }

  @Test
  void findsAnIsolatedValue() {
    Expr fee = Expr.constant(5);
    Expr change = Expr.pieces(X, List.of(fee, Expr.constant(30), Expr.constant(0), fee));
    assertOptimum(-0.3, minimize(List.of(real("x", 0, 100)), change.minus(X.over(100))));
  }

  @Test
  void seesThroughAnOverflow() {
    Expr huge = X.apply(ExprKind.EXP);
    FuzzRow share = FuzzRow.ge(huge.over(huge.plus(1)), 0.5);
    assertOptimum(
        800, minimize(List.of(real("x", 800, 1000)), huge.plus(1).apply(ExprKind.LOG), share));
  }

  @Test
  void staysOnItsSideOfAPole() {
    Expr delay = Expr.constant(1).over(X.plus(-0.3));
    assertOptimum(1 / 9.7, minimize(List.of(real("u", 0, 10)), delay, FuzzRow.ge(X.times(7), 2.1)));
  }

  @Test
  void doesNotTakeSaturationForFeasibility() {
    FuzzModel problem =
        minimize(List.of(real("x", 0, 100)), X, FuzzRow.ge(X.apply(ExprKind.TANH), 1));
    assertThat(new BruteForce(problem).search().best()).isEmpty();
  }

  @Test
  void twinsHaveTheSameCostAtTheSamePoint() {
    for (Family family : Family.values()) {
      for (int seed = 0; seed < 100; seed++) {
        FuzzModel problem = family.problem(seed);
        assertThat(family.problem(seed).toString()).isEqualTo(problem.toString());
        double cost = problem.cost(problem.planted());
        for (Twin twin : Twin.values()) {
          FuzzModel image = twin.of(problem, seed);
          double factor = problem.absoluteGap() / image.absoluteGap();
          double noise = problem.noise(problem.planted()) + factor * image.noise(image.planted());
          if (Double.isFinite(noise + cost)) {
            assertThat(factor * image.cost(image.planted()))
                .as(family + " " + seed + " " + twin)
                .isCloseTo(cost, within(noise + 1e-9 * Math.abs(cost)));
          }
        }
      }
    }
  }
}
