package org.scminlp.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.scminlp.Variable;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.number.Doubles;
import org.scminlp.internal.number.Tolerances;

/**
 * Judges points by the model as the user wrote it. Terms of integers count as part of a row's side,
 * and what is left of the row is held to a share of its own size. Not thread-safe.
 */
public final class Checker {

  /** The shares of a row's size by which a point that is exact, or close, may miss it. */
  static final double EXACT = 256 * Tolerances.EPSILON;

  private static final double CLOSE = 10 * Tolerances.UNNOTICED;

  /** The rounding error of a product, and of a function as a share of its value or argument. */
  private static final double ROUNDING = 2 * Tolerances.EPSILON;

  private static final double FUNCTION_ROUNDING = 8 * Tolerances.FEW_ROUNDINGS;

  /** The share of its variables' ranges within which a point that misses a row must be mendable. */
  private static final double NEARBY = 100 * Tolerances.FEASIBILITY;

  /** How well a point meets the rows. */
  public enum Fit {
    /** But for rounding. */
    EXACT,
    /** So nearly that only a very steep objective could profit from it. */
    CLOSE,
    /** Within the promised tolerance, from which its objective may have profited. */
    TOLERATED,
    INFEASIBLE
  }

  private final ModelData model;
  private final boolean crossed;
  private final ObjectiveValue objective;
  private final List<Program> rows;
  private final Discontinuities discontinuities;

  private double[] gradient = {};

  /** The most by which the point at hand misses a row, as a share of that row's size. */
  private double worstMiss;

  public Checker(ModelData model) {
    this.model = model;
    crossed = model.hasCrossedBounds();
    discontinuities = new Discontinuities(model);
    objective = new ObjectiveValue(model.objective());
    rows = model.rows().stream().map(row -> new Program(row.body())).toList();
  }

