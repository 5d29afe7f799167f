package org.scminlp.conformance;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;
import org.scminlp.scip.ScipSolver;

/**
 * Networks of whole flows against enumeration, with all that a tree of paths does not expect:
 * cycles that pay, jumps, lower bounds, shared switches, supplies, and rows that ask for more flow.
 */
class OddNetworksTest {
  /** One more node, the last, stands for all that is outside. */
  private static final int NODES = 5;

  private static final int SWITCHES = 2;

  /** Each but the first two has a rebate at the capacity c, falls, or is not concave. */
  private static final String[] COSTS = {
    "x^0.5",
    "min(2 * x, 1 + x / 2)",
    "if(x < c, x, x / 4)",
    "if(x <= 0, 0, if(x < 2, 2, 1 + x / 5))",
    "x^0.5 - 0.7 * x",
    "x + (c - x)^0.1",
    "x^2 / 4",
    "x / 2 + sin(2 * x)",
    "-x / 3"
  };

  /** A pipe with a {@code gate} below {@code SWITCHES} needs that switch. */
  private record Pipe(int from, int to, int least, int most, int gate, UnivariateTerm cost) {}

  private final List<Pipe> pipes = new ArrayList<>();
  private final int[] demands = new int[NODES + 1];
  private double[] charges = {};
  private int[] weights = {};
  private int wanted;
  private int[] best = {};
  private double least = POSITIVE_INFINITY;

  static IntStream seeds() {
    return IntStream.rangeClosed(1, 30);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void wholeFlowsMatchEnumeration(int seed) {
    var random = new SplittableRandom(seed);
    draw(random);
    enumerate(new int[pipes.size()], NODES);
    var model = new Model();
    Map<Variable, Double> witness = new HashMap<>();
    Expression cost = Expression.constant(0);
    Expression side = cost;
    Expression[] inflows = new Expression[NODES + 1];
    Arrays.fill(inflows, cost);
    List<Expression> switches = new ArrayList<>();
    for (int s = 0; s < SWITCHES; s++) {
      Variable y = model.binary("switch" + s);
      boolean negated = random.nextBoolean();
      witness.put(y, isOn(s, best) != negated ? 1.0 : 0.0);
      switches.add(negated ? y.times(-1).plus(1) : y.times(1));
      cost = cost.plus(switches.get(s).times(charges[s]));
    }
    for (int a = 0; a < pipes.size(); a++) {
      Pipe pipe = pipes.get(a);
      int origin = random.nextInt(3) * 10;
      int way = random.nextInt(4) == 0 ? -1 : 1;
      int[] ends = {origin + way * pipe.least, origin + way * pipe.most};
      Variable x = model.integer("x" + a, Math.min(ends[0], ends[1]), Math.max(ends[0], ends[1]));
      witness.put(x, (double) origin + way * best[a]);
      Expression flow = x.minus(origin).times(way);
      if (pipe.gate < SWITCHES) {
        model.add(flow.le(switches.get(pipe.gate).times(pipe.most)));
      }
      cost = cost.plus(pipe.cost.at(flow));
      side = side.plus(flow.times(weights[a]));
      inflows[pipe.to] = inflows[pipe.to].plus(flow);
      inflows[pipe.from] = inflows[pipe.from].minus(flow);
    }
    for (int node = 0; node < NODES; node++) {
      double unit = Math.pow(10, random.nextInt(-2, 4)) * (random.nextBoolean() ? 1 : -1);
      model.add(inflows[node].times(unit).eq(unit * demands[node]));
    }
    model.add(side.ge(wanted));
    model.minimize(cost);

    Result result = new ScipSolver().withParameter("scminlp/witness", witness).solve(model);

    Answers.assertMinimum(result, least);
  }

  /** The demands and the side row are those of a random flow, so there is a feasible one. */
  private void draw(SplittableRandom random) {
    charges = random.doubles(SWITCHES, -0.5, 3).toArray();
    weights = random.ints(NODES + 5, -1, 2).toArray();
    for (int a = 0; a < weights.length; a++) {
      int to = a < NODES ? a : random.nextInt(NODES + 1);
      int from = (to + (a < NODES ? NODES : random.nextInt(1, NODES + 1))) % (NODES + 1);
      int flow = a < NODES ? 2 * (NODES - a) - random.nextInt(2) : random.nextInt(3);
      int most = flow + random.nextInt(1, 4);
      String formula = COSTS[random.nextInt(random.nextBoolean() ? 2 : COSTS.length)];
      var cost = UnivariateTerm.parse(formula.replace("c", "" + most));
      int least = random.nextInt(5) == 0 ? Math.min(1, flow) : 0;
      pipes.add(
          new Pipe(from, to, least, most, random.nextInt(6), cost.times(random.nextDouble(1, 4))));
      demands[to] += flow;
      demands[from] -= flow;
      wanted += weights[a] * flow;
    }
    wanted -= random.nextInt(6);
  }

  /** Tries all flows on the later pipes. The first are a chain, with pipe i into node i. */
  private void enumerate(int[] flows, int next) {
    if (next < flows.length) {
      for (flows[next] = 0; flows[next] <= pipes.get(next).most; flows[next]++) {
        enumerate(flows, next + 1);
      }
      return;
    }
    int[] lacking = demands.clone();
    double cost = 0;
    int side = 0;
    for (int a = flows.length - 1; a >= 0; a--) {
      Pipe pipe = pipes.get(a);
      flows[a] = a < NODES ? lacking[a] : flows[a];
      if (flows[a] < pipe.least || flows[a] > pipe.most) {
        return;
      }
      lacking[pipe.to] -= flows[a];
      lacking[pipe.from] += flows[a];
      cost += pipe.cost.value(flows[a]);
      side += weights[a] * flows[a];
    }
    cost +=
        IntStream.range(0, SWITCHES).filter(s -> isOn(s, flows)).mapToDouble(s -> charges[s]).sum();
    if (side >= wanted && cost < least) {
      least = cost;
      best = flows.clone();
    }
  }

  private boolean isOn(int s, int[] flows) {
    return charges[s] < 0
        || IntStream.range(0, flows.length).anyMatch(a -> pipes.get(a).gate == s && flows[a] > 0);
  }
}
