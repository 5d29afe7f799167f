package org.scminlp.internal.quadratic;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;

/** {@code weight * left * right} for two affine forms, which is {@code weight * term}. */
public record Product(double weight, Node left, Node right, Node term) {
  /** A product with more entries gets columns for its factors instead of being multiplied out. */
  private static final long MAX_ENTRIES = 10_000;

  /** The product that a term is, if it is one. */
  public static @Nullable Product of(double weight, Node term) {
    if (term.op() == Op.POWER && term.value() == 2 && term.child(0).isAffine()) {
      return new Product(weight, term.child(0), term.child(0), term);
    }
    return term.op() == Op.PRODUCT && term.child(0).isAffine() && term.child(1).isAffine()
        ? new Product(weight, term.child(0), term.child(1), term)
        : null;
  }

  static Product square(double weight, Node base) {
    return new Product(weight, base, base, base.power(2));
  }

  /** The same product as a weighted square, if its factors are proportional, offsets included. */
  @Nullable Product asSquare() {
    if (left == right) {
      return this;
    }
    Direction a = Direction.of(left);
    Direction b = Direction.of(right);
    return a != null
            && b != null
            && a.equals(b)
            && left.offset() / a.factor == right.offset() / b.factor
        ? square(weight * b.factor / a.factor, left)
        : null;
  }

  /** Whether it is more than a function of one variable or of one linear form. */
  public boolean isCross() {
    return term.variable() == Node.MANY && left != right && !Ridges.isRidge(term);
  }

  public IntStream columns() {
    return Stream.of(left, right)
        .flatMapToInt(form -> IntStream.range(0, form.terms()).map(i -> form.term(i).variable()));
  }

  public boolean isTooLongToExpand() {
    return (long) left.terms() * right.terms() > MAX_ENTRIES;
  }
}
