package org.scminlp.scip.jni.binding;

/**
 * SCIP's C functions for stating and solving a problem. A pointer is a {@code long}, a pointer to a
 * result is an array of one element, and {@code SCIP_Bool} is an {@code int}.
 */
public final class ScipFunctions {
  private ScipFunctions() {}

  public static native int SCIPcreate(long[] scip);

  public static native int SCIPfree(long[] scip);

  public static native int SCIPincludeDefaultPlugins(long scip);

  public static native int SCIPcreateProbBasic(long scip, String name);

  public static native long SCIPgetMemUsed(long scip);

  public static native int SCIPgetStage(long scip);

  public static native int SCIPsolve(long scip);

  public static native int SCIPgetStatus(long scip);

  public static native int SCIPinterruptLP(long scip, int interrupt);

  public static native int SCIPsetObjlimit(long scip, double limit);

  public static native int SCIPaddOrigObjoffset(long scip, double offset);

  public static native double SCIPgetDualbound(long scip);

  public static native long SCIPgetNTotalNodes(long scip);

  public static native long SCIPgetNLPs(long scip);

  public static native long SCIPgetNLPIterations(long scip);

  public static native int SCIPprintStatistics(long scip, long file);

  public static native int SCIPcreateVarBasic(
      long scip, long[] variable, String name, double lo, double hi, double cost, int type);

  public static native int SCIPaddVar(long scip, long variable);

  public static native int SCIPreleaseVar(long scip, long[] variable);

  public static native int SCIPcreateConsBasicLinear(
      long scip,
      long[] cons,
      String name,
      int count,
      long[] variables,
      double[] coefficients,
      double lo,
      double hi);

  public static native int SCIPcreateConsBasicNonlinear(
      long scip, long[] cons, String name, long expr, double lo, double hi);

  public static native int SCIPaddCons(long scip, long cons);

  public static native int SCIPreleaseCons(long scip, long[] cons);

  public static native int SCIPcreateExprVar(
      long scip, long[] expr, long variable, long owner, long data);

  public static native int SCIPcreateExprValue(
      long scip, long[] expr, double value, long owner, long data);

  public static native int SCIPcreateExprSum(
      long scip,
      long[] expr,
      int count,
      long[] children,
      double[] coefficients,
      double constant,
      long owner,
      long data);

  public static native int SCIPcreateExprProduct(
      long scip, long[] expr, int count, long[] children, double factor, long owner, long data);

  public static native int SCIPcreateExprPow(
      long scip, long[] expr, long child, double exponent, long owner, long data);

  public static native int SCIPcreateExprExp(
      long scip, long[] expr, long child, long owner, long data);

  public static native int SCIPcreateExprLog(
      long scip, long[] expr, long child, long owner, long data);

  public static native int SCIPcreateExprSin(
      long scip, long[] expr, long child, long owner, long data);

  public static native int SCIPcreateExprCos(
      long scip, long[] expr, long child, long owner, long data);

  public static native int SCIPcreateExprAbs(
      long scip, long[] expr, long child, long owner, long data);

  public static native int SCIPreleaseExpr(long scip, long[] expr);

  public static native int SCIPcreateOrigSol(long scip, long[] sol, long heuristic);

  public static native int SCIPsetSolVals(
      long scip, long sol, int count, long[] variables, double[] values);

  public static native int SCIPgetSolVals(
      long scip, long sol, int count, long[] variables, double[] values);

  public static native int SCIPtrySolFree(
      long scip,
      long[] sol,
      int printReason,
      int completely,
      int checkBounds,
      int checkIntegrality,
      int checkRows,
      int[] stored);

  public static native long SCIPgetBestSol(long scip);

  public static native long SCIPgetParam(long scip, String name);

  public static native int SCIPparamGetType(long param);

  public static native int SCIPgetIntParam(long scip, String name, int[] value);

  public static native int SCIPsetBoolParam(long scip, String name, int value);

  public static native int SCIPsetIntParam(long scip, String name, int value);

  public static native int SCIPsetLongintParam(long scip, String name, long value);

  public static native int SCIPsetRealParam(long scip, String name, double value);

  public static native int SCIPsetCharParam(long scip, String name, byte value);

  public static native int SCIPsetStringParam(long scip, String name, String value);

  public static native int SCIPsetPresolving(long scip, int setting, int quiet);

  public static native int SCIPsetHeuristics(long scip, int setting, int quiet);

  public static native int SCIPsetSeparating(long scip, int setting, int quiet);

  static native int SCIPmessagehdlrCreate(
      long[] handler,
      int buffered,
      long logFile,
      int quiet,
      Callbacks.Message warning,
      Callbacks.Message dialog,
      Callbacks.Message info,
      long free,
      long data);

  public static native int SCIPmessagehdlrRelease(long[] handler);

  static native int SCIPsetMessagehdlr(long scip, long handler);

  static native void SCIPmessageSetErrorPrinting(Callbacks.Message printer, long data);

  public static native void SCIPmessageSetErrorPrintingDefault();
}
