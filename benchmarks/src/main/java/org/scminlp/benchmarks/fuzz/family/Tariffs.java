package org.scminlp.benchmarks.fuzz.family;

import java.util.ArrayList;
import java.util.List;
import org.scminlp.benchmarks.fuzz.model.Expr;
import org.scminlp.benchmarks.fuzz.model.ExprKind;

/**
 * Formulas in one argument that runs from 0 to a top: tariffs, tables, conditions, steps and smooth
 * curves. Their values are about 1, and their breakpoints lie on tenths of the top.
 */
final class Tariffs {
  private static final Expr T = Expr.ARGUMENT;

  private final ModelWriter d;
  private final double top;

  /** The breakpoints that have been drawn. */
  private final List<Double> marks = new ArrayList<>();

  Tariffs(ModelWriter draft, double top) {
    d = draft;
    this.top = top;
  }

  /** A breakpoint of some formula, or else any tenth. */
  double someMark() {
    return marks.isEmpty() ? tenth(d.whole(0, 10)) : d.oneOf(marks);
  }

  /** Any of the formulas, applied to u. */
  Expr any(Expr u) {
    return switch (d.whole(0, 13)) {
      case 0, 1, 2, 3 -> tariff().at(u);
      case 4, 5, 6 -> table().at(u);
      case 7, 8 -> conditional(2).at(u);
      case 9, 10 -> steps(u);
      case 11 -> hill(u);
      default -> function(u);
    };
  }

  private double tenth(int k) {
    return ModelWriter.round(top * k / 10, 12);
  }

  private double mark(int k) {
    marks.add(tenth(k));
    return tenth(k);
  }

  private Expr tariff() {
    Expr tariff = d.chance(0.2) ? Expr.constant(0) : piece(0);
    int k = d.whole(0, 5);
    for (int breaks = d.whole(1, 3); breaks > 0 && k <= 10; breaks--, k += d.whole(0, 4)) {
      Expr threshold = Expr.constant(mark(k));
      Expr next =
          switch (d.whole(0, 9)) {
            case 0 -> table();
            case 1, 2 -> continued(tariff, threshold);
            default -> piece(threshold.number());
          };
      tariff = Expr.of(d.chance(0.5) ? ExprKind.FROM : ExprKind.ABOVE, T, threshold, tariff, next);
    }
    return tariff;
  }

  /** A new rate for the units beyond the threshold. */
  private Expr continued(Expr tariff, Expr threshold) {
    double reached = d.planted(tariff.at(threshold));
    return T.minus(threshold)
        .times(rate())
        .plus(Double.isFinite(reached) ? ModelWriter.round(reached, 12) : 1);
  }

  private double rate() {
    return ModelWriter.round(d.number(0.3, 2) / top, 2);
  }

  /** A formula that is defined from a place on, and often only there. */
  private Expr piece(double start) {
    Expr beyond = T.plus(-start).over(top);
    return switch (d.whole(0, 11)) {
      case 0, 1, 2, 3 -> T.times(rate());
      case 4 -> T.times(rate()).plus(d.number(-0.5, 0.5));
      case 5 -> Expr.constant(d.number(0, 1));
      case 6 -> beyond.apply(ExprKind.SQRT).plus(d.number(0, 0.5));
      case 7 -> beyond.plus(0.05).apply(ExprKind.LOG).times(0.3).plus(1);
      case 8 -> Expr.constant(0.05).over(beyond.plus(0.05));
      case 9 -> beyond.plus(-d.number(0, 0.5)).pow(d.whole(2, 3)).times(3);
      case 10 -> steps(T);
      default -> function(T);
    };
  }

  private Expr table() {
    List<Expr> parts = new ArrayList<>(List.of(T));
    int first = d.chance(0.7) ? 0 : d.whole(-1, 2);
    int last = d.chance(0.7) ? 10 : d.whole(8, 12);
    int sure = d.whole(first + 1, last - 1);
    boolean rising = d.chance(0.5);
    double y = d.oneOf(0, 0, 0.2);
    for (int k = first; k <= last; k++) {
      if (k == first || k == last || k == sure || d.chance(0.2)) {
        parts.add(Expr.constant(mark(k)));
        parts.add(Expr.constant(y));
        y =
            d.chance(0.15)
                ? y
                : ModelWriter.round(rising ? y + d.number(0.02, 0.5) : d.number(-0.5, 1), 3);
      }
    }
    ExprKind kind =
        d.oneOf(List.of(ExprKind.TABLE, ExprKind.TABLE, ExprKind.SMOOTH_TABLE, ExprKind.SPLINE));
    return Expr.of(kind, parts.toArray(Expr[]::new));
  }

