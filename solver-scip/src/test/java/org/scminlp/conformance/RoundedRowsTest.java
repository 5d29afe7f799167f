package org.scminlp.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;

/** The methods without an LP, on rows that the best point meets only but for rounding. */
class RoundedRowsTest {
  private static Expression rebate(Variable x, double threshold) {
    return UnivariateTerm.constant(0).from(threshold, UnivariateTerm.constant(-1)).at(x);
  }

  /**
   * Each row has room for three loads at 2, and by convexity for no more than 6 in all. The
   * objective is the sum of both rows' roots, which by concavity is greatest where all are equal.
   */
  @Test
  void rowsOfLargeTermsKeepThePointThatFillsThem() {
    for (int tenths = 1; tenths <= 6; tenths++) {
      var model = new Model();
      UnivariateTerm load = UnivariateTerm.x().pow(2).times(tenths / 10.0).plus(1e6).sqrt();
      List<Expression> loads = new ArrayList<>();
      List<Expression> gains = new ArrayList<>();
      for (int j = 0; j < 4; j++) {
        Variable x = model.integer("x" + j, 0, 4);
        loads.add(load.at(x).times(0.3));
        gains.add(x.sqrt().times(j == 1 || j == 2 ? 2 : 1));
      }
      for (int j = 0; j < 2; j++) {
        model.add(Expression.sum(loads.subList(j, j + 3)).le(0.9 * load.value(2)));
      }
      model.maximize(Expression.sum(gains));
      Result result = Route.DEFAULT.solve(model);
      Answers.assertMaximum(result, 6 * Math.sqrt(2));
      assertThat(result.statistics().blockSolves()).isPositive();
    }
  }

  /**
   * A group's row has room for just its first three rebates. The fourth is larger, but leaves room
   * for only one other. One group is one row, and the rows of three are nested.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void rowsFarFromTheOriginReachTheirThresholds(int groups) {
    var model = new Model();
    List<Expression> rebates = new ArrayList<>();
    List<Expression> shared = new ArrayList<>();
    double[] thresholds = {10_000_000.2, 10_000_000.3, 10_000_000.4, 10_000_000.5};
    for (int g = 0; g < groups; g++) {
      List<Variable> xs = new ArrayList<>();
      for (int j = 0; j < 4; j++) {
        xs.add(model.continuous("x" + g + "_" + j, 10_000_000, 10_000_001));
        rebates.add(rebate(xs.get(j), thresholds[j]).times(j < 3 ? 1 : 1.1));
      }
      model.add(Expression.sum(xs).le(40_000_000.9));
      shared.add(xs.get(0).plus(xs.get(3)));
    }
    model.add(Expression.sum(shared).le(60_000_004.5));
    model.minimize(Expression.sum(rebates));
    Result result = Route.DEFAULT.solve(model);
    Answers.assertMinimum(result, -3 * groups);
    assertThat(result.statistics().blockSolves()).isPositive();
  }

  /**
   * A binary puts each x at a low value or at its threshold. The first row has room for two at the
   * threshold, and the second allows the first and the last.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aSwitchReachesTheThresholdThatItNames(int rows) {
    int[][] cases = {{1, 8}, {2, 9}, {7, 8}, {14, 17}};
    for (int[] tenths : cases) {
      for (int raisedAt = 0; raisedAt < 2; raisedAt++) {
        var model = new Model();
        List<Variable> xs = new ArrayList<>();
        List<Expression> rebates = new ArrayList<>();
        for (int j = 0; j < 3; j++) {
          Variable x = model.continuous("x" + j, 0, 2);
          Expression move = model.binary("z" + j).times((tenths[1] - tenths[0]) / 10.0);
          Expression place =
              raisedAt == 1 ? move.plus(tenths[0] / 10.0) : move.negate().plus(tenths[1] / 10.0);
          model.add(x.le(place));
          model.add(x.ge(place));
          xs.add(x);
          rebates.add(rebate(x, tenths[1] / 10.0));
        }
        model.add(Expression.sum(xs).le((tenths[0] + 2 * tenths[1] + 0.5) / 10));
        if (rows == 2) {
          model.add(xs.get(0).plus(xs.get(1)).minus(xs.get(2)).le((tenths[1] + 0.5) / 10));
        }
        model.minimize(Expression.sum(rebates));
        Answers.assertMinimum(Route.DEFAULT.solve(model), -2);
      }
    }
  }
}
