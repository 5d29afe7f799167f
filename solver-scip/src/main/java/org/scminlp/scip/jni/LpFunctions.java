package org.scminlp.scip.jni;

import org.jspecify.annotations.Nullable;

/** The C functions of SCIP's interface to its LP solver. */
final class LpFunctions {
  private LpFunctions() {}

  static native int SCIPlpiCreate(long[] lp, long messageHandler, String name, int sense);

  static native String SCIPlpiGetSolverName();

  static native long SCIPlpiGetSolverPointer(long lp);

  static native int SCIPlpiFree(long[] lp);

  static native double SCIPlpiInfinity(long lp);

  static native int SCIPlpiSetIntpar(long lp, int parameter, int value);

  static native int SCIPlpiSetRealpar(long lp, int parameter, double value);

  static native int SCIPlpiAddCols(
      long lp,
      int count,
      double[] cost,
      double[] lo,
      double[] hi,
      long names,
      int entries,
      long starts,
      long rows,
      long values);

  static native int SCIPlpiAddRows(
      long lp,
      int count,
      double[] lo,
      double[] hi,
      long names,
      int entries,
      int[] starts,
      int[] columns,
      double[] values);

  static native int SCIPlpiChgBounds(long lp, int count, int[] columns, double[] lo, double[] hi);

  static native int SCIPlpiChgSides(long lp, int count, int[] rows, double[] lo, double[] hi);

  static native int SCIPlpiChgObj(long lp, int count, int[] columns, double[] cost);

  static native int SCIPlpiSolveDual(long lp);

  static native int SCIPlpiSolvePrimal(long lp);

  static native int SCIPlpiInterrupt(long lpi, int interrupt);

  static native int SCIPlpiClearState(long lp);

  static native int SCIPlpiIsOptimal(long lp);

  static native int SCIPlpiIsStable(long lp);

  static native int SCIPlpiIsPrimalInfeasible(long lp);

  static native int SCIPlpiExistsPrimalRay(long lp);

  static native int SCIPlpiGetIterations(long lp, int[] iterations);

  static native int SCIPlpiGetObjval(long lp, double[] objective);

  static native int SCIPlpiGetSol(
      long lp,
      long objective,
      double @Nullable [] values,
      double @Nullable [] duals,
      long activities,
      long reducedCosts);

  static native int SCIPlpiWasSolved(long lp);

  static native int SCIPlpiIsObjlimExc(long lp);

  static native int SCIPlpiGetRealpar(long lp, int parameter, double[] value);

  static native int SCIPlpiGetNCols(long lp, int[] count);

  static native int SCIPlpiGetNRows(long lp, int[] count);

  static native int SCIPlpiGetNNonz(long lp, int[] count);

  static native int SCIPlpiGetObj(long lp, int first, int last, double[] cost);

  static native int SCIPlpiGetBounds(long lp, int first, int last, double[] lo, double[] hi);

  static native int SCIPlpiGetRows(
      long lp,
      int first,
      int last,
      double[] lo,
      double[] hi,
      int[] entries,
      int[] starts,
      int[] columns,
      double[] values);
}
