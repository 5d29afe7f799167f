package org.scminlp.internal.network;

import static java.lang.Double.NEGATIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scminlp.UnivariateTerm;
import org.scminlp.internal.Access;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Column;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.problem.Problem.Term;
import org.scminlp.internal.tape.Tape;

class NetworkTest {
  private static final double[] DEMANDS = {1, 2, 3, 6};

  private final List<Column> columns = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final List<Term> terms = new ArrayList<>();

  private int column(double lower, double upper, double cost) {
    columns.add(new Column(lower, upper, false, cost));
    return columns.size() - 1;
  }

  private int curved(String formula, double lower, double upper) {
    var tape = Tape.compile(Access.get().node(UnivariateTerm.parse(formula).times(1)).flat());
    int x = column(lower, upper, 0);
    terms.add(new Term(x, column(-1e3, 1e3, 1), 1, Curve.of(tape, lower, upper, () -> {}), null));
    return x;
  }

  private Problem problem() {
    return new Problem(columns, rows, terms, List.of(), List.of(), 0);
  }

  /** Lots and stocks, where a quantity q is the column {@code origin + q / unit}. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void stockBalancesAreFoundInAnyOrderSignUnitAndOrigin(int seed) {
    var random = new Random(seed);
    int[] flows = new int[2 * DEMANDS.length];
    double[] units = new double[flows.length];
    double[] origins = new double[flows.length];
    for (int j = 0; j < flows.length; j++) {
      units[j] = Math.scalb(random.nextBoolean() ? 1.0 : -1.0, random.nextInt(-6, 7));
      origins[j] = random.nextInt(1, 9);
      double lower = origins[j] + Math.min(0, 12 / units[j]);
      double upper = origins[j] + Math.max(0, 12 / units[j]);
      flows[j] =
          j % 2 == 0
              ? curved("sqrt(" + units[j] + " * (x - " + origins[j] + "))", lower, upper)
              : column(lower, upper, units[j]);
    }
    for (int t = 0; t < DEMANDS.length; t++) {
      double factor = random.nextGaussian();
      int[] parts = IntStream.rangeClosed(Math.max(0, 2 * t - 1), 2 * t + 1).toArray();
      double[] entries = new double[parts.length];
      double side = factor * DEMANDS[t];
      for (int k = 0; k < parts.length; k++) {
        entries[k] = factor * units[parts[k]] * (k == parts.length - 1 ? -1 : 1);
        side += entries[k] * origins[parts[k]];
      }
      rows.add(new Row(IntStream.of(parts).map(j -> flows[j]).toArray(), entries, side, side));
    }
    Collections.shuffle(rows, random);

    Network network = Network.of(problem());

    assertThat(network.sideRows()).isEmpty();
    assertThat(Arrays.stream(network.demands()).sorted().toArray())
        .as("in units of their mean, with none at the root")
        .containsExactly(new double[] {0, 1 / 3.0, 2 / 3.0, 1, 2}, within(1e-9));
    assertThat(network.arcs())
        .hasSize(flows.length)
        .allMatch(arc -> arc.isCurved() == (arc.tail() == Network.ROOT));
  }

  /** Lots that are written as 13 less their columns. All but the first have a set-up. */
  @Test
  void aFlowWithoutACostStartsWhereItsOpenerOrItsRowSays() {
    int[] stocks = IntStream.rangeClosed(0, 4).map(t -> column(0, 12, 1)).toArray();
    for (int t = 0; t < DEMANDS.length; t++) {
      int lot = column(1, 13, 0);
      columns.add(new Column(0, 1, true, 5));
      double side = DEMANDS[t] - 13;
      rows.add(
          new Row(new int[] {stocks[t], lot, stocks[t + 1]}, new double[] {1, -1, -1}, side, side));
      if (t > 0) {
        rows.add(new Row(new int[] {lot, lot + 1}, new double[] {-1, -12}, NEGATIVE_INFINITY, -13));
      }
    }

    assertThat(Network.of(problem()).arcs())
        .filteredOn(arc -> arc.column() != null && arc.column().slope() == 0)
        .hasSize(DEMANDS.length)
        .allMatch(arc -> arc.tail() == Network.ROOT && arc.column().origin() == 13);
  }

  /** A ring of six nodes, fed at the first, where one arc delivers this share of what it takes. */
  @ParameterizedTest
  @CsvSource({"1, 0", "0.999999, 1", "-1, 1"})
  void aRowThatClosesACycleWithAGainIsNoNode(double gain, int sideRows) {
    int feed = curved("sqrt(x)", 0, 12);
    int[] ring = IntStream.range(0, 6).map(i -> curved("sqrt(x)", 0, 12)).toArray();
    for (int i = 1; i < ring.length; i++) {
      rows.add(new Row(new int[] {ring[i - 1], ring[i]}, new double[] {1, -1}, 1, 1));
    }
    rows.add(new Row(new int[] {feed, ring[5], ring[0]}, new double[] {1, gain, -1}, 1, 1));

    assertThat(Network.of(problem()).sideRows()).hasSize(sideRows);
  }

