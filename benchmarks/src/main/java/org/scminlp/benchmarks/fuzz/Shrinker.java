package org.scminlp.benchmarks.fuzz;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.scminlp.benchmarks.fuzz.model.Expr;
import org.scminlp.benchmarks.fuzz.model.ExprKind;
import org.scminlp.benchmarks.fuzz.model.FuzzModel;
import org.scminlp.benchmarks.fuzz.model.FuzzRow;
import org.scminlp.benchmarks.fuzz.model.FuzzSet;

/** Makes a problem smaller and plainer for as long as it keeps failing. */
final class Shrinker {
  private static final int ATTEMPTS = 400;
  private static final int FEWEST_POINTS = 3;

  private Shrinker() {}

  static FuzzModel shrink(FuzzModel start, Predicate<FuzzModel> fails) {
    FuzzModel problem = start;
    List<FuzzModel> candidates = candidates(problem);
    int next = 0;
    int misses = 0;
    for (int k = 0; k < ATTEMPTS && misses < candidates.size(); k++) {
      next %= candidates.size();
      if (fails.test(candidates.get(next))) {
        problem = candidates.get(next);
        candidates = candidates(problem);
        misses = 0;
      } else {
        next++;
        misses++;
      }
    }
    return problem;
  }

  /** The problems that are one step simpler, the largest steps first. */
  private static List<FuzzModel> candidates(FuzzModel problem) {
    List<FuzzModel> all = new ArrayList<>();
    List<FuzzRow> rows = problem.rows();
    for (int j = 0; j < problem.variables().size() && problem.variables().size() > 1; j++) {
      all.add(fix(problem, j));
    }
    for (int i = 0; i < rows.size(); i++) {
      List<FuzzRow> fewer = new ArrayList<>(rows);
      fewer.remove(i);
      all.add(problem.withRows(fewer));
    }
    for (FuzzSet set : problem.sets()) {
      all.add(problem.withSets(problem.sets().stream().filter(s -> !s.equals(set)).toList()));
    }
    simpler(problem.objective()).forEach(e -> all.add(problem.withObjective(e)));
    for (int i = 0; i < rows.size(); i++) {
      FuzzRow row = rows.get(i);
      for (Expr body : simpler(row.body())) {
        all.add(problem.withRows(replace(rows, i, row.withBody(body))));
      }
      if (!row.guards().isEmpty()) {
        all.add(
            problem.withRows(
                replace(rows, i, row.withGuards(row.guards().subList(1, row.guards().size())))));
      }
      FuzzRow plain = row.withSides(round(row.lower(), 2), round(row.upper(), 2));
      if (!plain.equals(row)) {
        all.add(problem.withRows(replace(rows, i, plain)));
      }
    }
    return all;
  }

  /** Replaces a variable by its planted value. */
  private static FuzzModel fix(FuzzModel problem, int j) {
    FuzzModel fixed =
        problem.select(
            IntStream.range(0, problem.variables().size()).filter(k -> k != j).boxed().toList());
    return fixed.withRows(
        fixed.rows().stream().filter(r -> r.body().variables().length > 0).toList());
  }

  private static List<Expr> simpler(Expr e) {
    if (e.isConstant()) {
      return DoubleStream.of(round(e.number(), 1), round(e.number(), 3))
          .distinct()
          .filter(value -> value != e.number())
          .mapToObj(Expr::constant)
          .toList();
    }
    List<Expr> all = new ArrayList<>();
    if (e.op().isTable()) {
      for (int i = 1; i < e.args().size() && e.args().size() > 1 + 2 * FEWEST_POINTS; i += 2) {
        List<Expr> fewer = new ArrayList<>(e.args());
        fewer.subList(i, i + 2).clear();
        all.add(Expr.of(e.op(), fewer.toArray(Expr[]::new)));
      }
      return all;
    }
    e.args().stream()
        .limit(e.op() == ExprKind.AT ? 1 : e.args().size())
        .filter(
            a ->
                !a.isConstant()
                    && a.op() != ExprKind.UNDEFINED
                    && a.op().isCondition() == e.op().isCondition())
        .distinct()
        .forEach(all::add);
    for (int i = 0; i < e.args().size() && e.op() != ExprKind.PIECES; i++) {
      for (Expr arg : simpler(e.arg(i))) {
        all.add(Expr.of(e.op(), replace(e.args(), i, arg).toArray(Expr[]::new)));
      }
    }
    return all;
  }

  private static <T> List<T> replace(List<T> list, int index, T value) {
    List<T> copy = new ArrayList<>(list);
    copy.set(index, value);
    return copy;
  }

  private static double round(double value, int digits) {
    return Double.isFinite(value) && value != 0
        ? BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue()
        : value;
  }
}
