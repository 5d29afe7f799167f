package org.scminlp.cli.output;

import java.io.PrintWriter;
import org.scminlp.Model;
import org.scminlp.Progress;
import org.scminlp.Result;
import org.scminlp.Statistics;
import org.scminlp.scip.ScipSolver;

/** Prints a row for a better point, marked with a star, and one each second otherwise. */
public final class ProgressTable {
  private static final String ROW = "%1s %8s %10s %10s %16s %16s %10s";
  private static final double SECONDS_BETWEEN_ROWS = 1;

  /** A heuristic can find hundreds of better points in a second. */
  private static final double SECONDS_BETWEEN_POINTS = 0.1;

  private final PrintWriter out;
  private double shownSeconds = Double.NEGATIVE_INFINITY;
  private double shownObjective = Double.NaN;
  private boolean started;

  private ProgressTable(PrintWriter out) {
    this.out = out;
  }

  /** Solves with the table on {@code out}, and stops early at Ctrl-C. */
  public static Result solve(ScipSolver solver, Model model, PrintWriter out) {
    var table = new ProgressTable(out);
    try (var interruption = new Interruption()) {
      Result result =
          solver
              .withListener(
                  progress -> {
                    table.show(progress);
                    return !interruption.isRequested();
                  })
              .solve(model);
      table.row(result.objective(), result.bound(), result.gap(), result.statistics());
      return result;
    }
  }

  /** Rows wait for the first figure, so that a model that is refused leaves only its message. */
  private void show(Progress progress) {
    double seconds = Text.seconds(progress.statistics().time());
    boolean known = Double.isFinite(progress.objective()) || Double.isFinite(progress.bound());
    double pause = isBetter(progress.objective()) ? SECONDS_BETWEEN_POINTS : SECONDS_BETWEEN_ROWS;
    if ((known || seconds >= SECONDS_BETWEEN_ROWS) && seconds - shownSeconds >= pause) {
      row(progress.objective(), progress.bound(), progress.gap(), progress.statistics());
    }
  }

  private boolean isBetter(double objective) {
    return Double.isFinite(objective) && objective != shownObjective;
  }

  private void row(double objective, double bound, double gap, Statistics work) {
    if (!started) {
      out.println(Text.format(ROW, "", "seconds", "nodes", "cuts", "objective", "bound", "gap"));
      started = true;
    }
    shownSeconds = Text.seconds(work.time());
    out.println(
        Text.format(
            ROW,
            isBetter(objective) ? "*" : "",
            Text.format("%.2f", shownSeconds),
            work.nodes(),
            work.cuts(),
            Text.orDash(objective),
            Text.orDash(bound),
            Text.percent(gap)));
    out.flush();
    shownObjective = objective;
  }
}
