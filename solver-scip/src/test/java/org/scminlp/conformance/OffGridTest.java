package org.scminlp.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;

/**
 * Transportation with whole supplies and demands, whose bounds, dips and jumps lie at fifths, which
 * no halving of the grid reaches. Between fifths each cost is concave, and the rows are totally
 * unimodular, so dynamic programming over the fifths gives the exact optimum.
 */
class OffGridTest {
  private static final int PARTS = 5;

  /**
   * A lane, with its quantities in fifths.
   *
   * @param least what it must carry if it is used
   * @param dip the middle of a notch that is two fifths wide
   * @param limit a toll is due above this, and a negative one from this on
   */
  private record Lane(
      int least,
      int most,
      double charge,
      double root,
      int dip,
      double depth,
      int limit,
      double toll) {
    static Lane draw(Random random, int room) {
      boolean switched = random.nextInt(3) == 0;
      int most = room - random.nextInt(3);
      return new Lane(
          switched ? random.nextInt(most) : 0,
          most,
          switched ? 3 * random.nextDouble() - 0.5 : 0,
          4 + 6 * random.nextDouble(),
          1 + random.nextInt(most),
          random.nextBoolean() ? 1.5 * random.nextDouble() : 0,
          3 + random.nextInt(2 * PARTS),
          random.nextInt(3) == 0 ? 2 * random.nextDouble() - 1 : 0);
    }

    double cost(int sent) {
      if (sent == 0) {
        return least == 0 ? Math.min(0, charge) : 0;
      }
      double smooth = charge + root * Math.sqrt((double) sent / PARTS);
      return sent < least || sent > most
          ? Double.POSITIVE_INFINITY
          : smooth
              - (sent == dip ? depth : 0)
              + (sent > limit || (sent == limit && toll < 0) ? toll : 0);
    }

    Expression cost(Model model, Expression x, String name) {
      Expression fifths = x.times(PARTS);
      Expression notch = fifths.minus(dip).abs().minus(1).min(0);
      Expression cost = x.sqrt().times(root).plus(notch.times(depth));
      if (toll != 0) {
        UnivariateTerm free = UnivariateTerm.constant(0);
        UnivariateTerm due = UnivariateTerm.constant(toll);
        cost = cost.plus((toll > 0 ? free.above(limit, due) : free.from(limit, due)).at(fifths));
      }
      if (charge == 0) {
        return cost;
      }
      Variable used = model.binary("y" + name);
      model.add(fifths.le(used.times(most)));
      if (least > 0) {
        model.add(fifths.ge(used.times(least)));
      }
      return cost.plus(used.times(charge));
    }
  }

  private static final class Shipping {
    final Random random;
    final int[] supplies;
    final int[] demands;
    final Lane[][] lanes;
    final Map<Long, Double> known = new HashMap<>();

    Shipping(long seed, int sources, int sinks, int demand) {
      random = new Random(seed * 7919);
      demands = random.ints(sinks, demand, 2 * demand + 1).toArray();
      supplies = new int[sources];
      for (int k = IntStream.of(demands).sum() + random.nextInt(2); k > 0; k--) {
        supplies[k % sources]++;
      }
      lanes = new Lane[sources][sinks];
      for (Lane[] source : lanes) {
        Arrays.setAll(source, j -> Lane.draw(random, PARTS * demands[j] + 1));
      }
    }

    /** In disguise, each quantity has a unit and an origin of its own, which round nothing. */
    Model model(boolean disguised) {
      var model = new Model();
      List<Expression> costs = new ArrayList<>();
      Expression[][] x = new Expression[supplies.length][demands.length];
      for (int i = 0; i < supplies.length; i++) {
        for (int j = 0; j < demands.length; j++) {
          double unit = disguised ? Math.scalb(1.0, random.nextInt(-10, 5)) : 1;
          double origin = disguised ? random.nextInt(-2, 3) / unit : 0;
          double top = origin + lanes[i][j].most / unit / PARTS;
          x[i][j] = model.continuous("x" + i + "_" + j, origin, top).minus(origin).times(unit);
          costs.add(lanes[i][j].cost(model, x[i][j], i + "_" + j));
        }
        model.add(Expression.sum(List.of(x[i])).le(supplies[i]));
      }
      for (int j = 0; j < demands.length; j++) {
        int sink = j;
        model.add(Expression.sum(Stream.of(x).map(source -> source[sink]).toList()).eq(demands[j]));
      }
      model.minimize(Expression.sum(costs));
      return model;
    }

    double optimum() {
      return fromSink(0, IntStream.of(supplies).map(supply -> supply * PARTS).toArray());
    }

    private double fromSink(int j, int[] left) {
      long state = j;
      for (int supply : left) {
        state = 1009 * state + supply;
      }
      Double best = known.get(state);
      if (best == null) {
        best = j == demands.length ? 0 : serve(0, j, PARTS * demands[j], left);
        known.put(state, best);
      }
      return best;
    }

    private double serve(int i, int j, int wanted, int[] left) {
      double best = Double.POSITIVE_INFINITY;
      boolean last = i == left.length - 1;
      for (int sent = last ? wanted : 0; sent <= Math.min(wanted, left[i]); sent++) {
        left[i] -= sent;
        double rest = last ? fromSink(j + 1, left) : serve(i + 1, j, wanted - sent, left);
        best = Math.min(best, lanes[i][j].cost(sent) + rest);
        left[i] += sent;
      }
      return best;
    }
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("models", 12));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theGridFindsAnOptimumBetweenItsPoints(int seed) {
    var shipping = new Shipping(seed, 3, 3, 6);

    Answers.assertMinimum(Route.DEFAULT.solve(shipping.model(seed % 2 == 1)), shipping.optimum());
  }

  /** The grid runs out of work on these jumps, and what it hands on must hold. */
  @ParameterizedTest
  @ValueSource(ints = {2, 9})
  void aSearchThatStopsHalfWayKeepsTheOptimum(int seed) {
    var shipping = new Shipping(seed, 3, 4, 2);

    Result result = Route.DEFAULT.solve(shipping.model(seed % 2 == 1));

    Answers.assertMinimum(result, shipping.optimum());
  }

  /** These trees prove hard, and start again with row hulls. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void rowHullsKeepTheOptimum(int seed) {
    var shipping = new Shipping(seed, 3, 10, 2);

    Result result =
        Route.DEFAULT.solver().withDecomposition(false).solve(shipping.model(seed % 2 == 1));

    Answers.assertMinimum(result, shipping.optimum());
    assertThat(result.statistics().rounds()).as("the trees").isGreaterThan(1);
  }
}
