package org.scminlp.conformance;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;
import org.scminlp.scip.ScipSolver;

/**
 * Networks with whole data against enumeration. A concave cost is least at a vertex, and those of a
 * network are whole. The enumeration's best point is the witness.
 */
class NetworksTest {
  private static final int OUTSIDE = -1;

  private record Pipe(int from, int to, int capacity, double charge, UnivariateTerm cost) {
    double cost(int flow) {
      return cost.value(flow) + (flow > 0 ? charge : 0);
    }
  }

  private final List<Pipe> pipes = new ArrayList<>();
  private int[] demands = {};
  private int[] best = {};
  private double least = POSITIVE_INFINITY;

  static IntStream seeds() {
    return IntStream.rangeClosed(1, 20);
  }

  /** Even seeds have capacities that bind, and every third has a second source. */
  @ParameterizedTest
  @MethodSource("seeds")
  void pipesMatchEnumeration(int seed) {
    var random = new SplittableRandom(seed);
    demands = random.ints(5, 1, 4).toArray();
    demands[3] = seed % 3 == 0 ? -1 : demands[3];
    int total = IntStream.of(demands).map(Math::abs).sum();
    for (int node = 0; node < demands.length; node++) {
      pipes.add(new Pipe(node - 1, node, total, 0, power(random)));
    }
    for (int[] ends : new int[][] {{OUTSIDE, 2}, {0, 3}, {4, 1}, {2, 1}}) {
      int capacity = seed % 2 == 0 ? random.nextInt(2, 6) : total;
      pipes.add(new Pipe(ends[0], ends[1], capacity, random.nextInt(2), power(random)));
    }
    assertSolved();
  }

  /** With set-ups or concave costs, stock at the start, late delivery, and limits on a lot. */
  @ParameterizedTest
  @MethodSource("seeds")
  void lotsMatchEnumeration(int seed) {
    var random = new SplittableRandom(seed);
    int periods = seed % 4 == 0 ? 4 : 6;
    demands = random.ints(periods, 1, 4).toArray();
    demands[0] -= seed % 5 == 0 ? 3 : 0;
    var x = UnivariateTerm.x();
    pipes.add(new Pipe(OUTSIDE, 0, 7, 4, x));
    for (int t = 1; t < periods; t++) {
      pipes.add(new Pipe(t - 1, t, 18, 0, x.times(random.nextDouble(0.1, 0.5))));
    }
    for (int t = 1; t < periods; t++) {
      int capacity = random.nextInt(3, 6);
      pipes.add(
          seed % 2 == 0
              ? new Pipe(OUTSIDE, t, capacity, 0, power(random))
              : new Pipe(OUTSIDE, t, capacity, random.nextDouble(2, 6), x));
      if (seed % 4 == 0) {
        pipes.add(new Pipe(t, t - 1, 3, 0, x.times(random.nextDouble(0.2, 1))));
      }
    }
    assertSolved();
  }

  @Test
  void aLongPlanWithoutCapacitiesNeedsNoTree() {
    var model = new Model();
    Plan plan = plan(model, 40);
    model.minimize(plan.cost);

    Result result = new ScipSolver().solve(model);

    Answers.assertMinimum(result, plan.optimum);
    assertThat(result.statistics().nodes()).isLessThanOrEqualTo(3);
  }

  /** The other costs are least at 450, and by their bounds alone at 300. */
  @Test
  void sharesTooManyForAnLpBoundTheTreeByOneRow() {
    var model = new Model();
    Plan plan = plan(model, 290);
    Variable hired = model.continuous("hired", 0, 10);
    Variable shift = model.binary("shift");
    model.add(hired.plus(shift.times(2)).ge(5));
    model.add(hired.plus(shift).plus(model.variables().get(0)).le(4000));
    model.minimize(plan.cost.plus(hired.times(100)).plus(shift.times(150)));

    Result result = new ScipSolver().withParameter("limits/totalnodes", 50).solve(model);

    Answers.assertMinimum(result, plan.optimum + 450);
  }

  private record Plan(Expression cost, double optimum) {}

  /** Lots of one product, whose optimum is Wagner and Whitin's recursion. */
  private static Plan plan(Model model, int periods) {
    double[] wanted = new SplittableRandom(1).doubles(periods, 20, 120).toArray();
    double[] cheapest = new double[wanted.length + 1];
    for (int first = wanted.length - 1; first >= 0; first--) {
      cheapest[first] = POSITIVE_INFINITY;
      double lot = 0;
      double holding = 0;
      for (int last = first; last < wanted.length; last++) {
        lot += wanted[last];
        holding += (last - first) * wanted[last];
        cheapest[first] =
            Math.min(cheapest[first], 50 * Math.pow(lot, 0.6) + holding + cheapest[last + 1]);
      }
    }
    Expression cost = Expression.constant(0);
    Expression before = Expression.constant(0);
    for (int t = 0; t < wanted.length; t++) {
      Variable lot = model.continuous("lot" + t, 0, 5000);
      Variable stock = model.continuous("stock" + t, 0, POSITIVE_INFINITY);
      model.add(before.plus(lot).minus(stock).eq(wanted[t]));
      cost = cost.plus(lot.pow(0.6).times(50)).plus(stock);
      before = stock;
    }
    return new Plan(cost, cheapest[0]);
  }

