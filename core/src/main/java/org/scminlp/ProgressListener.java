package org.scminlp;

/**
 * Hears of a running solve: at its start, at each better point, a few times a second otherwise, and
 * at its end. One solve never calls it twice at once, but calls it from a thread of its own. An
 * exception that it throws ends the solve and reaches the caller.
 */
@FunctionalInterface
public interface ProgressListener {
  /** Returns true to go on, or false to end the solve as {@link Status#INTERRUPTED}. */
  boolean onProgress(Progress progress);
}
