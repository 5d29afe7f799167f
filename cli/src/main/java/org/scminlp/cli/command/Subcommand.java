package org.scminlp.cli.command;

import java.io.PrintWriter;

/** A subcommand whose arguments picocli has filled in. */
public interface Subcommand {
  /** Does the work, with the answer on {@code out} and progress on {@code err}. */
  void run(PrintWriter out, PrintWriter err);
}
