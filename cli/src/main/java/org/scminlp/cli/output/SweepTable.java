package org.scminlp.cli.output;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.scminlp.Status;

/** The solves of a sweep over one constraint's side, for people, spreadsheets and programs. */
public record SweepTable(String constraint, List<Step> steps) {
  private static final String ROW = "%16s  %-13s %16s %16s %16s";

  /** One solve. A figure that it lacks is not finite. */
  public record Step(double side, Status status, double objective, double bound, double marginal) {}

  public static String heading() {
    return Text.format(ROW, "side", "status", "objective", "bound", "marginal");
  }

  public static String line(Step step) {
    return Text.format(
        ROW,
        Text.number(step.side),
        step.status,
        Text.orDash(step.objective),
        Text.orDash(step.bound),
        Text.marginal(step.marginal));
  }

  /** The name is quoted and follows other words, so that no spreadsheet runs or converts it. */
  public void csv(PrintWriter out) {
    String name = Text.printable(constraint).replace("\"", "\"\"");
    out.println("\"side of " + name + "\",status,objective,bound,marginal");
    for (Step step : steps) {
      out.println(
          DoubleStream.of(step.objective, step.bound, step.marginal)
              .mapToObj(value -> Double.isFinite(value) ? Double.toString(value) : "")
              .collect(Collectors.joining(",", step.side + "," + step.status + ",", "")));
    }
  }

  public void json(PrintWriter out) {
    var json = new JsonWriter(out);
    try {
      json.beginObject().name("constraint").value(constraint).name("steps").beginArray();
      for (Step step : steps) {
        Report.number(json.beginObject(), "side", step.side);
        json.name("status").value(step.status.name());
        Report.number(json, "objective", step.objective);
        Report.number(json, "bound", step.bound);
        Report.number(json, "marginal", step.marginal);
        json.endObject();
      }
      json.endArray().endObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    out.println();
  }
}
