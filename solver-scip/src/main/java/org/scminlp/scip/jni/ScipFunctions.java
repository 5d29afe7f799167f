package org.scminlp.scip.jni;

/**
 * SCIP's C functions for stating and solving a problem. A pointer is a {@code long}, a pointer to a
 * result is an array of one element, and {@code SCIP_Bool} is an {@code int}.
 */
final class ScipFunctions {
  private ScipFunctions() {}

  static native int SCIPcreate(long[] scip);

  static native int SCIPfree(long[] scip);

  static native int SCIPincludeDefaultPlugins(long scip);

  static native int SCIPcreateProbBasic(long scip, String name);

  static native long SCIPgetMemUsed(long scip);

  static native int SCIPgetStage(long scip);

  static native int SCIPsolve(long scip);

  static native int SCIPgetStatus(long scip);

  static native int SCIPinterruptLP(long scip, int interrupt);

  static native int SCIPsetObjlimit(long scip, double limit);

  static native int SCIPaddOrigObjoffset(long scip, double offset);

  static native double SCIPgetDualbound(long scip);

  static native long SCIPgetNTotalNodes(long scip);

  static native long SCIPgetNLPs(long scip);

  static native long SCIPgetNLPIterations(long scip);

  static native int SCIPprintStatistics(long scip, long file);

  static native int SCIPcreateVarBasic(
      long scip, long[] variable, String name, double lo, double hi, double cost, int type);

  static native int SCIPaddVar(long scip, long variable);

  static native int SCIPreleaseVar(long scip, long[] variable);

  static native int SCIPcreateConsBasicLinear(
      long scip,
      long[] cons,
      String name,
      int count,
      long[] variables,
      double[] coefficients,
      double lo,
      double hi);

  static native int SCIPcreateConsBasicNonlinear(
      long scip, long[] cons, String name, long expr, double lo, double hi);

  static native int SCIPaddCons(long scip, long cons);

  static native int SCIPreleaseCons(long scip, long[] cons);

  static native int SCIPcreateExprVar(long scip, long[] expr, long variable, long owner, long data);

  static native int SCIPcreateExprValue(
      long scip, long[] expr, double value, long owner, long data);

  static native int SCIPcreateExprSum(
      long scip,
      long[] expr,
      int count,
      long[] children,
      double[] coefficients,
      double constant,
      long owner,
      long data);

  static native int SCIPcreateExprProduct(
      long scip, long[] expr, int count, long[] children, double factor, long owner, long data);

  static native int SCIPcreateExprPow(
      long scip, long[] expr, long child, double exponent, long owner, long data);

  static native int SCIPcreateExprExp(long scip, long[] expr, long child, long owner, long data);

  static native int SCIPcreateExprLog(long scip, long[] expr, long child, long owner, long data);

  static native int SCIPcreateExprSin(long scip, long[] expr, long child, long owner, long data);

  static native int SCIPcreateExprCos(long scip, long[] expr, long child, long owner, long data);

  static native int SCIPcreateExprAbs(long scip, long[] expr, long child, long owner, long data);

  static native int SCIPreleaseExpr(long scip, long[] expr);

  static native int SCIPcreateOrigSol(long scip, long[] sol, long heuristic);

  static native int SCIPsetSolVals(
      long scip, long sol, int count, long[] variables, double[] values);

  static native int SCIPgetSolVals(
      long scip, long sol, int count, long[] variables, double[] values);

  static native int SCIPtrySolFree(
      long scip,
      long[] sol,
      int printReason,
      int completely,
      int checkBounds,
      int checkIntegrality,
      int checkRows,
      int[] stored);

  static native long SCIPgetBestSol(long scip);

  static native long SCIPgetParam(long scip, String name);

  static native int SCIPparamGetType(long param);

  static native int SCIPgetIntParam(long scip, String name, int[] value);

  static native int SCIPsetBoolParam(long scip, String name, int value);

  static native int SCIPsetIntParam(long scip, String name, int value);

  static native int SCIPsetLongintParam(long scip, String name, long value);

  static native int SCIPsetRealParam(long scip, String name, double value);

  static native int SCIPsetCharParam(long scip, String name, byte value);

  static native int SCIPsetStringParam(long scip, String name, String value);

  static native int SCIPsetPresolving(long scip, int setting, int quiet);

  static native int SCIPsetHeuristics(long scip, int setting, int quiet);

  static native int SCIPsetSeparating(long scip, int setting, int quiet);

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

  static native int SCIPmessagehdlrRelease(long[] handler);

  static native int SCIPsetMessagehdlr(long scip, long handler);

  static native void SCIPmessageSetErrorPrinting(Callbacks.Message printer, long data);

  static native void SCIPmessageSetErrorPrintingDefault();
}
