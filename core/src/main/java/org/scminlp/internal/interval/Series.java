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

  /** The series of exp(u). The exponential is factored out, so that it cannot blur the signs. */
  public static Interval[] exp(Interval[] u) {
    return scaled(compose(INVERSE_FACTORIALS, u), IntervalMath.exp(u[0]));
  }

  /** The series of log(exp(u) + exp(v)), whose second term is not negative if theirs are not. */
  public static Interval[] logSumExp(Interval[] u, Interval[] v) {
    Interval[] lead = sum(v, -1, u);
    Interval[] f = softplus(lead[0], u.length - 1);
    Interval[] terms = sum(u, 1, compose(f, lead));
    if (terms.length > 2) {
      Interval mean = IntervalMath.logistic(lead[0].negate()).times(u[2]).plus(f[1].times(v[2]));
      terms[2] = mean.plus(f[2].times(lead[1].square()));
    }
    return terms;
  }

  // The remaining methods give a function's own series over the values u, to be composed.

  public static Interval[] power(Interval u, double exponent, int order) {
    Interval[] f = Jet.series(IntervalMath.pow(u, exponent), Interval.ZERO, order);
    Interval binomial = Interval.ONE;
    for (int k = 1; k <= order && exponent != k - 1; k++) {
      binomial = binomial.times(Interval.of(exponent).plus(1 - k)).times(INVERSES[k]);
      Interval lowered = Interval.of(exponent).plus(-k);
      Interval power = IntervalMath.pow(u, lowered.lower());
      if (lowered.width() > 0) {
        power = power.hull(IntervalMath.pow(u, lowered.upper()));
      }
      f[k] = binomial.times(power);
    }
    return f;
  }

  public static Interval[] log(Interval u, int order) {
    return integral(IntervalMath.log(u), power(u, -1, order));
  }

  /** The series of log(1 + exp(u)). */
  private static Interval[] softplus(Interval u, int order) {
    return integral(IntervalMath.log(IntervalMath.exp(u).plus(1)), logistic(u, order));
  }

  private static Interval[] integral(Interval value, Interval[] slope) {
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

  public static Interval[] tan(Interval u, int order) {
    Interval tan = IntervalMath.tan(u);
    return riccati(tan, tan.square().plus(1), tan.times(2), 1, order);
  }

  public static Interval[] tanh(Interval u, int order) {
    Interval tanh = IntervalMath.tanh(u);
    return riccati(
        tanh, IntervalMath.logisticSlope(u.times(2)).times(4), tanh.times(-2), -1, order);
  }

  public static Interval[] logistic(Interval u, int order) {
    Interval growth = IntervalMath.tanh(u.times(-0.5));
    return riccati(IntervalMath.logistic(u), IntervalMath.logisticSlope(u), growth, -1, order);
  }

  /** The series of a solution of f' = a + b f + c f^2, where the growth is b + 2 c f. */
  private static Interval[] riccati(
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
}
