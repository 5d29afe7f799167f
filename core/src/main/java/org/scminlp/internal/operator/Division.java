package org.scminlp.internal.operator;

import org.scminlp.internal.interval.Series;
import org.scminlp.internal.number.Wide;

/** A quotient. Its Taylor series is {@link Series#quotient}. */
public final class Division implements Operator {

  @Override
  public String name() {
    return "quotient";
  }

  @Override
  public double value(double a, double b) {
    return a / b;
  }

  @Override
  public Wide value(Wide a, Wide b) {
    return a.dividedBy(b);
  }

  @Override
  public double partial(int input, double a, double b, double f) {
    return (input == 0 ? 1 : -f) / b;
  }

  @Override
  public Wide partial(int input, Wide a, Wide b, Wide f) {
    return (input == 0 ? Wide.ONE : f.negate()).dividedBy(b);
  }
}
