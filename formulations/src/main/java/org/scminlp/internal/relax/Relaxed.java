package org.scminlp.internal.relax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.scminlp.formulation.ConvexCombinationModel;
import org.scminlp.formulation.EnvelopeModel;
import org.scminlp.formulation.Formulation;
import org.scminlp.formulation.IncrementalModel;
import org.scminlp.formulation.MultipleChoiceModel;
import org.scminlp.internal.cut.CutTolerance;
import org.scminlp.internal.cut.Perspective;
import org.scminlp.internal.problem.Problem;

/**
 * A problem as a formulation writes it.
 *
 * @param problem the original columns and rows, then the formulation's. Its terms are those left to
 *     the envelope, as every convex one is.
 * @param perspectives the convex segments of the other terms
 * @param exact whether nothing was relaxed: every term is left to the envelope, or is one of the
 *     {@link Polylines}
 */
public record Relaxed(
    Problem original, Problem problem, List<Perspective> perspectives, boolean exact) {

  public static Relaxed of(
      Problem problem, Formulation formulation, Breakpoints breakpoints, Runnable checkpoint) {
    if (formulation instanceof EnvelopeModel) {
      return new Relaxed(problem, problem, List.of(), true);
    }
    return of(
        problem, term -> true, CutTolerance.weights(problem), formulation, breakpoints, checkpoint);
  }

  /**
   * Only the chosen terms, by position, are written in the formulation. That of a term with a
   * weight takes the place of its value column.
   */
  static Relaxed of(
      Problem problem,
      IntPredicate chosen,
      double[] weights,
      Formulation formulation,
      Breakpoints breakpoints,
      Runnable checkpoint) {
    var draft = new RelaxationBuilder(problem);
    List<Problem.Term> kept = new ArrayList<>();
    for (int t = 0; t < problem.terms().size(); t++) {
      checkpoint.run();
      Problem.Term term = problem.terms().get(t);
      if (term.curve().isConvex()
          || !chosen.test(t)
          || new TermRelaxation(draft, t, breakpoints, weights[t], takesOnOff(formulation))
              .apply(formulation)) {
        kept.add(term);
      }
    }
    boolean exact =
        kept.size() == problem.terms().size() && draft.columns.size() == problem.columns().size();
    return new Relaxed(problem, draft.toProblem(kept), draft.perspectives, exact);
  }

  /**
   * Whether the rows alone force all of the formulation's variables to 0 once every constant in
   * them is 0. Only then can a binary take the place of the constant 1.
   */
  private static boolean takesOnOff(Formulation formulation) {
    return formulation instanceof IncrementalModel
        || formulation instanceof MultipleChoiceModel
        || formulation instanceof ConvexCombinationModel;
  }
}
