package org.scminlp.benchmarks.fuzz.model;

/**
 * A variable. Its window, {@code from} to {@code to}, is the finite stretch in which things happen,
 * however loose its bounds. The planted values of a problem are a point to start a search from.
 */
public record Var(
    String name, Kind kind, double lower, double upper, double from, double to, double planted) {

  /** The values that a variable takes. */
  public enum Kind {
    REAL,
    WHOLE,
    BINARY,
    SEMI
  }

  public boolean isInteger() {
    return kind == Kind.WHOLE || kind == Kind.BINARY;
  }

  public double width() {
    return to - from;
  }

  /** Returns the allowed value that is nearest. */
  public double clamp(double value) {
    double inside = Math.max(lower, Math.min(upper, isInteger() ? Math.rint(value) : value));
    return kind == Kind.SEMI && Math.abs(value) < Math.abs(value - inside) ? 0 : inside + 0.0;
  }

  public Var withBounds(double low, double high) {
    return new Var(name, kind, low, high, from, to, planted);
  }

  public Var withPlanted(double value) {
    return new Var(name, kind, lower, upper, from, to, value);
  }
}
