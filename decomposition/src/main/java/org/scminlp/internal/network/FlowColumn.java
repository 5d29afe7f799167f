package org.scminlp.internal.network;

import org.jspecify.annotations.Nullable;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Term;

/**
 * A column that stands for a flow, and costs {@code slope * x + weight * term(x)}.
 *
 * @param origin its value at no flow
 * @param weight positive if there is a term
 */
public record FlowColumn(
    int index, double origin, double slope, @Nullable Term term, double weight) {

  /**
   * Puts the origin where the column is cheapest: at a bound, or at 0 if that lies between them and
   * is a cusp. Its direction and its origin in the model then do not matter.
   *
   * @param lowerFirst whether the lower bound wins a tie
   */
  static FlowColumn of(
      Problem problem, int index, @Nullable Term term, boolean lowerFirst, Probe probe) {
    Problem.Column x = problem.columns().get(index);
    double weight = term == null ? 0 : term.sign() * problem.columns().get(term.value()).cost();

    boolean turns =
        x.lower() < 0
            && x.upper() > 0
            && ((term != null && !term.curve().isConvex())
                || (Double.isInfinite(x.lower()) && Double.isInfinite(x.upper())));
    double[] origins = {
      lowerFirst ? x.lower() : x.upper(), lowerFirst ? x.upper() : x.lower(), turns ? 0 : Double.NaN
    };
    FlowColumn best = null;
    double least = Double.POSITIVE_INFINITY;
    for (double origin : origins) {
      var column = new FlowColumn(index, origin, x.cost(), term, weight);
      double cost = Double.isFinite(origin) ? column.cost(origin, probe) : Double.NaN;
      if (Double.isFinite(cost) && cost < least) {
        best = column;
        least = cost;
      }
    }
    double finite = Double.isFinite(x.lower()) ? x.lower() : Math.min(0, x.upper());
    return best != null ? best : new FlowColumn(index, finite, x.cost(), null, 0);
  }

  /** The cost at a value of the column, which is not finite where the term is undefined. */
  public double cost(double x, Probe probe) {
    return slope * x + (term == null ? 0 : weight * probe.value(term.curve(), x));
  }
}
