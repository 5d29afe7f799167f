package org.scminlp.cli.output;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.scminlp.Conflict;
import org.scminlp.Constraint;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.Variable;

/** Prints a result, for people or for programs. */
public final class Report {
  /** One long name should not push all the values to the right. */
  private static final int WIDEST_NAME = 40;

  private static final int SHORT_LIST = 20;

  private final Model model;
  private final Result result;
  private final @Nullable Conflict conflict;

  /** The constraints that bind, by name, each with its marginal or NaN. */
  private final Map<String, Double> binding = new LinkedHashMap<>();

  /** Why they are not listed, if that is so. */
  private @Nullable String omission;

  public Report(Model model, Result result, @Nullable Conflict conflict, boolean withMarginals) {
    this.model = model;
    this.result = result;
    this.conflict = conflict;
    if (result.hasSolution() && !withMarginals) {
      omission = "The model is large, so binding constraints are listed only with --marginals.";
    } else if (result.hasSolution()) {
      findBinding();
    }
  }

  private void findBinding() {
    try {
      for (Constraint row : model.constraints()) {
        if (result.slack(row) == 0) {
          binding.put(model.nameOf(row), result.marginal(row).orElse(Double.NaN));
        }
      }
    } catch (OutOfMemoryError e) { // The solution itself must still be printed.
      omission = "Java's heap is too small to work out the marginals.";
    }
  }

  /** The verdict comes last, where a long list of values leaves it on the screen. */
  public void summary(PrintWriter out) {
    if (!result.values().isEmpty()) {
      values(out);
      out.println();
    }
    if (omission != null) {
      out.println(omission);
      out.println();
    } else if (!binding.isEmpty()) {
      binding(out);
      out.println();
    }
    if (conflict != null) {
      conflict.toString().lines().forEach(line -> out.println(Text.printable(line)));
      out.println();
    }

    out.println("Status     " + result.status() + ": " + meaning(result));
    out.println("Objective  " + Text.orDash(result.objective()));
    out.println("Bound      " + Text.orDash(result.bound()));
    out.println("Gap        " + Text.percent(result.gap()));
    out.println("Work       " + result.statistics());
  }

  public void json(PrintWriter out) {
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
      writeBinding(json);
      writeConflict(json);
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

  private void values(PrintWriter out) {
    Map<String, Double> nonZero = new LinkedHashMap<>();
    result.values().forEach((x, value) -> nonZero.put(x.name(), value));
    boolean hasZeros = nonZero.values().removeIf(value -> value == 0);
    table(nonZero, " = ", Text::number, out);
    if (hasZeros) {
      out.println(nonZero.isEmpty() ? "All variables are 0." : "All other variables are 0.");
    }
  }

  private void binding(PrintWriter out) {
    Map<String, Double> priced = new LinkedHashMap<>(binding);
    priced.values().removeIf(marginal -> marginal.isNaN());
    if (!priced.isEmpty()) {
      out.println("Binding constraints, and the objective's change for a unit of their side:");
      table(priced, " : ", Text::marginal, out);
    }
    List<String> others =
        binding.keySet().stream().filter(row -> !priced.containsKey(row)).toList();
    if (!others.isEmpty()) {
      int shown = Math.min(others.size(), SHORT_LIST);
      out.println(
          Text.printable(
                  "Binding, with no marginal: " + String.join(", ", others.subList(0, shown)))
              + (shown < others.size() ? " and " + (others.size() - shown) + " more" : ""));
    }
  }

  private static void table(
      Map<String, Double> figures, String between, Function<Double, String> text, PrintWriter out) {
    int longest = figures.keySet().stream().mapToInt(String::length).max().orElse(1);
    String row = "%-" + Math.min(longest, WIDEST_NAME) + "s" + between + "%s";
    figures.forEach(
        (name, value) -> out.println(Text.format(row, Text.printable(name), text.apply(value))));
  }

  private void writeBinding(JsonWriter json) throws IOException {
    if (!result.hasSolution() || omission != null) {
      json.name("binding").nullValue().name("marginals").nullValue();
      return;
    }
    strings(json.name("binding"), List.copyOf(binding.keySet()), name -> name);
    json.name("marginals").beginObject();
    for (var row : binding.entrySet()) {
      number(json, row.getKey(), row.getValue());
    }
    json.endObject();
  }

  private void writeConflict(JsonWriter json) throws IOException {
    if (conflict != null) {
      json.name("conflict").beginObject();
      strings(json.name("constraints"), conflict.constraints(), model::nameOf);
      strings(json.name("lower"), conflict.lowerBounds(), Variable::name);
      strings(json.name("upper"), conflict.upperBounds(), Variable::name);
      strings(json.name("domains"), conflict.domains(), Expression::toString);
      json.name("sets").beginArray();
      for (List<Variable> set : conflict.sets()) {
        strings(json, set, Variable::name);
      }
      json.endArray().name("minimal").value(conflict.isMinimal()).endObject();
    }
  }

  private static <T> void strings(JsonWriter json, List<T> items, Function<T, String> text)
      throws IOException {
    json.beginArray();
    for (T item : items) {
      json.value(text.apply(item));
    }
    json.endArray();
  }

  static void number(JsonWriter json, String name, double value) throws IOException {
    json.name(name);
    if (Double.isFinite(value)) {
      json.value(value + 0.0); // Adding 0 turns -0 into 0.
    } else {
      json.nullValue();
    }
  }
}
