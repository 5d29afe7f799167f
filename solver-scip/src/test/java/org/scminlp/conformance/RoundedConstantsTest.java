package org.scminlp.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.ModelFiles;
import org.scminlp.Result;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;
import org.scminlp.formulation.IncrementalModel;
import org.scminlp.scip.ScipSolver;

/** Points that exist in real numbers, and that the rounding of folded constants must not lose. */
class RoundedConstantsTest {
  /** The argument is 1 at n = 40 k, and -1 at n = -40 k. */
  @EveryRoute
  void bothEndsOfAnInverseSine(Route route) {
    for (int k = 61; k <= 72; k++) {
      int sign = k % 2 == 0 ? 1 : -1;
      var m = new Witnessed(route);
      Variable n = m.whole(-100 * k, 100 * k, sign * 40 * k);
      m.assertMaximum(n.dividedBy(100 * k).times(2.5).asin().times(sign), Math.PI / 2);
    }
  }

  /** Only x = 0.004 k makes the square 0. */
  @EveryRoute
  void aSquareThatOnlyTouchesItsStep(Route route) {
    for (int k = 26; k <= 33; k++) {
      var m = new Witnessed(route);
      Variable x = m.model.continuous("x", 0.03, 0.3);
      m.add(x.dividedBy(k / 100.0).minus(0.4).pow(2).ceil().le(0.5));
      m.model.minimize(x);
      Answers.assertMinimum(route.solver().solve(m.model), 0.004 * k);
    }
  }

  @EveryRoute
  void aSwitchedTermOfAFixedVariable(Route route) {
    for (int k = 560; k < 570; k++) {
      var m = new Witnessed(route);
      Variable x = m.real(0, 4.56e10, 0);
      Variable y = m.binary(1);
      m.add(x.eq(0), x.minus(k / 1e3).pow(2).times(3).times(y.negate().plus(1)).times(1e6).eq(0));
      m.assertMinimum(y, 1);
    }
  }

  /** The pole is cut off by a kink, at which rounding must not choose the tangent's slope. */
  @EveryRoute
  void aTangentBesideACappedPole(Route route) {
    double least = 0.8300612352510877;
    var m = new Witnessed(route);
    Variable y = m.binary(1);
    Variable z = m.real(-2, 2, least);
    Variable x = m.real(0, 0.1, 0.017);
    Expression pole = Expression.constant(0.05).dividedBy(x.minus(0.06).dividedBy(0.1).plus(0.05));
    m.add(y.ge(0.02), z.minus(least).plus(y.negate().plus(1).times(10)).ge(0));
    m.add(z.minus(pole).ge(0), z.minus(pole).minus(y.times(5)).le(0));
    m.assertMinimum(z, least);
  }

  /** The switched row cannot hold, and its variable's range ends at the jump of its term. */
  @EveryRoute
  void aSwitchedOffTermWhoseRangeEndsAtItsJump(Route route) {
    var m = new Witnessed(route);
    Variable x = m.real(0, 3, 2.7);
    Variable y = m.binary(0);
    Expression tariff = UnivariateTerm.parse("if(x < 5.4, x, 0.3 * x)").at(x.plus(x));
    m.add(x.ge(2.7), tariff.ge(8.1).onlyIf(y), tariff.le(10).onlyIf(y));
    m.assertMinimum(x, 2.7);
  }

  /** Each test is tight at 293 k / 5, where the term is 1 and not 2. */
  @Test
  void aConditionThatTurnsAtAShortDecimal() {
    for (int k = 1; k <= 3000; k += 37) {
      var term = UnivariateTerm.parse("if(" + k / 5.0 + " <= 3 * (x / 879), 1, 2)");
      assertThat(term.value(293 * k / 5.0)).as("k = %d", k).isEqualTo(1);
    }
  }

