package org.scminlp.internal.analysis;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scminlp.Variable;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.tape.Tape;

/** Gives each function of one column a value column, which its multiples share. */
final class Links {
  /** How many undefined values are stepped over at an end of an integer's range. */
  private static final int MAX_STEPS = 4;

  /** A chord whose ends differ by this factor is measured from the smaller one. */
  private static final double STEEP_CHORD = 0x1p10;

  /** Stands for a value beyond the doubles. No row's other terms come near it. */
  private static final double HUGE = 1e100;

  private static final Node X = Node.variable(0);

  /**
   * Where in the model a function stands.
   *
   * @param origin a row, or {@link Draft#OBJECTIVE}
   * @param written whether it is a term of that row, and not deep inside one
   */
  record Place(int origin, boolean written, boolean inProduct) {}

  private record Key(int argument, Tape tape) {}

  private record Multiple(double factor, Node node) {}

  /** {@code a t^2 + b t + c}, where t is the column less its origin. */
  private record Parabola(double a, double b, double c) {}

  /** A convex parabola that rows push down, and the affine form that stands for it. */
  private record Square(Parabola parabola, Node value) {}

  private final Draft draft;
  private final Map<Column, Square> squares = new HashMap<>();
  private final Map<Tape, Tape> tapes = new HashMap<>();
  private final Map<Key, Link> links = new HashMap<>();

  Links(Draft draft) {
    this.draft = draft;
  }

  /** An affine form that stands for a flat sum of non-linear parts in one column. */
  Node value(Node sum, Push push, Place place) {
    if (sum.isAffine()) {
      return sum;
    }
    Column x = draft.column(sum.variable());
    dropUndefinedValues(sum, x);
    if (x.hasAtMostTwoValues()) {
      return chord(sum, x, draft);
    }
    Parabola own =
        place.written && place.origin != Draft.OBJECTIVE ? sharedParabola(sum, x, push) : null;
    if (own == null) {
      return linked(sum, x, push, place);
    }
    Square first = squares.computeIfAbsent(x, k -> new Square(own, linked(sum, x, push, place)));
    double ratio = own.a / first.parabola.a;
    return new Sum()
        .add(ratio, first.value)
        .add(own.b - ratio * first.parabola.b, x.centred())
        .add(own.c - ratio * first.parabola.c)
        .toNode();
  }

  /** The sum as a parabola, if it is a convex one that may share a column with others. */
  private @Nullable Parabola sharedParabola(Node sum, Column x, Push push) {
    // What cancels between two squares takes digits, which a stalled solve cannot spare.
    if (draft.asWritten || draft.setup.stalls() > 0 || !x.isBounded()) {
      return null;
    }
    double a = 0;
    double b = 0;
    double c = sum.offset();
    for (int i = 0; i < sum.terms(); i++) {
      Product product = Product.of(sum.coefficient(i), sum.term(i));
      if (product == null) {
        return null;
      }
      Node u = product.left();
      Node v = product.right();
      double atU = u.coefficient(0) * x.origin() + u.offset();
      double atV = v.coefficient(0) * x.origin() + v.offset();
      a += product.weight() * u.coefficient(0) * v.coefficient(0);
      b += product.weight() * (u.coefficient(0) * atV + atU * v.coefficient(0));
      c += product.weight() * atU * atV;
    }
    return a != 0 && push.times(a) == Push.DOWN ? new Parabola(a, b, c) : null;
  }

  private Node linked(Node sum, Column x, Push push, Place place) {
    Multiple shape = normalised(sum);
    if (shape.node.isAffine()) {
      return shape.node.affine(shape.factor, 0);
    }
    Push own = push.times(shape.factor);
    Node function =
        place.origin == Draft.OBJECTIVE ? shape.node : withoutOverflow(shape.node, x, own);
    Tape tape = tapes.computeIfAbsent(Tape.compile(function), first -> first);
    Link link = links.get(new Key(x.index(), tape));
    boolean isNew = link == null;
    if (link == null) {
      link = new Link(x, draft.addColumn(function), function, tape, own);
      link.value.value = true;
      x.argument = true;
      links.put(new Key(x.index(), tape), link);
      draft.links.add(link);
      draft.proven &= tape.isSymbolic();
    }
    link.downOrigin = isNew || !link.push.down() ? place.origin : link.downOrigin;
    link.upOrigin = isNew || !link.push.up() ? place.origin : link.upOrigin;
    link.push = link.push.and(own);
    link.written |= place.written && draft.isUsers(x);
    link.factor |= place.inProduct;
    return link.value.node.affine(shape.factor, 0);
  }

