package org.scminlp.benchmarks.fuzz.model;

/**
 * The number {@code mantissa * e^exponent}. Either the exponent is 0, or the number is too large or
 * too small for safe arithmetic in doubles and the mantissa is its sign.
 */
record LogNumber(double mantissa, double exponent) {
  static final LogNumber ZERO = new LogNumber(0, 0);
  static final LogNumber UNDEFINED = new LogNumber(Double.NaN, 0);

  /** The product of two numbers below this is still a double. */
  private static final double LARGEST = 1e150;

  static boolean isPlain(double value) {
    double size = Math.abs(value);
    return !(size > LARGEST || (size < 1 / LARGEST && size != 0));
  }

  static LogNumber of(double value) {
    return isPlain(value) ? new LogNumber(value, 0) : signed(value, Math.log(Math.abs(value)));
  }

  private static LogNumber signed(double sign, double log) {
    if (sign == 0 || Double.isNaN(sign + log)) {
      return sign == 0 ? ZERO : UNDEFINED;
    }
    return Math.abs(log) < Math.log(LARGEST)
        ? new LogNumber(Math.signum(sign) * Math.exp(log), 0)
        : new LogNumber(Math.signum(sign), log);
  }

  static LogNumber apply(ExprKind op, LogNumber a, LogNumber b) {
    if (a.isUndefined() || b.isUndefined()) {
      return UNDEFINED;
    }
    double plain = op.apply(a.toDouble(), b.toDouble());
    if (a.exponent == 0 && b.exponent == 0 && isPlain(plain)) {
      return new LogNumber(plain, 0);
    }
    double sign = Math.signum(a.mantissa);
    return switch (op) {
      case PLUS -> a.plus(b);
      case MINUS -> a.plus(b.negate());
      case TIMES -> signed(sign * b.mantissa, a.log() + b.log());
      case DIVIDED_BY -> b.mantissa == 0 ? UNDEFINED : signed(sign * b.mantissa, a.log() - b.log());
      case POW -> signed(op.apply(sign, b.toDouble()), a.log() * b.toDouble());
      case SQRT -> signed(Math.sqrt(sign), a.log() / 2);
      case MIN -> a.isBelow(b) ? a : b;
      case MAX -> a.isBelow(b) ? b : a;
      case NEGATE -> a.negate();
      case ABS -> sign < 0 ? a.negate() : a;
      case EXP -> signed(1, a.toDouble());
      case LOG -> sign > 0 ? of(a.log()) : UNDEFINED;
      case LOG1P -> a.exponent > 0 ? apply(ExprKind.LOG, a, b) : a.exponent < 0 ? a : of(plain);
      case LOGISTIC, SOFTPLUS -> isPlain(plain) ? of(plain) : signed(1, a.toDouble());
      default -> of(plain);
    };
  }

  boolean isUndefined() {
    return Double.isNaN(mantissa);
  }

  boolean isBelow(LogNumber other) {
    return (exponent == 0 && other.exponent == 0)
        ? mantissa < other.mantissa
        : plus(other.negate()).mantissa < 0;
  }

  double toDouble() {
    return exponent == 0 ? mantissa : mantissa * Math.exp(exponent);
  }

  /** Moves up, or down if negative, by this many units in the last place. 0 stays. */
  LogNumber nudge(int ulps) {
    if (exponent != 0) {
      return new LogNumber(mantissa, exponent + mantissa * ulps * Math.ulp(exponent));
    }
    return mantissa == 0 ? this : new LogNumber(mantissa + ulps * Math.ulp(mantissa), 0);
  }

  private double log() {
    return Math.log(Math.abs(mantissa)) + exponent;
  }

  private LogNumber negate() {
    return new LogNumber(-mantissa, exponent);
  }

  private LogNumber plus(LogNumber other) {
    if (log() < other.log()) {
      return other.plus(this);
    }
    if (other.mantissa == 0) {
      return this;
    }
    double ratio =
        Math.signum(mantissa) * Math.signum(other.mantissa) * Math.exp(other.log() - log());
    if (1 + ratio == 1) {
      return this;
    }
    return ratio == -1 ? ZERO : signed(mantissa, log() + Math.log1p(ratio));
  }
}
