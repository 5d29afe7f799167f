package org.scminlp.cli.output;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import org.scminlp.Result;

/** Prints a result, for people or for programs. */
public final class Report {
  /** One long name should not push all the values to the right. */
  private static final int WIDEST_NAME = 40;

  private Report() {}

  /** The verdict comes last, where a long list of values leaves it on the screen. */
  public static void summary(Result result, PrintWriter out) {
    if (!result.values().isEmpty()) {
      values(result, out);
      out.println();
    }

    out.println("Status     " + result.status() + ": " + meaning(result));
    out.println("Objective  " + Text.orDash(result.objective()));
    out.println("Bound      " + Text.orDash(result.bound()));
    out.println("Gap        " + Text.percent(result.gap()));
    out.println("Work       " + result.statistics());
  }

  public static void json(Result result, PrintWriter out) {
    var json = new JsonWriter(out);
    try {
      json.beginObject().name("status").value(result.status().name());
      number(json, "objective", result.objective());
      number(json, "bound", result.bound());
      number(json, "gap", result.gap());
      number(json, "seconds", Text.seconds(result.statistics().time()));
      json.name("values");
      if (result.hasSolution()) {
        json.beginObject();
        for (var value : result.values().entrySet()) {
          number(json, value.getKey().name(), value.getValue());
        }
        json.endObject();
      } else {
        json.nullValue();
      }
      json.endObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    out.println();
  }

  /** The status in words. */
  public static String meaning(Result result) {
    String point = result.hasSolution() ? "" : ", with no feasible point";
    return switch (result.status()) {
      case OPTIMAL -> "globally optimal within the gap";
      case INFEASIBLE -> "no point satisfies the constraints";
      case UNBOUNDED -> "the objective improves without limit";
      case TIME_LIMIT -> "the time ran out" + point;
      case MEMORY_LIMIT -> "the memory ran out" + point;
      case OTHER_LIMIT -> "a limit was reached" + point;
      case INTERRUPTED -> "stopped on request" + point;
      case STOPPED_EARLY -> "the bound is the optimum of the requested relaxation";
      case IMPRECISE -> "rounding errors stalled the search short of the gap" + point;
    };
  }

  private static void values(Result result, PrintWriter out) {
    var nonZero = result.values().entrySet().stream().filter(v -> v.getValue() != 0).toList();
    int longest = nonZero.stream().mapToInt(v -> v.getKey().name().length()).max().orElse(1);
    String row = "%-" + Math.min(longest, WIDEST_NAME) + "s = %s";
    for (var value : nonZero) {
      out.println(
          Text.format(row, Text.printable(value.getKey().name()), Text.number(value.getValue())));
    }
    if (nonZero.size() < result.values().size()) {
      out.println(nonZero.isEmpty() ? "All variables are 0." : "All other variables are 0.");
    }
  }

  private static void number(JsonWriter json, String name, double value) throws IOException {
    json.name(name);
    if (Double.isFinite(value)) {
      json.value(value + 0.0); // Adding 0 turns -0 into 0.
    } else {
      json.nullValue();
    }
  }
}
