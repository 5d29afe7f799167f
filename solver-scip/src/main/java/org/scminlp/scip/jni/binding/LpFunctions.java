package org.scminlp.scip.jni.binding;

import org.jspecify.annotations.Nullable;

/** The C functions of SCIP's interface to its LP solver. */
public final class LpFunctions {
  private LpFunctions() {}

  public static native int SCIPlpiCreate(long[] lp, long messageHandler, String name, int sense);

  static native String SCIPlpiGetSolverName();

  static native long SCIPlpiGetSolverPointer(long lp);

  public static native int SCIPlpiFree(long[] lp);

  public static native double SCIPlpiInfinity(long lp);

  public static native int SCIPlpiSetIntpar(long lp, int parameter, int value);

  public static native int SCIPlpiSetRealpar(long lp, int parameter, double value);

  public static native int SCIPlpiAddCols(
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

  public static native int SCIPlpiAddRows(
      long lp,
      int count,
      double[] lo,
      double[] hi,
      long names,
      int entries,
      int[] starts,
      int[] columns,
      double[] values);

  public static native int SCIPlpiChgBounds(
      long lp, int count, int[] columns, double[] lo, double[] hi);

  public static native int SCIPlpiChgSides(
      long lp, int count, int[] rows, double[] lo, double[] hi);

  public static native int SCIPlpiChgObj(long lp, int count, int[] columns, double[] cost);

  public static native int SCIPlpiSolveDual(long lp);

  public static native int SCIPlpiSolvePrimal(long lp);

  static native int SCIPlpiInterrupt(long lpi, int interrupt);

  public static native int SCIPlpiClearState(long lp);

  public static native int SCIPlpiIsOptimal(long lp);

  public static native int SCIPlpiIsStable(long lp);

  public static native int SCIPlpiIsPrimalInfeasible(long lp);

  public static native int SCIPlpiExistsPrimalRay(long lp);

  public static native int SCIPlpiGetIterations(long lp, int[] iterations);

  public static native int SCIPlpiGetObjval(long lp, double[] objective);

  public static native int SCIPlpiGetSol(
      long lp,
      long objective,
      double @Nullable [] values,
      double @Nullable [] duals,
      long activities,
      long reducedCosts);

  public static native int SCIPlpiWasSolved(long lp);

  public static native int SCIPlpiIsObjlimExc(long lp);

  public static native int SCIPlpiGetRealpar(long lp, int parameter, double[] value);

  public static native int SCIPlpiGetNCols(long lp, int[] count);

  public static native int SCIPlpiGetNRows(long lp, int[] count);

  public static native int SCIPlpiGetNNonz(long lp, int[] count);

  public static native int SCIPlpiGetObj(long lp, int first, int last, double[] cost);

  public static native int SCIPlpiGetBounds(long lp, int first, int last, double[] lo, double[] hi);

  public static native int SCIPlpiGetRows(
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
