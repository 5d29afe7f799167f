package org.scminlp.conformance;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;

/**
 * A small random model of blocks with steep, jumping and partly undefined costs, rows in decimal
 * units, and a term outside the blocks. Its best whole point is found by enumeration.
 */
final class RoughBlocks {
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final int SITES = 2;
  private static final int TOP = 4;
  private static final int[] TENTHS = {10, 1, 3, 7};

  private record Cost(UnivariateTerm term, DoubleUnaryOperator function) {
    Cost(String formula, DoubleUnaryOperator function) {
      this(UnivariateTerm.parse(formula), function);
    }

    Cost(DoubleUnaryOperator function, double breakpoint) {
      this(UnivariateTerm.numeric(function).withBreakpoints(breakpoint), function);
    }
  }

  private static final List<Cost> COSTS =
      List.of(
          new Cost("sqrt(x)", Math::sqrt),
          new Cost("x^2 - 4*x", x -> x * x - 4 * x),
          new Cost("x + sin(2*x)", x -> x + Math.sin(2 * x)),
          new Cost("exp(9*x - 14)", x -> Math.exp(9 * x - 14)),
          new Cost("exp(20 - 8*x)", x -> Math.exp(20 - 8 * x)),
          new Cost("sqrt((x - 1.5) * (x - 2.5))", x -> Math.sqrt((x - 1.5) * (x - 2.5))),
          new Cost(x -> x <= 0 ? 0 : 2, 0),
          new Cost(x -> x < 3 ? x : 0.5 * x, 3));

  final Model model = new Model();
  private final SplittableRandom random;
  private final List<Variable> variables = new ArrayList<>();
  private final List<Expression> objective = new ArrayList<>();
  private final List<DoubleUnaryOperator> costs = new ArrayList<>();

  /** For each variable, the rows in which it is the last. */
  private final List<List<Predicate<int[]>>> checks = new ArrayList<>();

  RoughBlocks(long seed) {
    random = new SplittableRandom(seed);
    IntStream.range(0, SITES).forEach(k -> binary());
    List<Integer> firsts = new ArrayList<>();
    for (int b = 0; b < 2; b++) {
      int[] items = {amount(0), amount(1), amount(random.nextInt(-3, SITES))};
      int[] weights = {random.nextInt(1, 3), random.nextInt(1, 3), random.nextInt(4) == 0 ? -1 : 1};
      int demand = random.nextInt(2, 9);
      row(items, weights, demand, random.nextBoolean() ? demand : INF);
      firsts.add(items[random.nextInt(3)]);
    }
    switch (random.nextInt(5)) {
      case 0 -> row(new int[] {firsts.get(0), firsts.get(1)}, new int[] {1, 1}, -INF, 3);
      case 1 -> row(new int[] {firsts.get(0), amount(-1), binary()}, new int[] {1, 1, -8}, -INF, 0);
      case 2 -> row(new int[] {firsts.get(0), amount(-1)}, new int[] {1, -1}, 0, INF);
      case 3 -> amount(0);
      default -> {}
    }
    model.minimize(Expression.sum(objective));
  }

  /** The least cost of a whole point, which no bound may exceed. */
  double bestOnGrid() {
    return best(new int[variables.size()], 0);
  }

  private double best(int[] point, int j) {
    if (j == point.length) {
      return 0;
    }
    double best = INF;
    for (point[j] = 0; point[j] <= variables.get(j).upper(); point[j]++) {
      double cost = costs.get(j).applyAsDouble(point[j]);
      if (!Double.isNaN(cost) && checks.get(j).stream().allMatch(check -> check.test(point))) {
        best = Math.min(best, cost + best(point, j + 1));
      }
    }
    return best;
  }

  private int binary() {
    double charge = random.nextDouble(0.2, 6);
    Variable binary = model.binary("y" + variables.size());
    return add(binary, binary.times(charge), y -> charge * y);
  }

  /** An amount that is off, at either end, unless a site is open. A negative site is none. */
  private int amount(int site) {
    int gate = site;
    if (site >= 0 && random.nextInt(4) == 0) {
      gate = binary();
      row(new int[] {site, gate}, new int[] {1, -1}, 0, INF);
    }
    String name = "x" + variables.size();
    Variable x =
        random.nextInt(3) == 0 ? model.integer(name, 0, TOP) : model.continuous(name, 0, TOP);
    Cost cost = COSTS.get(random.nextInt(COSTS.size()));
    double factor = random.nextDouble(0.5, 3);
    int j = add(x, cost.term.at(x).times(factor), v -> factor * cost.function.applyAsDouble(v));
    int reach = random.nextInt(3, TOP + 1);
    if (gate >= 0 && random.nextInt(4) == 0) {
      row(new int[] {gate, j}, new int[] {reach, 1}, TOP, INF);
    } else if (gate >= 0) {
      row(new int[] {gate, j}, new int[] {-reach, 1}, -INF, 0);
    }
    return j;
  }

  private int add(Variable variable, Expression cost, DoubleUnaryOperator function) {
    variables.add(variable);
    objective.add(cost);
    costs.add(function);
    checks.add(new ArrayList<>());
    return variables.size() - 1;
  }

  private void row(int[] at, int[] weights, double lower, double upper) {
    int tenths = TENTHS[random.nextInt(TENTHS.length)];
    Expression sum =
        Expression.sum(
            IntStream.range(0, at.length)
                .mapToObj(k -> variables.get(at[k]).times(weights[k] * tenths / 10.0))
                .toList());
    double side = (Double.isFinite(lower) ? lower : upper) * tenths / 10;
    model.add(lower == upper ? sum.eq(side) : Double.isFinite(lower) ? sum.ge(side) : sum.le(side));
    checks
        .get(IntStream.of(at).max().orElseThrow())
        .add(
            point -> {
              int activity =
                  IntStream.range(0, at.length).map(k -> weights[k] * point[at[k]]).sum();
              return lower <= activity && activity <= upper;
            });
  }
}
