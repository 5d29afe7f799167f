package org.scminlp.internal.marginal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import org.scminlp.ModelException;
import org.scminlp.internal.Access;
import org.scminlp.internal.expr.Branch;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.expr.Piecewise;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.number.Tolerances;

/**
 * Rewrites formulas as the smooth ones that they are around a point. What sits on a kink, a jump or
 * the end of a domain is held there. That only adds to the sets of multipliers that fit the point,
 * so one that is unique all the same is right, and in doubt it is safe to hold more.
 */
final class Smoothing {
  /** Presolve keeps points this many blurs, at most, from an open end. */
  private static final double NEAR = 10;

  /** Slopes of a user's code that differ by more than this share show a kink. */
  private static final double KINK = 1e-3;

  /** A convex function has no kink left if so many lines in a row show none. */
  private static final int SMOOTH_LINES = 4;

  /** If lines still show kinks after so many, all of its variables are held. */
  private static final int MOST_LINES = 16;

  /** The variables that are held for a kink. */
  final BitSet pinned = new BitSet();

  /** The formulas in several variables that are held. */
  final List<Node> ridges = new ArrayList<>();

  private final Surroundings at;
  private final double[] moved;
  private IdentityHashMap<Node, Node> done = new IdentityHashMap<>();

  /** The sum of the sizes of the parts that were made constant although they are not. */
  private double frozen;

  /**
   * A smooth formula.
   *
   * @param blur how far the solver's tolerances may have left its value from where it belongs
   */
  record Smooth(Node formula, Gradient gradient, double blur) {}

  Smoothing(Surroundings at) {
    this.at = at;
    moved = at.point.clone();
  }

  Smooth of(Node flat) {
    Node formula = flat;
    frozen = 0;
    if (!flat.isAffine()) {
      try {
        formula = smooth(flat);
      } catch (ModelException overflowOfAConstant) {
        formula = freeze(flat, flat);
      }
      done = new IdentityHashMap<>(4);
    }
    Gradient gradient = gradient(formula);
    return new Smooth(formula, gradient, at.blur(gradient) + Tolerances.FEASIBILITY * frozen);
  }

  private Gradient gradient(Node formula) {
    Gradient gradient = at.gradient(formula);
    for (int k = 0; k < gradient.size(); k++) {
      if (!Double.isFinite(gradient.slopes()[k])) {
        pinned.set(gradient.variables()[k]);
      }
    }
    return gradient;
  }

  private Node smooth(Node node) {
    if (node.variable() >= 0 && at.isHeld(node.variable())) {
      return Node.constant(at.value(node));
    }
    if (node.arity() == 0) {
      return node;
    }
    Node known = done.get(node);
    if (known == null) {
      known = rewrite(node).flat();
      done.put(node, known);
    }
    return known;
  }

  private Node rewrite(Node node) {
    if (node.op() == Op.IF) {
      holdIfAt(smooth(node.child(0)), 0);
      return smooth(node.child(at.value(node.child(0)) >= 0 ? 1 : 2));
    }
    var parts = new Node[node.arity()];
    Arrays.setAll(parts, i -> smooth(node.child(i)));
    if (Arrays.stream(parts).allMatch(Node::isConstant)) {
      return Node.constant(at.value(node));
    }
    Node u = parts[0];
    return switch (node.op()) {
      case ABS -> larger(u, u.affine(-1, 0).flat(), 1);
      case MAX -> larger(u, parts[1], 1);
      case MIN -> larger(u, parts[1], -1);
      case FLOOR, CEIL -> {
        holdIfAt(u, Math.rint(at.value(u)));
        yield Node.constant(at.value(node));
      }
      case PIECEWISE -> piece(node.piecewise(), node.child(0));
      case NUMERIC -> parabola(node, u);
      case CONVEX -> tangentPlane(node);
      default -> isAtEndOfDomain(node, u) ? freeze(node, u) : rebuilt(node, parts);
    };
  }

  private static Node rebuilt(Node node, Node[] parts) {
    for (int i = 0; i < parts.length; i++) {
      if (parts[i] != node.child(i)) {
        return node.withChildren(parts);
      }
    }
    return node;
  }

  private Node larger(Node a, Node b, int sign) {
    Node lead = a.plus(-1, b).flat();
    holdIfAt(lead, 0);
    return sign * at.value(lead) >= 0 ? a : b;
  }

  private boolean isAtEndOfDomain(Node node, Node u) {
    if (node.op() == Op.POWER) {
      return node.value() % 1 != 0 && isAt(u, 0);
    }
    return node.op().isFunction()
        && (isAt(u, node.op().function().domain().lower())
            || isAt(u, node.op().function().domain().upper()));
  }

  private Node piece(Piecewise pieces, Node argument) {
    Node selector = smooth(pieces.selector().substitute(index -> argument));
    int k = pieces.branchAt(at.value(selector));
    for (int next = Math.max(1, k); next <= k + 1 && next < pieces.size(); next++) {
      if (isAt(selector, pieces.knot(next)) && !joinsSmoothly(pieces, next)) {
        hold(selector);
      }
    }
    return smooth(pieces.branch(k).at(argument));
  }

