package org.scminlp.internal.blocks;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.knapsack.Item;
import org.scminlp.internal.knapsack.Knapsack;
import org.scminlp.internal.knapsack.Knapsacks;
import org.scminlp.internal.knapsack.Knapsacks.Plan;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Column;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.problem.Problem.Term;

/**
 * Random knapsacks written out as a problem, each row in a unit of its own. The first columns are
 * the sites, and site i must be open for item i of any knapsack to be on.
 */
final class Sites {
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final double[] UNITS = {1, 0.1, 0.3, -0.7, 1e3 / 3};
  private static final int SIZE = 4;

  private final SplittableRandom random;
  private final int sites;
  private final List<Column> columns = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final List<Term> terms = new ArrayList<>();
  private final List<Knapsack> knapsacks = new ArrayList<>();
  private final List<List<Block.Place>> places = new ArrayList<>();

  Sites(long seed, int sites, int blocks) {
    random = new SplittableRandom(seed);
    this.sites = sites;
    IntStream.range(0, sites).forEach(k -> column(0, 1, true, random.nextInt(5)));
    for (int b = 0; b < blocks; b++) {
      Knapsack knapsack = Knapsacks.random(random, SIZE, 0.5);
      List<Block.Place> own =
          IntStream.range(0, SIZE).mapToObj(i -> add(knapsack.items().get(i), i)).toList();
      knapsacks.add(knapsack);
      places.add(own);
      row(
          own.stream().mapToInt(Block.Place::column).toArray(),
          knapsack.items().stream().mapToDouble(Item::weight).toArray(),
          knapsack.lower(),
          knapsack.upper());
    }
  }

  Problem problem() {
    return new Problem(columns, rows, terms, List.of(), List.of(), 7);
  }

  /** Adds a row across the blocks, which holds with equality at a point. */
  void limitFirstItems(double[] point) {
    int[] first = places.stream().mapToInt(own -> own.get(0).column()).toArray();
    double[] ones = IntStream.of(first).mapToDouble(j -> 1).toArray();
    row(first, ones, -INF, IntStream.of(first).mapToDouble(j -> point[j]).sum());
  }

  /** The best point on a grid with the sites of a mask open, if there is one. */
  double @Nullable [] best(int mask) {
    double[] point = new double[columns.size()];
    IntStream.range(0, sites).forEach(k -> point[k] = (mask >> k) & 1);
    for (int b = 0; b < knapsacks.size(); b++) {
      List<Block.Place> own = places.get(b);
      Plan plan =
          Knapsacks.gridPlan(
              knapsacks.get(b), 2, i -> own.get(i).link() == Block.NONE || point[i] == 1);
      if (plan == null) {
        return null;
      }
      for (int i = 0; i < SIZE; i++) {
        Plan step = plan.steps().get(i);
        point[own.get(i).column()] = step.x();
        if (own.get(i).binary() != Block.NONE) {
          point[own.get(i).binary()] = step.on() ? 1 : 0;
        }
      }
    }
    for (Term t : terms) {
      point[t.value()] = new Probe().value(t.curve(), point[t.argument()]);
    }
    return point;
  }

  private Block.Place add(Item item, int position) {
    double off = item.hasSwitch() ? item.off() : item.lower();
    int x =
        column(
            Math.min(off, item.lower()), Math.max(off, item.upper()), item.integer(), item.slope());
    Curve curve = item.curve();
    if (curve != null) {
      terms.add(new Term(x, column(-INF, INF, false, item.factor()), 1, curve, null));
    }
    if (!item.hasSwitch()) {
      return new Block.Place(x, Block.NONE, Block.NONE, Block.NONE);
    }
    int link = position < sites ? position : Block.NONE;
    boolean direct =
        link != Block.NONE && item.charge() == 0 && item.lower() <= off && off <= item.upper();
    int gate = direct ? link : column(0, 1, true, item.charge());
    row(new int[] {x, gate}, new double[] {1, off - item.upper()}, -INF, off);
    row(new int[] {x, gate}, new double[] {1, off - item.lower()}, off, INF);
    if (!direct && link != Block.NONE) {
      row(new int[] {gate, link}, new double[] {1, -1}, -INF, 0);
    }
    return new Block.Place(x, Block.NONE, direct ? Block.NONE : gate, link);
  }

  private int column(double lower, double upper, boolean integer, double cost) {
    columns.add(new Column(lower, upper, integer, cost));
    return columns.size() - 1;
  }

  private void row(int[] at, double[] coefficients, double lower, double upper) {
    double unit = UNITS[random.nextInt(UNITS.length)];
    double[] scaled =
        IntStream.range(0, at.length).mapToDouble(k -> unit * coefficients[k]).toArray();
    rows.add(
        new Row(at, scaled, unit * (unit > 0 ? lower : upper), unit * (unit > 0 ? upper : lower)));
  }
}
