package org.scminlp.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.Status;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;

/** Blocks with jumps, gaps, steep costs, inexact quotients and switches that reach across them. */
class RoughBlocksTest {
  private static final int SEEDS = 60;

  private final Model model = new Model();

  @Test
  void noBoundExceedsTheBestWholePoint() {
    int decomposed = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      var blocks = new RoughBlocks(seed);
      double best = blocks.bestOnGrid();
      Result result = Route.DEFAULT.solve(blocks.model);
      assertThat(result.bound())
          .as("seed %d", seed)
          .isLessThanOrEqualTo(best + Answers.FEASIBILITY * Answers.size(best));
      assertThat(result.status()).as("seed %d", seed).isIn(Status.OPTIMAL, Status.INFEASIBLE);
      decomposed += result.statistics().blockSolves() > 0 ? 1 : 0;
    }
    assertThat(decomposed).isGreaterThan(SEEDS / 2);
  }

  /** Two blocks that cost 2 each, whose first amounts need a site that costs 9. */
  private Expression twoBlocks() {
    Variable site = model.binary("site");
    Expression cost = site.times(9);
    for (int t = 1; t <= 2; t++) {
      Variable a = model.continuous("a" + t, 0, 4);
      Variable b = model.continuous("b" + t, 0, 4);
      model.add(a.le(site.times(4)));
      model.add(a.plus(b).ge(4));
      cost = cost.plus(a.sqrt()).plus(b.sqrt());
    }
    return cost;
  }

  @Test
  void aSwitchWhoseRowLinksTheBlocks() {
    Expression blocks = twoBlocks();
    Variable z = model.binary("z");
    Variable w = model.continuous("w", 0, 4);
    model.add(w.plus(model.variable("a1")).le(z.times(8)));
    model.minimize(blocks.plus(z).plus(w.pow(2)).minus(w.times(4)));
    Answers.assertMinimum(Route.DEFAULT.solve(model), 4 + 1 - 4);
  }

  @Test
  void aTermOutsideTheBlocksWithItsSwitchInsideOne() {
    Expression blocks = twoBlocks();
    Variable z = model.binary("z");
    Variable w = model.continuous("w", 0, 4);
    model.add(model.variable("b1").le(z.times(4)));
    model.add(w.le(model.variable("b1")));
    model.minimize(blocks.plus(z).plus(UnivariateTerm.parse("2*sqrt(x) + x^2 - 5*x").at(w)));
    // The term is least at w = 2.15966, where 1 / sqrt(w) + 2 w = 5.
    Answers.assertMinimum(Route.DEFAULT.solve(model), 1.8049876);
  }

  @Test
  void branchingWhereATermIsUndefined() {
    Variable x = model.continuous("x", 0, 10);
    Variable y = model.continuous("y", 0, 10);
    model.add(x.plus(y).eq(10));
    UnivariateTerm holed = UnivariateTerm.parse("sqrt((x-1)*(x-8.5)*(10-x)) - 0.01*x^2");
    model.minimize(holed.at(x).plus(y.minus(1.2).pow(2)));
    Answers.assertMinimum(Route.DEFAULT.solve(model), -0.01 * 8.5 * 8.5 + 0.3 * 0.3);
  }

  @Test
  void steepCosts() {
    List<Expression> costs = new ArrayList<>();
    Variable y0 = model.binary("y0");
    Variable y1 = model.binary("y1");
    Variable y2 = model.binary("y2");
    costs.add(y0.times(1.84).plus(y1.times(4.85)).plus(y2.times(1.9)));
    Variable a = steep("a", 0, 2, 0.79, 2.02, costs);
    Variable b = steep("b", 2, 4, 0, 2.9, costs);
    Variable c = steep("c", 0, 1, -0.77, -2.49, costs);
    Variable d = steep("d", 0, 4, 0, 1.4, costs);
    Variable p = steep("p", 0, 6, 0.02, 1.4, costs);
    Variable q = steep("q", 0, 2, 0.74, 2.65, costs);
    Variable r = steep("r", 0, 4, 0, 1.78, costs);
    Stream.of(
            a.le(y0.times(2)),
            b.plus(y1.times(2)).ge(4),
            c.le(y2),
            a.plus(b).plus(c).plus(d).eq(6),
            p.le(y0.times(6)),
            q.le(y1.times(2)),
            r.plus(y2.times(4)).ge(4),
            p.plus(q.times(2)).minus(r).eq(3))
        .forEach(model::add);
    model.minimize(Expression.sum(costs));
    // With y1 and y2 open: 6.75 for those, -0.77 at c = 1, 1.11 at q = 1.5, and b + d = 5.
    double rest = 2 * Math.sqrt(2.9 * 1.4) * Math.exp(-8);
    Answers.assertMinimum(Route.DEFAULT.solve(model), 6.75 - 0.77 + 1.11 + rest);
  }

  private Variable steep(
      String name,
      double lower,
      double upper,
      double slope,
      double factor,
      List<Expression> costs) {
    Variable x = model.continuous(name, lower, upper);
    costs.add(x.times(slope).plus(x.times(8).minus(28).exp().times(factor)));
    return x;
  }

  @Test
  void fixedChargesAsSteps() {
    UnivariateTerm step = UnivariateTerm.numeric(t -> t <= 0 ? 0 : 1).withBreakpoints(0);
    List<Expression> amounts = new ArrayList<>();
    List<Expression> costs = new ArrayList<>();
    for (int[] plant : new int[][] {{8, 7}, {4, 4}, {6, 4}, {9, 11}}) {
      Variable x = model.continuous("x" + amounts.size(), 0, plant[0]);
      amounts.add(x);
      costs.add(step.at(x).times(plant[1]));
    }
    model.add(Expression.sum(amounts).ge(7));
    model.minimize(Expression.sum(costs));
    Answers.assertMinimum(Route.DEFAULT.solve(model), 7);
  }

  @EveryRoute
  void aQuotientJustOverAWholeNumber(Route route) {
    Variable x = model.integer("x", 0, 20);
    Variable y = model.continuous("y", 0, 20);
    Variable z = model.binary("z");
    model.add(x.le(z.times(20)));
    model.add(x.times(0.3).ge(z.times(2.1)));
    model.add(x.plus(y).eq(7));
    model.minimize(x.sqrt().plus(z).plus(y.sqrt().times(10)));
    Answers.assertMinimum(route.solve(model), Math.sqrt(7) + 1);
  }

  @EveryRoute
  void aQuotientJustUnderAWholeNumber(Route route) {
    Variable x = model.integer("x", 0, 10);
    Variable y = model.continuous("y", 0, 10);
    Variable z = model.binary("z");
    model.add(x.times(0.1).le(z.times(0.3)));
    model.add(x.plus(y).ge(3));
    model.minimize(x.sqrt().plus(z).plus(y.sqrt().times(10)));
    Answers.assertMinimum(route.solve(model), Math.sqrt(3) + 1);
  }
}
