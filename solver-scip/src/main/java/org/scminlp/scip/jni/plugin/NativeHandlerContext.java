package org.scminlp.scip.jni.plugin;

import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPaddPoolCut;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPaddRow;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPaddVarsToRow;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPcreateEmptyRowConshdlr;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPepsilon;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPgetCurrentNode;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPgetCutoffbound;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPgetDepth;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPgetLPObjval;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPgetLPSolstat;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPgetNSepaRounds;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPhasCurrentNodeLP;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPnodeGetNumber;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPreleaseRow;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPtightenVarLb;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPtightenVarUb;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPvarGetLbGlobal;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPvarGetLbLocal;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPvarGetUbGlobal;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPvarGetUbLocal;
import static org.scminlp.scip.jni.binding.ScipException.require;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPgetNTotalNodes;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPgetStage;

import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.scminlp.scip.jni.binding.Codes;
import org.scminlp.scip.jni.binding.Scratch;

/** Runs a handler's callbacks in one SCIP instance, and turns what they do into SCIP's results. */
final class NativeHandlerContext implements HandlerContext {
  enum Step {
    NONE,
    INITIALIZE,
    SEPARATE,
    ENFORCE_LP,
    ENFORCE_PSEUDO,
    CHECK,
    PROPAGATE
  }

  // The layout of the scratch memory, in bytes.
  private static final int ROW = 0;
  private static final int INFEASIBLE = 8;
  private static final int TIGHTENED = 12;
  private static final int EMPTY_NAME = 16;
  private static final int ENTRIES = 24;

  final Placement placement;
  private final long scip;
  private final SolveControl control;
  private final Scratch scratch;

  private Step step = Step.NONE;
  private long solution;
  private double epsilon;
  private boolean cutOff;
  private boolean tightened;
  private boolean separated;
  private @Nullable BranchingPoint branching;
  private long nodeThatAskedForLp = -1;

  NativeHandlerContext(Placement placement) {
    this.placement = placement;
    scip = placement.scip;
    control = placement.problem.control();
    scratch = placement.problem.scratch();
  }

  /** Returns a {@code SCIP_RESULT}. After a failure, no solution is accepted any more. */
  int run(Step next, long candidate) {
    try {
      if (control.enter()) {
        step = next;
        solution = candidate;
        epsilon = 0;
        cutOff = false;
        tightened = false;
        separated = false;
        branching = null;
        return dispatch(placement.constraint.handler);
      }
    } catch (Throwable thrown) {
      control.fail(thrown);
    } finally {
      step = Step.NONE;
      control.leave();
    }
    return next == Step.CHECK || next == Step.ENFORCE_LP || next == Step.ENFORCE_PSEUDO
        ? Codes.INFEASIBLE
        : Codes.DID_NOT_FIND;
  }

  private int dispatch(ConstraintHandler handler) {
    switch (step) {
      case CHECK -> {
        return handler.check(this, placement.values(solution)) ? Codes.FEASIBLE : Codes.INFEASIBLE;
      }
      case ENFORCE_LP, ENFORCE_PSEUDO -> {
        return verdict(handler.enforce(this, placement.values(0), step == Step.ENFORCE_LP));
      }
      case INITIALIZE -> handler.initialize(this);
      case SEPARATE -> handler.separate(this, placement.values(0));
      default -> handler.propagate(this);
    }
    return progress();
  }

  private int progress() {
    if (cutOff) {
      return Codes.CUTOFF;
    }
    if (tightened) {
      return Codes.REDUCED_DOMAIN;
    }
    return separated ? Codes.SEPARATED : Codes.DID_NOT_FIND;
  }

