package org.scminlp.scip.jni;

import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPgetLPI;
import static org.scminlp.scip.jni.binding.ScipException.require;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPaddCons;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPaddOrigObjoffset;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPaddVar;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPcreate;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPcreateConsBasicNonlinear;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPcreateProbBasic;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPcreateVarBasic;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPgetBestSol;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPgetIntParam;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPgetNLPIterations;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPgetNLPs;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPgetNTotalNodes;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPgetStage;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPgetStatus;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPincludeDefaultPlugins;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPprintStatistics;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPreleaseCons;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPreleaseVar;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPsetBoolParam;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPsetHeuristics;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPsetPresolving;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPsetSeparating;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPsolve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.scip.jni.binding.Codes;
import org.scminlp.scip.jni.binding.MessageHandler;
import org.scminlp.scip.jni.binding.ScipException;
import org.scminlp.scip.jni.library.LibraryLease;
import org.scminlp.scip.jni.lp.SafeDualBound;
import org.scminlp.scip.jni.plugin.Columns;
import org.scminlp.scip.jni.plugin.ConstraintHandler;
import org.scminlp.scip.jni.plugin.EventPlugin;
import org.scminlp.scip.jni.plugin.HandlerConstraint;
import org.scminlp.scip.jni.plugin.HandlerPlugin;
import org.scminlp.scip.jni.plugin.MainInstance;
import org.scminlp.scip.jni.plugin.Observer;
import org.scminlp.scip.jni.plugin.SolveControl;

/**
 * One SCIP instance with a minimisation problem.
 *
 * <p>Use it on the thread that created it, except for {@link #interrupt} and {@link
 * #setObjectiveLimit}. Separate instances may run in parallel. SCIP recurses deeply, so solve on a
 * thread with a large stack.
 */
public final class Scip implements AutoCloseable {
  private static final int BINARY = 0;
  private static final int INTEGER = 1;
  private static final int CONTINUOUS = 3;
  private static final int WALL_CLOCK = 2;

  /** In the check of an LP, a column without a bound may go this many times as far as it has. */
  private static final double REACH = 1024;

  private final MainInstance problem;
  private final Columns columns;
  private final SolveControl control;
  private final List<String> handlers = new ArrayList<>();
  private @Nullable Observer observer;
  private final Disposal disposal;
  private boolean started;
  private long checkedLps;
  private boolean closed;

  private Scip(long scip) {
    problem = new MainInstance(scip);
    columns = problem.columns();
    control = problem.control();
    disposal = new Disposal(problem);
  }

  /** Creates an empty problem with SCIP's default plug-ins, and loads the library if need be. */
  public static Scip create() {
    long[] handle = {0};
    Scip scip;
    LibraryLease.enter();
    try {
      require(SCIPcreate(handle));
      scip = new Scip(handle[0]);
    } catch (RuntimeException | Error e) {
      LibraryLease.leave();
      throw e;
    }
    try {
      MessageHandler.redirect(handle[0]);
      require(SCIPincludeDefaultPlugins(handle[0]));
      require(SCIPsetBoolParam(handle[0], "misc/catchctrlc", Codes.FALSE));
      scip.set("timing/clocktype", WALL_CLOCK);
      if (!MessageHandler.isLogging()) {
        scip.set("display/verblevel", 0);
      }
      require(SCIPcreateProbBasic(handle[0], "scminlp"));
      return scip;
    } catch (RuntimeException | Error e) {
      scip.close();
      throw e;
    }
  }

  /** Adds a variable and returns its index. Crossed bounds make the problem infeasible. */
  public int addColumn(double lo, double hi, double cost, boolean integer) {
    long scip = unsolved();
    double lower = Codes.toScip(integer ? Math.ceil(lo - Tolerances.INTEGRALITY) : lo);
    double upper = Codes.toScip(integer ? Math.floor(hi + Tolerances.INTEGRALITY) : hi);
    if (lower == Codes.INFINITY || upper == -Codes.INFINITY) {
      throw new ScipException(
          "SCIP needs values below 1e20 in size, but a variable lies in [" + lo + ", " + hi + "].",
          null);
    }
    double top = Math.max(lower, upper);
    int type = !integer ? CONTINUOUS : lower >= 0 && top <= 1 ? BINARY : INTEGER;
    long[] variable = {0};
    require(SCIPcreateVarBasic(scip, variable, "", lower, top, Codes.finite(cost), type));
    require(SCIPaddVar(scip, variable[0]));
    int column = columns.add(variable[0]);
    require(SCIPreleaseVar(scip, variable));
    if (upper < lower) {
      addRow(new int[] {column}, new double[] {1}, Double.NEGATIVE_INFINITY, upper);
    }
    return column;
  }

