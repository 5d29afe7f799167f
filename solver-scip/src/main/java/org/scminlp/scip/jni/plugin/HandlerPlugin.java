package org.scminlp.scip.jni.plugin;

import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPfindConshdlr;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPincludeConshdlrBasic;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPsetConshdlrCopy;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPsetConshdlrFree;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPsetConshdlrInitlp;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPsetConshdlrProp;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPsetConshdlrSepa;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPsetConshdlrTrans;
import static org.scminlp.scip.jni.binding.ScipException.require;

import org.scminlp.scip.jni.binding.Callbacks;
import org.scminlp.scip.jni.binding.Codes;
import org.scminlp.scip.jni.binding.Scratch;
import org.scminlp.scip.jni.plugin.NativeHandlerContext.Step;

/**
 * Registers a {@link HandlerConstraint} with SCIP, and routes the callbacks of all instances.
 *
 * <p>It does not tell SCIP a constraint's variables. That keeps SCIP from solving components in
 * copies and trusting the outcome. Copies serve heuristics and, once no continuous variable is
 * left, rapid learning, whose bounds do reach the main search.
 */
public final class HandlerPlugin {
  /** Below all of SCIP's own handlers, so that Java sees only candidates that pass those. */
  private static final int CHECK_PRIORITY = -4_500_000;

  /** Not negative, so that these cuts come before those of SCIP's costly separators. */
  private static final int SEPARATION_PRIORITY = 10;

  private static final int PROPAGATE_BEFORE_LP = 1;

  /** By the address of the {@code SCIP_CONSHDLR}. */
  private static final Registry<NativeHandlerContext> SEARCHES = new Registry<>();

  private static final Callbacks.EnforceLp ENFORCE_LP =
      (scip, handler, conss, count, useful, infeasible, result) ->
          answer(result, search(handler).run(Step.ENFORCE_LP, 0));
  private static final Callbacks.EnforcePseudo ENFORCE_PSEUDO =
      (scip, handler, conss, count, useful, infeasible, objectiveInfeasible, result) ->
          answer(result, search(handler).run(Step.ENFORCE_PSEUDO, 0));
  private static final Callbacks.Check CHECK =
      (scip, handler, conss, count, sol, integrality, rows, print, completely, result) ->
          answer(result, search(handler).run(Step.CHECK, sol));
  private static final Callbacks.Separate SEPARATE =
      (scip, handler, conss, count, useful, result) ->
          answer(result, search(handler).run(Step.SEPARATE, 0));
  private static final Callbacks.Propagate PROPAGATE =
      (scip, handler, conss, count, useful, marked, timing, result) ->
          answer(result, search(handler).run(Step.PROPAGATE, 0));
  private static final Callbacks.InitLp INIT_LP =
      (scip, handler, conss, count, infeasible) ->
          answer(infeasible, Codes.flag(search(handler).run(Step.INITIALIZE, 0) == Codes.CUTOFF));
  private static final Callbacks.Lock LOCK =
      (scip, handler, cons, type, positive, negative) -> {
        try {
          search(handler).placement.lock(cons, type, positive, negative);
          return Codes.OKAY;
        } catch (Throwable thrown) {
          return failed(handler, thrown);
        }
      };
  private static final Callbacks.Transform TRANSFORM =
      (scip, handler, source, target) -> {
        try {
          Scratch.writeLong(target, search(handler).placement.transform());
          return Codes.OKAY;
        } catch (Throwable thrown) {
          return failed(handler, thrown);
        }
      };
  private static final Callbacks.Plugin FREE =
      (scip, handler) -> {
        SEARCHES.remove(handler);
        return Codes.OKAY;
      };
  private static final Callbacks.CopyHandler COPY_HANDLER =
      (scip, sourceHandler, valid) -> {
        try {
          Placement source = search(sourceHandler).placement;
          include(source.problem, source.constraint, scip);
          Scratch.writeInt(valid, Codes.TRUE);
          return Codes.OKAY;
        } catch (Throwable thrown) {
          return failed(sourceHandler, thrown);
        }
      };
  private static final Callbacks.CopyConstraint COPY_CONSTRAINT =
      (scip,
          cons,
          name,
          sourceScip,
          sourceHandler,
          sourceCons,
          variableMap,
          consMap,
          initial,
          separate,
          enforce,
          check,
          propagate,
          local,
          modifiable,
          dynamic,
          removable,
          sticking,
          global,
          valid) -> {
        try {
          Placement source = search(sourceHandler).placement;
          long handler = SCIPfindConshdlr(scip, source.constraint.name);
          long[] copies =
              handler == 0
                  ? null
                  : source.copyVariables(sourceCons, scip, variableMap, consMap, global);
          Scratch.writeLong(cons, copies == null ? 0 : search(handler).placement.create(copies));
          Scratch.writeInt(valid, Codes.flag(copies != null));
          return Codes.OKAY;
        } catch (Throwable thrown) {
          return failed(sourceHandler, thrown);
        }
      };

  private HandlerPlugin() {}

  /** Includes the handler in the main instance, and returns its constraint object to be added. */
  public static long create(MainInstance problem, HandlerConstraint constraint) {
    long[] variables = problem.columns().variables(constraint.columns);
    if (SCIPfindConshdlr(problem.scip(), constraint.name) != 0) {
      throw new IllegalArgumentException(
          "SCIP already has a constraint handler \"" + constraint.name + "\".");
    }
    return include(problem, constraint, problem.scip()).create(variables);
  }

  /** Forgets the instances that SCIP abandoned after an error. */
  public static void forget(MainInstance problem) {
    SEARCHES.removeAll(problem.control());
  }

  private static Placement include(MainInstance problem, HandlerConstraint constraint, long scip) {
    long[] created = {0};
    require(
        SCIPincludeConshdlrBasic(
            scip,
            created,
            constraint.name,
            "a constraint written in Java",
            constraint.enforcePriority,
            CHECK_PRIORITY,
            1,
            Codes.TRUE,
            ENFORCE_LP,
            ENFORCE_PSEUDO,
            CHECK,
            LOCK,
            0));
    long handler = created[0];
    var placement = new Placement(problem, constraint, scip, handler);
    SEARCHES.put(handler, problem.control(), new NativeHandlerContext(placement));
    require(SCIPsetConshdlrFree(scip, handler, FREE));
    require(SCIPsetConshdlrCopy(scip, handler, COPY_HANDLER, COPY_CONSTRAINT));
    require(SCIPsetConshdlrTrans(scip, handler, TRANSFORM));
    require(SCIPsetConshdlrInitlp(scip, handler, INIT_LP));
    require(SCIPsetConshdlrSepa(scip, handler, SEPARATE, 0, 1, SEPARATION_PRIORITY, Codes.FALSE));
    require(SCIPsetConshdlrProp(scip, handler, PROPAGATE, 1, Codes.FALSE, PROPAGATE_BEFORE_LP));
    return placement;
  }

  private static NativeHandlerContext search(long handler) {
    return SEARCHES.get(handler);
  }

  private static int answer(long address, int value) {
    Scratch.writeInt(address, value);
    return Codes.OKAY;
  }

  /** Ends bookkeeping without which SCIP cannot go on. */
  private static int failed(long handler, Throwable thrown) {
    search(handler).placement.problem.control().fail(thrown);
    return Codes.ERROR;
  }
}
