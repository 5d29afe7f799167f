package org.scminlp.internal.draft;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

/** The way in which the objective and the rows would like a quantity to move. */
public enum Push {
  DOWN,
  UP,
  BOTH;

  /** The push on the body of a row with these sides. */
  public static Push of(double lower, double upper) {
    return lower == NEGATIVE_INFINITY ? DOWN : upper == POSITIVE_INFINITY ? UP : BOTH;
  }

  /** The push on a part that has this weight in the quantity. */
  public Push times(double weight) {
    return this == BOTH || weight >= 0 ? this : this == DOWN ? UP : DOWN;
  }

  public Push and(Push other) {
    return this == other ? this : BOTH;
  }

  public boolean down() {
    return this != UP;
  }

  public boolean up() {
    return this != DOWN;
  }

  /** The lower side of a row that ties {@code quantity - column} to 0 as far as this push needs. */
  public double lower() {
    return up() ? 0 : NEGATIVE_INFINITY;
  }

  /** The upper side of that row. */
  public double upper() {
    return down() ? 0 : POSITIVE_INFINITY;
  }
}