  public void addObjectiveOffset(double offset) {
    require(SCIPaddOrigObjoffset(unsolved(), Codes.finite(offset)));
  }

  /**
   * Adds a linear row. Where a coefficient is too small for SCIP, it is scaled, or else relaxed.
   */
  public void addRow(int[] columns, double[] coefficients, double lo, double hi) {
    long scip = unsolved();
    if (columns.length != coefficients.length) {
      throw new IllegalArgumentException("A row needs one coefficient for each column.");
    }
    if (lo > hi) {
      addRow(columns, coefficients, lo, Double.POSITIVE_INFINITY);
      addRow(columns, coefficients, Double.NEGATIVE_INFINITY, hi);
      return;
    }
    for (double coefficient : coefficients) {
      Codes.finite(coefficient);
    }
    long[] variables = this.columns.variables(columns);
    add(LinearRow.create(scip, variables, coefficients, lowerSide(lo), -lowerSide(-hi)));
  }

  /** Adds a row for SCIP's own non-linear handler. */
  public void addNonlinearRow(Function<ExpressionBuilder, Long> body, double lo, double hi) {
    long scip = unsolved();
    var builder = new ExpressionBuilder(scip, columns);
    try {
      long[] cons = {0};
      require(
          SCIPcreateConsBasicNonlinear(
              scip, cons, "", builder.own(body.apply(builder)), lowerSide(lo), -lowerSide(-hi)));
      add(cons[0]);
    } finally {
      if (!control.isTorn()) {
        builder.release();
      }
    }
  }

  /**
   * Adds a constraint that Java enforces. It separates and propagates at every node, unless {@code
   * constraints/NAME/sepafreq} or {@code propfreq} says otherwise.
   *
   * @param lockDown for each entry of {@code columns}, whether lowering it can break the constraint
   * @param lockUp the same for raising it
   * @param enforcePriority negative to enforce only after SCIP has branched on fractional integers
   */
  public void addHandler(
      String name,
      ConstraintHandler handler,
      int[] columns,
      boolean[] lockDown,
      boolean[] lockUp,
      int enforcePriority) {
    unsolved();
    add(
        HandlerPlugin.create(
            problem,
            new HandlerConstraint(name, handler, columns, lockDown, lockUp, enforcePriority)));
    handlers.add(name);
  }

  public void setObserver(Observer observer) {
    unsolved();
    this.observer = observer;
  }

  /** Sets a parameter from a number, a boolean or text. */
  public void set(String name, Object value) {
    Parameters.set(open(), name, value);
  }

  public void setPresolving(Emphasis emphasis) {
    require(SCIPsetPresolving(open(), emphasis.code, Codes.TRUE));
  }

  /** Sets the effort of SCIP's own heuristics. The observer's is not affected. */
  public void setHeuristics(Emphasis emphasis) {
    require(SCIPsetHeuristics(unsolved(), emphasis.code, Codes.TRUE));
  }

  /** Sets the effort of SCIP's own separators. Handlers added from Java are not affected. */
  public void setSeparating(Emphasis emphasis) {
    Map<String, Integer> frequencies = new HashMap<>();
    for (String handler : handlers) {
      String name = "constraints/" + handler + "/sepafreq";
      int[] frequency = {0};
      require(SCIPgetIntParam(open(), name, frequency));
      frequencies.put(name, frequency[0]);
    }
    require(SCIPsetSeparating(open(), emphasis.code, Codes.TRUE));
    frequencies.forEach(this::set);
  }

  /**
   * Prunes whatever cannot beat a value, unless an earlier limit is tighter. During the solve it
   * takes effect by the next node. If nothing beats it, the status is {@code INFEASIBLE}.
   */
  public void setObjectiveLimit(double limit) {
    control.lowerObjectiveLimit(limit);
  }

