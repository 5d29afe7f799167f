package org.scminlp.internal.bounds;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.draft.Activity;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Curves;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.Link;
import org.scminlp.internal.draft.Push;
import org.scminlp.internal.draft.Range;
import org.scminlp.internal.draft.Refusals;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.tape.Tape;

/** Cuts a term off where it is so far down its pole that it can make no more difference. */
final class Poles {

  private final Draft draft;
  private final Curves curves;
  private final Probe probe = new Probe();

  private final Map<Link, Range> ends = new LinkedHashMap<>();

  /** By column, the values below and above which no row cares. Computed when first needed. */
  private double @Nullable [][] indifference;

  Poles(Draft draft) {
    this.draft = draft;
    curves = draft.curves;
  }

  /** The sign of a harmful pole that cannot be cut off, or 0. */
  int uncapped(Link link) {
    for (int sign = 1; sign >= -1; sign -= 2) {
      if (link.hasHarmfulPole(sign) && floor(link, sign) == NEGATIVE_INFINITY) {
        return sign;
      }
    }
    return 0;
  }

  /** Replaces the link's function by one without harmful poles, or refuses it. */
  void cap(Link link) {
    int uncapped = uncapped(link);
    if (uncapped != 0) {
      throw Refusals.pole(draft, link, uncapped);
    }
    double least = link.hasHarmfulPole(1) ? floor(link, 1) : NEGATIVE_INFINITY;
    double greatest = link.hasHarmfulPole(-1) ? -floor(link, -1) : POSITIVE_INFINITY;
    Node function = link.function;
    if (least > NEGATIVE_INFINITY) {
      function = function.binary(Op.MAX, Node.constant(least));
    }
    if (greatest < POSITIVE_INFINITY) {
      function = function.binary(Op.MIN, Node.constant(greatest));
    }
    if (function == link.function) {
      return;
    }
    Tape tape = Tape.compile(function);
    Curve capped = curves.of(link, tape, link.argument.lower, link.argument.upper);
    if (!reaches(capped, least) || !reaches(capped.negated(), -greatest)) {
      throw Refusals.pole(draft, link, reaches(capped, least) ? -1 : 1);
    }
    stepOffPoles(link, capped);
    link.cutOffPoles = link.curve().poles();
    link.value.meaning = link.function = function;
    link.tape = tape;
    link.curve = capped;
    link.value.lower = link.value.clamp(least);
    link.value.upper = link.value.clamp(greatest);
  }

  /**
   * Refuses a pole through which a part that goes to SCIP makes the objective fall. SCIP would stop
   * a little short of it, and call that optimal.
   */
  void check(Column value) {
    Node body = value.meaning;
    if (body != null
        && !value.value
        && value.cost != 0
        && value.least(value.cost) == NEGATIVE_INFINITY) {
      IdentityHashMap<Node, Range> ranges = new IdentityHashMap<>();
      for (int i = 0; i < body.terms(); i++) {
        Node term = body.term(i);
        double weight = value.cost * body.coefficient(i);
        Node pole = pole(term, Collections.newSetFromMap(new IdentityHashMap<>()));
        if (pole != null
            && Range.of(term, draft, ranges).times(weight).lower() == NEGATIVE_INFINITY) {
          throw Refusals.poleInProduct(draft, term, pole);
        }
      }
    }
  }

  /** A part in one bounded variable that has no bound itself. */
  private @Nullable Node pole(Node node, Set<Node> seen) {
    if (node.arity() == 0) {
      Node meaning = node.isConstant() ? null : draft.column(node.variable()).meaning;
      return meaning == null ? null : pole(meaning, seen);
    }
    if (!seen.add(node)) {
      return null;
    }
    if (node.variable() >= 0 && !node.isAffine()) {
      Column x = draft.column(node.variable());
      Curve curve = x.isBounded() && !x.integer ? curves.find(node, x) : null;
      return curve != null && curve.hasPoles() ? node : null;
    }
    Node found = null;
    for (int i = 0; i < node.arity() && found == null; i++) {
      boolean divisor = node.op() == Op.QUOTIENT && i == 1;
      found = pole(divisor ? node.child(i).power(-1) : node.child(i), seen);
    }
    return found;
  }

