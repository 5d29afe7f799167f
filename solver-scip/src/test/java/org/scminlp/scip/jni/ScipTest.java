package org.scminlp.scip.jni;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.scminlp.scip.jni.Problems.INF;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scminlp.scip.jni.plugin.HeuristicContext;
import org.scminlp.scip.jni.plugin.Observer;

class ScipTest {
  /** Minimises 10 - 5a - 4b - 3c with 4a + 3b + 2c <= 6 over binaries: 2, at a = c = 1. */
  private static Scip knapsack() {
    var scip = Scip.create();
    int[] items = {
      scip.addColumn(0, 1, -5, true), scip.addColumn(0, 1, -4, true), scip.addColumn(0, 1, -3, true)
    };
    scip.addRow(items, new double[] {4, 3, 2}, -INF, 6);
    scip.addObjectiveOffset(10);
    return scip;
  }

  /** Minimises z with weight z + tiny x >= weight and x <= reach: 1 - tiny reach / weight. */
  @ParameterizedTest
  @CsvSource({
    "1, 1e-10, 5e9, 0.5",
    "1e-10, 1e-12, 50, 0.5",
    "1, 1e-14, 5e13, 0.5",
    "1, 1e-17, 1, 1"
  })
  void aTinyCoefficientStillCounts(double weight, double tiny, double reach, double optimum) {
    try (var scip = Scip.create()) {
      int[] both = {scip.addColumn(-20, 20, 1, false), scip.addColumn(0, reach, 0, false)};
      scip.addRow(both, new double[] {weight, tiny}, weight, INF);
      assertThat(scip.solve()).isEqualTo(ScipStatus.OPTIMAL);
      assertThat(scip.dualBound()).isCloseTo(optimum, within(1e-6));
    }
  }

  @Test
  void solvesAKnapsack() {
    try (var scip = knapsack()) {
      assertThat(scip.solve()).isEqualTo(ScipStatus.OPTIMAL);
      assertThat(scip.bestSolution()).containsExactly(new double[] {1, 0, 1}, within(1e-9));
      assertThat(scip.dualBound()).isCloseTo(2, within(1e-9));
      assertThatThrownBy(() -> scip.addColumn(0, 1, 0, false))
          .isInstanceOf(IllegalStateException.class);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0.2, 0.8, true, INFEASIBLE, Infinity",
    "3, 2, false, INFEASIBLE, Infinity",
    "-Infinity, 2, false, UNBOUNDED, -Infinity",
    "0.2, 1.7, true, OPTIMAL, 1"
  })
  void boundsDecideTheVerdict(
      double lo, double hi, boolean integer, ScipStatus status, double bound) {
    try (var scip = Scip.create()) {
      scip.addColumn(lo, hi, 1, integer);
      assertThat(scip.solve()).isEqualTo(status);
      assertThat(scip.dualBound()).isEqualTo(bound);
    }
  }

  @Test
  void theBoundStopsAtAnObjectiveLimitThatNothingBeats() {
    try (var scip = knapsack()) {
      scip.setObjectiveLimit(1.5);
      scip.setObjectiveLimit(8);
      assertThat(scip.solve()).isEqualTo(ScipStatus.INFEASIBLE);
      assertThat(scip.dualBound()).isEqualTo(1.5);
    }
  }

  @Test
  void aLimitSetWhileASolutionIsStoredEndsTheSearch() {
    try (var scip = Scip.create()) {
      Problems.marketSplit(scip);
      scip.set("limits/nodes", 100);
      scip.setObserver(
          new Observer() {
            @Override
            public void solutionFound(double[] allColumns) {
              scip.setObjectiveLimit(-1);
            }
          });
      assertThat(scip.solve()).isIn(ScipStatus.INFEASIBLE, ScipStatus.OPTIMAL);
      assertThat(scip.dualBound()).isEqualTo(-1);
    }
  }

  @Test
  void theObserverSeesTheSolutionsTheNodesAndTheLp() {
    List<double[]> solutions = new ArrayList<>();
    List<double[]> nodes = new ArrayList<>();
    List<double[]> points = new ArrayList<>();
    try (var scip = knapsack()) {
      scip.setObserver(
          new Observer() {
            @Override
            public void solutionFound(double[] allColumns) {
              solutions.add(allColumns);
            }

            @Override
            public void nodeSolved(long node, long parent, double lowerBound) {
              nodes.add(new double[] {(double) node, (double) parent, lowerBound});
            }

            @Override
            public void heuristic(HeuristicContext heuristic) {
              points.add(heuristic.lpValues());
            }
          });
      Problems.bare(scip);
      scip.set("branching/mostinf/priority", 1_000_000);
      scip.solve();
    }
    assertThat(solutions.get(solutions.size() - 1))
        .containsExactly(new double[] {1, 0, 1}, within(1e-9));
    assertThat(points.get(0)).containsExactly(new double[] {0.25, 1, 1}, within(1e-9));
    assertThat(nodes.get(0)).containsExactly(new double[] {1, 0, 1.75}, within(1e-9));
    assertThat(nodes.get(1)[1]).isEqualTo(1);
  }

