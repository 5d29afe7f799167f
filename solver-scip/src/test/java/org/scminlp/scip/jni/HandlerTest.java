package org.scminlp.scip.jni;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.scminlp.scip.jni.Problems.INF;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scminlp.scip.jni.plugin.ConstraintHandler;
import org.scminlp.scip.jni.plugin.HandlerContext;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HandlerTest {
  @ParameterizedTest
  @ValueSource(strings = {"default", "bare", "no LP"})
  void tangentsReachTheGreedyOptimum(String settings) {
    try (var scip = Scip.create()) {
      var squares = new Problems.Squares(scip, 1);
      if (settings.equals("bare")) {
        Problems.bare(scip);
      }
      if (settings.equals("no LP")) {
        scip.set("lp/solvefreq", -1);
      }
      assertThat(scip.solve()).isEqualTo(ScipStatus.OPTIMAL);
      assertThat(scip.dualBound()).isCloseTo(squares.optimum(), within(2e-4));
      assertThat(scip.callbackNanos()).isPositive();
      assertThat(scip.statistics()).contains("squares");
    }
  }

  @Test
  void copiesEnforceTheSameConstraintOnMappedColumns() {
    var copies = new AtomicInteger();
    try (var scip = Scip.create()) {
      var squares =
          new Problems.Squares(scip, 2) {
            @Override
            public boolean check(HandlerContext search, double[] values) {
              if (search.isCopy()) {
                copies.incrementAndGet();
                assertThat(Arrays.stream(values, 0, SIZE).sum()).isCloseTo(TOTAL, within(1e-5));
                assertThatThrownBy(search::solutionValues)
                    .isInstanceOf(IllegalStateException.class);
              } else {
                assertThat(search.solutionValues()).isEqualTo(values);
              }
              return super.check(search, values);
            }
          };
      scip.setHeuristics(Emphasis.AGGRESSIVE);
      scip.set("heuristics/rens/minfixingrate", 0);
      assertThat(scip.solve()).isEqualTo(ScipStatus.OPTIMAL);
      assertThat(scip.dualBound()).isCloseTo(squares.optimum(), within(2e-4));
    }
    assertThat(copies).hasPositiveValue();
  }

  @Test
  void initialCutsReturnAfterARestart() {
    var starts = new AtomicInteger();
    try (var scip = Scip.create()) {
      int[] binaries = Problems.marketSplit(scip);
      int z = scip.addColumn(0, INF, 1, false);
      Problems.addHandler(
          scip,
          new Problems.Lenient() {
            @Override
            public void initialize(HandlerContext search) {
              starts.incrementAndGet();
              search.addCut(1, new int[] {z}, new double[] {1}, 3, INF, false, true, true);
            }

            @Override
            public boolean check(HandlerContext search, double[] values) {
              return values[z] > 3 - 1e-6;
            }
          },
          z,
          binaries[0]);
      scip.setHeuristics(Emphasis.OFF);
      scip.set("limits/autorestartnodes", 5);
      scip.set("limits/totalnodes", 20);
      assertThat(scip.solve()).isEqualTo(ScipStatus.NODE_LIMIT);
      assertThat(scip.dualBound()).isCloseTo(3, within(1e-6));
    }
    assertThat(starts).hasValue(2);
  }

  /** Minimises 5 - x^2 with a steep cost above x = 2. Presolving may replace x by its twin. */
  @ParameterizedTest
  @CsvSource({"false, false", "true, false", "true, true"})
  void secantsAndBranchingSolveAConcaveProblem(boolean presolve, boolean integerTwin) {
    try (var scip = Scip.create()) {
      int x = scip.addColumn(-1, 3, 0, false);
      int z = scip.addColumn(-9, 0, 1, false);
      int twin = scip.addColumn(-100, 100, 0, integerTwin);
      int fixed = scip.addColumn(2, 2, 0, false);
      int excess = scip.addColumn(0, INF, 100, false);
      scip.addRow(new int[] {x, twin}, new double[] {4, 1}, 1, 1);
      scip.addRow(new int[] {x, excess}, new double[] {1, -1}, -INF, 2);
      scip.addObjectiveOffset(5);
      var branchings = new AtomicInteger();
      Problems.addHandler(
          scip,
          new ConstraintHandler() {
            @Override
            public boolean check(HandlerContext search, double[] values) {
              return values[z] >= -values[x] * values[x] - 1e-5;
            }

            @Override
            public boolean enforce(HandlerContext search, double[] values, boolean hasLp) {
              if (check(search, values)) {
                return true;
              }
              assertThat(search.lpObjective())
                  .isCloseTo(5 + values[z] + 100 * search.solutionValues()[excess], within(1e-6));
              assertThat(search.branch(fixed, 2)).isFalse();
              assertThat(search.tightenLower(fixed, 1, true)).isFalse();
              double lo = search.lower(x);
              double hi = search.upper(x);
              assertThat(search.branch(x, values[x])).isEqualTo(hi > lo);
              if (values[z] + (lo + hi) * values[x] < lo * hi - 1e-5) {
                search.addCut(
                    2, new int[] {z, x}, new double[] {1, lo + hi}, lo * hi, INF, true, true, true);
              } else {
                branchings.incrementAndGet();
              }
              return false;
            }
          },
          x,
          z,
          fixed);
      scip.setHeuristics(Emphasis.OFF);
      scip.setPresolving(presolve ? Emphasis.DEFAULT : Emphasis.OFF);
      assertThat(scip.solve()).isEqualTo(ScipStatus.OPTIMAL);
      assertThat(scip.dualBound()).isCloseTo(1, within(1e-4));
      assertThat(scip.bestSolution()[twin]).isCloseTo(-7, within(1e-4));
      assertThat(branchings).hasPositiveValue();
    }
  }

  @ParameterizedTest
  @CsvSource({"4, OPTIMAL, 4", "11, INFEASIBLE, Infinity", "Infinity, INFEASIBLE, Infinity"})
  void propagationTightensOrCutsOff(double bound, ScipStatus status, double optimum) {
    try (var scip = Scip.create()) {
      int x = scip.addColumn(0, 10, 1, false);
      Problems.addHandler(
          scip,
          new Problems.Lenient() {
            @Override
            public void propagate(HandlerContext search) {
              search.tightenLower(x, bound, false);
            }
          },
          x);
      Problems.bare(scip);
      assertThat(scip.solve()).isEqualTo(status);
      assertThat(scip.dualBound()).isEqualTo(optimum);
    }
  }

  /** With x = 1e10, z + 1e-10 x >= 1 allows z = 0. Dropping the tiny entry would demand z = 1. */
  @Test
  void aTinyCoefficientDoesNotMakeACutInvalid() {
    try (var scip = Scip.create()) {
      int z = scip.addColumn(-5, 5, 1, false);
      int x = scip.addColumn(0, 1e10, 0, false);
      Problems.addHandler(
          scip,
          new Problems.Lenient() {
            @Override
            public void initialize(HandlerContext search) {
              int[] both = {z, x};
              assertThat(search.addCut(2, both, new double[] {1, 1e-10}, 1, INF, false, true, true))
                  .isTrue();
              assertThat(
                      search.addCut(
                          2, both, new double[] {1, Double.NaN}, 1, INF, false, true, true))
                  .isFalse();
            }
          },
          z,
          x);
      Problems.bare(scip);
      scip.solve();
      assertThat(scip.dualBound()).isCloseTo(0, within(1e-9));
    }
  }

  /** Presolving puts n / 1e4 for x, and so turns z + 1e-6 x >= 1 into z + 1e-10 n >= 1. */
  @Test
  void aggregationDoesNotMakeACutInvalid() {
    try (var scip = Scip.create()) {
      int z = scip.addColumn(-5, 5, 1, false);
      int x = scip.addColumn(0, 1e5, 0, false);
      int n = scip.addColumn(0, 1e9, 0, true);
      scip.addRow(new int[] {x, n}, new double[] {1e4, -1}, 0, 0);
      Problems.addHandler(
          scip,
          new Problems.Lenient() {
            @Override
            public void initialize(HandlerContext search) {
              search.addCut(2, new int[] {z, x}, new double[] {1, 1e-6}, 1, INF, false, true, true);
            }
          },
          z,
          x);
      scip.setHeuristics(Emphasis.OFF);
      scip.solve();
      assertThat(scip.dualBound()).isCloseTo(0.9, within(1e-6));
    }
  }

  @Test
  void misuseIsRefusedBeforeItReachesScip() {
    List<HandlerContext> kept = new ArrayList<>();
    try (var scip = Scip.create()) {
      int x = scip.addColumn(0, 1, 1, false);
      int other = scip.addColumn(0, 1, 1, false);
      Problems.addHandler(
          scip,
          new Problems.Lenient() {
            @Override
            public boolean check(HandlerContext search, double[] values) {
              kept.add(search);
              assertThatThrownBy(() -> search.lower(other)).hasMessageContaining("Column 1");
              assertThatThrownBy(() -> search.branch(x, 0.5)).hasMessageContaining("cannot branch");
              assertThatThrownBy(scip::close).hasMessageContaining("callback");
              return true;
            }
          },
          x);
      assertThatThrownBy(() -> Problems.addHandler(scip, new Problems.Lenient(), x))
          .hasMessageContaining("already");
      assertThat(scip.solve()).isEqualTo(ScipStatus.OPTIMAL);
    }
    assertThatThrownBy(() -> kept.get(0).lower(0)).hasMessageContaining("outside a callback");
  }

  @Test
  void parallelInstancesGiveTheResultsOfSerialOnes() throws Exception {
    List<Callable<List<Object>>> solves = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      long seed = i;
      solves.add(
          () -> {
            try (var scip = Scip.create()) {
              var squares = new Problems.Squares(scip, seed);
              scip.solve();
              assertThat(scip.dualBound()).isCloseTo(squares.optimum(), within(2e-4));
              return List.of(scip.dualBound(), scip.nodes(), scip.lpIterations());
            }
          });
    }
    var pool = Executors.newFixedThreadPool(4);
    try {
      List<Future<List<Object>>> results = pool.invokeAll(solves);
      for (int i = 0; i < solves.size(); i++) {
        assertThat(results.get(i).get()).isEqualTo(solves.get(i).call());
      }
    } finally {
      pool.shutdown();
    }
  }
}
