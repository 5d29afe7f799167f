package org.scminlp.internal.blocks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.knapsack.Shape;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.pricing.PricingTree;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Column;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.problem.Problem.Term;

/** Customers who share the capacities of sites, against a search of all whole shipments. */
class CapacitiesTest {
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final int SITES = 3;
  private static final int CUSTOMERS = 4;
  private static final int DEMAND = 4;

  private static final List<Curve> CURVES =
      Stream.of(
              "sqrt(x)",
              "x^2 / 4",
              "(sin(2.5 * x) + 1.25 * x)^2 / 5",
              "(x - 2)^3 / 4 + 2",
              "abs(x - 1.5)",
              "sqrt(x) + floor(x / 2.5)",
              "3 / (1 + exp(4 - 3 * x))")
          .map(formula -> Shape.curve(formula, 0, DEMAND))
          .toList();

  /**
   * The first columns are the sites. Each shipment has its amount, its term's value and its binary.
   */
  private static final class Instance {
    final Problem problem;
    final double[] point = new double[SITES + 3 * SITES * CUSTOMERS];
    double @Nullable [] best;
    private final List<Row> capacities = new ArrayList<>();

    Instance(int seed, boolean whole) {
      var random = new SplittableRandom(seed);
      List<Column> columns = new ArrayList<>();
      List<Row> rows = new ArrayList<>();
      List<Term> terms = new ArrayList<>();
      IntStream.range(0, SITES)
          .forEach(k -> columns.add(new Column(0, 1, true, random.nextDouble(4))));
      boolean charged = random.nextInt(3) == 0;
      Curve shared = CURVES.get(random.nextInt(CURVES.size()));
      for (int j = 0; j < SITES * CUSTOMERS; j++) {
        int x = columns.size();
        columns.add(new Column(0, DEMAND, whole, random.nextDouble(0.5)));
        columns.add(new Column(-INF, INF, false, random.nextDouble(0.2, 2)));
        columns.add(new Column(0, charged ? 1 : 0, true, random.nextDouble()));
        terms.add(
            new Term(
                x,
                x + 1,
                1,
                seed % 2 == 0 ? shared : CURVES.get(random.nextInt(CURVES.size())),
                null));
        rows.add(
            new Row(
                new int[] {x, charged ? x + 2 : j % SITES}, new double[] {1, -DEMAND}, -INF, 0));
        if (charged) {
          rows.add(new Row(new int[] {x + 2, j % SITES}, new double[] {1, -1}, -INF, 0));
        }
        if (j % SITES == SITES - 1) {
          rows.add(new Row(new int[] {x - 6, x - 3, x}, new double[] {1, 1, 1}, DEMAND, DEMAND));
        }
      }
      double[] weights = random.ints(CUSTOMERS, 1, 3).asDoubleStream().toArray();
      for (int k = 0; k < SITES; k++) {
        int[] at = new int[CUSTOMERS + 1];
        double[] entries = Arrays.copyOf(weights, at.length);
        for (int t = 0; t < CUSTOMERS; t++) {
          at[t] = amount(t, k);
        }
        at[CUSTOMERS] = k;
        entries[CUSTOMERS] = -Math.rint(Arrays.stream(weights).sum() * random.nextDouble(1.4, 2.6));
        double unit = random.nextBoolean() ? 1 : -0.25;
        capacities.add(
            new Row(
                at,
                Arrays.stream(entries).map(a -> unit * a).toArray(),
                unit > 0 ? -INF : 0,
                unit > 0 ? 0 : INF));
      }
      rows.addAll(capacities);
      problem = new Problem(columns, rows, terms, List.of(), List.of(), 7);
      search(0);
    }

    private static int amount(int customer, int site) {
      return SITES + 3 * (SITES * customer + site);
    }

    private void search(int customer) {
      if (customer == CUSTOMERS) {
        judge();
        return;
      }
      for (int first = 0; first <= DEMAND; first++) {
        for (int second = 0; first + second <= DEMAND; second++) {
          ship(customer, first, second, DEMAND - first - second);
          search(customer + 1);
        }
      }
    }

    private void ship(int customer, int... amounts) {
      for (int k = 0; k < SITES; k++) {
        int x = amount(customer, k);
        point[x] = amounts[k];
        point[x + 1] = PROBE.value(problem.terms().get(SITES * customer + k).curve(), amounts[k]);
        point[x + 2] = Math.min(amounts[k], problem.columns().get(x + 2).upper());
      }
    }

    private void judge() {
      for (int k = 0; k < SITES; k++) {
        point[k] = 0;
        point[k] = capacities.get(k).activity(point) == 0 ? 0 : 1;
        double activity = capacities.get(k).activity(point);
        if (activity < capacities.get(k).lower() || activity > capacities.get(k).upper()) {
          return;
        }
      }
      if (best == null || problem.objective(point) < problem.objective(best)) {
        best = point.clone();
      }
    }
  }

  private static final Probe PROBE = new Probe();

  /** Whole shipments are only some of the points where shipments are continuous. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theTreeKeepsTheBestWholePointAndMostlyCloses(boolean whole) {
    int seeds = 20;
    int closed = 0;
    for (int seed = 0; seed < seeds; seed++) {
      var instance = new Instance(seed, whole);
      double[] best = Objects.requireNonNull(instance.best);
      double optimum = instance.problem.objective(best);
      var referee = new Referee(instance.problem, best);
      PricingTree.solve(Objects.requireNonNull(BlockStructure.of(instance.problem)), referee);
      assertThat(referee.lowerBound())
          .as("seed %d", seed)
          .isLessThanOrEqualTo(Math.min(optimum, referee.upperBound()) + 1e-5);
      if (whole) {
        assertThat(referee.upperBound()).as("seed %d", seed).isGreaterThan(optimum - 1e-5);
      }
      closed += referee.isClosed() ? 1 : 0;
    }
    assertThat(closed).isGreaterThan(seeds * 3 / 4);
  }
}
