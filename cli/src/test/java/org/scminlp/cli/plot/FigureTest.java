package org.scminlp.cli.plot;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.scminlp.Curvature;
import org.scminlp.UnivariateTerm;
import org.scminlp.cli.input.FormulationName;
import org.scminlp.cli.plot.Figure.Piece;
import org.scminlp.cli.plot.Figure.Point;

class FigureTest {
  /** Where the tangent of -sin x passes through (2 pi, 0): the root of tan t = t - 2 pi. */
  private static final double TOUCH = 1.78977585;

  @Test
  void relaxationsOfMinusSineAreItsEnvelopeButForTheIncrementalOne() {
    Figure figure = Figure.of(UnivariateTerm.parse("-sin(x)"), 0, 2 * PI);
    assertThat(figure.pieces())
        .map(Piece::curvature)
        .containsExactly(Curvature.CONVEX, Curvature.CONCAVE);
    assertThat(figure.pieces().get(1).relaxed().points())
        .hasSize(2)
        .allSatisfy(point -> assertThat(point.y()).isCloseTo(0, within(1e-6)));
    for (FormulationName name : FormulationName.values()) {
      List<Point> points = figure.relaxations().get(name).points();
      var shortfall = points.stream().mapToDouble(p -> envelope(p.x()) - p.y()).summaryStatistics();
      assertThat(shortfall.getMin()).isCloseTo(0, within(1e-4));
      if (name == FormulationName.INCREMENTAL) {
        assertThat(shortfall.getMax()).isGreaterThan(0.05);
      } else {
        assertThat(shortfall.getMax()).isCloseTo(0, within(1e-4));
      }
    }
  }

  private static double envelope(double x) {
    return x <= TOUCH ? -Math.sin(x) : -Math.cos(TOUCH) * (x - 2 * PI);
  }
}
