package org.scminlp.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.scminlp.UnivariateTerm.constant;
import static org.scminlp.UnivariateTerm.x;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.Variable;
import org.scminlp.scip.ScipSolver;

/** Models in which the last digit of a breakpoint, or of a row beside it, is worth a whole jump. */
class BreakpointsInDecimalsTest {
  /** Off, the value is 0. On, the row keeps the order on the piece that is worth 0.07. */
  @ParameterizedTest
  @EnumSource
  void aSwitchedRowKeepsAPointOffTheOpenSideOfAJump(Route route) {
    for (double[] row : new double[][] {{0.7, 2.1, 3}, {0.7, 0.21, 0.3}, {3, 3.3, 1.1}}) {
      var m = new Witnessed(route);
      Variable order = m.real(0, 10, 5);
      Variable on = m.binary(1);
      m.add(order.le(0).unless(on), order.times(row[0]).ge(row[1]).onlyIf(on));
      m.assertMaximum(x().from(row[2], constant(0.07)).at(order), 0.07);
    }
  }

  /** The first row keeps the rest below 900, so 7,501 lots fall short by less than a tolerance. */
  @ParameterizedTest
  @EnumSource
  void aRowsToleranceDoesNotBridgeAnOpenEnd(Route route) {
    var m = new Witnessed(route);
    Variable lots = m.whole(0, 9000, 7502);
    Variable rest = m.real(0, 1000, 899.5);
    m.add(constant(0).from(900, constant(1)).at(rest).le(0.5), lots.plus(rest).ge(8401));
    m.assertMinimum(lots.minus(7500), 2);
  }

  /**
   * The order's best is not attained, and not even approached just above 0, which stalls the first
   * attempt. The next must keep the other floor's argument, which is one millionth below 1.
   */
  @Test
  void aStallAtOneStepLeavesAnotherItsLastMillionth() {
    var m = new Witnessed(Route.DEFAULT);
    Variable order = m.real(0, 70, 7.00001);
    Variable on = m.binary(1);
    Variable a = m.real(0, 3e6, 999_999);
    Variable b = m.real(0, 3e6, 999_999);
    m.add(order.le(on.times(70)), order.ge(on.times(7)), a.plus(b).eq(1_999_998), a.eq(b));
    Expression gain = order.dividedBy(7).ceil().times(8).minus(order.times(1.46));
    m.assertMaximum(gain.minus(a.dividedBy(1e6).floor()), 16 - 7 * 1.46);
  }

  /** Below 7 the cost is 4 + 200 sqrt(7 - x), and no step before it comes near 4. */
  @Test
  void theBoundAllowsForASteepCostInTheMarginOfAStep() {
    var model = new Model();
    Variable order = model.continuous("order", 0, 7000);
    model.minimize(order.dividedBy(1.4).floor().plus(order.negate().plus(7).sqrt().times(200)));
    Result result = new ScipSolver().solve(model);
    assertThat(result.bound()).isLessThan(4 + 4e-4);
    assertThat(result.objective()).isBetween(4.0, 4.1);
  }

  @Test
  void aSwitchedStepRestsWhereARowInDecimalsFixesItsArgument() {
    var m = new Witnessed(Route.DEFAULT);
    Variable order = m.real(0, 7000, 2100);
    Variable on = m.binary(0);
    m.add(order.times(0.1).eq(210));
    m.assertMinimum(order.floor().when(on).plus(10), 10);
  }

  /** The least of u - 0.8 sqrt(u) is -0.16, at u = 0.16. */
  @ParameterizedTest
  @EnumSource
  void aPieceMayStartAtZeroOfAnArgumentThatUnderflows(Route route) {
    var m = new Witnessed(route);
    Expression u = m.real(0, 7.43e11, 0.16 * 7e6).dividedBy(7e6);
    m.assertMinimum(u.minus(x().above(0, x().sqrt()).at(u).times(0.8)), -0.16);
  }

  @ParameterizedTest
  @EnumSource
  void aSetThatSpellsATableReachesItsLastPoint(Route route) {
    var m = new Witnessed(route);
    Variable n = m.whole(0, 10, 3);
    List<Variable> w = List.of(m.real(0, 1, 0), m.real(0, 1, 0), m.real(0, 1, 1));
    m.model.addSos2(w);
    Expression place = w.get(0).times(0.1).plus(w.get(1).times(0.2)).plus(w.get(2).times(0.3));
    m.add(Expression.sum(w).eq(1), place.eq(n.times(0.1)));
    m.assertMaximum(w.get(2), 1);
  }

  @Test
  void aSideKeepsTheLastDigitThatAWholeConstantLeavesIt() {
    var m = new Witnessed(Route.DEFAULT);
    Variable slack = m.real(0, 10, 0x1p-10);
    m.add(slack.plus(0x1p42).le(0x1p42 + 0x1p-10));
    m.assertMaximum(slack, 0x1p-10);
  }
}
