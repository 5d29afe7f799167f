package org.scminlp.internal.handler;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.scminlp.internal.benders.BendersMaster;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.scip.jni.Scip;
import org.scminlp.scip.jni.plugin.ConstraintHandler;
import org.scminlp.scip.jni.plugin.HandlerContext;

/** Adds a {@link BendersMaster}'s cuts inside SCIP's search. */
public final class BendersHandler implements ConstraintHandler {
  /** Below integrality's, so that SCIP first branches on the links. */
  private static final int PRIORITY = -1000;

  /** Below the root, branching does more than further rounds of cuts. */
  private static final int ROOT_ROUNDS = 60;

  private static final int NODE_ROUNDS = 1;

  private final BendersMaster master;

  /** The last point that was refused. If the LP returns it again, it cannot see the cuts. */
  private double[] refused = {};

  private long refusedAt;

  private BendersHandler(BendersMaster master) {
    this.master = master;
  }

  public static void install(Scip scip, BendersMaster master) {
    int[] columns = master.columns();
    var down = new boolean[columns.length];
    Arrays.fill(down, true);
    scip.addHandler(
        "blocks", new BendersHandler(master), columns, down, new boolean[columns.length], PRIORITY);
  }

  @Override
  public void separate(HandlerContext search, double[] values) {
    if (search.isCopy()
        || search.separationRound() >= (search.depth() == 0 ? ROOT_ROUNDS : NODE_ROUNDS)) {
      return;
    }
    List<Row> cuts = master.separate(values, search.lpObjective());
    if (cuts.isEmpty() && search.depth() == 0) {
      cuts = exactCuts(search, values);
    }
    add(search, cuts);
  }

  @Override
  public boolean enforce(HandlerContext search, double[] values, boolean hasLp) {
    if (!hasLp) {
      return check(search, values);
    }
    if (search.node() == refusedAt && Arrays.equals(values, refused)) {
      return true;
    }
    refused = values.clone();
    refusedAt = search.node();
    List<Row> cuts = search.isCopy() ? List.of() : master.separate(values, search.lpObjective());
    return !add(search, cuts.isEmpty() ? exactCuts(search, values) : cuts);
  }

  @Override
  public boolean check(HandlerContext search, double[] values) {
    return master.isFeasible(values);
  }

  private List<Row> exactCuts(HandlerContext search, double[] values) {
    if (search.isCopy()) {
      return master.exactCuts(values, j -> false);
    }
    // Other threads ask which columns are dead, and only this one may ask SCIP.
    var dead = new boolean[values.length];
    for (int j : master.columns()) {
      dead[j] = search.globalUpper(j) == 0;
    }
    return master.exactCuts(search.solutionValues(), j -> dead[j]);
  }

  /** Returns whether any cut was added. Columns that are 0 for good are left out. */
  private boolean add(HandlerContext search, List<Row> cuts) {
    int added = 0;
    for (Row cut : cuts) {
      int[] kept =
          IntStream.range(0, cut.columns().length)
              .filter(k -> search.globalUpper(cut.columns()[k]) > 0)
              .toArray();
      int[] columns = IntStream.of(kept).map(k -> cut.columns()[k]).toArray();
      double[] coefficients = IntStream.of(kept).mapToDouble(k -> cut.coefficients()[k]).toArray();
      if (search.addCut(
          kept.length, columns, coefficients, cut.lower(), cut.upper(), false, true, false)) {
        added++;
      }
    }
    master.monitor().work().cuts.add(added);
    return added > 0;
  }
}
