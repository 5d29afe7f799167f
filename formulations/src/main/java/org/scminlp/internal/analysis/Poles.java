package org.scminlp.internal.analysis;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.curve.Probe;
import org.scminlp.internal.curve.Tape;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.problem.Problem.Row;

/** Cuts a term off where it is so far down its pole that it can make no more difference. */
final class Poles {
  private final Draft draft;
  private final Probe probe = new Probe();

  /** By column, the values below and above which no row cares. Computed when first needed. */
  private double @Nullable [][] indifference;

  Poles(Draft draft) {
    this.draft = draft;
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
  void cap(Link link, Curves curves) {
    int uncapped = uncapped(link);
    if (uncapped != 0) {
      throw Messages.pole(draft, link, uncapped);
    }
    Node function = link.function;
    double least = link.hasHarmfulPole(1) ? floor(link, 1) : NEGATIVE_INFINITY;
    double greatest = link.hasHarmfulPole(-1) ? -floor(link, -1) : POSITIVE_INFINITY;
    if (least > NEGATIVE_INFINITY) {
      function = function.binary(Op.MAX, Node.constant(least));
    }
    if (greatest < POSITIVE_INFINITY) {
      function = function.binary(Op.MIN, Node.constant(greatest));
    }
    if (function != link.function) {
      link.value.meaning = link.function = function;
      link.tape = Tape.compile(function);
      link.curve = curves.of(link.tape, link.argument.lower, link.argument.upper);
      link.value.lower = Math.max(link.value.lower, Math.min(least, link.value.upper));
      link.value.upper = Math.min(link.value.upper, Math.max(greatest, link.value.lower));
    }
  }

  /** A level below which {@code sign} times the function may be raised to it, or minus infinity. */
  private double floor(Link link, int sign) {
    Column x = link.argument;
    Column value = link.value;
    double reached = probe.minimize(link.oriented(sign), 0, x.lower, x.upper, x.integer);
    if (x.integer) {
      return Double.isFinite(reached) ? below(reached) : NEGATIVE_INFINITY;
    }
    double floor;
    if (link.push == Push.BOTH) {
      // The twin keeps the function above the value's bound, so all below it is infeasible.
      floor = below(value.least(sign));
    } else {
      floor = value.cost != 0 ? NEGATIVE_INFINITY : indifference(value, sign);
      floor = Math.min(floor, -value.least(-sign));
    }
    // The curve stops short of the pole. What it leaves out must all lie below the floor.
    return reached <= floor ? floor : NEGATIVE_INFINITY;
  }

  private static double below(double level) {
    return Double.isFinite(level) ? level - Math.max(1, Math.abs(level)) / 16 : level;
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
