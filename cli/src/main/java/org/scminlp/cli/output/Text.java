package org.scminlp.cli.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;

/** Formats numbers and names for people, alike in every locale. */
public final class Text {
  private static final int DIGITS = 9;
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

  private Text() {}

  public static String version() {
    String number = Text.class.getPackage().getImplementationVersion();
    return "scminlp " + Objects.requireNonNullElse(number, "(unpackaged)");
  }

  public static String format(String format, Object... arguments) {
    return String.format(Locale.ROOT, format, arguments);
  }

  /** Nine significant digits, without trailing zeros. */
  public static String number(double value) {
    return number(value, DIGITS);
  }

  /** So many significant digits, without trailing zeros. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value).toLowerCase(Locale.ROOT);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    double size = Math.abs(value);
    return size >= 1 && size < 1e12
        ? rounded.toPlainString()
        : rounded.toString().toLowerCase(Locale.ROOT);
  }

  /** A dash stands for an objective or bound that there is not. */
  static String orDash(double value) {
    return Double.isFinite(value) ? number(value) : "-";
  }

  /** A marginal has fewer digits that mean something. */
  static String marginal(double value) {
    return Double.isFinite(value) ? number(value, 6) : "-";
  }

  static String percent(double fraction) {
    if (!Double.isFinite(fraction)) {
      return "-";
    }
    return fraction < 100 ? format("%.4f%%", 100 * fraction) : ">9999%";
  }

  static double seconds(Duration time) {
    return time.toNanos() / 1e9;
  }

  /** Keeps a file's text from starting a new line or steering the terminal. */
  public static String printable(String text) {
    return CONTROL.matcher(text).replaceAll(c -> format("\\\\u%04x", c.group().codePointAt(0)));
  }

  public static String messageOf(Exception e) {
    return Objects.requireNonNullElse(e.getMessage(), e.getClass().getSimpleName());
  }
}
