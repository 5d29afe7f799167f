package org.scminlp.internal.curve;

import org.scminlp.Curvature;
import org.scminlp.Partition;

/** A function on a domain, split where its curvature changes. */
public final class Curve {
  private Curve() {}

  public static Curve of(Tape tape, double lo, double hi, Runnable checkpoint) {
    throw new UnsupportedOperationException();
  }

  public Tape tape() {
    throw new UnsupportedOperationException();
  }

  public Curve negated() {
    throw new UnsupportedOperationException();
  }

  public int size() {
    throw new UnsupportedOperationException();
  }

  public double lower(int segment) {
    throw new UnsupportedOperationException();
  }

  public double upper(int segment) {
    throw new UnsupportedOperationException();
  }

  public Curvature curvature(int segment) {
    throw new UnsupportedOperationException();
  }

  public double lower() {
    throw new UnsupportedOperationException();
  }

  public double upper() {
    throw new UnsupportedOperationException();
  }

  public boolean isEmpty() {
    throw new UnsupportedOperationException();
  }

  public boolean isProven() {
    throw new UnsupportedOperationException();
  }

  public boolean isConvex() {
    throw new UnsupportedOperationException();
  }

  public boolean isComplete() {
    throw new UnsupportedOperationException();
  }

  public boolean fallsToMinusInfinity() {
    throw new UnsupportedOperationException();
  }

  public Partition partition() {
    throw new UnsupportedOperationException();
  }
}
