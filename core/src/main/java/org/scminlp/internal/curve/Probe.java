package org.scminlp.internal.curve;


/** A workspace for questions about curves. */
public final class Probe {
  public double value(Curve curve, double x) {
    throw new UnsupportedOperationException();
  }

  public void evaluate(Curve curve, double x) {
    throw new UnsupportedOperationException();
  }

  public boolean tangent(Curve curve, int segment, double x) {
    throw new UnsupportedOperationException();
  }

  public double minimize(Curve curve, double slope, double lo, double hi, boolean integer) {
    throw new UnsupportedOperationException();
  }

  public boolean support(Curve curve, double x, double lo, double hi, boolean integer) {
    throw new UnsupportedOperationException();
  }

  public boolean sublevel(Curve curve, double level, double lo, double hi) {
    throw new UnsupportedOperationException();
  }

  public double value() {
    throw new UnsupportedOperationException();
  }

  public double slope() {
    throw new UnsupportedOperationException();
  }

  public double intercept() {
    throw new UnsupportedOperationException();
  }

  public double argument() {
    throw new UnsupportedOperationException();
  }

  public double left() {
    throw new UnsupportedOperationException();
  }

  public double right() {
    throw new UnsupportedOperationException();
  }
}
