package org.scminlp.scip;

/**
 * A relaxation at which to stop, for comparing formulations. Its optimum is the result's bound. The
 * formulation is used as it is defined, with no tightened bounds or on/off perspectives.
 */
public enum EarlyStop {
  /** The continuous relaxation, cut to convergence, with none of SCIP's cuts or presolving. */
  ROOT,
  /**
   * The first mixed-integer relaxation, with secants on the concave segments, solved within the
   * gap. The envelope model has only one, which is the problem itself.
   */
  FIRST_RELAXATION
}
