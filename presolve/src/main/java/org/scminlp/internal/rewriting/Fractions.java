package org.scminlp.internal.rewriting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.draft.EndValues;
import org.scminlp.internal.draft.Range;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.NodeIndex;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.number.Tolerances;

/**
 * Gives one spelling to every part of a term that amounts to
 *
 * <pre>
 * (a t + b) / (c t + d),   c d &gt; 0,   t = u^n with u &gt;= 0,  or  t = exp(n u)
 * </pre>
 *
 * <p>Sums, products, quotients and powers are multiplied out into one quotient of sums of powers of
 * an atom, u or exp(u). If only two powers are left, it is such a fraction, whose curvature is
 * known in closed form. No divisor on the way may have terms of both signs, so none vanishes while
 * the atom is positive, and the domain stays the same.
 */
final class Fractions {
  /** A longer sum of powers is given up, and so is a part that lies deeper. */
  private static final int MAX_TERMS = 4;

  private static final int MAX_DEPTH = 8;

  /** Products of two coefficients within this size and its reciprocal stay doubles. */
  private static final double MODERATE = 1e100;

  /** A short sum of powers of the atom, in the order in which their exponents came. */
  private static final class Powers {
    private double[] coefficients = new double[2];
    private double[] exponents = new double[2];
    private int size;

    static Powers of(double coefficient, double exponent) {
      return new Powers().add(coefficient, exponent);
    }

    Powers add(double coefficient, double exponent) {
      int k = find(exponent);
      if (k == size) {
        if (size == exponents.length) {
          coefficients = Arrays.copyOf(coefficients, 2 * size);
          exponents = Arrays.copyOf(exponents, 2 * size);
        }
        coefficients[size] = 0;
        exponents[size++] = exponent + 0.0;
      }
      coefficients[k] += coefficient;
      if (coefficients[k] == 0) {
        coefficients[k] = coefficients[--size];
        exponents[k] = exponents[size];
      }
      return this;
    }

    /** Adds {@code factor * p * q}. */
    Powers add(double factor, Powers p, Powers q) {
      for (int i = 0; i < p.size; i++) {
        for (int k = 0; k < q.size; k++) {
          add(factor * p.coefficients[i] * q.coefficients[k], p.exponents[i] + q.exponents[k]);
        }
      }
      return this;
    }

    Powers times(Powers other) {
      return new Powers().add(1, this, other);
    }

    double at(double exponent) {
      int k = find(exponent);
      return k < size ? coefficients[k] : 0;
    }

    /** The place of an exponent, but for rounding, or else the size. */
    private int find(double exponent) {
      int k = 0;
      while (k < size
          && !(Math.abs(exponents[k] - exponent)
              <= Tolerances.FEW_ROUNDINGS * Math.abs(exponent))) {
        k++;
      }
      return k;
    }

    boolean hasOneSign() {
      boolean same = size > 0;
      for (int k = 1; k < size; k++) {
        same &= (coefficients[k] > 0) == (coefficients[0] > 0);
      }
      return same;
    }

    boolean isTame() {
      boolean tame = size <= MAX_TERMS;
      for (int k = 0; k < size; k++) {
        tame &= isModerate(coefficients[k]);
      }
      return tame;
    }
  }

  private record Ratio(Powers above, Powers below) {
    static Ratio of(double coefficient, double exponent) {
      return new Ratio(Powers.of(coefficient, exponent), Powers.of(1, 0));
    }
  }

  private final Range x;
  private final NodeIndex done = new NodeIndex();
  private final List<Node> results = new ArrayList<>();

  // The atom of the part at hand.
  private @Nullable Node base;
  private boolean exponential;

  private Fractions(Range x) {
    this.x = x;
  }

  /** A flat function of a column in a range, with its fractions respelt. */
  static Node respell(Node function, Range x) {
    return function.terms() == 1 && isPlain(function.term(0))
        ? function
        : new Fractions(x).respell(function);
  }

  private Node respell(Node node) {
    int known = done.find(node);
    Node result = known >= 0 ? results.get(known) : node.isAffine() || isPlain(node) ? node : null;
    if (result == null) {
      boolean divides =
          node.op() == Op.QUOTIENT
              || node.op() == Op.PRODUCT
              || (node.op() == Op.POWER && node.value() == -1);
      result = divides ? fraction(node) : null;
      if (result == null) {
        Node[] parts = new Node[node.arity()];
        boolean changed = false;
        for (int i = 0; i < parts.length; i++) {
          parts[i] = respell(node.child(i));
          changed |= parts[i] != node.child(i);
        }
        result = changed ? node.withChildren(parts) : node;
      }
      done.add(node);
      results.add(result);
    }
    return result;
  }

  /** Whether it is a constant over {@code c t + d} already, as most S-curves are. */
  private static boolean isPlain(Node node) {
    if (node.op() != Op.QUOTIENT || !node.child(0).isConstant() || node.child(1).terms() != 1) {
      return false;
    }
    Node t = node.child(1).term(0);
    return t.isAffine()
        || ((t.op() == Op.EXP || (t.op() == Op.POWER && t.value() > 0)) && t.child(0).isAffine());
  }

