package org.scminlp.scip;

/** SCIP cannot be loaded on this machine. The message names the cause and the remedy. */
public final class SolverException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  SolverException(Throwable cause) {
    super(cause.getMessage(), cause);
  }
}
