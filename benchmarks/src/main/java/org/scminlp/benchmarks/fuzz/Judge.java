package org.scminlp.benchmarks.fuzz;

import java.util.Arrays;
import java.util.Optional;
import org.scminlp.ModelException;
import org.scminlp.Status;
import org.scminlp.benchmarks.fuzz.Outcome.Answer;
import org.scminlp.benchmarks.fuzz.Verdict.Kind;
import org.scminlp.benchmarks.fuzz.model.Enclosure;
import org.scminlp.benchmarks.fuzz.model.Expr;
import org.scminlp.benchmarks.fuzz.model.ExprKind;
import org.scminlp.benchmarks.fuzz.model.FuzzModel;
import org.scminlp.benchmarks.fuzz.model.FuzzRow;
import org.scminlp.benchmarks.fuzz.model.Var;
import org.scminlp.benchmarks.fuzz.search.BruteForce;
import org.scminlp.benchmarks.fuzz.search.Clearance;
import org.scminlp.benchmarks.fuzz.search.Feasibility;
import org.scminlp.benchmarks.fuzz.search.Posedness;
import org.scminlp.benchmarks.fuzz.search.Reach;

/** Holds the solves of one problem to what a result promises. */
final class Judge {
  /** What a row may be off by, as a share of its own size, and a variable, of its window. */
  private static final double TOLERANCE = 1e-6;

  /** The rounding of a sum in any order, as a share of its terms. */
  private static final double ROUNDING = 8 * Math.ulp(1.0);

  /** An objective may be computed another way than ours, and this share off. */
  private static final double EVALUATION = 1e-9;

  private final FuzzModel problem;
  private final BruteForce search;
  private Posedness posedness;

  /** Judges by the best point of a search, which it goes on to improve. */
  Judge(FuzzModel problem, BruteForce search) {
    this.problem = problem;
    this.search = search;
    posedness = Posedness.of(problem, search.best());
  }

  FuzzModel problem() {
    return problem;
  }

  Optional<double[]> best() {
    return search.best();
  }

  Posedness posedness() {
    return posedness;
  }

  boolean isWellPosed() {
    return posedness == Posedness.WELL_POSED;
  }

  /** Searches around a point if it seems better than the best. What is kept is checked anew. */
  void learn(double[] x) {
    double known = bestCost();
    if (Double.isFinite(known) && problem.cost(x) > known - problem.gap(known) / 100) {
      return;
    }
    search.refine(x);
    if (bestCost() < known) {
      posedness = Posedness.of(problem, search.best());
    }
  }

  Verdict verdict(Outcome outcome) {
    if (outcome instanceof Answer answer) {
      return wrongPoint(answer).or(() -> wrongClaim(answer)).orElseGet(() -> status(answer));
    }
    if (!(outcome instanceof Outcome.Thrown thrown)) {
      return new Verdict(Kind.HUNG, "no end, long after the time limit");
    }
    Throwable error = thrown.error();
    String message = String.valueOf(error.getMessage());
    if (error instanceof ModelException) {
      return unsolved(Kind.REFUSED, message);
    }
    if (error instanceof AssertionError && message.contains("witness")) {
      return new Verdict(Kind.LOST_WITNESS, message);
    }
    return new Verdict(
        Kind.EXCEPTION, error + " at " + Arrays.stream(error.getStackTrace()).limit(3).toList());
  }

  double bestCost() {
    return search.best().map(problem::cost).orElse(Double.POSITIVE_INFINITY);
  }

  private Verdict status(Answer answer) {
    return switch (answer.status()) {
      case OPTIMAL, INFEASIBLE, UNBOUNDED -> Verdict.RIGHT;
      case IMPRECISE -> unsolved(Kind.IMPRECISE, answer.toString());
      default -> unsolved(Kind.TIME_LIMIT, answer.toString());
    };
  }

  private Verdict unsolved(Kind kind, String detail) {
    return isWellPosed()
        ? new Verdict(kind, detail)
        : new Verdict(Kind.EXCUSED, posedness + ", " + detail);
  }

  private static Optional<Verdict> wrong(Kind kind, Answer answer, String why) {
    return Optional.of(new Verdict(kind, answer + ", but " + why));
  }

  private Optional<Verdict> wrongPoint(Answer answer) {
    if (answer.point().isEmpty()) {
      return answer.status() == Status.OPTIMAL
          ? wrong(Kind.BAD_POINT, answer, "it has no point")
          : Optional.empty();
    }
    double[] x = answer.x();
    String at = " at " + answer.point();
    for (int j = 0; j < x.length; j++) {
      Var v = problem.variables().get(j);
      if (!(Math.abs(v.clamp(x[j]) - x[j]) <= (v.isInteger() ? 0 : TOLERANCE * v.width()))) {
        return wrong(Kind.BAD_POINT, answer, v.name() + " cannot be " + x[j]);
      }
    }
    if (!problem.sets().stream().allMatch(set -> set.holds(x))) {
      return wrong(Kind.BAD_POINT, answer, "a set is broken" + at);
    }
    if (Clearance.at(problem, x) == Clearance.UNDECIDED) {
      return Optional.empty();
    }
    for (int i = 0; i < problem.rows().size(); i++) {
      FuzzRow row = problem.rows().get(i);
      if (!row.isDemanded(x)) {
        continue;
      }
      Enclosure range = problem.enclose(row.body(), x);
      if (range.isUndefined()) {
        return wrong(Kind.BAD_POINT, answer, "row " + (i + 1) + " is undefined" + at);
      }
      double excess = row.excess(row.body().value(x));
      double size = Feasibility.ownSize(problem, row, x);
      if (excess > TOLERANCE * size + range.width() + rounding(row, x)) {
        return wrong(
            Kind.BROKEN_ROW,
            answer,
            "row " + (i + 1) + " of size " + size + " is off by " + excess + at);
      }
    }
    if (problem.enclose(problem.objective(), x).isUndefined()) {
      return wrong(Kind.BAD_POINT, answer, "the objective is undefined" + at);
    }
    double value = problem.objective().value(x);
    if (Math.abs(answer.objective() - value)
        > EVALUATION * Math.abs(value) + noise(x) + problem.gap(value) / 1e3) {
      return wrong(Kind.FALSE_OBJECTIVE, answer, "the objective is " + value + at);
    }
    return Optional.empty();
  }

