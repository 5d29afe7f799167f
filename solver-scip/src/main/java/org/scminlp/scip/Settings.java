package org.scminlp.scip;

import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.relax.Relaxed;
import org.scminlp.scip.jni.Emphasis;
import org.scminlp.scip.jni.Scip;

/** SCIP's parameters for a relaxation, chosen from its structure. */
final class Settings {
  private Settings() {}

  static void apply(Scip scip, Relaxed relaxed, Options options, Care care) {
    if (options.tuning) {
      tune(scip, relaxed);
    }
    if (options.earlyStop == EarlyStop.ROOT) {
      scip.setPresolving(Emphasis.OFF);
      scip.setSeparating(Emphasis.OFF);
      scip.setHeuristics(Emphasis.OFF);
      scip.set("propagating/maxroundsroot", 0);
    }
    if (!relaxed.problem().generalRows().isEmpty()) {
      // SCIP would fix the y of t <= x / y at its bound 0, and then find the row infeasible.
      scip.set("misc/allowstrongdualreds", false);
    }
    scip.set("numerics/feastol", care.feasibility());
    if (care.failures() > 0) {
      scip.set("randomization/randomseedshift", care.failures());
      scip.set("lp/scaling", care.failures() == 2 ? 0 : 2);
      scip.set("lp/presolving", false);
      scip.setPresolving(care.failures() == 1 ? Emphasis.FAST : Emphasis.OFF);
    }
    options.parameters.forEach(scip::set);
  }

  private static void tune(Scip scip, Relaxed relaxed) {
    Problem problem = relaxed.problem();
    boolean combinatorial =
        relaxed.original().columns().stream().anyMatch(Problem.Column::integer)
            || !problem.generalRows().isEmpty();
    scip.set("misc/usesymmetry", 0);
    scip.set("presolving/maxrestarts", 0);
    scip.setHeuristics(Emphasis.valueOf(Tune.text("heur", combinatorial ? "FAST" : "OFF")));
    scip.setSeparating(Emphasis.valueOf(Tune.text("sepa", combinatorial ? "FAST" : "OFF")));
    scip.setPresolving(Emphasis.valueOf(Tune.text("pre", combinatorial ? "DEFAULT" : "OFF")));
    scip.set("conflict/enable", combinatorial);
    scip.set("separating/aggregation/maxroundsroot", 15);
  }
}
