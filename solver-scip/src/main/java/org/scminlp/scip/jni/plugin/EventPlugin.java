package org.scminlp.scip.jni.plugin;

import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPcatchEvent;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPeventGetNode;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPeventGetSol;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPeventGetType;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPeventhdlrGetData;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPgetDepth;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPgetLPSolstat;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPhasCurrentNodeLP;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPincludeEventhdlrBasic;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPincludeHeurBasic;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPnodeGetLowerbound;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPnodeGetNumber;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPnodeGetParent;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPsetEventhdlrCopy;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPsetEventhdlrExit;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPsetEventhdlrInit;
import static org.scminlp.scip.jni.binding.ScipException.require;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPtrySolFree;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.scminlp.scip.jni.binding.Callbacks;
import org.scminlp.scip.jni.binding.Codes;
import org.scminlp.scip.jni.binding.MessageHandler;
import org.scminlp.scip.jni.binding.Scratch;

/**
 * An event handler and a heuristic that feed the {@link Observer}. The event handler also goes into
 * each copy, so that an interrupt reaches that too.
 */
public final class EventPlugin {
  private static final long PRESOLVE_ROUND = 0x40000;
  private static final long NODE_FOCUSED = 0x80000;
  private static final long NODE_INFEASIBLE = 0x200000;
  private static final long NODE_SOLVED = 0x100000 | NODE_INFEASIBLE | 0x400000;
  private static final long LP_SOLVED = 0x2000000 | 0x4000000;
  private static final long BEST_SOLUTION = 0x10000000;

  private static final int DURING_LP_LOOP = 0x2;
  private static final int AFTER_LP_NODE = 0x8;

  /** Ahead of SCIP's own heuristics, which then start from a better incumbent. */
  private static final int HEURISTIC_PRIORITY = 1_000_000;

  /** By the address of the main instance, which each event handler carries as its data. */
  private static final Registry<EventPlugin> PLUGINS = new Registry<>();

  private static final Callbacks.Event EVENT =
      (scip, handler, event, main) -> PLUGINS.get(main).onEvent(scip, event);
  private static final Callbacks.Heuristic HEURISTIC =
      (scip, heuristic, timing, infeasible, result) ->
          PLUGINS.get(scip).onHeuristic(heuristic, timing, result);
  private static final Callbacks.Plugin COPY =
      guarded((plugin, scip, handler) -> plugin.include(scip));
  private static final Callbacks.Plugin INIT = guarded(EventPlugin::onStart);
  private static final Callbacks.Plugin EXIT =
      guarded((plugin, scip, handler) -> plugin.control.ended(scip));

  private interface Bookkeeping {
    void run(EventPlugin plugin, long scip, long handler);
  }

  private final long main;
  private final Columns columns;
  private final SolveControl control;
  private final @Nullable Observer observer;

  public EventPlugin(MainInstance problem, @Nullable Observer observer) {
    main = problem.scip();
    columns = problem.columns();
    control = problem.control();
    this.observer = observer;
  }

  /** Call just before the solve, when turning off SCIP's heuristics can no longer hit ours. */
  public void install() {
    PLUGINS.put(main, control, this);
    include(main);
  }

  public static void forget(MainInstance problem) {
    PLUGINS.removeAll(problem.control());
  }

  private void include(long scip) {
    long[] handler = {0};
    require(
        SCIPincludeEventhdlrBasic(
            scip, handler, "scminlp", "progress and interrupts", EVENT, main));
    require(SCIPsetEventhdlrCopy(scip, handler[0], COPY));
    require(SCIPsetEventhdlrInit(scip, handler[0], INIT));
    require(SCIPsetEventhdlrExit(scip, handler[0], EXIT));
    if (scip != main) {
      MessageHandler.redirect(scip);
    } else if (observer != null) {
      require(
          SCIPincludeHeurBasic(
              scip,
              new long[1],
              "scminlp",
              "a heuristic written in Java",
              (byte) 'j',
              HEURISTIC_PRIORITY,
              1,
              0,
              -1,
              DURING_LP_LOOP | AFTER_LP_NODE,
              Codes.FALSE,
              HEURISTIC,
              0));
    }
  }

