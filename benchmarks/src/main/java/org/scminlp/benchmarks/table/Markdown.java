package org.scminlp.benchmarks.table;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;

/** Prints tables whose first column is a name, and whose others are figures. */
public final class Markdown {
  private Markdown() {}

  public static void heading(PrintWriter out, List<String> columns) {
    out.println();
    row(out, columns);
    out.println("|---|" + "--:|".repeat(columns.size() - 1));
  }

  public static void row(PrintWriter out, List<String> cells) {
    out.println("| " + String.join(" | ", cells) + " |");
  }

  /** A dash for what is not finite. */
  public static String number(double value, int decimals) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%." + decimals + "f", value) : "-";
  }
}
