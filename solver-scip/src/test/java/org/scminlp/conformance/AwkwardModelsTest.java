package org.scminlp.conformance;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.scminlp.conformance.Answers.assertMaximum;
import static org.scminlp.conformance.Answers.assertMinimum;

import org.junit.jupiter.api.Test;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.ModelException;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;

/** Models in large units, with jumps, or without bounds. */
class AwkwardModelsTest {
  /** With u = z / 1e5 and x = 1 / u^4, the sum u + 1 / u^4 is least at u^5 = 4. */
  @EveryRoute
  void aPowerInLargeUnitsInsideAProduct(Route route) {
    for (boolean integer : new boolean[] {false, true}) {
      var model = new Model();
      Variable x = model.continuous("x", 0, 1);
      Variable z = integer ? model.integer("z", 0, 2e5) : model.continuous("z", 0, 2e5);
      Expression u = z.dividedBy(1e5);
      model.add(u.pow(4).times(x).ge(1));
      model.minimize(x.plus(u));
      assertMinimum(route.solve(model), 1.25 * Math.pow(4, 0.2));
    }
  }

  /** The second row leaves u = -1 + (0.6 x + y / 2), and the objective is least at x = -1. */
  @EveryRoute
  void aPolynomialInLargeUnitsInsideAProduct(Route route) {
    var model = new Model();
    Variable x = model.continuous("x", -1, 0);
    Variable y = model.continuous("y", 0, 2);
    Expression u = model.continuous("z", -2e5, 0).dividedBy(1e5);
    model.add(x.minus(u.pow(4).minus(u.pow(2).times(3)).times(x)).times(3.5).minus(y).le(0.7));
    model.add(u.minus(x.times(0.6)).minus(y.times(0.5)).eq(-1));
    model.minimize(x.times(2).plus(y).minus(u));
    assertMinimum(route.solve(model), -0.4);
  }

  /** Every variable is best at a bound. The bump at x = 1.3e5 is only a local maximum. */
  @EveryRoute
  void aVerticalTangentOnALongRange(Route route) {
    var model = new Model();
    Expression x = model.continuous("x", -1e5, 3e5).dividedBy(1e5);
    Variable y = model.binary("y");
    Expression z = model.continuous("z", 0, 4e4).dividedBy(1e4);
    Variable w = model.semiContinuous("w", 1, 2);
    Expression root = z.abs().sqrt();
    model.add(root.times(0.5).minus(x.times(3)).minus(y.times(0.5)).le(Math.sqrt(0.5) - 2.3));
    model.add(x.times(2.5).minus(y.times(0.5)).plus(z.times(3.5)).minus(w.times(2.5)).ge(7));
    Expression bump = x.minus(1).pow(2).negate().exp().times(3);
    model.maximize(bump.plus(x.times(1.75)).minus(y.times(3.5)).plus(root.times(2.5)));
    assertMaximum(route.solve(model), 3 * Math.exp(-4) + 10.25);
  }

  @EveryRoute
  void aLogarithmOfExponentialsNeedsNoBounds(Route route) {
    var model = new Model();
    Variable x = model.continuous("x", NEGATIVE_INFINITY, POSITIVE_INFINITY);
    model.minimize(x.exp().plus(x.negate().exp()).plus(1).log());
    assertMinimum(route.solve(model), Math.log(3));
  }

  @EveryRoute
  void theOptimumLiesJustBelowAJump(Route route) {
    var model = new Model();
    Variable x = model.continuous("x", 0, 4.5);
    model.minimize(UnivariateTerm.numeric(Math::floor).at(x).minus(x.times(0.9)));
    assertMinimum(route.solve(model), -0.9);
  }

  /** The circles of radius 2 around (1, 0) and (-1, 0) meet at the height sqrt(3). */
  @EveryRoute
  void theSquaresOfOneVariableShareATerm(Route route) {
    var model = new Model();
    Variable x = model.continuous("x", -5, 5);
    Variable y = model.continuous("y", -5, 5);
    model.add(x.minus(1).pow(2).plus(y.pow(2)).le(4));
    model.add(x.plus(1).pow(2).plus(y.pow(2)).times(-2).ge(-8));
    model.maximize(y);
    assertMaximum(route.solve(model), Math.sqrt(3));
    assertThat(Route.DEFAULT.solver().inspect(model).terms()).hasSize(2);
  }

  @EveryRoute
  void aPowerInLargeUnitsWithoutBounds(Route route) {
    var model = new Model();
    Variable x = model.continuous("x", 0, POSITIVE_INFINITY);
    Expression u = model.continuous("z", 0, POSITIVE_INFINITY).dividedBy(1e5);
    model.add(u.pow(4).times(x).ge(1));
    model.minimize(x.plus(u));
    assertMinimum(route.solve(model), 1.25 * Math.pow(4, 0.2));
  }

  /** The root is 0 at y = 2e7 and z = 3000, which the row allows. */
  @EveryRoute
  void aLongVariableThatActsOnlyThroughRows(Route route) {
    var model = new Model();
    Expression y = model.semiContinuous("y", 1e7, 3e7).dividedBy(1e7);
    Expression z = model.continuous("z", 3000, 12000).dividedBy(3000);
    Variable w = model.integer("w", -1, 0);
    model.add(y.minus(z.times(3)).plus(w.times(5)).le(-5.2));
    model.minimize(z.minus(y.times(0.5)).sqrt().times(3).plus(w.times(3.5)));
    assertMinimum(route.solve(model), -3.5);
  }

  /** All of the budget goes to one S-curve. */
  @EveryRoute
  void integersWithAHugeRange(Route route) {
    var model = new Model();
    Variable x = model.integer("x", 0, 1e9);
    Variable y = model.integer("y", 0, 1e9);
    model.add(x.plus(y).le(6e8));
    UnivariateTerm response = UnivariateTerm.parse("1 / (1 + exp(4 - x / 1e8))");
    model.maximize(response.at(x).plus(response.at(y)));
    assertMaximum(route.solve(model), 1 / (1 + Math.exp(-2)) + 1 / (1 + Math.exp(4)));
  }

  /** The optimum is at 1e-12, where no segment reaches. */
  @EveryRoute
  void anOptimumRightBesideAPoleIsFound(Route route) {
    var model = new Model();
    Variable x = model.continuous("x", 0, 5);
    model.minimize(x.times(1e12).minus(x.log()));
    assertMinimum(route.solve(model), 1 + Math.log(1e12));
  }

  /** At y = 1 the row leaves x up to 1e-12, and there the cost is 1 + log(1e12). */
  @EveryRoute
  void rowsMayDriveTheOptimumBesideAPole(Route route) {
    var model = new Model();
    Variable x = model.continuous("x", 0, 5);
    Variable y = model.continuous("y", 0, POSITIVE_INFINITY);
    Variable z = model.continuous("z", 0, POSITIVE_INFINITY);
    model.add(x.times(1e12).le(y.plus(z)));
    model.minimize(y.plus(z.times(2)).minus(x.log()));
    assertMinimum(route.solve(model), 1 + Math.log(1e12));
  }

  @Test
  void aWrongDerivativeIsRefusedWithItsRow() {
    var model = new Model();
    Variable load = model.continuous("load", 0, 3);
    model.add("heat", UnivariateTerm.numeric(Math::sin, Math::exp).at(load).le(0.5));
    model.maximize(load);
    assertThatThrownBy(() -> Route.DEFAULT.solve(model))
        .isInstanceOf(ModelException.class)
        .hasMessageContainingAll("Constraint \"heat\"", "load", "Correct the derivative");
  }
}