  private void onStart(long scip, long handler) {
    control.started(scip);
    long events = PRESOLVE_ROUND | NODE_FOCUSED;
    if (scip == main && observer != null) {
      events |= NODE_SOLVED | LP_SOLVED | BEST_SOLUTION;
    }
    require(SCIPcatchEvent(scip, events, handler, main, 0));
  }

  private int onEvent(long scip, long event) {
    try {
      if (control.enter() && scip == main) {
        long type = SCIPeventGetType(event);
        if (observer != null) {
          report(observer, type, event);
        }
        if (type == PRESOLVE_ROUND || type == NODE_FOCUSED) {
          control.applyObjectiveLimit();
        }
      }
    } catch (Throwable thrown) {
      control.fail(thrown);
    } finally {
      control.leave();
    }
    return Codes.OKAY;
  }

  private void report(Observer listener, long type, long event) {
    if (type == BEST_SOLUTION) {
      listener.solutionFound(columns.values(SCIPeventGetSol(event)));
    } else if ((type & NODE_SOLVED) != 0) {
      long node = SCIPeventGetNode(event);
      long parent = SCIPnodeGetParent(node);
      double bound =
          type == NODE_INFEASIBLE
              ? Double.POSITIVE_INFINITY
              : Codes.originalObjective(main, SCIPnodeGetLowerbound(node));
      listener.nodeSolved(
          SCIPnodeGetNumber(node), parent == 0 ? 0 : SCIPnodeGetNumber(parent), bound);
    } else if (type != NODE_FOCUSED) {
      listener.tick();
    }
  }

  private int onHeuristic(long heuristic, int timing, long result) {
    Turn turn = null;
    try {
      if (control.enter()) {
        turn = new Turn(heuristic, (timing & DURING_LP_LOOP) != 0);
        offer(Objects.requireNonNull(observer), turn);
      }
    } catch (Throwable thrown) {
      control.fail(thrown);
    } finally {
      control.leave();
    }
    if (turn != null) {
      turn.over = true;
    }
    Scratch.writeInt(
        result, turn != null && turn.found ? Codes.FOUND_SOLUTION : Codes.DID_NOT_FIND);
    return Codes.OKAY;
  }

  private void offer(Observer listener, Turn turn) {
    if (turn.duringLpLoop()) {
      listener.tick();
    }
    if ((turn.depth() == 0 || !turn.duringLpLoop())
        && SCIPhasCurrentNodeLP(main) != Codes.FALSE
        && SCIPgetLPSolstat(main) == Codes.LP_OPTIMAL) {
      listener.heuristic(turn);
    }
    control.applyObjectiveLimit();
  }

  /** Makes a callback for bookkeeping without which SCIP cannot go on. */
  private static Callbacks.Plugin guarded(Bookkeeping action) {
    return (scip, handler) -> {
      EventPlugin plugin = PLUGINS.get(SCIPeventhdlrGetData(handler));
      try {
        action.run(plugin, scip, handler);
        return Codes.OKAY;
      } catch (Throwable thrown) {
        plugin.control.fail(thrown);
        return Codes.ERROR;
      }
    };
  }

  private final class Turn implements HeuristicContext {
    private final long heuristic;
    private final boolean duringLpLoop;
    private boolean found;
    private boolean over;

    Turn(long heuristic, boolean duringLpLoop) {
      this.heuristic = heuristic;
      this.duringLpLoop = duringLpLoop;
    }

    @Override
    public int depth() {
      requireOpen();
      return SCIPgetDepth(main);
    }

    @Override
    public boolean duringLpLoop() {
      return duringLpLoop;
    }

    @Override
    public double[] lpValues() {
      requireOpen();
      return columns.values(0);
    }

    @Override
    public boolean trySolution(double[] allColumns) {
      requireOpen();
      if (!columns.isPoint(allColumns)) {
        return false;
      }
      int[] stored = {0};
      require(
          SCIPtrySolFree(
              main,
              columns.solution(allColumns, heuristic),
              Codes.FALSE,
              Codes.FALSE,
              Codes.TRUE,
              Codes.TRUE,
              Codes.TRUE,
              stored));
      found |= stored[0] != Codes.FALSE;
      return stored[0] != Codes.FALSE;
    }

    private void requireOpen() {
      if (over) {
        throw new IllegalStateException("A heuristic's turn ends with its callback.");
      }
    }
  }
}
