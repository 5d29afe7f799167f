package org.scminlp.cli.ampl;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.scminlp.ModelException;
import org.scminlp.Result;
import org.scminlp.cli.input.InputException;
import org.scminlp.cli.input.ModelFile;
import org.scminlp.cli.input.SolverOptions;
import org.scminlp.cli.output.ProgressTable;
import org.scminlp.cli.output.Report;
import org.scminlp.cli.output.Text;
import org.scminlp.scip.ScipSolver;
import org.scminlp.scip.SolverException;

/**
 * {@code scminlp STUB -AMPL}: reads STUB.nl and answers in STUB.sol, as modelling systems expect.
 */
public final class AmplCommand {
  public static final String FLAG = "-AMPL";

  /** Options are KEY=VALUE or KEY VALUE, and a value may be in quotes. */
  private static final Pattern WORD = Pattern.compile("\"[^\"]*\"|'[^']*'|[^\\s=]+");

  private static final int REFUSED = 500;
  private static final int FAILED = 501;

  private final PrintWriter out;
  private final SolverOptions options = new SolverOptions();
  private final String stub;
  private boolean showProgress;

  public AmplCommand(List<String> args, Map<String, String> environment, PrintWriter out) {
    this.out = out;
    List<String> rest = new ArrayList<>(args);
    rest.removeIf(FLAG::equals);
    if (rest.isEmpty()) {
      throw new InputException("The model is missing. Call scminlp STUB -AMPL to solve STUB.nl.");
    }
    stub = rest.remove(0);
    configure(environment.getOrDefault("scminlp_options", ""));
    configure(String.join(" ", rest));
  }

  /** Returns normally after any answer: the caller reads the .sol file only on exit code 0. */
  public void run() {
    ScipSolver solver = options.solver();
    String base =
        stub.endsWith(".nl") && !Files.exists(ModelFile.path(stub + ".nl"))
            ? stub.substring(0, stub.length() - 3)
            : stub;
    Path model = ModelFile.path(base + ".nl");
    var sol = new SolFile(model, ModelFile.path(base + ".sol"));
    try {
      PrintWriter log = showProgress ? out : new PrintWriter(Writer.nullWriter());
      Result result = ProgressTable.solve(solver, ModelFile.read(model), log);
      answer(sol, message(result), code(result), List.copyOf(result.values().values()));
    } catch (ModelException e) {
      answer(sol, Text.messageOf(e), REFUSED, List.of());
    } catch (SolverException e) {
      answer(sol, Text.messageOf(e), FAILED, List.of());
    }
  }

  private void answer(SolFile sol, String message, int code, List<Double> values) {
    String line = Text.version() + ": " + Text.printable(message);
    sol.write(line, code, values);
    out.println(line);
  }

  private static String message(Result result) {
    return Report.meaning(result)
        + (result.hasSolution() ? "; objective " + Text.number(result.objective()) : "")
        + (Double.isFinite(result.bound()) ? "; bound " + Text.number(result.bound()) : "");
  }

  /** AMPL's solve_result_num. Its limits start at 400 with a point, and at 470 without one. */
  private static int code(Result result) {
    int limit = result.hasSolution() ? 400 : 470;
    return switch (result.status()) {
      case OPTIMAL -> 0;
      case IMPRECISE -> result.hasSolution() ? 100 : FAILED;
      case INFEASIBLE -> 200;
      case UNBOUNDED -> 300;
      case OTHER_LIMIT, STOPPED_EARLY -> limit;
      case INTERRUPTED -> limit + 1;
      case TIME_LIMIT -> limit + 2;
      case MEMORY_LIMIT -> limit + 8;
    };
  }

  private void configure(String text) {
    Iterator<String> words = WORD.matcher(text).results().map(MatchResult::group).iterator();
    while (words.hasNext()) {
      String key = words.next();
      if (!words.hasNext()) {
        throw new InputException("The option \"" + key + "\" has no value. Write KEY=VALUE.");
      }
      set(key, words.next().replaceAll("^[\"']|[\"']$", ""));
    }
  }

  private void set(String key, String value) {
    switch (key.toLowerCase(Locale.ROOT).replaceAll("[-_]", "")) {
      case "formulation" -> options.formulation = value;
      case "stopafter" -> options.stopAfter = value;
      case "timelimit" -> options.timeLimit = value;
      case "gap" -> options.gap = value;
      case "threads" -> options.threads = value;
      case "decomposition" -> options.noDecomposition = !flag(key, value);
      case "outlev" -> showProgress = flag(key, value);
      case "wantsol" -> {} // A standard option that asks for what -AMPL does anyway.
      default ->
          throw new InputException(
              "There is no option \""
                  + key
                  + "\". Choose from formulation, stop_after, time_limit, gap, threads, decomposition and outlev.");
    }
  }

  private static boolean flag(String key, String value) {
    return switch (value.toLowerCase(Locale.ROOT)) {
      case "1", "true" -> true;
      case "0", "false" -> false;
      default ->
          throw new InputException("The option " + key + " is \"" + value + "\". Give 0 or 1.");
    };
  }
}
