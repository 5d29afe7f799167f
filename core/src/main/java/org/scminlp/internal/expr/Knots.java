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
        moved.set(k, moved.get(k).with(Branch.of(nested)));
      }
    }
    Node selector = pieces.selector();
    LineChain tested = argument.then(selector);
    for (int k = 1; k < pieces.size() && tested != null; k++) {
      double old = pieces.knot(k);
      boolean open = pieces.isOpen(k);
      double root = tested.meantRoot(old, open);
      if (Double.isNaN(root)) {
        continue;
      }
      double knot = reaching(tested.at(root), old, open);
      if (knot != old) {
        moved = moved != null ? moved : pieces.starts();
        moved.set(k, new Start(open ? Math.nextUp(knot) : knot, open, moved.get(k).branch()));
      }
      // A selector that rounds can let a branch pass its end though the knot stays.
      int gains = knot < old || (knot == old && !open) ? k : k - 1;
      Branch grown = moved != null ? moved.get(gains).branch() : pieces.branch(gains);
      if ((knot != old || selector != X) && !grown.isPolynomial()) {
        double end = selector == X ? old : rootOf(selector, old, open);
        double to = argument.at(root);
        boolean passes = (gains == k) == (selector.coefficient(0) > 0) ? to < end : to > end;
        Node formula = passes ? extended(grown.formula(), end, to) : grown.formula();
        if (formula != grown.formula()) {
          moved = moved != null ? moved : pieces.starts();
          moved.set(gains, moved.get(gains).with(Branch.of(formula)));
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
   * A size whose rounding would blur the whole numbers is left out, or no knot could move at all.
   */
  static double cancelled(Node line, Node substituted) {
    double size = Math.abs(line.offset());
    boolean shrunk = line.variable() >= 0 && Math.abs(substituted.offset()) < size;
    boolean resolved =
        4 * Tolerances.FEW_ROUNDINGS * size
            < Tolerances.FEASIBILITY * Math.abs(substituted.coefficient(0));
    return shrunk && resolved && substituted.offset() % 1 != 0 ? size : 0;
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

  /** Where a line has a knot: at a short decimal, if the knot stands for its value there. */
  private static double rootOf(Node line, double knot, boolean open) {
    var chain = new LineChain(null, line, 0);
    double root = chain.meantRoot(knot, open);
    return !Double.isNaN(root) && reaching(chain.at(root), knot, open) == knot
        ? root
        : (knot - line.offset()) / line.coefficient(0);
  }

  /**
   * As {@link Piecewise#join}, for a knot that may have been folded from constants, or read from a
   * file.
   */
  public static Piecewise join(
      Node argument, Node selector, double knot, boolean strict, Node left, Node right) {
    double shared = selector == X ? meant(knot, strict, argument) : knot;
    if (shared != knot && (hasKnot(left, shared) || hasKnot(right, shared))) {
      return Piecewise.join(
          X, shared, strict, left, right); // The other half of an equality has moved it.
    }
    double moved = meant(knot, strict, selector);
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
  private static double meant(double knot, boolean open, Node argument) {
    LineChain chain = LineChain.of(argument, 0);
    double root = chain == null ? Double.NaN : chain.meantRoot(knot, open);
    return chain == null || Double.isNaN(root) ? knot : reaching(chain.at(root), knot, open);
  }

  /** The knot for a value that it hides. One that stands for 0 keeps the branch that 0 takes. */
  private static double reaching(double value, double knot, boolean open) {
    return isNear(value, knot) || sharesBranchWithZero(value, open) ? value + 0.0 : 0;
  }

  /** The knot that lies within an error of a value of the selector, or else that value. */
  static double snapped(Piecewise pieces, double selected, double error) {
    int k = pieces.branchAt(Math.nextUp(selected + error));
    return k > 0 && hides(selected, pieces.knot(k), pieces.isOpen(k), error)
        ? pieces.knot(k)
        : selected;
  }

  /**
   * A tiny knot that was typed, or that sets 0 apart as in {@code x - 1 >= 2^-52}, is not hidden by
   * 0 however large the error. Any other is what a rounding has left of 0.
   */
  static boolean hides(double value, double knot, boolean open, double error) {
    return Math.abs(value - knot) <= error
        && (knot == 0
            || isNear(value, knot)
            || (sharesBranchWithZero(knot, open) && !Doubles.isTyped(knot)));
  }

  private static boolean isNear(double value, double knot) {
    return Math.abs(value - knot) <= Tolerances.FEASIBILITY * Math.abs(knot);
  }

  private static boolean sharesBranchWithZero(double knot, boolean open) {
    return open == (knot > 0);
  }
}
