package org.scminlp.internal.draft;

import static java.lang.Double.NEGATIVE_INFINITY;

import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Problem.Row;

/** The least value of {@code sign} times a row's body, also with any one column left out. */
public final class Activity {

  private final Row row;
  private final int sign;
  private final double[] parts;
  private final double finite;
  private final double magnitude;
  private final int infinite;
  private final double[] doubts;
  private final double doubt;

  /** The part of largest magnitude is kept out of the sums, where it could drown the others. */
  private final int largest;

  public Activity(Row row, int sign, Draft draft) {
    this.row = row;
    this.sign = sign;
    parts = new double[row.columns().length];
    doubts = new double[parts.length];
    int top = 0;
    for (int k = 0; k < parts.length; k++) {
      Column x = draft.column(row.columns()[k]);
      parts[k] = x.least(coefficient(k));
      doubts[k] = Math.abs(coefficient(k)) * (coefficient(k) > 0 ? x.lowerDoubt : x.upperDoubt);
      top = Math.abs(parts[k]) > Math.abs(parts[top]) ? k : top;
    }
    largest = top;
    double doubtful = 0;
    for (double part : doubts) {
      doubtful += part;
    }
    doubt = doubtful;
    double sum = 0;
    double size = 0;
    int count = 0;
    for (int k = 0; k < parts.length; k++) {
      if (k != largest && Double.isFinite(parts[k])) {
        sum += parts[k];
        size += Math.abs(parts[k]);
      } else if (k != largest) {
        count++;
      }
    }
    finite = sum;
    magnitude = size;
    infinite = count;
  }

  /** The side that {@code sign} times the body must stay below. */
  public static double side(Row row, int sign) {
    return sign > 0 ? row.upper() : -row.lower();
  }

  public double coefficient(int k) {
    return sign * row.coefficients()[k];
  }

  public double least() {
    return parts.length == 0 ? 0 : leastWithout(largest) + parts[largest];
  }

  public double leastWithout(int k) {
    if (infinite > 0) {
      return NEGATIVE_INFINITY;
    }
    return k == largest ? finite : finite - parts[k] + parts[largest];
  }

  /** The size of the numbers in {@link #least}, where it is finite. */
  public double magnitude() {
    return parts.length == 0 ? 0 : magnitude + Math.abs(parts[largest]);
  }

  /** Bounds the rounding error of the side less {@link #leastWithout}. */
  public double error(int k) {
    double size = Math.abs(side(row, sign)) + (k == largest ? magnitude : magnitude());
    return Tolerances.FEW_ROUNDINGS * Math.sqrt(parts.length) * size;
  }

  /** How much of {@link #leastWithout} is owed to bounds that were widened for rounding. */
  public double doubt(int k) {
    return Math.max(0, doubt - doubts[k]);
  }
}
