package org.scminlp.benchmarks.fuzz;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.scminlp.benchmarks.fuzz.model.Expr;
import org.scminlp.benchmarks.fuzz.model.ExprKind;
import org.scminlp.benchmarks.fuzz.model.FuzzModel;
import org.scminlp.benchmarks.fuzz.model.FuzzRow;
import org.scminlp.benchmarks.fuzz.model.Var;

/** Makes a problem smaller and plainer for as long as it keeps failing. */
final class Shrinker {
  private static final int ATTEMPTS = 400;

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
    simpler(problem.objective()).forEach(e -> all.add(problem.withObjective(e)));
    for (int i = 0; i < rows.size(); i++) {
      FuzzRow row = rows.get(i);
      for (Expr body : simpler(row.body())) {
        all.add(problem.withRows(replace(rows, i, row.withBody(body))));
      }
      var plain = new FuzzRow(round(row.lower(), 2), row.body(), round(row.upper(), 2));
      if (!plain.equals(row)) {
        all.add(problem.withRows(replace(rows, i, plain)));
      }
    }
    return all;
  }

  /** Replaces a variable by its planted value. */
  private static FuzzModel fix(FuzzModel problem, int j) {
    List<Var> others = new ArrayList<>(problem.variables());
    Expr value = Expr.constant(others.remove(j).planted());
    FuzzModel fixed =
        problem
            .withVariables(others)
            .map(e -> e.substitute(k -> k == j ? value : Expr.variable(k > j ? k - 1 : k)));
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
    e.args().stream().filter(a -> !a.isConstant()).distinct().forEach(all::add);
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
