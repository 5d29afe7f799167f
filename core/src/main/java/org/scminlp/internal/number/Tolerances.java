package org.scminlp.internal.number;

/** The errors that the library accepts. Every other tolerance is derived from these. */
public final class Tolerances {
  /** A relative error that a few hundred roundings can cause, and that is treated as none. */
  public static final double ROUNDING = 1e-13;

  private Tolerances() {}
}
