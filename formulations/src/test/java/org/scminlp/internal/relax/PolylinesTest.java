package org.scminlp.internal.relax;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.notation.Parser;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.tape.Tape;

/** Which terms on [0, 100] count as polylines, and where their pieces end. */
class PolylinesTest {
  private static Polylines of(String... formulas) {
    List<Problem.Column> columns = new ArrayList<>();
    List<Problem.Term> terms = new ArrayList<>();
    for (String formula : formulas) {
      Curve curve =
          Curve.of(Tape.compile(Parser.parse(formula, Node.variable(0))), 0, 100, () -> {});
      terms.add(new Problem.Term(columns.size(), columns.size() + 1, 1, curve, null));
      columns.add(new Problem.Column(0, 100, false, 0));
      columns.add(new Problem.Column(NEGATIVE_INFINITY, POSITIVE_INFINITY, false, 1));
    }
    return new Polylines(new Problem(columns, List.of(), terms, List.of(), List.of(), 0), () -> {});
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"if(x < 40, 3 * x, 2 * x)", "-abs(x - 30)", "if(x <= 0, 0, 9 + min(x, 50))"})
  void takesKinksAndJumps(String formula) {
    assertThat(of(formula).prevail()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"sqrt(x)", "abs(x - 30)", "if(x < 40, x^2, x)", "if(x < 40, 1e7, 0)"})
  void leavesWhatIsCurvedOrConvexOrHuge(String formula) {
    assertThat(of(formula).prevail()).isFalse();
  }

  @Test
  void otherTermsStayWithTheEnvelope() {
    assertThat(of("min(x, 50)", "sqrt(x)").prevail()).isFalse();
    Polylines most = of("min(x, 50)", "sqrt(x)", "min(x, 20)", "x^2");
    assertThat(most.prevail()).isTrue();
    assertThat(most.writtenOut(() -> {}).problem().terms())
        .extracting(Problem.Term::argument)
        .containsExactly(2, 6);
  }

  /** The incremental model has a load for each piece, which is as wide as the piece. */
  @Test
  void findsEachKinkInsideAConcaveSegment() {
    var random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      int[] kinks = random.ints(1, 100).distinct().limit(random.nextInt(1, 12)).sorted().toArray();
      var formula = new StringBuilder("x");
      for (int kink : kinks) {
        formula.append(" + ").append(random.nextDouble(0.01, 3)).append(" * min(x, " + kink + ")");
      }
      List<Problem.Column> columns =
          of(formula.toString()).writtenOut(() -> {}).problem().columns();
      List<Problem.Column> loads = columns.stream().skip(2).filter(x -> !x.integer()).toList();
      assertThat(loads).as("%s", formula).hasSize(kinks.length + 1);
      double end = 0;
      for (int k = 0; k < kinks.length; k++) {
        end += loads.get(k).upper();
        assertThat(end).as("%s", formula).isCloseTo(kinks[k], within(1e-8));
      }
    }
  }
}
