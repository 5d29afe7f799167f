package org.scminlp.internal.curve;


/** A closed set of reals. */
public final class Interval {
  private Interval() {}

  public double lower() {
    throw new UnsupportedOperationException();
  }

  public double upper() {
    throw new UnsupportedOperationException();
  }

  public boolean isEmpty() {
    throw new UnsupportedOperationException();
  }
}
