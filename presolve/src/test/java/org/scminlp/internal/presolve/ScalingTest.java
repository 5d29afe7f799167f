package org.scminlp.internal.presolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Variable;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Row;

class ScalingTest extends ModelFixture {
  /**
   * A budget, a product and a free variable, with a unit each for x, y, the rows and the profit.
   */
  private static Problem budget(double a, double b, double row, double profit, double origin) {
    var model = new Model();
    Expression x = model.continuous("x", origin * a, (origin + 10) * a).dividedBy(a).minus(origin);
    Expression y = model.continuous("y", 0, INF).dividedBy(b);
    Expression z = model.continuous("z", -INF, INF).dividedBy(a);
    model.add(x.plus(y.times(2)).times(row).le(7 * row));
    model.add(x.times(y).plus(z.pow(2)).times(row).le(5 * row));
    model.maximize(x.minus(3).logistic().plus(y.sqrt()).plus(z).times(profit));
    return new WithoutLinearPrograms().of(model, false).problem();
  }

  @ParameterizedTest
  @CsvSource({"20, -20, 30, -10", "-18, 28, -20, 30", "30, 30, 0, 0"})
  void unitsThatArePowersOfTwoChangeNothing(int a, int b, int row, int profit) {
    Problem plain = budget(1, 1, 1, 1, 0);
    Problem scaled =
        budget(
            Math.scalb(1.0, a),
            Math.scalb(1.0, b),
            Math.scalb(1.0, row),
            Math.scalb(1.0, profit),
            0);

    for (int j = 0; j < 3; j++) {
      Problem.Column expected = plain.columns().get(j);
      assertThat(scaled.columns().get(j).upper())
          .isCloseTo(expected.upper(), withinPercentage(1e-6));
      assertThat(scaled.columns().get(j).cost()).isEqualTo(expected.cost());
    }
    assertThat(scaled.rows().get(0).toString()).isEqualTo(plain.rows().get(0).toString());
  }

  @ParameterizedTest
  @CsvSource({"3e8, 7e-6, 1e9, 1e-6, 0", "1e-6, 1e9, 1e-6, 1e9, 0", "1, 1, 1, 1, 1e7"})
  void anyUnitsAndOriginsGiveModerateNumbers(
      double a, double b, double row, double profit, double origin) {
    Problem problem = budget(a, b, row, profit, origin);

    for (Problem.Column column : problem.columns()) {
      assertThat(column.upper() - column.lower()).isBetween(16.0, 1024.0);
      assertThat(Math.abs(column.cost())).matches(cost -> cost == 0 || (cost > 1 && cost < 100));
    }
    for (Row scaled : problem.rows()) {
      assertThat(Arrays.stream(scaled.coefficients()).map(Math::abs))
          .allMatch(c -> c > 0.05 && c < 20);
    }
  }

  @Test
  void aLooseBoundLeavesRoomForTheMovesThatMatter() {
    Variable x = model.continuous("x", 0, 1e9);
    Variable y = model.continuous("y", 0, 1e9);
    model.add(x.plus(y).ge(9));
    model.minimize(x.sqrt().plus(y.sqrt()));
    Problem problem = problemKeeping(9, 0);

    assertThat(problem.rows().get(0).lower()).isGreaterThan(1e-3);
    assertThat(problem.columns().get(0).upper()).isLessThan(1e7);
  }

  @Test
  void onlyAnIntegerWhoseMovesAreLongIsRelaxed() {
    Variable dollars = model.integer("dollars", 0, 1e10);
    Variable crates = model.integer("crates", 0, 1e10);
    Variable x = model.continuous("x", 0, 1);
    model.add(dollars.times(1e-10).plus(x).le(1));
    model.add(crates.plus(x).ge(7));
    model.maximize(dollars.plus(x.pow(2)).minus(crates));
    Problem problem = problemKeeping(5e9, 7, 0.5);

    assertThat(column(problem, dollars).integer()).isFalse();
    assertThat(column(problem, crates).integer()).isTrue();
  }
}
