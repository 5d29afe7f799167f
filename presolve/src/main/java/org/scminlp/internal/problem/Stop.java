package org.scminlp.internal.problem;

import org.scminlp.Status;

/** Unwinds a solve that has to end with its gap open. The {@link Monitor} has all that it found. */
public final class Stop extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Status status;

  public Stop(Status status) {
    super(status.name(), null, false, false);
    this.status = status;
  }

  public Status status() {
    return status;
  }
}
