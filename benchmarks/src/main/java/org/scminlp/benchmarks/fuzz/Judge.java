package org.scminlp.benchmarks.fuzz;

import static org.scminlp.benchmarks.fuzz.search.Feasibility.ROUNDING;
import static org.scminlp.benchmarks.fuzz.search.Feasibility.TOLERANCE;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.scminlp.ModelException;
import org.scminlp.Status;
import org.scminlp.benchmarks.fuzz.Outcome.Answer;
import org.scminlp.benchmarks.fuzz.Verdict.Kind;
import org.scminlp.benchmarks.fuzz.model.FuzzModel;
import org.scminlp.benchmarks.fuzz.model.FuzzRow;
import org.scminlp.benchmarks.fuzz.model.Var;
import org.scminlp.benchmarks.fuzz.model.WholeJumps;
import org.scminlp.benchmarks.fuzz.search.BruteForce;
import org.scminlp.benchmarks.fuzz.search.Feasibility;
import org.scminlp.benchmarks.fuzz.search.Footing;
import org.scminlp.benchmarks.fuzz.search.Posedness;
import org.scminlp.benchmarks.fuzz.search.Reach;
import org.scminlp.benchmarks.fuzz.search.Readings;

/** Holds the solves of one problem to what a result promises. */
final class Judge {

  /** An objective may be computed another way than ours, and this share off. */
  private static final double EVALUATION = 1e-9;

  private final FuzzModel written;

  /** The same, with the jumps of whole variables made exact. */
  private final FuzzModel problem;

  private final BruteForce search;
  private Posedness posedness;

  /** Judges by the best point of a search, which it goes on to improve. */
  Judge(FuzzModel written, UnaryOperator<BruteForce> start) {
    this.written = written;
    problem = WholeJumps.exact(written);
    search = start.apply(new BruteForce(problem));
    posedness = Posedness.of(problem, search.best());
  }

  FuzzModel problem() {
    return written;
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
      if (v.clamp(x[j]) != x[j]) {
        return wrong(Kind.BAD_POINT, answer, v.name() + " cannot be " + x[j]);
      }
    }
    if (!problem.sets().stream().allMatch(set -> set.holds(x))) {
      return wrong(Kind.BAD_POINT, answer, "a set is broken" + at);
    }
    return wrongRow(answer).or(() -> wrongObjective(answer));
  }

  private Optional<Verdict> wrongRow(Answer answer) {
    var readings = new Readings(problem, answer.x());
    String at = " at " + answer.point();
    for (int i = 0; i < problem.rows().size(); i++) {
      FuzzRow written = problem.rows().get(i);
      FuzzRow row = read(written, answer).orElse(null);
      if (row == null || !row.isDemanded(answer.x())) {
        continue;
      }
      double[] x = readings.place(row.body());
      double value = problem.value(row.body(), x);
      if (Double.isNaN(value)) {
        return wrong(Kind.BAD_POINT, answer, "row " + (i + 1) + " is undefined" + at);
      }
      double excess = row.excess(value);
      // A step that a reading has made a constant is still a term of the row.
      double size =
          Stream.of(row, written)
              .mapToDouble(r -> Feasibility.ownSize(problem, r, x))
              .filter(Double::isFinite)
              .max()
              .orElse(0);
      double rounding =
          Feasibility.rounding(problem, row, x) + problem.enclose(row.body(), x).width();
      if (excess > TOLERANCE * size + rounding || excess == Double.POSITIVE_INFINITY) {
        return wrong(
            Kind.BROKEN_ROW,
            answer,
            "row " + (i + 1) + " of size " + size + " is off by " + excess + at);
      }
    }
    return Optional.empty();
  }

  private Optional<Verdict> wrongObjective(Answer answer) {
    FuzzModel read = read(answer).orElse(null);
    if (read == null) {
      return Optional.empty();
    }
    double[] x = new Readings(problem, answer.x()).place(read.objective());
    String at = " at " + answer.point();
    double value = read.value(read.objective(), x);
    if (!Double.isFinite(value)) {
      return wrong(Kind.BAD_POINT, answer, "the objective is undefined" + at);
    }
    double allowed = EVALUATION * Math.abs(value) + noise(read, x) + problem.gap(value) / 1e3;
    return Math.abs(answer.objective() - value) > allowed || Double.isNaN(answer.objective())
        ? wrong(Kind.FALSE_OBJECTIVE, answer, "the objective is " + value + at)
        : Optional.empty();
  }

  /** The reading of a row that suits an answer best, if the row can be judged. */
  private Optional<FuzzRow> read(FuzzRow row, Answer answer) {
    return row.isDemanded(answer.x())
        ? new Readings(problem, answer.x()).kindest(row.body(), row::excess).map(row::withBody)
        : Optional.of(row);
  }

  /** The reading of the problem that suits an answer best, if its objective can be judged. */
  private Optional<FuzzModel> read(Answer answer) {
    List<FuzzRow> rows =
        problem.rows().stream().flatMap(row -> read(row, answer).stream()).toList();
    return new Readings(problem, answer.x())
        .kindest(problem.objective(), value -> Math.abs(value - answer.objective()))
        .map(problem.withRows(rows)::withObjective);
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
    return answer.point().isEmpty()
        ? Optional.empty()
        : read(answer).flatMap(read -> unearned(answer, read));
  }

  /** Blames a point that beats all feasible ones by what it owes to the rows that it misses. */
  private Optional<Verdict> unearned(Answer answer, FuzzModel read) {
    double[] x = new Readings(problem, answer.x()).place(read.objective());
    double cost = read.lenientCost(x);
    boolean onABrink = Footing.isOnABrink(read, x);
    boolean hairIsNoExcuse =
        onABrink || (search.best().isPresent() && !Posedness.isWithinAHair(read, x));
    // At a pole, rounding knows no bounds.
    double margin = Double.isFinite(margin(read, x)) ? margin(read, x) : problem.gap(bestCost());
    if (!(isWellPosed() || (posedness == Posedness.HAIR && hairIsNoExcuse))
        || !beatsAllFeasible(x, cost, margin)
        || Footing.isFirm(read, x, margin)) {
      return Optional.empty();
    }
    String known = ", and the best feasible point has " + problem.sign() * bestCost();
    return onABrink && cost < bestCost() - problem.gap(bestCost())
        ? wrong(Kind.BAD_POINT, answer, answer.point() + " lies across a pole or a jump" + known)
        : wrong(Kind.OWES_TOLERANCE, answer, answer.point() + " is infeasible" + known);
  }

  /** Whether a point beats all feasible ones, also after a long search around it. */
  private boolean beatsAllFeasible(double[] x, double cost, double margin) {
    for (int attempt = 0; attempt < 10; attempt++) {
      if (!(bestCost() - cost > margin)) {
        return false;
      }
      search.refine(x);
      search.refine(search.best().orElse(x));
    }
    return true;
  }

  /** The least difference between two objectives that counts: a tenth of the gap, and rounding. */
  double margin(double[] x) {
    return margin(problem, x);
  }

  private static double margin(FuzzModel model, double[] x) {
    return model.gap(model.lenientCost(x)) / 10 + noise(model, x);
  }

  private static double noise(FuzzModel model, double[] x) {
    return 2 * model.noise(x) + ROUNDING * Feasibility.size(model.objective(), x);
  }
}
