package org.scminlp.conformance;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.scminlp.UnivariateTerm.parse;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;

/** No optimum is bought with a row's tolerance, and none is lost to rounding. */
class ToleranceTest {
  @EveryRoute
  void aBigMThatIsSwitchedOff(Route route) {
    var m = new Witnessed(route);
    Variable x = m.real(0, 20, 2.9957);
    Expression off = m.binary(1).negate().plus(1);
    m.add(x.exp().le(off.times(5e8).plus(20)));
    m.assertMaximum(x.min(4).minus(off.times(100)), Math.log(20));
  }

  @EveryRoute
  void aStartThatHidesInABigM(Route route) {
    var m = new Witnessed(route);
    Variable x = m.real(0, 1e9, 50);
    Variable y = m.binary(1);
    m.add(x.le(y.negate().plus(1).times(1e9).plus(50)), y.ge(1));
    m.model.maximize(x);
    Answers.assertMaximum(m.solver().withStart(Map.of(x, 140.0, y, 1.0)).solve(m.model), 50);
  }

  @EveryRoute
  void aBigMOnAFixedCharge(Route route) {
    var m = new Witnessed(route);
    Variable x = m.real(0, POSITIVE_INFINITY, 0);
    Variable y = m.real(0, POSITIVE_INFINITY, 9);
    Variable a = m.binary(0);
    Variable b = m.binary(1);
    m.add(x.le(a.times(1e8)), y.le(b.times(1e8)), x.plus(y).ge(9));
    m.assertMinimum(
        x.sqrt().times(10).plus(y.sqrt().times(12)).plus(a.times(20)).plus(b.times(5)), 41);
  }

  /** The nearer disc is touched by the line x + y = 6 - sqrt(2). */
  @EveryRoute
  void aChoiceOfDiscsWithABigM(Route route) {
    var m = new Witnessed(route);
    Variable x = m.real(0, 9, 2.293);
    Variable y = m.real(0, 9, 2.293);
    Variable near = m.binary(1);
    Variable far = m.binary(0);
    m.add(
        x.minus(3).pow(2).plus(y.minus(3).pow(2)).plus(near.times(1e9)).le(1e9 + 1),
        x.minus(7).pow(2).plus(y.minus(5).pow(2)).plus(far.times(1e9)).le(1e9 + 4),
        near.plus(far).eq(1));
    m.assertMinimum(x.plus(y), 6 - Math.sqrt(2));
  }

  /** While on, the cost is x - 4 log(1 + x) + 1/2, which is least at 3. */
  @EveryRoute
  void aYieldWithABigM(Route route) {
    for (double bigM : new double[] {1e4, 1e7}) {
      var m = new Witnessed(route);
      Variable x = m.real(0, 9, 3);
      Variable output = m.real(0, 9, 1.3862);
      Variable on = m.binary(1);
      m.add(output.plus(on.times(bigM)).minus(x.plus(1).log()).le(bigM), output.le(on.times(bigM)));
      m.assertMinimum(x.minus(output.times(4)).plus(on.times(0.5)), 3.5 - 4 * Math.log(4));
    }
  }

  /** Each part must be below 1e-9 by itself, which takes 10 and 13, and those are enough. */
  @EveryRoute
  void aSmallProbabilityOfFailure(Route route) {
    var m = new Witnessed(route);
    Variable n = m.whole(1, 20, 10);
    Variable k = m.whole(1, 20, 13);
    m.add(parse("0.1^x").at(n).plus(parse("0.2^x").at(k)).le(1e-9));
    m.assertMinimum(n.times(3).plus(k.times(2)), 56);
  }

  @EveryRoute
  void aQuotientThatRoundsToJustOverAWholeNumber(Route route) {
    var m = new Witnessed(route);
    Variable x = m.whole(0, 20, 7);
    Variable y = m.real(0, 20, 0);
    Variable z = m.binary(1);
    m.add(x.le(z.times(20)), x.times(0.3).ge(z.times(2.1)), x.plus(y).eq(7));
    m.assertMinimum(x.sqrt().plus(z).plus(y.sqrt().times(10)), Math.sqrt(7) + 1);
  }

