package org.scminlp.internal.nlp;

/** Counts a search's work in operations, of about a nanosecond each, and ends it at a limit. */
public final class Effort {
  /** Unwinds a search whose work has reached the limit. */
  public static final class Spent extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private Spent() {
      super(null, null, false, false);
    }
  }

  private static final int BETWEEN_CHECKPOINTS = 200_000;

  private final Runnable checkpoint;
  private long done;
  private long limit = Long.MAX_VALUE;
  private long nextCheckpoint;

  /** The checkpoint is called often, and may throw to stop the work. */
  public Effort(Runnable checkpoint) {
    this.checkpoint = checkpoint;
  }

  public long done() {
    return done;
  }

  /** Allows so many more operations from now. */
  public void allow(long operations) {
    limit = done + operations;
  }

  /** Throws {@link Spent} unless so many operations are left. */
  public void require(double operations) {
    if (operations > limit - done) {
      throw new Spent();
    }
  }

  /** Counts operations, and throws {@link Spent} beyond the limit. */
  public void add(long operations) {
    done += operations;
    if (done >= nextCheckpoint) {
      nextCheckpoint = done + BETWEEN_CHECKPOINTS;
      checkpoint.run();
    }
    require(0);
  }
}