  /** Whether a branch goes on from the one before it with the same value and slope. */
  private static boolean joinsSmoothly(Piecewise pieces, int k) {
    Branch left = pieces.branch(k - 1);
    Branch right = pieces.branch(k);
    double x = pieces.knot(k);
    return pieces.selector() == Piecewise.X
        && left.isPolynomial()
        && right.isPolynomial()
        && agree(left.value(x), right.value(x), Tolerances.LP_ZERO)
        && agree(left.slope(x), right.slope(x), Tolerances.LP_ZERO);
  }

  private static boolean agree(double a, double b, double share) {
    return Math.abs(a - b) <= share * Math.max(Math.abs(a), Math.abs(b)) && Double.isFinite(a - b);
  }

  /** A numeric term's parabola, by differences along a variable that has room within its bounds. */
  private Node parabola(Node term, Node u) {
    Gradient inner = gradient(u).only(this::isInside);
    if (inner.size() == 0) {
      return freeze(term, u);
    }
    double value = at.value(term);
    double u0 = at.value(u);
    double[] steps = new double[2];
    double[] slopes = new double[2];
    int j = inner.variables()[0];
    for (int side = 0; side < 2; side++) {
      moved[j] = at.point[j] + (2 * side - 1) * NEAR * at.blur(j);
      steps[side] = new Program(u).value(moved) - u0;
      slopes[side] = (new Program(term).value(moved) - value) / steps[side];
    }
    moved[j] = at.point[j];
    boolean drowned = Tolerances.EPSILON * Math.abs(value) > KINK * Math.abs(slopes[0] * steps[0]);
    if (drowned || !agree(slopes[0], slopes[1], KINK)) {
      return freeze(term, u);
    }
    Node offset = u.affine(1, -u0).flat();
    double bend = (slopes[1] - slopes[0]) / (steps[1] - steps[0]);
    return offset.affine((slopes[0] + slopes[1]) / 2, value).plus(bend, offset.power(2));
  }

  /** A convex function's tangent plane, unless its gradient jumps on the way through the point. */
  private Node tangentPlane(Node function) {
    Gradient gradient = gradient(function);
    var random = new Random(0);
    // A line through a kink shows only two of the pieces that meet there.
    for (int line = 0, smooth = 0; smooth < SMOOTH_LINES; line++) {
      smooth = pinsKinkOnLine(function, gradient.variables(), random) ? 0 : smooth + 1;
      if (smooth == 0 && line >= MOST_LINES) {
        Arrays.stream(gradient.variables()).forEach(pinned::set);
      }
    }
    Node plane = Node.constant(at.value(function));
    for (int k = 0; k < gradient.size(); k++) {
      int j = gradient.variables()[k];
      if (Double.isFinite(gradient.slopes()[k])) {
        Node x = Access.get().node(at.model.variables().get(j));
        plane = plane.plus(gradient.slopes()[k], x.affine(1, -at.point[j]));
      }
    }
    return plane;
  }

  /** Pins the variables whose slopes jump on a random line in those that are not pinned yet. */
  private boolean pinsKinkOnLine(Node function, int[] variables, Random random) {
    double[] steps = new double[variables.length];
    Arrays.setAll(steps, k -> (random.nextBoolean() ? NEAR : -NEAR) * (1 + random.nextDouble()));
    var beside = new Gradient[2];
    for (int side = 0; side < 2; side++) {
      for (int k = 0; k < variables.length; k++) {
        int j = variables[k];
        int direction = (steps[k] > 0) == (side == 0) ? 1 : -1;
        double step = pinned.get(j) ? 0 : Math.abs(steps[k]) * at.blur(j);
        moved[j] = at.point[j] + direction * Math.min(step, Math.max(0, at.room(j, direction)));
      }
      beside[side] = at.gradient(function, moved);
    }
    boolean found = false;
    for (int k = 0; k < variables.length; k++) {
      int j = variables[k];
      moved[j] = at.point[j];
      if (!pinned.get(j) && !agree(beside[0].slopes()[k], beside[1].slopes()[k], KINK)) {
        pinned.set(j);
        found = true;
      }
    }
    return found;
  }

  private boolean isInside(int j) {
    return Math.min(at.room(j, -1), at.room(j, 1)) > NEAR * at.blur(j);
  }

  private boolean isAt(Node u, double place) {
    return Double.isFinite(place)
        && Math.abs(at.value(u) - place) <= NEAR * at.blur(at.gradient(u));
  }

  private void holdIfAt(Node u, double place) {
    if (isAt(u, place)) {
      hold(u);
    }
  }

  private void hold(Node u) {
    if (u.variable() == Node.MANY) {
      gradient(u); // Pins a variable in which it has no slope.
      ridges.add(u);
    } else if (u.variable() >= 0) {
      pinned.set(u.variable());
    }
  }

  /** A node's value, with its argument held. One that is not affine may be a cone's at its tip. */
  private Node freeze(Node node, Node u) {
    if (u.isAffine()) {
      hold(u);
    } else {
      Arrays.stream(new Program(u).variables()).forEach(pinned::set);
    }
    double value = at.value(node);
    value = Double.isFinite(value) ? value : 0;
    frozen += Math.abs(value);
    return Node.constant(value);
  }
}
