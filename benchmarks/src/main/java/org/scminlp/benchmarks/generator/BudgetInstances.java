package org.scminlp.benchmarks.generator;

import static org.scminlp.benchmarks.generator.PaperInstances.draw;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Variable;

/**
 * Random budgets with several rows, by name, each written as a planner would write it.
 *
 * <ul>
 *   <li>{@code media-CxR-sSEED}: S-shaped sales of C channels in R regions, with limits on the
 *       total, on each channel and on each region
 *   <li>{@code launch-CxR-sSEED}: the same with a fixed charge and a minimum buy for each cell, and
 *       at most half of the channels in a region
 *   <li>{@code resources-NxM-sSEED}: N sigmoid profits that share M resources
 *   <li>{@code trades-NxF-sSEED}: a portfolio of N assets with concave trading costs and F factors
 * </ul>
 */
public final class BudgetInstances {
  private static final Pattern NAME =
      Pattern.compile(
          "(media|launch|resources|trades)-([1-9]\\d{0,6})x([1-9]\\d{0,3})-s(\\d{1,9})");

  private final Model model = new Model();
  private final List<Expression> profits = new ArrayList<>();
  private final SplittableRandom random;

  private BudgetInstances(long seed) {
    random = new SplittableRandom(seed);
  }

  /** Returns whether {@link #model} knows the name. */
  public static boolean has(String name) {
    return NAME.matcher(name).matches();
  }

  /** Generates the instance with this name. */
  public static Model model(String name) {
    Matcher m = NAME.matcher(name);
    if (!m.matches()) {
      throw unknown(name);
    }
    int first = Integer.parseInt(m.group(2));
    int second = Integer.parseInt(m.group(3));
    var instance = new BudgetInstances(Long.parseLong(m.group(4)));
    switch (m.group(1)) {
      case "resources" -> instance.resources(first, second);
      case "trades" -> instance.trades(first, second);
      default -> instance.media(first, second, m.group(1).equals("launch"));
    }
    instance.model.maximize(Expression.sum(instance.profits));
    return instance.model;
  }

  /** The error for a name that no generator of planning models knows. */
  public static IllegalArgumentException unknown(String name) {
    return new IllegalArgumentException(
        "No generator makes \""
            + name
            + "\". Names look like media-10x20-s1, launch-5x4-s2, resources-1000x5-s1,"
            + " lots-10x12-s1, pipes-wells-40x3-s2, commit-5x12-s1, hydro-10x24-s2 or"
            + " trades-100x5-s3.");
  }

  /** The spending on a channel in a region, half of whose sales are reached at {@code half}. */
  private record Cell(int channel, int region, double half, Variable spend) {}

  private void media(int channels, int regions, boolean launch) {
    List<Cell> cells = new ArrayList<>();
    Map<Integer, List<Expression>> launches = new TreeMap<>();
    for (int c = 0; c < channels; c++) {
      for (int r = 0; r < regions; r++) {
        double half = draw(random, 20_000, 200_000);
        double shape = draw(random, 1.5, 4);
        double top = draw(random, 2, 5) * half;
        Variable spend = model.continuous("spend" + c + "_" + r, 0, 4 * half);
        Expression power = spend.dividedBy(half).pow(shape);
        profits.add(power.times(top).dividedBy(power.plus(1)));
        cells.add(new Cell(c, r, half, spend));
        if (launch) {
          Variable open = model.binary("open" + c + "_" + r);
          profits.add(open.times(-0.3 * half));
          model.add(spend.le(open.times(4 * half)));
          model.add(spend.ge(open.times(0.5 * half)));
          launches.computeIfAbsent(r, region -> new ArrayList<>()).add(open);
        }
      }
    }
    limit(cells, Double.NEGATIVE_INFINITY, 0.6);
    grouped(cells, Cell::channel).forEach(group -> limit(group, Double.NEGATIVE_INFINITY, 0.7));
    grouped(cells, Cell::region).forEach(group -> limit(group, 0.5, 0.9));
    int most = channels / 2;
    launches.values().forEach(open -> model.add(Expression.sum(open).le(most)));
  }

  private static List<List<Cell>> grouped(List<Cell> cells, Function<Cell, Integer> key) {
    return List.copyOf(
        cells.stream()
            .collect(Collectors.groupingBy(key, TreeMap::new, Collectors.toList()))
            .values());
  }

  private void limit(List<Cell> cells, double least, double most) {
    double size = cells.stream().mapToDouble(Cell::half).sum();
    Expression spend = Expression.sum(cells.stream().map(Cell::spend).toList());
    model.add(spend.between(least * size, most * size));
  }

  private void resources(int items, int rows) {
    for (int j = 0; j < items; j++) {
      double height = draw(random, 10, 100);
      double middle = draw(random, 20, 70);
      double steepness = draw(random, 0.1, 0.3);
      Expression fall = model.continuous("x" + j, 0, 100).minus(middle).times(-steepness).exp();
      profits.add(Expression.constant(height).dividedBy(fall.plus(1)));
    }
    List<Variable> amounts = model.variables();
    for (int i = 0; i < rows; i++) {
      List<Expression> uses = new ArrayList<>();
      double total = 0;
      for (Variable amount : amounts) {
        double weight = draw(random, 1, 100);
        uses.add(amount.times(weight));
        total += weight;
      }
      model.add(Expression.sum(uses).le(25 * total));
    }
  }

  private void trades(int assets, int factors) {
    List<Expression> weights = new ArrayList<>();
    Map<Integer, List<Expression>> exposures = new TreeMap<>();
    for (int j = 0; j < assets; j++) {
      double gain = draw(random, 0.04, 0.12);
      double variance = draw(random, 0.02, 0.2);
      double fee = draw(random, 0.001, 0.004);
      Variable weight = model.continuous("weight" + j, 0, 0.1);
      weights.add(weight);
      profits.add(
          weight
              .times(gain)
              .minus(weight.pow(2).times(2 * variance))
              .minus(weight.sqrt().times(fee)));
      for (int f = 0; f < factors; f++) {
        exposures
            .computeIfAbsent(f, factor -> new ArrayList<>())
            .add(weight.times(draw(random, -0.1, 0.3)));
      }
    }
    model.add(Expression.sum(weights).eq(1));
    exposures.forEach(
        (f, parts) -> {
          Variable factor = model.continuous("factor" + f, -1, 1);
          model.add(Expression.sum(parts).eq(factor));
          profits.add(factor.pow(2).times(-2));
        });
  }
}
