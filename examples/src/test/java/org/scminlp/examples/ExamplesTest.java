package org.scminlp.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scminlp.Curvature;
import org.scminlp.Result;
import org.scminlp.Segment;
import org.scminlp.Status;
import org.scminlp.examples.MarketingBudget.Channel;
import org.scminlp.examples.PowerDispatch.Unit;

/** Holds each example against an enumeration, a derivation or a published figure. */
class ExamplesTest {
  /** The published optimum of the three-unit dispatch at 850 MW. */
  private static final double DISPATCH = 8234.07;

  static List<String> programs() throws IOException {
    Path root = Path.of("src/main/java");
    try (Stream<Path> files = Files.walk(root)) {
      return files
          .map(file -> root.relativize(file).toString())
          .filter(name -> name.endsWith(".java") && !name.endsWith("package-info.java"))
          .map(name -> name.replace(".java", "").replaceAll("[/\\\\]", "."))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("programs")
  void everyExampleRunsAndPrintsFigures(String name) throws ReflectiveOperationException {
    assertThat(Console.outputOf(Class.forName(name)))
        .containsPattern("\\d\\.\\d")
        .doesNotContain("NaN", "Infinity", "LIMIT", "IMPRECISE");
  }

  @Test
  void purchasingPrintsItsFourAnswers() throws ReflectiveOperationException {
    // 40 discounted units and 70 from the plant, whose cost has the slope 30 / sqrt(70).
    String[] words = Console.outputOf(Class.forName("Purchasing")).strip().split(" ", -1);
    assertThat(Double.parseDouble(words[0])).isCloseTo(470 + 60 * Math.sqrt(70), within(0.1));
    assertThat(Double.parseDouble(words[1])).isCloseTo(30 / Math.sqrt(70), within(1e-3));
    assertThat(Double.parseDouble(words[2])).isCloseTo(480, within(0.05));
    assertThat(words[3]).isEqualTo("[demand]");
  }

  @Test
  void marketingBudgetMatchesDynamicProgramming() {
    int steps = 1200;
    double[] best = new double[steps + 1];
    for (Channel channel : MarketingBudget.CHANNELS) {
      double[] sales =
          IntStream.rangeClosed(0, steps)
              .mapToDouble(i -> MarketingBudget.BUDGET * i / steps - channel.midpoint())
              .map(excess -> channel.ceiling() / (1 + Math.exp(-channel.steepness() * excess)))
              .toArray();
      double[] before = best.clone();
      for (int total = 0; total <= steps; total++) {
        for (int own = 0; own <= total; own++) {
          best[total] = Math.max(best[total], before[total - own] + sales[own]);
        }
      }
    }
    Result result = MarketingBudget.solve();
    assertOptimal(result, best[steps]);
    assertThat(result.values().values()).anyMatch(spend -> spend < 0.1);
  }

  @ParameterizedTest
  @ValueSource(classes = {PowerDispatch.class, LogarithmicModel.class})
  void dispatchCostsThePublishedOptimum(Class<?> program) throws ReflectiveOperationException {
    assertThat(Console.outputOf(program)).containsPattern("^OPTIMAL: 8234\\.0[678] ");
  }

  /** Concave costs are least at a vertex, where each customer has one warehouse. */
  @Test
  void warehouseLocationMatchesEnumeration() {
    int sites = WarehouseLocation.RENT.length;
    double[] demand = WarehouseLocation.DEMAND;
    double best = Double.POSITIVE_INFINITY;
    for (int code = 0; code < Math.pow(sites, demand.length); code++) {
      double[] throughput = new double[sites];
      double cost = 0;
      for (int c = 0, rest = code; c < demand.length; c++, rest /= sites) {
        throughput[rest % sites] += demand[c];
        cost += demand[c] * WarehouseLocation.FREIGHT[rest % sites][c];
      }
      for (int w = 0; w < sites; w++) {
        cost +=
            throughput[w] > 0 ? WarehouseLocation.RENT[w] + 12 * Math.pow(throughput[w], 0.7) : 0;
      }
      best = Math.min(best, cost);
    }
    assertOptimal(WarehouseLocation.solve(), best);
  }

  /** The vertices of a network with whole data are whole, so the states are the two stocks. */
  @Test
  void lotSizingMatchesDynamicProgramming() {
    Map<List<Integer>, Double> best = Map.of(List.of(0, 0), 0.0);
    for (int t = 0; t < LotSizing.WEEKS; t++) {
      Map<List<Integer>, Double> next = new HashMap<>();
      int later = t + 1;
      int[] toCome =
          Stream.of(LotSizing.DEMAND).mapToInt(d -> IntStream.of(d).skip(later).sum()).toArray();
      for (var state : best.entrySet()) {
        for (int a = 0; a <= LotSizing.CAPACITY; a++) {
          for (int b = 0; a + b <= LotSizing.CAPACITY; b++) {
            int bolts = state.getKey().get(0) + a - LotSizing.DEMAND[0][t];
            int nuts = state.getKey().get(1) + b - LotSizing.DEMAND[1][t];
            double cost =
                20 * (Math.pow(a, 0.6) + Math.pow(b, 0.6))
                    + LotSizing.HOLDING[0] * bolts
                    + LotSizing.HOLDING[1] * nuts;
            if (bolts >= 0 && nuts >= 0 && bolts <= toCome[0] && nuts <= toCome[1]) {
              next.merge(List.of(bolts, nuts), state.getValue() + cost, Math::min);
            }
          }
        }
      }
      best = next;
    }
    assertOptimal(LotSizing.solve(), Collections.min(best.values()));
  }

  @Test
  void priceBreaksMatchesDynamicProgramming() {
    double[] best = new double[PriceBreaks.DEMAND + 1];
    Arrays.fill(best, 1, best.length, Double.POSITIVE_INFINITY);
    for (PriceBreaks.Supplier s : PriceBreaks.SUPPLIERS) {
      double[] before = best.clone();
      for (int order = s.least(); order <= s.most(); order++) {
        double bill = s.fee() + order * (order < s.priceBreak() ? s.price() : s.discounted());
        for (int need = 0; need < best.length; need++) {
          best[need] = Math.min(best[need], bill + before[Math.max(0, need - order)]);
        }
      }
    }
    assertOptimal(PriceBreaks.solve(), best[PriceBreaks.DEMAND]);
  }

  @Test
  void tariffsFillTheDiscountAndStopAtTheFee() {
    // North is cheaper at every amount. The other 50 cost 330 + 20 * 9, and the lower fee.
    assertOptimal(FreightTariffs.solve(), 60 * 8 + 510 + 25);
  }

  @Test
  void fittedSplineMatchesAGrid() {
    var oldPump = new SplineInterpolator().interpolate(FittedSpline.FLOWS, FittedSpline.OLD_PUMP);
    var newPump = new SplineInterpolator().interpolate(FittedSpline.FLOWS, FittedSpline.NEW_PUMP);
    double best =
        IntStream.rangeClosed(15_000, 60_000)
            .mapToDouble(i -> oldPump.value(i / 1000.0) + newPump.value(75 - i / 1000.0))
            .min()
            .orElseThrow();
    Result result = FittedSpline.solve();
    assertOptimal(result, best);
    assertThat(result.isProven()).isTrue();
  }

  @Test
  void scenarioSweepMatchesEnumeration() {
    List<Result> results = ScenarioSweep.solve();
    assertThat(cheapestDispatch(850)).isCloseTo(DISPATCH, within(0.005));
    for (int i = 0; i < ScenarioSweep.DEMANDS.size(); i++) {
      double best = cheapestDispatch(ScenarioSweep.DEMANDS.get(i));
      if (Double.isFinite(best)) {
        assertOptimal(results.get(i), best);
      } else {
        assertThat(results.get(i).status()).isEqualTo(Status.INFEASIBLE);
      }
    }
  }

  @Test
  void tourFindsTheDerivedValues(@TempDir Path folder) throws IOException {
    assertThat(Tour.partition().segments())
        .extracting(Segment::curvature)
        .containsExactly(Curvature.CONCAVE, Curvature.CONVEX);
    assertOptimal(Tour.numericTerm(), 2 * 25 - (30 + 15));
    assertOptimal(Tour.convexFunction(), 2 * (1 - Math.log(2)));
    assertOptimal(Tour.orderedSet(), 5 * 25);
    assertOptimal(Tour.semiContinuous(), 10 * Math.sqrt(40));
    assertThat(Tour.options().objective()).isBetween(DISPATCH - 0.01, DISPATCH / 0.99);
    assertThat(Tour.rootBound()).isCloseTo(-1, within(1e-4));
    assertOptimal(Tour.throughFile(folder.resolve("dispatch.osil")), DISPATCH);
  }

  /** Two units run through their valve points, limits and a grid; the third takes the rest. */
  private static double cheapestDispatch(double demand) {
    double best = Double.POSITIVE_INFINITY;
    for (int slack = 0; slack < 3; slack++) {
      Unit last = PowerDispatch.UNITS.get(slack);
      Unit first = PowerDispatch.UNITS.get((slack + 1) % 3);
      Unit second = PowerDispatch.UNITS.get((slack + 2) % 3);
      for (double p : outputs(first)) {
        for (double q : outputs(second)) {
          double rest = demand - p - q;
          if (rest >= last.min() && rest <= last.max()) {
            best = Math.min(best, cost(first, p) + cost(second, q) + cost(last, rest));
          }
        }
      }
    }
    return best;
  }

  private static List<Double> outputs(Unit unit) {
    List<Double> outputs = new ArrayList<>(List.of(unit.max()));
    double step = Math.PI / unit.f() / 16;
    for (int k = 0; unit.min() + k * step < unit.max(); k++) {
      outputs.add(unit.min() + k * step);
    }
    return outputs;
  }

  private static double cost(Unit u, double p) {
    return u.a() * p * p + u.b() * p + u.c() + Math.abs(u.e() * Math.sin(u.f() * (u.min() - p)));
  }

  private static void assertOptimal(Result result, double optimum) {
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective()).isCloseTo(optimum, within(1e-4 * Math.abs(optimum)));
  }
}
