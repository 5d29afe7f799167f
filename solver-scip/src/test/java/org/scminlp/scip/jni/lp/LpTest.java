package org.scminlp.scip.jni.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.scminlp.scip.jni.Problems.INF;

import java.util.List;
import org.junit.jupiter.api.Test;

class LpTest {
  /** Minimises -3x - 5y with x <= 4, 2y <= 12 and 3x + 2y <= 18: -36 at (2, 6). */
  private static Lp plant() {
    var lp = new Lp(new double[2], new double[] {4, INF}, new double[] {-3, -5});
    lp.addRows(
        List.of(new int[] {1, 1}, new int[] {0, 1}),
        List.of(new double[] {1, 1}, new double[] {3, 2}),
        new double[] {-INF, -INF},
        new double[] {12, 18});
    return lp;
  }

  private static void setBounds(Lp lp, int column, double lo, double hi) {
    lp.setBounds(new int[] {column}, new double[] {lo}, new double[] {hi});
  }

  private static void assertOptimum(Lp lp, double expected) {
    assertThat(lp.solve(INF)).isEqualTo(LpStatus.OPTIMAL);
    assertThat(lp.objective()).isCloseTo(expected, within(1e-9));
  }

  @Test
  void givesValuesAndDualsAndStartsWarm() {
    try (var lp = plant()) {
      lp.setTolerance(1e-13);
      assertOptimum(lp, -36);
      assertThat(lp.values()).containsExactly(new double[] {2, 6}, within(1e-9));
      assertThat(lp.duals()).containsExactly(new double[] {-1.5, -1}, within(1e-9));
      assertThat(lp.iterations()).isPositive();
      lp.setSides(1, -INF, 21);
      assertOptimum(lp, -39);
      assertThat(lp.iterations()).isZero();
    }
  }

  @Test
  void followsEveryChange() {
    try (var lp = plant()) {
      setBounds(lp, 0, 0, 1);
      assertOptimum(lp, -33);
      lp.setCost(0, 1);
      assertOptimum(lp, -30);
      lp.setSides(0, 0, INF);
      lp.setSides(1, 0, INF);
      assertThat(lp.solve(INF)).isEqualTo(LpStatus.UNBOUNDED);
      lp.setCost(1, 1);
      lp.setBounds(new double[] {2, 3}, new double[] {9, 9});
      assertOptimum(lp, 5);
    }
  }

  @Test
  void anActiveRowThatLosesBothSidesBindsNoMore() {
    try (var lp = plant()) {
      setBounds(lp, 1, 0, 20);
      assertOptimum(lp, -36);
      lp.setSides(0, -INF, INF);
      lp.setSides(1, -INF, INF);
      assertOptimum(lp, -112);
    }
  }

  @Test
  void recoversFromInfeasibility() {
    try (var lp = plant()) {
      setBounds(lp, 1, 7, 8);
      assertThat(lp.solve(INF)).isEqualTo(LpStatus.INFEASIBLE);
      setBounds(lp, 1, 2, 1);
      assertThat(lp.solve(INF)).isEqualTo(LpStatus.INFEASIBLE);
      assertThatThrownBy(lp::values).isInstanceOf(IllegalStateException.class);
      setBounds(lp, 1, 0, INF);
      assertThat(lp.solve(0)).isEqualTo(LpStatus.FAILED);
      assertOptimum(lp, -36);
      assertThatThrownBy(() -> lp.setSides(2, 0, 1)).isInstanceOf(IndexOutOfBoundsException.class);
    }
  }

  @Test
  void anInterruptFailsTheSolveAndIsHarmlessAfterClosing() {
    var lp = plant();
    try (lp) {
      lp.interrupt();
      assertThat(lp.solve(INF)).isEqualTo(LpStatus.FAILED);
    }
    lp.interrupt();
  }

  @Test
  void handlesNoColumnsAndEmptyRows() {
    try (var lp = new Lp(new double[0], new double[0], new double[0])) {
      assertOptimum(lp, 0);
      lp.addRows(List.of(new int[0]), List.of(new double[0]), new double[] {1}, new double[] {2});
      assertThat(lp.solve(INF)).isEqualTo(LpStatus.INFEASIBLE);
    }
  }
}
