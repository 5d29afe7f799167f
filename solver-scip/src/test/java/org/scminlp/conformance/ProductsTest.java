package org.scminlp.conformance;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.scminlp.UnivariateTerm.parse;

import org.junit.jupiter.api.Test;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;

/** Products and quotients of several variables, whose factors need columns and bounds. */
class ProductsTest {
  /** It stocks what it sells, at the monopolist's price for a constant elasticity. */
  @EveryRoute
  void aPoleThatAMinimumCaps(Route route) {
    double price = 50 * 2.154 / 1.154;
    double sold = 3_777_178 * Math.pow(price, -2.154);
    var m = new Witnessed(route);
    Variable p = m.real(0, 1000, price);
    Variable q = m.real(0, 1000, sold);
    Expression demand = p.pow(-2.154).times(3_777_178);
    m.assertMaximum(p.times(demand.min(q)).minus(q.times(50)), (price - 50) * sold);
  }

  @EveryRoute
  void aBinaryTimesAHillCurve(Route route) {
    var m = new Witnessed(route);
    Variable x = m.real(5e6, 1e7, 1e7);
    Variable y = m.binary(1);
    m.assertMaximum(y.times(parse("x^3/(1e18 + x^3)").at(x)).minus(y.times(0.1)), 1 / 1.001 - 0.1);
  }

  /** The optimum is from a brute force. */
  @EveryRoute
  void aBinaryTimesASteeperHillCurve(Route route) {
    var m = new Witnessed(route);
    Variable x = m.real(0, 9e6, 6e6);
    Variable on = m.binary(1);
    m.add(x.le(on.times(9e6)));
    Expression sales = parse("11e6*x^4/(4e6^4 + x^4)").at(x).times(on);
    m.assertMaximum(sales.minus(x).minus(on.times(1e5)), 3_085_649.5);
  }

  @EveryRoute
  void sizingAQueue(Route route) {
    var m = new Witnessed(route);
    Variable load = m.real(1, 10, 1);
    Variable capacity = m.real(1, 10, 2);
    m.add(capacity.ge(load.plus(0.1)));
    m.assertMinimum(load.dividedBy(capacity.minus(load)).plus(capacity), 3);
  }

  @EveryRoute
  void theOpenBoxOfGreatestVolume(Route route) {
    var m = new Witnessed(route);
    Variable side = m.real(0, POSITIVE_INFINITY, 2);
    Variable height = m.real(0, POSITIVE_INFINITY, 1);
    m.add(side.pow(2).plus(side.times(height).times(4)).le(12));
    m.assertMaximum(side.pow(2).times(height), 4);
  }

  /** It is the sum of the squares of x - 1, y - 1 and x y - 1. */
  @EveryRoute
  void aSumOfSquaresMultipliedOut(Route route) {
    var m = new Witnessed(route);
    Variable x = m.real(0, POSITIVE_INFINITY, 1);
    Variable y = m.real(0, POSITIVE_INFINITY, 1);
    Expression squares = x.pow(2).plus(y.pow(2)).plus(x.pow(2).times(y.pow(2)));
    m.assertMinimum(squares.minus(x.plus(y).plus(x.times(y)).times(2)).plus(3), 0);
  }

  /** With u = 10 - x, the objective is 30 - 2 u - 100 / u. */
  @EveryRoute
  void aBoundFollowsThroughAProduct(Route route) {
    var m = new Witnessed(route);
    Variable x = m.real(0, POSITIVE_INFINITY, 2);
    Variable y = m.real(0, POSITIVE_INFINITY, 0.5);
    Variable u = m.real(0, POSITIVE_INFINITY, 8);
    m.add(y.times(x.negate().plus(10)).eq(x.pow(2)), y.times(u).eq(x.pow(2)));
    m.assertMaximum(x.minus(y), 30 - 20 * Math.sqrt(2));
  }

  /** Steering x' = u with a running cost x^2 + u^2, whose optimum a Riccati recursion gives. */
  @EveryRoute
  void collocationWithFreeVariables(Route route) {
    int steps = 30;
    double h = 1.0 / steps;
    var model = new Model();
    Expression state = Expression.constant(1);
    Expression cost = Expression.constant(0);
    double riccati = 0;
    for (int k = 0; k < steps; k++) {
      Variable control = free(model, "control" + k);
      Variable rate = free(model, "rate" + k);
      Variable next = free(model, "state" + k);
      Variable total = free(model, "cost" + k);
      model.add(next.eq(state.plus(control.times(h))));
      model.add(rate.eq(next.pow(2).plus(control.pow(2))));
      model.add(total.eq(cost.plus(rate.times(h))));
      state = next;
      cost = total;
      riccati = (riccati + h) / (1 + h * (riccati + h));
    }
    model.minimize(cost);
    Answers.assertMinimum(route.solve(model), riccati);
  }

  private static Variable free(Model model, String name) {
    return model.continuous(name, NEGATIVE_INFINITY, POSITIVE_INFINITY);
  }

  /** The row says x <= y^2 / 400, and the objective then falls from y = 0 to y = 2. */
  @Test
  void aFactorMayBeFarUpItsPole() {
    var model = new Model();
    Variable x = model.continuous("x", 0, 4);
    Variable y = model.continuous("y", 0, 3);
    model.add(UnivariateTerm.parse("1 / sqrt(x)").at(x).times(y).ge(20));
    model.maximize(x.minus(y.times(0.01)));
    assertThat(Route.DEFAULT.solve(model).bound()).isGreaterThanOrEqualTo(-1e-6);
  }
}
