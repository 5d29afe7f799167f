package org.scminlp.internal.blocks;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.scminlp.internal.benders.BendersMaster;
import org.scminlp.internal.knapsack.Shape;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.parts.IndependentParts;
import org.scminlp.internal.parts.SingleKnapsack;
import org.scminlp.internal.pricing.PricingTree;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Column;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.problem.Problem.Term;
import org.scminlp.internal.problem.Stop;
import org.scminlp.internal.problem.Witness;

/** Each method on random blocks, with a point from dynamic programming as its witness. */
class BlocksTest {
  private static final int SEEDS = 400;
  private static final double INF = Double.POSITIVE_INFINITY;

  private final Workers workers = new Workers(1);

  @AfterEach
  void close() {
    workers.close();
  }

  private static void assertBounds(Referee referee, int seed) {
    double objective = referee.witness.objective();
    assertThat(referee.lowerBound())
        .as("seed %d", seed)
        .isLessThanOrEqualTo(objective + 0.1 * referee.tolerance(objective));
  }

  @Test
  void oneRowAndPartsKeepTheWitness() {
    int closed = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      var sites = new Sites(seed, 0, 1 + seed % 3);
      double[] point = sites.best(0);
      if (point != null) {
        var referee = new Referee(sites.problem(), point);
        SingleKnapsack oneRow = SingleKnapsack.of(sites.problem());
        IndependentParts parts = IndependentParts.of(sites.problem());
        if (oneRow != null) {
          oneRow.solve(referee);
        } else if (parts != null) {
          parts.solve(referee, workers, (part, monitor) -> {});
        }
        assertBounds(referee, seed);
        closed += referee.isClosed() ? 1 : 0;
      }
    }
    assertThat(closed).isGreaterThan(SEEDS / 4);
  }

  @Test
  void theCutsOfAMasterKeepEveryChoiceOfSites() {
    int cuts = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      var sites = new Sites(seed, 3, 4);
      BlockStructure layout = BlockStructure.of(sites.problem());
      List<double[]> points =
          IntStream.range(0, 8).mapToObj(sites::best).filter(Objects::nonNull).toList();
      for (int k = 0; layout != null && k < points.size(); k++) {
        var referee = new Referee(sites.problem(), points.get(k));
        try {
          cuts +=
              cutAtRandom(new BendersMaster(layout, referee, workers), new SplittableRandom(seed));
        } catch (Stop stop) {
          // A master may give up, and what it has reported must still hold.
        }
        assertBounds(referee, seed);
      }
    }
    assertThat(cuts).isGreaterThan(SEEDS);
  }

  private static int cutAtRandom(BendersMaster master, SplittableRandom random) {
    master.start();
    int cuts = 0;
    for (int k = 0; k < 6; k++) {
      double[] point =
          master.problem().columns().stream()
              .mapToDouble(c -> c.isBinary() ? random.nextInt(4) / 3.0 : 0)
              .toArray();
      cuts += master.separate(point, 0).size() + master.exactCuts(point, j -> j == 0).size();
    }
    return cuts;
  }

  @Test
  void pricesKeepTheWitness() {
    int bounded = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      var sites = new Sites(seed, seed % 3, 3);
      double[] point = sites.best(3);
      if (point != null) {
        sites.limitFirstItems(point);
        BlockStructure layout = BlockStructure.of(sites.problem());
        var referee = new Referee(sites.problem(), point);
        if (layout != null) {
          PricingTree.solve(layout, referee);
        }
        assertBounds(referee, seed);
        bounded += referee.lowerBound() > -INF ? 1 : 0;
      }
    }
    assertThat(bounded).isGreaterThan(SEEDS / 20);
  }

  /** Blocks of sqrt(a) + sqrt(b) with a + b >= 4, which cost 2. Column 0 is a site, if linked. */
  private static Problem roots(int blocks, boolean linked) {
    Curve root = Shape.curve("sqrt(x)", 0, 4);
    List<Column> columns = new ArrayList<>(List.of(new Column(0, linked ? 1 : 0, true, 1)));
    List<Row> rows = new ArrayList<>();
    List<Term> terms = new ArrayList<>();
    for (int k = 0; k < 2 * blocks; k++) {
      int x = columns.size();
      columns.addAll(List.of(new Column(0, 4, false, 0), new Column(0, 2, false, 1)));
      terms.add(new Term(x, x + 1, 1, root, null));
      if (k % 2 == 1) {
        rows.add(new Row(new int[] {x - 2, x}, new double[] {1, 1}, 4, INF));
      } else if (linked) {
        rows.add(new Row(new int[] {x, 0}, new double[] {1, -4}, -INF, 0));
      }
    }
    return new Problem(columns, rows, terms, List.of(), List.of(), 0);
  }

  /** The optimum of {@link #roots}, with a cost of -1 for the first block. */
  private static double[] tooCheap(int blocks) {
    double[] point = new double[1 + 4 * blocks];
    for (int b = 0; b < blocks; b++) {
      point[4 * b + 3] = 4;
      point[4 * b + 4] = b == 0 ? -1 : 2;
    }
    return point;
  }

  @Test
  void aStepThatLosesTheWitnessIsNamed() {
    Problem apart = roots(2, false);
    IndependentParts parts = requireNonNull(IndependentParts.of(apart));
    assertThatThrownBy(() -> parts.solve(new Referee(apart, tooCheap(2)), workers, (p, m) -> {}))
        .isInstanceOf(Witness.Lost.class)
        .hasMessageStartingWith("An independent part");
    BlockStructure layout = requireNonNull(BlockStructure.of(roots(2, true)));
    assertThatThrownBy(
            () -> new BendersMaster(layout, new Referee(layout.problem, tooCheap(2)), workers))
        .isInstanceOf(Witness.Lost.class)
        .hasMessageStartingWith("A block's floor");
  }

  @Test
  void aBoundAboveThePointReachesTheWhole() {
    Problem one = roots(1, false);
    var referee = new Referee(one);
    referee.assume(tooCheap(1));
    requireNonNull(SingleKnapsack.of(one)).solve(referee);
    assertThat(referee.lowerBound()).isGreaterThan(referee.upperBound() + 0.5);

    Problem apart = roots(2, false);
    referee = new Referee(apart);
    referee.assume(tooCheap(2));
    // The one part that is no knapsack is the site, which is fixed at 0.
    requireNonNull(IndependentParts.of(apart))
        .solve(referee, workers, (part, site) -> site.raiseBound(0));
    assertThat(referee.lowerBound()).isGreaterThan(referee.upperBound() + 0.5);

    Problem linked = roots(2, true);
    referee = new Referee(linked);
    referee.assume(tooCheap(2));
    new BendersMaster(requireNonNull(BlockStructure.of(linked)), referee, workers).start();
    assertThat(referee.lowerBound()).isGreaterThan(referee.upperBound() + 0.5);
  }

  @Test
  void aPointThatTheWholeRefusesDoesNotCloseTheMaster() {
    BlockStructure layout = requireNonNull(BlockStructure.of(roots(2, true)));
    for (boolean refuses : new boolean[] {false, true}) {
      var referee = new Referee(layout.problem);
      referee.refusesAll = refuses;
      var master = new BendersMaster(layout, referee, workers);
      master.start();
      master.monitor().offer(new double[master.problem().columns().size()]);
      assertThat(master.monitor().isClosed()).isEqualTo(!refuses);
    }
  }
}
