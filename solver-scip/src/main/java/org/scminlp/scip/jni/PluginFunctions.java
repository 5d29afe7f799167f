package org.scminlp.scip.jni;

/**
 * SCIP's C functions for plug-ins. Those that run for each cut or bound take the addresses of a
 * {@link Scratch} instead of arrays, which JNA would copy in and out.
 */
final class PluginFunctions {
  private PluginFunctions() {}

  static native int SCIPincludeConshdlrBasic(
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

  static native int SCIPsetConshdlrCopy(
      long scip,
      long handler,
      Callbacks.CopyHandler copyHandler,
      Callbacks.CopyConstraint copyConstraint);

  static native int SCIPsetConshdlrFree(long scip, long handler, Callbacks.Plugin free);

  static native int SCIPsetConshdlrTrans(long scip, long handler, Callbacks.Transform transform);

  static native int SCIPsetConshdlrInitlp(long scip, long handler, Callbacks.InitLp initLp);

  static native int SCIPsetConshdlrSepa(
      long scip,
      long handler,
      Callbacks.Separate separateLp,
      long separateSolution,
      int frequency,
      int priority,
      int delay);

  static native int SCIPsetConshdlrProp(
      long scip, long handler, Callbacks.Propagate propagate, int frequency, int delay, int timing);

  static native long SCIPfindConshdlr(long scip, String name);

  static native int SCIPcreateCons(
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

  static native int SCIPconsIsTransformed(long cons);

  static native int SCIPgetTransformedVars(
      long scip, int count, long[] variables, long[] transformed);

  static native int SCIPgetVarCopy(
      long source,
      long target,
      long variable,
      long[] copy,
      long variableMap,
      long consMap,
      int global,
      int[] success);

  static native int SCIPmarkDoNotMultaggrVar(long scip, long variable);

  static native int SCIPaddVarLocksType(long scip, long variable, int type, int down, int up);

  static native double SCIPvarGetLbLocal(long variable);

  static native double SCIPvarGetUbLocal(long variable);

  static native double SCIPvarGetLbGlobal(long variable);

  static native double SCIPvarGetUbGlobal(long variable);

  static native int SCIPvarIsActive(long variable);

  static native int SCIPvarIsIntegral(long variable);

  static native int SCIPgetProbvarSum(
      long scip, long[] variable, double[] scalar, double[] constant);

  static native int SCIPtightenVarLb(
      long scip, long variable, double bound, int force, long infeasible, long tightened);

  static native int SCIPtightenVarUb(
      long scip, long variable, double bound, int force, long infeasible, long tightened);

  static native int SCIPbranchVarVal(
      long scip, long variable, double value, long down, long equal, long up);

  static native int SCIPcreateEmptyRowConshdlr(
      long scip,
      long row,
      long handler,
      long name,
      double lo,
      double hi,
      int local,
      int modifiable,
      int removable);

  static native int SCIPaddVarsToRow(long scip, long row, int count, long variables, long values);

  static native int SCIPaddRow(long scip, long row, int force, long infeasible);

  static native int SCIPaddPoolCut(long scip, long row);

  static native int SCIPreleaseRow(long scip, long row);

  static native double SCIPepsilon(long scip);

  static native int SCIPgetDepth(long scip);

  static native long SCIPgetCurrentNode(long scip);

  static native long SCIPnodeGetNumber(long node);

  static native long SCIPnodeGetParent(long node);

  static native double SCIPnodeGetLowerbound(long node);

  static native int SCIPgetLPI(long scip, long[] lp);

  static native int SCIPhasCurrentNodeLP(long scip);

  static native int SCIPgetLPSolstat(long scip);

  static native double SCIPgetLPObjval(long scip);

  static native double SCIPgetCutoffbound(long scip);

  static native double SCIPretransformObj(long scip, double value);

  static native int SCIPgetNSepaRounds(long scip);

  static native int SCIPincludeEventhdlrBasic(
      long scip,
      long[] handler,
      String name,
      String description,
      Callbacks.Event execute,
      long data);

  static native int SCIPsetEventhdlrCopy(long scip, long handler, Callbacks.Plugin copy);

  static native int SCIPsetEventhdlrInit(long scip, long handler, Callbacks.Plugin init);

  static native int SCIPsetEventhdlrExit(long scip, long handler, Callbacks.Plugin exit);

  static native long SCIPeventhdlrGetData(long handler);

  static native int SCIPcatchEvent(long scip, long types, long handler, long data, long position);

  static native long SCIPeventGetType(long event);

  static native long SCIPeventGetNode(long event);

  static native long SCIPeventGetSol(long event);

  static native int SCIPincludeHeurBasic(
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
