package org.scminlp.internal.expr;

import static org.scminlp.internal.expr.Piecewise.X;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.scminlp.internal.expr.Piecewise.Start;
import org.scminlp.internal.number.Doubles;
import org.scminlp.internal.number.Tolerances;

/**
 * Moves the knots of a {@link Piecewise} function by a rounding, so that a line reaches each at the
 * short decimal at which it does in real numbers.
 */
public final class Knots {
  /** Shared pieces can be reached by a number of chains that is exponential in their length. */
  private static final int LONGEST_CHAIN = 4;

  private Knots() {}

  /**
   * The function, or if rounding hides knots from the argument, one with those knots moved.
   *
   * @param cancelled as in {@link LineChain}
   */
  static Piecewise forArgument(Piecewise pieces, Node argument, double cancelled) {
    LineChain chain = argument.op() == Op.SUM ? LineChain.of(argument, cancelled) : null;
    return chain == null ? pieces : forArgument(pieces, chain, new IdentityHashMap<>(4));
  }

  private static Piecewise forArgument(
      Piecewise pieces, LineChain argument, IdentityHashMap<Node, Node> done) {
    List<Start> moved = null;
    for (int k = 0; k < pieces.size() && !pieces.formulas().isEmpty(); k++) {
      Node formula = pieces.branch(k).isPolynomial() ? X : pieces.branch(k).formula();
      Node nested = forArgument(formula, argument, done);
      if (nested != formula) {
        moved = moved != null ? moved : pieces.starts();
        moved.set(k, new Start(pieces.first(k), pieces.isOpen(k), Branch.of(nested)));
      }
    }
    Node selector = pieces.selector();
    LineChain tested = argument.then(selector);
    for (int k = 1; k < pieces.size() && tested != null; k++) {
      double old = pieces.knot(k);
      double root = tested.meantRoot(old);
      double knot = Double.isNaN(root) ? old : tested.at(root) + 0.0;
      if (knot != old) {
        moved = moved != null ? moved : pieces.starts();
        boolean open = pieces.isOpen(k);
        moved.set(k, new Start(open ? Math.nextUp(knot) : knot, open, moved.get(k).branch()));
        int gains = knot < old ? k : k - 1;
        Start grown = moved.get(gains);
        if (!grown.branch().isPolynomial()) {
          double end = selector == X ? old : rootOf(selector, old);
          Branch branch = Branch.of(extended(grown.branch().formula(), end, argument.at(root)));
          moved.set(gains, new Start(grown.first(), grown.open(), branch));
        }
      }
    }
    if (moved == null) {
      return pieces;
    }
    var builder = new Piecewise.Builder(moved.get(0).branch());
    moved.subList(1, pieces.size()).forEach(builder::add);
    return builder.build(selector);
  }

  /** The same for the pieces inside a branch, whose argument is X or a line in it. */
  private static Node forArgument(
      Node formula, LineChain argument, IdentityHashMap<Node, Node> done) {
    Node result = done.get(formula);
    if (result != null) {
      return result;
    }
    LineChain inner = formula.op() == Op.PIECEWISE ? argument.then(formula.child(0)) : null;
    if (inner != null && inner.length() <= LONGEST_CHAIN) {
      Piecewise moved =
          forArgument(
              formula.piecewise(), inner, formula.child(0) == X ? done : new IdentityHashMap<>(4));
      result =
          moved == formula.piecewise() ? formula : Node.piecewiseAsItIs(moved, formula.child(0));
    } else {
      var parts = new Node[formula.arity()];
      Arrays.setAll(parts, i -> forArgument(formula.child(i), argument, done));
      boolean same = IntStream.range(0, parts.length).allMatch(i -> parts[i] == formula.child(i));
      result = same ? formula : formula.withChildren(parts);
    }
    done.put(formula, result);
    return result;
  }

