package org.scminlp.internal.tree;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import org.scminlp.formulation.ConvexCombinationModel;
import org.scminlp.formulation.MultipleChoiceModel;
import org.scminlp.internal.handler.Numerics;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.relax.Relaxed;
import org.scminlp.internal.run.Options;
import org.scminlp.internal.run.Target;
import org.scminlp.scip.jni.Emphasis;
import org.scminlp.scip.jni.Scip;

/** SCIP's parameters for a relaxation, chosen from its structure. */
final class ScipSettings {
  /** With an integer for this many terms or fewer, as in a fixed-charge flow, SCIP's cuts pay. */
  private static final int TERMS_PER_INTEGER = 4;

  /** With fewer terms, branching mends a weak formulation sooner than SCIP's cuts do. */
  private static final int MANY_TERMS = 10;

  /** Our own cuts keep the root going long after this separator has stopped gaining. */
  private static final int AGGREGATION_ROUNDS = 15;

  /** Those that the fast setting drops and a hard model's best point needs, with their spacing. */
  private static final Map<String, Integer> HEURISTICS =
      Map.of("rins", 25, "alns", 20, "feaspump", 20, "guideddiving", 10, "pscostdiving", 10);

  /**
   * How far the non-linear handler widens bounds: well above epsilon, and below the rows'
   * tolerance.
   */
  private static final double BOUND_RELAXATION = 0x1p-24;

  private ScipSettings() {}

  static void apply(Scip scip, Relaxed relaxed, Options options, Numerics numerics, boolean hulls) {
    if (options.tuning) {
      tune(scip, relaxed, options, hulls);
    }
    if (!relaxed.problem().generalRows().isEmpty()) {
      // With them, SCIP fixes a variable at a pole, and calls t <= x / y infeasible.
      scip.set("misc/allowstrongdualreds", false);
      // These cut off the optimum of x y z >= 1 while the factors' ranges are wide.
      scip.set("propagating/obbt/createbilinineqs", false);
      // By default this is SCIP's epsilon, and its propagation then loses points at switched
      // factors.
      scip.set("constraints/nonlinear/varboundrelaxamount", BOUND_RELAXATION);
    }
    if (options.target == Target.ROOT) {
      scip.setPresolving(Emphasis.OFF);
      scip.setSeparating(Emphasis.OFF);
      scip.setHeuristics(Emphasis.OFF);
      scip.set("propagating/maxroundsroot", 0);
    }
    if (relaxed.problem().columns().stream().anyMatch(c -> c.integer() && !c.isBinary())) {
      // To aggregate two integers, SCIP takes a ratio within its tolerance of a whole number as
      // whole.
      scip.set("presolving/donotaggr", true);
    }
    // It fixes binaries of nested conjunctions against their rows.
    scip.set("constraints/and/dualpresolving", false);
    scip.set("numerics/feastol", numerics.feasibility());
    scip.set("numerics/dualfeastol", numerics.optimality());
    // SCIP's reasoning holds only while what it takes for zero is well below its tolerance.
    scip.set("numerics/epsilon", Math.min(Tolerances.LP_ZERO, numerics.feasibility() / 100));
    if (numerics.failures() > 0) {
      scip.set("randomization/randomseedshift", numerics.failures());
      scip.set("lp/scaling", numerics.failures() == 2 ? 0 : 2);
      scip.set("lp/presolving", false);
      scip.setPresolving(numerics.failures() == 1 ? Emphasis.FAST : Emphasis.OFF);
    }
    if (relaxed.original().rows().stream()
        .anyMatch(row -> swallowsMoves(row, relaxed.original()))) {

      // What is left is branching on LPs, whose bounds are checked.
      scip.setPresolving(Emphasis.OFF);
      scip.setSeparating(Emphasis.OFF);
      scip.set("conflict/enable", false);
    }
    if (relaxed.problem().rows().stream().anyMatch(ScipSettings::hasFaintEntry)) {
      // Nothing checks the bounds that it infers there, from the rounding of the larger entries.
      scip.set("constraints/linear/propfreq", -1);
    }
    if (numerics.stalls() > 0) {
      // Nothing checks SCIP's own cuts, and at a tighter tolerance their rounding cuts off points.
      scip.setSeparating(Emphasis.OFF);
    }
    if (numerics.presolving() != Numerics.Presolving.ON) {
      scip.set("presolving/maxrounds", 0);
    }
    options.parameters.forEach(scip::set);
  }

