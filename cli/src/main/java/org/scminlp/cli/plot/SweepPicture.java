package org.scminlp.cli.plot;

import java.awt.Color;
import java.util.List;
import java.util.Locale;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.scminlp.Status;
import org.scminlp.cli.output.SweepTable;
import org.scminlp.cli.output.Text;

/** Draws the optimum against a side. What has no optimum is marked, and no line crosses it. */
public final class SweepPicture {
  private static final int WIDTH = 900;
  private static final int HEIGHT = 480;

  private SweepPicture() {}

  public static Drawing of(SweepTable table) {
    List<SweepTable.Step> steps = table.steps();
    String name = Drawing.label(table.constraint(), 50);
    XYChart chart = Drawing.chart(WIDTH, HEIGHT, "The optimum against " + name, "side of " + name);
    chart.setYAxisTitle("objective");
    chart.getStyler().setLegendPosition(Styler.LegendPosition.OutsideE).setLegendFont(Drawing.FONT);
    chart.getStyler().setLegendBorderColor(Color.WHITE).setLegendVisible(true);
    chart.getStyler().setxAxisTickLabelsFormattingFunction(x -> Text.number(x, 6));
    chart.getStyler().setyAxisTickLabelsFormattingFunction(y -> Text.number(y, 6));
    double[] sides = steps.stream().mapToDouble(SweepTable.Step::side).toArray();
    if (steps.stream().anyMatch(step -> step.status() == Status.OPTIMAL)) {
      double[] optima =
          steps.stream()
              .mapToDouble(step -> step.status() == Status.OPTIMAL ? step.objective() : Double.NaN)
              .toArray();
      chart
          .addSeries("optimal", sides, optima)
          .setMarker(SeriesMarkers.CIRCLE)
          .setMarkerColor(Drawing.BLUE)
          .setLineColor(Drawing.BLUE)
          .setLineStyle(Drawing.stroke(2));
    }
    double[] found =
        steps.stream()
            .mapToDouble(SweepTable.Step::objective)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    double floor = found.length == 0 ? 0 : found[0] - (found[found.length - 1] - found[0]) / 12;
    chart.getStyler().setYAxisTicksVisible(found.length > 0);
    // Where all x are on even steps, XChart ticks those, unrounded.
    double between = sides[0] + (sides[sides.length - 1] - sides[0]) / Math.PI;
    chart
        .addSeries("ticks", new double[] {between}, new double[] {floor})
        .setMarker(SeriesMarkers.NONE)
        .setShowInLegend(false);
    for (Status status : Status.values()) {
      List<SweepTable.Step> marked = steps.stream().filter(s -> s.status() == status).toList();
      if (status != Status.OPTIMAL && !marked.isEmpty()) {
        mark(chart, status.name().toLowerCase(Locale.ROOT).replace('_', ' '), marked, floor);
      }
    }
    return new Drawing(WIDTH, HEIGHT, graphics -> chart.paint(graphics, WIDTH, HEIGHT));
  }

  /** A step that has a point stands at its objective, and one that has none below all. */
  private static void mark(
      XYChart chart, String status, List<SweepTable.Step> steps, double floor) {
    for (boolean hasPoint : new boolean[] {true, false}) {
      List<SweepTable.Step> alike =
          steps.stream().filter(step -> Double.isFinite(step.objective()) == hasPoint).toList();
      if (!alike.isEmpty()) {
        chart
            .addSeries(
                status + (hasPoint ? ", best point" : ", no point"),
                alike.stream().mapToDouble(SweepTable.Step::side).toArray(),
                alike.stream().mapToDouble(step -> hasPoint ? step.objective() : floor).toArray())
            .setMarker(hasPoint ? SeriesMarkers.DIAMOND : SeriesMarkers.CROSS)
            .setMarkerColor(Drawing.RED)
            .setLineStyle(SeriesLines.NONE);
      }
    }
  }
}
