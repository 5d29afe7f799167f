package org.scminlp.benchmarks.fuzz.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.benchmarks.fuzz.model.Expr;
import org.scminlp.benchmarks.fuzz.model.ExprKind;
import org.scminlp.benchmarks.fuzz.model.FuzzModel;
import org.scminlp.benchmarks.fuzz.model.Var;

/**
 * Looks for a problem's best point by trying many: a grid, random points, and moves from the best
 * of them, each mended by {@link Repair}. It can miss the optimum, but what it returns is feasible.
 */
public final class BruteForce {
  /** Infinite bounds are searched up to here, well short of what the solver takes for infinity. */
  static final double FAR = 1e17;

  private static final int GRID_POINTS = 500;
  private static final int LATTICE = 12;
  private static final int STARTS = 4;
  private static final int MOVES_PER_VARIABLE = 50;
  private static final int HALVINGS = 30;

  private final FuzzModel problem;
  private final List<Var> variables;
  private final SplittableRandom random = new SplittableRandom(1);
  private final Repair repair;

  /** For each variable its bounds, breakpoints, and 0. */
  private final double[][] landmarks;

  private @Nullable Point best;

  @SuppressWarnings("ArrayRecordComponent")
  private record Point(double[] x, double cost) {}

  public BruteForce(FuzzModel problem) {
    this.problem = problem;
    variables = problem.variables();
    repair = new Repair(problem, random);
    List<Expr> numeric = problem.nodes().stream().filter(e -> e.op() == ExprKind.PIECES).toList();
    landmarks =
        IntStream.range(0, variables.size())
            .mapToObj(j -> landmarks(j, numeric))
            .toArray(double[][]::new);
  }

  public Optional<double[]> best() {
    return Optional.ofNullable(best).map(p -> p.x.clone());
  }

  /** Searches the whole box. */
  public BruteForce search() {
    List<Point> found = new ArrayList<>();
    near(problem.planted()).ifPresent(found::add);
    double[][] grid = grid();
    double size = 1;
    for (double[] axis : grid) {
      size *= axis.length;
    }
    for (int k = 0; k < GRID_POINTS + GRID_POINTS / 2; k++) {
      double[] x = new double[grid.length];
      for (int j = 0, rest = k; j < x.length; rest /= grid[j++].length) {
        x[j] = k < size && size <= GRID_POINTS ? grid[j][rest % grid[j].length] : draw(j);
      }
      if (repair.mend(x, -1, 0) && Double.isFinite(problem.cost(x))) {
        found.add(new Point(x, problem.cost(x)));
      }
    }
    found.sort(Comparator.comparingDouble(Point::cost));
    double last = Double.NaN;
    int starts = 0;
    for (Point start : found) {
      if (starts < STARTS && start.cost != last && Feasibility.holds(problem, start.x)) {
        keep(wander(start));
        last = start.cost;
        starts++;
      }
    }
    if (best != null) {
      keep(polish(wander(best)));
    }
    return this;
  }

  /** Searches around a point that need not be feasible. */
  public BruteForce refine(double[] x) {
    near(x).map(this::polish).ifPresent(this::keep);
    return this;
  }

  private void keep(Point point) {
    best = best == null || point.cost < best.cost ? point : best;
  }

  /** The best of several ways to mend a point. */
  private Optional<Point> near(double[] start) {
    Point chosen = null;
    for (int k = 0; k < 4 * (start.length + 2); k++) {
      double[] x =
          IntStream.range(0, start.length)
              .mapToDouble(j -> variables.get(j).clamp(start[j]))
              .toArray();
      if (k == 0 || repair.mend(x, -1, 0)) {
        double cost = problem.cost(x);
        if ((chosen == null || cost < chosen.cost) && Feasibility.holds(problem, x)) {
          chosen = new Point(x, cost);
        }
      }
    }
    return Optional.ofNullable(chosen);
  }