  /** The line through a function at the one or two values of its column, where it is defined. */
  static Node chord(Node function, Column x, Draft draft) {
    double[] ends = ends(function, x, draft);
    double rise = ends[1] - ends[0];
    if (Math.abs(ends[0]) > STEEP_CHORD * Math.abs(ends[1]) && ends[1] != 0) {
      // From the small end, which the large one would drown.
      Node rest = x.node.affine(-1, x.upper);
      Column complement = draft.addColumn(rest, 0, 1, true);
      draft.addRow(rest.plus(-1, complement.node), 0, 0);
      return complement.node.affine(-rise, ends[1]);
    }
    return x.node.affine(1, -x.lower).affine(rise, ends[0]);
  }

  /**
   * The function's values at the two bounds, after one at which it is undefined has been dropped.
   */
  static double[] ends(Node function, Column x, Draft draft) {
    Program program = program(function);
    double left = valueAt(program, x.lower);
    double right = x.isFixed() ? left : valueAt(program, x.upper);
    if (Double.isNaN(left) || Double.isNaN(right)) {
      double defined = Double.isNaN(left) ? x.upper : x.lower;
      x.restrict(defined, defined);
      draft.infeasible |= Double.isNaN(left) && Double.isNaN(right);
      left = right = !Double.isNaN(left) ? left : !Double.isNaN(right) ? right : 0;
    }
    return new double[] {left, right};
  }

  /** The value, which is NaN where the function is undefined and merely huge where it overflows. */
  private static double valueAt(Program program, double x) {
    double value = program.value(new double[] {x});
    return program.overflows()
        ? Math.copySign(HUGE, value)
        : Double.isFinite(value) ? value : Double.NaN;
  }

  /**
   * The function, cut off where it overflows in the direction in which it is pushed. Such points
   * would be lost, though they are the best for it.
   */
  private static Node withoutOverflow(Node function, Column x, Push push) {
    Node capped = function;
    if (x.isBounded() && push != Push.BOTH) {
      Program program = program(function);
      for (double end : new double[] {x.lower, x.upper}) {
        double value = program.value(new double[] {end});
        if (program.overflows() && value > 0 == push.up()) {
          capped =
              function.binary(
                  push.up() ? Op.MIN : Op.MAX, Node.constant(Math.copySign(HUGE, value)));
        }
      }
    }
    return capped;
  }

  private void dropUndefinedValues(Node function, Column x) {
    if (x.integer) {
      Program program = program(function);
      for (int step = 0; step < MAX_STEPS && x.width() > 1; step++) {
        int left = isUndefined(program, x.lower) ? 1 : 0;
        int right = isUndefined(program, x.upper) ? 1 : 0;
        if (left + right == 0) {
          return;
        }
        x.restrict(x.lower + left, x.upper - right);
      }
    } else if (draft.isUsers(x)) {
      Variable variable = draft.model.variables().get(x.index());
      if (variable.isSemiContinuous() && isUndefined(program(function), 0)) {
        draft.infeasible |= variable.lower() > x.upper || variable.upper() < x.lower;
        x.restrict(x.clamp(variable.lower()), x.clamp(variable.upper()));
      }
    }
  }

  private static boolean isUndefined(Program program, double x) {
    return Double.isFinite(x) && Double.isNaN(valueAt(program, x));
  }

  private static Program program(Node function) {
    return new Program(function.substitute(index -> X));
  }

  /** Splits off the factor that makes the largest weight 1. */
  private static Multiple normalised(Node sum) {
    var parts = new Multiple[sum.terms()];
    double largest = 0;
    for (int i = 0; i < parts.length; i++) {
      Multiple part = unfactored(sum.term(i), 2);
      parts[i] = new Multiple(sum.coefficient(i) * part.factor, part.node);
      largest = Math.abs(parts[i].factor) > Math.abs(largest) ? parts[i].factor : largest;
    }
    if (largest == 0) {
      return new Multiple(1, sum);
    }
    var shape = new Sum().add(sum.offset() / largest);
    for (Multiple part : parts) {
      shape.add(part.factor / largest, part.node);
    }
    return new Multiple(largest, shape.toNode());
  }

  /** Takes the constant factors out of products and quotients, down to a depth. */
  private static Multiple unfactored(Node node, int depth) {
    if (node.isConstant()) {
      return node.value() == 0 || node.value() == 1
          ? new Multiple(1, node)
          : new Multiple(node.value(), Node.constant(1));
    }
    if (node.op() == Op.SUM && node.terms() == 1 && node.offset() == 0) {
      Multiple inner = unfactored(node.term(0), depth);
      return new Multiple(node.coefficient(0) * inner.factor, inner.node);
    }
    if (depth < 0 || (node.op() != Op.PRODUCT && node.op() != Op.QUOTIENT)) {
      return new Multiple(1, node);
    }
    Multiple a = unfactored(node.child(0), depth - 1);
    Multiple b = unfactored(node.child(1), depth - 1);
    return new Multiple(node.op().apply(a.factor, b.factor), node.withChildren(a.node, b.node));
  }
}
