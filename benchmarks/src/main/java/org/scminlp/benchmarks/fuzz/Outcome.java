package org.scminlp.benchmarks.fuzz;

import java.util.List;
import org.scminlp.Status;

/** What came of a solve. */
sealed interface Outcome {
  /** A result, whose point is empty if it has none. */
  record Answer(Status status, double objective, double bound, List<Double> point)
      implements Outcome {
    double[] x() {
      return point.stream().mapToDouble(Double::doubleValue).toArray();
    }

    @Override
    public String toString() {
      return status + ", objective " + objective + ", bound " + bound;
    }
  }

  record Thrown(Throwable error) implements Outcome {}

  /** The solve was still running long after its time limit. */
  record Hung() implements Outcome {}
}
