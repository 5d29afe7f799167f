package org.scminlp.internal.interval;

/** Arithmetic on truncated Taylor series with interval coefficients. */
public final class Series {
  /** The highest order in use. */
  public static final int MAX_ORDER = 8;

  private static final Interval[] INVERSES = new Interval[MAX_ORDER + 1];
  private static final Interval[] INVERSE_FACTORIALS =
      Jet.series(Interval.ONE, Interval.ONE, MAX_ORDER);

  static {
    for (int k = 1; k <= MAX_ORDER; k++) {
      INVERSES[k] = Interval.of(k).reciprocal();
      INVERSE_FACTORIALS[k] = INVERSE_FACTORIALS[k - 1].times(INVERSES[k]);
    }
  }

  private Series() {}

  /** The series of the argument itself, over the given values. */
  public static Interval[] identity(Interval values, int order) {
    Interval[] terms = Jet.series(values, Interval.ZERO, order);
    if (order > 0) {
      terms[1] = Interval.ONE;
    }
    return terms;
  }

  public static Interval[] sum(Interval[] u, double factor, Interval[] v) {
    Interval[] sum = new Interval[u.length];
    for (int k = 0; k < sum.length; k++) {
      sum[k] = u[k].plus(v[k].times(factor));
    }
    return sum;
  }

  public static Interval[] scaled(Interval[] u, Interval factor) {
    Interval[] scaled = new Interval[u.length];
    for (int k = 0; k < scaled.length; k++) {
      scaled[k] = u[k].times(factor);
    }
    return scaled;
  }

  public static Interval[] product(Interval[] u, Interval[] v) {
    Interval[] product = Jet.series(Interval.ZERO, Interval.ZERO, u.length - 1);
    for (int i = 0; i < u.length; i++) {
      for (int j = 0; i + j < u.length && !u[i].isZero(); j++) {
        product[i + j] = product[i + j].plus(u[i].times(v[j]));
      }
    }
    return product;
  }

  public static Interval[] quotient(Interval[] u, Interval[] v) {
    Interval inverse = v[0].reciprocal();
    Interval[] quotient = new Interval[u.length];
    for (int k = 0; k < u.length; k++) {
      Interval rest = u[k];
      for (int j = 1; j <= k; j++) {
        rest = rest.minus(v[j].times(quotient[k - j]));
      }
      quotient[k] = rest.times(inverse);
    }
    return quotient;
  }

  public static Interval[] square(Interval[] u) {
    Interval[] square = new Interval[u.length];
    for (int k = 0; k < u.length; k++) {
      Interval mixed = Interval.ZERO;
      for (int j = 0; 2 * j < k; j++) {
        mixed = mixed.plus(u[j].times(u[k - j]));
      }
      square[k] = k % 2 == 0 ? mixed.times(2).plus(u[k / 2].square()) : mixed.times(2);
    }
    return square;
  }

  /** The series of f(u), from that of f over the values of u. */
  public static Interval[] compose(Interval[] f, Interval[] u) {
    Interval[] result = Jet.series(f[0], Interval.ZERO, u.length - 1);
    if (isStraight(u)) {
      Interval power = Interval.ONE;
      for (int k = 1; k < u.length; k++) {
        power = k == 2 ? u[1].square() : power.times(u[1]);
        result[k] = f[k].times(power);
      }
      return result;
    }
    Interval[] step = u.clone();
    step[0] = Interval.ZERO;
    Interval[] power = step;
    for (int j = 1; j < u.length; j++) {
      power = j == 1 ? step : j == 2 ? square(step) : product(power, step);
      for (int k = j; k < u.length; k++) {
        result[k] = result[k].plus(f[j].times(power[k]));
      }
    }
    return result;
  }

  private static boolean isStraight(Interval[] u) {
    for (int k = 2; k < u.length; k++) {
      if (!u[k].isZero()) {
        return false;
      }
    }
    return true;
  }

  // The next three give a function's own series over some values, to be composed.

  /** The series of a function with the given values, from the series of its derivative. */
  public static Interval[] integral(Interval value, Interval[] slope) {
    Interval[] f = Jet.series(value, value, slope.length - 1);
    for (int k = 1; k < f.length; k++) {
      f[k] = slope[k - 1].times(INVERSES[k]);
    }
    return f;
  }

  /** The series of a function that is minus its own second derivative. */
  public static Interval[] wave(Interval value, Interval slope, int order) {
    Interval[] f = new Interval[order + 1];
    for (int k = 0; k <= order; k++) {
      Interval derivative = k % 2 == 0 ? value : slope;
      f[k] = (k % 4 < 2 ? derivative : derivative.negate()).times(INVERSE_FACTORIALS[k]);
    }
    return f;
  }

  /** The series of a solution of f' = a + b f + c f^2, where the growth is b + 2 c f. */
  public static Interval[] riccati(
      Interval value, Interval slope, Interval growth, double c, int order) {
    Interval[] f = Jet.series(value, slope, order);
    for (int k = 1; k < order; k++) {
      Interval sum = growth.times(f[k]);
      for (int j = 1; j < k; j++) {
        sum = sum.plus(f[j].times(f[k - j]).times(c));
      }
      f[k + 1] = sum.times(INVERSES[k + 1]);
    }
    return f;
  }

  /** The series of a function that switches between two others, with slope jumps of one sign. */
  public static Interval[] kink(Interval value, Interval[] u, Interval[] v, Interval jumps) {
    Interval[] terms = Jet.series(value, Interval.ALL, u.length - 1);
    if (terms.length > 2) {
      terms[1] = u[1].hull(v[1]);
      terms[2] = u[2].hull(v[2]).plus(jumps);
    }
    return terms;
  }

  /** The series of {@code exp(u - u[0])}. */
  public static Interval[] relativeExp(Interval[] u) {
    return compose(INVERSE_FACTORIALS, u);
  }

  /** Encloses 1 / k, up to the highest order. */
  public static Interval inverse(int k) {
    return INVERSES[k];
  }
}
