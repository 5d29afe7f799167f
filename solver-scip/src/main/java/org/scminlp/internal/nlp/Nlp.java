package org.scminlp.internal.nlp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.scminlp.internal.problem.Segments;

/**
 * A model within bounds, scaled, in the form: minimise f(z) with h(z) = 0 and z between bounds. The
 * first columns are the variables that are not fixed. After them, each inequality has a slack, and
 * each side of a row an elastic column, by which it may be broken.
 */
public final class Nlp {
  /** A term of more variables is taken as linear in each step, as its Hessian would be dense. */
  private static final int DENSE = 300;

  /** A bound beyond this is none. */
  private static final double HUGE = 1e15;

  /** A wider range says little of the size of a variable's moves. */
  private static final double LARGEST_UNIT = 1e3;

  /** A term's Hessian in those of its variables that are free, and where its entries start. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  private record Bend(int row, SmoothTerm term, double weight, int[] free, int offset) {}

  final int variables;
  final int firstElastic;
  final int columns;
  final int rows;
  final double[] lower;
  final double[] upper;

  /** For a slack or elastic column, its one row and its coefficient there. */
  final int[] rowOf;

  final int[] signOf;

  /** The pattern of the matrix [H J'; J 0] over variables and rows: first J by rows, then H. */
  final int[] first;

  final int[] second;
  final int[] rowStart;

  /** Its entries, and the objective's gradient, at the point last differentiated. */
  final double[] entries;

  final double[] gradient;
  final Effort effort;

  /** The rows, and then the objective. */
  private final SmoothRow[] functions;

  private final double[] scales;
  private final double[] from;
  private final double[] to;
  private final int[] free;
  private final int[] columnOf;
  private final double[] units;

  /** By variable, whether it stands in a non-linear term. */
  private final boolean[] curved;

  private final double[] point;
  private final double[] dense;
  private final List<Bend> bends = new ArrayList<>();
  private double[] scratch = {};
  private long cost;
  private boolean kinked;
  private double rounding;

  /**
   * Scales the problem at a start, which is moved into the bounds.
   *
   * @param rows those of the model's that the bounds do not settle
   */
  public Nlp(
      SmoothRow objective,
      List<SmoothRow> rows,
      double[] from,
      double[] to,
      double[] start,
      Effort effort) {
    this.from = from;
    this.to = to;
    this.effort = effort;
    this.rows = rows.size();
    functions = rows.toArray(new SmoothRow[this.rows + 1]);
    functions[this.rows] = objective;
    point = new double[start.length];
    Arrays.setAll(point, j -> Segments.clamp(start[j], from[j], to[j]));
    dense = new double[point.length];
    free = IntStream.range(0, point.length).filter(j -> from[j] < to[j]).toArray();
    variables = free.length;
    columnOf = new int[point.length];
    Arrays.fill(columnOf, -1);
    units = new double[variables];
    curved = new boolean[variables];
    int capacity = variables + 3 * this.rows;
    lower = new double[capacity];
    upper = new double[capacity];
    rowOf = new int[capacity];
    signOf = new int[capacity];
    for (int c = 0; c < variables; c++) {
      columnOf[free[c]] = c;
    }
    int count = variables;
    for (int i = 0; i < this.rows; i++) {
      count = functions[i].lower < functions[i].upper ? addColumn(count, i, -1) : count;
    }
    firstElastic = count;
    for (int i = 0; i < this.rows; i++) {
      count = functions[i].lower > -HUGE ? addColumn(count, i, 1) : count;
      count = functions[i].upper < HUGE ? addColumn(count, i, -1) : count;
    }
    columns = count;
    rowStart = new int[this.rows + 1];
    first = new int[countEntries()];
    second = new int[first.length];
    entries = new double[first.length];
    gradient = new double[columns];
    scales = new double[this.rows + 1];
    listEntries();
    effort.add(10 * cost + 30L * point.length);
  }

  private static double bound(double value) {
    return Math.abs(value) < HUGE ? value : value * Double.POSITIVE_INFINITY;
  }

