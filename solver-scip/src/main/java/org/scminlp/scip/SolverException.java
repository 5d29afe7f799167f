package org.scminlp.scip;

/**
 * SCIP cannot be loaded on this machine, or has failed under the raw parameters that it was given.
 * The message names the cause and the remedy.
 */
public final class SolverException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  SolverException(Throwable cause) {
    super(cause.getMessage(), cause);
  }
}
