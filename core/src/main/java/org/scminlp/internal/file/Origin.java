package org.scminlp.internal.file;

import java.nio.file.Path;
import org.scminlp.ModelException;

/**
 * A file, for messages about it.
 *
 * @param unit what its positions count: lines or bytes
 */
record Origin(Path file, String unit) {
  private static final int LONGEST_QUOTE = 40;

  static Origin lines(Path file) {
    return new Origin(file, "line");
  }

  static Origin bytes(Path file) {
    return new Origin(file, "byte");
  }

  ModelException error(int position, String cause) {
    return new ModelException(file + ", " + unit + " " + position + ": " + cause);
  }

  /** A piece of a file, made short and safe to print. */
  static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return '"' + shown.replaceAll("[\\p{Cc}\\p{Cf}]", "?") + '"';
  }
}
