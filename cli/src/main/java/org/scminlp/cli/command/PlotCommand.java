package org.scminlp.cli.command;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.scminlp.UnivariateTerm;
import org.scminlp.cli.input.InputException;
import org.scminlp.cli.plot.Drawing;
import org.scminlp.cli.plot.Figure;
import org.scminlp.cli.plot.Picture;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code scminlp plot}. */
@Command(
    name = "plot",
    sortOptions = false,
    description = "Draw a term, its segments, and what each formulation relaxes it to.")
public final class PlotCommand implements Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "TERM",
      description = "A formula in x, such as \"-sin(x)\".")
  String formula = "";

  @Parameters(index = "1", paramLabel = "LOWER", description = "The least x.")
  String lower = "";

  @Parameters(index = "2", paramLabel = "UPPER", description = "The greatest x, such as \"2*pi\".")
  String upper = "";

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "The picture, whose name ends in .svg or .png.")
  Path file = Path.of("");

  @Override
  public void run(PrintWriter out, PrintWriter err) {
    Drawing.requireDrawable(file);
    UnivariateTerm term = UnivariateTerm.parse(formula);
    double from = constant(lower);
    double to = constant(upper);
    if (from >= to) {
      throw new InputException(
          "The range from " + lower + " to " + upper + " is empty. Give the smaller end first.");
    }
    new Picture("g(x) = " + formula, Figure.of(term, from, to)).drawing().write(file);
  }

  private static double constant(String text) {
    double value = UnivariateTerm.parse(text).value(Double.NaN);
    if (!Double.isFinite(value)) {
      throw new InputException(
          "An end of the range is \"" + text + "\". Give a constant, without x.");
    }
    return value;
  }
}
