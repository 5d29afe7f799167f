package org.scminlp.scip.jni.lp;

import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiAddCols;
import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiAddRows;
import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiChgBounds;
import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiChgObj;
import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiChgSides;
import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiClearState;
import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiCreate;
import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiExistsPrimalRay;
import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiFree;
import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiGetIterations;
import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiGetObjval;
import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiGetSol;
import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiInfinity;
import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiIsOptimal;
import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiIsPrimalInfeasible;
import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiIsStable;
import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiSetIntpar;
import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiSetRealpar;
import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiSolveDual;
import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiSolvePrimal;
import static org.scminlp.scip.jni.binding.ScipException.require;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPmessagehdlrRelease;
import static org.scminlp.scip.jni.binding.Soplex.DUAL_TOLERANCE;
import static org.scminlp.scip.jni.binding.Soplex.FEASIBILITY_TOLERANCE;
import static org.scminlp.scip.jni.binding.Soplex.MINIMIZE;
import static org.scminlp.scip.jni.binding.Soplex.PRESOLVING;
import static org.scminlp.scip.jni.binding.Soplex.TIME_LIMIT;
import static org.scminlp.scip.jni.binding.Soplex.TIMING;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.scminlp.scip.jni.binding.Allocations;
import org.scminlp.scip.jni.binding.Codes;
import org.scminlp.scip.jni.binding.MessageHandler;
import org.scminlp.scip.jni.binding.ScipException;
import org.scminlp.scip.jni.binding.Soplex;
import org.scminlp.scip.jni.library.LibraryLease;

/**
 * A bare linear program for SoPlex to minimise. Each solve starts from the last basis. Use it on
 * the thread that created it.
 */
public final class Lp implements AutoCloseable {
  private static final int WALL_CLOCK = 2;

  private final int[] allColumns;
  private final double infinity;

  // SoPlex assumes ordered bounds, so it is never shown these.
  private final BitSet emptyColumns = new BitSet();
  private final BitSet emptyRows = new BitSet();

  private final BitSet freedRows = new BitSet();
  private final Allocations allocations = new Allocations();

  /** Kept from the start, because the heap may be full when it is time to close. */
  private final long[] created = {0};

  private long[] messages = {0};
  private boolean closed;
  private long handle;
  private int rows;
  private int iterations;
  private boolean optimal;

