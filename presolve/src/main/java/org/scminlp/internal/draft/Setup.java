package org.scminlp.internal.draft;

import org.jspecify.annotations.Nullable;

/**
 * What one attempt at a solve asks of the analysis.
 *
 * @param asWritten whether the relaxations must be those of the model as written, with nothing
 *     strengthened
 * @param stalls how many earlier attempts rounding has stalled; each one changes the normal form
 * @param leavesOutMargins whether the points next to the open ends of jumps are left out
 * @param witness a feasible point in the user's variables, which no step may lose
 */
@SuppressWarnings("ArrayRecordComponent") // Points, never changed or compared.
public record Setup(
    boolean asWritten,
    int stalls,
    boolean leavesOutMargins,
    @Nullable Incumbent incumbent,
    double @Nullable [] witness) {
  /** After this many stalls, no other normal form is left to try. */
  public static final int MAX_STALLS = 3;

  /**
   * The best point so far, around which the problem is narrowed and scaled.
   *
   * @param cutoff an objective, as it is minimised, a little above the point's
   * @param gap how near a bound has to come to the point's objective
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Incumbent(double[] point, double cutoff, double gap) {}

  /** The setup of a first attempt. */
  public Setup(boolean asWritten) {
    this(asWritten, 0, null, null);
  }

  /** The setup of an attempt, which after a stall leaves out the margins. */
  public Setup(
      boolean asWritten, int stalls, @Nullable Incumbent incumbent, double @Nullable [] witness) {
    this(asWritten, stalls, stalls > 0, incumbent, witness);
  }

  /** The same normal form, with the points in the margins. */
  public Setup withMargins() {
    return new Setup(asWritten, stalls, false, incumbent, witness);
  }
}
