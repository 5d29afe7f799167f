package org.scminlp.conformance;

import static org.scminlp.UnivariateTerm.constant;
import static org.scminlp.UnivariateTerm.x;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scminlp.Expression;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;

/** Models whose best point has no feasible or no equally good neighbour. */
class LonePointsTest {
  /** The term is undefined below 0, and at 0 it is 1 / infinity. */
  @EveryRoute
  void anEndThatIsDefinedByWayOfInfinity(Route route) {
    var m = new Witnessed(route);
    Variable x = m.real(-2.8, 7, 0);
    Variable off = m.binary(0);
    m.add(x.le(off.times(7)));
    Expression hill = UnivariateTerm.parse("1 / (1 + (6 / x)^2.5)").at(x);
    m.assertMinimum(hill.times(off.negate().plus(1)).plus(off).plus(1), 1);
  }

  /** In real numbers each condition holds at the upper bound, and there the value is 10. */
  @ParameterizedTest
  @CsvSource({
    "'if(abs(x - 0.8) == 0.2, 10 * x, x)', 1",
    "'if(abs(x - 0.8) >= 0.2, 10 * x, x)', 1",
    "'if(1 - 3 * abs(x - 0.8) <= 0.4, 10 * x, x)', 1",
    "'if(abs(x / 107 - 8) == 4, x / 128.4, x / 2000)', 1284",
    "'if(3 * abs(0.1 * x - 0.3) + 0.6 <= 0.6, 10, x)', 3"
  })
  void aConditionOnADistanceHoldsAtItsEnds(String formula, double top) {
    var m = new Witnessed(Route.DEFAULT);
    m.assertMaximum(UnivariateTerm.parse(formula).at(m.real(0, top, top)), 10);
  }

  @EveryRoute
  void aConditionOnAMultipleInLargeUnits(Route route) {
    var m = new Witnessed(route);
    Variable x = m.real(0, 1.14e7, 1.14e7);
    m.assertMaximum(
        UnivariateTerm.parse("if(3 * x == 3000, x, x / 1000)").at(x.dividedBy(11_400)), 1000);
  }

  /** The table is 0 at 1 and at 70, and negative elsewhere. */
  @EveryRoute
  void aSteepTableThatOnlyTouchesZero(Route route) {
    var m = new Witnessed(route);
    Variable x = m.real(0, 100, 1);
    var weights = List.of(m.real(0, 1, 0), m.real(0, 1, 1), m.real(0, 1, 0), m.real(0, 1, 0));
    m.model.addSos2(weights);
    m.add(
        Expression.sum(weights).eq(1),
        x.eq(weights.get(1).plus(weights.get(2).times(50)).plus(weights.get(3).times(70))),
        weights.get(0).times(-4e5).plus(weights.get(2).times(-7e5)).eq(0));
    m.assertMinimum(x, 1);
  }

  /** The last weight is 0, so x cannot go beyond the middle knot. */
  @EveryRoute
  void aWeightThatARowKeepsAtZero(Route route) {
    var m = new Witnessed(route);
    Variable x = m.real(-2.4, 2.4, -0.7);
    var weights = List.of(m.real(0, 1, 0), m.real(0, 1, 1), m.real(0, 1, 0));
    m.model.addSos2(weights);
    m.add(
        Expression.sum(weights).eq(1),
        weights.get(2).times(6e6).eq(0),
        x.eq(weights.get(1).times(-0.7).plus(weights.get(2).times(-0.8))));
    m.assertMinimum(x, -0.7);
  }

  /** Only n = 6 and x = 0.4 meet the row, and there the second piece holds. */
  @EveryRoute
  void aSumThatARowFixesAtAKnot(Route route) {
    var m = new Witnessed(route);
    Variable n = m.whole(0, 6, 6);
    Variable x = m.real(0, 1, 0.4);
    m.add(n.plus(x).eq(6.4));
    m.assertMinimum(x().from(0.4, constant(0.9)).at(x).plus(x.plus(n).log()), 0.9 + Math.log(6.4));
  }

  /** While the switch is off, its row has no say. */
  @EveryRoute
  void aSwitchedProductMayRest(Route route) {
    var m = new Witnessed(route);
    Variable x = m.real(0, 0.00461, 0.001);
    Variable y = m.real(0, 100, 0);
    Variable on = m.binary(0);
    Expression share = UnivariateTerm.parse("1 - 0.1 / (0.1 + x^0.5)").at(y);
    m.add(
        share.times(x.plus(0.5)).times(1e6).ge(200).onlyIf(on),
        x.dividedBy(0.05).times(9e-5).ge(9.3e-7),
        y.times(0.004).le(2.6e-4));
    m.assertMinimum(on, 0);
  }

  /** The line is 0 at n = 7 alone. */
  @ParameterizedTest
  @ValueSource(strings = {"x * (x / 70 - 0.1)", "(x / 70 - 0.1)^2", "abs(x / 70 - 0.1)"})
  void aWholeRootOfALineInDecimals(String formula) {
    var m = new Witnessed(Route.DEFAULT);
    Variable n = m.whole(1, 70, 7);
    m.add(UnivariateTerm.parse(formula).at(n).eq(0));
    m.assertMinimum(n, 7);
  }

  /** The step is reached at 2400, and no later point makes up for its cost. */
  @EveryRoute
  void aStepInsideAPieceIsReachedInOtherUnits(Route route) {
    var m = new Witnessed(route);
    Variable n = m.whole(0, 3000, 2400);
    UnivariateTerm reward = x().dividedBy(0.4).floor().times(4000).above(0.5, x());
    m.assertMinimum(n.minus(reward.at(n.dividedBy(6000))).plus(1601), 1);
  }
}
