package org.scminlp.internal.analysis;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import org.scminlp.Structure;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Witness;

/** A model in separable form, and what was found on the way. */
public final class Analysis {
  /** What the analysis needs from a solver. */
  public interface Services {
    /** Throws if the solve has to stop. */
    void checkpoint();

    /** A linear program with these columns and no rows. */
    LinearSolver newLinearSolver(double[] lo, double[] hi);

    /**
     * Briefly looks for good points in a restriction of the problem, whose bounds say nothing.
     *
     * @return a cutoff a little above the best objective so far, in the user's units, or infinity
     */
    double search(Problem restricted, Lifting lifting);
  }

  private final Draft draft;
  private final Problem problem;
  private final Lifting lifting;

  private Analysis(Draft draft, Problem problem, Lifting lifting) {
    this.draft = draft;
    this.problem = problem;
    this.lifting = lifting;
  }

  /**
   * Analyses a model. The problem's first columns stand for the user's variables, and its objective
   * for the user's, negated for a maximisation. Once a point is known, the problem may leave out
   * points that are worse.
   *
   * @throws ModelException if a term needs a bound that does not follow from the model
   */
  public static Analysis of(ModelData model, Setup setup, Services services) {
    var draft = new Draft(model, setup, services::checkpoint);
    var curves = new Curves(draft);
    List<Definitions.Definition> definitions =
        draft.infeasible ? List.of() : separate(draft, curves);
    if (!draft.infeasible) {
      new Bounds(draft, curves, definitions, services).establish();
    }
    draft.checkWitness("Inferring bounds");
    if (draft.infeasible) {
      boolean proven = draft.proven;
      draft = new Draft(model, new Setup(true), draft.checkpoint);
      draft.proven = proven;
      draft.infeasible = true;
      draft.addRow(Node.constant(0), 1, 1);
      definitions = List.of();
    }
    var assembly = new Assembly(draft);
    return new Analysis(draft, assembly.problem(), assembly.lifting(definitions));
  }

  /** The linear rows go first, since the bounds that they give decide what is convex. */
  private static List<Definitions.Definition> separate(Draft draft, Curves curves) {
    var definitions = new Definitions(draft, curves);
    var nonLinear = new LinkedHashMap<Integer, ModelData.Row>();
    for (int r = 0; r < draft.model.rows().size(); r++) {
      draft.checkpoint.run();
      if (!definitions.isAbsorbed(r)) {
        ModelData.Row row = definitions.row(r);
        if (row.body().isAffine()) {
          draft.addRow(row.body(), row.lower(), row.upper());
        } else {
          nonLinear.put(r, row);
        }
      }
    }
    draft.checkWitness("Substituting definitions");
    new Propagation(draft, curves).run();
    draft.checkWitness("Propagating the linear rows");
    SemiContinuous.addRows(draft);
    var separator = new Separator(draft);
    separator.addObjective(definitions.objective());
    nonLinear.forEach(separator::addRow);
    draft.checkWitness("Separating the terms");
    return definitions.ordered();
  }

  /** Whether the model has no point. The problem is then only a row that cannot hold. */
  public boolean isInfeasible() {
    return draft.infeasible;
  }

  public Problem problem() {
    return problem;
  }

  public Lifting lifting() {
    return lifting;
  }

  /** The witness in the problem's columns, which are checked to keep it. */
  public Witness witness() {
    if (draft.witness == null) {
      return Witness.NONE;
    }
    double[] point = lifting.toColumns(draft.witness);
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
    return Messages.unboundedRelaxation(draft);
  }
}