  /** The objective, or NaN where it is undefined or the point is outside the variables' bounds. */
  public double objective(double[] point) {
    for (int j = 0; j < point.length; j++) {
      if (!allows(model.variables().get(j), point[j])) {
        return Double.NaN;
      }
    }
    double value = objective.at(point);
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** The largest of the objective's terms, at the point at which it was last evaluated. */
  public double objectiveSize() {
    return objective.largestTerm();
  }

  /** How well a point within the variables' bounds meets the rows. Sets have no tolerance. */
  public Fit fit(double[] point) {
    boolean allowed = !crossed && model.sets().stream().allMatch(set -> set.allows(point));
    Fit fit = allowed ? Fit.EXACT : Fit.INFEASIBLE;
    worstMiss = 0;
    for (int i = 0; i < rows.size() && fit != Fit.INFEASIBLE; i++) {
      Fit own = fit(model.rows().get(i), rows.get(i), point);
      fit = own.compareTo(fit) > 0 ? own : fit;
    }
    return fit != Fit.INFEASIBLE && worstMiss > 0 && discontinuities.areBeside(point, worstMiss)
        ? Fit.INFEASIBLE
        : fit;
  }

  /** Whether the point last judged met each row to a share of its terms that is mere rounding. */
  public boolean wasTight() {
    return worstMiss <= EXACT;
  }

  private Fit fit(ModelData.Row row, Program body, double[] point) {
    double value = body.value(point);
    if (!Double.isFinite(value)) {
      return body.overflows() && value >= row.lower() && value <= row.upper()
          ? Fit.EXACT
          : Fit.INFEASIBLE;
    }
    // A big M drowns the digits of the other terms, so only a clear margin settles it.
    double margin = Math.min(value - row.lower(), row.upper() - value);
    if (margin > CLOSE * body.largestTerm()) {
      return Fit.EXACT;
    }
    if (hasConditionalTerm(row.body())) {
      // The terms of the branches that are taken are the row's own, and give it its size.
      Node taken = takenBranches(row.body(), point);
      double offset = taken.offset();
      Node rest = taken.affine(1, -offset).flat();
      var plain =
          new ModelData.Row(
              row.name(),
              rest,
              Doubles.rest(row.lower(), offset),
              Doubles.rest(row.upper(), offset));
      return fit(plain, new Program(rest), point);
    }
    double whole = 0;
    double others = 0;
    double rest = 0;
    double largest = 0;
    double movable = 0;
    double rounding = 0;
    double fractional = 0;
    for (int k = 0; k < row.body().terms(); k++) {
      Node node = row.body().term(k);
      double term = body.term(k);
      double size = Math.abs(term);
      boolean linear = node.op() == Op.VARIABLE;
      double error = (linear ? ROUNDING : FUNCTION_ROUNDING) * size;
      if (isOfIntegers(node, model)) {
        boolean exact = term == Math.rint(term) && size < 1 / ROUNDING;
        // Whole numbers cancel exactly against the side, as long as nothing is added to them first.
        whole += exact ? term : 0;
        others += exact ? 0 : term;
        rounding += exact ? 0 : error;
        fractional = Math.max(fractional, exact ? 0 : size);
      } else {
        rest += term;
        rounding += error;
        largest = Math.max(largest, size);
        // Far from the origin, a term's size says nothing of what it can do to the row.
        movable +=
            linear ? Math.min(size, Math.abs(row.body().coefficient(k)) * width(node)) : size;
      }
    }
    double given = value - row.lower() < row.upper() - value ? row.lower() : row.upper();
    if (given != Math.rint(given)) {
      // The side was rounded too, which shows where whole terms cancel most of it.
      rounding +=
          Math.min(Math.ulp(given), Tolerances.FEASIBILITY / 10 * Math.max(largest, fractional));
    }
    double side = given - whole - others;
    double excess =
        Math.max(row.lower() - whole - others - rest, rest - (row.upper() - whole - others));
    if (excess <= 0) {
      return Fit.EXACT;
    }
    double size = Math.max(largest, Math.abs(side));
    worstMiss = Math.max(worstMiss, excess / Math.max(size, body.largestTerm()));
    double exact = EXACT * Math.min(size, movable) + rounding;
    if (excess <= exact) {
      return Fit.EXACT;
    }
    if (!row.body().isAffine() && !body.contains(Op.NUMERIC)) {
      double[] slopes = slopes(body, point.length);
      // What the last digits of the continuous variables do to a row, as to sin(x) = 0.
      double lastDigits = ROUNDING * change(body, slopes, j -> Math.abs(point[j]));
      if (excess <= exact + lastDigits && isMendedNextDoor(row, body, slopes, point, value)) {
        return Fit.EXACT;
      }
      if (isSaturated(body, slopes, point, excess)) {
        return Fit.INFEASIBLE;
      }
    }
    if (excess <= CLOSE * Math.min(size, movable)) {
      return Fit.CLOSE;
    }
    return excess <= Tolerances.FEASIBILITY * size ? Fit.TOLERATED : Fit.INFEASIBLE;
  }

  private static boolean hasConditionalTerm(Node sum) {
    return !sum.isAffine()
        && IntStream.range(0, sum.terms()).anyMatch(k -> sum.term(k).op() == Op.IF);
  }

  private static Node takenBranches(Node sum, double[] point) {
    var terms = new Node[sum.terms()];
    double[] weights = new double[terms.length];
    for (int k = 0; k < terms.length; k++) {
      Node term = sum.term(k);
      terms[k] =
          term.op() == Op.IF
              ? term.child(new Program(term.child(0)).value(point) >= 0 ? 1 : 2)
              : term;
      weights[k] = sum.coefficient(k);
    }
    return Node.sum(sum.offset(), terms, weights).flat();
  }

  /**
   * Where a body was last evaluated, its slope in each of its variables that is finite and
   * continuous, and else 0.
   */
  private double[] slopes(Program body, int size) {
    gradient = gradient.length == size ? gradient : new double[size];
    body.addGradient(gradient);
    int[] variables = body.variables();
    double[] slopes = new double[variables.length];
    for (int k = 0; k < slopes.length; k++) {
      int j = variables[k];
      slopes[k] =
          Double.isFinite(gradient[j]) && !model.variables().get(j).isInteger() ? gradient[j] : 0;
      gradient[j] = 0;
    }
    return slopes;
  }

  /** What moves of its variables do to a body with these slopes. */
  private static double change(Program body, double[] slopes, IntToDoubleFunction moves) {
    int[] variables = body.variables();
    double change = 0;
    for (int k = 0; k < slopes.length; k++) {
      double effect = Math.abs(slopes[k]) * moves.applyAsDouble(variables[k]);
      change += Double.isFinite(effect) ? effect : 0;
    }
    return change;
  }

  /**
   * Beside a pole the slope promises any value within a rounding, and a real move shows it false.
   */
  private static boolean isMendedNextDoor(
      ModelData.Row row, Program body, double[] slopes, double[] point, double value) {
    double side = value < row.lower() ? row.lower() : row.upper();
    double[] moved = point.clone();
    int[] variables = body.variables();
    for (int k = 0; k < slopes.length; k++) {
      double direction = Math.signum(slopes[k]) * Math.signum(side - value);
      moved[variables[k]] += direction * EXACT * Math.abs(point[variables[k]]);
    }
    double left = (side - body.value(moved)) / (side - value);
    // Where the row only touches its side, the move overshoots, and the miss grows.
    return !(left > Tolerances.FEASIBILITY) || left > 2;
  }

  /** Whether a row is so flat, as {@code erf(x) >= 1} is, that a tiny miss is a long way off. */
  private boolean isSaturated(Program body, double[] slopes, double[] point, double excess) {
    double change =
        change(
            body,
            slopes,
            j -> {
              Variable x = model.variables().get(j);
              double width = x.upper() - x.lower();
              return Double.isFinite(width) ? width : Math.max(1, Math.abs(point[j]));
            });
    return change > 0 && excess > NEARBY * change;
  }

  static boolean isOfIntegers(Node term, ModelData model) {
    return term.variable() >= 0
        ? model.variables().get(term.variable()).isInteger()
        : Arrays.stream(new Program(term).variables())
            .allMatch(j -> model.variables().get(j).isInteger());
  }

  private double width(Node node) {
    Variable x = model.variables().get(node.variable());
    return x.isSemiContinuous() ? Double.POSITIVE_INFINITY : x.upper() - x.lower();
  }

  private static boolean allows(Variable variable, double x) {
    return (x == 0 && variable.isSemiContinuous())
        || (Double.isFinite(x)
            && x >= variable.lower() - (variable.isInteger() ? Tolerances.FEASIBILITY : 0)
            && x <= variable.upper() + (variable.isInteger() ? Tolerances.FEASIBILITY : 0)
            && (!variable.isInteger() || x == Math.rint(x)));
  }
}
