package org.scminlp.benchmarks.instance;

/**
 * What is known of an instance from elsewhere. What is not known is NaN.
 *
 * @param objective the value of a feasible point
 * @param bound a value that no feasible point beats
 * @param accuracy of those two, relative to values above 1
 */
public record Reference(
    double objective,
    double bound,
    double accuracy,
    double incrementalRoot,
    double multipleChoiceRoot,
    double firstRelaxation) {

  public static final Reference NONE = of(Double.NaN, Double.NaN, 0);

  public static Reference of(double objective, double bound, double accuracy) {
    return new Reference(objective, bound, accuracy, Double.NaN, Double.NaN, Double.NaN);
  }

  /** What still holds when rows are added. */
  Reference restricted() {
    return of(Double.NaN, bound, accuracy);
  }
}
