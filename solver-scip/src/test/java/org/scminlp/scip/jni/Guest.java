package org.scminlp.scip.jni;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

/** A program for a JVM or class loader of its own. It provokes all that might print. */
public final class Guest {
  private Guest() {}

  public static void main(String[] args) {
    try (var scip = Scip.create()) {
      // Maximises x y with x + 2 y <= 4, which is 2, at x = 2 and y = 1.
      int x = scip.addColumn(0, 9, 0, false);
      int y = scip.addColumn(0, 9, 0, false);
      int z = scip.addColumn(0, 99, -1, false);
      scip.addRow(new int[] {x, y}, new double[] {1, 2}, 0, 4);
      scip.addNonlinearRow(
          e ->
              e.sum(
                  new long[] {e.product(e.column(x), e.column(y)), e.column(z)},
                  new double[] {1, -1},
                  0),
          0,
          Problems.INF);
      assertThatThrownBy(() -> scip.set("limits/gap", -1)).hasMessageContaining("range");
      scip.set("propagating/obbt/dualfeastol", 1e-12);
      scip.set("display/verblevel", 5);
      Problems.bare(scip);
      scip.solve();
      assertThat(scip.dualBound()).isCloseTo(-2, within(1e-4));
    }
  }
}
