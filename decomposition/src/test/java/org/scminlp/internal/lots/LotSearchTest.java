package org.scminlp.internal.lots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.scminlp.internal.blocks.Referee;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.network.Arc;
import org.scminlp.internal.network.Limits;
import org.scminlp.internal.network.Network;
import org.scminlp.internal.notation.Parser;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Column;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.problem.Problem.Term;
import org.scminlp.internal.tape.Tape;

/**
 * Products that share a capacity in each period, against dynamic programming over their stocks. The
 * rows are those of one network, so with whole data a concave cost is least at whole lots.
 */
class LotSearchTest {
  private static final int MODELS = Integer.getInteger("models", 60);
  private static final int PRODUCTS = 3;
  private static final int PERIODS = 4;
  private static final int TOP = 20;
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private static final List<Curve> CURVES =
      Stream.of("sqrt(x)", "x^0.3 + 0.1 * x", "log(1 + 2 * x)")
          .map(formula -> Curve.of(Tape.compile(Parser.parse(formula)), 0, TOP, () -> {}))
          .toList();

  /**
   * Each product and period has four columns: the lot, its term's value, the stock and the debt.
   */
  private static final class Factory {
    final int[][] demands = new int[PRODUCTS][PERIODS];
    final int[] capacities = new int[PERIODS];
    final List<Column> columns = new ArrayList<>();
    final List<Term> terms = new ArrayList<>();
    final List<Row> rows = new ArrayList<>();
    final Problem problem;
    final Network network;
    final double[] most;

    Factory(Random random) {
      boolean late = random.nextInt(3) == 0;
      for (int p = 0; p < PRODUCTS; p++) {
        for (int t = 0; t < PERIODS; t++) {
          int x = lot(p, t);
          int store = t == PERIODS - 1 ? 0 : random.nextInt(6) == 0 ? 2 : TOP;
          columns.add(new Column(0, random.nextInt(8) == 0 && t > 0 ? 3 : TOP, false, 0));
          columns.add(new Column(0, TOP, false, 2 + 4 * random.nextDouble()));
          columns.add(new Column(0, store, false, 0.05 + 0.4 * random.nextDouble()));
          columns.add(
              new Column(
                  0,
                  late && store > 0 && random.nextBoolean() ? TOP : 0,
                  false,
                  0.1 + random.nextDouble()));
          terms.add(new Term(x, x + 1, 1, CURVES.get(random.nextInt(CURVES.size())), null));
          demands[p][t] = random.nextInt(8) == 0 && t > 0 ? 0 : 1 + random.nextInt(3);
          int[] held =
              t == 0 ? new int[] {x, x + 2, x + 3} : new int[] {x, x + 2, x + 3, x - 2, x - 1};
          rows.add(
              new Row(
                  held,
                  Arrays.copyOf(new double[] {1, -1, 1, 1, -1}, held.length),
                  demands[p][t],
                  demands[p][t]));
        }
      }
      for (int t = 0; t < PERIODS; t++) {
        int period = t;
        int wanted = Stream.of(demands).mapToInt(own -> own[period]).sum();
        capacities[t] = Math.max(1, wanted + random.nextInt(5));
        int[] lots = IntStream.range(0, PRODUCTS).map(p -> lot(p, period)).toArray();
        rows.add(new Row(lots, new double[] {2, 2, 2}, -INFINITY, 2 * capacities[t]));
      }
      problem = new Problem(columns, rows, terms, List.of(), List.of(), 0);
      network = Objects.requireNonNull(Network.of(problem));
      double total = Arrays.stream(network.demands()).sum();
      most =
          network.arcs().stream()
              .mapToDouble(arc -> arc.head() == Network.ROOT ? 0 : total)
              .toArray();
    }

    static int lot(int product, int period) {
      return 4 * (PERIODS * product + period);
    }

    double[] point(double[] flows) {
      double[] point = new double[columns.size()];
      for (int a = 0; a < flows.length; a++) {
        Arc arc = network.arcs().get(a);
        point[Objects.requireNonNull(arc.column()).index()] += flows[a] / arc.rate();
      }
      return point;
    }

    /** The least cost with whole lots within some bounds, which are by column. */
    double least(double[] lower, double[] upper) {
      Map<List<Integer>, Double> best = Map.of(Collections.nCopies(PRODUCTS + 1, 0), 0.0);
      for (int step = 0; step < PERIODS * PRODUCTS; step++) {
        int t = step / PRODUCTS;
        int p = step % PRODUCTS;
        int x = lot(p, t);
        Map<List<Integer>, Double> next = new HashMap<>();
        for (var state : best.entrySet()) { // The stocks, and what the period has made so far.
          int made = state.getKey().get(PRODUCTS);
          for (int size = (int) Math.ceil(lower[x]);
              size <= Math.min(upper[x], capacities[t] - made);
              size++) {
            int stock = state.getKey().get(p) + size - demands[p][t];
            Column kept = columns.get(stock >= 0 ? x + 2 : x + 3);
            if (Math.abs(stock) <= kept.upper()) {
              List<Integer> after = new ArrayList<>(state.getKey());
              after.set(p, stock);
              after.set(PRODUCTS, p == PRODUCTS - 1 ? 0 : made + size);
              double making =
                  columns.get(x + 1).cost() * new Probe().value(terms.get(x / 4).curve(), size);
              next.merge(
                  after, state.getValue() + making + kept.cost() * Math.abs(stock), Math::min);
            }
          }
        }
        best = next;
      }
      return best.values().stream().min(Double::compare).orElse(INFINITY);
    }

