package org.scminlp;

import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;

/**
 * The arithmetic that {@link Expression} and {@link UnivariateTerm} share. Formulas are immutable
 * and thread-safe: each operation returns a new one. A point at which a formula has no finite
 * value, such as {@code log(0)}, is infeasible.
 *
 * @param <T> the kind of formula
 */
public abstract sealed class Formula<T extends Formula<T>> permits Expression, UnivariateTerm {
  final Node node;

  Formula(Node node) {
    this.node = node;
  }

  /** Wraps a graph made from this formula. */
  abstract T wrap(Node result);

  /** Wraps a graph made from this formula and another. */
  abstract T wrap(Node result, T other);

  /** Returns {@code this + other}, in constant time however long the two are. */
  public final T plus(T other) {
    return wrap(node.plus(1, other.node), other);
  }

  /** Returns {@code this + constant}. */
  public final T plus(double constant) {
    return affine(1, constant);
  }

  /** Returns {@code this - other}. */
  public final T minus(T other) {
    return wrap(node.plus(-1, other.node), other);
  }

  /** Returns {@code this - constant}. */
  public final T minus(double constant) {
    return affine(1, -constant);
  }

  /** Returns {@code this * other}. */
  public final T times(T other) {
    return wrap(node.times(other.node), other);
  }

  /** Returns {@code this * factor}. */
  public final T times(double factor) {
    return affine(factor, 0);
  }

  /** Returns {@code this / other}. */
  public final T dividedBy(T other) {
    return wrap(node.dividedBy(other.node), other);
  }

  /** Returns {@code this / divisor}. */
  public final T dividedBy(double divisor) {
    return wrap(node.dividedBy(Node.constant(finite(divisor))));
  }

  /** Returns {@code -this}. */
  public final T negate() {
    return affine(-1, 0);
  }

  /** Returns a power. Unless the exponent is whole, it is undefined for a negative base. */
  public final T pow(double exponent) {
    return wrap(node.power(finite(exponent)));
  }

  /** Returns a power with a variable exponent, which needs a positive base. */
  public final T pow(T exponent) {
    return wrap(node.power(exponent.node), exponent);
  }

  /** Returns the square root. */
  public final T sqrt() {
    return pow(0.5);
  }

  /** Returns {@code e} to this power. */
  public final T exp() {
    return wrap(node.unary(Op.EXP));
  }

  /** Returns the natural logarithm. */
  public final T log() {
    return wrap(node.unary(Op.LOG));
  }

  /** Returns {@code log(1 + this)}, which stays accurate where this is close to 0. */
  public final T log1p() {
    return wrap(node.unary(Op.LOG1P));
  }

  /** Returns the smooth hinge {@code log(1 + exp(this))}, which does not overflow. */
  public final T softplus() {
    return wrap(node.unary(Op.SOFTPLUS));
  }

  /** Returns the sine of this angle in radians. */
  public final T sin() {
    return wrap(node.unary(Op.SIN));
  }

  /** Returns the cosine of this angle in radians. */
  public final T cos() {
    return wrap(node.unary(Op.COS));
  }

  /** Returns the tangent of this angle in radians. */
  public final T tan() {
    return wrap(node.unary(Op.TAN));
  }

  /** Returns the inverse sine, in radians. It is defined from -1 to 1. */
  public final T asin() {
    return wrap(node.unary(Op.ASIN));
  }

  /** Returns the inverse cosine, in radians. It is defined from -1 to 1. */
  public final T acos() {
    return wrap(node.unary(Op.ACOS));
  }

  /** Returns the inverse tangent, in radians. */
  public final T atan() {
    return wrap(node.unary(Op.ATAN));
  }

  /** Returns the hyperbolic tangent. */
  public final T tanh() {
    return wrap(node.unary(Op.TANH));
  }

  /** Returns the S-curve {@code 1 / (1 + exp(-this))}. */
  public final T logistic() {
    return wrap(node.unary(Op.LOGISTIC));
  }

  /** Returns the error function, an S-curve from -1 to 1. */
  public final T erf() {
    return wrap(node.unary(Op.ERF));
  }

  /** Returns the absolute value. */
  public final T abs() {
    return wrap(node.unary(Op.ABS));
  }

  /**
   * Returns the greatest whole number that is at most this. A computed value that misses a whole
   * number only by rounding counts as that number, so {@code floor(x / 49)} is 1 at 49.
   *
   * <p>A solve treats it as one integer variable, however many steps it has. Where the best value
   * is approached below a whole number and not attained, the result stops about 1e-7 of a step
   * short of it.
   */
  public final T floor() {
    return wrap(node.unary(Op.FLOOR));
  }

  /** Returns the least whole number that is at least this, with the same care as {@link #floor}. */
  public final T ceil() {
    return wrap(node.unary(Op.CEIL));
  }

  /** Returns the smaller of this and the other. */
  public final T min(T other) {
    return wrap(node.binary(Op.MIN, other.node), other);
  }

  /** Returns the smaller of this and the constant. */
  public final T min(double constant) {
    return wrap(node.binary(Op.MIN, Node.constant(finite(constant))));
  }

  /** Returns the larger of this and the other. */
  public final T max(T other) {
    return wrap(node.binary(Op.MAX, other.node), other);
  }

  /** Returns the larger of this and the constant. */
  public final T max(double constant) {
    return wrap(node.binary(Op.MAX, Node.constant(finite(constant))));
  }

  private T affine(double factor, double shift) {
    return wrap(node.affine(finite(factor), finite(shift)));
  }

  private double finite(double number) {
    if (!Double.isFinite(number)) {
      throw new ModelException(
          "Cannot combine " + brief() + " with " + number + ". Use a finite number.");
    }
    return number;
  }

  /** At most a line of the formula, for messages. */
  abstract String brief();
}