  private @Nullable Node fraction(Node node) {
    base = null;
    Ratio ratio = ratio(node, MAX_DEPTH);
    Node u = base;
    if (ratio == null || u == null || ratio.below.size != 2) {
      return null;
    }
    double low = Math.min(ratio.below.exponents[0], ratio.below.exponents[1]);
    double high = Math.max(ratio.below.exponents[0], ratio.below.exponents[1]);
    double a = ratio.above.at(high) / ratio.below.at(high);
    double b = ratio.above.at(low) / ratio.below.at(high);
    double d = ratio.below.at(low) / ratio.below.at(high);
    int found = (a == 0 ? 0 : 1) + (b == 0 ? 0 : 1);
    if (found == 0 || found < ratio.above.size || !keepsDomain(node, u)) {
      return null;
    }
    double n = high - low;
    if (!exponential) {
      Node t = u.power(n);
      return t.affine(a, b).dividedBy(t.affine(1, d)).flat();
    }
    if (b == 0) {
      return Node.constant(a).dividedBy(u.affine(-n, 0).unary(Op.EXP).affine(d, 1)).flat();
    }
    Node rest = Node.constant(b - a * d).dividedBy(u.affine(n, 0).unary(Op.EXP).affine(1, d));
    return rest.affine(1, a).flat();
  }

  /** Where u is 0, the formula as written may divide by it to no avail, or fatally. */
  private boolean keepsDomain(Node node, Node u) {
    if (exponential) {
      return u.isAffine();
    }
    double least = Range.of(u, j -> x).lower();
    if (least != 0 || !u.isAffine()) {
      return least > 0 && u.isAffine();
    }
    return !EndValues.isUndefined(
        EndValues.program(node), u.coefficient(0) > 0 ? x.lower() : x.upper());
  }

  private @Nullable Ratio ratio(Node node, int depth) {
    Ratio ratio =
        depth == 0
            ? null
            : switch (node.op()) {
              case CONSTANT -> Ratio.of(node.value(), 0);
              case VARIABLE -> atom(node, false, 1, 1);
              case SUM -> sum(node, depth);
              case PRODUCT, QUOTIENT -> product(node, depth);
              case POWER -> power(node, depth);
              case EXP -> {
                Node u = node.child(0);
                yield u.terms() == 1 && Math.abs(u.offset()) < Math.log(MODERATE) / 4
                    ? atom(
                        u.term(0),
                        true,
                        /* coefficient= */ Math.exp(u.offset()),
                        /* exponent= */ u.coefficient(0))
                    : atom(u, true, 1, 1);
              }
              default -> null;
            };
    boolean sound =
        ratio != null && ratio.above.isTame() && ratio.below.isTame() && ratio.below.hasOneSign();
    return sound ? ratio : null;
  }

  private @Nullable Ratio atom(Node u, boolean isExponential, double coefficient, double exponent) {
    if (base == null) {
      base = u;
      exponential = isExponential;
    }
    return exponential == isExponential && base.isSameAs(u)
        ? Ratio.of(coefficient, exponent)
        : null;
  }

  private @Nullable Ratio sum(Node node, int depth) {
    Ratio sum = Ratio.of(node.value(), 0);
    for (int i = 0; i < node.arity(); i++) {
      Ratio term = node.arity() > MAX_TERMS ? null : ratio(node.child(i), depth - 1);
      if (term == null) {
        return null;
      }
      Powers above = sum.above.times(term.below).add(node.weight(i), term.above, sum.below);
      sum = new Ratio(above, sum.below.times(term.below));
    }
    return sum;
  }

  private @Nullable Ratio product(Node node, int depth) {
    Ratio p = ratio(node.child(0), depth - 1);
    Ratio q = p == null ? null : ratio(node.child(1), depth - 1);
    if (p == null || q == null) {
      return null;
    }
    return node.op() == Op.PRODUCT
        ? new Ratio(p.above.times(q.above), p.below.times(q.below))
        : new Ratio(p.above.times(q.below), p.below.times(q.above));
  }

  private @Nullable Ratio power(Node node, int depth) {
    Node u = node.child(0);
    double p = node.value();
    if (u.isAffine() && u.offset() != 0 && p != -1) {
      return atom(u, false, 1, p);
    }
    Ratio inner = ratio(u, depth - 1);
    if (inner == null || p == -1) {
      return inner == null ? null : new Ratio(/* above= */ inner.below, /* below= */ inner.above);
    }
    if (inner.above.size != 1 || inner.below.size != 1) {
      return null;
    }
    double coefficient = Math.pow(inner.above.coefficients[0] / inner.below.coefficients[0], p);
    return isModerate(coefficient)
        ? Ratio.of(coefficient, (inner.above.exponents[0] - inner.below.exponents[0]) * p)
        : null;
  }

  private static boolean isModerate(double coefficient) {
    return Math.abs(coefficient) < MODERATE && Math.abs(coefficient) > 1 / MODERATE;
  }
}
