package org.scminlp.internal.stored;

/** How large a file's model may be. A few bytes can claim any size, or expand to it. */
public final class FileLimits {
  /** A file's size, also after unpacking. Twice this would not fit an array. */
  public static final int BYTES = 1 << 30;

  /** The number of variables, of constraints, and of defined variables. */
  public static final int ITEMS = 10_000_000;

  /** The number of coefficients that runs and shared sub-expressions may expand to. */
  public static final int TERMS = 50_000_000;

  private FileLimits() {}
}
