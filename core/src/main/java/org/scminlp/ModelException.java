package org.scminlp;

/** A model, formula or file that cannot be used. The message names the cause and the remedy. */
public final class ModelException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /**
   * Makes the exception.
   *
   * @param message the place, the cause and the remedy
   */
  public ModelException(String message) {
    super(message);
  }
}
