package org.scminlp.internal.presolve;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;
import org.scminlp.Structure;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.bounds.SolverServices;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.Link;
import org.scminlp.internal.draft.Refusals;
import org.scminlp.internal.draft.Setup;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Segments;
import org.scminlp.internal.problem.Witness;
import org.scminlp.internal.scaling.NormalForm;
import org.scminlp.internal.scaling.Postsolve;

/** A model as a problem in normal form, and what was found on the way. */
public final class Presolved {

  private final Draft draft;
  private final NormalForm form;
  private final Problem problem;
  private final Postsolve postsolve;

  private Presolved(Draft draft) {
    this.draft = draft;
    form = new NormalForm(draft);
    problem = form.problem();
    postsolve = form.postsolve();
  }

  /**
   * Presolves a model. The problem's first columns stand for the user's variables, and its
   * objective for the user's, negated for a maximisation. Once a point is known, the problem may
   * leave out points that are worse.
   *
   * @throws ModelException if a term needs a bound that does not follow from the model
   */
  public static Presolved of(ModelData model, Setup setup, SolverServices services) {
    var draft = new Draft(model, setup, services::checkpoint);
    draft.curves.share(services.keptCurves());
    for (Pass pass : Pass.values()) {
      if (!draft.infeasible) {
        pass.run(draft, services);
      }
      draft.checkWitness(pass.toString());
    }
    if (draft.infeasible) {
      boolean proven = draft.proven;
      boolean restricted = draft.restricted;
      draft = new Draft(model, new Setup(true), draft.checkpoint);
      draft.proven = proven;
      draft.restricted = restricted;
      draft.infeasible = true;
      draft.addRow(Node.constant(0), 1, 1);
    }
    return new Presolved(draft);
  }

  /** Whether the model has no point. The problem is then only a row that cannot hold. */
  public boolean isInfeasible() {
    return draft.infeasible;
  }

  /**
   * Whether the problem is only good for finding points: neither its bound nor its infeasibility is
   * the model's.
   */
  public boolean isRestriction() {
    return draft.restricted;
  }

  /** Whether a term, a step or a condition has an open end, beside which there is a margin. */
  public boolean hasOpenEnds() {
    return !draft.strict.isEmpty() || !draft.steps.isEmpty() || postsolve.hasJumps();
  }

  /** After a stall, an estimate of what the objective can gain in those margins. */
  public double marginsWorth() {
    return form.marginsWorth();
  }

  public Problem problem() {
    return problem;
  }

  public Postsolve postsolve() {
    return postsolve;
  }

  /** The witness in the problem's columns, which are checked to keep it. */
  public Witness witness() {
    if (draft.witness == null) {
      return Witness.NONE;
    }
    double[] point = postsolve.toColumns(draft.witness);
    for (Column x : draft.columns) {
      // A column that is a point has no unit in which its rounding would be small, and the passes
      // have checked it.
      if (x.isFixed() || x.isBlurred()) {
        Problem.Column own = problem.columns().get(x.index());
        point[x.index()] = Segments.clamp(point[x.index()], own.lower(), own.upper());
      }
    }
    var witness = new Witness(point, problem.objective(point));
    witness.checkProblem("The normal form", problem);
    return witness;
  }

  /** Whether no curvature was sampled or taken on trust. */
  public boolean isProven() {
    return draft.proven;
  }

  public List<Structure.Term> terms() {
    return draft.links.stream().map(this::describe).toList();
  }

  /** As the model pushes it down. */
  private Structure.Term describe(Link link) {
    int sign = link.push.down() ? 1 : -1;
    return new Structure.Term(
        draft.text(link.function.affine(sign, 0)),
        draft.name(link.argument),
        link.oriented(sign).partition());
  }

  public List<Structure.InferredBounds> inferredBounds() {
    var inferred = new ArrayList<Structure.InferredBounds>();
    for (int j = 0; j < draft.model.variables().size(); j++) {
      Column x = draft.column(j);
      boolean lower = x.givenLower == NEGATIVE_INFINITY && x.lower > NEGATIVE_INFINITY;
      boolean upper = x.givenUpper == POSITIVE_INFINITY && x.upper < POSITIVE_INFINITY;
      if (lower || upper) {
        inferred.add(
            new Structure.InferredBounds(draft.model.variables().get(j), x.lower, x.upper));
      }
    }
    return List.copyOf(inferred);
  }

  public List<String> convexParts() {
    return draft.convexParts.stream().map(part -> draft.text(part.function())).toList();
  }

  public List<String> nonSeparableParts() {
    return draft.generals.stream().map(general -> draft.text(general.body())).toList();
  }

  /** The refusal for when a relaxation stays unbounded, which names a variable without a bound. */
  public String unboundedArgumentMessage() {
    return Refusals.unboundedRelaxation(draft);
  }
}