  /** Creates a program with these columns and no rows. */
  public Lp(double[] lo, double[] hi, double[] cost) {
    allColumns = IntStream.range(0, cost.length).toArray();
    double[] costs = finite(cost);
    requireLengths(cost.length, lo, hi);
    LibraryLease.enter();
    try {
      messages = MessageHandler.newHandler();
      require(SCIPlpiCreate(created, messages[0], "lp", MINIMIZE));
      handle = created[0];
      infinity = SCIPlpiInfinity(handle);
      require(SCIPlpiSetIntpar(handle, PRESOLVING, Codes.FALSE));
      require(SCIPlpiSetIntpar(handle, TIMING, WALL_CLOCK));
      double[][] bounds = ranges(allColumns, lo, hi, emptyColumns);
      require(SCIPlpiAddCols(handle, costs.length, costs, bounds[0], bounds[1], 0, 0, 0, 0, 0));
      if (costs.length == 0) {
        // SoPlex refuses a program without columns, so it gets one that is fixed at zero.
        double[] zero = {0};
        require(SCIPlpiAddCols(handle, 1, zero, zero, zero, 0, 0, 0, 0, 0));
      }
    } catch (RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  /** Appends rows. Entries of a row in the same column add up. */
  public void addRows(List<int[]> columns, List<double[]> coefficients, double[] lo, double[] hi) {
    int count = columns.size();
    requireLengths(count, lo, hi);
    int[] starts = new int[count + 1];
    int[] indices = new int[columns.stream().mapToInt(row -> row.length).sum() + 1];
    double[] values = new double[indices.length];
    double[] sums = new double[allColumns.length];
    int entries = 0;
    for (int r = 0; r < count; r++) {
      int[] row = columns.get(r);
      double[] weights = coefficients.get(r);
      requireLengths(row.length, weights);
      for (int i = 0; i < row.length; i++) {
        sums[row[i]] += Codes.finite(weights[i]);
      }
      for (int column : row) {
        if (sums[column] != 0) {
          indices[entries] = column;
          values[entries++] = sums[column];
          sums[column] = 0;
        }
      }
      starts[r + 1] = entries;
    }
    double[][] sides = ranges(IntStream.range(rows, rows + count).toArray(), lo, hi, emptyRows);
    require(
        SCIPlpiAddRows(changed(), count, sides[0], sides[1], 0, entries, starts, indices, values));
    rows += count;
  }

  /** Sets the bounds of all columns. */
  public void setBounds(double[] lo, double[] hi) {
    setBounds(allColumns, lo, hi);
  }

  /** Sets the bounds of some columns. */
  public void setBounds(int[] columns, double[] lo, double[] hi) {
    requireLengths(columns.length, lo, hi);
    for (int column : columns) {
      Objects.checkIndex(column, allColumns.length);
    }
    double[][] bounds = ranges(columns, lo, hi, emptyColumns);
    require(SCIPlpiChgBounds(changed(), columns.length, columns, bounds[0], bounds[1]));
  }

  public void setCost(int column, double cost) {
    int[] index = {Objects.checkIndex(column, allColumns.length)};
    require(SCIPlpiChgObj(changed(), 1, index, new double[] {Codes.finite(cost)}));
  }

  public void setSides(int row, double lo, double hi) {
    int[] index = {Objects.checkIndex(row, rows)};
    double[][] sides = ranges(index, new double[] {lo}, new double[] {hi}, emptyRows);
    require(SCIPlpiChgSides(changed(), 1, index, sides[0], sides[1]));
    freedRows.set(row, sides[0][0] == -infinity && sides[1][0] == infinity);
  }

  /** Sets the primal and the dual feasibility tolerance, to no less than 1e-10. */
  public void setTolerance(double tolerance) {
    double reachable = Math.max(Codes.SMALLEST_LP_TOLERANCE, Codes.finite(tolerance));
    require(SCIPlpiSetRealpar(open(), FEASIBILITY_TOLERANCE, reachable));
    require(SCIPlpiSetRealpar(open(), DUAL_TOLERANCE, reachable));
  }

  /** Runs the dual simplex method, and after numerical trouble the primal one from scratch. */
  public LpStatus solve(double seconds) {
    long lp = changed();
    iterations = 0;
    if (!emptyColumns.isEmpty() || !emptyRows.isEmpty()) {
      return LpStatus.INFEASIBLE;
    }
    long start = System.nanoTime();
    LpStatus status = attempt(seconds, true);
    if (status == LpStatus.FAILED && SCIPlpiClearState(lp) == Codes.OKAY) {
      status = attempt(seconds - (System.nanoTime() - start) / 1e9, false);
    }
    optimal = status == LpStatus.OPTIMAL;
    return status;
  }

  /** Makes the running solve fail, and every later one. Any thread may call it at any time. */
  public synchronized void interrupt() {
    if (handle != 0) {
      Soplex.interrupt(handle);
    }
  }

  private LpStatus attempt(double seconds, boolean dual) {
    if (!(seconds > 0)) {
      return LpStatus.FAILED;
    }
    require(SCIPlpiSetRealpar(handle, TIME_LIMIT, Math.min(seconds, infinity)));
    int[] count = {0};
    int code = dual ? SCIPlpiSolveDual(handle) : SCIPlpiSolvePrimal(handle);
    if (allocations.haveFailed() || (code != Codes.OKAY && Allocations.explains(code))) {
      require(ScipException.NO_MEMORY);
    }
    if (code != Codes.OKAY) {
      MessageHandler.takeErrors();
      return LpStatus.FAILED;
    }
    require(SCIPlpiGetIterations(handle, count));
    iterations += count[0];
    if (SCIPlpiIsStable(handle) == Codes.FALSE) {
      return LpStatus.FAILED;
    }
    if (SCIPlpiIsOptimal(handle) != Codes.FALSE) {
      return pricesFreeRow() ? LpStatus.FAILED : LpStatus.OPTIMAL;
    }
    if (SCIPlpiIsPrimalInfeasible(handle) != Codes.FALSE) {
      return LpStatus.INFEASIBLE;
    }
    return SCIPlpiExistsPrimalRay(handle) != Codes.FALSE ? LpStatus.UNBOUNDED : LpStatus.FAILED;
  }

  /** SoPlex holds an active row at 0 once it loses both sides, and calls that optimal. */
  private boolean pricesFreeRow() {
    if (freedRows.isEmpty()) {
      return false;
    }
    double[] duals = duals();
    return freedRows.stream().anyMatch(row -> Math.abs(duals[row]) > Codes.SMALLEST_LP_TOLERANCE);
  }

  /** Returns the optimum. Like the other results, it is gone once the program changes. */
  public double objective() {
    double[] objective = {0};
    require(SCIPlpiGetObjval(solved(), objective));
    return objective[0];
  }

  /** Returns the bound that the duals prove, which is the optimum if SoPlex was right. */
  public double provenBound() {
    return objective() - SafeDualBound.excess(solved(), Double.POSITIVE_INFINITY);
  }

  public double[] values() {
    double[] values = new double[allColumns.length];
    require(SCIPlpiGetSol(solved(), 0, values.length == 0 ? null : values, null, 0, 0));
    return values;
  }

  /** Returns for each row the optimum's rate of change with its active side. */
  public double[] duals() {
    double[] duals = new double[rows];
    require(SCIPlpiGetSol(open(), 0, null, duals, 0, 0));
    return duals;
  }

  /** Returns the simplex iterations of the last solve. */
  public int iterations() {
    return iterations;
  }

  /** Never throws, which would hide the failure that ends the solve. */
  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    if (handle != 0 && !allocations.haveFailed()) {
      SCIPlpiFree(created);
      SCIPmessagehdlrRelease(messages);
    }
    handle = 0;
    LibraryLease.leave();
  }

  /** Returns the lower and the upper ends for SoPlex, and notes which ranges are empty. */
  private double[][] ranges(int[] indices, double[] lo, double[] hi, BitSet empty) {
    double[][] ends = new double[2][indices.length];
    for (int i = 0; i < indices.length; i++) {
      ends[0][i] = Codes.toScip(lo[i]) == -Codes.INFINITY ? -infinity : lo[i];
      ends[1][i] = Codes.toScip(hi[i]) == Codes.INFINITY ? infinity : hi[i];
    }
    for (int i = 0; i < indices.length; i++) {
      boolean isEmpty =
          lo[i] - hi[i] > Codes.SMALLEST_LP_TOLERANCE || lo[i] >= infinity || hi[i] <= -infinity;
      empty.set(indices[i], isEmpty);
      ends[0][i] = isEmpty ? 0 : Math.min(ends[0][i], ends[1][i]);
      ends[1][i] = isEmpty ? 0 : ends[1][i];
    }
    return ends;
  }

  private static double[] finite(double[] values) {
    return Arrays.stream(values).map(Codes::finite).toArray();
  }

  private static void requireLengths(int length, double[]... arrays) {
    for (double[] array : arrays) {
      if (array.length != length) {
        throw new IllegalArgumentException(
            "Expected " + length + " values, but got " + array.length + ".");
      }
    }
  }

  private long open() {
    if (handle == 0) {
      throw new IllegalStateException("This LP is closed.");
    }
    return handle;
  }

  private long changed() {
    optimal = false;
    return open();
  }

  private long solved() {
    if (!optimal) {
      throw new IllegalStateException("The LP has no optimum to read: solve it first.");
    }
    return open();
  }
}