  /**
   * Solves, or resumes after a limit. What a callback throws is rethrown here as it is.
   *
   * @throws ScipException if SCIP fails; the bound and the best solution can still be read
   */
  public ScipStatus solve() {
    long scip = idle();
    control.rethrowFailure();
    if (control.isInterrupted()) {
      return ScipStatus.INTERRUPTED;
    }
    if (!started) {
      started = true;
      new EventPlugin(problem, observer).install();
    }
    control.applyObjectiveLimit();
    int code = SCIPsolve(scip);
    if (code == Codes.OKAY || control.hasFailed()) {
      MessageHandler.takeErrors(); // Those of heuristics, which SCIP has survived.
    }
    control.rethrowFailure();
    try {
      require(control.isTorn() ? ScipException.NO_MEMORY : code);
    } catch (ScipException e) {
      control.fail(e);
      throw e;
    }
    ScipStatus status = ScipStatus.of(SCIPgetStatus(scip));
    // SCIP can mistake an interrupted LP for one that ran out of time.
    boolean vague = status == ScipStatus.TIME_LIMIT || status == ScipStatus.UNKNOWN;
    return vague && control.isInterrupted() ? ScipStatus.INTERRUPTED : status;
  }

  /**
   * Stops the solve for good, with its running LP and its heuristics' sub-problems. Any thread may
   * call it at any time, also before the solve or after closing.
   */
  public void interrupt() {
    control.interrupt();
  }

  /** Returns a lower bound on the optimum, which never exceeds the objective limit. */
  public double dualBound() {
    open();
    return control.dualBound();
  }

  /** Returns the number of nodes solved, over all restarts. */
  public long nodes() {
    return SCIPgetNTotalNodes(open());
  }

  public long lpIterations() {
    return SCIPgetStage(open()) >= Codes.STAGE_PRESOLVING ? SCIPgetNLPIterations(open()) : 0;
  }

  /**
   * Returns by how much the value of the LP just solved exceeds the bound that its duals prove, in
   * the units of the stated objective. It is 0 for an LP that was asked about before.
   */
  public double unprovenLpValue() {
    long scip = open();
    if (SCIPgetStage(scip) != Codes.STAGE_SOLVING || SCIPgetNLPs(scip) == checkedLps) {
      return 0;
    }
    checkedLps = SCIPgetNLPs(scip);
    long[] lp = {0};
    require(SCIPgetLPI(scip, lp));
    double excess = SafeDualBound.excess(lp[0], REACH);
    return excess == 0
        ? 0
        : Codes.originalObjective(scip, excess) - Codes.originalObjective(scip, 0);
  }

  /** Returns all columns of the best feasible point, which need not beat the objective limit. */
  public double @Nullable [] bestSolution() {
    long best = isTransformed() ? SCIPgetBestSol(open()) : 0;
    return best == 0 ? null : columns.values(best);
  }

  /** Returns the time spent in handlers and the observer, with the calls that they make to SCIP. */
  public long callbackNanos() {
    return control.callbackNanos();
  }

  /** Returns SCIP's table of statistics, or nothing in a stage that has none. */
  public String statistics() {
    long scip = open();
    return switch (SCIPgetStage(scip)) {
      case Codes.STAGE_PROBLEM, Codes.STAGE_PRESOLVING, Codes.STAGE_SOLVING, Codes.STAGE_SOLVED ->
          MessageHandler.capture(() -> require(SCIPprintStatistics(scip, 0)));
      default -> "";
    };
  }

  /** Ends all callbacks into user code. The memory may be freed later, on another thread. */
  @Override
  public void close() {
    if (!closed) {
      idle();
      closed = true;
      control.close();
      disposal.run();
    }
  }

  private static double lowerSide(double side) {
    return side <= -Codes.INFINITY ? -Codes.INFINITY : Codes.finite(side);
  }

  private void add(long cons) {
    require(SCIPaddCons(problem.scip(), cons));
    require(SCIPreleaseCons(problem.scip(), new long[] {cons}));
  }

  private boolean isTransformed() {
    open();
    return control.hasTransformedProblem();
  }

  private long open() {
    if (closed) {
      throw new IllegalStateException("This SCIP instance is closed.");
    }
    return problem.scip();
  }

  private long idle() {
    if (control.isInCallback()) {
      throw new IllegalStateException("A callback cannot solve or close its own SCIP instance.");
    }
    return open();
  }

  private long unsolved() {
    if (started) {
      throw new IllegalStateException("The problem cannot change once the solve has begun.");
    }
    return open();
  }
}
