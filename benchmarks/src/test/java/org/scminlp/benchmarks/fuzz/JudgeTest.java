package org.scminlp.benchmarks.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.scminlp.Status.OPTIMAL;
import static org.scminlp.benchmarks.fuzz.Problems.X;
import static org.scminlp.benchmarks.fuzz.Problems.Y;
import static org.scminlp.benchmarks.fuzz.Problems.judge;
import static org.scminlp.benchmarks.fuzz.Problems.minimize;
import static org.scminlp.benchmarks.fuzz.Problems.real;
import static org.scminlp.benchmarks.fuzz.Problems.whole;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.scminlp.ModelException;
import org.scminlp.Status;
import org.scminlp.benchmarks.fuzz.Outcome.Answer;
import org.scminlp.benchmarks.fuzz.Trial.Finding;
import org.scminlp.benchmarks.fuzz.Trial.Variant;
import org.scminlp.benchmarks.fuzz.Verdict.Kind;
import org.scminlp.benchmarks.fuzz.model.Expr;
import org.scminlp.benchmarks.fuzz.model.ExprKind;
import org.scminlp.benchmarks.fuzz.model.FuzzModel;
import org.scminlp.benchmarks.fuzz.model.FuzzRow;
import org.scminlp.benchmarks.fuzz.search.Posedness;

class JudgeTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** The optimum is -50, at x = 50 and y = 1. */
  private final Judge bigM =
      judge(
          minimize(
              List.of(real("x", 0, 200), whole("y", 0, 1)),
              X.times(-1),
              FuzzRow.le(X.minus(Y.from(1).times(1e9)), 50),
              FuzzRow.ge(Y, 1)));

  private static Answer answer(Status status, double objective, double bound, Double... point) {
    return new Answer(status, objective, bound, List.of(point));
  }

  private Kind kind(Status status, double objective, double bound, Double... point) {
    return bigM.verdict(answer(status, objective, bound, point)).kind();
  }

  @Test
  void acceptsAnOptimumWithinTheGap() {
    assertThat(kind(OPTIMAL, -50, -50, 50.0, 1.0)).isEqualTo(Kind.RIGHT);
    assertThat(kind(OPTIMAL, -49.999, -50.001, 49.999, 1.0)).isEqualTo(Kind.RIGHT);
  }

  @Test
  void catchesFalseClaims() {
    assertThat(kind(OPTIMAL, -49.99, -49.99, 49.99, 1.0)).isEqualTo(Kind.FALSE_BOUND);
    assertThat(kind(Status.TIME_LIMIT, INFINITY, -49)).isEqualTo(Kind.FALSE_BOUND);
    assertThat(kind(Status.INFEASIBLE, INFINITY, INFINITY)).isEqualTo(Kind.FALSE_INFEASIBLE);
    assertThat(kind(Status.UNBOUNDED, -50, -INFINITY, 50.0, 1.0)).isEqualTo(Kind.FALSE_UNBOUNDED);
    assertThat(kind(OPTIMAL, -50, -51, 50.0, 1.0)).isEqualTo(Kind.OPEN_GAP);
  }

  @Test
  void catchesFalsePoints() {
    assertThat(kind(OPTIMAL, -50, -50, 49.0, 1.0)).isEqualTo(Kind.FALSE_OBJECTIVE);
    assertThat(kind(OPTIMAL, -50.001, -50.001, 50.001, 1.0)).isEqualTo(Kind.BROKEN_ROW);
    assertThat(kind(OPTIMAL, -50, -50, 50.0, 0.9999999)).isEqualTo(Kind.BAD_POINT);
  }

  @Test
  void holdsATinyRowToItsOwnSize() {
    Judge judge = judge(minimize(List.of(real("x", 0, 1)), X, FuzzRow.ge(X.times(1e-9), 5e-10)));
    assertThat(judge.verdict(answer(OPTIMAL, 0.49, 0.49, 0.49)).kind()).isEqualTo(Kind.BROKEN_ROW);
  }

  @Test
  void catchesAnObjectiveThatOwesToTheTolerance() {
    Judge judge =
        judge(minimize(List.of(real("x", 1000, 1002)), X.plus(-1000), FuzzRow.ge(X, 1001)));
    Answer answer = answer(OPTIMAL, 0.9995, 0.9995, 1000.9995);
    assertThat(judge.verdict(answer).kind()).isEqualTo(Kind.OWES_TOLERANCE);
  }

  @Test
  void catchesAPointAcrossAPole() {
    Expr delay = Expr.constant(1).over(X.plus(-0.25));
    Judge judge = judge(minimize(List.of(real("u", 0, 10)), delay, FuzzRow.ge(X, 0.25)));
    double u = Math.nextDown(0.25);
    Answer answer = answer(OPTIMAL, 1 / (u - 0.25), 1 / (u - 0.25), u);
    assertThat(judge.verdict(answer).kind()).isEqualTo(Kind.BAD_POINT);
  }

  @Test
  void tellsErrorsApart() {
    assertThat(thrown(bigM, new ModelException("No."))).isEqualTo(Kind.REFUSED);
    assertThat(thrown(bigM, new IllegalStateException())).isEqualTo(Kind.EXCEPTION);
    assertThat(thrown(bigM, new AssertionError("A cut lost the witness")))
        .isEqualTo(Kind.LOST_WITNESS);
    assertThat(kind(Status.IMPRECISE, -50, -60, 50.0, 1.0)).isEqualTo(Kind.IMPRECISE);
    Judge pole = judge(minimize(List.of(real("x", 0, 1)), X.apply(ExprKind.LOG)));
    assertThat(thrown(pole, new ModelException("No."))).isEqualTo(Kind.EXCUSED);
  }

  @Test
  void catchesTwinsThatDisagree() {
    var right =
        new Finding(Variant.PLAIN, bigM, answer(OPTIMAL, -50, -50, 50.0, 1.0), Verdict.RIGHT);
    var other =
        new Finding(Variant.PLAIN, bigM, answer(OPTIMAL, -49, -49, 49.0, 1.0), Verdict.RIGHT);
    assertThat(Trial.compare(right, other).verdict().kind()).isEqualTo(Kind.TWINS_DISAGREE);
    assertThat(Trial.compare(right, right).verdict().kind()).isEqualTo(Kind.RIGHT);
  }

  @Test
  void knowsWhatIsIllPosed() {
    FuzzModel unit = minimize(List.of(real("x", 0, 1)), X);
    FuzzModel endless = unit.withVariables(List.of(real("x", 0, 1).withBounds(0, INFINITY)));
    Expr one = Expr.constant(1);
    assertThat(judge(endless).posedness()).isEqualTo(Posedness.WELL_POSED);
    assertThat(judge(unit.withRows(List.of(FuzzRow.ge(X, 2)))).posedness())
        .isEqualTo(Posedness.WELL_POSED);
    assertThat(judge(unit.withRows(List.of(FuzzRow.ge(X, 1 + 1e-8)))).posedness())
        .isEqualTo(Posedness.HAIR);
    assertThat(judge(endless.withObjective(X.apply(ExprKind.SIN))).posedness())
        .isEqualTo(Posedness.NO_BOUND);
    assertThat(judge(unit.withObjective(one.over(X).apply(ExprKind.SIN))).posedness())
        .isEqualTo(Posedness.OSCILLATING);
    assertThat(judge(unit.withObjective(X.plus(0.1).plus(1e13).plus(-1e13))).posedness())
        .isEqualTo(Posedness.NOISY);
  }

  private static Kind thrown(Judge judge, Throwable error) {
    return judge.verdict(new Outcome.Thrown(error)).kind();
  }
}
