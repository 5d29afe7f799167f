package org.scminlp.internal.rewriting;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.Push;
import org.scminlp.internal.draft.Range;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;

/**
 * Keeps an exponential that spans more than an LP's digits inside the function that tames it.
 * {@code log(1 + exp(u))} is one term of a column for u, however many variables u has, and {@code
 * exp(a) / (exp(a) + exp(b))} is one of b - a.
 */
final class Exponentials {
  /** An exponent with a wider range gives values that differ by a factor of over a million. */
  private static final double WIDE = 14;

  private final Draft draft;
  private final Compositions compositions;
  private final Shapes shapes = new Shapes();

  Exponentials(Draft draft, Compositions compositions) {
    this.draft = draft;
    this.compositions = compositions;
  }

  /** An equal expression in which no wide exponential needs a column, if the term has one. */
  @Nullable Node simplify(Node term) {
    List<Node> exponents = new ArrayList<>();
    if (term.op() == Op.EXP
        || !collect(term, exponents, Collections.newSetFromMap(new IdentityHashMap<>()))) {
      return null;
    }
    double width = exponents.stream().mapToDouble(u -> Range.of(u, draft).width()).sum();
    if (!(width > WIDE && width < POSITIVE_INFINITY)) {
      return null;
    }
    Node first = exponents.get(0);
    if (exponents.stream().allMatch(u -> shapes.of(u) == shapes.of(first))) {
      Node column = compositions.column(first, Push.BOTH);
      return withExponents(term, u -> column, new IdentityHashMap<>());
    }
    return exponents.size() <= 3 && exponents.stream().mapToInt(shapes::of).distinct().count() == 2
        ? relativeTo(first, term)
        : null;
  }

  /** Collects the outermost exponents, and returns whether they hold all of the variables. */
  private static boolean collect(Node node, List<Node> exponents, Set<Node> seen) {
    if (node.op() == Op.EXP && seen.add(node)) {
      exponents.add(node.child(0));
    }
    boolean all = node.op() != Op.VARIABLE;
    if (node.op() != Op.EXP && seen.add(node)) {
      for (int i = 0; i < node.arity() && all; i++) {
        all = collect(node.child(i), exponents, seen);
      }
    }
    return all;
  }

  /** Takes {@code exp(base)} out of a logarithm, product or quotient of sums of exponentials. */
  private @Nullable Node relativeTo(Node base, Node term) {
    if (!IntStream.range(0, term.arity()).allMatch(i -> isHomogeneous(term.child(i)))) {
      return null;
    }
    Node relative =
        withExponents(
            term,
            u -> shapes.of(u) == shapes.of(base) ? Node.constant(0) : u.plus(-1, base),
            new IdentityHashMap<>());
    Node a = term.child(0);
    Node b = term.child(term.arity() - 1);
    return switch (term.op()) {
      case LOG -> relative.plus(1, base).flat();
      case QUOTIENT -> relative;
      case PRODUCT ->
          a.terms() + b.terms() > 2
              ? null
              : a.term(0)
                  .child(0)
                  .plus(1, b.term(0).child(0))
                  .unary(Op.EXP)
                  .affine(a.coefficient(0) * b.coefficient(0), 0);
      default -> null;
    };
  }

  private static boolean isHomogeneous(Node sum) {
    return !sum.isConstant()
        && sum.offset() == 0
        && IntStream.range(0, sum.terms())
            .allMatch(i -> sum.term(i).op() == Op.EXP && sum.coefficient(i) > 0);
  }

  private static Node withExponents(
      Node node, UnaryOperator<Node> replace, IdentityHashMap<Node, Node> done) {
    Node result = done.get(node);
    if (result == null) {
      var children = new Node[node.arity()];
      for (int i = 0; i < children.length; i++) {
        children[i] =
            node.op() == Op.EXP
                ? replace.apply(node.child(i))
                : withExponents(node.child(i), replace, done);
      }
      result = node.withChildren(children);
      done.put(node, result);
    }
    return result;
  }
}
