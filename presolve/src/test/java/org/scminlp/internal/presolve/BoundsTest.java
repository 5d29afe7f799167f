package org.scminlp.internal.presolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.scminlp.Expression;
import org.scminlp.ModelException;
import org.scminlp.Structure;
import org.scminlp.Variable;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Term;

class BoundsTest extends ModelFixture {
  @Test
  void boundsPassThroughRowsAndTermsBothWays() {
    Variable x = free("x");
    Variable y = model.continuous("y", 0, INF);
    model.add(x.pow(2).le(9));
    model.add(y.le(x.exp()));
    model.minimize(x.sin().plus(y.sqrt()));
    List<Structure.InferredBounds> bounds = analyse().inferredBounds();
    assertThat(bounds.get(0).lower()).isBetween(-3.0001, -3.0);
    assertThat(bounds.get(0).upper()).isBetween(3.0, 3.0001);
    assertThat(bounds.get(1).upper()).isBetween(Math.exp(3), Math.exp(3.0001));
  }

  @Test
  void anLpFindsWhatPropagationCannot() {
    Variable x = free("x");
    Variable y = free("y");
    model.add(x.plus(y).between(-1, 3));
    model.add(x.minus(y).between(-1, 1));
    model.maximize(x.pow(2));
    Problem.Column found = column(problemKeeping(2, 1), x);
    assertThat(found.lower()).isBetween(-1.0001, -1.0);
    assertThat(found.upper()).isBetween(2.0, 2.0001);
    assertThat(services.searched).isEmpty();
  }

  @Test
  void anIncumbentBoundsACoerciveObjective() {
    Variable x = free("x");
    model.minimize(x.pow(4).minus(x.pow(2).times(2)).plus(x));
    services.knownPoint = new double[] {0};
    Problem problem = problemKeeping(-1.107);
    assertThat(column(problem, x).lower()).isGreaterThan(-10);
    assertThat(column(problem, x).upper()).isLessThan(10);
    assertThat(problem.rows()).isEmpty();
    assertThat(services.searched).hasSize(1);
  }

  @Test
  void noBoundIsInvented() {
    Variable flow = model.continuous("flow", 0, INF);
    Variable power = model.continuous("power", 0, INF);
    model.add("cooling", flow.sqrt().le(power));
    model.minimize(power.minus(flow.times(1e-3)));
    services.knownPoint = new double[] {0, 0};
    model.add(power.le(flow.plus(1)));
    assertThatThrownBy(this::analyse)
        .isInstanceOf(ModelException.class)
        .hasMessage(
            "Constraint \"cooling\": sqrt(flow) is concave, so \"flow\" needs a finite upper bound,"
                + " and none follows from the constraints. Give it one.");
  }

  @Test
  void aRefusalNamesTheRowThatWasSubstituted() {
    Variable x = free("x");
    Variable s = free("s");
    model.add("cost", s.eq(x.sin()));
    model.minimize(s);
    assertThatThrownBy(this::analyse)
        .hasMessageStartingWith(
            "Constraint \"cost\": sin(x) is not known to be convex, so \"x\" needs");
  }

  @Test
  void aConvexTermNeedsNoBounds() {
    Variable x = free("x");
    model.minimize(x.minus(1).abs().plus(x.exp()));
    assertAllConvex(problemKeeping(-50));
    assertThat(analyse().unboundedArgumentMessage()).contains("\"x\" needs a finite range");
  }

  @Test
  void anUnboundedColumnOfOursGoesToScip() {
    model.minimize(free("x").plus(free("y")).tanh());
    Problem problem = problemKeeping(1, -3);
    assertThat(problem.terms()).isEmpty();
    assertThat(problem.generalRows()).hasSize(1);
  }

  @Test
  void aDomainTooWideToPartitionIsNarrowedFirst() {
    Variable x = model.continuous("x", -1e12, 1e12);
    model.add(x.pow(2).le(100));
    model.minimize(x.sin());
    assertThat(problemKeeping(10).terms().get(0).curve().size()).isEqualTo(8);
  }

  @Test
  void aTermCanProveInfeasibility() {
    Variable x = model.continuous("x", 0, 10);
    model.add(x.sin().plus(x.cos()).ge(1.5));
    assertThat(analyse().isInfeasible()).isTrue();
  }

  @Test
  void roundingIsNoInfeasibility() {
    Variable x = model.continuous("x", 0, 10);
    Variable y = model.continuous("y", 0.1, 0.1);
    model.add(x.sin().plus(x.cos()).ge(Math.sqrt(2)));
    model.add(y.times(3).le(0.3));
    problemKeeping(Math.PI / 4, 0.1);
  }