  @Test
  void aSolutionCountsEvenWherePresolvingExcludedIt() {
    try (var scip = Scip.create()) {
      Problems.marketSplit(scip);
      int idle = scip.addColumn(0, 5, 1, false);
      double[] point = new double[idle + 1];
      for (int slack = 50; slack < idle; slack += 2) {
        point[slack] = 1250;
      }
      point[idle] = 4;
      scip.setHeuristics(Emphasis.OFF);
      scip.setObserver(
          new Observer() {
            @Override
            public void heuristic(HeuristicContext heuristic) {
              assertThat(heuristic.trySolution(new double[idle + 1])).isFalse();
              assertThat(heuristic.trySolution(point)).isTrue();
              scip.interrupt();
            }
          });
      assertThat(scip.solve()).isEqualTo(ScipStatus.INTERRUPTED);
      assertThat(scip.bestSolution()).containsExactly(point);
    }
  }

  /** Each function is monotone on [0.5, 1], so the maximum of their signed sum is at 1. */
  @Test
  void nonlinearRowsUseEveryOperator() {
    try (var scip = Scip.create()) {
      int x = scip.addColumn(0.5, 1, 0, false);
      int z = scip.addColumn(-INF, INF, -1, false);
      scip.addNonlinearRow(
          e -> {
            long v = e.column(x);
            long[] terms = {
              e.exp(v),
              e.log(v),
              e.sin(v),
              e.cos(v),
              e.abs(v),
              e.power(v, 1.5),
              e.product(v, e.constant(3)),
              e.column(z)
            };
            return e.sum(terms, new double[] {1, 1, 1, -1, 1, 2, 1, -1}, 7);
          },
          0,
          INF);
      assertThatThrownBy(() -> scip.addNonlinearRow(e -> e.exp(42), 0, 1))
          .hasMessageContaining("no expression");
      assertThat(scip.solve()).isEqualTo(ScipStatus.OPTIMAL);
      assertThat(-scip.dualBound())
          .isCloseTo(Math.E + Math.sin(1) - Math.cos(1) + 13, within(1e-5));
    }
  }

  @Test
  void parametersTakeAnyFittingType() {
    try (var scip = Scip.create()) {
      Problems.marketSplit(scip);
      scip.set("limits/time", INF);
      scip.set("lp/presolving", "FALSE");
      scip.set("lp/initalgorithm", 'd');
      scip.set("visual/vbcfilename", "-");
      scip.set("limits/nodes", 2.0);
      Problems.bare(scip);
      assertThat(scip.solve()).isEqualTo(ScipStatus.NODE_LIMIT);
      assertThat(scip.nodes()).isEqualTo(2);
      scip.set("limits/nodes", "5");
      scip.solve();
      assertThat(scip.nodes()).isEqualTo(5);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "limits/nope, 1, no parameter",
    "limits/nodes, 1.5, whole number",
    "limits/gap, -1, range",
    "limits/gap, NaN, a number",
    "numerics/dualfeastol, 1e-12, 1e-10 or more",
    "lp/presolving, maybe, true or false",
    "lp/initalgorithm, z, Must be in set",
    "misc/catchctrlc, true, SIGINT"
  })
  void aBadParameterIsNamed(String name, String value, String reason) {
    try (var scip = Scip.create()) {
      assertThatThrownBy(() -> scip.set(name, value))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContainingAll(name, reason);
    }
  }

  @Test
  void badInputNeverReachesScip() {
    var scip = knapsack();
    assertThatThrownBy(() -> scip.addColumn(Double.NaN, 1, 0, false)).hasMessageContaining("NaN");
    assertThatThrownBy(() -> scip.addRow(new int[] {0}, new double[] {1e25}, 0, 1))
        .hasMessageContaining("below 1e20");
    assertThatThrownBy(() -> scip.addRow(new int[] {3}, new double[] {1}, 0, 1))
        .isInstanceOf(IndexOutOfBoundsException.class);
    scip.close();
    scip.close();
    assertThatThrownBy(scip::solve).hasMessageContaining("closed");
  }
}