  private int addColumn(int column, int row, int sign) {
    rowOf[column] = row;
    signOf[column] = sign;
    upper[column] = Double.POSITIVE_INFINITY;
    return column + 1;
  }

  private int countEntries() {
    for (int i = 0; i < rows; i++) {
      rowStart[i + 1] = rowStart[i];
      for (int j : functions[i].variables) {
        rowStart[i + 1] += columnOf[j] >= 0 ? 1 : 0;
      }
    }
    int count = rowStart[rows];
    for (int i = 0; i <= rows; i++) {
      cost += functions[i].cost();
      for (int t = 0; t < functions[i].terms.length; t++) {
        SmoothTerm term = functions[i].terms[t];
        kinked |= term.isKinked();
        int[] moving = new int[term.variables.length];
        int n = 0;
        for (int k = 0; k < moving.length; k++) {
          moving[n] = k;
          n += columnOf[term.variables[k]] >= 0 ? 1 : 0;
        }
        if (n > 0 && n <= DENSE) {
          bends.add(new Bend(i, term, functions[i].weights[t], Arrays.copyOf(moving, n), count));
          count += n * (n + 1) / 2;
          effort.require(200.0 * (count + (double) n * term.length()));
          scratch = scratch.length < n * term.length() ? new double[n * term.length()] : scratch;
        }
      }
    }
    return count;
  }

  private void listEntries() {
    int k = 0;
    for (int i = 0; i < rows; i++) {
      for (int j : functions[i].variables) {
        if (columnOf[j] >= 0) {
          first[k] = variables + i;
          second[k++] = columnOf[j];
        }
      }
    }
    for (Bend bend : bends) {
      for (int a = 0; a < bend.free.length; a++) {
        curved[columnOf[bend.term.variables[bend.free[a]]]] = true;
        for (int b = 0; b <= a; b++) {
          first[k] = columnOf[bend.term.variables[bend.free[a]]];
          second[k++] = columnOf[bend.term.variables[bend.free[b]]];
        }
      }
    }
  }

  /**
   * Scales the problem at the point last evaluated, or at first at the start.
   *
   * @return that point in the new units, with its slacks, and moved so far into its bounds
   */
  double[] rescale(double push) {
    double[] z = chooseUnits();
    push(z, 0, variables, push);
    scaleFunctions(z);
    push(z, variables, firstElastic, push);
    return z;
  }

  private void push(double[] z, int fromColumn, int toColumn, double push) {
    for (int c = fromColumn; c < toColumn; c++) {
      // A share of a wide range would be far for a curved function, such as an exponential.
      double length =
          c < variables && curved[c]
              ? Math.min(1, Math.max(1 / units[c], Math.abs(z[c])))
              : Math.max(1, 1e-4 * Math.abs(z[c]));
      double margin = Math.min(push * length, 0.4 * (upper[c] - lower[c]));
      z[c] = Segments.clamp(z[c], lower[c] + margin, upper[c] - margin);
    }
  }

  private double[] chooseUnits() {
    double[] z = new double[columns];
    for (int c = 0; c < variables; c++) {
      int j = free[c];
      double width = to[j] - from[j];
      double unit = Math.max(Math.abs(point[j]), width < HUGE ? LARGEST_UNIT : 1);
      units[c] = Math.scalb(1.0, Math.getExponent(Math.min(width, unit)));
      lower[c] = bound(from[j]) / units[c];
      upper[c] = bound(to[j]) / units[c];
      z[c] = point[j] / units[c];
    }
    return z;
  }

  /** Scales each function to a largest slope of about 1 at a point, and sets its slacks. */
  private void scaleFunctions(double[] z) {
    Arrays.fill(scales, 1);
    double[] residuals = new double[rows];
    evaluate(z, residuals);
    differentiate();
    for (int i = 0; i < rows; i++) {
      scales[i] = scale(largestSlope(i));
    }
    scales[rows] = scale(Vectors.largest(gradient));
    for (int c = variables; c < firstElastic; c++) {
      int i = rowOf[c];
      lower[c] = scales[i] * bound(functions[i].lower);
      upper[c] = scales[i] * bound(functions[i].upper);
      z[c] = scales[i] * residuals[i];
    }
  }

