package org.scminlp.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.Variable;
import org.scminlp.scip.ScipSolver;

/** A tree that asks to start again with row hulls may separate once more before it stops. */
class RestartTest {
  private static final int UNITS = 4;
  private static final int HOURS = 3;

  /** The purchases are in the hulls, but in no term, so the first tree's handler lacks them. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void aScheduleWithPurchasesHasOneOptimumWithOrWithoutDecomposition(int seed) {
    Model model = schedule(new SplittableRandom(seed));

    Result apart = new ScipSolver().solve(model);
    Result whole = new ScipSolver().withDecomposition(false).solve(model);

    assertThat(whole.bound()).isLessThanOrEqualTo(apart.objective() + 1e-6);
    Answers.assertMinimum(apart, whole.objective());
  }

  private static Model schedule(SplittableRandom random) {
    var model = new Model();
    Expression cost = Expression.constant(0);
    var supply = new Expression[HOURS];
    for (int t = 0; t < HOURS; t++) {
      supply[t] = model.continuous("bought" + t, 0, 2);
      cost = cost.plus(supply[t].times(random.nextDouble(2, 5)));
    }
    for (int g = 0; g < UNITS; g++) {
      double ramp = random.nextDouble(1, 3);
      var output = new Variable[HOURS];
      for (int t = 0; t < HOURS; t++) {
        Variable x = model.continuous("output" + g + "@" + t, 0, 8);
        Expression ripple = x.times(random.nextDouble(0.7, 2.5)).sin().abs();
        cost =
            cost.plus(ripple.times(random.nextDouble(1, 5))).plus(x.times(random.nextDouble(1, 2)));
        supply[t] = supply[t].plus(x);
        output[t] = x;
        if (t > 0) {
          model.add(x.minus(output[t - 1]).between(-ramp, ramp));
        }
      }
    }
    Arrays.stream(supply).forEach(hour -> model.add(hour.eq(random.nextDouble(14, 18))));
    model.minimize(cost);
    return model;
  }
}