  private Expr conditional(int depth) {
    if (d.chance(0.3)) {
      double start = mark(d.whole(0, 8));
      return Expr.choice(Expr.of(ExprKind.LESS, Expr.constant(start), T), piece(start), piece(0));
    }
    Expr otherwise = depth > 1 && d.chance(0.3) ? conditional(depth - 1) : piece(0);
    return d.chance(0.1)
        ? Expr.choice(condition(T), Expr.UNDEFINED, otherwise)
        : Expr.choice(condition(T), piece(0), otherwise);
  }

  Expr condition(Expr u) {
    return switch (d.whole(0, 7)) {
      case 0 -> Expr.of(ExprKind.AND, comparison(u), comparison(u));
      case 1 -> Expr.of(ExprKind.OR, comparison(u), comparison(u));
      case 2 -> comparison(u).apply(ExprKind.NOT);
      default -> comparison(u);
    };
  }

  private Expr comparison(Expr u) {
    double at = mark(d.whole(0, 10));
    ExprKind relation =
        d.chance(0.15) ? ExprKind.EQUAL : d.chance(0.5) ? ExprKind.LESS : ExprKind.AT_MOST;
    Expr left = u;
    if (d.chance(0.25)) {
      left = d.chance(0.5) ? u.times(3) : u.plus(-at).apply(ExprKind.ABS);
      at = left.op() == ExprKind.TIMES ? ModelWriter.round(3 * at, 12) : tenth(d.whole(1, 3));
    } else if (relation != ExprKind.EQUAL && d.chance(0.15)) {
      left = d.chance(0.5) ? u.over(top).pow(2) : u.over(tenth(1)).apply(ExprKind.SIN);
      at = d.number(0.1, 0.9);
    }
    return d.chance(0.5)
        ? Expr.of(relation, left, Expr.constant(at))
        : Expr.of(relation, Expr.constant(at), left);
  }

  Expr steps(Expr u) {
    int tenths = d.whole(1, 4);
    mark(2 * tenths);
    double lot = d.chance(0.15) ? ModelWriter.round(top / d.whole(7, 300), 2) : mark(tenths);
    ExprKind kind = d.chance(0.5) ? ExprKind.FLOOR : ExprKind.CEIL;
    Expr lots = u.over(lot).apply(kind);
    Expr share = lots.times(ModelWriter.round(lot / top, 2));
    return switch (d.whole(0, 7)) {
      case 0 -> u.over(lot).minus(lots);
      case 1 -> share.pow(2);
      case 2 -> u.over(top).plus(-0.4).pow(2).times(d.number(5, 20)).apply(kind).over(4);
      case 3 -> share.times(u.over(top).from(1.2));
      case 4 -> u.over(lot).plus(0.5).apply(kind).times(ModelWriter.round(lot / top, 2));
      default -> share;
    };
  }

  /** Only functions that a text has. */
  private Expr function(Expr u) {
    Expr share = u.over(top);
    Expr centred = share.plus(-d.number(0.2, 0.8)).times(d.magnitude(2, 100));
    return switch (d.whole(0, 5)) {
      case 0 -> share.times(d.oneOf(1, 2, 2.5)).plus(-1).apply(ExprKind.ASIN);
      case 1 -> share.times(d.oneOf(0.9, 1, -1, 1.25)).apply(ExprKind.ACOS);
      case 2 -> centred.apply(ExprKind.ATAN);
      case 3 -> centred.apply(ExprKind.ERF);
      case 4 -> share.times(d.oneOf(-0.9, 1e-6, 1, 20, 1e4)).apply(ExprKind.LOG1P);
      default -> centred.times(d.oneOf(1, 1, 30)).apply(ExprKind.SOFTPLUS).over(d.oneOf(5, 50));
    };
  }

  /** A Hill curve in one of its spellings, or a quotient that only looks like one. */
  private Expr hill(Expr u) {
    double n = d.oneOf(0.5, 1, 2, 2.5, 3, 4);
    double half = tenth(d.whole(1, 8));
    Expr power = u.pow(n);
    Expr level = Expr.constant(half).pow(n);
    Expr one = Expr.constant(1);
    return switch (d.whole(0, 7)) {
      case 0, 1 -> power.over(level.plus(power));
      case 2 -> u.over(half).pow(n).over(u.over(half).pow(n).plus(1));
      case 3 -> one.over(Expr.constant(half).over(u).pow(n).plus(1));
      case 4 -> level.over(level.plus(power)).from(1);
      case 5 ->
          power.times(d.number(-2, 2)).plus(level).over(power.times(d.number(0.5, 2)).plus(level));
      case 6 -> power.times(power.plus(level).pow(-1));
      default -> power.over(level.plus(u.pow(n + 1).over(top)));
    };
  }
}
