package org.scminlp.internal.run;

import java.util.List;
import org.scminlp.scip.jni.binding.ScipException;

/** Decides whether an error of SCIP is the user's to mend, and not a retry's. */
public final class RawParameters {
  /** These only end a search, or describe it. */
  private static final List<String> HARMLESS = List.of("limits/", "display/", "table/");

  /** SCIP has failed under the user's parameters. */
  public static final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Failure(String message, ScipException cause) {
      super(message, cause);
    }
  }

  private RawParameters() {}

  /**
   * Returns if the error is worth a retry: no raw parameter can have caused it, or the LP solver
   * has failed for the first time.
   *
   * @param retried whether SCIP has failed before, and had safer settings this time
   * @throws Failure otherwise, with the cause and the parameters
   */
  public static void blame(ScipException error, Options options, boolean retried) {
    List<String> suspects =
        options.parameters.entrySet().stream()
            .filter(parameter -> HARMLESS.stream().noneMatch(parameter.getKey()::startsWith))
            .map(parameter -> "\"" + parameter.getKey() + "\" = " + parameter.getValue())
            .toList();
    if (!suspects.isEmpty() && (retried || !error.isLpError())) {
      throw new Failure(
          "With the raw parameters "
              + String.join(", ", suspects)
              + ", "
              + String.valueOf(error.getMessage()).replaceFirst("\\.?$", ".")
              + " Change them, or leave them out.",
          error);
    }
  }
}
