package org.scminlp.internal.number;

/**
 * The errors that the library accepts. A constant elsewhere is a multiple of one of these, or else
 * tunes an algorithm: a step, a width or a threshold, which accepts no error in an answer.
 */
public final class Tolerances {
  /** The relative distance between neighbouring doubles: twice the error of one rounding. */
  public static final double EPSILON = 0x1p-52;

  /** The relative error of a few operations, as in a carefully computed value. */
  public static final double FEW_ROUNDINGS = 4 * EPSILON;

  /** A relative error that a few hundred roundings can cause, and that is treated as none. */
  public static final double ROUNDING = 1e-13;

  /** An error in a cut so far below an LP's tolerances that no solver would notice it. */
  public static final double UNNOTICED = 1e-11;

  /** In the normal form, a number or a difference that SCIP and its LP solver take for zero. */
  public static final double LP_ZERO = 1e-9;

  /** The distance from a whole number within which a bound or an LP's value stands for it. */
  public static final double INTEGRALITY = 1e-6;

  /** The share of its own size by which a result's rows hold, and SCIP's in the normal form. */
  public static final double FEASIBILITY = 1e-6;

  /** Where relative errors mean nothing, a change in value that is treated as none. */
  public static final double NOTHING = 1e-30;

  private Tolerances() {}
}
