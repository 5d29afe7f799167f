package org.scminlp.benchmarks.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.scminlp.benchmarks.fuzz.Problems.X;
import static org.scminlp.benchmarks.fuzz.Problems.Y;
import static org.scminlp.benchmarks.fuzz.Problems.claim;
import static org.scminlp.benchmarks.fuzz.Problems.kind;
import static org.scminlp.benchmarks.fuzz.Problems.minimize;
import static org.scminlp.benchmarks.fuzz.Problems.real;
import static org.scminlp.benchmarks.fuzz.Problems.whole;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scminlp.benchmarks.fuzz.Verdict.Kind;
import org.scminlp.benchmarks.fuzz.model.Expr;
import org.scminlp.benchmarks.fuzz.model.ExprKind;
import org.scminlp.benchmarks.fuzz.model.FuzzModel;
import org.scminlp.benchmarks.fuzz.model.FuzzRow;
import org.scminlp.benchmarks.fuzz.model.Var;
import org.scminlp.benchmarks.fuzz.search.Footing;

/** Wrong answers that stand next to something which the judge excuses. */
class AlibiTest {
  private static final Expr ZERO = Expr.constant(0);
  private static final Expr ONE = Expr.constant(1);
  private static final List<Var> BOX = List.of(real("x", 0, 60), real("y", 0, 60));

  /** At x = 30 rounding decides between 2 and 3. */
  private static final Expr STEP = X.times(0.1).apply(ExprKind.FLOOR);

  /** Defined only at x = 1, and without even an enclosure at the next double. */
  private static final Expr LONE =
      X.apply(ExprKind.ACOS).times(-1).apply(ExprKind.SQRT).plus(0.5).apply(ExprKind.FLOOR);

  /** 0 below a threshold, and 1 from there. */
  private static Expr fee(Expr t, double threshold) {
    return Expr.choice(Expr.of(ExprKind.LESS, t, Expr.constant(threshold)), ZERO, ONE);
  }

  @Test
  void anUndecidedObjectiveHasTheValueOfOneSide() {
    FuzzModel problem = minimize(BOX, STEP, FuzzRow.ge(X, 30));
    assertThat(claim(problem, 2, 30, 0)).isEqualTo(Kind.RIGHT);
    assertThat(claim(problem, 3, 30, 0)).isEqualTo(Kind.RIGHT);
    assertThat(claim(problem, 2.5, 30, 0)).isEqualTo(Kind.FALSE_OBJECTIVE);
    assertThat(claim(problem, -100, 30, 0)).isEqualTo(Kind.FALSE_OBJECTIVE);
  }

  @Test
  void anUndecidedRowHoldsOnOneSide() {
    FuzzModel problem = minimize(BOX, Y, FuzzRow.ge(Y.minus(STEP), 0), FuzzRow.ge(X, 30));
    assertThat(kind(problem, 30, 2)).isEqualTo(Kind.RIGHT);
    assertThat(kind(problem, 30, 1)).isEqualTo(Kind.BROKEN_ROW);
  }

  @Test
  void anUndecidedRowExcusesNoOtherJump() {
    FuzzModel problem = minimize(BOX, fee(Y, 40), FuzzRow.le(STEP, 5), FuzzRow.ge(Y, 40));
    assertThat(kind(problem, 30, 40)).isEqualTo(Kind.RIGHT);
    assertThat(kind(problem, 30, 40 - 1e-10)).isEqualTo(Kind.BAD_POINT);
  }

  @Test
  void aMinimumPassesOverInfinityToItsOtherOperand() {
    Expr least = Expr.of(ExprKind.MIN, ONE.over(X), Y);
    FuzzModel problem = minimize(BOX, least.times(-1), FuzzRow.le(Y, 3));
    assertThat(claim(problem, -3, 0, 3)).isEqualTo(Kind.RIGHT);
    assertThat(claim(problem, -7, 0, 3)).isEqualTo(Kind.FALSE_OBJECTIVE);
  }

