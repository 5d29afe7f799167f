package org.scminlp.scip;

import java.util.List;
import org.scminlp.internal.blocks.BlockStructure;
import org.scminlp.internal.blocks.Workers;
import org.scminlp.internal.parts.IndependentParts;
import org.scminlp.internal.parts.SingleKnapsack;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;

/**
 * Chooses the method that solves a problem. Whatever a decomposition leaves open goes to SCIP
 * whole, with the point and the bound found so far.
 */
final class Route {
  /** How a problem is split. */
  record Summary(int independentParts, int blocks, int linkingVariables, int linkingRows) {}

  private Route() {}

  static void solve(Problem problem, Monitor monitor, Options options) {
    if (!options.mayDecompose()) {
      solveWhole(problem, monitor, options);
      return;
    }
    SingleKnapsack oneRow = SingleKnapsack.of(problem);
    monitor.checkpoint();
    IndependentParts parts = oneRow == null ? IndependentParts.of(problem) : null;
    try (var workers = new Workers(options.threads)) {
      if (oneRow != null) {
        oneRow.solve(monitor);
      } else if (parts != null) {
        parts.solve(monitor, workers, (part, its) -> solveConnected(part, its, options, workers));
      } else {
        solveConnected(problem, monitor, options, workers);
        return;
      }
    }
    if (!monitor.isClosed()) {
      solveWhole(problem, monitor, options);
    }
  }

  static Summary describe(Problem problem, Options options) {
    if (!options.mayDecompose()) {
      return new Summary(1, 0, 0, 0);
    }
    IndependentParts parts =
        SingleKnapsack.of(problem) == null ? IndependentParts.of(problem) : null;
    List<Problem> problems = parts == null ? List.of(problem) : parts.problems();
    int blocks = 0;
    int variables = 0;
    int rows = 0;
    for (Problem part : problems) {
      BlockStructure layout = BlockStructure.of(part);
      if (SingleKnapsack.of(part) != null) {
        blocks++;
      } else if (layout != null) {
        blocks += layout.blocks();
        variables += layout.linkingVariables();
        rows += layout.linkingRows();
      }
    }
    return new Summary(problems.size(), blocks, variables, rows);
  }

  private static void solveConnected(
      Problem problem, Monitor monitor, Options options, Workers workers) {
    monitor.checkpoint();
    BlockStructure layout = BlockStructure.of(problem);
    if (layout == null) {
      solveWhole(problem, monitor, options);
    } else {
      new BlockSolver(layout, monitor, options, workers).solve();
    }
  }

  private static void solveWhole(Problem problem, Monitor monitor, Options options) {
    Refinement.solve(problem, monitor, options, scip -> {});
  }
}
