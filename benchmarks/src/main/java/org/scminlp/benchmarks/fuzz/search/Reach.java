package org.scminlp.benchmarks.fuzz.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.scminlp.benchmarks.fuzz.model.Expr;
import org.scminlp.benchmarks.fuzz.model.ExprKind;
import org.scminlp.benchmarks.fuzz.model.FuzzModel;
import org.scminlp.benchmarks.fuzz.model.FuzzRow;

/** Which bounds are given or plainly implied: by a row in which all else is bounded. */
public final class Reach {
  private final boolean[] below;
  private final boolean[] above;

  private Reach(FuzzModel problem) {
    int n = problem.variables().size();
    below = new boolean[n];
    above = new boolean[n];
    for (int j = 0; j < n; j++) {
      below[j] = Double.isFinite(problem.variables().get(j).lower());
      above[j] = Double.isFinite(problem.variables().get(j).upper());
    }
  }

  /** Whether the points that are no worse than any given one lie in a finite box. */
  public static boolean isBounded(FuzzModel problem, boolean feasible) {
    List<Expr> capped = new ArrayList<>();
    for (FuzzRow row : problem.rows()) {
      if (Double.isFinite(row.upper()) && row.guards().isEmpty()) {
        capped.add(row.body());
      }
      if (Double.isFinite(row.lower()) && row.guards().isEmpty()) {
        capped.add(row.body().times(-1));
      }
    }
    if (feasible) {
      capped.add(problem.objective().times(problem.sign()));
    }
    var reach = new Reach(problem);
    int n = problem.variables().size();
    for (int round = 0; round <= n; round++) {
      if (IntStream.range(0, n).allMatch(reach::isFinite)) {
        return true;
      }
      capped.forEach(reach::propagate);
    }
    return false;
  }

  private boolean isFinite(int j) {
    return below[j] && above[j];
  }

  private void propagate(Expr capped) {
    List<Expr.Term> terms = capped.terms();
    List<Expr.Term> loose = terms.stream().filter(t -> !hasFloor(t)).toList();
    for (Expr.Term term : loose.isEmpty() ? terms : loose) {
      if (loose.size() <= 1 && term.expr().op() == ExprKind.VARIABLE && term.factor() != 0) {
        (term.factor() > 0 ? above : below)[term.expr().index()] = true;
      }
    }
  }

  private boolean hasFloor(Expr.Term term) {
    Expr e = term.expr();
    if (e.op() == ExprKind.VARIABLE) {
      return (term.factor() > 0 ? below : above)[e.index()];
    }
    boolean square = e.op() == ExprKind.POW && e.arg(1).isConstant() && e.arg(1).number() == 2;
    return (square && term.factor() > 0) || Arrays.stream(e.variables()).allMatch(this::isFinite);
  }
}