  /** Jumps of one or two variables, to anywhere. */
  private Point wander(Point start) {
    Point point = start;
    int n = variables.size();
    for (int k = 0; k < MOVES_PER_VARIABLE * n; k++) {
      double[] x = point.x.clone();
      long moved = 0;
      for (int count = k % 3 == 0 ? 2 : 1; count > 0; count--) {
        int j = random.nextInt(n);
        double step = variables.get(j).width() * Math.pow(10, -2 * random.nextDouble());
        x[j] = random.nextBoolean() ? draw(j) : shifted(x, j, random.nextBoolean() ? step : -step);
        moved |= 1L << j;
      }
      point = attempt(point, x, moved);
    }
    return point;
  }

  /** A pattern search, whose step grows after a gain and shrinks otherwise. */
  private Point polish(Point start) {
    Point point = start;
    double share = 1.0 / 16;
    for (int round = 0; round < 2 * HALVINGS && share > Math.scalb(1.0, -HALVINGS); round++) {
      double before = point.cost;
      for (int k = 0; k < 4 * variables.size(); k++) {
        int j = k / 4;
        double[] x = point.x.clone();
        x[j] = shifted(x, j, (k % 2 == 0 ? share : -share) * variables.get(j).width());
        point = x[j] == point.x[j] ? point : attempt(point, x, 1L << j);
      }
      share *= point.cost < before - problem.gap(before) / 1e4 ? 1 : 0.25;
    }
    return point;
  }

  private Point attempt(Point point, double[] x, long moved) {
    int first = Long.numberOfTrailingZeros(moved);
    long changed =
        moved
            | (random.nextBoolean()
                ? repair.tighten(x, first, random.nextInt(8) == 0 ? 0 : moved)
                : 0);
    if (!repair.mend(x, changed, random.nextInt(8) == 0 ? 0 : moved)) {
      return point;
    }
    double cost = problem.cost(x);
    // A gain that is only rounding would walk the point off its bounds and breakpoints.
    boolean better =
        cost < point.cost - problem.gap(cost) / 1e6
            && cost + problem.noise(x) < point.cost
            && Feasibility.holds(problem, x);
    return better ? new Point(x, cost) : point;
  }

  /** A step that stops at the first landmark on its way. */
  private double shifted(double[] x, int j, double step) {
    Var v = variables.get(j);
    double target = x[j] + (v.isInteger() ? Math.copySign(Math.ceil(Math.abs(step)), step) : step);
    for (double mark : landmarks[j]) {
      target = (mark - x[j]) * (mark - target) < 0 ? mark : target;
    }
    return v.clamp(target);
  }

  private double draw(int j) {
    Var v = variables.get(j);
    return v.clamp(
        switch (random.nextInt(8)) {
          case 0, 1, 2 -> landmarks[j][random.nextInt(landmarks[j].length)];
          case 3 -> v.from() + v.width() * random.nextInt(LATTICE + 1) / LATTICE;
          case 4 -> v.from() + v.width() * Math.pow(10, random.nextDouble(-6, 3));
          default -> v.from() + v.width() * random.nextDouble();
        });
  }

  private double[] landmarks(int j, List<Expr> numeric) {
    Var v = variables.get(j);
    return DoubleStream.concat(
            DoubleStream.concat(
                DoubleStream.of(
                    Math.max(v.lower(), -FAR), Math.min(v.upper(), FAR), v.from(), v.to(), 0),
                Clearance.places(problem, j)),
            numeric.stream()
                .filter(e -> e.arg(0).index() == j)
                .flatMapToDouble(e -> DoubleStream.of(e.breakpoints())))
        .map(v::clamp)
        .distinct()
        .toArray();
  }

  /** Each axis gets as many points as the budget allows, so small integers are enumerated. */
  private double[][] grid() {
    double[][] grid = new double[variables.size()][];
    List<Integer> order =
        IntStream.range(0, grid.length)
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    j -> variables.get(j).isInteger() ? variables.get(j).width() : FAR))
            .toList();
    double budget = GRID_POINTS;
    int left = grid.length;
    for (int j : order) {
      Var v = variables.get(j);
      int steps = Math.max(1, (int) Math.pow(budget, 1.0 / left--) - 1);
      grid[j] =
          IntStream.rangeClosed(0, steps)
              .mapToDouble(k -> v.clamp(v.from() + v.width() * k / steps))
              .distinct()
              .toArray();
      budget /= grid[j].length;
    }
    return grid;
  }
}
