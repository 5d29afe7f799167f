package org.scminlp.internal.method;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.blocks.Workers;
import org.scminlp.internal.heuristic.Descent;
import org.scminlp.internal.network.Network;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.relax.Polylines;
import org.scminlp.internal.run.LpRun;
import org.scminlp.internal.run.Options;
import org.scminlp.internal.shares.NetworkKernel;
import org.scminlp.internal.tree.Refinement;
import org.scminlp.scip.jni.lp.Lp;
import org.scminlp.scip.jni.lp.LpStatus;

/** Bounds the costs in a network by where its flows are bound. */
record ByDestination(Network network) implements Method {
  static @Nullable Method detect(Problem problem) {
    Network network = Network.of(problem);
    return network == null ? null : new ByDestination(network);
  }

  @Override
  public void solve(Monitor monitor, Options options, Workers workers) {
    try (var solvers = new ScipSolvers(network.problem(), monitor, options)) {
      new NetworkKernel(network, monitor, solvers).solve();
    }
  }

  @Override
  public Summary summary() {
    return Summary.WHOLE;
  }

  /** Keeps one LP of the problem's rows, from its first use. */
  private static final class ScipSolvers implements NetworkKernel.Solvers, AutoCloseable {
    private final Problem problem;
    private final Monitor monitor;
    private final Options options;
    private final double[] costs;
    private @Nullable Lp lp;

    ScipSolvers(Problem problem, Monitor monitor, Options options) {
      this.problem = problem;
      this.monitor = monitor;
      this.options = options;
      costs = new double[problem.columns().size()];
    }

    @Override
    public double @Nullable [] minimize(List<Problem.Column> columns) {
      double[] lower = columns.stream().mapToDouble(Problem.Column::lower).toArray();
      double[] upper = columns.stream().mapToDouble(Problem.Column::upper).toArray();
      if (lp == null) {
        lp = new Lp(lower, upper, costs);
        lp.setTolerance(Tolerances.LP_ZERO);
        LpRun.addRows(lp, problem.rows());
      }
      lp.setBounds(lower, upper);
      for (int j = 0; j < costs.length; j++) {
        if (costs[j] != columns.get(j).cost()) {
          costs[j] = columns.get(j).cost();
          lp.setCost(j, costs[j]);
        }
      }
      return LpRun.solve(lp, monitor) == LpStatus.OPTIMAL ? lp.values() : null;
    }

    @Override
    public void descend(double[] point) {
      new Descent(problem, monitor).run(point, Double.POSITIVE_INFINITY);
    }

    @Override
    public boolean suitsAMilp() {
      return new Polylines(problem, monitor::checkpoint).prevail();
    }

    @Override
    public void branchAndCut(Problem other, Monitor its) {
      Refinement.solve(other, its, options, scip -> {});
    }

    @Override
    public void close() {
      if (lp != null) {
        lp.close();
      }
    }
  }
}
