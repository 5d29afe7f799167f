package org.scminlp.internal.operator;

import org.scminlp.internal.number.Wide;

/**
 * An operator of one or two numbers. The second number of a power is its constant exponent, and a
 * function of one argument ignores it.
 */
public interface Operator {

  /** The name in formulas and messages. */
  String name();

  /** The value, which is not finite where the operator is undefined. */
  double value(double a, double b);

  /** The same without overflow or underflow. */
  Wide value(Wide a, Wide b);

  /** The derivative of {@code f = value(a, b)} in a, for the input 0, or else in b. */
  double partial(int input, double a, double b, double f);

  /** The same without overflow or underflow. */
  Wide partial(int input, Wide a, Wide b, Wide f);
}
