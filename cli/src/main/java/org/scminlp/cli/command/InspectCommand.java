package org.scminlp.cli.command;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.scminlp.Model;
import org.scminlp.Segment;
import org.scminlp.Structure;
import org.scminlp.Variable;
import org.scminlp.cli.input.ModelFile;
import org.scminlp.cli.output.Text;
import org.scminlp.scip.ScipSolver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code scminlp inspect}. */
@Command(
    name = "inspect",
    sortOptions = false,
    description = "Show the terms, segments, inferred bounds and blocks that the solver finds.")
public final class InspectCommand implements Subcommand {
  private static final int SHORT_LIST = 20;

  @Mixin ModelFile file = new ModelFile();

  @Option(
      names = "--all",
      description = "Show all of each list, and not only its first " + SHORT_LIST + ".")
  boolean all;

  @Override
  public void run(PrintWriter out, PrintWriter err) {
    Model model = file.read();
    Structure structure = new ScipSolver().inspect(model);
    out.println(model.toString().lines().findFirst().orElseThrow());
    out.println(
        "Integer variables: " + model.variables().stream().filter(Variable::isInteger).count());
    section(out, "One-variable terms", structure.terms(), term -> term(out, term));
    section(
        out,
        "Inferred bounds",
        structure.inferredBounds(),
        bounds ->
            item(out, bounds.variable().name() + " in " + range(bounds.lower(), bounds.upper())));
    section(
        out, "Convex parts in several variables", structure.convexParts(), part -> item(out, part));
    section(
        out,
        "Parts that are not separable, left to SCIP",
        structure.nonSeparableParts(),
        part -> item(out, part));
    out.println();
    out.println("Independent parts: " + structure.independentParts());
    out.println("Blocks solved without an LP: " + structure.blocks());
    if (structure.blocks() > 0) {
      item(out, "Linking binaries: " + structure.linkingVariables());
      item(out, "Linking rows: " + structure.linkingRows());
    }
  }

  private <T> void section(PrintWriter out, String title, List<T> items, Consumer<T> printer) {
    out.println();
    out.println(title + ": " + items.size());
    list(out, "", items, printer);
  }

  private <T> void list(PrintWriter out, String indent, List<T> items, Consumer<T> printer) {
    int shown = all ? items.size() : Math.min(items.size(), SHORT_LIST);
    items.subList(0, shown).forEach(printer);
    if (shown < items.size()) {
      item(out, indent + "and " + (items.size() - shown) + " more, which --all shows");
    }
  }

  private void term(PrintWriter out, Structure.Term term) {
    boolean plain = !term.argument().contains(" ") && term.formula().contains(term.argument());
    item(out, plain ? term.formula() : term.formula() + ", by ranges of " + term.argument());
    list(out, "  ", term.partition().segments(), segment -> item(out, "  " + describe(segment)));
  }

  private static String describe(Segment segment) {
    String curvature = segment.curvature().name().toLowerCase(Locale.ROOT);
    return Text.format("%-7s on %s", curvature, range(segment.lower(), segment.upper()));
  }

  private static String range(double lower, double upper) {
    return "[" + Text.number(lower) + ", " + Text.number(upper) + "]";
  }

  private static void item(PrintWriter out, String text) {
    out.println("  " + Text.printable(text));
  }
}
