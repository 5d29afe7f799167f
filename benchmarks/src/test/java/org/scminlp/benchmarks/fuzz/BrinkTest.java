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
import org.junit.jupiter.params.provider.ValueSource;
import org.scminlp.benchmarks.fuzz.Verdict.Kind;
import org.scminlp.benchmarks.fuzz.model.Expr;
import org.scminlp.benchmarks.fuzz.model.ExprKind;
import org.scminlp.benchmarks.fuzz.model.FuzzModel;
import org.scminlp.benchmarks.fuzz.model.FuzzRow;
import org.scminlp.benchmarks.fuzz.model.Var;
import org.scminlp.benchmarks.fuzz.search.Footing;

/** The judge, on points beside jumps, poles and the ends of domains. */
class BrinkTest {
  private static final Expr ONE = Expr.constant(1);
  private static final List<Var> BOX = List.of(real("x", 0, 60), real("y", 0, 60));

  /** 0 below 40, and 1 from there. */
  private static final Expr FEE =
      Expr.choice(Expr.of(ExprKind.LESS, X, Expr.constant(40)), Expr.constant(0), ONE);

  @ParameterizedTest
  @ValueSource(doubles = {1e-14, 1e-12, 1e-10, 1e-8, 1e-6})
  void catchesAPointThatAnyMissedRowCarriesOverAJump(double miss) {
    double x = 40 - miss;
    assertThat(kind(minimize(BOX, FEE, FuzzRow.ge(X, 40)), x, 0)).isEqualTo(Kind.BAD_POINT);
    assertThat(kind(minimize(BOX, FEE, FuzzRow.eq(X, 40)), x, 0)).isEqualTo(Kind.BAD_POINT);
    FuzzModel chain = minimize(BOX, FEE, FuzzRow.ge(X.minus(Y), 0), FuzzRow.ge(Y, 40));
    assertThat(kind(chain, x, x)).isEqualTo(Kind.BAD_POINT);
    FuzzModel inARow = minimize(BOX, Y, FuzzRow.ge(Y.minus(FEE), 0), FuzzRow.ge(X, 40));
    assertThat(kind(inARow, x, 0)).isEqualTo(Kind.BAD_POINT);
    FuzzModel bigM =
        minimize(
            List.of(real("x", 0, 60), whole("y", 1, 1)),
            FEE,
            FuzzRow.ge(X.plus(Y.from(1).times(1e8)), 40));
    assertThat(kind(bigM, x, 1)).isEqualTo(Kind.BAD_POINT);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-14, 1e-12, 1e-10, 1e-8})
  void catchesAPointAcrossAPoleThatBarelyShowsInTheCost(double miss) {
    Expr angle = ONE.over(X.plus(-0.25)).apply(ExprKind.ATAN);
    assertThat(kind(minimize(BOX, angle, FuzzRow.ge(X, 0.25)), 0.25 - miss, 0))
        .isEqualTo(Kind.BAD_POINT);
  }

  @Test
  void catchesAPointThatOwesToAHair() {
    FuzzModel problem =
        minimize(
            List.of(real("x", 0, 2), whole("y", 0, 1)),
            Y.times(-1),
            FuzzRow.ge(X.minus(Y), 0),
            FuzzRow.le(X, 1 - 1e-10));
    assertThat(Footing.isFirm(problem, new double[] {1, 1}, 1e-5)).isFalse();
    assertThat(Footing.isFirm(problem, new double[] {1, 0}, 1e-5)).isTrue();
  }

  @Test
  void acceptsAPointBesideAJumpOrAPoleThatNoMissedRowHoldsThere() {
    double x = Math.nextDown(40.0);
    FuzzRow logarithm = FuzzRow.le(Y.apply(ExprKind.LOG), 0);
    FuzzModel thin = minimize(BOX, FEE, FuzzRow.ge(X, x), logarithm, FuzzRow.ge(Y, 0));
    assertThat(kind(thin, x, 1e-20)).isEqualTo(Kind.RIGHT);
    FuzzModel apart = minimize(BOX, FEE, FuzzRow.ge(X, x), FuzzRow.eq(Y.times(0.1), 0.3));
    assertThat(kind(apart, x, 3)).isEqualTo(Kind.RIGHT);
  }

  /**
   * In doubles, 0.0612 / 0.00765 is above 8, so no double meets the row on the step that 8 is on.
   */
  @Test
  void acceptsAClosedEndThatOnlyRoundingPartsFromItsRow() {
    Expr u = X.over(Expr.constant(0.00765));
    List<Var> box = List.of(real("x", 0, 0.153), real("y", 0, 1));
    double x = 0.061199999999999644;
    for (ExprKind test : List.of(ExprKind.AT_MOST, ExprKind.LESS)) {
      Expr fee = Expr.choice(Expr.of(test, u, Expr.constant(8)), Expr.constant(0), ONE);
      assertThat(
              Footing.isFirm(minimize(box, fee, FuzzRow.ge(X, 0.0612)), new double[] {x, 0}, 1e-5))
          .isEqualTo(test == ExprKind.AT_MOST);
    }
  }

  @Test
  void judgesTheOtherRowsOfAPointThatIsUndecidedInOne() {
    Expr step = X.times(0.1).apply(ExprKind.FLOOR);
    FuzzModel problem = minimize(BOX, Y, FuzzRow.le(step, 5), FuzzRow.ge(Y, 2));
    assertThat(kind(problem, 30, 2)).isEqualTo(Kind.RIGHT);
    assertThat(kind(problem, 30, 1)).isEqualTo(Kind.BROKEN_ROW);
    assertThat(claim(problem, 1, 30, 2)).isEqualTo(Kind.FALSE_OBJECTIVE);
  }

  @Test
  void judgesAPointARoundingBeyondADomainByTheEnd() {
    double x = Math.nextUp(1.0);
    Expr angle = X.apply(ExprKind.ASIN);
    FuzzModel problem = minimize(BOX, angle.times(-1));
    assertThat(claim(problem, -Math.PI / 2, x, 0)).isEqualTo(Kind.RIGHT);
    assertThat(claim(problem, -2, x, 0)).isEqualTo(Kind.FALSE_OBJECTIVE);
    assertThat(claim(problem, -Math.PI / 2, 1 + 1e-12, 0)).isEqualTo(Kind.BAD_POINT);
    assertThat(kind(minimize(BOX, Y, FuzzRow.le(angle, 1)), x, 0)).isEqualTo(Kind.BROKEN_ROW);
    FuzzModel named = minimize(BOX, Y.times(-1), FuzzRow.eq(Y.minus(angle), 0));
    assertThat(Footing.isFirm(named, new double[] {x, Math.PI / 2}, 0)).isTrue();
  }

  @Test
  void catchesAPointOnAPoleOrARoundingOutOfBounds() {
    FuzzModel problem = minimize(BOX, Y, FuzzRow.le(ONE.over(X.plus(-0.25)), 1));
    assertThat(kind(problem, 0.25, 0)).isEqualTo(Kind.BAD_POINT);
    assertThat(kind(problem, Math.nextUp(60.0), 0)).isEqualTo(Kind.BAD_POINT);
  }
}