  /** A function that is nearly level at the start need not stay so, and is not magnified much. */
  private static double scale(double largest) {
    return largest > 0 ? Math.scalb(1.0, -Math.getExponent(Math.max(largest, 0x1p-7))) : 1;
  }

  /** The model's variables at a point. */
  public double[] toModel(double[] z) {
    moveTo(z);
    return point.clone();
  }

  private void moveTo(double[] z) {
    for (int c = 0; c < variables; c++) {
      point[free[c]] = Segments.clamp(units[c] * z[c], from[free[c]], to[free[c]]) + 0.0;
    }
  }

  /** Computes h and returns f. Where they are undefined, they are not finite. */
  double evaluate(double[] z, double[] residuals) {
    effort.add(cost + 4L * columns);
    moveTo(z);
    for (int i = 0; i < rows; i++) {
      SmoothRow row = functions[i];
      residuals[i] =
          scales[i] * (row.value(point, rounding) - (row.lower == row.upper ? row.lower : 0));
    }
    for (int c = variables; c < columns; c++) {
      residuals[rowOf[c]] += signOf[c] * z[c];
    }
    return scales[rows] * functions[rows].value(point, rounding);
  }

  /** Computes the gradient and the Jacobian at the point last evaluated. */
  void differentiate() {
    effort.add(2 * cost);
    for (int i = 0, k = 0; i <= rows; i++) {
      functions[i].addGradient(dense);
      for (int j : functions[i].variables) {
        int c = columnOf[j];
        if (c >= 0 && i < rows) {
          entries[k++] = scales[i] * units[c] * dense[j];
        } else if (c >= 0) {
          gradient[c] = scales[i] * units[c] * dense[j];
        }
        dense[j] = 0;
      }
    }
    Arrays.fill(entries, rowStart[rows], entries.length, 0);
  }

  /** Adds the Hessian of f + y'h at the point last differentiated. */
  void addHessian(double[] y) {
    for (Bend bend : bends) {
      effort.add(bend.term.length() * (15L + bend.free.length * bend.free.length / 2));
      double weight = bend.weight * scales[bend.row] * (bend.row < rows ? y[bend.row] : 1);
      bend.term.addHessian(weight, bend.free, entries, bend.offset, scratch);
    }
    for (int k = rowStart[rows]; k < entries.length; k++) {
      entries[k] *= units[first[k]] * units[second[k]];
    }
  }

  /** Adds J'y to a vector of the columns. */
  void addTransposed(double[] y, double[] sum) {
    for (int k = 0; k < rowStart[rows]; k++) {
      sum[second[k]] += entries[k] * y[first[k] - variables];
    }
    for (int c = variables; c < columns; c++) {
      sum[c] += signOf[c] * y[rowOf[c]];
    }
  }

  boolean isCurved(int row) {
    return !functions[row].isLinearWithin(from, to);
  }

  /** Whether a row that was scaled down has all but lost its slope, as an exponential does. */
  boolean isOverscaled() {
    for (int i = 0; i < rows; i++) {
      if (scales[i] < 1e-4 && largestSlope(i) < 1e-4) {
        return true;
      }
    }
    return false;
  }

  private double largestSlope(int row) {
    return Vectors.largest(entries, rowStart[row], rowStart[row + 1]);
  }

  double objectiveScale() {
    return scales[rows];
  }

  /** 1 for a column that has only a lower bound, -1 for one that has only an upper one, or 0. */
  int side(int c) {
    return (Double.isFinite(lower[c]) ? 1 : 0) - (Double.isFinite(upper[c]) ? 1 : 0);
  }

  /**
   * Rounds off the kinks by about so much in later evaluations, and returns whether there are any.
   */
  boolean roundKinks(double amount) {
    rounding = amount;
    return kinked;
  }
}
