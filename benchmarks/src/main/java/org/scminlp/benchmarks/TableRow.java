package org.scminlp.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** Makes the runs behind one row of the paper's tables, and the values that gaps refer to. */
final class TableRow {
  private final String family;
  private final List<Run> firsts = new ArrayList<>();
  private final List<Run> roots = new ArrayList<>();
  private final Map<String, Double> optima = new HashMap<>();
  private int standIns;

  TableRow(
      String family, PaperSet set, Seeds seeds, Seeds rootSeeds, Runner runner, Settings settings)
      throws IOException {
    this.family = family;
    for (int seed : seeds.values()) {
      for (Route route : PaperTable.FORMULATIONS) {
        Run run = runner.run(set.named(name(seed)), route, settings.withGoal(Goal.FIRST));
        firsts.add(run);
        keepOptimum(run);
      }
    }
    boolean finishes = runs(Goal.FIRST, Route.MULTIPLE_CHOICE).stream().anyMatch(Run::isClosed);
    for (int seed : rootSeeds.values()) {
      Instance instance = set.named(name(seed));
      for (Route route : PaperTable.FORMULATIONS) {
        roots.add(runner.run(instance, route, settings.withGoal(Goal.ROOT)));
      }
      if (finishes && !seeds.values().contains(seed)) {
        keepOptimum(runner.run(instance, Route.MULTIPLE_CHOICE, settings.withGoal(Goal.FIRST)));
      }
    }
    var allSeeds = new TreeSet<>(seeds.values());
    allSeeds.addAll(rootSeeds.values());
    for (int seed : allSeeds) {
      if (!optima.containsKey(name(seed))) {
        Run global =
            runner.run(set.named(name(seed)), Route.DEFAULT, settings.withGoal(Goal.OPTIMUM));
        optima.put(name(seed), global.isClosed() ? global.objective() : Double.NaN);
        standIns++;
      }
    }
  }

  String family() {
    return family;
  }

  List<Run> runs(Goal goal, Route route) {
    return (goal == Goal.ROOT ? roots : firsts).stream().filter(r -> r.route() == route).toList();
  }

  /** The distance in percent from a run's bound to the first relaxation's optimum. */
  double gap(Run run) {
    double optimum = optima.getOrDefault(run.instance(), Double.NaN);
    return 100 * Math.abs(optimum - run.bound()) / Math.abs(optimum);
  }

  /** The number of seeds for which the global optimum stands in for the first relaxation's. */
  int standIns() {
    return standIns;
  }

  private void keepOptimum(Run run) {
    if (run.isClosed()) {
      optima.putIfAbsent(run.instance(), run.bound());
    }
  }

  private String name(int seed) {
    return family + "-s" + seed;
  }
}
