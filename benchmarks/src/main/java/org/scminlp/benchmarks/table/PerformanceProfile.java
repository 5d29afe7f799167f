package org.scminlp.benchmarks.table;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.scminlp.benchmarks.runner.RunRoute;

/** Draws the share of instances that each route closes within a factor of the fastest. */
public final class PerformanceProfile {
  private PerformanceProfile() {}

  public static void write(Map<RunRoute, List<Double>> ratios, int instances, Path file)
      throws IOException {
    XYChart chart =
        new XYChartBuilder()
            .width(900)
            .height(540)
            .theme(Styler.ChartTheme.Matlab)
            .title("Performance profile over " + instances + " instances")
            .xAxisTitle("Time over the fastest route's, both shifted by " + Summary.SHIFT + " s")
            .yAxisTitle("Instances closed (%)")
            .build();
    chart.getStyler().setDefaultSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Step);
    chart.getStyler().setXAxisLogarithmic(true).setXAxisLogarithmicDecadeOnly(false);
    chart.getStyler().setYAxisMin(0.0).setYAxisMax(100.0).setXAxisDecimalPattern("#");
    chart.getStyler().setLegendPosition(Styler.LegendPosition.InsideSE);
    double end = 2 * ratios.values().stream().flatMap(List::stream).reduce(1.0, Math::max);
    ratios.forEach(
        (route, ascending) -> {
          List<Double> factors = new ArrayList<>(List.of(1.0));
          ascending.stream().filter(ratio -> ratio > 1).forEach(factors::add);
          factors.add(end);
          List<Double> shares =
              factors.stream()
                  .map(f -> 100.0 * ascending.stream().filter(r -> r <= f).count() / instances)
                  .toList();
          chart.addSeries(route.toString(), factors, shares).setMarker(SeriesMarkers.NONE);
        });
    try (OutputStream out = Files.newOutputStream(file)) {
      BitmapEncoder.saveBitmap(chart, out, BitmapEncoder.BitmapFormat.PNG);
    }
  }
}
