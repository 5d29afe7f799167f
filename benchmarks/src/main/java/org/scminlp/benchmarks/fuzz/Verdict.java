package org.scminlp.benchmarks.fuzz;

/** What the judge makes of a solve. */
record Verdict(Kind kind, String detail) {
  static final Verdict RIGHT = new Verdict(Kind.RIGHT, "");

  enum Kind {
    RIGHT(false),
    /** Not settled, on a problem that is not well-posed. */
    EXCUSED(false),
    REFUSED(false),
    IMPRECISE(false),
    TIME_LIMIT(false),
    FALSE_BOUND(true),
    FALSE_INFEASIBLE(true),
    FALSE_UNBOUNDED(true),
    OPEN_GAP(true),
    FALSE_OBJECTIVE(true),
    BROKEN_ROW(true),
    /** The point is out of bounds, not whole, outside the model's domain, or across a pole. */
    BAD_POINT(true),
    OWES_TOLERANCE(true),
    TWINS_DISAGREE(true),
    EXCEPTION(true),
    HUNG(true),
    LOST_WITNESS(true);

    final boolean wrong;

    Kind(boolean wrong) {
      this.wrong = wrong;
    }
  }

  boolean isFailure() {
    return kind != Kind.RIGHT && kind != Kind.EXCUSED;
  }

  @Override
  public String toString() {
    return (kind.wrong ? "WRONG " : isFailure() ? "UNSOLVED " : "") + kind + ": " + detail;
  }
}
