package org.scminlp.conformance;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.scminlp.UnivariateTerm.parse;

import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Status;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;

/** Optima that do not depend on the units and origins in which a model comes. */
class UnitsTest {
  /** The optimum is from a brute force. */
  @EveryRoute
  void aConvexBudgetInDollarsForAResponseOfAboutOne(Route route) {
    var m = new Witnessed(route);
    Variable x = m.real(0, 1e7, 3.4e6);
    Variable y = m.real(0, 1e7, 3.9e6);
    m.add(x.plus(y).plus(x.pow(2).plus(y.pow(2)).dividedBy(1e7)).le(1e7));
    m.assertMaximum(share(x, 2e6).plus(share(y, 5e6)), 1.0694797);
  }

  /** The S-curve starts too flat to be of use, so y stays at 0. */
  @EveryRoute
  void aTargetInDollarsForVariablesOfAboutOne(Route route) {
    var m = new Witnessed(route);
    Variable x = m.real(0, 1, 0.0106);
    Variable y = m.real(0, 0.5, 0);
    UnivariateTerm first = parse("2.28e8*(1 - exp(-x/0.0797))");
    UnivariateTerm second = parse("1.83e8/(1 + exp(-31.2*(x - 0.321)))");
    m.add(first.at(x).plus(second.at(y)).ge(2.84e7));
    double free = 1.83e8 / (1 + Math.exp(31.2 * 0.321));
    m.assertMinimum(x.plus(y), -0.0797 * Math.log(1 - (2.84e7 - free) / 2.28e8));
  }

  /** Equal slopes put x + 2e7 and y + 5e7 in the ratio of the roots of 2 and 5. */
  @EveryRoute
  void wholeDollars(Route route) {
    var m = new Witnessed(route);
    Variable x = m.whole(0, 1e8, 45_861_265);
    Variable y = m.whole(0, 1e8, 54_138_735);
    m.add(x.plus(y).le(1e8), x.minus(y.times(2)).le(1e7));
    m.assertMaximum(share(x, 2e7).plus(share(y, 5e7)), 2 - (7 + 2 * Math.sqrt(10)) / 17);
  }

  @EveryRoute
  void aSmallCostOnAnEndlessRange(Route route) {
    var model = new Model();
    Variable n = model.integer("n", 0, POSITIVE_INFINITY);
    model.maximize(n.times(1e-9).plus(model.binary("y").times(1e7)));
    assertThat(route.solve(model).status()).isEqualTo(Status.UNBOUNDED);
  }

  @EveryRoute
  void aLopsidedCone(Route route) {
    var m = new Witnessed(route);
    Variable x = m.real(0, POSITIVE_INFINITY, 1e6);
    Variable y = m.real(0, POSITIVE_INFINITY, 1e-6);
    m.add(x.times(y).ge(1));
    m.assertMinimum(x.plus(y.times(1e12)), 2e6);
  }

  @EveryRoute
  void aLargeSquare(Route route) {
    var m = new Witnessed(route);
    Variable x = m.real(0, POSITIVE_INFINITY, 1e8);
    m.add(x.pow(2).le(1e16));
    m.assertMaximum(x, 1e8);
  }

  @EveryRoute
  void aLargeProduct(Route route) {
    var m = new Witnessed(route);
    Variable x = m.real(0, 1e7, 5e6);
    Variable y = m.real(0, 1e7, 5e6);
    m.add(x.plus(y).le(1e7));
    m.assertMaximum(x.times(y), 2.5e13);
  }

  @EveryRoute
  void aTermThatIsFlatOnItsWholeRange(Route route) {
    var m = new Witnessed(route);
    Variable x = m.real(0, 1, 1);
    m.assertMinimum(parse("13*logistic(12*x - 36) - x").at(x).plus(m.binary(0)), -1);
  }

  /** At y = 1 the body is 3 (16 t^2 + 4 t + 1), which passes through the band. */
  @EveryRoute
  void aProductFarFromTheOrigin(Route route) {
    var m = new Witnessed(route);
    Expression t = m.real(1e7, 1e7 + 1, 1e7 + 0.34375).minus(1e7);
    Variable y = m.real(1, 11, 1);
    Expression body = t.times(4).plus(1).pow(2).minus(t.times(4).times(y)).times(3);
    m.add(body.ge(12.4), body.le(13));
    m.assertMinimum(y, 1);
  }

  @EveryRoute
  void theLeastSpendForATargetWithNoUpperBounds(Route route) {
    var m = new Witnessed(route);
    Variable x = m.real(0, POSITIVE_INFINITY, 2e6);
    Variable y = m.real(0, POSITIVE_INFINITY, 0);
    m.add(share(x.pow(2), 1e12).plus(share(y.pow(2), 4e12)).ge(0.8));
    m.assertMinimum(x.plus(y), 2e6);
  }

  /** The power passes through 2.4 once, at a point that is from a brute force. */
  @EveryRoute
  void anEquationFarFromTheOrigin(Route route) {
    double origin = 1.9e6;
    var model = new Model();
    Expression t = model.continuous("x", origin, origin + 10).minus(origin);
    model.add(t.times(0.1).pow(t.times(0.3).minus(1)).times(-4).eq(-9.6));
    model.minimize(t);
    Answers.assertMinimum(route.solve(model), 1.69123);
  }

  /** Propagation leaves the argument two doubles, neither of which is the root. */
  @EveryRoute
  void aRootBetweenTwoDoubles(Route route) {
    double origin = 1.9e6;
    var model = new Model();
    Expression t = model.continuous("x", origin, origin + 10).minus(origin);
    model.add(t.plus(0.9).pow(t.times(0.3).minus(1)).times(-4).eq(-9.597));
    model.minimize(t);
    Answers.assertMinimum(route.solve(model), 4.9800116);
  }

  /** The second source is the cheaper, and the first one's yield is all rounding near 0. */
  @EveryRoute
  void aYieldThatIsNarrowedToItsRounding(Route route) {
    double units = Math.ceil(5.941e7 / 3.29e8 * 1.46e8);
    var m = new Witnessed(route);
    Variable x = m.real(0, 3.24e8, 0);
    Variable n = m.whole(0, 3.65e8, units);
    Expression first = parse("1.02e8*log(x/9.88e7 + 1)").at(x);
    m.add(first.plus(n.min(1.46e8).times(3.29e8 / 1.46e8)).ge(5.941e7));
    Expression cost = x.sqrt().times(1.87).plus(parse("1.3e-4*x + 4.3e-13*x^2").at(n));
    m.assertMinimum(cost, 1.3e-4 * units + 4.3e-13 * units * units);
  }

  private static Expression share(Expression x, double half) {
    return x.dividedBy(x.plus(half));
  }
}
