package org.scminlp.internal.relax;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.scminlp.Curvature;
import org.scminlp.Model;
import org.scminlp.ModelException;
import org.scminlp.Segment;
import org.scminlp.formulation.ConvexCombinationModel;
import org.scminlp.formulation.EnvelopeModel;
import org.scminlp.formulation.Formulation;
import org.scminlp.formulation.IncrementalModel;
import org.scminlp.formulation.MultipleChoiceModel;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.notation.Parser;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.tape.Tape;

/** The rows written for min x^3 on [-1, 2], which is concave up to 0 and convex after. */
class RelaxedTest {
  private static final Problem CUBE =
      new Problem(
          List.of(
              new Problem.Column(-1, 2, false, 0),
              new Problem.Column(NEGATIVE_INFINITY, POSITIVE_INFINITY, false, 1)),
          List.of(),
          List.of(
              new Problem.Term(
                  0,
                  1,
                  1,
                  Curve.of(Tape.compile(Parser.parse("x^3", Node.variable(0))), -1, 2, () -> {}),
                  null)),
          List.of(),
          List.of(),
          0);

  private static Relaxed relax(Formulation formulation) {
    return Relaxed.of(CUBE, formulation, new Breakpoints(CUBE), () -> {});
  }

  private static boolean holds(Relaxed relaxed, double... point) {
    assertThat(relaxed.problem().columns()).hasSize(point.length);
    return relaxed.problem().rows().stream()
        .allMatch(
            r -> r.activity(point) >= r.lower() - 1e-6 && r.activity(point) <= r.upper() + 1e-6);
  }

  private static long binaries(Relaxed relaxed) {
    return relaxed.problem().columns().stream().filter(Problem.Column::isBinary).count();
  }

  @Test
  void multipleChoicePutsTheWholeLoadOnOneSegment() {
    Relaxed relaxed = relax(new MultipleChoiceModel());
    // x, value, then y and x of each segment, then the perspective's z.
    double[] onSecant = {-0.5, 0, 1, -0.5, 0, 0, 0};
    assertThat(holds(relaxed, onSecant)).isTrue();
    assertThat(relaxed.problem().objective(onSecant)).isCloseTo(-0.5, within(1e-6));
    assertThat(holds(relaxed, 0.5, 0, 1, -0.5, 0, 1, 0)).isFalse();
    assertThat(holds(relaxed, 0.5, 0, 1, -0.5, 1, 1, 0)).isFalse();
    assertThat(binaries(relaxed)).isEqualTo(2);
    assertThat(relaxed.perspectives()).hasSize(1);
  }

  @Test
  void incrementalFillsTheFirstSegmentBeforeTheSecond() {
    Relaxed relaxed = relax(new IncrementalModel());
    // x, value, x_1, y_2, x_2, z.
    double[] filled = {1.5, 0, 1, 1, 1.5, 3.375};
    assertThat(holds(relaxed, filled)).isTrue();
    assertThat(relaxed.problem().objective(filled)).isCloseTo(3.375, within(1e-6));
    assertThat(holds(relaxed, 1, 0, 0.5, 1, 1.5, 0)).isFalse();
    assertThat(binaries(relaxed)).isEqualTo(1);
  }

  @Test
  void convexCombinationMixesTheEndsOfOneSegment() {
    Relaxed relaxed = relax(new ConvexCombinationModel());
    // x, value, then y, mu and lambda of each segment, then z.
    double[] mixed = {-0.25, 0, 1, 0.25, 0.75, 0, 0, 0, 0};
    assertThat(holds(relaxed, mixed)).isTrue();
    assertThat(relaxed.problem().objective(mixed)).isCloseTo(-0.25, within(1e-6));
    assertThat(holds(relaxed, 0.75, 0, 1, 0.25, 0.25, 0, 0, 0.5, 0)).isFalse();
  }

  @Test
  void theEnvelopeAddsNothing() {
    assertThat(relax(new EnvelopeModel()).problem()).isSameAs(CUBE);
    assertThat(relax(term -> term.envelope()).exact()).isTrue();
  }

  @Test
  void marksSplitConcaveSegmentsAndSeedConvexOnes() {
    var breakpoints = new Breakpoints(CUBE);
    assertThat(breakpoints.add(new double[] {-0.5, 0})).isTrue();
    assertThat(breakpoints.add(new double[] {-0.5, 0})).isFalse();
    assertThat(breakpoints.add(new double[] {1.25, 0})).isFalse();
    Relaxed relaxed = Relaxed.of(CUBE, new MultipleChoiceModel(), breakpoints, () -> {});
    assertThat(binaries(relaxed)).isEqualTo(3);
    assertThat(relaxed.perspectives().get(0).seeds()).containsExactly(1.25);
  }

  @Test
  void aFormulationsMistakesAreNamed() {
    assertThatThrownBy(() -> relax(term -> term.argument().pow(3)))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("not linear");
    assertThatThrownBy(() -> relax(term -> new Model().binary("stray")))
        .hasMessageContaining("stray");
    var whole = new Segment(-1, 2, Curvature.CONVEX);
    assertThatThrownBy(() -> relax(term -> term.piece(whole, term.argument(), term.binary())))
        .hasMessageContaining("segments()");
  }
}
