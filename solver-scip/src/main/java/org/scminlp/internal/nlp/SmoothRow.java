package org.scminlp.internal.nlp;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;

/** A row or the objective, as a linear part plus weighted non-linear terms. Not thread-safe. */
public final class SmoothRow {
  /** The operations of one step of a term, and the evaluations that compiling is worth. */
  private static final long STEP_COST = 12;

  private static final long COMPILING = 20;

  /** All of its variables, each once. */
  public final int[] variables;

  /** By variable, its coefficient in the linear part. */
  public final double[] coefficients;

  public final double lower;
  public final double upper;

  final double offset;
  final SmoothTerm[] terms;
  final double[] weights;

  /**
   * A row of a flat body. Each term is charged as it is compiled: all may have their own copy of
   * one long divisor, and the row be as large as the square of the model.
   */
  public SmoothRow(Node body, double lower, double upper, Effort effort) {
    this.lower = lower;
    this.upper = upper;
    offset = body.offset();
    Map<Integer, Double> linear = new LinkedHashMap<>();
    List<SmoothTerm> found = new ArrayList<>();
    weights = new double[body.isAffine() ? 0 : body.terms()];
    for (int k = 0; k < body.terms(); k++) {
      if (body.term(k).op() == Op.VARIABLE) {
        linear.merge(body.term(k).variable(), body.coefficient(k), Double::sum);
      } else {
        var term = new SmoothTerm(body.term(k));
        effort.add(COMPILING * STEP_COST * term.length());
        weights[found.size()] = body.coefficient(k);
        found.add(term);
        for (int j : term.variables) {
          linear.putIfAbsent(j, 0.0);
        }
      }
    }
    terms = found.toArray(new SmoothTerm[0]);
    variables = new int[linear.size()];
    coefficients = new double[variables.length];
    int k = 0;
    for (Map.Entry<Integer, Double> entry : linear.entrySet()) {
      variables[k] = entry.getKey();
      coefficients[k++] = entry.getValue();
    }
    effort.add(COMPILING * linearCost());
  }

  /** The value, which is not finite where a term is undefined. */
  public double value(double[] point) {
    return value(point, 0);
  }

  double value(double[] point, double rounding) {
    double sum = offset + nonLinearPart(point, rounding);
    for (int k = 0; k < variables.length; k++) {
      sum += coefficients[k] * point[variables[k]];
    }
    return sum;
  }

  public double nonLinearPart(double[] point) {
    return nonLinearPart(point, 0);
  }

  private double nonLinearPart(double[] point, double rounding) {
    double sum = 0;
    for (int t = 0; t < terms.length; t++) {
      sum += weights[t] * terms[t].value(point, rounding);
    }
    return sum;
  }

  /** Whether bounds fix every variable of its non-linear terms. */
  public boolean isLinearWithin(double[] from, double[] to) {
    for (SmoothTerm term : terms) {
      for (int j : term.variables) {
        if (from[j] != to[j]) {
          return false;
        }
      }
    }
    return true;
  }

  /** Adds the gradient at the point last evaluated to an array that is indexed by variable. */
  void addGradient(double[] gradient) {
    for (int k = 0; k < variables.length; k++) {
      gradient[variables[k]] += coefficients[k];
    }
    for (int t = 0; t < terms.length; t++) {
      terms[t].differentiate();
      for (int k = 0; k < terms[t].variables.length; k++) {
        gradient[terms[t].variables[k]] += weights[t] * terms[t].slope(k);
      }
    }
  }

  /** About the operations that one evaluation takes. */
  long cost() {
    long cost = linearCost();
    for (SmoothTerm term : terms) {
      cost += STEP_COST * term.length();
    }
    return cost;
  }

  private long linearCost() {
    return 10 + 2L * variables.length;
  }
}
