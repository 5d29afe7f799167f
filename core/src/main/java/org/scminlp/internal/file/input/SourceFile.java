package org.scminlp.internal.file.input;

import java.nio.file.Path;
import org.scminlp.ModelException;

/**
 * A file, for messages about it.
 *
 * @param unit what its positions count: lines or bytes
 */
public record SourceFile(Path file, String unit) {
  /** What messages call a stream. This very object, and no path equal to it, means one. */
  public static final Path STREAM = Path.of("The stream");

  private static final int LONGEST_QUOTE = 40;

  public static SourceFile lines(Path file) {
    return new SourceFile(file, "line");
  }

  public static SourceFile bytes(Path file) {
    return new SourceFile(file, "byte");
  }

  public ModelException error(int position, String cause) {
    return new ModelException(file + ", " + unit + " " + position + ": " + cause);
  }

  /** A piece of a file, made short and safe to print. */
  public static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return '"' + shown.replaceAll("[\\p{Cc}\\p{Cf}]", "?") + '"';
  }
}
