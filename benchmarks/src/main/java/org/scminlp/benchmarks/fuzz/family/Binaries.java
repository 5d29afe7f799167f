package org.scminlp.benchmarks.fuzz.family;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.scminlp.benchmarks.fuzz.model.Expr;
import org.scminlp.benchmarks.fuzz.model.ExprKind;
import org.scminlp.benchmarks.fuzz.model.FuzzModel;
import org.scminlp.benchmarks.fuzz.model.FuzzRow;
import org.scminlp.benchmarks.fuzz.model.FuzzSet;
import org.scminlp.benchmarks.fuzz.model.Var;

/**
 * Spells pieces, steps, switches and sets by binaries and rows with big Ms. The open side of a jump
 * gets a margin, so the result may lose a point of the problem, but never gains one.
 */
final class Binaries {
  /** The margin, as a share of the range of what is compared. */
  private static final double MARGIN = 1e-5;

  /** The brute force has a bit for each row and variable. What does not fit stays as it is. */
  private static final int MOST_ROWS = 40;

  private static final Set<ExprKind> PARTIAL =
      Set.of(
          ExprKind.UNDEFINED,
          ExprKind.DIVIDED_BY,
          ExprKind.POW,
          ExprKind.SQRT,
          ExprKind.LOG,
          ExprKind.LOG1P,
          ExprKind.ASIN,
          ExprKind.ACOS,
          ExprKind.TAN);

  private static final int TRIES = 50;

  private final ModelWriter d;

  private Binaries(ModelWriter draft) {
    d = draft;
  }

  static FuzzModel spell(FuzzModel problem, ModelWriter draft) {
    draft.reset(problem.variables(), List.of());
    var binaries = new Binaries(draft);
    problem.sets().forEach(binaries::spell);
    Expr objective = binaries.spellWhatFits(problem.objective());
    problem.rows().forEach(binaries::spell);
    return problem
        .withVariables(draft.variables())
        .withRows(draft.rows())
        .withSets(List.of())
        .withObjective(objective);
  }

  /** Whether an expression is plainly defined everywhere. */
  static boolean isTotal(Expr e) {
    return e.nodes().stream()
        .noneMatch(
            n ->
                PARTIAL.contains(n.op())
                    && !(n.op() == ExprKind.DIVIDED_BY && n.arg(1).isConstant()));
  }

  private void spell(FuzzSet set) {
    int size = set.members().size();
    List<Expr> chosen = new ArrayList<>();
    int last =
        IntStream.range(0, size)
            .filter(k -> d.planted(Expr.variable(set.members().get(k))) != 0)
            .max()
            .orElse(0);
    for (int start = 0; start + set.type() <= size; start++) {
      chosen.add(binary(start == Math.max(0, last - set.type() + 1)));
    }
    d.add(FuzzRow.eq(Expr.sum(chosen), 1));
    for (int k = 0; k < size; k++) {
      Expr allowed =
          Expr.sum(chosen.subList(Math.max(0, k - set.type() + 1), Math.min(k + 1, chosen.size())));
      demand(FuzzRow.eq(Expr.variable(set.members().get(k)), 0), allowed);
    }
  }

  private void spell(FuzzRow row) {
    if (row.guards().isEmpty()) {
      d.add(row.withBody(spellWhatFits(row.body())));
      return;
    }
    Expr off =
        Expr.sum(
            row.guards().stream()
                .map(g -> g.state() ? Expr.variable(g.binary()).from(1) : Expr.variable(g.binary()))
                .toList());
    demand(new FuzzRow(row.lower(), spellWhatFits(definedWhen(row.body(), off)), row.upper()), off);
  }

  private Expr spellWhatFits(Expr expr) {
    Expr e = expr.meaning();
    if (!e.op().chooses()) {
      return e.map(this::spellWhatFits);
    }
    List<Var> variables = d.variables();
    List<FuzzRow> rows = d.rows();
    Expr spelt = spell(e);
    if (d.rows().size() <= MOST_ROWS) {
      return spelt;
    }
    d.reset(variables, rows);
    return expr;
  }

  private Expr spell(Expr expr) {
    Expr e = expr.meaning();
    return switch (e.op()) {
      case WHEN -> choose(e, e.arg(1), e.arg(0), Expr.constant(0));
      case IF -> choose(e, spell(e.arg(0)), e.arg(1), e.arg(2));
      case FLOOR -> floor(e.arg(0));
      case CEIL -> floor(e.arg(0).times(-1)).times(-1);
      case LESS -> atLeast(e.arg(0), e.arg(1)).from(1);
      case AT_MOST -> atLeast(e.arg(1), e.arg(0));
      case EQUAL -> both(atLeast(e.arg(0), e.arg(1)), atLeast(e.arg(1), e.arg(0)));
      case AND -> both(spell(e.arg(0)), spell(e.arg(1)));
      case OR -> both(spell(e.arg(0)).from(1), spell(e.arg(1)).from(1)).from(1);
      case NOT -> spell(e.arg(0)).from(1);
      default -> e.map(this::spell);
    };
  }