  /** The rounding of a row's sum, and of its variables if they were computed over their windows. */
  private double rounding(FuzzRow row, double[] x) {
    double size = Feasibility.size(row.body(), x);
    for (Expr.Term term : row.body().terms()) {
      if (term.expr().op() == ExprKind.VARIABLE) {
        Var v = problem.variables().get(term.expr().index());
        size += v.isInteger() ? 0 : Math.abs(term.factor()) * v.width();
      }
    }
    return ROUNDING * size;
  }

  private Optional<Verdict> wrongClaim(Answer answer) {
    Status status = answer.status();
    double open = Math.abs(answer.objective() - answer.bound());
    if (status == Status.OPTIMAL && !(open <= problem.gap(answer.objective()) * (1 + TOLERANCE))) {
      return wrong(Kind.OPEN_GAP, answer, "the gap is open");
    }
    if (status == Status.UNBOUNDED) {
      boolean attained = posedness != Posedness.NOT_ATTAINED;
      return attained && Reach.isBounded(problem, true)
          ? wrong(Kind.FALSE_UNBOUNDED, answer, "every variable is bounded")
          : Optional.empty();
    }
    if (search.best().isEmpty()) {
      return Optional.empty();
    }
    double[] best = search.best().get();
    double cost = problem.cost(best);
    String known = "a feasible point has " + problem.sign() * cost;
    if (status == Status.INFEASIBLE) {
      return wrong(Kind.FALSE_INFEASIBLE, answer, known);
    }
    if (problem.sign() * answer.bound() - cost > margin(best)) {
      return wrong(Kind.FALSE_BOUND, answer, known);
    }
    if (!isWellPosed()
        || answer.point().isEmpty()
        || Clearance.at(problem, answer.x()) == Clearance.UNDECIDED) {
      return Optional.empty();
    }
    if (problem.cost(answer.x()) < cost - problem.gap(cost)
        && Posedness.isNextToPole(problem, answer.x())
        && !Feasibility.holds(problem, answer.x())
        && !isStable(answer.x(), 2 * ROUNDING)) {
      return wrong(Kind.BAD_POINT, answer, answer.point() + " lies across a pole, and " + known);
    }
    if (problem.cost(answer.x()) < cost - problem.gap(cost)
        && Clearance.at(problem, answer.x()) == Clearance.BESIDE
        && leansOnARow(answer.x())) {
      return wrong(Kind.BAD_POINT, answer, answer.point() + " lies across a jump, and " + known);
    }
    if (owes(answer.x())) {
      return wrong(
          Kind.OWES_TOLERANCE,
          answer,
          "its point "
              + answer.point()
              + " is infeasible, and the best feasible one near it has "
              + problem.sign() * bestCost());
    }
    return Optional.empty();
  }

  /**
   * Whether a point misses an inequality by so much that a move as small could change the answer.
   */
  private boolean leansOnARow(double[] x) {
    double share = 0;
    for (FuzzRow row : problem.taken(x).rows()) {
      double excess = row.excess(row.body().value(x));
      if (row.lower() < row.upper() && excess > 0) {
        share = Math.max(share, 2 * ROUNDING + 10 * excess / Feasibility.size(row.body(), x));
      }
    }
    return share > 0 && !isStable(x, share);
  }

  /** Whether each continuous variable can move by a share of its size without crossing anything. */
  private boolean isStable(double[] x, double share) {
    for (int j = 0; j < x.length; j++) {
      Var v = problem.variables().get(j);
      for (int side = -1; side <= 1 && !v.isInteger(); side += 2) {
        double[] moved = x.clone();
        moved[j] += side * share * (Math.abs(x[j]) + v.width());
        if (Math.abs(problem.cost(moved) - problem.cost(x)) > problem.gap(problem.cost(x)) / 10
            || problem.rows().stream()
                .anyMatch(
                    r ->
                        r.isDemanded(x)
                            && r.excess(r.body().value(moved))
                                > TOLERANCE * Feasibility.ownSize(problem, r, x)
                                    + rounding(r, x))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether a point beats all feasible ones, also after a long search around it. */
  private boolean owes(double[] x) {
    for (int attempt = 0; attempt < 10; attempt++) {
      if (!(bestCost() - problem.cost(x) > margin(x))) {
        return false;
      }
      search.refine(x);
      search.refine(search.best().orElse(x));
    }
    return !Posedness.holdsByAHair(problem, x)
        && new BruteForce(problem).refine(x).best().isPresent();
  }

  /** The least difference between two objectives that counts: a tenth of the gap, and rounding. */
  double margin(double[] x) {
    return problem.gap(problem.cost(x)) / 10 + noise(x);
  }

  private double noise(double[] x) {
    return 2 * problem.noise(x) + ROUNDING * Feasibility.size(problem.objective(), x);
  }
}
