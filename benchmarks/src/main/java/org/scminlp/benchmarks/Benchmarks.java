package org.scminlp.benchmarks;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.scminlp.benchmarks.command.CurvesCommand;
import org.scminlp.benchmarks.command.JmhCommand;
import org.scminlp.benchmarks.command.PointsCommand;
import org.scminlp.benchmarks.command.QuestionsCommand;
import org.scminlp.benchmarks.command.RunCommand;
import org.scminlp.benchmarks.command.SampleCommand;
import org.scminlp.benchmarks.command.ScaleCommand;
import org.scminlp.benchmarks.command.SoakCommand;
import org.scminlp.benchmarks.command.StartupCommand;
import org.scminlp.benchmarks.command.StoppingCommand;
import org.scminlp.benchmarks.command.TableCommand;
import org.scminlp.benchmarks.command.WriteCommand;
import org.scminlp.benchmarks.fuzz.FuzzCommand;
import org.scminlp.benchmarks.instance.Seeds;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point of {@code benchmarks.jar}. */
@Command(
    name = "benchmarks",
    description = "Exit code 1 means a wrong answer or a crash, and 2 bad input.",
    subcommands = {
      RunCommand.class,
      TableCommand.Knapsacks.class,
      TableCommand.Locations.class,
      SampleCommand.class,
      PointsCommand.class,
      WriteCommand.class,
      ScaleCommand.class,
      StartupCommand.class,
      CurvesCommand.class,
      SoakCommand.class,
      StoppingCommand.class,
      QuestionsCommand.Conflicts.class,
      QuestionsCommand.Scenarios.class,
      FuzzCommand.class,
      JmhCommand.class
    })
public final class Benchmarks {
  @Option(names = "--help", usageHelp = true, scope = ScopeType.INHERIT, description = "Show this.")
  boolean help;

  private Benchmarks() {}

  /** Runs a command, and exits with its code. */
  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    System.exit(commandLine().execute(args));
  }

  static CommandLine commandLine() {
    CommandLine line =
        new CommandLine(new Benchmarks())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .registerConverter(Seeds.class, Seeds::parse)
            .setExecutionExceptionHandler(Benchmarks::report);
    Objects.requireNonNull(line.getSubcommands().get("jmh"))
        .setUnmatchedOptionsArePositionalParams(true);
    return line;
  }

  private static int report(Exception e, CommandLine line, CommandLine.ParseResult parsed)
      throws Exception {
    if (!(e instanceof IOException || e instanceof IllegalArgumentException)) {
      throw e;
    }
    line.getErr()
        .println((e instanceof NoSuchFileException ? "No such file: " : "") + e.getMessage());
    return CommandLine.ExitCode.USAGE;
  }
}