  /** A curve that stops short of the floor would leave out values that matter. */
  private boolean reaches(Curve curve, double floor) {
    return floor == NEGATIVE_INFINITY
        || IntStream.range(0, curve.size())
            .mapToDouble(s -> probe.value(curve, curve.lower(s) / 2 + curve.upper(s) / 2))
            .anyMatch(value -> value <= floor);
  }

  /** The capped function has a value at a pole, where the user's has none. */
  private void stepOffPoles(Link link, Curve capped) {
    int last = capped.size() - 1;
    Column x = link.argument;
    double left = Math.min(link.curve().lower(), capped.lower(0) / 2 + capped.upper(0) / 2);
    double right = Math.max(link.curve().upper(), capped.lower(last) / 2 + capped.upper(last) / 2);
    if (x.integer) {
      left = Math.ceil(link.curve().lower());
      right = Math.floor(link.curve().upper());
    } else if (link.push == Push.BOTH) {
      for (int sign = 1; sign >= -1; sign -= 2) {
        Curve oriented = sign > 0 ? capped : capped.negated();
        if (probe.sublevel(oriented, -link.value.least(-sign), x.lower, x.upper)) {
          left = Math.max(left, probe.left());
          right = Math.min(right, probe.right());
        }
      }
    }
    ends.put(link, new Range(left, right));
  }

  /**
   * Moves the bounds off the poles that were cut off. Sooner, it would hide those of other terms.
   */
  void clampArguments() {
    ends.forEach(
        (link, range) -> {
          if (draft.witness != null
              && !range.holds(draft.valuesAt(draft.witness)[link.argument.index()])) {
            draft.witness = null;
          }
          link.argument.lower = link.argument.clamp(range.lower());
          link.argument.upper = link.argument.clamp(range.upper());
        });
  }

  /** A level below which {@code sign} times the function may be raised to it, or minus infinity. */
  private double floor(Link link, int sign) {
    Column x = link.argument;
    Column value = link.value;
    if (x.integer) {
      double least = probe.minimize(link.oriented(sign), 0, x.lower, x.upper, true);
      return Double.isFinite(least) ? below(least) : NEGATIVE_INFINITY;
    }
    if (link.push == Push.BOTH || value.argument || value.factor) {
      // The rows do not tell all that such a value does, but it stays above its bound.
      return below(value.least(sign));
    }
    return value.cost != 0
        ? NEGATIVE_INFINITY
        : Math.min(indifference(value, sign), -value.least(-sign));
  }

  private static double below(double level) {
    return Double.isFinite(level) ? level - (level == 0 ? 1 : Math.abs(level)) / 16 : level;
  }

  private double indifference(Column value, int sign) {
    if (indifference == null) {
      indifference = new double[2][draft.columns.size()];
      Arrays.fill(indifference[0], POSITIVE_INFINITY);
      Arrays.fill(indifference[1], POSITIVE_INFINITY);
      for (Row row : draft.rows) {
        addIndifference(row, 1, indifference);
        addIndifference(row, -1, indifference);
      }
    }
    double level = indifference[sign > 0 ? 0 : 1][value.index()];
    return level == POSITIVE_INFINITY ? 0 : level;
  }

  /** The level at which each column satisfies a side of the row, whatever the others do. */
  private void addIndifference(Row row, int sign, double[][] levels) {
    double side = Activity.side(row, sign);
    if (side < POSITIVE_INFINITY) {
      var opposite = new Activity(row, -sign, draft);
      for (int k = 0; k < row.columns().length; k++) {
        double a = sign * row.coefficients()[k];
        double[] level = levels[a > 0 ? 0 : 1];
        int j = row.columns()[k];
        level[j] = Math.min(level[j], (side + opposite.leastWithout(k)) / Math.abs(a));
      }
    }
  }
}
