package org.scminlp;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.scminlp.Curvature.CONCAVE;
import static org.scminlp.Curvature.CONVEX;
import static org.scminlp.Curvature.LINEAR;
import static org.scminlp.UnivariateTerm.parse;
import static org.scminlp.UnivariateTerm.x;

import java.util.List;
import org.apache.commons.math3.analysis.function.Sin;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.junit.jupiter.api.Test;

class UnivariateTermTest {
  @Test
  void aPoleHidesNoJumpAndNoKinkOfThePiecesBesideIt() {
    for (String second : List.of("x / 2", "3 - 2 * x")) {
      assertThat(
              UnivariateTerm.parse("x^-2 + if(x <= 3, -x, " + second + ")")
                  .partition(0, 4)
                  .segments())
          .extracting(Segment::upper)
          .containsExactly(3.0, 4.0);
    }
  }

  @Test
  void partitionsSymbolicTermsWithProof() {
    assertThat(x().pow(3).partition(-1, POSITIVE_INFINITY))
        .isEqualTo(
            new Partition(
                List.of(new Segment(-1, 0, CONCAVE), new Segment(0, POSITIVE_INFINITY, CONVEX)),
                true));
    assertThat(UnivariateTerm.constant(2).partition(0, 1).segments())
        .containsExactly(new Segment(0, 1, LINEAR));
    assertThat(x().log().partition(-2, -1).segments()).isEmpty();
  }

  @Test
  void refusesWhatItCannotPartition() {
    for (double[] ends : new double[][] {{1, 0}, {Double.NaN, 1}, {0, POSITIVE_INFINITY}}) {
      assertThatThrownBy(() -> x().sin().partition(ends[0], ends[1]))
          .isInstanceOf(ModelException.class)
          .hasMessageContaining("sin(x)");
    }
  }

  @Test
  void partitionsTheDeepestTerm() {
    UnivariateTerm term = x();
    for (int k = 0; k < 500; k++) {
      term = term.plus(1).sqrt();
    }
    assertThat(term.partition(0, 1).segments()).containsExactly(new Segment(0, 1, CONCAVE));
  }

  @Test
  void composes() {
    UnivariateTerm term = parse("x^2 + 1").at(UnivariateTerm.numeric(t -> 3 * t)).at(x().minus(1));
    assertThat(term.value(3)).isEqualTo(37);
  }

  @Test
  void aLinearSplineIsItsOwnPartition() {
    double[] knots = {0, 0.7, Math.E, 4};
    var term =
        UnivariateTerm.of(new LinearInterpolator().interpolate(knots, new double[] {1, 3, 0, 2}));
    assertThat(term.value(5)).isNaN();
    assertThat(term.partition(-1, 5).segments())
        .containsExactly(
            new Segment(0, 0.7, LINEAR),
            new Segment(0.7, Math.E, LINEAR),
            new Segment(Math.E, 4, LINEAR));
  }

  @Test
  void aCubicSplineTurnsWhereItsDataDo() {
    // The data are symmetric about the point (1.7, 0), and so is the spline.
    double[] knots = {0, 1, 2.4, 3.4};
    var term =
        UnivariateTerm.of(new SplineInterpolator().interpolate(knots, new double[] {0, 1, -1, 0}));
    Partition partition = term.partition(0, 3.4);
    assertThat(partition.proven()).isTrue();
    assertThat(partition.segments())
        .extracting(Segment::curvature)
        .containsExactly(CONCAVE, CONVEX);
    assertThat(partition.segments().get(0).upper()).isCloseTo(1.7, within(1e-12));
  }

  @Test
  void aDifferentiableFunctionBringsItsDerivatives() {
    Segment first = UnivariateTerm.of(new Sin()).partition(0, 6).segments().get(0);
    assertThat(first.upper()).isCloseTo(Math.PI, within(1e-14));
  }

  @Test
  void breakpointsGoOnNumericTermsAlone() {
    assertThatThrownBy(() -> x().sin().withBreakpoints(1))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("numeric term");
    assertThatThrownBy(() -> UnivariateTerm.numeric(t -> t).withBreakpoints(Double.NaN))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("NaN");
  }
}