  /**
   * The size of a line's constant, if substituting another line has cancelled it to a rounded one.
   */
  static double cancelled(Node line, Node substituted) {
    double size = Math.abs(line.offset());
    boolean shrunk = line.variable() >= 0 && Math.abs(substituted.offset()) < size;
    return shrunk && substituted.offset() % 1 != 0 ? size : 0;
  }

  /** Whether a branch in X is in pieces, and has this knot. */
  private static boolean hasKnot(Node branch, double knot) {
    if (branch.op() != Op.PIECEWISE || branch.child(0) != X || branch.piecewise().selector() != X) {
      return false;
    }
    Piecewise pieces = branch.piecewise();
    int k = pieces.branchAt(Math.nextUp(knot));
    return k > 0 && pieces.knot(k) == knot;
  }

  /** Where a line has a value: at a short decimal, if one gives exactly that. */
  private static double rootOf(Node line, double value) {
    double root = (value - line.offset()) / line.coefficient(0);
    double typed = Doubles.typed(root);
    return line.offset() + line.coefficient(0) * typed == value ? typed : root;
  }

  /**
   * As {@link Piecewise#join}, for a knot that may have been folded from constants, or read from a
   * file.
   */
  public static Piecewise join(
      Node argument, Node selector, double knot, boolean strict, Node left, Node right) {
    double shared = selector == X ? meant(knot, argument) : knot;
    if (shared != knot && (hasKnot(left, shared) || hasKnot(right, shared))) {
      return Piecewise.join(
          X, shared, strict, left, right); // The other half of an equality has moved it.
    }
    double moved = meant(knot, selector);
    if (selector == X && strict == (moved < knot)) {
      moved = knot; // A comparison of the argument itself keeps the double that it names.
    }
    if (moved == knot || Math.abs(selector.coefficient(0)) != 1) {
      // The branches' own lines have been made exact, as any are whose slope is not 1.
      return Piecewise.join(selector, moved, strict, left, right);
    }
    double end = (knot - selector.offset()) / selector.coefficient(0);
    double to = Doubles.typed(end);
    return moved < knot
        ? Piecewise.join(selector, moved, strict, left, extended(right, end, to))
        : Piecewise.join(selector, moved, strict, extended(left, end, to), right);
  }

  /**
   * A formula whose stretch has grown by a rounding. If its domain ends with the old stretch, as
   * that of {@code sqrt(x - 2.1)} does, it keeps its last value on the new part.
   */
  private static Node extended(Node formula, double end, double to) {
    if (!formula.isPartial()) {
      return formula;
    }
    var program = new Program(formula);
    if (!program.contains(Op.NUMERIC)
        && (Double.isFinite(program.value(new double[] {to}))
            || !Double.isFinite(program.value(new double[] {end})))) {
      return formula;
    }
    Node clamped = X.binary(to < end ? Op.MAX : Op.MIN, Node.constant(end));
    return formula.substitute(index -> clamped);
  }

  /**
   * The double that stands for a knot. In real numbers {@code 0.1 n} is 0.3 at n = 3, so the knot
   * 0.3 of that argument is the double that {@code 0.1 * 3} gives.
   */
  private static double meant(double knot, Node argument) {
    LineChain chain = LineChain.of(argument, 0);
    double root = chain == null ? Double.NaN : chain.meantRoot(knot);
    return chain == null || Double.isNaN(root) ? knot : chain.at(root) + 0.0;
  }

  /** The knot that lies within an error of a value of the selector, or else that value. */
  static double snapped(Piecewise pieces, double selected, double error) {
    int k = pieces.branchAt(Math.nextUp(selected + error));
    return k > 0 && hides(selected, pieces.knot(k), error) ? pieces.knot(k) : selected;
  }

  /**
   * A tiny knot that was typed, as in {@code x - 1 >= 1e-20}, is not hidden by 0 however large the
   * error. Any other is what a rounding has left of 0.
   */
  static boolean hides(double value, double knot, double error) {
    double distance = Math.abs(value - knot);
    return distance <= error
        && (knot == 0
            || distance <= Tolerances.FEASIBILITY * Math.abs(knot)
            || !Doubles.isTyped(knot));
  }
}
