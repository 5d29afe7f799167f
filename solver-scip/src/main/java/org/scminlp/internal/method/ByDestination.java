package org.scminlp.internal.method;

import org.scminlp.internal.heuristic.Descent;
import org.scminlp.internal.tree.Refinement;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.run.Options;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.blocks.Workers;
import org.scminlp.internal.shares.NetworkKernel;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.network.Network;

/** Bounds the costs in a network by where its flows are bound. */
record ByDestination(Network network) implements Method {
  static @Nullable Method detect(Problem problem) {
    Network network = Network.of(problem);
    return network == null ? null : new ByDestination(network);
  }

  @Override
  public void solve(Monitor monitor, Options options, Workers workers) {
    var solvers =
        new NetworkKernel.Solvers() {
          @Override
          public void descend(double[] point) {
            new Descent(network.problem(), monitor).run(point, Double.POSITIVE_INFINITY);
          }

          @Override
          public void branchAndCut(Problem problem, Monitor its) {
            Refinement.solve(problem, its, options, scip -> {});
          }
        };
    new NetworkKernel(network, monitor, solvers).solve();
  }

  @Override
  public Summary summary() {
    return Summary.WHOLE;
  }
}
