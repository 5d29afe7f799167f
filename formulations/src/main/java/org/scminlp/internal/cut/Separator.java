package org.scminlp.internal.cut;

/** Non-linear constraints of one kind, and the cuts that enforce them. Not thread-safe. */
public interface Separator {
  /** The number of constraints. */
  int size();

  /** Notes the columns that it uses. */
  void lock(Locks locks);

  /** Makes the cuts that the first LP starts with, which hold everywhere. */
  default void initial(Box box, Cut.Sink sink) {}

  /** Makes a cut for each constraint whose convex relaxation the point breaks beyond tolerance. */
  void separate(double[] point, Box box, CutTolerance tolerance, Cut.Sink sink);

  /** Whether the point meets the constraints themselves. */
  boolean isSatisfied(double[] point, CutTolerance tolerance);

  /**
   * Makes cuts towards a point that an unbounded LP sent far away, at the given distance from the
   * origin. They hold everywhere.
   */
  default void explore(double[] point, double radius, Box box, Cut.Sink sink) {}
}
