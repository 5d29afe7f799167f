package org.scminlp.internal.analysis;

import java.util.List;
import org.scminlp.Structure;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.problem.Problem;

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
     * @return the best objective known so far, in the problem's terms, or infinity
     */
    double search(Problem restricted, Lifting lifting);
  }

  private Analysis() {}

  public static Analysis of(ModelData model, boolean asWritten, Services services) {
    throw new UnsupportedOperationException();
  }

  public boolean isInfeasible() {
    throw new UnsupportedOperationException();
  }

  public Problem problem() {
    throw new UnsupportedOperationException();
  }

  public Lifting lifting() {
    throw new UnsupportedOperationException();
  }

  public boolean isProven() {
    throw new UnsupportedOperationException();
  }

  public List<Structure.Term> terms() {
    throw new UnsupportedOperationException();
  }

  public List<Structure.InferredBounds> inferredBounds() {
    throw new UnsupportedOperationException();
  }

  public List<String> convexParts() {
    throw new UnsupportedOperationException();
  }

  public List<String> nonSeparableParts() {
    throw new UnsupportedOperationException();
  }

  public String unboundedArgumentMessage() {
    throw new UnsupportedOperationException();
  }
}
