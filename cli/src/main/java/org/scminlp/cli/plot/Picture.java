package org.scminlp.cli.plot;

import static org.scminlp.cli.plot.Drawing.stroke;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.scminlp.Curvature;
import org.scminlp.cli.input.FormulationName;
import org.scminlp.cli.plot.Figure.Line;
import org.scminlp.cli.plot.Figure.Piece;
import org.scminlp.cli.plot.Figure.Point;

/**
 * Draws a figure. As in the paper, the incremental model is blue and multiple choice red. Lines
 * that coincide stay visible: each is thinner than the one below it, or only a row of marks.
 */
public final class Picture {
  private static final int WIDTH = 900;
  private static final int HEIGHT = 480;
  private static final int MARK_STEP = 4;

  /** The free space above and below the lines, as a part of their height. */
  private static final double MARGIN = 0.06;

  /** How many chart heights a line may stray outside. Java 2D hangs on one that runs to a pole. */
  private static final double STRAY = 100;

  private final XYChart chart;
  private final double bottom;
  private final double top;

  /** Off the even steps: where all x are on those, XChart puts its ticks on them, unrounded. */
  private final double gapAbscissa;

  public Picture(String title, Figure figure) {

    DoubleSummaryStatistics heights = heights(figure);
    double floor = 2 * heights.getMin() - heights.getMax();
    for (Line line : figure.relaxations().values()) {
      // The incremental model may dip below the term, and next to a pole without end.
      heights.accept(Math.max(floor, Math.min(heights.getMin(), heights(line).getMin())));
    }
    double span = heights.getMax() - heights.getMin();
    double margin = MARGIN * (span > 0 ? span : Math.max(1, Math.abs(heights.getMax())));
    bottom = heights.getMin() - margin;
    top = heights.getMax() + margin;
    List<Point> steps = figure.term().points();
    gapAbscissa = (steps.get(0).x() + steps.get(1).x()) / 2;
    chart = Drawing.chart(WIDTH, HEIGHT, title, "x");
    style(chart.getStyler());

    for (Curvature curvature : Curvature.values()) {
      List<Line> lines =
          figure.pieces().stream()
              .filter(p -> p.curvature() == curvature)
              .map(Piece::line)
              .toList();
      add(
          curvature.name().toLowerCase(Locale.ROOT) + " segment",
          lines,
          tint(curvature),
          stroke(10));
    }
    List<Line> relaxed = figure.pieces().stream().map(Piece::relaxed).toList();
    add("piecewise-convex", relaxed, new Color(0x777777), stroke(2));
    figure.relaxations().forEach(this::add);
    add("g(x)", List.of(figure.term()), Color.BLACK, stroke(1));
  }

  public Drawing drawing() {
    return new Drawing(WIDTH, HEIGHT, graphics -> chart.paint(graphics, WIDTH, HEIGHT));
  }

  private void style(XYStyler style) {
    style.setYAxisMin(bottom).setYAxisMax(top).setLegendVisible(true);
    style.setLegendPosition(Styler.LegendPosition.OutsideE).setLegendFont(Drawing.FONT);
    style.setLegendBorderColor(Color.WHITE).setLegendSeriesLineLength(32);
  }

  /** Leaves out a point at a pole, since the straight step up to it would cross the term. */
  private void add(FormulationName name, Line solved) {
    var line = new Line(solved.points().stream().filter(point -> point.y() <= top).toList());
    String label = name.toString();
    switch (name) {
      case INCREMENTAL -> add(label, List.of(line), Drawing.BLUE, stroke(5));
      case MULTIPLE_CHOICE -> add(label, List.of(line), Drawing.RED, stroke(2.6f));
      case CONVEX_COMBINATION -> mark(label, line, 1, new Color(0xf2b705), SeriesMarkers.CIRCLE);
      case ENVELOPE ->
          mark(label, line, 1 + MARK_STEP / 2, new Color(0x5b1a8c), SeriesMarkers.DIAMOND);
    }
  }

  private void mark(String name, Line line, int first, Color color, Marker marker) {
    List<Point> points = line.points();
    var marked = IntStream.iterate(first, i -> i < points.size(), i -> i + MARK_STEP);
    series(name, List.of(new Line(marked.mapToObj(points::get).toList())))
        .ifPresent(s -> s.setMarker(marker).setMarkerColor(color).setLineStyle(SeriesLines.NONE));
  }

  private void add(String name, List<Line> lines, Color color, BasicStroke stroke) {
    series(name, lines)
        .ifPresent(s -> s.setMarker(SeriesMarkers.NONE).setLineColor(color).setLineStyle(stroke));
  }

  /** Adds lines as one series with gaps between them, unless they have no point. */
  private Optional<XYSeries> series(String name, List<Line> lines) {
    List<Double> xs = new ArrayList<>();
    List<Double> ys = new ArrayList<>();
    double stray = STRAY * (top - bottom);
    for (Line line : lines) {
      for (Point point : line.points()) {
        xs.add(point.x());
        double y = Math.max(bottom - stray, Math.min(top + stray, point.y()));
        ys.add(Double.isFinite(point.y()) ? y : Double.NaN);
      }
      xs.add(gapAbscissa);
      ys.add(Double.NaN);
    }
    boolean visible = ys.stream().anyMatch(Double::isFinite);
    return visible ? Optional.of(chart.addSeries(name, xs, ys)) : Optional.empty();
  }

  /** The term's heights, without the ends of its segments where possible: they may be at poles. */
  private static DoubleSummaryStatistics heights(Figure figure) {
    DoubleSummaryStatistics heights = heights(figure.term());
    if (heights.getCount() == 0) {
      figure.pieces().forEach(piece -> heights.combine(heights(piece.line())));
    }
    return heights;
  }

  private static DoubleSummaryStatistics heights(Line line) {
    return line.points().stream()
        .mapToDouble(Point::y)
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  private static Color tint(Curvature curvature) {
    return switch (curvature) {
      case CONVEX -> new Color(0xb5e3c0);
      case CONCAVE -> new Color(0xfbd3a8);
      case LINEAR -> new Color(0xd9d9e8);
    };
  }
}
