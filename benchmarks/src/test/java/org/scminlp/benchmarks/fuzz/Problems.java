package org.scminlp.benchmarks.fuzz;

import java.util.Arrays;
import java.util.List;
import org.scminlp.Status;
import org.scminlp.benchmarks.fuzz.Outcome.Answer;
import org.scminlp.benchmarks.fuzz.Verdict.Kind;
import org.scminlp.benchmarks.fuzz.model.Expr;
import org.scminlp.benchmarks.fuzz.model.FuzzModel;
import org.scminlp.benchmarks.fuzz.model.FuzzRow;
import org.scminlp.benchmarks.fuzz.model.Var;
import org.scminlp.benchmarks.fuzz.search.BruteForce;

/** Short ways to write a problem in a test. */
final class Problems {
  static final Expr X = Expr.variable(0);
  static final Expr Y = Expr.variable(1);

  private Problems() {}

  static Var real(String name, double lower, double upper) {
    return new Var(name, Var.Kind.REAL, lower, upper, lower, upper, lower);
  }

  static Var whole(String name, double lower, double upper) {
    return new Var(name, Var.Kind.WHOLE, lower, upper, lower, upper, lower);
  }

  static FuzzModel minimize(List<Var> variables, Expr objective, FuzzRow... rows) {
    return new FuzzModel(variables, List.of(rows), objective, false);
  }

  static Judge judge(FuzzModel problem) {
    return new Judge(problem, BruteForce::search);
  }

  /** The verdict on a point that is said to be optimal, with this objective. */
  static Kind claim(FuzzModel problem, double objective, double... x) {
    var answer =
        new Answer(Status.OPTIMAL, objective, objective, Arrays.stream(x).boxed().toList());
    return judge(problem).verdict(answer).kind();
  }

  static Kind kind(FuzzModel problem, double... x) {
    return claim(problem, problem.cost(x), x);
  }
}
