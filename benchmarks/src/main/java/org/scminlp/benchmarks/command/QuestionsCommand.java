package org.scminlp.benchmarks.command;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.scminlp.Conflict;
import org.scminlp.Constraint;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.Scenario;
import org.scminlp.Variable;
import org.scminlp.benchmarks.generator.BudgetInstances;
import org.scminlp.benchmarks.generator.PaperInstances;
import org.scminlp.benchmarks.table.Markdown;
import org.scminlp.scip.ScipSolver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Times the search for a conflict, and a model's scenarios. */
public final class QuestionsCommand {
  private QuestionsCommand() {}

  /** {@code benchmarks conflict}. */
  @Command(
      name = "conflict",
      description = "Times the search for five rows that conflict, among many.")
  public static final class Conflicts extends BenchmarkCommand {
    private static final int PLANTED = 5;

    @Option(names = "--rows", description = "Default: ${DEFAULT-VALUE}.")
    int rows = 10_000;

    @Override
    public Integer call() {
      if (rows < 20) {
        throw new IllegalArgumentException("Give 20 --rows or more.");
      }
      Markdown.heading(out(), List.of("The five are", "Rows", "Found", "Minimal", "Seconds"));
      boolean right = true;
      for (boolean linear : new boolean[] {true, false}) {
        Model model = model(linear);
        long start = System.nanoTime();
        Conflict conflict = new ScipSolver().conflict(model).orElseThrow();
        String seconds = Markdown.number((System.nanoTime() - start) / 1e9, 2);
        List<String> names = conflict.constraints().stream().map(model::nameOf).toList();
        right &= names.size() == PLANTED && names.stream().allMatch(n -> n.startsWith("planted"));
        Markdown.row(
            out(),
            List.of(
                linear ? "linear" : "non-linear",
                "" + rows,
                "" + names.size(),
                "" + conflict.isMinimal(),
                seconds));
      }
      return right ? 0 : 1;
    }

    /**
     * Five variables must each exceed the one before it, in a ring. The other rows have four random
     * variables, a tenth of them a square root, and hold at one point, wherever those five are.
     */
    private Model model(boolean linear) {
      var random = new Random(1);
      var model = new Model();
      double[] point = random.doubles(rows / 2, 0, 10).toArray();
      for (int j = 0; j < point.length; j++) {
        model.continuous("x" + j, 0, 10);
      }
      List<Variable> x = model.variables();
      List<Constraint> all = new ArrayList<>();
      for (int k = 0; k < PLANTED; k++) {
        Expression before = linear ? x.get(k) : x.get(k).dividedBy(10).exp().minus(1).times(10);
        all.add(x.get((k + 1) % PLANTED).minus(before).ge(1));
      }
      List<Constraint> planted = List.copyOf(all);
      while (all.size() < rows) {
        Expression body = Expression.constant(0);
        double most = random.nextDouble();
        for (int k = 0; k < 4; k++) {
          int j = random.nextInt(point.length);
          double weight = random.nextDouble(-3, 3);
          boolean root = k == 0 && all.size() % 10 == 0;
          body = body.plus((root ? x.get(j).sqrt() : x.get(j)).times(weight));
          double value = j >= PLANTED ? point[j] : weight > 0 ? 10 : 0;
          most += weight * (root ? Math.sqrt(value) : value);
        }
        all.add(body.le(most));
      }
      Collections.shuffle(all, random);
      for (int i = 0; i < rows; i++) {
        model.add((planted.contains(all.get(i)) ? "planted" : "row") + i, all.get(i));
      }
      return model;
    }
  }

  /** {@code benchmarks scenarios}. */
  @Command(
      name = "scenarios",
      description =
          "Times a sweep of the first row's side, on one model and on one built for each.")
  public static final class Scenarios extends BenchmarkCommand {
    @Parameters(
        arity = "0..1",
        description = "A generated budget or knapsack (default: ${DEFAULT-VALUE}).")
    String name = "media-10x20-s1";

    @Option(names = "--count", description = "From 90 to 110 per cent (default: ${DEFAULT-VALUE}).")
    int count = 100;

    @Override
    public Integer call() {
      if (count < 1) {
        throw new IllegalArgumentException("Give a --count of 1 or more.");
      }
      long[] nanos = new long[2];
      boolean same = true;
      // The first round warms the JVM up, and the two ways take turns.
      for (int round = 0; round < 2; round++) {
        nanos = new long[2];
        Model shared = model();
        for (int k = 0; k < count; k++) {
          long start = System.nanoTime();
          Result fresh = solve(model(), k);
          long between = System.nanoTime();
          Result scenario = solve(shared, k);
          nanos[0] += between - start;
          nanos[1] += System.nanoTime() - between;
          same &= fresh.objective() == scenario.objective() && fresh.bound() == scenario.bound();
        }
      }
      Markdown.heading(
          out(), List.of("Model", "Solves", "Fresh, s", "Scenarios, s", "Ratio", "Same"));
      Markdown.row(
          out(),
          List.of(
              name,
              "" + count,
              Markdown.number(nanos[0] / 1e9, 2),
              Markdown.number(nanos[1] / 1e9, 2),
              Markdown.number((double) nanos[1] / nanos[0], 2),
              "" + same));
      return same ? 0 : 1;
    }

    private Model model() {
      return BudgetInstances.has(name) ? BudgetInstances.model(name) : PaperInstances.model(name);
    }

    private Result solve(Model model, int k) {
      Constraint row = model.constraints().get(0);
      double side = row.upper() * (0.9 + 0.2 * k / count);
      return new ScipSolver().solve(model, new Scenario().withUpper(row, side));
    }
  }
}
