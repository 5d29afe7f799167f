package org.scminlp.benchmarks.runner;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.scminlp.benchmarks.instance.Csv;

/**
 * One checked solve: a line of a results file.
 *
 * @param settings their label
 * @param seconds the solve alone, without reading or generating the model
 * @param note the fault or the exception, if any
 */
public record Run(
    String instance,
    RunRoute route,
    String settings,
    String status,
    double objective,
    double bound,
    double seconds,
    Answer.Effort effort,
    Verdict verdict,
    String note) {

  /** What the check found. */
  public enum Verdict {
    OK,
    /** The point is feasible, and there is no reference to hold the values against. */
    UNCHECKED,
    WRONG,
    CRASH
  }

  static final List<String> COLUMNS =
      List.of(
          "instance,route,settings,status,objective,bound,seconds,nodes,cuts,rounds,callback_seconds,verdict,note"
              .split(","));

  static final String HEADING =
      String.format(
          Locale.ROOT,
          "%-34s %-18s %-13s %15s %15s %8s %8s %8s %6s %5s %s",
          "instance",
          "route",
          "status",
          "objective",
          "bound",
          "seconds",
          "nodes",
          "cuts",
          "rounds",
          "callb",
          "verdict");

  static Run parse(Map<String, String> row) {
    return new Run(
        Csv.text(row, "instance"),
        RunRoute.valueOf(Csv.text(row, "route").toUpperCase(Locale.ROOT).replace('-', '_')),
        Csv.text(row, "settings"),
        Csv.text(row, "status"),
        Csv.number(row, "objective"),
        Csv.number(row, "bound"),
        Csv.number(row, "seconds"),
        new Answer.Effort(
            (long) Csv.number(row, "nodes"),
            (long) Csv.number(row, "cuts"),
            (int) Csv.number(row, "rounds"),
            Csv.number(row, "callback_seconds")),
        Verdict.valueOf(Csv.text(row, "verdict")),
        Csv.text(row, "note"));
  }

  List<Object> cells() {
    return List.of(
        instance,
        route,
        settings,
        status,
        objective,
        bound,
        seconds,
        effort.nodes(),
        effort.cuts(),
        effort.rounds(),
        effort.callbackSeconds(),
        verdict,
        note);
  }

  public boolean isFaulty() {
    return verdict == Verdict.WRONG || verdict == Verdict.CRASH;
  }

  /** Whether it reached its goal, with an answer that passed the check. */
  public boolean isClosed() {
    return !isFaulty() && (status.equals("OPTIMAL") || status.equals("STOPPED_EARLY"));
  }

  /** The line under {@link #HEADING}. */
  String line() {
    return String.format(
            Locale.ROOT,
            "%-34s %-18s %-13s %15.9g %15.9g %8.3f %8d %8d %6d %4.0f%% %s %s",
            instance,
            route,
            status,
            objective,
            bound,
            seconds,
            effort.nodes(),
            effort.cuts(),
            effort.rounds(),
            seconds > 0 ? 100 * effort.callbackSeconds() / seconds : 0,
            isFaulty() ? verdict : verdict.name().toLowerCase(Locale.ROOT),
            note)
        .strip();
  }
}
