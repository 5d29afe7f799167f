package org.scminlp.internal.cut;

import org.scminlp.internal.problem.Problem;

/** The columns' bounds, at a node of a search and everywhere in it. */
public interface Box {
  double lower(int column);

  double upper(int column);

  default double globalLower(int column) {
    return lower(column);
  }

  default double globalUpper(int column) {
    return upper(column);
  }

  /** The bounds with which a problem starts. */
  static Box of(Problem problem) {
    return new Box() {
      @Override
      public double lower(int column) {
        return problem.columns().get(column).lower();
      }

      @Override
      public double upper(int column) {
        return problem.columns().get(column).upper();
      }
    };
  }
}