  @Test
  void transportationHasNothingToGain() {
    int[] x = IntStream.range(0, 9).map(i -> curved("sqrt(x)", 0, 5)).toArray();
    double[] ones = {1, 1, 1};
    for (int i = 0; i < 3; i++) {
      rows.add(new Row(new int[] {x[3 * i], x[3 * i + 1], x[3 * i + 2]}, ones, 5, 5));
      rows.add(new Row(new int[] {x[i], x[i + 3], x[i + 6]}, ones, NEGATIVE_INFINITY, 6));
    }

    assertThat(Network.of(problem())).isNull();
  }

  /** The share is how much of the cost the bound has to reach at a flow of 4. */
  @ParameterizedTest
  @CsvSource({
    "x^0.6, 0.99999",
    "'min(3 * x, 2 + x)', 0.99999",
    "sqrt(x) + x^2 / 50, 0.7",
    "x + sin(x), 0.5",
    "'min(3 * x, 2 + x) + max(0, 1 - abs(x - 6))', 0.9999",
    "3 * sqrt(x) - 0.8 * x, 0.3",
    "x^2, 0",
    "sin(x), 0",
    "sqrt(x) - x, 0"
  })
  void anArcsCostIsBoundedByAConcaveRisingFunction(String formula, double share) {
    var g = UnivariateTerm.parse(formula);
    int x = curved(formula, 0, 10);
    var arc = new Arc(0, 1, new FlowColumn(x, 0, 0, terms.get(0), 1), 1, 10, null);
    var random = new SplittableRandom(1);
    for (double most : new double[] {4, 9.99, 10, 25}) {
      ArcCost cost = ArcCost.of(arc, 0.5, most);
      assertThat(cost.at(0)).isZero();
      assertThat(cost.at(4)).isGreaterThanOrEqualTo(share * g.value(4));
      for (int trial = 0; trial < 500; trial++) {
        double w = random.nextDouble(Math.min(most, 10));
        double flow = trial % 2 == 0 ? w : random.nextDouble(w, 10);
        assertThat(cost.floor() + cost.at(w)).isLessThanOrEqualTo(g.value(flow) + 1e-12);
        double v = random.nextDouble(w, most);
        assertThat(cost.at(v)).isGreaterThanOrEqualTo(cost.at(w) - 1e-12);
        assertThat(2 * cost.at((v + w) / 2))
            .isGreaterThanOrEqualTo(cost.at(v) + cost.at(w) - 1e-12);
      }
    }
  }

  /** Each is 1 at 7, and far more just before. Some rates lose that point on the way to a flow. */
  @ParameterizedTest
  @ValueSource(strings = {"if(x < 7, x, 1)", "x / 7 + (7 - x)^0.02"})
  void aCostThatDropsAtTheCapacityIsSeenAtAnyRate(String formula) {
    int x = curved(formula, 0, 7);
    var column = new FlowColumn(x, 0, 0, terms.get(0), 1);
    double added = 1 - UnivariateTerm.parse(formula).value(0);
    for (int divisor = 1; divisor <= 100; divisor++) {
      double rate = 1.0 / divisor;
      var arc = new Arc(0, 1, column, rate, rate * 7, null);
      for (double most : new double[] {0, rate * 3, rate * 7}) {
        ArcCost cost = ArcCost.of(arc, rate, most);
        assertThat(cost.floor() + cost.at(most)).isLessThanOrEqualTo(added + 1e-9);
      }
    }
  }

  /** Five lots share one switch, which is one of so many binaries. */
  @ParameterizedTest
  @CsvSource({"8, true", "9, false"})
  void aSwitchThatArcsShareCountsOnce(int binaries, boolean applies) {
    IntStream.range(0, binaries).forEach(y -> columns.add(new Column(0, 1, true, 5)));
    int[] stocks = IntStream.rangeClosed(0, 5).map(t -> column(0, 12, 1)).toArray();
    for (int t = 0; t < 5; t++) {
      int lot = column(0, 12, 1);
      rows.add(new Row(new int[] {stocks[t], lot, stocks[t + 1]}, new double[] {1, 1, -1}, 2, 2));
      rows.add(new Row(new int[] {lot, 0}, new double[] {1, -12}, NEGATIVE_INFINITY, 0));
    }

    assertThat(Network.of(problem()) != null).isEqualTo(applies);
  }
}
