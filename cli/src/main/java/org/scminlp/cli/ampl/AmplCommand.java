package org.scminlp.cli.ampl;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.scminlp.ModelException;
import org.scminlp.Result;
import org.scminlp.Status;
import org.scminlp.cli.input.InputException;
import org.scminlp.cli.input.ModelFile;
import org.scminlp.cli.output.ProgressTable;
import org.scminlp.cli.output.Report;
import org.scminlp.cli.output.Text;
import org.scminlp.internal.Words;
import org.scminlp.internal.file.Formats;
import org.scminlp.internal.file.nl.NlProblem;
import org.scminlp.scip.ScipSolver;
import org.scminlp.scip.SolverException;

/**
 * {@code scminlp STUB -AMPL}: reads STUB.nl and answers in STUB.sol, as modelling systems expect.
 */
public final class AmplCommand {
  private static final String LIST_OPTIONS = "-=";

  /**
   * The first two ask for the .sol file. The others stop an echo that we lack, and end the flags.
   */
  private static final Set<String> FLAGS = Set.of("-AMPL", "-s", "-e", "--");

  private static final Set<String> SUBCOMMANDS = Set.of("solve", "sweep", "inspect", "plot");

  private static final int REFUSED = 500;
  private static final int FAILED = 501;

  private final PrintWriter out;
  private final AmplOptions options = new AmplOptions();

  private AmplCommand(PrintWriter out) {
    this.out = out;
  }

  /** Whether the arguments are those with which AMPL's solvers are called. */
  public static boolean accepts(List<String> args) {
    return args.contains("-AMPL")
        || (args.stream().anyMatch(arg -> arg.matches("-s|-=|(tech:)?wantsol(=.*)?"))
            && !SUBCOMMANDS.contains(args.get(0)));
  }

  /** Returns normally after any answer: the caller reads the .sol file only on exit code 0. */
  public static void run(List<String> args, Map<String, String> environment, PrintWriter out) {
    if (args.contains(LIST_OPTIONS)) {
      AmplOptions.list(out);
      return;
    }
    List<String> rest = new ArrayList<>(args);
    rest.removeIf(FLAGS::contains);
    if (rest.isEmpty()) {
      throw new InputException("The model is missing. Call scminlp STUB -AMPL to solve STUB.nl.");
    }
    var command = new AmplCommand(out);
    String stub = rest.remove(0);
    command.options.parse(environment.getOrDefault("scminlp_options", ""));
    command.options.parse(String.join(" ", rest));
    command.solve(stub);
  }

  private void solve(String stub) {
    ScipSolver solver = options.solve.solver();
    String base =
        stub.endsWith(".nl") && !Files.exists(ModelFile.path(stub + ".nl"))
            ? stub.substring(0, stub.length() - 3)
            : stub;
    Path model = ModelFile.path(base + ".nl");
    var sol = new SolFile(model, ModelFile.path(base + ".sol"), options.objective);
    try {
      NlProblem problem = Formats.read(model, sol.objective());
      // JuMP writes a 0 for each variable that was given no start.
      boolean guessed = problem.guesses().values().stream().anyMatch(value -> value != 0);
      solver = guessed && options.warmStart ? solver.withStart(problem.guesses()) : solver;
      PrintWriter log = options.showProgress ? out : new PrintWriter(Writer.nullWriter());
      Result result = ProgressTable.solve(solver, problem.model(), log);
      String choice =
          sol.objectives() > 1
              ? "; objno=" + sol.objective() + " of " + sol.objectives() + " objectives"
              : "";
      List<OptionalDouble> marginals =
          result.hasSolution()
              ? problem.model().constraints().stream().map(result::marginal).toList()
              : List.of();
      long lacking = marginals.stream().filter(OptionalDouble::isEmpty).count();
      String zeros =
          lacking == 0
              ? ""
              : "; dual 0 for " + Words.count(lacking, "constraint") + " with no marginal";
      answer(
          sol,
          message(result) + choice + zeros,
          code(result.status(), result.hasSolution()),
          marginals.stream().map(marginal -> marginal.orElse(0)).toList(),
          List.copyOf(result.values().values()),
          options.bestBound ? result.bound() : Double.NaN);
    } catch (IOException e) {
      throw new InputException("read", model, e);
    } catch (ModelException e) {
      answer(sol, Text.messageOf(e), REFUSED, List.of(), List.of(), Double.NaN);
    } catch (SolverException e) {
      answer(sol, Text.messageOf(e), FAILED, List.of(), List.of(), Double.NaN);
    }
  }

  private void answer(
      SolFile sol,
      String message,
      int code,
      List<Double> duals,
      List<Double> values,
      double bound) {
    String line = Text.version() + ": " + Text.printable(message);
    sol.write(line, code, duals, values, bound);
    out.println(line);
  }

  /** JuMP knows that a limit left a point only by the words "time limit, feasible solution". */
  private static String message(Result result) {
    String point = result.hasSolution() ? ", feasible solution" : ", without a feasible solution";
    String verdict =
        switch (result.status()) {
          case TIME_LIMIT -> "time limit" + point;
          case MEMORY_LIMIT -> "memory limit" + point;
          case OTHER_LIMIT -> "limit" + point;
          case INTERRUPTED -> "interrupted" + point;
          default -> Report.meaning(result);
        };
    return verdict
        + (result.hasSolution() ? "; objective " + Text.number(result.objective()) : "")
        + (Double.isFinite(result.bound()) ? "; bound " + Text.number(result.bound()) : "");
  }

  /** AMPL's solve_result_num. Its limits start at 400 with a point, and at 470 without one. */
  static int code(Status status, boolean hasPoint) {
    int limit = hasPoint ? 400 : 470;
    return switch (status) {
      case OPTIMAL -> 0;
      case IMPRECISE -> hasPoint ? 100 : FAILED;
      case INFEASIBLE -> 200;
      case UNBOUNDED -> 300;
      case OTHER_LIMIT, STOPPED_EARLY -> limit;
      case INTERRUPTED -> limit + 1;
      case TIME_LIMIT -> limit + 2;
      case MEMORY_LIMIT -> limit + 10;
    };
  }
}