  /**
   * Three customers, and three depots that each reach two, all behind one hub. Half of each depot
   * is the relaxation's optimum, but two whole ones are needed.
   */
  @Test
  void aTreeOfPathsIsProvenByBranching() {
    demands = new int[] {0, 0, 0, 0, 1, 1, 1};
    var x = UnivariateTerm.x();
    pipes.add(new Pipe(OUTSIDE, 0, 3, 0, x.sqrt()));
    for (int depot = 1; depot <= 3; depot++) {
      pipes.add(new Pipe(0, depot, 3, 0, x.pow(0.1).times(10 + depot / 10.0)));
    }
    for (int depot = 1; depot <= 3; depot++) {
      pipes.add(new Pipe(depot, 3 + depot, 3, 0, x));
    }
    for (int depot = 1; depot <= 3; depot++) {
      pipes.add(new Pipe(depot, 4 + depot % 3, 3, 0, x));
    }
    Result result = assertSolved();
    assertThat(result.statistics().nodes()).isBetween(2L, 20L);
    assertThat(result.statistics().cuts()).isZero();
  }

  /** An odd ring of such depots, whose capacities may forbid the cheapest tree. */
  @ParameterizedTest
  @MethodSource("seeds")
  void aRingOfDepotsMatchesEnumeration(int seed) {
    var random = new SplittableRandom(seed);
    demands = new int[11];
    var x = UnivariateTerm.x();
    pipes.add(new Pipe(OUTSIDE, 0, 15, 0, x.sqrt()));
    for (int depot = 1; depot <= 5; depot++) {
      int capacity = seed % 2 == 0 ? random.nextInt(3, 7) : 6;
      pipes.add(new Pipe(0, depot, capacity, 0, x.pow(0.1).times(random.nextDouble(9, 11))));
      demands[5 + depot] = random.nextInt(1, 4);
    }
    for (int i = 0; i < 10; i++) {
      pipes.add(new Pipe(1 + i % 5, 6 + (i + i / 5) % 5, 3, 0, x.times(random.nextDouble(0.5))));
    }
    assertSolved();
  }

  private static UnivariateTerm power(SplittableRandom random) {
    return UnivariateTerm.x().pow(random.nextDouble(0.2, 0.8)).times(random.nextDouble(1, 6));
  }

  /** Tries all flows on the later pipes. The first are a tree, with pipe i into node i. */
  private void enumerate(int[] flows, int next) {
    if (next < flows.length) {
      for (flows[next] = 0; flows[next] <= pipes.get(next).capacity; flows[next]++) {
        enumerate(flows, next + 1);
      }
      return;
    }
    int[] lacking = demands.clone();
    double cost = 0;
    for (int a = flows.length - 1; a >= 0; a--) {
      Pipe pipe = pipes.get(a);
      flows[a] = a < demands.length ? lacking[a] : flows[a];
      if (flows[a] < 0 || flows[a] > pipe.capacity) {
        return;
      }
      lacking[pipe.to] -= flows[a];
      if (pipe.from != OUTSIDE) {
        lacking[pipe.from] += flows[a];
      }
      cost += pipe.cost(flows[a]);
    }
    if (cost < least) {
      least = cost;
      best = flows.clone();
    }
  }

  private Result assertSolved() {
    enumerate(new int[pipes.size()], demands.length);
    var model = new Model();
    Map<Variable, Double> witness = new HashMap<>();
    Expression cost = Expression.constant(0);
    Expression[] inflows = new Expression[demands.length];
    Arrays.fill(inflows, cost);
    for (int a = 0; a < pipes.size(); a++) {
      Pipe pipe = pipes.get(a);
      Variable flow = model.continuous("flow" + a, 0, pipe.capacity);
      witness.put(flow, (double) best[a]);
      cost = cost.plus(pipe.cost.at(flow));
      if (pipe.charge > 0) {
        Variable open = model.binary("open" + a);
        witness.put(open, Math.signum((double) best[a]));
        model.add(flow.le(open.times(pipe.capacity)));
        cost = cost.plus(open.times(pipe.charge));
      }
      inflows[pipe.to] = inflows[pipe.to].plus(flow);
      if (pipe.from != OUTSIDE) {
        inflows[pipe.from] = inflows[pipe.from].minus(flow);
      }
    }
    for (int node = 0; node < demands.length; node++) {
      model.add(inflows[node].eq(demands[node]));
    }
    model.minimize(cost);
    Result result = new ScipSolver().withParameter("scminlp/witness", witness).solve(model);
    Answers.assertMinimum(result, least);
    return result;
  }
}
