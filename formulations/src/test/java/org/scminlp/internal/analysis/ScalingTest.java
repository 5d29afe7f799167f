package org.scminlp.internal.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scminlp.Variable;
import org.scminlp.internal.problem.Problem;

class ScalingTest extends ModelFixture {
  @ParameterizedTest
  @ValueSource(doubles = {1e7, 1e10, 1e12, 1e-8})
  void aModelInAwkwardUnitsGetsNumbersNearOne(double unit) {
    Variable x = model.continuous("x", 0, INF);
    Variable z = model.continuous("z", 0, INF);
    model.add(x.plus(z).eq(10 * unit));
    model.minimize(x.dividedBy(unit).pow(2).minus(x.times(2 / unit)));
    Problem problem = problemKeeping(unit, 9 * unit);
    assertThat(column(problem, x).upper()).isBetween(1.0, 100.0);
    assertThat(column(problem, z).upper()).isBetween(1.0, 100.0);
    assertThat(-column(problem, x).cost()).isBetween(0.1, 100.0);
    assertThat(problem.rows().get(0).coefficients()).containsExactly(1, 1);
  }

  @Test
  void looseBoundsAndLargeSidesAreNoBadScale() {
    Variable x = model.continuous("x", 0, 1e9);
    Variable z = free("z");
    model.add(x.plus(z).le(1e9));
    model.add(x.plus(z.times(6e-17)).ge(1));
    model.minimize(x.minus(3).logistic());
    Analysis analysis = analyse();
    assertThat(analysis.lifting().toColumns(new double[] {2, 3})).startsWith(2, 3);
    assertThat(analysis.problem().rows().get(1).lower()).isEqualTo(1);
  }

  @Test
  void aCoefficientThatScipWouldDropIsRaised() {
    Variable n = model.integer("n", 0, 1e10);
    Variable x = model.continuous("x", 0, 1);
    model.add(n.times(1e-10).plus(x).le(1));
    model.maximize(n.plus(x.pow(2)));
    assertThat(problemKeeping(5e9, 0.5).rows().get(0).coefficients()[0]).isGreaterThan(1e-8);
  }
}