  private int verdict(boolean feasible) {
    int progress = progress();
    if (progress != Codes.DID_NOT_FIND) {
      if (!isCopy()) {
        control.applyObjectiveLimit();
      }
      return progress;
    }
    if (branching != null) {
      branching.execute(scip);
      return Codes.BRANCHED;
    }
    if (feasible) {
      return Codes.FEASIBLE;
    }
    // Once for each node: an LP that fails or is interrupted would be asked for without end.
    if (step == Step.ENFORCE_PSEUDO && nodeThatAskedForLp != SCIPgetNTotalNodes(scip)) {
      nodeThatAskedForLp = SCIPgetNTotalNodes(scip);
      return Codes.SOLVE_LP;
    }
    return Codes.INFEASIBLE;
  }

  @Override
  public boolean isCopy() {
    return scip != placement.problem.scip();
  }

  @Override
  public int depth() {
    return isSolving() ? Math.max(0, SCIPgetDepth(scip)) : 0;
  }

  @Override
  public long node() {
    long node = isSolving() ? SCIPgetCurrentNode(scip) : 0;
    return node == 0 ? 0 : SCIPnodeGetNumber(node);
  }

  @Override
  public double lower(int column) {
    return Codes.fromScip(SCIPvarGetLbLocal(variable(column)));
  }

  @Override
  public double upper(int column) {
    return Codes.fromScip(SCIPvarGetUbLocal(variable(column)));
  }

  @Override
  public double globalLower(int column) {
    return Codes.fromScip(SCIPvarGetLbGlobal(variable(column)));
  }

  @Override
  public double globalUpper(int column) {
    return Codes.fromScip(SCIPvarGetUbGlobal(variable(column)));
  }

  @Override
  public boolean isLpUnbounded() {
    return hasLpStatus(Codes.LP_UNBOUNDED);
  }

