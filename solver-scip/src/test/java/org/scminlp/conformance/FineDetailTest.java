package org.scminlp.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.scminlp.UnivariateTerm.constant;
import static org.scminlp.UnivariateTerm.x;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;
import org.scminlp.internal.Access;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.tape.Tape;

/** Models whose answer turns on a detail that is tiny beside their ranges. */
class FineDetailTest {
  /**
   * The ceiling never lies below the line, so the minimum is the line, which it touches at each
   * step.
   */
  @EveryRoute
  void aStaircaseThatOnlyTouchesALine(Route route) {
    for (int steps = 5; steps <= 10; steps++) {
      var m = new Witnessed(route);
      double top = 3000.0 * steps;
      Variable x = m.real(-12_000, top, top - 1000);
      UnivariateTerm stairs =
          x().dividedBy(30_000).minus(0.3).from(10_000, x().dividedBy(3000).ceil().times(0.1));
      m.add(stairs.at(x).min(x.dividedBy(30_000)).ge((top - 1000) / 30_000));
      m.assertMinimum(x, top - 1000);
    }
  }

  /** Each is the line x, with a piece that would level off just where the next one takes over. */
  @EveryRoute
  void aKinkThatIsNeverReached(Route route) {
    for (int knot = 1; knot <= 7; knot++) {
      var m = new Witnessed(route);
      Variable x = m.real(0, 8, 7.5);
      m.add(x().min(constant(knot)).above(knot, x()).at(x).ge(7.5));
      m.assertMinimum(x, 7.5);
    }
  }

  /**
   * The step at 1e7 times the root of 1 / 3 lies between whole numbers, nearer to the upper one.
   */
  @EveryRoute
  void aWideIntegerJustShortOfAStep(Route route) {
    var m = new Witnessed(route);
    Variable n = m.whole(0, 1e7, 5_773_502);
    m.model.minimize(n.dividedBy(1e7).pow(2).times(3).floor().times(100).minus(n.dividedBy(1e6)));
    Result result = m.solver().solve(m.model);
    Answers.assertMinimum(result, -5.773502);
  }

  /**
   * With y off, the terms part. The square's is least at 0.09 + 0.00157 / (2 * 147000 * 1.5e-8) =
   * 1.5e-8 n, and the floor's at the last k below 7e7 / sqrt(9.04).
   */
  @EveryRoute
  void wideIntegersUnderASwitch(Route route) {
    double share = 0.09 + 0.00157 / (2 * 147_000 * 1.5e-8);
    double last = Math.floor(7e7 / Math.sqrt(9.04));
    var m = new Witnessed(route);
    Variable n = m.whole(0, 3e7, Math.rint(share / 1.5e-8));
    Variable x = m.real(-1.2e7, 3e10, 0);
    Variable k = m.whole(0, 7e7, last);
    Variable y = m.binary(0);
    UnivariateTerm tariff = constant(0.4).from(2e7, x()).from(2.1e7, x().times(1.5e-8));
    m.assertMinimum(
        tariff
            .at(n)
            .minus(0.09)
            .pow(2)
            .times(147_000)
            .plus(
                x.dividedBy(3e6)
                    .plus(0.5)
                    .ceil()
                    .times(0.1)
                    .max(n.dividedBy(3e7))
                    .when(y)
                    .times(200_000))
            .plus(k.dividedBy(7e7).pow(2).times(9.04).floor().times(25_000))
            .minus(n.times(0.00157))
            .minus(k.times(7e-6))
            .minus(y.times(20_000)),
        147_000 * Math.pow(share - 0.09, 2) - 0.00157 * share / 1.5e-8 - 7e-6 * last);
  }

  /**
   * An equality pins z, and leaves the rest alone. That falls with x between the steps, which are
   * at each 1,000, and is least as x approaches 9,000 from below: 7 (0.8 - 0.4)^2 - 9 * 0.9.
   */
  @EveryRoute
  void aPinnedVariableBesideAnOpenEnd(Route route) {
    var m = new Witnessed(route);
    Variable x = m.real(0, 9000, 8999.99);
    Variable z = m.real(93_240, 310_800, 4.44 * (35_000 + 70_000 * 0.49));
    m.add(
        z.dividedBy(4.44).minus(35_000).dividedBy(70_000).minus(0.409).pow(2).eq(0.081 * 0.081),
        z.ge(290_000));
    m.assertMinimum(
        x.dividedBy(1000).floor().times(0.1).minus(0.4).pow(2).times(7).minus(x.times(0.0009)),
        1.12 - 8.1);
  }

