package org.scminlp.internal.blocks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.knapsack.Shape;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.pricing.PricingTree;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Column;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.problem.Problem.Term;

/**
 * Linked blocks that are unlike facility location, against a search of all whole points: rows of
 * any sense and sign, gaps and jumps, gains, and variables that are off at any value.
 */
class PricedRowsTest {
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final int LINKS = 2;
  private static final int BLOCKS = 3;
  private static final int ITEMS = 2 * BLOCKS;
  private static final int REACH = 2;
  private static final Probe PROBE = new Probe();

  private static final List<Curve> CURVES =
      Stream.of(
              "sqrt(abs(x))",
              "-x^2",
              "x^3 / 3",
              "sin(3 * x)",
              "sqrt(x^2 - 0.5)",
              "floor(x) - x^2 / 4",
              "abs(x) - ceil(x)",
              "exp(4 * x) / 100")
          .map(formula -> Shape.curve(formula, -REACH, REACH))
          .toList();

  /** The links come first, then a whole column outside the blocks, then each item's three. */
  private static final class Instance {
    final Problem problem;
    double @Nullable [] best;
    private final SplittableRandom random;
    private final List<Column> columns = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private final List<Term> terms = new ArrayList<>();
    private final double[] point = new double[LINKS + 1 + 3 * ITEMS];

    Instance(int seed, boolean whole) {
      random = new SplittableRandom(seed);
      double money = Math.pow(10, random.nextInt(-1, 4));
      for (int k = 0; k <= LINKS; k++) {
        columns.add(new Column(k < LINKS ? 0 : -1, 1, true, money * random.nextDouble(-1, 3)));
        point[k] = 1;
      }
      for (int i = 0; i < ITEMS; i++) {
        addItem(i % LINKS, whole || random.nextInt(4) == 0, money);
        if (i % 2 == 1) {
          addRow(true, item(i - 1), item(i));
        }
      }
      addRow(false, item(0), item(2), item(4), random.nextInt(LINKS + 1));
      addRow(false, item(1), item(2), item(3), item(5), LINKS);
      problem = new Problem(columns, rows, terms, List.of(), List.of(), -3);
      search(0);
    }

    private static int item(int i) {
      return LINKS + 1 + 3 * i;
    }

    private void addItem(int link, boolean whole, double money) {
      int x = columns.size();
      boolean charged = random.nextInt(3) == 0;
      Curve curve = CURVES.get(random.nextInt(CURVES.size()));
      columns.add(new Column(-REACH, REACH, whole, money * random.nextDouble(-1, 1)));
      columns.add(new Column(-INF, INF, false, money * random.nextDouble(0.2, 2)));
      columns.add(new Column(0, charged ? 1 : 0, true, money * random.nextDouble(-0.5, 2)));
      terms.add(new Term(x, x + 1, 1, curve, null));
      int off = random.nextInt(-REACH, REACH + 1);
      int[] pair = {x, charged ? x + 2 : link};
      rows.add(new Row(pair, new double[] {1, off - REACH - 1}, -INF, off));
      rows.add(new Row(pair, new double[] {1, off + REACH + 1}, off, INF));
      if (charged) {
        rows.add(new Row(new int[] {x + 2, link}, new double[] {1, -1}, -INF, 0));
      }
      point[x] = (random.nextBoolean() ? 1 : -1) * random.nextInt(1, REACH + 1);
    }

    /** A row that the planted point meets. */
    private void addRow(boolean equation, int... at) {
      double unit = Math.scalb(1.0, random.nextInt(-3, 4));
      double[] entries =
          random.ints(at.length, -2, 3).mapToDouble(a -> unit * (a == 0 ? 1 : a)).toArray();
      double side = new Row(at, entries, 0, 0).activity(point);
      double[] slacks = {0, 0, unit, equation ? 0 : INF};
      rows.add(
          new Row(
              at,
              entries,
              side - (equation ? 0 : slacks[random.nextInt(slacks.length)]),
              side + (equation ? 0 : slacks[random.nextInt(slacks.length)])));
    }

    /** Tries every value of a column at which the rows that end there hold. */
    private void search(int j) {
      if (j == point.length) {
        if (problem.objective(point) < (best == null ? INF : problem.objective(best))) {
          best = point.clone();
        }
      } else if (columns.get(j).upper() == INF) {
        point[j] = PROBE.value(terms.get((j - item(0)) / 3).curve(), point[j - 1]);
        if (Double.isFinite(point[j])) {
          search(j + 1);
        }
      } else {
        List<Row> ending =
            rows.stream().filter(r -> IntStream.of(r.columns()).max().orElseThrow() == j).toList();
        for (point[j] = columns.get(j).lower(); point[j] <= columns.get(j).upper(); point[j]++) {
          if (ending.stream()
              .allMatch(r -> r.lower() <= r.activity(point) && r.activity(point) <= r.upper())) {
            search(j + 1);
          }
        }
      }
    }
  }

  /** A referee who refuses all points lets no good one hide a bound that is too high. */
  @ParameterizedTest
  @CsvSource({"true, false", "false, false", "true, true"})
  void noBoundExceedsTheBestWholePoint(boolean whole, boolean refusesAll) {
    int seeds = 30;
    int reached = 0;
    for (int seed = 0; seed < seeds; seed++) {
      var instance = new Instance(seed, whole);
      BlockStructure layout = BlockStructure.of(instance.problem);
      if (layout == null) {
        continue;
      }
      double[] best = Objects.requireNonNull(instance.best);
      double optimum = instance.problem.objective(best);
      var referee = new Referee(instance.problem, best);
      referee.refusesAll = refusesAll;
      PricingTree.solve(layout, referee);
      double least = Math.min(optimum, referee.upperBound());
      assertThat(referee.lowerBound())
          .as("seed %d", seed)
          .isLessThanOrEqualTo(least + referee.tolerance(least));
      reached += referee.lowerBound() > least - 10 * referee.tolerance(least) ? 1 : 0;
    }
    assertThat(reached).isGreaterThan(seeds / 3);
  }
}
