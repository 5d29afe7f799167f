package org.scminlp.internal.file.input;

import java.util.Locale;
import org.scminlp.ModelException;

/** A place in a file that is being read, and the checks on what is found there. */
public abstract class FileScanner {
  public final SourceFile source;

  protected FileScanner(SourceFile source) {
    this.source = source;
  }

  /** The line or byte of what was read last. */
  public abstract int position();

  public final ModelException error(String cause) {
    return source.error(position(), cause);
  }

  /** An error for something that no correct writer of the format produces. */
  public final ModelException malformed(String cause) {
    return error(cause + ". Correct the file, or export it again.");
  }

  /** An error for something that is legal, but that a model cannot express. */
  public final ModelException unsupported(String what, String remedy) {
    return error(what + " is not supported. " + remedy);
  }

  public final int parseInteger(String text, String what) {
    try {
      return Integer.parseInt(text);
    } catch (NumberFormatException e) {
      throw malformed(
          "expected " + what + ", a whole number below 2^31, but found " + SourceFile.quote(text));
    }
  }

  /** Reads a decimal number, infinity or NaN, but not Java's "1f" or "0x1p3". */
  public final double parseNumber(String text, String what) {
    try {
      return isDecimal(text) ? Double.parseDouble(text) : special(text);
    } catch (NumberFormatException e) {
      throw malformed(
          "expected " + what + ", a number such as -1.5e3, but found " + SourceFile.quote(text));
    }
  }

  public final double finite(double number, String what) {
    if (!Double.isFinite(number)) {
      throw error(what + " is " + number + ". Give a finite number.");
    }
    return number;
  }

  /** Checks a position among {@code size} things, counted from 0. */
  public final int index(int index, int size, String things) {
    if (index < 0 || index >= size) {
      throw malformed("the index " + index + " is outside the file's " + size + " " + things);
    }
    return index;
  }

  public final int count(long count, int limit, String things) {
    if (count < 0) {
      throw malformed("the number of " + things + " is " + count);
    }
    if (count > limit) {
      throw error(
          count
              + " "
              + things
              + " exceed the limit of "
              + limit
              + ". Check the number, or build such a model in Java.");
    }
    return (int) count;
  }

  private static boolean isDecimal(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c < '0' || c > '9') && "+-.eE".indexOf(c) < 0) {
        return false;
      }
    }
    return true;
  }

  private static double special(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      case "nan" -> Double.NaN;
      default -> throw new NumberFormatException(text);
    };
  }
}