  /** The row holds only with both variables at their upper bounds. */
  @EveryRoute
  void aDefinedVariableAtItsBound(Route route) {
    var m = new Witnessed(route);
    Variable x = m.real(0, 8.04e13, 8.04e13);
    Variable n = m.whole(0, 100_000, 100_000);
    m.add(x.dividedBy(1.34e8).times(0.7).plus(n.times(2)).times(8.91e8).eq(5.5242e14));
    m.assertMinimum(x, 8.04e13);
  }

  /** The switch cannot be on, and the least x is at a step of a floor that then does not count. */
  @EveryRoute
  void aStepInAStateThatCannotBe(Route route) {
    var m = new Witnessed(route);
    Variable x = m.real(0, 0.3, 0.24);
    Variable y = m.binary(0);
    m.add(
        x.dividedBy(0.12).floor().le(9.5e-5).onlyIf(y),
        x.le(0.17).onlyIf(y),
        x.times(3.08e-4).ge(7.392e-5));
    m.assertMinimum(x, 0.24);
  }

  /** With the switch on, a big M leaves x just the first point of the table. */
  @EveryRoute
  void aBigMThatLeavesOnePointOfADomain(Route route) {
    for (int tenths = 1; tenths <= 9; tenths++) {
      var m = new Witnessed(route);
      double first = tenths / 10.0;
      Variable x = m.real(0, 3, first);
      Variable y = m.binary(1);
      m.add(x.plus(y.minus(1).times(7)).le(first));
      m.assertMaximum(
          UnivariateTerm.interpolate(new double[] {first, 3}, new double[] {1, 2}).at(x).when(y),
          1);
    }
  }

  /**
   * The first double above the jump has the value of one ulp, which no margin may hide from the
   * bound.
   */
  @EveryRoute
  void anOpenEndFarFromTheOrigin(Route route) {
    var model = new Model();
    Variable x = model.continuous("x", -2.4e11, -2.399999e11);
    model.minimize(constant(0.3).above(0, x()).at(x.plus(2.4e11)));
    assertThat(route.solve(model).bound()).isLessThanOrEqualTo(Math.ulp(2.4e11));
  }

  /** Rounding leaves a level sliver before the knot. The parabola's top is 2, at 0.17. */
  @EveryRoute
  void aBoundJustBeforeAKnot(Route route) {
    var m = new Witnessed(route);
    Variable x = m.real(0.13999999999999974, 0.2, 0.17);
    UnivariateTerm hill = constant(2).minus(x().minus(0.17).dividedBy(0.03).pow(2));
    UnivariateTerm term = x().minus(0.14).times(200.0 / 3).plus(1).from(0.14, hill);
    m.assertMaximum(term.at(x.max(Expression.constant(0.1399999999999999))), 2);
  }

  /** With the switch on, the row reads 214 * 0.2 = 42.8, which holds but for rounding. */
  @EveryRoute
  void aSwitchedRowOfConstants(Route route) {
    var m = new Witnessed(route);
    Variable x = m.real(0, 70_000, 14_000);
    Variable y = m.binary(1);
    m.add(
        x.dividedBy(10_000).floor().times(0.2).when(y).times(214).eq(42.8), x.times(3).eq(42_000));
    m.assertMinimum(y, 1);
  }

  /** The row holds all the way to the pole, so the root gets as low as it is one ulp from there. */
  @EveryRoute
  void aPoleFarFromTheOrigin(Route route) {
    var model = new Model();
    Variable x = model.continuous("x", 4.1e11, 4.100001e11);
    model.add(x.minus(4.1e11).log().le(-1.7));
    model.minimize(x.minus(4.1e11).sqrt());
    assertThat(route.solve(model).bound()).isLessThanOrEqualTo(Math.sqrt(16 * Math.ulp(4.1e11)));
  }

  /** The kink at 0 is 1 from one end of the range, and 1e28 from the other. */
  @Test
  void aKinkBesideTheNearEndOfAVastRange() {
    var model = new Model();
    Variable x = model.continuous("x", -1, 1);
    Tape size = Tape.compile(Access.get().node(x).unary(Op.ABS));
    for (double far = 1e12; far < 1e30; far *= 10) {
      assertThat(new Probe().minimize(Curve.of(size, -far, 0.99, () -> {}), 0, -far, 0.99, false))
          .isBetween(-1e-9, 0.0);
    }
  }

