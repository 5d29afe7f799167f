package org.scminlp.benchmarks.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.scminlp.benchmarks.instance.Instance;
import org.scminlp.benchmarks.instance.PaperSet;
import org.scminlp.benchmarks.instance.Seeds;
import org.scminlp.benchmarks.runner.Run;
import org.scminlp.benchmarks.runner.RunGoal;
import org.scminlp.benchmarks.runner.RunRoute;
import org.scminlp.benchmarks.runner.RunSettings;
import org.scminlp.benchmarks.runner.Runner;

/** Makes the runs behind one row of the paper's tables, and the values that gaps refer to. */
public final class TableRow {
  private final String family;
  private final List<Run> firsts = new ArrayList<>();
  private final List<Run> roots = new ArrayList<>();
  private final Map<String, Double> optima = new HashMap<>();
  private int standIns;

  public TableRow(
      String family,
      PaperSet set,
      Seeds seeds,
      Seeds rootSeeds,
      Runner runner,
      RunSettings settings)
      throws IOException {
    this.family = family;
    for (int seed : seeds.values()) {
      for (RunRoute route : PaperTable.FORMULATIONS) {
        Run run = runner.run(set.named(name(seed)), route, settings.withGoal(RunGoal.FIRST));
        firsts.add(run);
        keepOptimum(run);
      }
    }
    boolean finishes =
        runs(RunGoal.FIRST, RunRoute.MULTIPLE_CHOICE).stream().anyMatch(Run::isClosed);
    for (int seed : rootSeeds.values()) {
      Instance instance = set.named(name(seed));
      for (RunRoute route : PaperTable.FORMULATIONS) {
        roots.add(runner.run(instance, route, settings.withGoal(RunGoal.ROOT)));
      }
      if (finishes && !seeds.values().contains(seed)) {
        keepOptimum(
            runner.run(instance, RunRoute.MULTIPLE_CHOICE, settings.withGoal(RunGoal.FIRST)));
      }
    }
    var allSeeds = new TreeSet<>(seeds.values());
    allSeeds.addAll(rootSeeds.values());
    for (int seed : allSeeds) {
      if (!optima.containsKey(name(seed))) {
        Run global =
            runner.run(set.named(name(seed)), RunRoute.DEFAULT, settings.withGoal(RunGoal.OPTIMUM));
        optima.put(name(seed), global.isClosed() ? global.objective() : Double.NaN);
        standIns++;
      }
    }
  }

  String family() {
    return family;
  }

  List<Run> runs(RunGoal goal, RunRoute route) {
    return (goal == RunGoal.ROOT ? roots : firsts)
        .stream().filter(r -> r.route() == route).toList();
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
