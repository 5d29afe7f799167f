package org.scminlp.cli.plot;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGraphics2D;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.scminlp.Curvature;
import org.scminlp.cli.input.FormulationName;
import org.scminlp.cli.input.InputException;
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
  private static final int PNG_SCALE = 2;
  private static final int MARK_STEP = 4;

  /** The free space above and below the lines, as a part of their height. */
  private static final double MARGIN = 0.06;

  /** How many chart heights a line may stray outside. Java 2D hangs on one that runs to a pole. */
  private static final double STRAY = 100;

  private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);

  private final XYChart chart;
  private final double bottom;
  private final double top;

  /** Off the even steps: where all x are on those, XChart puts its ticks on them, unrounded. */
  private final double gapAbscissa;

  public Picture(String title, Figure figure) {
    requireFonts();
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
    chart = new XYChart(WIDTH, HEIGHT);
    chart.setTitle(title);
    chart.setXAxisTitle("x");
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

  public byte[] png() throws IOException {
    var image =
        new BufferedImage(WIDTH * PNG_SCALE, HEIGHT * PNG_SCALE, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.scale(PNG_SCALE, PNG_SCALE);
    chart.paint(graphics, WIDTH, HEIGHT);
    graphics.dispose();
    var bytes = new ByteArrayOutputStream();
    ImageIO.setUseCache(false);
    ImageIO.write(image, "png", bytes);
    return bytes.toByteArray();
  }

  /** XChart's own SVG export needs a library under the LGPL, so Batik records the drawing. */
  public byte[] svg() throws IOException {
    try {
      var builder = DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder();
      var graphics = new SVGGraphics2D(builder.newDocument());
      graphics.setSVGCanvasSize(new Dimension(WIDTH, HEIGHT));
      chart.paint(graphics, WIDTH, HEIGHT);
      var text = new StringWriter();
      graphics.stream(text, false);
      return text.toString().getBytes(UTF_8);
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  private void style(XYStyler style) {
    style.setYAxisMin(bottom).setYAxisMax(top).setPlotGridLinesColor(new Color(0xeeeeee));
    style.setAxisTickLabelsFont(FONT).setAxisTitleFont(FONT).setLocale(Locale.ROOT);
    style.setXAxisTickMarkSpacingHint(90).setMarkerSize(7);
    style.setChartBackgroundColor(Color.WHITE).setChartTitleFont(FONT.deriveFont(16f));
    style.setLegendPosition(Styler.LegendPosition.OutsideE).setLegendFont(FONT);
    style.setLegendBorderColor(Color.WHITE).setLegendSeriesLineLength(32).setPlotContentSize(0.96);
  }

  /** Leaves out a point at a pole, since the straight step up to it would cross the term. */
  private void add(FormulationName name, Line solved) {
    var line = new Line(solved.points().stream().filter(point -> point.y() <= top).toList());
    String label = name.toString();
    switch (name) {
      case INCREMENTAL -> add(label, List.of(line), new Color(0x2f7fe0), stroke(5));
      case MULTIPLE_CHOICE -> add(label, List.of(line), new Color(0xe8392f), stroke(2.6f));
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

  /** XChart draws each step of a line on its own, so only round ends join up. */
  private static BasicStroke stroke(float width) {
    return new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
  }

  /** Slim Java images come without fonts, and then fail with errors that do not say so. */
  private static void requireFonts() {
    try {
      FONT.getStringBounds("x", new FontRenderContext(null, true, true));
    } catch (RuntimeException | LinkageError | InternalError e) {
      throw new InputException(
          "Java cannot draw text here ("
              + e
              + "). Install fontconfig and a font, such as fonts-dejavu-core.");
    }
  }
}
