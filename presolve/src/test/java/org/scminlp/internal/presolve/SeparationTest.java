package org.scminlp.internal.presolve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Structure;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Term;

class SeparationTest extends ModelFixture {
  private final Variable x = model.continuous("x", 1, 4);
  private final Variable y = model.continuous("y", 1, 4);

  @Test
  void thePartsOfOneVariableBecomeOneTermAndTheLinearOnesStayOut() {
    model.minimize(x.sin().plus(x.pow(2)).plus(x.times(7)).plus(y).times(3));
    Problem problem = problemKeeping(2, 3);
    assertThat(problem.terms()).hasSize(1);
    assertThat(column(problem, x).cost()).isEqualTo(21);
    assertThat(weight(problem, problem.terms().get(0))).isEqualTo(3);
  }

  @Test
  void multiplesShareOneCurve() {
    var first = UnivariateTerm.parse("80 / (1 + 50 * exp(-x))");
    var second = UnivariateTerm.parse("3 / (1 + 50 * exp(-x))");
    model.minimize(first.at(x).plus(second.at(y)));
    Problem problem = problemKeeping(2, 3);
    List<Term> terms = problem.terms();
    assertThat(terms).extracting(term -> weight(problem, term)).containsExactly(80.0, 3.0);
    assertThat(terms.get(1).curve()).isSameAs(terms.get(0).curve());
  }

  @Test
  void rowsShareAValueColumn() {
    model.add(x.times(5).times(x).plus(y).le(100));
    model.add(x.pow(2).times(2).minus(y).le(100));
    Problem problem = problemKeeping(2, 3);
    assertThat(problem.terms()).hasSize(1);
    assertThat(row(problem, 0).coefficients()).containsExactly(1, 5);
    assertThat(row(problem, 1).coefficients()).containsExactly(-1, 2);
  }

  @Test
  void aTermThatIsPushedUpIsNegatedAndOnlyBothWaysHasATwin() {
    model.maximize(x.log());
    model.add(y.pow(2).between(2, 9));
    List<Term> terms = problemKeeping(2, 2).terms();
    assertThat(terms).extracting(Term::sign).containsExactly(1, 1, -1);
    assertThat(terms).extracting(t -> t.curve().isConvex()).containsExactly(true, true, false);
    assertThat(terms.get(2).value()).isEqualTo(terms.get(1).value());
  }

  @Test
  void aTermOfABinaryOrAFixedVariableIsLinear() {
    Variable b = model.binary("b");
    Variable fixed = model.continuous("fixed", 2, 2);
    model.minimize(b.plus(1).pow(3).plus(fixed.exp()).plus(fixed.times(x)));
    Problem problem = problemKeeping(1, 1, 1, 2);
    assertThat(problem.terms()).isEmpty();
    assertThat(problem.generalRows()).isEmpty();
    assertThat(column(problem, b).cost()).isEqualTo(7);
  }

  @Test
  void multiplesOfALinearFormShareAnAuxiliaryColumn() {
    model.minimize(UnivariateTerm.parse("sin(x + cos(x))").at(x.plus(y.times(0.3))));
    model.add(x.times(-7).minus(y.times(2.1)).plus(9).exp().le(1));
    Presolved analysis = analyse();
    Checks.assertLifts(model, analysis, 2, 3);
    assertThat(analysis.terms()).extracting(Structure.Term::argument).containsOnly("x + 0.3 * y");
    assertThat(analysis.problem().terms()).extracting(Term::argument).containsExactly(2, 2);
  }

  @Test
  void aFormOfIntegersIsAnInteger() {
    Variable m = model.integer("m", 0, 5);
    Variable n = model.integer("n", 0, 5);
    model.minimize(m.times(0.5).plus(n.times(1.5)).sin());
    Problem problem = problemKeeping(1, 1, 3, 4);
    assertThat(problem.columns().get(problem.terms().get(0).argument()))
        .isEqualTo(new Problem.Column(0, 20, true, 0));
  }

  @Test
  void crossTermsThatCancelSeparate() {
    model.minimize(x.plus(y).times(x.minus(y)));
    Problem problem = problemKeeping(2, 3);
    assertThat(problem.terms()).extracting(Term::argument).containsExactly(0, 1);
    assertThat(problem.generalRows()).isEmpty();
  }

  @Test
  void theLogarithmOfPositiveFactorsSeparates() {
    model.maximize(x.times(y).times(3).log());
    Problem problem = problemKeeping(2, 3);
    assertThat(problem.terms()).hasSize(2);
    assertAllConvex(problem);
  }

  @Test
  void anIndefiniteComponentGoesToScipWithItsSquaresAndNothingElse() {
    Variable z = model.continuous("z", 1, 4);
    model.minimize(x.times(y.times(3).plus(x)).plus(z.pow(2)));
    Presolved analysis = analyse();
    Checks.assertLifts(model, analysis, 2, 3, 4);
    assertThat(analysis.nonSeparableParts()).containsExactly("x^2 + 3 * x * y");
    assertThat(analysis.terms()).extracting(Structure.Term::formula).containsExactly("z^2");
  }

  @Test
  void whatScipLacksIsLiftedOutOfAProduct() {
    model.minimize(UnivariateTerm.numeric(Math::atan).at(x).dividedBy(y));
    Presolved analysis = analyse();
    Checks.assertLifts(model, analysis, 2, 3);
    // The divisor is positive, so the numerator is only pushed down.
    assertThat(analysis.problem().terms()).extracting(Term::sign).containsExactly(1);
    assertThat(analysis.problem().generalRows()).hasSize(1);
    assertThat(analysis.isProven()).isFalse();
  }

  @Test
  void sharedNodesAreVisitedOnce() {
    Expression deep = x.times(y);
    for (int level = 0; level < 60; level++) {
      deep = level % 2 == 0 ? deep.sin().times(deep.cos()) : deep.max(deep.times(-0.5).plus(y));
    }
    model.minimize(deep);
    var counter = new WithoutLinearPrograms();
    Checks.assertLifts(model, counter.of(model, false), 2, 3);
    assertThat(counter.checkpoints).isLessThan(100_000);
  }

  @Test
  void theWorkGrowsLinearly() {
    assertThat(knapsackCheckpoints(4000)).isBetween(4000, 11 * knapsackCheckpoints(400));
  }

  private static int knapsackCheckpoints(int items) {
    var knapsack = new Model();
    Expression profit = Expression.constant(0);
    Expression weight = Expression.constant(0);
    for (int j = 0; j < items; j++) {
      Variable x = knapsack.continuous("x" + j, 0, 10);
      Variable s = knapsack.continuous("s" + j, -INF, INF);
      knapsack.add(s.eq(x.minus(1 + j / (double) items).logistic()));
      profit = profit.plus(s);
      weight = weight.plus(x);
    }
    knapsack.add(weight.le(items));
    knapsack.maximize(profit);
    var services = new TestServices();
    assertThat(services.of(knapsack, false).problem().rows()).hasSize(1);
    return services.checkpoints;
  }
}
