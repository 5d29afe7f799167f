package org.scminlp.benchmarks.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.scminlp.benchmarks.fuzz.Problems.X;
import static org.scminlp.benchmarks.fuzz.Problems.judge;
import static org.scminlp.benchmarks.fuzz.Problems.minimize;
import static org.scminlp.benchmarks.fuzz.Problems.real;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.scminlp.Status;
import org.scminlp.benchmarks.fuzz.Outcome.Answer;
import org.scminlp.benchmarks.fuzz.Verdict.Kind;
import org.scminlp.benchmarks.fuzz.family.Family;
import org.scminlp.benchmarks.fuzz.family.Twin;
import org.scminlp.benchmarks.fuzz.model.Expr;
import org.scminlp.benchmarks.fuzz.model.ExprKind;
import org.scminlp.benchmarks.fuzz.model.FuzzModel;
import org.scminlp.benchmarks.fuzz.model.FuzzRow;
import org.scminlp.benchmarks.fuzz.model.FuzzSet;

class ConstructsTest {
  /** 10 a unit, and 8 on the whole order from 40 units. */
  private static final Expr DISCOUNTED =
      Expr.of(
              ExprKind.FROM,
              Expr.ARGUMENT,
              Expr.constant(40),
              Expr.ARGUMENT.times(10),
              Expr.ARGUMENT.times(8))
          .at(X);

  @Test
  void theFamilyDrawsEveryConstruct() {
    Set<ExprKind> missing = EnumSet.range(ExprKind.FLOOR, ExprKind.NOT);
    var text = new StringBuilder();
    for (int seed = 0; seed < 200; seed++) {
      FuzzModel problem = Family.CONSTRUCTS.problem(seed);
      problem.nodes().forEach(e -> strike(e, missing));
      text.append(problem);
    }
    assertThat(missing).isEmpty();
    assertThat(text).contains("onlyIf", "unless", "sos1", "sos2");
  }

  private static void strike(Expr e, Set<ExprKind> missing) {
    missing.remove(e.op());
    e.args().forEach(part -> strike(part, missing));
  }

  @Test
  void theSpellingByBinariesHasTheSameOptimumAndNoChoices() {
    FuzzModel problem = minimize(List.of(real("x", 0, 60)), DISCOUNTED, FuzzRow.ge(X, 35));
    FuzzModel spelt = Twin.BINARIES.of(problem, 1);
    assertThat(spelt.hasChoices()).isFalse();
    assertThat(judge(problem).bestCost()).isEqualTo(320);
    assertThat(judge(spelt).bestCost()).isBetween(320 - 1e-9, 320 + 1e-3);
  }

  @Test
  void aPointThatRoundingCarriesOverAJumpIsCaught() {
    FuzzModel problem =
        minimize(List.of(real("x", 0, 45)), DISCOUNTED.times(-1), FuzzRow.ge(X, 40));
    double below = Math.nextDown(40.0);
    var answer = new Answer(Status.OPTIMAL, -10 * below, -10 * below, List.of(below));
    assertThat(judge(problem).verdict(answer).kind()).isEqualTo(Kind.BAD_POINT);
  }

  @Test
  void aSetKeepsMembersThatAreNoNeighboursApart() {
    FuzzModel problem =
        minimize(
                List.of(real("a", 0, 1), real("b", 0, 1), real("c", 0, 1)),
                X.times(-3).minus(Expr.variable(1)).minus(Expr.variable(2).times(2)))
            .withSets(List.of(new FuzzSet(2, List.of(0, 1, 2))));
    assertThat(judge(problem).bestCost()).isEqualTo(-4);
    var answer = new Answer(Status.OPTIMAL, -5, -5, List.of(1.0, 0.0, 1.0));
    assertThat(judge(problem).verdict(answer).kind()).isEqualTo(Kind.BAD_POINT);
  }
}
