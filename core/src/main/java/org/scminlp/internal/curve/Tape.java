package org.scminlp.internal.curve;

import org.scminlp.internal.expr.Node;

/** A compiled function of one variable. */
public final class Tape {
  private Tape() {}

  public static Tape compile(Node f) {
    throw new UnsupportedOperationException();
  }

  public boolean isSymbolic() {
    throw new UnsupportedOperationException();
  }

  public Interval range(double lo, double hi) {
    throw new UnsupportedOperationException();
  }
}