  @EveryRoute
  void aQuotientThatRoundsToJustUnderAWholeNumber(Route route) {
    var m = new Witnessed(route);
    Variable x = m.whole(0, 10, 3);
    Variable y = m.real(0, 10, 0);
    Variable z = m.binary(1);
    m.add(x.times(0.1).le(z.times(0.3)), x.plus(y).ge(3));
    m.assertMinimum(x.sqrt().plus(z).plus(y.sqrt().times(10)), Math.sqrt(3) + 1);
  }

  /** The equation's only whole point is (20, 20), which leaves 12 for u and v. */
  @EveryRoute
  void coefficientsWhoseRatioIsNearlyWhole(Route route) {
    var m = new Witnessed(route);
    Variable x = m.whole(0, 100, 20);
    Variable y = m.whole(0, 300, 20);
    Variable u = m.real(0, 10, 2);
    Variable v = m.whole(0, 10, 10);
    m.add(
        x.times(1_000_001).minus(y.times(1_000_000)).eq(20),
        u.plus(v).plus(x).le(32),
        u.minus(v).plus(y).le(23));
    m.assertMaximum(u.sin().plus(u).plus(v.times(2)).plus(x), 42 + Math.sin(2));
    Answers.assertMaximum(m.started().solve(m.model), 42 + Math.sin(2));
  }

  @EveryRoute
  void aRowKeepsAQueueStable(Route route) {
    var m = new Witnessed(route);
    Variable u = m.real(0, 10, 10);
    m.add(u.ge(0.25));
    m.assertMinimum(parse("1/(x - 0.25)").at(u), 1 / 9.75);
  }

  @EveryRoute
  void aLimitOnDelayIsNotMetAcrossItsPole(Route route) {
    var m = new Witnessed(route);
    Variable u = m.real(0, POSITIVE_INFINITY, 0.75);
    m.add(u.ge(0.25), parse("1/(x - 0.25)").at(u).le(2));
    m.assertMinimum(u, 0.75);
  }

  /** The curve reaches -0.0505 at 2255.748, where the quotient is -100 on its way to a pole. */
  @EveryRoute
  void aPointOnAPoleDoesNotMeetARowByRounding(Route route) {
    var model = new Model();
    Variable x = model.continuous("x", -2800, 7000);
    UnivariateTerm curve =
        UnivariateTerm.interpolateSmoothly(
            new double[] {2100, 6300, 7000}, new double[] {-0.104, 0.494, 0.421});
    Expression quotient = UnivariateTerm.parse("if(0.6 < x, x, 0.05 / (x + 0.05))").at(curve.at(x));
    model.add(quotient.between(-100, -53));
    model.maximize(x);
    Result result = route.solve(model);
    assertThat(result.objective()).isLessThan(2255.75);
    assertThat(result.bound()).isGreaterThan(2255.74);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sin(x)^2", "abs(sin(x))"})
  void aRowThatIsOnlyTouchedIsMetToRounding(String formula) {
    var model = new Model();
    Variable x = model.continuous("x", Math.PI, 5);
    model.add(UnivariateTerm.parse(formula).at(x).eq(0));
    model.minimize(x);
    Answers.assertMinimum(Route.DEFAULT.solve(model), Math.PI);
  }

  /** The cost falls to 1 just below the knot. */
  @Test
  void aMarginInLargeUnitsHidesNoInfimum() {
    var model = new Model();
    Variable x = model.continuous("x", 0, 2e8);
    model.minimize(UnivariateTerm.parse("if(x < 1e8, 1e8 - x + 1, 1.0005)").at(x));
    assertThat(Route.DEFAULT.solve(model).bound()).isLessThanOrEqualTo(1 + 1e-5);
  }

  /** The rows together fix x at 5, which no rounding of theirs may take to the cheap side. */
  @Test
  void aRowsRoundingBuysNoSideOfAJump() {
    var model = new Model();
    Variable x = model.continuous("x", 0, 10);
    Variable y = model.continuous("y", 0, 100);
    Variable z = model.continuous("z", 0, 100);
    model.add(x.times(0.003).plus(y).plus(z).eq(100.015));
    model.add(y.plus(z).eq(100));
    model.add(y.eq(z.times(1.3)));
    model.minimize(UnivariateTerm.parse("if(x < 5, 6 - x, 10)").at(x));
    assertThat(Route.DEFAULT.solve(model).objective()).isEqualTo(10);
  }
}
