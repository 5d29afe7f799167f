package org.scminlp.internal.presolve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.scminlp.Variable;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.OnOff;
import org.scminlp.internal.problem.Problem.Row;

class SwitchesTest extends ModelFixture {
  private final Variable y = model.binary("y");

  private OnOff onOff(double... point) {
    return onOff(problemKeeping(point).terms().get(0));
  }

  @Test
  void bothSidesOfAVariableBoundCountAtAnyScale() {
    Variable x = model.continuous("x", -10, 10);
    model.add(y.times(4).minus(x.times(0.5)).ge(0));
    model.add(x.times(3).ge(y.times(-6)));
    model.minimize(x.sin());
    assertThat(onOff(0, 0)).isEqualTo(new OnOff(0, 0, -2, 8));
  }

  @Test
  void theNearestBinaryOfAChainIsNamed() {
    Variable z = model.binary("z");
    Variable x = model.continuous("x", 0, 1);
    model.add(x.le(y));
    model.add(x.le(z));
    model.add(z.le(y));
    model.minimize(x.sqrt());
    assertThat(onOff(1, 0, 0).column()).isEqualTo(index(z));
  }

  @Test
  void anAggregatedRowSwitchesEachOfItsColumns() {
    Variable a = model.continuous("a", 0, 5);
    Variable b = model.continuous("b", 0, 5);
    model.add(a.plus(b).le(y.times(7)));
    model.minimize(a.sqrt().plus(b.sqrt()));
    assertThat(problemKeeping(1, 5, 2).terms())
        .extracting(term -> onOff(term))
        .containsExactly(new OnOff(0, 0, 0, 5), new OnOff(0, 0, 0, 5));
  }

  @Test
  void aColumnThatCanBeNegativeKeepsTheOthersOn() {
    Variable a = model.continuous("a", 0, 5);
    model.add(a.plus(model.continuous("b", -1, 5)).le(y.times(7)));
    model.minimize(a.sqrt());
    assertThat(onOff(0, 1, -1)).isNull();
  }

  @Test
  void aSumOfSwitchedColumnsIsSwitchedByTheirCommonBinary() {
    Variable a = model.binary("a");
    Variable b = model.binary("b");
    Variable w = free("w");
    model.add(a.le(y));
    model.add(b.le(y));
    model.add(w.eq(a.times(3).plus(b.times(4)).plus(1)));
    model.minimize(w.sqrt());
    assertThat(onOff(1, 0, 1, 5)).isEqualTo(new OnOff(0, 1, 1, 8));
  }

  @Test
  void aBigMShrinksToTheBound() {
    Variable x = model.continuous("x", 0, 100);
    model.add(x.le(y.times(1e10)));
    model.add(x.plus(y.times(1e10)).le(1e10 + 5));
    Problem problem = problemKeeping(1, 5);
    List<Row> rows = List.of(row(problem, 0), row(problem, 1));
    assertThat(rows.get(0).coefficients()).containsExactly(1, -100);
    assertThat(rows.get(1).coefficients()).containsExactly(1, 95);
    assertThat(rows.get(1).upper()).isEqualTo(100);
  }

  @Test
  void aRoundedSideDoesNotForbidABinary() {
    model.add(y.times(0.2).le(1.2 - 1));
    problemKeeping(1);
  }

  @Test
  void semiContinuousRangesMayBeNegativeOrUnbounded() {
    model.semiContinuous("a", 2, 5);
    model.semiContinuous("b", -INF, -3);
    Presolved analysis = analyse();
    for (double x = -40; x <= 40; x += 0.25) {
      assertThat(Checks.admits(analysis, 0, x, 0)).isEqualTo(x == 0 || (x >= 2 && x <= 5));
      assertThat(Checks.admits(analysis, 0, 0, x)).isEqualTo(x == 0 || x <= -3);
    }
    double[] near = analysis.postsolve().toColumns(new double[] {0.9999999, 1e-7, -2.9999999});
    assertThat(analysis.postsolve().toUser(near)).containsExactly(1, 0, -3);
  }

  @Test
  void aHugeSemiContinuousRangeGetsNoBigM() {
    model.semiContinuous("a", 2, 1e12);
    Problem problem = problemKeeping(0, 1e12);
    assertThat(List.of(row(problem, 0), row(problem, 1)))
        .extracting(row -> row.coefficients()[1])
        .containsExactly(-2.0, -4.0);
  }

  @Test
  void aSemiContinuousArgumentIsSwitchedUnlessItsTermIsUndefinedAtZero() {
    Variable a = model.semiContinuous("a", 2, 5);
    Variable b = model.semiContinuous("b", 2, 5);
    model.minimize(a.sqrt().plus(b.log()));
    Problem problem = problemKeeping(0, 0, 2);
    assertThat(onOff(problem.terms().get(0))).isEqualTo(new OnOff(3, 0, 2, 5));
    assertThat(column(problem, b).lower()).isEqualTo(2);
  }
}
