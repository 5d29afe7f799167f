package org.scminlp.conformance;

import static org.scminlp.UnivariateTerm.constant;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;

/** Rows that hold the argument of a jump at its knot in decimals, and in doubles only nearly. */
class RowsAtKnotsTest {
  /** Each model has one feasible point, from which its sides and its knot are computed exactly. */
  @ParameterizedTest
  @ValueSource(ints = {0, 100, 200})
  void theKnotHasTheSideThatWasChosen(int first) {
    for (int seed = first; seed < first + 100; seed++) {
      var random = new SplittableRandom(seed);
      var model = new Model();
      int digits = 1 + random.nextInt(3);
      List<BigDecimal> point = new ArrayList<>();
      List<Variable> xs = new ArrayList<>();
      for (int j = 0, n = 2 + random.nextInt(2); j < n; j++) {
        point.add(
            decimal(random, 999).add(BigDecimal.valueOf(j == 0 ? 0 : random.nextInt(99), -digits)));
        xs.add(model.continuous("x" + j, 0, Math.ceil(3 * point.get(j).doubleValue())));
      }
      addRows(model, xs, point, random);
      boolean sum = random.nextBoolean();
      double knot = (sum ? point.get(0).add(point.get(1)) : point.get(0)).doubleValue();
      double rise = random.nextInt(3) == 0 ? -9 : 9;
      Expression cost = jump(knot, rise, random).at(sum ? xs.get(0).plus(xs.get(1)) : xs.get(0));
      model.minimize(
          random.nextInt(3) == 0 ? cost.minus(20).when(model.binary("on")).plus(20) : cost);
      Answers.assertMinimum(Route.DEFAULT.solve(model), rise);
    }
  }

  /** A chain of equalities, or a full system whose diagonal dominates. */
  private static void addRows(
      Model model, List<Variable> xs, List<BigDecimal> point, SplittableRandom random) {
    boolean full = random.nextInt(3) == 0;
    for (int i = 0; i < xs.size(); i++) {
      List<Expression> terms = new ArrayList<>();
      BigDecimal side = BigDecimal.ZERO;
      for (int j = full ? 0 : i; j < Math.min(xs.size(), full ? 3 : i + 2); j++) {
        BigDecimal weight = random.nextBoolean() ? BigDecimal.ONE : decimal(random, 30);
        weight = full && i == j ? weight.add(BigDecimal.valueOf(70)) : weight;
        weight = random.nextBoolean() ? weight : weight.negate();
        terms.add(xs.get(j).times(weight.doubleValue()));
        side = side.add(weight.multiply(point.get(j)));
      }
      model.add(Expression.sum(terms).eq(side.doubleValue()));
    }
  }

  private static BigDecimal decimal(SplittableRandom random, int most) {
    return BigDecimal.valueOf(1 + random.nextInt(most), random.nextInt(3));
  }

  /** A term that is {@code rise} at the knot, and 0 just to one side of it. */
  private static UnivariateTerm jump(double knot, double rise, SplittableRandom random) {
    UnivariateTerm share = UnivariateTerm.x().dividedBy(knot);
    return switch (random.nextInt(4)) {
      case 0 -> constant(0).from(knot, constant(rise));
      case 1 -> constant(rise).above(knot, constant(0));
      case 2 -> share.floor().times(rise);
      default -> share.ceil().times(-rise).plus(2 * rise);
    };
  }

  /** The row and the knot have the same computed number, which is a rounding above 0.3. */
  @Test
  void aComputedKnotIsNotTakenForItsDecimal() {
    for (double rise : new double[] {-9, 9}) {
      var model = new Model();
      Variable x = model.continuous("x", 0, 1);
      model.add(x.times(2).eq(0.2 * 3));
      model.minimize(constant(0).from(0.1 * 3, constant(rise)).at(x));
      Answers.assertMinimum(Route.DEFAULT.solve(model), rise);
    }
  }
}
