package org.scminlp.cli.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.cli.output.Text;
import org.scminlp.internal.Words;

/** Draws a solution: a panel for each term, with its curve and the chosen point. */
public final class SolutionPicture {
  private static final int MOST_PANELS = 12;
  private static final int COLUMNS = 3;
  private static final int PANEL_WIDTH = 360;
  private static final int PANEL_HEIGHT = 250;
  private static final int HEADING = 40;

  /** One more point lies off these. Where all are on even steps, XChart ticks those, unrounded. */
  private static final int STEPS = 300;

  /** A step that keeps half of its rise through so many halvings is a jump. */
  private static final int HALVINGS = 12;

  private SolutionPicture() {}

  /** The picture of a result that has a point. */
  public static Drawing of(Model model, Result result) {
    double[] point = result.values().values().stream().mapToDouble(value -> value).toArray();
    List<SolvedTerm> terms = SolvedTerm.all(model, point);
    List<XYChart> panels = terms.stream().limit(MOST_PANELS).map(t -> panel(t, point)).toList();
    String heading =
        ("Objective " + Text.number(result.objective()) + ": ")
            + (terms.size() > MOST_PANELS ? "the largest " + MOST_PANELS + " of " : "")
            + Words.count(terms.size(), "non-linear term");
    int columns = Math.max(2, Math.min(COLUMNS, panels.size() == 4 ? 2 : panels.size()));
    int width = columns * PANEL_WIDTH;
    int height = HEADING + (panels.size() + columns - 1) / columns * PANEL_HEIGHT;
    return new Drawing(
        width,
        height,
        graphics -> {
          graphics.setColor(Color.WHITE);
          graphics.fillRect(0, 0, width, height);
          graphics.setColor(Color.BLACK);
          graphics.setRenderingHint(
              RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
          graphics.setFont(Drawing.FONT.deriveFont(16f));
          graphics.drawString(heading, 12, 26);
          for (int k = 0; k < panels.size(); k++) {
            var cell = (Graphics2D) graphics.create();
            cell.translate(k % columns * PANEL_WIDTH, HEADING + k / columns * PANEL_HEIGHT);
            panels.get(k).paint(cell, PANEL_WIDTH, PANEL_HEIGHT);
            cell.dispose();
          }
        });
  }

  private static XYChart panel(SolvedTerm term, double[] point) {
    XYChart chart =
        Drawing.chart(
            PANEL_WIDTH,
            PANEL_HEIGHT,
            Drawing.label(term.variable().name(), 26) + Text.format(" = %s", brief(term.at())),
            (brief(term.value()) + " in " + Drawing.label(term.owner(), 16))
                + (term.hasOtherVariables() ? ", others held" : ""));
    chart.getStyler().setMarkerSize(10).setChartTitleFont(Drawing.FONT.deriveFont(14f));
    chart.getStyler().setXAxisTickMarkSpacingHint(80).setPlotContentSize(0.92);
    chart.getStyler().setxAxisTickLabelsFormattingFunction(SolutionPicture::brief);
    chart.getStyler().setyAxisTickLabelsFormattingFunction(SolutionPicture::brief);
    List<Double> xs = new ArrayList<>();
    List<Double> ys = new ArrayList<>();
    trace(term, term.curve(point), xs, ys);
    if (ys.stream().anyMatch(Double::isFinite)) {
      chart
          .addSeries("term", xs, ys)
          .setMarker(SeriesMarkers.NONE)
          .setLineColor(Drawing.BLUE)
          .setLineStyle(Drawing.stroke(2));
    }
    if (Double.isFinite(term.value())) {
      chart
          .addSeries("chosen", new double[] {term.at()}, new double[] {term.value()})
          .setMarker(SeriesMarkers.CIRCLE)
          .setMarkerColor(Drawing.RED);
    }
    return chart;
  }

  private static String brief(double value) {
    return Text.number(value, 5);
  }

  /** Samples the curve, with a gap at each jump, and where it runs off towards a pole. */
  private static void trace(
      SolvedTerm term, DoubleUnaryOperator curve, List<Double> xs, List<Double> ys) {
    double from = term.end(-1);
    double to = term.end(1);
    double[] steps =
        DoubleStream.concat(
                IntStream.rangeClosed(0, STEPS).mapToDouble(i -> from + (to - from) * i / STEPS),
                DoubleStream.of(term.at(), from + (to - from) / (Math.PI * STEPS)))
            .map(x -> Math.min(x, to))
            .sorted()
            .toArray();
    double[] heights = Arrays.stream(steps).map(curve).filter(Double::isFinite).sorted().toArray();
    int tail = heights.length / 20;
    double low = heights.length == 0 ? 0 : Math.min(term.value(), heights[tail]);
    double high =
        heights.length == 0 ? 0 : Math.max(term.value(), heights[heights.length - 1 - tail]);
    double reach = high > low ? 3 * (high - low) : Double.POSITIVE_INFINITY;
    for (int i = 0; i < steps.length; i++) {
      if (i > 0 && jumps(curve, steps[i - 1], steps[i], (high - low) / 200)) {
        xs.add((steps[i - 1] + steps[i]) / 2);
        ys.add(Double.NaN);
      }
      double y = curve.applyAsDouble(steps[i]);
      xs.add(steps[i]);
      ys.add(Double.isFinite(y) && y >= low - reach && y <= high + reach ? y : Double.NaN);
    }
  }

  private static boolean jumps(DoubleUnaryOperator curve, double from, double to, double least) {
    double a = from;
    double b = to;
    double rise = rise(curve, a, b);
    for (int k = 0; k < HALVINGS && rise > least; k++) {
      double middle = (a + b) / 2;
      boolean left = rise(curve, a, middle) > rise(curve, middle, b);
      a = left ? a : middle;
      b = left ? middle : b;
    }
    return rise > least && rise(curve, a, b) > rise / 2;
  }

  private static double rise(DoubleUnaryOperator curve, double a, double b) {
    return Math.abs(curve.applyAsDouble(b) - curve.applyAsDouble(a));
  }
}
