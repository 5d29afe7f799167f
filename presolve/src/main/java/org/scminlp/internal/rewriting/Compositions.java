package org.scminlp.internal.rewriting;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.Push;
import org.scminlp.internal.draft.Range;
import org.scminlp.internal.draft.Refusals;
import org.scminlp.internal.draft.ScipSpelling;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.operator.ElementaryFunction;
import org.scminlp.internal.problem.Problem.ConvexPart;
import org.scminlp.internal.quadratic.Cones;

/** Simplifies terms of several variables that are convex, or a function of something separable. */
final class Compositions {
  private record Key(Node node, Push push) {}

  private final Draft draft;
  private final SeparableForm separator;
  private final Cones cones;
  private final Map<Key, Node> terms = new HashMap<>();
  private final Map<Key, Node> arguments = new HashMap<>();
  private final IdentityHashMap<Node, Range> ranges = new IdentityHashMap<>();

  Compositions(Draft draft, SeparableForm separator, Cones cones) {
    this.draft = draft;
    this.separator = separator;
    this.cones = cones;
  }

  /** The term as a column or a function of one column, or none for a product or a quotient. */
  @Nullable Node simplify(Node term, Push push) {
    var key = new Key(term, push);
    Node result = terms.get(key);
    if (result == null) {
      result = compute(term, push);
      if (result != null) {
        terms.put(key, result);
      }
    }
    return result;
  }

  private @Nullable Node compute(Node term, Push push) {
    Op op = term.op();
    if (op == Op.CONVEX) {
      if (push.up()) {
        throw Refusals.convexPushedUp(draft, separator.origin(), term);
      }
      draft.proven = false;
      return convexPart(term);
    }
    Node a = term.child(0);
    Node b = term.child(term.arity() - 1);
    if (push == (op == Op.MIN ? Push.UP : Push.DOWN)) {
      Node convex = convex(term, a, b, push);
      if (convex != null) {
        return convex;
      }
    }
    if (term.arity() == 2 && !a.isConstant() && !b.isConstant()) {
      if (op == Op.PRODUCT || op == Op.QUOTIENT) {
        return null;
      }
      Node extreme =
          ScipSpelling.extreme(op, column(capped(op, a, b), push), column(capped(op, b, a), push));
      return tie(draft.addColumn(term), push, extreme);
    }
    Node inner = a.isConstant() ? b : a;

    Node u = column(inner, innerPush(term, inner, push));
    return term.arity() == 1
        ? term.withChildren(u)
        : term.withChildren(a == inner ? u : a, b == inner ? u : b);
  }

  /** An operand of min or max, cut off where the other always wins, so that a pole does no harm. */
  private Node capped(Op op, Node operand, Node other) {
    int sign = op == Op.MIN ? -1 : 1;
    double level = sign * least(other.affine(sign, 0).flat());
    boolean endless = least(operand.affine(sign, 0).flat()) == NEGATIVE_INFINITY;
    return endless && Double.isFinite(level) && operand.variable() >= 0 && !operand.isAffine()
        ? operand.binary(op, Node.constant(level))
        : operand;
  }

  /** The column of a term that is convex as it is pushed, for those that we recognise. */
  private @Nullable Node convex(Node term, Node a, Node b, Push push) {
    return switch (term.op()) {
      case MIN, MAX -> tie(draft.addColumn(term), push, a, b);
      case ABS -> {
        Node u = column(a, Push.BOTH);
        yield tie(draft.addColumn(term), push, u, u.affine(-1, 0));
      }
      case POWER -> {
        List<Node> parts = term.value() == 0.5 ? cones.parts(a) : null;
        yield parts == null || parts.isEmpty() ? null : cones.norm(parts);
      }
      case LOG -> isSumOfExponentials(a) ? logSumExp(term, a) : null;
      default -> null;
    };
  }

  private Node convexPart(Node function) {
    Column value = draft.addColumn(function);
    value.value = true;
    draft.convexParts.add(new ConvexPart(value.index(), function));
    return value.node;
  }

  /** The convex part, and the rows that keep it above the largest exponent. */
  private Node logSumExp(Node term, Node sum) {
    Node value = convexPart(term);
    for (int i = 0; i < sum.terms(); i++) {
      Node excess = value.plus(-1, sum.term(i).child(0));
      draft.addRow(excess, Math.log(sum.coefficient(i)), POSITIVE_INFINITY);
    }
    return value;
  }

  /** Whether the term is a convex part as it stands. */
  boolean isLogSumExp(Node term, Push push) {
    return term.op() == Op.LOG && push == Push.DOWN && isSumOfExponentials(term.child(0));
  }

  private static boolean isSumOfExponentials(Node sum) {
    for (int i = 0; i < sum.terms(); i++) {
      Node term = sum.term(i);
      if (sum.coefficient(i) < 0 || term.op() != Op.EXP || !term.child(0).isAffine()) {
        return false;
      }
    }
    return sum.offset() >= 0;
  }

  /** The push passes through a monotone function, unless it would hide an undefined argument. */
  private Push innerPush(Node term, Node inner, Push push) {
    return switch (term.op()) {
      case MIN, MAX -> push;
      case QUOTIENT -> least(inner) > 0 ? push.times(-term.child(0).value()) : Push.BOTH;
      case POWER -> {
        double p = term.value();
        boolean rising = p > 0 && (p % 2 == 1 || (p != Math.rint(p) && push == Push.UP));
        double least = least(inner);
        yield rising || least > 0 || (least == 0 && p > 0) ? push.times(p) : Push.BOTH;
      }
      default -> term.op().is(function -> passes(function, inner, push)) ? push : Push.BOTH;
    };
  }

  private boolean passes(ElementaryFunction function, Node inner, Push push) {
    double start = function.domain().lower();
    return function.isIncreasing()
        && function.domain().upper() == POSITIVE_INFINITY
        && (start == NEGATIVE_INFINITY || push == Push.UP || least(inner) > start);
  }

  private double least(Node node) {
    return Range.of(node, draft, ranges).lower();
  }

  /** A column that is tied to the node as far as the push needs. */
  Node column(Node node, Push push) {
    if (node.arity() == 0) {
      return node;
    }
    var key = new Key(node, push);
    Node column = arguments.get(key);
    if (column == null) {
      Range range = Range.of(node, draft, ranges);
      // The bound at 0 keeps a power's argument where the power is monotone.
      double lower = range.lower() >= 0 ? 0 : NEGATIVE_INFINITY;
      Column u = draft.addColumn(node, lower, POSITIVE_INFINITY, false);
      column = tie(u, node.isAffine() ? Push.BOTH : push, node);
      arguments.put(key, column);
    }
    return column;
  }

  /** Keeps the column on the pushed side of each part. */
  private Node tie(Column column, Push push, Node... parts) {
    for (Node part : parts) {
      draft.addRow(separator.inner(part, push).plus(-1, column.node), push.lower(), push.upper());
    }
    return column.node;
  }
}