    double[] uppers() {
      return columns.stream().mapToDouble(Column::upper).toArray();
    }
  }

  @Test
  void theSearchFindsAndProvesTheOptimumWithNoHelp() {
    long nodes = 0;
    for (int seed = 0; seed < MODELS; seed++) {
      var factory = new Factory(new Random(seed));
      var referee = new Referee(factory.problem);
      var limits = new Limits(factory.network, factory.most);

      LotSearch.solve(
          factory.network,
          factory.most,
          limits,
          0,
          referee,
          flows -> referee.offer(factory.point(flows)));

      double least = factory.least(new double[factory.columns.size()], factory.uppers());
      assertThat(referee.lowerBound()).as("seed %d", seed).isBetween(least - 1e-3, least + 1e-9);
      assertThat(referee.upperBound()).as("seed %d", seed).isCloseTo(least, within(1e-3));
      nodes += referee.work().nodes.sum();
    }
    assertThat(nodes).isBetween(2L * MODELS, 50L * MODELS);
  }

  @Test
  void noNodesBoundExceedsAPointWithinItsRanges() {
    int raised = 0;
    for (int seed = 0; seed < MODELS; seed++) {
      var random = new Random(seed);
      var factory = new Factory(random);
      Lots lots =
          Objects.requireNonNull(
              Lots.of(
                  factory.network,
                  factory.most,
                  new Limits(factory.network, factory.most),
                  () -> {}));
      var costs = new LotCosts(lots);
      var mixture = new PlanMixture(lots, costs, 1);
      double root = mixture.solve(List.of(), new PlanMixture.Column[0], INFINITY);
      double[] lower = new double[factory.columns.size()];
      double[] upper = factory.uppers();
      List<FlowBound> path = new ArrayList<>();
      while (path.size() < 5) {
        int a = random.nextInt(factory.most.length);
        if (costs.greatest(a) > 0) {
          Arc arc = factory.network.arcs().get(a);
          int x = Objects.requireNonNull(arc.column()).index();
          int sign = random.nextBoolean() ? 1 : -1;
          double at =
              costs.lower[a] + random.nextDouble(0.05, 0.6) * (costs.upper[a] - costs.lower[a]);
          lower[x] = sign < 0 ? at / arc.rate() : lower[x];
          upper[x] = sign > 0 ? Math.min(upper[x], at / arc.rate()) : upper[x];
          path.add(new FlowBound(a, sign, at, null));

          double bound = mixture.solve(List.copyOf(path), mixture.basis(), INFINITY);

          double least = factory.least(lower, upper);
          assertThat(bound).as("seed %d, depth %d", seed, path.size()).isLessThan(least + 1e-9);
          raised += Double.isFinite(least) && bound > root + 0.01 ? 1 : 0;
        }
      }
    }
    assertThat(raised).isGreaterThan(MODELS);
  }

  /** A line of n periods with late deliveries has about n^4 / 12 flows in its lots. */
  @Test
  void aLongLineWithLateDeliveriesIsDeclined() {
    assertThat(line(20)).isNotNull();
    assertThat(line(135)).isNull();
  }

  private static @Nullable Lots line(int periods) {
    List<Column> columns = Collections.nCopies(4 * periods, new Column(0, TOP, false, 1));
    List<Term> terms = new ArrayList<>();
    List<Row> rows = new ArrayList<>();
    for (int x = 0; x < columns.size(); x += 4) {
      terms.add(new Term(x, x + 1, 1, CURVES.get(0), null));
      int[] held = x == 0 ? new int[] {x, x + 2, x + 3} : new int[] {x, x + 2, x + 3, x - 2, x - 1};
      rows.add(new Row(held, Arrays.copyOf(new double[] {1, -1, 1, 1, -1}, held.length), 1, 1));
    }
    Network network =
        Objects.requireNonNull(
            Network.of(new Problem(columns, rows, terms, List.of(), List.of(), 0)));
    double[] most =
        network.arcs().stream()
            .mapToDouble(arc -> arc.head() == Network.ROOT ? 0 : periods)
            .toArray();
    return Lots.of(network, most, new Limits(network, most), () -> {});
  }
}