  private Expr floor(Expr argument) {
    ModelWriter.Span span = d.span(argument);
    Expr n = d.variable(Var.Kind.WHOLE, Math.floor(span.low()) - 1, Math.ceil(span.high()) + 1);
    d.plant(n, Math.floor(d.planted(argument)));
    d.add(new FuzzRow(0, spell(argument).minus(n), 1 - MARGIN * Math.max(1, span.width())));
    return n;
  }

  private Expr atLeast(Expr a, Expr b) {
    Expr holds = binary(d.planted(a) >= d.planted(b));
    double margin =
        ModelWriter.round(MARGIN * Math.max(d.span(a.minus(b)).width(), d.span(a).size()), 1);
    Expr difference = spell(a).minus(spell(b));
    demand(FuzzRow.ge(difference, 0), holds.from(1));
    demand(FuzzRow.le(difference, margin > 0 ? -margin : -1), holds);
    return holds;
  }

  private Expr both(Expr a, Expr b) {
    Expr both = binary(d.planted(a) + d.planted(b) == 2);
    d.add(new FuzzRow(0, a.plus(b).minus(both.times(2)), 1));
    return both;
  }

  private Expr choose(Expr whole, Expr taken, Expr then, Expr otherwise) {
    if (then.op() == ExprKind.UNDEFINED || otherwise.op() == ExprKind.UNDEFINED) {
      boolean first = otherwise.op() == ExprKind.UNDEFINED;
      d.add(FuzzRow.eq(taken, first ? 1 : 0));
      return spell(first ? then : otherwise);
    }
    double reach = ModelWriter.round(2 * Math.max(d.span(whole).size(), d.span(then).size()), 1);
    double planted = d.planted(whole);
    reach = Math.abs(planted) >= reach ? 2 * Math.abs(planted) + 1 : reach;
    Expr value = d.real(-reach, reach);
    d.plant(value, Double.isFinite(planted) ? planted : 0);
    demand(FuzzRow.eq(value.minus(spell(definedWhen(then, taken.from(1)))), 0), taken.from(1));
    demand(FuzzRow.eq(value.minus(spell(definedWhen(otherwise, taken))), 0), taken);
    return value;
  }

  /** An expression in copies of its variables, which go where it is defined unless off is 0. */
  private Expr definedWhen(Expr e, Expr off) {
    if (isTotal(e)) {
      return e;
    }
    Map<Integer, Expr> copies = new LinkedHashMap<>();
    for (int j : e.variables()) {
      Var v = d.about(Expr.variable(j));
      Expr copy =
          d.variable(v.kind() == Var.Kind.SEMI ? Var.Kind.REAL : v.kind(), v.from(), v.to());
      d.plant(copy, v.planted());
      demand(FuzzRow.eq(copy.minus(Expr.variable(j)), 0), off);
      copies.put(j, copy);
    }
    Expr copied = e.substitute(j -> Objects.requireNonNull(copies.get(j)));
    for (int k = 0; k < TRIES && d.planted(off) > 0 && !Double.isFinite(d.planted(copied)); k++) {
      copies
          .values()
          .forEach(copy -> d.plant(copy, d.number(d.about(copy).from(), d.about(copy).to())));
    }
    return copied;
  }

  /** Demands a row where a whole number that is never negative is 0. */
  private void demand(FuzzRow row, Expr off) {
    double side = Double.isFinite(row.lower()) ? row.lower() : row.upper();
    double planted = Math.abs(d.planted(row.body()));
    double size = Math.max(d.span(row.body()).size(), Double.isFinite(planted) ? planted : 0);
    Expr slack = off.times(ModelWriter.round(2 * (size + Math.abs(side)), 1));
    if (Double.isFinite(row.lower())) {
      d.add(FuzzRow.ge(row.body().plus(slack), row.lower()));
    }
    if (Double.isFinite(row.upper())) {
      d.add(FuzzRow.le(row.body().minus(slack), row.upper()));
    }
  }

  private Expr binary(boolean planted) {
    Expr binary = d.binary();
    d.plant(binary, planted ? 1 : 0);
    return binary;
  }
}