  /** When on, x is 0.7 but for rounding, which is where its term jumps. Off is better. */
  @EveryRoute
  void aSwitchedTermWhoseWholeRangeIsItsJump(Route route) {
    var m = new Witnessed(route);
    Variable x = m.real(-0.2, 1, 0.7);
    Variable y = m.binary(0);
    Expression term = UnivariateTerm.parse("if(0.7 < x, 3 * (x - 0.4)^3, 0.05 / x)").at(x);
    m.add(x.ge(0.7).onlyIf(y), x.times(0.1).le(0.07));
    m.assertMinimum(y.minus(term.when(y).times(2)), 0);
  }

  /**
   * The row fixes x at its term's jump, but for rounding. The switched row holds on neither side.
   */
  @EveryRoute
  void aSwitchedOffTermOfAVariableThatIsFixedAtItsJump(Route route) {
    var m = new Witnessed(route);
    Expression t = m.real(0, 0.01011, 0.004044).dividedBy(3.37e-4);
    Variable y = m.binary(0);
    Expression term = UnivariateTerm.parse("if(x < 12, 0, x)").at(t);
    m.add(term.ge(0.047).onlyIf(y), term.le(0.058).onlyIf(y), t.times(0.78).eq(9.36));
    m.assertMaximum(y, 0);
  }

  /** The rows fix x at a step, and w at a root that rounding blurs. */
  @EveryRoute
  void aStepThatRowsFixBesideABlurredRoot(Route route) {
    var model = new Model();
    Variable x = model.continuous("x", 0, 1.29e9);
    Variable w = model.semiContinuous("w", 93_240, 310_800);
    Expression shares =
        model
            .continuous("a", 0, Double.POSITIVE_INFINITY)
            .plus(model.continuous("b", 0, Double.POSITIVE_INFINITY));
    Expression square =
        UnivariateTerm.parse("3 * ((x - 40000) / 70000 - 0.4)^2").at(w.dividedBy(4));
    model.add(square.times(10).times(7e-6).eq(1.467786e-6));
    model.add(shares.times(4e7).eq(4e7));
    model.add(x.dividedBy(1e5).minus(shares).eq(0));
    model.add(w.dividedBy(4).times(3).times(1.74e-6).ge(0.33));
    model.minimize(x.floor());
    Answers.assertMinimum(route.solver().solve(model), 1e5);
  }

