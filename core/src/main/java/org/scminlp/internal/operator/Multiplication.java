package org.scminlp.internal.operator;

import org.scminlp.internal.interval.Series;
import org.scminlp.internal.number.Wide;

/** The product of two factors. Its Taylor series is {@link Series#product}. */
public final class Multiplication implements Operator {

  @Override
  public String name() {
    return "product";
  }

  @Override
  public double value(double a, double b) {
    return a * b;
  }

  @Override
  public Wide value(Wide a, Wide b) {
    return a.times(b);
  }

  @Override
  public double partial(int input, double a, double b, double f) {
    return input == 0 ? b : a;
  }

  @Override
  public Wide partial(int input, Wide a, Wide b, Wide f) {
    return input == 0 ? b : a;
  }
}
