package org.scminlp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.scminlp.ModelException;
import org.scminlp.cli.ampl.AmplCommand;
import org.scminlp.cli.command.InspectCommand;
import org.scminlp.cli.command.PlotCommand;
import org.scminlp.cli.command.SolveCommand;
import org.scminlp.cli.command.Subcommand;
import org.scminlp.cli.command.SweepCommand;
import org.scminlp.cli.input.InputException;
import org.scminlp.cli.input.ModelFile;
import org.scminlp.cli.output.Text;
import org.scminlp.scip.SolverException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The entry point. It chooses the subcommand, and turns failures into messages and exit codes. */
@Command(
    name = "scminlp",
    description = "Solves separable non-convex MINLPs to global optimality.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "%nAs a solver for AMPL, Pyomo and JuMP: scminlp STUB -AMPL [KEY=VALUE...]",
      "scminlp -= lists the keys."
    },
    subcommands = {SolveCommand.class, SweepCommand.class, InspectCommand.class, PlotCommand.class})
public final class Main {
  static final int OK = 0;
  static final int BUG = 1;
  static final int BAD_INPUT = 2;

  @Option(
      names = {"-h", "-?", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-v", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Main() {}

  /** Runs the command and ends the process. */
  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    var out = new PrintWriter(new FileOutputStream(FileDescriptor.out), false, UTF_8);
    var err = new PrintWriter(new FileOutputStream(FileDescriptor.err), true, UTF_8);
    System.exit(run(List.of(args), System.getenv(), out, err));
  }

  /** Runs the command and returns its exit code. */
  static int run(
      List<String> args, Map<String, String> environment, PrintWriter out, PrintWriter err) {
    try {
      int code = dispatch(args, environment, out, err);
      if (out.checkError()) {
        throw new InputException(
            "Cannot write to standard output. Is it a full disk or a closed pipe?");
      }
      return code;
    } catch (InputException | ModelException e) {
      return fail(err, Text.messageOf(e), BAD_INPUT);
    } catch (SolverException e) {
      return fail(err, Text.messageOf(e), BUG);
    } catch (OutOfMemoryError e) {
      return fail(err, "Java's heap is full. Raise it, as with JAVA_OPTS=-Xmx8g.", BAD_INPUT);
    } catch (RuntimeException e) {
      fail(
          err,
          "This is a bug in "
              + Text.version()
              + ". Please report it with the input and this trace.",
          BUG);
      e.printStackTrace(err);
      return BUG;
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Modelling systems and scripts make many short calls, which do not wait for picocli. */
  private static int dispatch(
      List<String> args, Map<String, String> environment, PrintWriter out, PrintWriter err) {
    if (args.equals(List.of("-v"))) {
      out.println(Text.version());
      return OK;
    }
    if (AmplCommand.accepts(args)) {
      AmplCommand.run(args, environment, out);
      return OK;
    }
    SolveCommand usual = SolveCommand.ofUsual(args);
    if (usual != null) {
      usual.run(out, err);
      return OK;
    }
    var command = new CommandLine(new Main()).setOut(out).setErr(err).setExpandAtFiles(false);
    command.registerConverter(Path.class, ModelFile::path);
    command.setPosixClusteredShortOptionsAllowed(false).getCommandSpec().version(Text.version());
    Objects.requireNonNull(command.getSubcommands().get("plot"))
        .setUnmatchedOptionsArePositionalParams(true);
    try {
      CommandLine.ParseResult parsed = command.parseArgs(args.toArray(String[]::new));
      if (CommandLine.printHelpIfRequested(parsed)) {
        return OK;
      }
      if (!parsed.hasSubcommand()) {
        command.usage(err);
        return BAD_INPUT;
      }
      ((Subcommand) parsed.subcommand().commandSpec().userObject()).run(out, err);
      return OK;
    } catch (ParameterException e) {
      if (e.getCause() instanceof InputException cause) {
        throw cause;
      }
      String name = e.getCommandLine().getCommandSpec().qualifiedName();
      throw new InputException(Text.messageOf(e) + ". See \"" + name + " --help\".");
    }
  }

  private static int fail(PrintWriter err, String message, int code) {
    err.println("scminlp: " + Text.printable(message));
    return code;
  }
}
