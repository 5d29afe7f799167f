package org.scminlp.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scminlp.Constraint;
import org.scminlp.Expression;
import org.scminlp.Result;

/** Schedules whose optimum is planted, and is their witness. */
class SchedulesTest {
  private static final int UNITS = 4;
  private static final int HOURS = 6;

  /**
   * All units have one price, so the demand fixes the fuel. The ripples are 0 only at valve points,
   * and the demand is that of a walk between those, whose steps are just within the ramps. The
   * envelopes are flat, so the bound is right from the start, and the point is all the difficulty.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aWalkBetweenValvePointsIsFoundInFewNodes(int seed) {
    var random = new Random(seed);
    var plan = new Witnessed(Route.DEFAULT);
    List<Constraint> rows = new ArrayList<>();
    List<Expression> costs = new ArrayList<>();
    Expression[][] output = new Expression[HOURS][UNITS];
    double[] demand = new double[HOURS];
    for (int g = 0; g < UNITS; g++) {
      double spacing = 20 + 30 * random.nextDouble();
      int valve = random.nextInt(5);
      for (int t = 0; t < HOURS; t++) {
        valve = Math.max(0, Math.min(4, valve + random.nextInt(3) - 1));
        double unit = 0.5 + random.nextDouble();
        Expression p = plan.real(0, 4.2 * spacing / unit, valve * spacing / unit).times(unit);
        costs.add(p.plus(p.times(Math.PI / spacing).sin().abs().times(30)));
        if (t > 0) {
          rows.add(p.minus(output[t - 1][g]).between(-1.1 * spacing, 1.1 * spacing));
        }
        output[t][g] = p;
        demand[t] += valve * spacing;
      }
    }
    for (int t = 0; t < HOURS; t++) {
      rows.add(Expression.sum(List.of(output[t])).eq(demand[t]));
    }
    Collections.shuffle(rows, random);
    rows.forEach(plan::add);

    Result result = plan.assertMinimum(Expression.sum(costs), Arrays.stream(demand).sum());

    assertThat(result.statistics().nodes()).isLessThan(100);
  }
}