  @Test
  void squaresThatCancelLeaveALineWithoutAFloor() {
    Variable x = free("x");
    model.minimize(x.minus(2).pow(2).minus(x.minus(2).times(x.plus(2))));
    problemKeeping(1e3);
  }

  @Test
  void anArgumentShrinksToItsDomain() {
    Variable x = model.continuous("x", -5, 5);
    model.minimize(x.minus(x.minus(1).sqrt()));
    assertThat(column(problemKeeping(1), x).lower()).isEqualTo(1);
  }

  @Test
  void aHarmfulPoleIsRefused() {
    Variable x = model.continuous("x", 0, 5);
    model.minimize(x.minus(1).log());
    services.knownPoint = new double[] {1 + 1e-9};
    assertThatThrownBy(this::analyse)
        .isInstanceOf(ModelException.class)
        .hasMessageStartingWith("Objective: log(x - 1) falls to minus infinity");
  }

  @Test
  void aPoleIsCutOffWhereItNoLongerMatters() {
    Variable x = model.continuous("x", 0, 1);
    Variable s = model.continuous("s", -5, INF);
    model.add(s.ge(x.log()));
    model.minimize(s);
    Problem problem = problemKeeping(1e-4, -5);
    assertThat(column(problem, x).lower()).isPositive();
    assertThat(value(problem.terms().get(0), 1e-4)).isCloseTo(-5, within(1e-9));
  }

  @Test
  void pointsVeryNearAPoleAreKeptWhereTheyMatter() {
    Variable x = model.continuous("x", 0, 1);
    Variable s = model.continuous("s", -30, INF);
    model.add(s.eq(x.log()));
    model.minimize(s);
    assertThat(column(problemKeeping(Math.exp(-30), -30), x).lower()).isBetween(9e-14, 9.4e-14);
  }

  @Test
  void aPoleInAProductIsRefusedOnItsHarmfulSide() {
    Expression ratio = model.continuous("x", 1, 2).dividedBy(model.continuous("y", 0, 1));
    model.minimize(ratio);
    problemKeeping(1, 1);
    model.maximize(ratio);
    assertThatThrownBy(this::analyse)
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("has a pole within the bounds of \"y\"");
  }

  @Test
  void aTailThatOscillatesIsCutOffByIntervalArithmetic() {
    Variable x = free("x");
    model.add(x.pow(2).plus(x.sin().times(10)).le(6));
    assertThat(column(problemKeeping(-2.5), x).lower()).isBetween(-8.0, -3.0);
  }

  @Test
  void theBoundsOfAnEqualityCutOffAnInnerPole() {
    Variable x = model.continuous("x", -1, 1);
    Variable y = model.continuous("y", -10, 10);
    model.add(y.eq(x.pow(-1)));
    model.minimize(y.pow(2));
    problemKeeping(-0.1, -10);
    assertThat(Checks.admits(analyse(), 0.01, 10)).isFalse();
  }

  @Test
  void anIntegerAtWhichATermIsUndefinedIsInfeasible() {
    Variable n = model.integer("n", 0, 3);
    Variable m = model.integer("m", -3, 3);
    Variable b = model.binary("b");
    model.maximize(n.pow(-1).plus(m.pow(-1)).minus(b.log()));
    Problem problem = problemKeeping(1, -1, 1);
    problemKeeping(3, 1, 1);
    assertThat(column(problem, n).lower()).isEqualTo(1);
    assertThat(column(problem, b).lower()).isEqualTo(1);
    double[] atZero = analyse().postsolve().toColumns(new double[] {1, 0, 1});
    assertThat(Checks.violations(problem, atZero)).anyMatch(v -> v.toString().startsWith("row"));
  }

  @Test
  void asWrittenKeepsGivenBoundsAndRows() {
    Variable x = model.continuous("x", 0, 100);
    Variable y = model.binary("y");
    model.add(x.le(7));
    model.add(x.le(y.times(1e4)));
    model.minimize(x.sin());
    Problem problem = analyse(true).problem();
    assertThat(column(problem, x).upper()).isEqualTo(100);
    assertThat(row(problem, 1).coefficients()).containsExactly(1, -1e4);
    Term term = problem.terms().get(0);
    assertThat(term.onOff()).isNull();
    assertThat(problem.columns().get(term.value()).lower()).isEqualTo(-INF);
  }
}
