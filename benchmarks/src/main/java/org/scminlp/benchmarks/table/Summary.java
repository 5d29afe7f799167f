package org.scminlp.benchmarks.table;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.scminlp.benchmarks.instance.Instance;
import org.scminlp.benchmarks.instance.InstanceSet;
import org.scminlp.benchmarks.runner.Run;
import org.scminlp.benchmarks.runner.RunRoute;

/** Compares routes that each ran on every one of some instances. */
public final class Summary {
  /** Added to each time, in seconds, so that differences among quick runs do not decide a mean. */
  static final double SHIFT = 0.1;

  /** A ratio of shifted times that is beyond the noise between two equal runs. */
  private static final double CLEAR_LOSS = 1.2;

  private record Key(String instance, RunRoute route) {}

  private final List<Instance> instances;
  private final List<RunRoute> routes;
  private final List<Run> runs;
  private final double timeLimit;
  private final Map<Key, Run> byKey = new HashMap<>();
  private final Map<String, List<Instance>> groups = new LinkedHashMap<>();

  public Summary(
      List<Instance> instances, List<RunRoute> routes, List<Run> runs, double timeLimit) {
    this.instances = instances;
    this.routes = routes;
    this.runs = runs;
    this.timeLimit = timeLimit;
    runs.forEach(run -> byKey.put(new Key(run.instance(), run.route()), run));
    for (Instance instance : instances) {
      instance
          .groups()
          .forEach(g -> groups.computeIfAbsent(g, k -> new ArrayList<>()).add(instance));
    }
    groups.put("all", instances);
  }

  public void print(PrintWriter out) {
    boolean published = instances.stream().anyMatch(instance -> !instance.closedBy().isEmpty());
    table(
        out,
        "Closed, with a time limit of " + timeLimit + " s",
        published ? InstanceSet.PUBLISHED_SOLVERS : List.of(),
        (group, route) -> Long.toString(runs(group, route).stream().filter(Run::isClosed).count()));
    if (published) {
      out.println("\nThe published runs had 3600 s on other hardware, and aimed at a gap of 1e-6.");
    }
    table(
        out,
        "Shifted geometric mean in seconds (shift " + SHIFT + " s; the limit where not closed)",
        List.of(),
        (group, route) -> Markdown.number(shiftedMean(group, route), 3));
    table(out, "Slowest run in seconds", List.of(), this::slowest);
    if (routes.contains(RunRoute.PEER)) {
      routes.stream().filter(route -> route != RunRoute.PEER).forEach(route -> losses(out, route));
    }
    faults(out, runs);
  }

  /** Lists the wrong answers and crashes, or says that there are none. */
  public static void faults(PrintWriter out, List<Run> runs) {
    List<Run> faulty = runs.stream().filter(Run::isFaulty).toList();
    long peers = faulty.stream().filter(run -> run.route() == RunRoute.PEER).count();
    out.println(
        "\n"
            + runs.size()
            + " runs; wrong answers or crashes: "
            + (faulty.size() - peers)
            + (peers == 0 ? "" : ", and " + peers + " of the peer's")
            + "; without a reference: "
            + runs.stream().filter(run -> run.verdict() == Run.Verdict.UNCHECKED).count()
            + ".");
    for (Run run : faulty) {
      out.println(
          "- " + run.instance() + ", " + run.route() + ": " + run.verdict() + ", " + run.note());
    }
    out.flush();
  }

  double shiftedMean(List<Instance> group, RunRoute route) {
    double meanLog =
        runs(group, route).stream()
            .mapToDouble(run -> Math.log(charged(run) + SHIFT))
            .average()
            .orElseThrow();
    return Math.exp(meanLog) - SHIFT;
  }

  /** The instances that only the peer closes, or closes clearly faster. */
  List<Instance> losses(RunRoute route) {
    return instances.stream()
        .filter(
            instance -> {
              Run ours = run(instance, route);
              Run peers = run(instance, RunRoute.PEER);
              return peers.isClosed()
                  && (!ours.isClosed()
                      || ours.seconds() + SHIFT > CLEAR_LOSS * (peers.seconds() + SHIFT));
            })
        .toList();
  }

  /** For each route, its ascending ratios to the best shifted time on the instances it closes. */
  public Map<RunRoute, List<Double>> ratios() {
    Map<RunRoute, List<Double>> ratios = new LinkedHashMap<>();
    for (RunRoute route : routes) {
      ratios.put(
          route,
          instances.stream()
              .filter(instance -> run(instance, route).isClosed())
              .map(instance -> (run(instance, route).seconds() + SHIFT) / (best(instance) + SHIFT))
              .sorted()
              .toList());
    }
    return ratios;
  }

  private double best(Instance instance) {
    return routes.stream()
        .map(route -> run(instance, route))
        .filter(Run::isClosed)
        .mapToDouble(Run::seconds)
        .min()
        .orElseThrow();
  }

  private void losses(PrintWriter out, RunRoute route) {
    List<Instance> lost = losses(route);
    out.println(
        "\nInstances that only the peer closes, or on which "
            + route
            + " takes over "
            + CLEAR_LOSS
            + " times its shifted time: "
            + lost.size());
    if (!lost.isEmpty()) {
      Markdown.heading(out, List.of("Instance", route.toString(), "peer"));
    }
    for (Instance instance : lost) {
      Run ours = run(instance, route);
      Markdown.row(
          out,
          List.of(
              instance.name(),
              ours.isClosed() ? Markdown.number(ours.seconds(), 2) : "not closed",
              Markdown.number(run(instance, RunRoute.PEER).seconds(), 2)));
    }
  }

  private String slowest(List<Instance> group, RunRoute route) {
    Run run = runs(group, route).stream().max(Comparator.comparing(Run::seconds)).orElseThrow();
    return Markdown.number(run.seconds(), 2) + " (" + run.instance() + ")";
  }

  private void table(
      PrintWriter out,
      String title,
      List<String> published,
      BiFunction<List<Instance>, RunRoute, String> cell) {
    out.println("\n" + title);
    List<String> columns = new ArrayList<>(List.of("Group", "Instances"));
    routes.forEach(route -> columns.add(route.toString()));
    published.forEach(solver -> columns.add(solver + ", published"));
    Markdown.heading(out, columns);
    groups.forEach(
        (name, group) -> {
          List<String> cells = new ArrayList<>(List.of(name, Integer.toString(group.size())));
          routes.forEach(route -> cells.add(cell.apply(group, route)));
          for (String solver : published) {
            cells.add(
                Long.toString(group.stream().filter(i -> i.closedBy().contains(solver)).count()));
          }
          Markdown.row(out, cells);
        });
  }

  private double charged(Run run) {
    return run.isClosed() ? run.seconds() : Math.max(run.seconds(), timeLimit);
  }

  private List<Run> runs(List<Instance> group, RunRoute route) {
    return group.stream().map(instance -> run(instance, route)).toList();
  }

  private Run run(Instance instance, RunRoute route) {
    return Objects.requireNonNull(byKey.get(new Key(instance.name(), route)));
  }
}
