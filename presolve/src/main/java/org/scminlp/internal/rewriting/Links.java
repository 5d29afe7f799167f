package org.scminlp.internal.rewriting;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scminlp.Variable;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.EndValues;
import org.scminlp.internal.draft.Link;
import org.scminlp.internal.draft.Push;
import org.scminlp.internal.draft.Range;
import org.scminlp.internal.draft.Refusals;
import org.scminlp.internal.draft.Sum;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.problem.Memo;
import org.scminlp.internal.quadratic.Product;
import org.scminlp.internal.tape.Tape;

/** Gives each function of one column a value column, which its multiples share. */
final class Links {
  /** How many undefined values are stepped over at an end of an integer's range. */
  private static final int MAX_STEPS = 4;

  /**
   * Where in the model a function stands.
   *
   * @param origin a row, or {@link Draft#OBJECTIVE}
   * @param written whether it is a term of that row, and not deep inside one
   */
  record Place(int origin, boolean written, boolean inProduct) {}

  private record Key(int argument, Tape tape) {}

  /** {@code a t^2 + b t + c}, where t is the column less its origin. */
  private record Parabola(double a, double b, double c) {}

  /** A convex parabola that rows push down, and the affine form that stands for it. */
  private record Square(Parabola parabola, Node value) {}

  private final Draft draft;
  private final Map<Column, Square> squares = new HashMap<>();
  private final Memo<Tape, Tape> tapes = new Memo<>();

  /** By column its first link, which is mostly the only one, and all the later ones. */
  private final List<@Nullable Link> firstLinks = new ArrayList<>();

  private final Map<Key, Link> laterLinks = new HashMap<>();

  Links(Draft draft) {
    this.draft = draft;
  }

  /** An affine form that stands for a flat sum of non-linear parts in one column. */
  Node value(Node sum, Push push, Place place) {
    if (sum.isAffine()) {
      return sum;
    }
    Column x = draft.column(sum.variable());
    dropUndefinedValues(sum, x, place);
    if (x.hasAtMostTwoValues()) {
      return EndValues.chord(sum, x, draft);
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
    Multiple shape = Multiple.of(sum, new Range(x.lower, x.upper));
    if (shape.node().isAffine()) {
      return shape.node().affine(shape.factor(), 0);
    }
    Push own = push.times(shape.factor());
    Node function =
        place.origin == Draft.OBJECTIVE
            ? shape.node()
            : EndValues.withoutOverflow(shape.node(), x, own);
    Tape tape = tapes.get(Tape.compile(function), same -> same);
    while (firstLinks.size() <= x.index()) {
      firstLinks.add(null);
    }
    Link first = firstLinks.get(x.index());
    Link link =
        first == null || first.tape.equals(tape) ? first : laterLinks.get(new Key(x.index(), tape));
    boolean isNew = link == null;
    if (link == null) {
      link = new Link(x, draft.addColumn(function), function, tape, own);
      link.value.value = true;
      x.argument = true;
      if (first == null) {
        firstLinks.set(x.index(), link);
      } else {
        laterLinks.put(new Key(x.index(), tape), link);
      }
      draft.links.add(link);
      draft.proven &= tape.isSymbolic();
    }
    link.downOrigin = isNew || !link.push.down() ? place.origin : link.downOrigin;
    link.upOrigin = isNew || !link.push.up() ? place.origin : link.upOrigin;
    link.push = link.push.and(own);
    link.written |= place.written && draft.isUsers(x.original == null ? x : x.original);
    link.factor |= place.inProduct;
    return link.value.node.affine(shape.factor(), 0);
  }

  private void dropUndefinedValues(Node function, Column x, Place place) {
    if (x.integer) {
      Program program = EndValues.program(function);
      for (int step = 0; step < MAX_STEPS && x.width() > 1; step++) {
        int left = EndValues.isUndefined(program, x.lower) ? 1 : 0;
        int right = EndValues.isUndefined(program, x.upper) ? 1 : 0;
        if (left + right == 0) {
          return;
        }
        x.restrict(x.lower + left, x.upper - right);
      }
    } else if (draft.isUsers(x)) {
      Variable variable = draft.model.variables().get(x.index());
      if (variable.isSemiContinuous() && EndValues.isUndefined(EndValues.program(function), 0)) {
        if (x.reference() == 0 && (variable.lower() > 0 || variable.upper() < 0)) {
          Refusals.warnOfTermThatForbidsOff(draft, place.origin, function, x);
        }
        draft.infeasible |= variable.lower() > x.upper || variable.upper() < x.lower;
        x.restrict(x.clamp(variable.lower()), x.clamp(variable.upper()));
      }
    }
  }
}
