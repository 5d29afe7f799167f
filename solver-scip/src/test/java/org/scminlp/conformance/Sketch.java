package org.scminlp.conformance;

import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Result;

/** A model that is written in plain units, and reaches the solver in a {@link Disguise}. */
final class Sketch {
  final Model model = new Model();
  private final Disguise disguise;
  private double sense = 1;

  Sketch(Disguise disguise) {
    this.disguise = disguise;
  }

  Expression continuous(String name, double lower, double upper) {
    return variable(name, lower, upper, disguise.scale(), false);
  }

  Expression integer(String name, double lower, double upper) {
    return variable(name, lower, upper, Math.signum(disguise.scale()), true);
  }

  /** 0 or 1, and complemented where the disguise mirrors. */
  Expression binary(String name) {
    Expression y = model.binary(name);
    return disguise.scale() > 0 ? y : y.negate().plus(1);
  }

  void between(Expression body, double lower, double upper) {
    double k = disguise.rowScale();
    model.add(
        body.times(k).between(Math.min(k * lower, k * upper), Math.max(k * lower, k * upper)));
  }

  void le(Expression body, double upper) {
    between(body, Double.NEGATIVE_INFINITY, upper);
  }

  void ge(Expression body, double lower) {
    between(body, lower, Double.POSITIVE_INFINITY);
  }

  void eq(Expression body, double value) {
    between(body, value, value);
  }

  void minimize(Expression objective) {
    optimize(objective, 1);
  }

  void maximize(Expression objective) {
    optimize(objective, -1);
  }

  void assertOptimum(Result result, double optimum) {
    double size = Math.max(Math.abs(disguise.gain()), Answers.size(disguised(optimum)));
    Answers.assertOptimum(result, disguised(optimum), sense, size);
  }

  /** An objective in the plain units. */
  double plain(double objective) {
    return (objective - disguise.offset()) / disguise.gain();
  }

  private double disguised(double objective) {
    return disguise.gain() * objective + disguise.offset();
  }

  private void optimize(Expression objective, double plainSense) {
    sense = plainSense * Math.signum(disguise.gain());
    Expression disguised = objective.times(disguise.gain()).plus(disguise.offset());
    if (sense > 0) {
      model.minimize(disguised);
    } else {
      model.maximize(disguised);
    }
  }

  private Expression variable(
      String name, double lower, double upper, double scale, boolean whole) {
    double from = scale * (scale > 0 ? lower : upper) + disguise.shift();
    double to = scale * (scale > 0 ? upper : lower) + disguise.shift();
    Expression variable = whole ? model.integer(name, from, to) : model.continuous(name, from, to);
    return variable.minus(disguise.shift()).dividedBy(scale);
  }
}
