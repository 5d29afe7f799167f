package org.scminlp.internal.solve;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scminlp.Structure;
import org.scminlp.internal.Access;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.bounds.LinearSolver;
import org.scminlp.internal.bounds.SolverServices;
import org.scminlp.internal.draft.Setup;
import org.scminlp.internal.method.Method;
import org.scminlp.internal.method.Methods;
import org.scminlp.internal.presolve.Presolved;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Term;
import org.scminlp.internal.run.Clock;
import org.scminlp.internal.run.Options;
import org.scminlp.internal.run.SolveThread;
import org.scminlp.internal.scaling.Postsolve;

/** A model's structure, put into words only when asked. Empty if the solve stopped before it. */
final class ModelStructure implements Structure {
  private @Nullable Presolved presolved;

  /** A model that was solved without presolve, until somebody asks for its structure. */
  private @Nullable ModelData plain;

  private final Options options;
  private Method.@Nullable Summary summary;

  ModelStructure(@Nullable Presolved analysis, Options options) {
    presolved = analysis;
    this.options = options;
  }

  ModelStructure(ModelData plain, Options options) {
    this.plain = plain;
    this.options = options;
  }

  private @Nullable Presolved analysis() {
    ModelData model = plain;
    if (model != null) {
      // The caller's stack may be too small for a deep formula, or for the LP solver.
      presolved =
          SolveThread.call(
              () -> Presolved.of(model, new Setup(false), new WithoutSearch()),
              new Clock(Double.POSITIVE_INFINITY));
      plain = null;
    }
    return presolved;
  }

  /** A plain model lacks no bound, so a search could only narrow them. */
  private static final class WithoutSearch implements SolverServices {
    @Override
    public void checkpoint() {}

    @Override
    public LinearSolver newLinearSolver(double[] lower, double[] upper) {
      return new SoplexSolver(lower, upper);
    }

    @Override
    public double search(Problem restricted, Postsolve postsolve) {
      return Double.POSITIVE_INFINITY;
    }
  }

  @Override
  public synchronized List<Term> terms() {
    Presolved analysis = analysis();
    return analysis == null ? List.of() : analysis.terms();
  }

  @Override
  public synchronized List<InferredBounds> inferredBounds() {
    Presolved analysis = analysis();
    return analysis == null
        ? List.of()
        : analysis.inferredBounds().stream()
            .map(b -> new InferredBounds(Access.get().original(b.variable()), b.lower(), b.upper()))
            .toList();
  }

  @Override
  public synchronized List<String> convexParts() {
    Presolved analysis = analysis();
    return analysis == null ? List.of() : analysis.convexParts();
  }

  @Override
  public synchronized List<String> nonSeparableParts() {
    Presolved analysis = analysis();
    return analysis == null ? List.of() : analysis.nonSeparableParts();
  }

  @Override
  public int independentParts() {
    return summary().independentParts();
  }

  @Override
  public int blocks() {
    return summary().blocks();
  }

  @Override
  public int linkingVariables() {
    return summary().linkingVariables();
  }

  @Override
  public int linkingRows() {
    return summary().linkingRows();
  }

  private synchronized Method.Summary summary() {
    if (summary == null) {
      Presolved analysis = analysis();
      summary =
          analysis == null || analysis.isInfeasible() || !options.mayDecompose()
              ? Method.Summary.WHOLE
              : Methods.describe(analysis.problem());
    }
    return summary;
  }

  @Override
  public String toString() {
    return StoredStructure.describe(this);
  }
}
