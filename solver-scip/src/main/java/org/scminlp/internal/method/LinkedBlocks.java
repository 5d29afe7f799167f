package org.scminlp.internal.method;

import org.jspecify.annotations.Nullable;
import org.scminlp.Status;
import org.scminlp.internal.benders.BendersMaster;
import org.scminlp.internal.blocks.BlockStructure;
import org.scminlp.internal.blocks.Workers;
import org.scminlp.internal.handler.BendersHandler;
import org.scminlp.internal.pricing.PricingTree;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.PrimalHeuristic;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Stop;
import org.scminlp.internal.run.Options;
import org.scminlp.internal.tree.Refinement;
import org.scminlp.internal.tree.Unboundedness;
import org.scminlp.scip.jni.Emphasis;
import org.scminlp.scip.jni.Scip;

/** Solves a problem of linked blocks, with SCIP for all that is outside them. */
record LinkedBlocks(BlockStructure layout) implements Method {
  static @Nullable Method detect(Problem problem) {
    BlockStructure layout = BlockStructure.of(problem);
    return layout == null ? null : new LinkedBlocks(layout);
  }

  @Override
  public Summary summary() {
    return new Summary(1, layout.blocks(), layout.linkingVariables(), layout.linkingRows());
  }

  @Override
  public void solve(Monitor monitor, Options options, Workers workers) {
    solveMaster(monitor, options, workers);
    if (!monitor.isClosed() && layout.linkingRows() > 0) {
      PrimalHeuristic search = monitor.incumbent() == null ? monitor.localSearch() : null;
      if (search != null) {
        search.beforeTree(); // Under many tight rows, the tree's own first point comes late.
      }
      PricingTree.solve(layout, monitor);
    }
  }

  private void solveMaster(Monitor monitor, Options options, Workers workers) {

    try {
      var master = new BendersMaster(layout, monitor, workers);
      boolean lean = options.tuning && master.hasOnlyLinks();
      master.start();
      Refinement.solve(
          master.problem(),
          master.monitor(),
          lean ? options.with(changed -> changed.tuning = false) : options,
          scip -> {
            BendersHandler.install(scip, master);
            if (lean) {
              makeLean(scip);
            }
          });
    } catch (Unboundedness.Undecided e) {
      // Only the whole problem can tell.
    } catch (Stop stop) {
      if (stop.status() != Status.IMPRECISE && stop.status() != Status.UNBOUNDED) {
        throw stop;
      }
    }
  }

  /**
   * SCIP sees none of the blocks, so it can learn little by itself, and its guesses cost solves.
   */
  private static void makeLean(Scip scip) {
    scip.setPresolving(Emphasis.OFF);
    scip.setHeuristics(Emphasis.OFF);
    scip.setSeparating(Emphasis.OFF);
    scip.set("misc/usesymmetry", 0);
    scip.set("conflict/enable", false);
    scip.set("branching/relpscost/maxreliable", 1.0);
  }
}