  @Test
  void aMaximumDoesNotPassOverInfinity() {
    Expr most = Expr.of(ExprKind.MAX, ONE.over(X), Y);
    assertThat(kind(minimize(BOX, X, FuzzRow.le(most, 2)), 0, 1)).isEqualTo(Kind.BAD_POINT);
  }

  @Test
  void aMaximumPassesOverTheLogarithmOfZeroAndAMinimumDoesNot() {
    Expr log = X.apply(ExprKind.LOG);
    assertThat(claim(minimize(BOX, Expr.of(ExprKind.MAX, log, X)), 0, 0, 0)).isEqualTo(Kind.RIGHT);
    assertThat(kind(minimize(BOX, X, FuzzRow.le(Expr.of(ExprKind.MIN, log, X), 1)), 0, 0))
        .isEqualTo(Kind.BAD_POINT);
  }

  @Test
  void aQuotientWithOnlyALimitHasThatValue() {
    Expr hill = ONE.over(ONE.over(X).plus(1));
    assertThat(claim(minimize(BOX, hill), 0, 0, 0)).isEqualTo(Kind.RIGHT);
    assertThat(kind(minimize(BOX, X, FuzzRow.ge(hill, 0.5)), 0, 0)).isEqualTo(Kind.BROKEN_ROW);
  }

  @ParameterizedTest
  @EnumSource(names = {"AT_MOST", "EQUAL"})
  void noNeighbourStandsForAPointThatATestLeavesUndefined(ExprKind test) {
    Expr holed = Expr.choice(Expr.of(test, X, Expr.constant(5)), Expr.UNDEFINED, X);
    assertThat(claim(minimize(BOX, holed, FuzzRow.eq(X, 5)), 5, 5, 0)).isEqualTo(Kind.BAD_POINT);
  }

  @Test
  void noNeighbourStandsForAPoleAtTheEndOfADomain() {
    Expr pole = ONE.over(X.from(5).apply(ExprKind.SQRT));
    assertThat(kind(minimize(BOX, Y, FuzzRow.ge(pole, 1)), 5, 0)).isEqualTo(Kind.BAD_POINT);
  }

  @Test
  void aNeighbourIsHeldToTheObjective() {
    FuzzModel problem = minimize(BOX, LONE.plus(Y));
    assertThat(claim(problem, 0, Math.nextUp(1.0), 0)).isEqualTo(Kind.RIGHT);
    assertThat(claim(problem, -9, Math.nextUp(1.0), 0)).isEqualTo(Kind.FALSE_OBJECTIVE);
  }

  @Test
  void aNeighbourIsHeldToTheRow() {
    FuzzModel problem = minimize(BOX, Y, FuzzRow.ge(LONE.plus(Y), 2));
    assertThat(kind(problem, Math.nextUp(1.0), 2)).isEqualTo(Kind.RIGHT);
    assertThat(kind(problem, Math.nextUp(1.0), 1)).isEqualTo(Kind.BROKEN_ROW);
  }

  @Test
  void aPointARoundingBeyondADomainMayOweNothingEither() {
    Expr cost = Y.plus(-1000).minus(X.apply(ExprKind.ASIN));
    FuzzModel problem =
        minimize(List.of(real("x", 0, 2), real("y", 1000, 1002)), cost, FuzzRow.ge(Y, 1001));
    double x = Math.nextUp(1.0);
    assertThat(claim(problem, 1 - Math.PI / 2, x, 1001)).isEqualTo(Kind.RIGHT);
    assertThat(claim(problem, 0.9995 - Math.PI / 2, x, 1000.9995)).isEqualTo(Kind.OWES_TOLERANCE);
  }

  @Test
  void aCoarseVariableExcusesOnlyTheRowsThatItIsTiedTo() {
    Var far = real("y", 0, 1).withBounds(0, 1e15);
    FuzzModel apart =
        minimize(List.of(real("x", 1000, 1002), far), X.plus(-1000), FuzzRow.ge(X, 1001));
    assertThat(kind(apart, 1000.9995, 1e15)).isEqualTo(Kind.OWES_TOLERANCE);
  }

