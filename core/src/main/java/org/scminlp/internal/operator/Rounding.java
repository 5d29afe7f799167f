package org.scminlp.internal.operator;

import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.interval.Jet;
import org.scminlp.internal.number.Wide;

/** Rounding down or up to a whole number. */
public final class Rounding extends ElementaryFunction {
  public static final Rounding FLOOR = new Rounding(1);
  public static final Rounding CEIL = new Rounding(-1);

  /** A margin's least width, as a share of a step: small beside the gap. */
  private static final double MARGIN = 0x1p-24;

  /** And as a share of the argument's terms: large beside the rounding of a row. */
  private static final double MARGIN_OF_TERMS = 0x1p-42;

  private final int sign;

  private Rounding(int sign) {
    this.sign = sign;
  }

  /** The function is {@code sign * floor(sign * x)}. */
  public int sign() {
    return sign;
  }

  /**
   * How far a solver's point keeps from the open end of a step. The last double below 5 would pass
   * for 5 in every row, and still round down to 4.
   *
   * @param size the largest of the argument's terms
   */
  public static double margin(double size) {
    return Math.max(MARGIN, MARGIN_OF_TERMS * size);
  }

  @Override
  public String name() {
    return sign > 0 ? "floor" : "ceil";
  }

  @Override
  public double value(double x) {
    return sign * Math.floor(sign * x) + 0.0;
  }

  @Override
  public Wide value(Wide x) {
    return x.exponent() > 0 ? x : Wide.of(value(x.exponent() < 0 ? x.signum() / 2 : x.value()));
  }

  @Override
  public double derivative(double x, double f) {
    return 0;
  }

  @Override
  public double slope(double u, double f, double du, int side) {
    return 0;
  }

  @Override
  public Interval[] series(Interval[] u) {
    var range = new Interval(value(u[0].lower()), value(u[0].upper()));
    return Jet.series(range, range.width() == 0 ? Interval.ZERO : Interval.ALL, u.length - 1);
  }

  @Override
  public void markSingularities(Jet jet, Jet u) {
    jet.broken = jet.value().width() != 0;
    jet.infinite = u.infinite;
  }

  @Override
  public boolean isIncreasing() {
    return true;
  }

  @Override
  public boolean isStep() {
    return true;
  }
}