  /**
   * The rows leave z a fraction of 0.2857 above a whole number, so it cannot be at a step, where
   * the sawtooth is 0. The best is the largest n that leaves z just below the first one.
   */
  @EveryRoute
  void aWideIntegerThatCannotFillItsRow(Route route) {
    var m = new Witnessed(route);
    double x = 290_000 / 0.7;
    double rest = 550_000 - 132_715 - x;
    Variable n = m.whole(0, 200_000, 132_715);
    Variable y = m.real(180_000, 600_000, x);
    Variable z = m.real(0, 700_000, rest);
    m.add(y.times(0.7).eq(290_000), n.plus(y).plus(z).eq(550_000));
    Expression steps = z.dividedBy(3000);
    m.assertMaximum(
        steps.minus(steps.ceil()).times(700_000).plus(n), 132_715 + 700_000 * (rest / 3000 - 1));
  }

  @EveryRoute
  void pointsThatAllLieFarOut(Route route) {
    for (double level : new double[] {45, 50, 65}) {
      var model = new Model();
      Variable x = model.continuous("x", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      model.add(x.plus(1).log().ge(level));
      model.minimize(x);
      Answers.assertMinimum(route.solve(model), Math.expm1(level));
    }
  }

  /**
   * The floor counts only with y on, when x is at its bound and 60 is its value. Off, x is free up
   * to there.
   */
  @EveryRoute
  void aSwitchedStepThatRestsOnAJump(Route route) {
    var m = new Witnessed(route);
    Variable x = m.real(0, 2.736e7, 2.736e7);
    Variable y = m.binary(0);
    m.add(x.ge(2.736e7).onlyIf(y), x.dividedBy(456_000).floor().le(0.39).onlyIf(y));
    m.assertMaximum(x, 2.736e7);
  }

  /** The rebate holds from 2 to 4, and both infinite ends lie outside of that. */
  @EveryRoute
  void aPieceInTheMiddleOfAnEndlessRange(Route route) {
    var m = new Witnessed(route);
    Variable x = m.real(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 2);
    m.assertMinimum(UnivariateTerm.parse("if((x - 3)^2 <= 1, x^2 - 20, x^2)").at(x), -16);
  }

  /** Up to 1 each root is of nothing, which leaves the parabola. */
  @EveryRoute
  void aRootOfWhatStaysAtZero(Route route) {
    for (String nothing :
        new String[] {"max(x - 1, 0) + max(x - 2, 0)", "max(x - 1, 0)^3", "x * max(x - 1, 0)"}) {
      var m = new Witnessed(route);
      Variable x = m.real(-4, 3, -1.5);
      m.add(UnivariateTerm.parse("sqrt(" + nothing + ") + (x + 1)^2").at(x).le(0.25));
      m.assertMinimum(x, -1.5);
    }
  }

  /** n = 1 above its bound and x = 1.8e7 meet the row. */
  @Test
  void anEndlessFactorFarFromTheOrigin() {
    var model = new Model();
    Variable n = model.integer("n", -1.6e12, Double.POSITIVE_INFINITY);
    Variable x = model.continuous("x", 0, Double.POSITIVE_INFINITY);
    model.add(n.plus(1.6e12).pow(2).times(x).ge(1.8e7));
    model.minimize(n.plus(x));
    assertThat(Route.DEFAULT.solve(model).bound()).isLessThanOrEqualTo(-1.6e12 + 1 + 1.8e7);
  }

  /** The root's argument is 0 where k = 0 and n is at its lower bound. */
  @EveryRoute
  void aDomainOfTwoVariablesThatEndsFarFromTheOrigin(Route route) {
    var m = new Witnessed(route);
    Variable k = m.whole(0, 30, 0);
    Variable n = m.whole(-8.2e7, -8.199999e7, -8.2e7);
    m.assertMinimum(n.plus(8.2e7).minus(k).dividedBy(10).sqrt(), 0);
  }

  /** The condition holds at x = 1800 * 5.87e7 alone. */
  @EveryRoute
  void anEqualityInLargeUnits(Route route) {
    var m = new Witnessed(route);
    Variable x = m.real(0, 1.174e11, 1.0566e11);
    m.assertMaximum(
        UnivariateTerm.parse("if(x == 1800, x, 5e-4 * x)").at(x.dividedBy(5.87e7)), 1800);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sqrt(1 + (x - 7.9)^2)", "abs(x + 0.2) + 1"})
  void aConvexMinimumInAVastRange(String formula) {
    for (double lower : new double[] {-1e19, -3.7e17}) {
      var model = new Model();
      model.minimize(
          UnivariateTerm.parse(formula)
              .at(model.continuous("x", lower, lower < -1e18 ? 1e19 : 1e18)));
      Answers.assertMinimum(Route.DEFAULT.solve(model), 1);
    }
  }
}
