package org.scminlp.internal.parts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.blocks.Submodel;
import org.scminlp.internal.blocks.Workers;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;

/** The independent parts of a problem, which are solved apart. */
public final class IndependentParts {
  record Part(Submodel submodel, Problem problem, @Nullable SingleKnapsack oneRow) {}

  private final Problem problem;
  private final List<Part> parts;

  private IndependentParts(Problem problem, List<Part> parts) {
    this.problem = problem;
    this.parts = parts;
  }

  /**
   * Splits a problem where that pays. Knapsacks and parts with a non-convex search are kept apart.
   * The others share one part, since they lose nothing by it and each start of SCIP takes time.
   */
  public static @Nullable IndependentParts of(Problem problem) {
    List<Submodel> components =
        problem.columns().isEmpty() ? List.of() : ConnectedComponents.of(problem);
    if (components.isEmpty()) {
      return null;
    }
    int[] positions = new int[problem.columns().size()];
    List<Part> parts = new ArrayList<>();
    var loose = new Submodel();
    var easy = new Submodel();
    for (Submodel submodel : components) {
      if (isLoose(submodel)) {
        loose.addAll(submodel);
        continue;
      }
      Part part = part(problem, submodel, positions);
      if (part.oneRow() != null || isHard(part.problem())) {
        parts.add(part);
      } else {
        easy.addAll(submodel);
      }
    }
    if (loose.terms.stream().allMatch(term -> term.curve().isConvex())) {
      easy.addAll(loose);
    } else {
      parts.add(part(problem, loose, positions));
    }
    boolean anyKnapsack = parts.stream().anyMatch(part -> part.oneRow() != null);
    if (parts.size() < (anyKnapsack ? 1 : 2)) {
      return null;
    }
    if (!easy.columns.isEmpty()) {
      parts.add(part(problem, easy, positions));
    }
    parts.sort(Comparator.comparingInt(part -> part.problem().columns().size()));
    return parts.size() < 2 ? null : new IndependentParts(problem, parts);
  }

  private static Part part(Problem whole, Submodel submodel, int[] positions) {
    Problem problem = submodel.toProblem(whole, positions);
    return new Part(submodel, problem, SingleKnapsack.of(problem));
  }

  private static boolean isLoose(Submodel submodel) {
    return submodel.rows.isEmpty()
        && submodel.terms.size() <= 1
        && submodel.convexParts.isEmpty()
        && submodel.generalRows.isEmpty();
  }

  private static boolean isHard(Problem problem) {
    boolean nonLinear = !problem.terms().isEmpty() || !problem.convexParts().isEmpty();
    return !problem.generalRows().isEmpty()
        || problem.terms().stream().anyMatch(term -> !term.curve().isConvex())
        || (nonLinear && problem.columns().stream().anyMatch(Problem.Column::integer));
  }

  public List<Problem> problems() {
    return parts.stream().map(Part::problem).toList();
  }

  /**
   * Solves until the monitor is closed or no part can do more.
   *
   * @param solver solves a part that is no knapsack, or on which that method gave up
   */
  public void solve(Monitor monitor, Workers workers, BiConsumer<Problem, Monitor> solver) {
    var sweeps = new PartScheduler(problem, parts, monitor, workers, solver);
    try {
      sweeps.run();
    } finally {
      sweeps.report();
    }
  }
}