  @Test
  void aVariableThatIsOffExcusesOnlyARowWithNoOther() {
    var off = new Var("x", Var.Kind.SEMI, 1, 2, 1, 2, 1);
    Expr growth = X.apply(ExprKind.EXP);
    List<Var> box = List.of(off, real("y", 0, 1));
    FuzzModel rigid = minimize(box, Y, FuzzRow.le(growth, 1 - 1e-7));
    assertThat(Footing.isFirm(rigid, new double[] {0, 0}, 1e-9)).isTrue();
    FuzzModel loose = minimize(box, Y, FuzzRow.le(growth.minus(Y), 1 - 1e-7));
    assertThat(Footing.isFirm(loose, new double[] {0, 0}, 1e-9)).isFalse();
  }

  @Test
  void aHairExcusesNoWiderMiss() {
    assertThat(kind(minimize(BOX, fee(X, 40), FuzzRow.ge(X, 40)), 40 - 2e-5, 0).wrong).isTrue();
  }

  @Test
  void aFarOriginHidesNoJump() {
    Expr t = X.plus(-1e7);
    FuzzModel problem = minimize(List.of(real("x", 1e7, 1e7 + 1)), fee(t, 0.5), FuzzRow.ge(t, 0.5));
    assertThat(kind(problem, 1e7 + 0.5 - 5e-7).wrong).isTrue();
  }

  @Test
  void theEndOfADomainHidesNoJump() {
    FuzzRow row = FuzzRow.ge(X.plus(Y.apply(ExprKind.ASIN)), 40 + Math.PI / 2);
    assertThat(kind(minimize(BOX, fee(X, 40), row), 40 - 1e-9, 1)).isEqualTo(Kind.BAD_POINT);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-14, 1e-12, 1e-9})
  void aNumericJumpIsAJump(double miss) {
    Expr open = Expr.pieces(X, List.of(ZERO, Expr.constant(40), ONE, ONE));
    assertThat(kind(minimize(BOX, open, FuzzRow.ge(X, 40)), 40 - miss, 0).wrong).isTrue();
    Expr closed = Expr.pieces(X, List.of(ZERO, Expr.constant(40), ZERO, ONE));
    assertThat(kind(minimize(BOX, closed, FuzzRow.ge(X, 40)), 40 - miss, 0)).isEqualTo(Kind.RIGHT);
  }

  @Test
  void anOverflowMeetsOnlyTheSideThatItIsOn() {
    Expr huge = X.times(20).apply(ExprKind.EXP);
    assertThat(kind(minimize(BOX, Y, FuzzRow.ge(huge, 5)), 60, 0)).isEqualTo(Kind.RIGHT);
    assertThat(kind(minimize(BOX, Y, FuzzRow.le(huge, 5)), 60, 0)).isEqualTo(Kind.BROKEN_ROW);
  }

  @Test
  void theRealNumbersDecideTheJumpsOfAWholeVariable() {
    List<Var> box = List.of(whole("n", 0, 9));
    Expr test = Expr.of(ExprKind.AT_MOST, X.times(0.1), Expr.constant(0.3));
    FuzzModel capped = minimize(box, Expr.choice(test, X.times(-1), ZERO));
    assertThat(claim(capped, -3, 3)).isEqualTo(Kind.RIGHT);
    assertThat(claim(capped, -2, 2)).isEqualTo(Kind.FALSE_BOUND);
    assertThat(claim(capped, 0, 3)).isEqualTo(Kind.FALSE_OBJECTIVE);
    // In doubles, 3 * 0.1 / 0.3 is above 1.
    FuzzRow oneLot = FuzzRow.le(X.times(0.1).over(0.3).apply(ExprKind.CEIL), 1);
    FuzzModel lots = minimize(box, X.times(-1), oneLot);
    assertThat(kind(lots, 3)).isEqualTo(Kind.RIGHT);
    assertThat(kind(lots, 2)).isEqualTo(Kind.FALSE_BOUND);
  }
}
