package org.scminlp.benchmarks;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;

/** Prints tables whose first column is a name, and whose others are figures. */
final class Markdown {
  private Markdown() {}

  static void heading(PrintWriter out, List<String> columns) {
    out.println();
    row(out, columns);
    out.println("|---|" + "--:|".repeat(columns.size() - 1));
  }

  static void row(PrintWriter out, List<String> cells) {
    out.println("| " + String.join(" | ", cells) + " |");
  }

  /** A dash for what is not finite. */
  static String number(double value, int decimals) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%." + decimals + "f", value) : "-";
  }
}