  /** The first branch holds at x = 0 with any w above it, however small. */
  @Test
  void aStrictTestBetweenTwoVariablesAtZero(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("strict.osil"),
            """
    <osil><instanceData><variables><var name='x' ub='6e10'/><var name='w' ub='2e7'/></variables>
    <objectives><obj maxOrMin='min'><coef idx='0'>1e-6</coef><coef idx='1'>1</coef></obj></objectives>
    <constraints><con lb='0.053'/></constraints><nonlinearExpressions><nl idx='0'><if>
    <lt><variable idx='0'/><variable idx='1'/></lt>
    <square><minus><variable idx='0'/><number value='0.4'/></minus></square>
    <divide><variable idx='0'/><number value='6e7'/></divide>
    </if></nl></nonlinearExpressions></instanceData></osil>
    """);
    Result result = Route.DEFAULT.solver().solve(ModelFiles.read(file));
    assertThat(result.objective()).isLessThan(1e-6);
    assertThat(result.bound()).isLessThan(1e-7);
  }

  /** With t = x / unit, the cost is t^4 - 2 t^2, which is least at t = 1. */
  @EveryRoute
  void aHighPowerInTinyUnits(Route route) {
    for (double unit : new double[] {1e-4, 1e-8, 1e-17}) {
      var m = new Witnessed(route);
      Variable x = m.real(0, 1.5 * unit, unit);
      Variable y = m.binary(0);
      Expression cost = x.pow(4).times(Math.pow(unit, -4)).minus(x.pow(2).times(2 / unit / unit));
      m.assertMinimum(cost.plus(y), -1);
    }
  }

  /** The same cost, where only a curved row or the cost itself says how small x is. */
  @EveryRoute
  void aHighPowerWhoseTinyRangeIsNotGiven(Route route) {
    for (boolean row : new boolean[] {false, true}) {
      var m = new Witnessed(route);
      Variable x = m.real(0, 1, 1e-12);
      Variable y = m.binary(0);
      if (row) {
        m.add(x.pow(2).le(2.25e-24));
      }
      m.assertMinimum(x.pow(4).times(1e48).minus(x.pow(2).times(2e24)).plus(y), -1);
    }
  }

  /** Under a factor of 1e32, a jump or a dip of 1e-32 is the whole of the cost. */
  @EveryRoute
  void aJumpAndANumericDipOfTinyValues(Route route) {
    var jump = UnivariateTerm.parse("if(x < 1e-8, x^4, x^4 - 2e-32)");
    var atZero = UnivariateTerm.parse("if(x <= 0, -1e-32, x^4)");
    var dip = UnivariateTerm.numeric(t -> t * t * (t * t - 2e-16));
    for (UnivariateTerm term : new UnivariateTerm[] {jump, dip, atZero}) {
      var m = new Witnessed(route);
      Variable x = m.real(0, 1.5e-8, term == atZero ? 0 : 1e-8);
      m.assertMinimum(term.at(x).times(1e32).plus(m.binary(0)), -1);
    }
  }

  /** In doubles, 100 times 0.916 is not 91.6. */
  @EveryRoute
  void aConstantBranchThatMeetsAnEquality(Route route) {
    var m = new Witnessed(route);
    Variable x = m.real(0.7, 7, 7);
    Variable y = m.binary(1);
    m.add(Expression.constant(0.916).when(y).times(100).eq(91.6));
    m.assertMaximum(x.minus(y), 6);
  }

  /** Both tables are 0.2 up to 140, where the quotient is a constant. */
  @EveryRoute
  void aFractionOfTwoLevelPieces(Route route) {
    var m = new Witnessed(route);
    Variable x = m.real(0, 700, 0);
    var falling =
        UnivariateTerm.interpolateSmoothly(
            new double[] {0, 140, 490}, new double[] {0.2, 0.2, -0.408});
    var rising =
        UnivariateTerm.interpolateSmoothly(
            new double[] {0, 140, 700}, new double[] {0.2, 0.2, 0.691});
    m.add(
        falling.at(x).sqrt().dividedBy(rising.at(x).sqrt().plus(0.9)).minus(x.times(0.4)).ge(0.32));
    m.assertMaximum(x, (Math.sqrt(0.2) / (0.9 + Math.sqrt(0.2)) - 0.32) / 0.4);
  }

  @EveryRoute
  void aSwitchedRootThatBeginsWithItsRange(Route route) {
    var m = new Witnessed(route);
    Variable x = m.real(0, 60_000, 60_000);
    Variable y = m.binary(1);
    m.add(x.ge(12_000).onlyIf(y));
    Result result = m.assertMaximum(x.dividedBy(60_000).minus(0.2).sqrt().when(y), Math.sqrt(0.8));
    assertThat(result.isProven()).isTrue();
  }

  /** From 5.6 on, the product is at least 0.8, so the first branch is the only one. */
  @EveryRoute
  void aProductThatRestsFarFromTheOrigin(Route route) {
    var m = new Witnessed(route);
    Variable x = m.real(2.9e7, 2.9e7 + 7, 2.9e7);
    Variable n = m.whole(0, 3, 0);
    Variable early = m.binary(1);
    Expression t = x.minus(2.9e7);
    Expression late = t.dividedBy(2).ceil().times(t.dividedBy(7).negate().plus(1.2));
    m.add(t.le(5.6).onlyIf(early), t.ge(5.6).unless(early));
    m.add(n.le(0.004).onlyIf(early), late.le(0.004).unless(early));
    m.assertMaximum(early, 1);
  }

  /**
   * The best value, at x = 2000, is not attained, so the search goes on to its tightest tolerance.
   */
  @Test
  void theBoundAtTheTightestTolerance() {
    var model = new Model();
    Variable w = model.continuous("w", 0, 1000);
    Variable y = model.binary("y");
    Variable x = model.semiContinuous("x", 200, 2000);
    var table =
        UnivariateTerm.interpolate(
            new double[] {0, 500, 800, 900, 1000},
            new double[] {0, 0.056, -0.263, -0.0524, -0.0524});
    model.add(table.at(w).times(73.2).eq(-14.61));
    model.add(x.pow(2).times(x.pow(2).plus(1e6).pow(-1)).times(73.2).ge(10.58).unless(y));
    model.minimize(
        w.times(-0.02).plus(UnivariateTerm.parse("1 / (1000 / (2000 - x)) - 0.0494 * x").at(x)));
    Result result = new ScipSolver().withFormulation(new IncrementalModel()).solve(model);
    double crossing = 800 + 100 * (0.263 - 14.61 / 73.2) / (0.263 - 0.0524);
    assertThat(result.bound()).isLessThan(-0.02 * crossing - 0.0494 * 2000 + 1e-6);
  }

  /** The argument is -1 at n = 40, which is the only point that the row allows. */
  @EveryRoute
  void anInverseSineWhoseLineStartsOutsideItsDomain(Route route) {
    var m = new Witnessed(route);
    Variable n = m.whole(0, 200, 40);
    m.add(n.times(0.02).minus(1.8).asin().le(-1.5));
    m.assertMaximum(n, 40);
  }

  /** The root is 0 at n = 3, although 0.7 * 3 is less than 2.1 in doubles. */
  @EveryRoute
  void aRootThatBeginsAtAHiddenKnot(Route route) {
    var m = new Witnessed(route);
    Variable n = m.whole(0, 9, 3);
    m.assertMinimum(UnivariateTerm.parse("if(x >= 2.1, sqrt(x - 2.1), 5)").at(n.times(0.7)), 0);
  }

  /** The bound and the knot are the same double, which is not 0.3. */
  @EveryRoute
  void aConditionThatHoldsOnlyAtABound(Route route) {
    for (String relation : new String[] {"<=", "=="}) {
      var m = new Witnessed(route);
      Variable x = m.real(0.1 * 3, 1, 0.1 * 3);
      m.assertMinimum(UnivariateTerm.parse("if(x " + relation + " 0.1 * 3, 1, 5 + x)").at(x), 1);
    }
  }

  /** The side is 32 doubles above the constant, and leaves exactly 1 / 256 for x. */
  @EveryRoute
  void whatALargeWholeConstantLeavesOfASwitchedRow(Route route) {
    var m = new Witnessed(route);
    Variable x = m.real(0, 1, 1.0 / 256);
    Variable y = m.binary(1);
    m.add(x.plus(1e12).le(1e12 + 1.0 / 256).onlyIf(y));
    m.assertMaximum(x.sqrt().plus(y.times(2)), 2 + 1.0 / 16);
  }

  /** The user's code is 0 at n = 3, and has no value below its threshold. */
  @Test
  void codeThatBeginsAtAHiddenKnot() {
    var m = new Witnessed(Route.DEFAULT);
    Variable n = m.whole(0, 9, 3);
    var code = UnivariateTerm.numeric(t -> t < 2.1 ? Double.NaN : Math.log(t - 1.1));
    m.assertMinimum(UnivariateTerm.constant(5).from(2.1, code).at(n.times(0.7)), 0);
  }

  /** Each condition first holds, or last holds, at a whole number in real numbers. */
  @ParameterizedTest
  @CsvSource({
    "'if(10.1 * x >= 10 * x + 0.7, x, 50)', 7",
    "'if(0.1 * (x + 3) <= 0.3, 1, 5)', 1",
    "'if(2.8 * x - 0.7 == 60.9, 1, 5)', 1",
    "'if(x / 9 >= x / 10 + 0.3, x, 50)', 27",
    "'if(7.5 * x + 2 >= 7.4 * x + 2.4, sqrt(x) + 2, 50)', 4",
    "'if(abs(x - 0.4) + 26.1 <= 27.7, -x, 50)', -2",
    "'if((2.6 * x - 15.6)^2 > 0, 5, 1)', 1",
    "'if(abs(x - 2.3) <= 0.7, sqrt(0.7^2 - (x - 2.3)^2), 0) + abs(x - 3)', 0",
    "'if(2 * x + 11.6 >= x + 17.6, sqrt(2 * x + 11.6 - (x + 17.6)) + 1, 5)', 1",
    "'sqrt(0.3^2 - (0.1 * x - 0.3)^2) + x', 0"
  })
  void aConditionOnAWholeVariableIsDecidedInRealNumbers(String formula, double least) {
    var model = new Model();
    model.minimize(UnivariateTerm.parse(formula).at(model.integer("n", 0, 30)));
    Answers.assertMinimum(Route.DEFAULT.solve(model), least);
  }

  /** The knot is the double below 3, and the second piece is -3 at 3. */
  @EveryRoute
  void aWholeBoundOneDoubleBeyondAKink(Route route) {
    var m = new Witnessed(route);
    UnivariateTerm term =
        UnivariateTerm.x().negate().above(0.3 / 0.1, UnivariateTerm.parse("3 - 2 * x"));
    m.assertMinimum(term.at(m.whole(0, 3, 3)), -3);
  }

  @EveryRoute
  void aRowInDecimalsFixesASumWhereItsRootEnds(Route route) {
    var model = new Model();
    Expression sum = model.continuous("x", 100, 109).plus(model.continuous("y", 0, 9));
    model.add(sum.eq(100.2));
    model.minimize(sum.negate().plus(100.2).sqrt());
    Answers.assertMinimum(route.solve(model), 0);
  }

  /** The shares add up to 1, 15.8 and 2.2 to 18, and the three amounts to 15. */
  @Test
  void decimalsAddUpUnderARootAndUnderASwitch() {
    var m = new Witnessed(Route.DEFAULT);
    Variable a = m.binary(1);
    Variable b = m.binary(1);
    Expression rest = a.times(-0.1).minus(b.times(0.9)).plus(1).sqrt();
    Expression root = m.real(15.8, 15.8, 15.8).plus(m.real(2.2, 2.2, 2.2)).negate().plus(18).sqrt();
    Expression step =
        m.real(10.3, 10.3, 10.3).plus(m.real(3.9, 3.9, 3.9)).plus(m.real(0.8, 0.8, 0.8)).ceil();
    m.assertMinimum(
        rest.minus(a)
            .minus(b)
            .plus(root.minus(1).when(m.binary(1)))
            .plus(step.minus(15.5).when(m.binary(1))),
        -3.5);
  }

  @Test
  void aBigMInsideAFunctionHidesNothing() {
    var model = new Model();
    Variable on = model.binary("on");
    Variable x = model.continuous("x", 1e-7, 2e-7);
    model.add(x.minus(on.negate().plus(1).times(1e9)).max(Expression.constant(0)).le(0));
    model.minimize(on.negate().plus(1));
    assertThat(Route.DEFAULT.solve(model).objective()).isGreaterThanOrEqualTo(1);
  }

  /** The row puts the sum on the knot, however its parts are rounded. */
  @EveryRoute
  void aRowFixesASumAtAJump(Route route) {
    var model = new Model();
    Expression sum = model.continuous("x", 2300, 2309).plus(model.continuous("y", 105, 114));
    model.add(sum.eq(2407));
    model.minimize(UnivariateTerm.parse("if(x >= 2407, 5, 1)").at(sum));
    Answers.assertMinimum(route.solve(model), 5);
  }

  /** At x = 99 and y = 1 the sum is exactly 7. */
  @Test
  void aSumOfWholeNumbersIsExact() {
    var model = new Model();
    Expression sum =
        model.integer("x", 99, 100).times(100).plus(model.integer("y", 1, 2).times(107));
    model.minimize(UnivariateTerm.parse("if(x <= 7, 1, 5)").at(sum.minus(10_000)));
    Answers.assertMinimum(Route.DEFAULT.solve(model), 1);
  }

  @Test
  void aSteepRootStartsWhereTwoLinesCross() {
    var model = new Model();
    String formula =
        "if(7.2 * x + 3.4 >= 7.1 * x + 4.05, (7.2 * x + 3.4 - (7.1 * x + 4.05))^0.25, 5)";
    model.minimize(UnivariateTerm.parse(formula).at(model.continuous("x", 0, 10)));
    Answers.assertMinimum(Route.DEFAULT.solve(model), 0);
  }
}
