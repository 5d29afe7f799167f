package org.scminlp.internal.presolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.scminlp.Variable;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Term;

class DefinitionsTest extends ModelFixture {
  private final Variable x = model.continuous("x", 0, 3);

  @Test
  void aChainOfDefinitionsEndsUpInTheCosts() {
    Variable cost = free("cost");
    Variable total = free("total");
    model.add(total.eq(cost.times(2).plus(5)));
    model.add(cost.eq(x.sin()));
    model.minimize(total);
    Problem problem = problemKeeping(1, Math.sin(1), 2 * Math.sin(1) + 5);
    assertThat(problem.rows()).isEmpty();
    assertThat(offset(problem)).isEqualTo(5);
    assertThat(problem.terms())
        .singleElement()
        .extracting(term -> weight(problem, term))
        .isEqualTo(2.0);
  }

  @Test
  void anEpigraphWhoseBoundIsImpliedIsSubstituted() {
    Variable s = model.continuous("s", 0, INF);
    model.add(s.ge(x.minus(x.sin())));
    model.minimize(s.times(4));
    assertThat(problemKeeping(2, 2 - Math.sin(2)).rows()).isEmpty();
  }

  @Test
  void anEpigraphWhoseBoundBindsStays() {
    Variable s = model.continuous("s", 0, INF);
    model.add(s.ge(x.minus(1).pow(3)));
    model.minimize(s);
    assertThat(column(problemKeeping(0, 0), s).cost()).isEqualTo(1);
  }

  @Test
  void theBoundOfASubstitutedVariableBecomesARow() {
    Variable s = model.continuous("s", -INF, 4);
    model.add(s.eq(x.pow(2)));
    model.minimize(s.minus(x.times(9)));
    assertAllConvex(problemKeeping(2, 4));
    assertThat(Checks.admits(analyse(), 2.01, 4)).isFalse();
  }

  @Test
  void aDefinedVariableThatIsPushedOneWayNeedsOneSide() {
    Variable s = free("s");
    Variable t = free("t");
    model.add(s.eq(x.exp()));
    model.add(s.plus(x).le(20));
    model.add(t.ge(s.times(2)));
    model.minimize(t.minus(x.times(9)));
    Presolved analysis = analyse();
    assertAllConvex(analysis.problem());
    double[] slack = analysis.postsolve().toColumns(new double[] {1, 15, 30});
    assertThat(analysis.postsolve().toUser(slack))
        .containsExactly(new double[] {1, Math.E, 2 * Math.E}, within(1e-12));
  }

  @Test
  void anEqualityStaysIfABoundOrARowPushesTheOtherWay() {
    Variable s = model.continuous("s", 1, INF);
    model.add(s.eq(x.minus(1.5).pow(2)));
    model.minimize(s);
    assertThat(problemKeeping(0.5, 1).terms()).extracting(Term::sign).containsExactly(1, -1);
  }

  @Test
  void aVariableThatOnlyReportsCostsNothing() {
    Variable y = free("y");
    Variable s = free("s");
    Variable t = free("t");
    model.add(s.eq(y.pow(3)));
    model.add(t.eq(s.plus(x)));
    model.minimize(y.pow(2));
    assertAllConvex(problemKeeping(1, 2, 8, 9));
  }

  @Test
  void aVariableThatOnlyReportsStillNeedsItsFormulaDefined() {
    Variable s = free("s");
    model.add(s.eq(x.minus(1).log()));
    model.minimize(x);
    assertThat(column(analyse().problem(), x).lower()).isBetween(1.0, 1 + 1e-6);
  }
}
