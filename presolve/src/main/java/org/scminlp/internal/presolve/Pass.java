package org.scminlp.internal.presolve;

import org.scminlp.internal.bounds.BoundPropagation;
import org.scminlp.internal.bounds.Bounds;
import org.scminlp.internal.bounds.BoxSearch;
import org.scminlp.internal.bounds.Domains;
import org.scminlp.internal.bounds.MeantValues;
import org.scminlp.internal.bounds.SolverServices;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.lengths.Lengths;
import org.scminlp.internal.rewriting.Definitions;
import org.scminlp.internal.rewriting.SemiContinuous;
import org.scminlp.internal.rewriting.SeparableForm;
import org.scminlp.internal.switches.BigM;
import org.scminlp.internal.switches.Comparisons;
import org.scminlp.internal.switches.Implications;
import org.scminlp.internal.switches.OrderedSets;
import org.scminlp.internal.switches.SwitchLowering;
import org.scminlp.internal.switches.TableSets;

/**
 * The passes of presolve, in the order in which they run. After each, the draft's bounds and rows
 * hold at every feasible point, with each column of ours at its meaning, unless the pass says which
 * points it leaves out. A point maps back by dropping those columns, unless it says otherwise.
 */
enum Pass {
  /**
   * Needs the model. Leaves it with a term for each special ordered set that spells a table, and
   * without the weights. Those are computed from the term's argument when a point maps back.
   */
  RECOGNISE_TABLES {
    @Override
    void run(Draft draft, SolverServices services) {
      TableSets.replace(draft);
    }
  },

  /**
   * Needs the model. Leaves its linear rows in the draft, and the objective and the other rows to
   * be separated, without the variables that only name an expression. Those are computed from their
   * rows when a point maps back.
   */
  SUBSTITUTE_DEFINITIONS {
    @Override
    void run(Draft draft, SolverServices services) {
      Definitions.substitute(draft);
    }
  },

  /**
   * Needs the linear rows. Leaves the bounds that they give, which decide what is convex. Before a
   * jump, a range that is only rounding becomes the decimal that it means.
   */
  PROPAGATE_LINEAR_ROWS {
    @Override
    void run(Draft draft, SolverServices services) {
      new BoundPropagation(draft).run();
      MeantValues.fix(draft);
    }
  },

  /**
   * Needs those bounds. Leaves an integer and two rows for each semi-continuous variable, which
   * maps back to 0 or to its range, whichever is nearer.
   */
  SWITCH_SEMI_CONTINUOUS {
    @Override
    void run(Draft draft, SolverServices services) {
      SemiContinuous.addRows(draft);
    }
  },

  /**
   * Needs those bounds. Leaves a binary for each member of a special ordered set. The members that
   * they close map back to 0.
   */
  SWITCH_ORDERED_SETS {
    @Override
    void run(Draft draft, SolverServices services) {
      OrderedSets.addRows(draft);
    }
  },

  /**
   * Needs those bounds. Leaves no conditional of several variables, and no product that is a
   * switch. A switched row that has no big M yet waits. A variable maps back into the range that
   * its binaries leave it, and from its copy if it is in nothing else.
   */
  SWITCH_CONDITIONALS {
    @Override
    void run(Draft draft, SolverServices services) {
      var switches = new SwitchLowering(draft);
      if (switches.inferBounds()) {
        new BoundPropagation(draft).run();
      }
      switches.rewrite();
    }
  },

  /**
   * Needs those bounds. Leaves only linear rows, over columns for terms, convex parts and products.
   */
  SEPARATE {
    @Override
    void run(Draft draft, SolverServices services) {
      SeparableForm.separate(draft);
    }
  },

  /**
   * Needs the separable form. Leaves the terms partitioned, and the bounds that they lacked if any
   * follow.
   */
  INFER_BOUNDS {
    @Override
    void run(Draft draft, SolverServices services) {
      var bounds = new Bounds(draft, services);
      bounds.infer();
      if (!draft.infeasible && Implications.writeBounded(draft)) {
        bounds.infer();
      }
    }
  },

  /**
   * Needs partitions. Leaves tighter bounds in a small model, and out what is worse than the
   * incumbent.
   */
  TIGHTEN_BOUNDS {
    @Override
    void run(Draft draft, SolverServices services) {
      new Bounds(draft, services).tighten();
    }
  },

  /**
   * Needs partitions. Looks for a point where bounds are missing or loose, and leaves out what is
   * worse.
   */
  BOUND_BY_A_POINT {
    @Override
    void run(Draft draft, SolverServices services) {
      new BoxSearch(draft, services).run();
    }
  },

  /**
   * Needs final bounds. Leaves no switched row waiting. After a stall, it leaves out the points
   * that only just fail the test of a conditional.
   */
  WRITE_SWITCHED_ROWS {
    @Override
    void run(Draft draft, SolverServices services) {
      if (draft.setup.stalls() > 0 && !draft.strict.isEmpty()) {
        Comparisons.keepMargins(draft, new Lengths(draft)::fine);
      }
      Implications.writeAll(draft);
    }
  },

  /**
   * Needs final bounds. Leaves each term bounded as it needs, finite, and defined on its argument's
   * range, or else hands it to SCIP or refuses it. It leaves out points so far down a pole that no
   * row cares. An argument maps back into its range.
   */
  SETTLE_DOMAINS {
    @Override
    void run(Draft draft, SolverServices services) {
      Domains.settle(draft);
    }
  },

  /**
   * Needs final bounds. Leaves rows with the same whole points, and binaries' coefficients no
   * larger than needed.
   */
  SHRINK_BIG_MS {
    @Override
    void run(Draft draft, SolverServices services) {
      BigM.tighten(draft);
    }
  };

  abstract void run(Draft draft, SolverServices services);
}
