package org.scminlp.internal.operator;

import org.jspecify.annotations.Nullable;
import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.interval.Jet;
import org.scminlp.internal.interval.Series;
import org.scminlp.internal.number.Wide;

/**
 * A function of one argument. A new one needs its name, value, derivative and Taylor series. The
 * series proves its ranges and its curvature. The other methods describe a function that is smooth
 * on the whole line, and of which no more is known: override those that say less than the truth, or
 * more.
 */
public abstract class ElementaryFunction implements Operator {

  /** The value, which is not finite outside the domain. */
  public abstract double value(double x);

  /** Override this if the value can overflow or underflow, or a tiny argument's digits matter. */
  public Wide value(Wide x) {
    return Wide.of(value(x.value()));
  }

  @Override
  public final double value(double a, double b) {
    return value(a);
  }

  @Override
  public final Wide value(Wide a, Wide b) {
    return value(a);
  }

  /** The derivative at x, where the value is f. */
  public abstract double derivative(double x, double f);

  /** Override this if the derivative can overflow or underflow. */
  public Wide derivative(Wide x, Wide f) {
    return Wide.of(derivative(x.value(), f.value()));
  }

  @Override
  public final double partial(int input, double a, double b, double f) {
    return derivative(a, f);
  }

  @Override
  public final Wide partial(int input, Wide a, Wide b, Wide f) {
    return derivative(a, f);
  }

  /**
   * The chain rule, as cuts use it: the slope of {@code f = value(u)}, where u has the slope du.
   *
   * @param side 1 for the slope to the right of a kink, -1 for that to its left
   */
  public double slope(double u, double f, double du, int side) {
    return derivative(u, f) * du;
  }

  /**
   * Encloses the Taylor coefficients of f(u), rounded outwards, given those of u. The values {@code
   * u[0]} lie in the {@link #domain}, and may reach to infinity. Most functions find their own
   * coefficients over {@code u[0]}, and pass them to {@link Series#compose}.
   */
  public abstract Interval[] series(Interval[] u);

  /** Marks the jet of f(u) with the kinks, jumps and poles that the values of u may reach. */
  public void markSingularities(Jet jet, Jet u) {}

  /** The least closed interval outside which the function is undefined. */
  public Interval domain() {
    return Interval.ALL;
  }

  /** Whether the function is defined on the whole line, but for a periodic one's poles. */
  public final boolean isTotal() {
    return domain().equals(Interval.ALL);
  }

  /** The end of its domain at which it has no bound, or NaN. */
  public double pole() {
    return Double.NaN;
  }

  /** Whether every value is above 0, so that a computed 0 is an underflow. */
  public boolean isPositive() {
    return false;
  }

  /** Whether the function never falls, over all of its domain. */
  public boolean isIncreasing() {
    return false;
  }

  /** Whether it rises between moderate bounds, convex left of 0 and concave right of it. */
  public boolean isSigmoid() {
    return false;
  }

  public boolean isPeriodic() {
    return false;
  }

  /** Whether it is level between jumps. Presolve gives such a function an integer column. */
  public boolean isStep() {
    return false;
  }

  /** Whether SCIP has an expression handler for it. */
  public boolean isInScip() {
    return false;
  }

  /** The function as a formula in x of operators that SCIP has, if it needs one and has one. */
  public @Nullable String scipFormula() {
    return null;
  }

  /** The wide value of a function that equals its argument close to 0. */
  protected final Wide valueOrTinyArgument(Wide x) {
    return x.exponent() < 0 ? x : Wide.of(value(x.value()));
  }
}
