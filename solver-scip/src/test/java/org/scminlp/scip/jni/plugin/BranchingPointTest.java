package org.scminlp.scip.jni.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BranchingPointTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  @Test
  void branchingPointsLieInsideTheDomain() {
    assertThat(BranchingPoint.integerPoint(0, 5, 5)).isEqualTo(4.5);
    assertThat(BranchingPoint.integerPoint(0, 5, 2 - 1e-9)).isEqualTo(2.5);
    assertThat(BranchingPoint.integerPoint(0, 5, -INF)).isEqualTo(2.5);
    assertThat(BranchingPoint.integerPoint(3, 3, 3)).isNaN();
    assertThat(BranchingPoint.continuousPoint(0, 4, 1e-12, 1e-9)).isEqualTo(2);
    assertThat(BranchingPoint.continuousPoint(3, INF, INF, 1e-9)).isEqualTo(6);
    assertThat(BranchingPoint.continuousPoint(-INF, INF, Double.NaN, 1e-9)).isZero();
    assertThat(BranchingPoint.continuousPoint(1e6, 1e6 + 1e-4, 1e6, 1e-9)).isNaN();
  }
}
