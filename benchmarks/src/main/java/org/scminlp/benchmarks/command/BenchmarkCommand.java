package org.scminlp.benchmarks.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that prints its findings to standard output, and its progress to standard error. */
abstract class BenchmarkCommand implements Callable<Integer> {
  @Spec @Nullable CommandSpec spec;

  @Override
  public abstract Integer call() throws IOException;

  final PrintWriter out() {
    return Objects.requireNonNull(spec).commandLine().getOut();
  }

  final PrintWriter progress() {
    return Objects.requireNonNull(spec).commandLine().getErr();
  }
}