  @Override
  public double lpObjective() {
    return hasLpStatus(Codes.LP_OPTIMAL)
        ? Codes.originalObjective(scip, SCIPgetLPObjval(scip))
        : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double cutoffBound() {
    double bound = Codes.originalObjective(live(), SCIPgetCutoffbound(scip));
    return isCopy() ? bound : Math.min(bound, control.objectiveLimit());
  }

  @Override
  public int separationRound() {
    return isSolving() ? SCIPgetNSepaRounds(scip) : 0;
  }

  @Override
  public boolean addCut(
      int count,
      int[] columns,
      double[] coefficients,
      double lo,
      double hi,
      boolean local,
      boolean force,
      boolean pool) {
    return createRow(count, columns, coefficients, lo, hi, local) && addRow(force, pool && !local);
  }

  /** Leaves the row in the scratch memory, for {@link #addRow} to take over. */
  private boolean createRow(
      int count, int[] columns, double[] coefficients, double lo, double hi, boolean local) {
    allow(step != Step.CHECK && step != Step.PROPAGATE, "add a cut");
    Objects.checkFromIndexSize(0, count, Math.min(columns.length, coefficients.length));
    if (step == Step.ENFORCE_PSEUDO) {
      return false;
    }
    if (epsilon == 0) {
      epsilon = SCIPepsilon(scip);
    }
    int values = ENTRIES + Long.BYTES * count;
    ByteBuffer memory = scratch.reserve(values + Double.BYTES * count);
    int kept = 0;
    for (int i = 0; i < count; i++) {
      double a = coefficients[i];
      if (!(Math.abs(a) < Codes.INFINITY)) {
        return false;
      }
      if (placement.keeps(columns[i], a, epsilon)) {
        memory.putLong(ENTRIES + Long.BYTES * kept, placement.variable(columns[i]));
        memory.putDouble(values + Double.BYTES * kept++, a);
      } else if (a != 0) {
        // SCIP would drop the entry and keep the sides, which cuts off feasible points.
        double atLower = a * (local ? lower(columns[i]) : globalLower(columns[i]));
        double atUpper = a * (local ? upper(columns[i]) : globalUpper(columns[i]));
        lo -= Math.max(atLower, atUpper);
        hi -= Math.min(atLower, atUpper);
      }
    }
    if (!(lo < Codes.INFINITY && hi > -Codes.INFINITY)
        || (lo <= -Codes.INFINITY && hi >= Codes.INFINITY)) {
      return false;
    }
    long base = scratch.address();
    memory.put(EMPTY_NAME, (byte) 0);
    require(
        SCIPcreateEmptyRowConshdlr(
            scip,
            base + ROW,
            placement.handler,
            base + EMPTY_NAME,
            Codes.toScip(lo),
            Codes.toScip(hi),
            Codes.flag(local),
            Codes.FALSE,
            Codes.TRUE));
    require(SCIPaddVarsToRow(scip, memory.getLong(ROW), kept, base + ENTRIES, base + values));
    return true;
  }

  private boolean addRow(boolean force, boolean pool) {
    ByteBuffer memory = scratch.reserve(ENTRIES);
    long row = memory.getLong(ROW);
    require(SCIPaddRow(scip, row, Codes.flag(force), scratch.address() + INFEASIBLE));
    if (memory.getInt(INFEASIBLE) != Codes.FALSE) {
      cutOff = true;
    } else if (pool) {
      require(SCIPaddPoolCut(scip, row));
    }
    require(SCIPreleaseRow(scip, scratch.address() + ROW));
    separated = true;
    return true;
  }

  @Override
  public boolean tightenLower(int column, double bound, boolean force) {
    return tighten(column, bound, force, true);
  }

  @Override
  public boolean tightenUpper(int column, double bound, boolean force) {
    return tighten(column, bound, force, false);
  }

  private boolean tighten(int column, double bound, boolean force, boolean lower) {
    allow(step != Step.CHECK, "tighten a bound");
    long variable = placement.variable(column);
    if (bound == (lower ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY)) {
      cutOff = true;
    }
    if (cutOff || !(Math.abs(bound) < Codes.INFINITY)) {
      return false;
    }
    ByteBuffer memory = scratch.reserve(ENTRIES);
    long infeasible = scratch.address() + INFEASIBLE;
    long changed = scratch.address() + TIGHTENED;
    require(
        lower
            ? SCIPtightenVarLb(scip, variable, bound, Codes.flag(force), infeasible, changed)
            : SCIPtightenVarUb(scip, variable, bound, Codes.flag(force), infeasible, changed));
    cutOff = memory.getInt(INFEASIBLE) != Codes.FALSE;
    boolean moved = memory.getInt(TIGHTENED) != Codes.FALSE;
    tightened |= moved;
    return moved;
  }

  @Override
  public void cutOff() {
    allow(step != Step.CHECK, "cut off a node");
    cutOff = true;
  }

  @Override
  public boolean branch(int column, double value) {
    allow(step == Step.ENFORCE_LP || step == Step.ENFORCE_PSEUDO, "branch");
    BranchingPoint wanted = BranchingPoint.of(scip, placement.variable(column), value);
    if (wanted != null) {
      branching = wanted;
    }
    return wanted != null;
  }

  @Override
  public double[] solutionValues() {
    allow(!isCopy() && step != Step.INITIALIZE && step != Step.PROPAGATE, "read all columns");
    return placement.problem.columns().values(solution);
  }

  private boolean hasLpStatus(int status) {
    return isSolving()
        && SCIPhasCurrentNodeLP(scip) != Codes.FALSE
        && SCIPgetLPSolstat(scip) == status;
  }

  private boolean isSolving() {
    return SCIPgetStage(live()) == Codes.STAGE_SOLVING;
  }

  private long variable(int column) {
    allow(true, "read a bound");
    return placement.variable(column);
  }

  private long live() {
    allow(true, "read the search");
    return scip;
  }

  private void allow(boolean allowed, String action) {
    if (!allowed || step == Step.NONE) {
      throw new IllegalStateException(
          "A handler cannot "
              + action
              + (step == Step.NONE ? " outside a callback" : " in step " + step)
              + (isCopy() ? " of a copy." : "."));
    }
  }
}
