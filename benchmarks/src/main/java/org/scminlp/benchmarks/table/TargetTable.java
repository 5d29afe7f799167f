package org.scminlp.benchmarks.table;

import java.io.PrintWriter;
import java.util.List;
import org.scminlp.benchmarks.instance.PracticeSet;
import org.scminlp.benchmarks.runner.Run;

/** Holds runs against the gaps and times that the practice set asks for. */
public final class TargetTable {
  private TargetTable() {}

  /** Prints the runs that have a target, and nothing if none has. */
  public static void print(PrintWriter out, PracticeSet set, List<Run> runs) {
    List<Run> aimed = runs.stream().filter(run -> set.goal(run.instance()).isPresent()).toList();
    if (aimed.isEmpty()) {
      return;
    }
    Markdown.heading(
        out, List.of("Instance", "Route", "Gap, %", "Target", "Seconds", "Target", "Met"));
    for (Run run : aimed) {
      PracticeSet.Goal goal = set.goal(run.instance()).orElseThrow();
      Markdown.row(
          out,
          List.of(
              run.instance(),
              run.route().toString(),
              Markdown.number(percent(run), 4),
              Markdown.number(goal.percent(), 2),
              Markdown.number(run.seconds(), 2),
              Markdown.number(goal.seconds(), 0),
              meets(run, goal) ? "yes" : "no"));
    }
    out.flush();
  }

  /** A run that a time limit has stopped overshoots it a little, and is given a twentieth more. */
  private static boolean meets(Run run, PracticeSet.Goal goal) {
    double allowed = goal.seconds() * (run.isClosed() ? 1 : 1.05);
    return !run.isFaulty()
        && (run.isClosed() || percent(run) <= goal.percent())
        && run.seconds() <= allowed;
  }

  private static double percent(Run run) {
    return 100 * Math.abs((run.bound() - run.objective()) / run.objective());
  }
}