  /**
   * SCIP's presolving, cuts and heuristics are made for the user's own integers. Where the terms
   * are the difficulty, and their relaxation is the envelope already, they only cost time.
   */
  private static void tune(Scip scip, Relaxed relaxed, Options options, boolean hulls) {
    Problem problem = relaxed.exact() ? relaxed.problem() : relaxed.original();
    long integers = problem.columns().stream().filter(Problem.Column::integer).count();
    boolean combinatorial = isCombinatorial(problem);
    boolean tight =
        relaxed.exact()
            || options.formulation instanceof MultipleChoiceModel
            || options.formulation instanceof ConvexCombinationModel
            || options.formulation == null;
    boolean separates =
        combinatorial
            || (!tight && problem.terms().size() >= MANY_TERMS)
            || (!hulls && integers * TERMS_PER_INTEGER > problem.terms().size());
    scip.setHeuristics(combinatorial ? Emphasis.FAST : Emphasis.OFF);
    scip.setSeparating(separates ? Emphasis.DEFAULT : Emphasis.OFF);
    scip.setPresolving(presolves(problem) ? Emphasis.DEFAULT : Emphasis.OFF);
    scip.set("conflict/enable", combinatorial);
    if (combinatorial) {
      HEURISTICS.forEach((name, depths) -> scip.set("heuristics/" + name + "/freq", depths));
    } else {
      scip.set("lp/pricing", "d"); // Steepest edge would pay for each of the many new rows.
    }
    scip.set("separating/aggregation/maxroundsroot", AGGREGATION_ROUNDS);
    if (hulls) {
      scip.set(
          "separating/aggregation/freq", -1); // The hulls have its cuts, at a fraction of its time.
    }
    scip.set("presolving/maxrestarts", 0);
  }

  /** Whether the tuned settings have SCIP presolve the problem. */
  static boolean presolves(Problem problem) {
    return !problem.generalRows().isEmpty()
        || problem.columns().stream().anyMatch(Problem.Column::integer);
  }

  private static boolean isCombinatorial(Problem problem) {
    return !problem.generalRows().isEmpty()
        || problem.rows().stream().anyMatch(row -> isMoreThanASwitch(row, problem));
  }

  private static boolean isMoreThanASwitch(Problem.Row row, Problem problem) {
    return row.columns().length > 2
        && Arrays.stream(row.columns()).anyMatch(j -> problem.columns().get(j).integer());
  }

  /**
   * Whether a row has a big M so large that SCIP's tolerance, which is relative to it, swallows a
   * good part of a unit of each other column. SCIP's presolving and cuts then take different values
   * for the same.
   */
  private static boolean swallowsMoves(Problem.Row row, Problem problem) {
    double bigM = 0;
    double move = 0;
    for (int k = 0; k < row.columns().length; k++) {
      Problem.Column column = problem.columns().get(row.columns()[k]);
      double size = column.lower() < column.upper() ? Math.abs(row.coefficients()[k]) : 0;
      if (column.isBinary()) {
        bigM = Math.max(bigM, size);
      } else {
        move = Math.max(move, size / 4);
      }
    }
    return move > 0 && Tolerances.FEASIBILITY * bigM > move;
  }

  /** Whether an entry that SCIP keeps is lost in the tolerance of the row's largest one. */
  private static boolean hasFaintEntry(Problem.Row row) {
    DoubleSummaryStatistics sizes =
        Arrays.stream(row.coefficients())
            .map(Math::abs)
            .filter(size -> size > Tolerances.LP_ZERO)
            .summaryStatistics();
    return sizes.getMin() < Tolerances.FEASIBILITY * sizes.getMax();
  }
}
