package org.scminlp.scip.jni.binding;

/**
 * SCIP's C functions for plug-ins. Those that run for each cut or bound take the addresses of a
 * {@link Scratch} instead of arrays, which JNA would copy in and out.
 */
public final class PluginFunctions {
  private PluginFunctions() {}

  public static native int SCIPincludeConshdlrBasic(
      long scip,
      long[] handler,
      String name,
      String description,
      int enforcePriority,
      int checkPriority,
      int eagerFrequency,
      int needsConstraints,
      Callbacks.EnforceLp enforceLp,
      Callbacks.EnforcePseudo enforcePseudo,
      Callbacks.Check check,
      Callbacks.Lock lock,
      long data);

  public static native int SCIPsetConshdlrCopy(
      long scip,
      long handler,
      Callbacks.CopyHandler copyHandler,
      Callbacks.CopyConstraint copyConstraint);

  public static native int SCIPsetConshdlrFree(long scip, long handler, Callbacks.Plugin free);

  public static native int SCIPsetConshdlrTrans(
      long scip, long handler, Callbacks.Transform transform);

  public static native int SCIPsetConshdlrInitlp(long scip, long handler, Callbacks.InitLp initLp);

  public static native int SCIPsetConshdlrSepa(
      long scip,
      long handler,
      Callbacks.Separate separateLp,
      long separateSolution,
      int frequency,
      int priority,
      int delay);

  public static native int SCIPsetConshdlrProp(
      long scip, long handler, Callbacks.Propagate propagate, int frequency, int delay, int timing);

  public static native long SCIPfindConshdlr(long scip, String name);

  public static native int SCIPcreateCons(
      long scip,
      long[] cons,
      String name,
      long handler,
      long data,
      int initial,
      int separate,
      int enforce,
      int check,
      int propagate,
      int local,
      int modifiable,
      int dynamic,
      int removable,
      int sticking);

  public static native int SCIPconsIsTransformed(long cons);

  public static native int SCIPgetTransformedVars(
      long scip, int count, long[] variables, long[] transformed);

  public static native int SCIPgetVarCopy(
      long source,
      long target,
      long variable,
      long[] copy,
      long variableMap,
      long consMap,
      int global,
      int[] success);

  public static native int SCIPmarkDoNotMultaggrVar(long scip, long variable);

  public static native int SCIPaddVarLocksType(
      long scip, long variable, int type, int down, int up);

  public static native double SCIPvarGetLbLocal(long variable);

  public static native double SCIPvarGetUbLocal(long variable);

  public static native double SCIPvarGetLbGlobal(long variable);

  public static native double SCIPvarGetUbGlobal(long variable);

  public static native int SCIPvarIsActive(long variable);

  public static native int SCIPvarIsIntegral(long variable);

  public static native int SCIPgetProbvarSum(
      long scip, long[] variable, double[] scalar, double[] constant);

  public static native int SCIPtightenVarLb(
      long scip, long variable, double bound, int force, long infeasible, long tightened);

  public static native int SCIPtightenVarUb(
      long scip, long variable, double bound, int force, long infeasible, long tightened);

  public static native int SCIPbranchVarVal(
      long scip, long variable, double value, long down, long equal, long up);

  public static native int SCIPcreateEmptyRowConshdlr(
      long scip,
      long row,
      long handler,
      long name,
      double lo,
      double hi,
      int local,
      int modifiable,
      int removable);

  public static native int SCIPaddVarsToRow(
      long scip, long row, int count, long variables, long values);

  public static native int SCIPaddRow(long scip, long row, int force, long infeasible);

  public static native int SCIPaddPoolCut(long scip, long row);

  public static native int SCIPreleaseRow(long scip, long row);

  public static native double SCIPepsilon(long scip);

  public static native int SCIPgetDepth(long scip);

  public static native long SCIPgetCurrentNode(long scip);

  public static native long SCIPnodeGetNumber(long node);

  public static native long SCIPnodeGetParent(long node);

  public static native double SCIPnodeGetLowerbound(long node);

  public static native int SCIPgetLPI(long scip, long[] lp);

  public static native int SCIPhasCurrentNodeLP(long scip);

  public static native int SCIPgetLPSolstat(long scip);

  public static native double SCIPgetLPObjval(long scip);

  public static native double SCIPgetCutoffbound(long scip);

  static native double SCIPretransformObj(long scip, double value);

  public static native int SCIPgetNSepaRounds(long scip);

  public static native int SCIPincludeEventhdlrBasic(
      long scip,
      long[] handler,
      String name,
      String description,
      Callbacks.Event execute,
      long data);

  public static native int SCIPsetEventhdlrCopy(long scip, long handler, Callbacks.Plugin copy);

  public static native int SCIPsetEventhdlrInit(long scip, long handler, Callbacks.Plugin init);

  public static native int SCIPsetEventhdlrExit(long scip, long handler, Callbacks.Plugin exit);

  public static native long SCIPeventhdlrGetData(long handler);

  public static native int SCIPcatchEvent(
      long scip, long types, long handler, long data, long position);

  public static native long SCIPeventGetType(long event);

  public static native long SCIPeventGetNode(long event);

  public static native long SCIPeventGetSol(long event);

  public static native int SCIPincludeHeurBasic(
      long scip,
      long[] heuristic,
      String name,
      String description,
      byte symbol,
      int priority,
      int frequency,
      int offset,
      int maxDepth,
      int timing,
      int usesSubScip,
      Callbacks.Heuristic execute,
      long data);
}
