package org.scminlp.internal.interval;

import java.util.Arrays;

/**
 * Enclosures of a function's Taylor coefficients, {@code g^(k) / k!}, over all points of a box. A
 * kink counts as an infinite second derivative of its sign, so convex kinks prove convex.
 */
public final class Jet {
  /** The jet of a function that is defined nowhere on the box. */
  public static final Jet UNDEFINED = new Jet(new Interval[] {Interval.EMPTY});

  public final Interval[] terms;

  /** Whether the function may be undefined or discontinuous. Only the value is then meaningful. */
  public boolean broken;

  /** Whether a kink or a vertical tangent may lie in the box, be it only at an end. */
  public boolean sharp;

  /** Whether a kink may lie strictly inside the box. */
  public boolean kinked;

  /** Whether the function is infinite all over the box, as the logarithm of 0 is. */
  public boolean infinite;

  public Jet(Interval[] terms) {
    this.terms = terms;
  }

  /** A series with the given value and every other coefficient the same. */
  public static Interval[] series(Interval value, Interval rest, int order) {
    Interval[] terms = new Interval[order + 1];
    Arrays.fill(terms, rest);
    terms[0] = value;
    return terms;
  }

  public Interval value() {
    return terms[0];
  }

  public int order() {
    return terms.length - 1;
  }

  public boolean isUndefined() {
    return infinite || value().isEmpty();
  }

  public boolean isSmooth() {
    return !broken && !sharp && !isUndefined();
  }

  public Jet affine(double factor, double offset) {
    if (factor == 1 && offset == 0) {
      return this;
    }
    Interval[] scaled = new Interval[terms.length];
    for (int k = 0; k < scaled.length; k++) {
      scaled[k] = terms[k].times(factor);
    }
    scaled[0] = scaled[0].plus(offset);
    var jet = new Jet(scaled).after(this);
    jet.infinite = infinite;
    if (infinite && !value().hasZero()) {
      scaled[0] =
          (value().lower() > 0) == (factor > 0) ? Interval.OVERFLOW : Interval.OVERFLOW.negate();
    } else if (infinite) {
      scaled[0] = Interval.ALL;
    }
    return jet;
  }

  /** Takes on the flaws of an input. */
  public Jet after(Jet input) {
    broken |= input.broken;
    sharp |= input.sharp;
    kinked |= input.kinked;
    return this;
  }

  /**
   * Narrows each coefficient by the mean value theorem, from the highest down, which undoes most of
   * the overestimate that comes from a variable's occurring more than once.
   *
   * @param center the same function's jet at one point of the box
   * @param offsets the box less that point
   */
  public void narrow(Jet center, Interval offsets) {
    if (broken || !center.isSmooth() || !value().isBounded()) {
      return;
    }
    for (int k = order() - 1; k >= 0; k--) {
      if (!terms[k + 1].isZero()) {
        Interval spread = terms[k + 1].times(k + 1).times(offsets);
        Interval both = terms[k].intersect(center.terms[k].plus(spread));
        terms[k] = both.isEmpty() ? terms[k] : both;
      }
    }
  }
}
