package org.scminlp.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.Status;
import org.scminlp.Variable;
import org.scminlp.scip.ScipSolver;

/** The kernel for a few rows, against brute force and the single tree, with the witness on. */
class FewRowsTest {
  private final ScipSolver solver = Route.DEFAULT.solver();

  private Result solve(RandomBudget budget, RandomBudget.Known witness) {
    return solver.withParameter("scminlp/witness", witness.point()).solve(budget.model);
  }

  private static boolean needsNoLp(Result result) {
    return result.statistics().rounds() == 0;
  }

  @Test
  void noBoundExceedsTheBestWholePoint() {
    int withoutLp = 0;
    for (int seed = 1; seed <= 30; seed++) {
      var budget = new RandomBudget(seed, 7);
      RandomBudget.Known best = budget.bestOnGrid();
      Result result = solve(budget, best);
      assertThat(result.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
      assertThat(result.bound())
          .as("seed %d", seed)
          .isLessThanOrEqualTo(best.cost() + Answers.FEASIBILITY * Answers.size(best.cost()));
      if (budget.discrete) {
        Answers.assertMinimum(result, best.cost());
      }
      withoutLp += needsNoLp(result) ? 1 : 0;
    }
    assertThat(withoutLp).isGreaterThan(22);
  }

  @Test
  void largerModelsHaveTheOptimumOfTheSingleTree() {
    for (int seed = 1; seed <= 4; seed++) {
      var budget = new RandomBudget(seed, 15);
      Result kernel = solve(budget, budget.planted());
      Result tree = solver.withDecomposition(false).solve(budget.model);
      double slack = Answers.SLACK_GAIN * Answers.size(tree.objective());
      assertThat(kernel.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
      assertThat(kernel.bound()).as("seed %d", seed).isLessThanOrEqualTo(tree.objective() + slack);
      assertThat(tree.bound()).as("seed %d", seed).isLessThanOrEqualTo(kernel.objective() + slack);
    }
  }

  /**
   * Each group's three roots add up to 1.5, which is cheapest as 1 and 0.5, where the envelopes say
   * 1.5. The shared row leaves room for that. One tree would need 2 to the 30 nodes.
   */
  @Test
  void theGapsOfNestedRowsAreClosedOneByOne() {
    var model = new Model();
    List<Expression> costs = new ArrayList<>();
    List<Expression> firsts = new ArrayList<>();
    for (int g = 0; g < 30; g++) {
      List<Variable> group = new ArrayList<>();
      for (int k = 0; k < 3; k++) {
        group.add(model.continuous("x" + g + "_" + k, 0, 1));
        costs.add(group.get(k).sqrt());
      }
      model.add(Expression.sum(group).eq(1.5));
      firsts.add(group.get(0).plus(group.get(1).times(0.1)));
    }
    model.add(Expression.sum(firsts).le(10));
    model.minimize(Expression.sum(costs));
    Result result = solver.solve(model);
    Answers.assertMinimum(result, 30 * (1 + Math.sqrt(0.5)));
    assertThat(needsNoLp(result)).isTrue();
    assertThat(result.statistics().nodes()).isLessThan(500);
    assertThat(result.structure().blocks()).isEqualTo(30);
    assertThat(result.structure().linkingRows()).isEqualTo(1);
  }

  @Test
  void manySigmoidsNeedOneDive() {
    var random = new SplittableRandom(1);
    var model = new Model();
    List<Expression> profits = new ArrayList<>();
    for (int j = 0; j < 2000; j++) {
      Expression rise = model.continuous("x" + j, 0, 100).minus(random.nextDouble(20, 70));
      profits.add(rise.times(0.2).logistic().times(random.nextDouble(10, 100)));
    }
    for (int i = 0; i < 4; i++) {
      List<Expression> uses =
          model.variables().stream().map(x -> x.times(random.nextDouble(1, 100))).toList();
      model.add(Expression.sum(uses).le(2000 * 1250));
    }
    model.maximize(Expression.sum(profits));
    Result result = solver.solve(model);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(needsNoLp(result)).isTrue();
    assertThat(result.statistics().nodes()).isLessThan(100);
  }

  /** By symmetry and convexity each x is 2, where ten times x less a tenth of its square is 16. */
  @Test
  void aLossInsideARow() {
    var model = new Model();
    List<Expression> costs = new ArrayList<>();
    List<Expression> delivered = new ArrayList<>();
    for (int j = 0; j < 10; j++) {
      Variable x = model.continuous("x" + j, 0, 4);
      costs.add(x.exp());
      delivered.add(x.minus(x.pow(2).times(0.1)));
    }
    model.add(Expression.sum(delivered).ge(16));
    model.minimize(Expression.sum(costs));
    Result result = solver.solve(model);
    Answers.assertMinimum(result, 10 * Math.exp(2));
    assertThat(needsNoLp(result)).isTrue();
  }

  /** No Lagrangian sees that even weights cannot add up to an odd total, and SCIP does at once. */
  @Test
  void itBacksOffWhereItFindsNoPoint() {
    var model = new Model();
    List<Expression> costs = new ArrayList<>();
    List<Expression> loads = new ArrayList<>();
    for (int j = 0; j < 40; j++) {
      Variable x = model.integer("x" + j, 0, 9);
      costs.add(x.plus(j).sqrt());
      loads.add(x.times(2 + 2 * (j % 7)));
    }
    model.add(Expression.sum(loads).eq(601));
    model.add(Expression.sum(model.variables()).le(150));
    model.minimize(Expression.sum(costs));
    Result result = solver.solve(model);
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.statistics().nodes()).isLessThan(10_000);
  }

  /** The sweep has three chunks of terms, which threads take in any order. */
  @Test
  void theResultIsTheSameOnOneThreadAndOnThree() {
    var random = new SplittableRandom(2);
    var model = new Model();
    List<Expression> profits = new ArrayList<>();
    for (int j = 0; j < 4200; j++) {
      Expression rise = model.continuous("x" + j, 0, 100).minus(random.nextDouble(20, 70));
      Expression share = j % 3 == 0 ? rise.times(0.1).tanh() : rise.times(0.2).logistic();
      profits.add(share.times(random.nextDouble(10, 100)));
    }
    for (int i = 0; i < 2; i++) {
      List<Expression> uses =
          model.variables().stream().map(x -> x.times(random.nextDouble(1, 100))).toList();
      model.add(Expression.sum(uses).le(4200 * 1250));
    }
    model.maximize(Expression.sum(profits));
    Result one = solver.withThreads(1).solve(model);
    Result three = solver.withThreads(3).solve(model);
    assertThat(one.status()).isEqualTo(Status.OPTIMAL);
    assertThat(needsNoLp(one)).isTrue();
    assertThat(three.status()).isEqualTo(Status.OPTIMAL);
    assertThat(three.bound()).isEqualTo(one.bound());
    assertThat(three.values()).isEqualTo(one.values());
    assertThat(three.statistics().nodes()).isEqualTo(one.statistics().nodes());
  }
}
