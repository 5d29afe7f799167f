package org.scminlp.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scminlp.Constraint;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.Variable;

/** Transportation with economies of scale, in shuffled and rescaled rows, against enumeration. */
class TransportationTest {
  /** A lane costs {@code charge + root * sqrt(x) + bend * x^3} if it is used. */
  private record Tariff(double charge, double root, double bend) implements DoubleUnaryOperator {
    @Override
    public double applyAsDouble(double x) {
      return x <= 0 ? 0 : charge + root * Math.sqrt(x) + bend * x * x * x;
    }
  }

  private static final class Shipping {
    final Random random;
    final int[] supplies;
    final int[] demands;
    final Tariff[][] tariffs;

    Shipping(long seed, int sources, int sinks, int total, double bend, int surplus) {
      random = new Random(seed);
      supplies = parts(total + surplus, sources);
      demands = parts(total, sinks);
      tariffs = new Tariff[sources][sinks];
      for (Tariff[] source : tariffs) {
        for (int j = 0; j < sinks; j++) {
          source[j] =
              new Tariff(
                  seed % 2 * 3 * random.nextDouble(),
                  2 + 8 * random.nextDouble(),
                  bend * random.nextDouble());
        }
      }
    }

    private int[] parts(int total, int count) {
      int[] parts = new int[count];
      for (int k = 0; k < total; k++) {
        parts[k < count ? k : random.nextInt(count)]++;
      }
      return parts;
    }

    Model model(boolean disguised) {
      var model = new Model();
      List<Expression> costs = new ArrayList<>();
      List<Constraint> rows = new ArrayList<>();
      Expression[][] x = new Expression[supplies.length][demands.length];
      for (int i = 0; i < supplies.length; i++) {
        for (int j = 0; j < demands.length; j++) {
          double most = Math.min(supplies[i], demands[j]);
          double unit = disguised ? 0.1 + 10 * random.nextDouble() : 1;
          x[i][j] = model.continuous("x" + i + "_" + j, 0, most / unit).times(unit);
          Tariff tariff = tariffs[i][j];
          costs.add(x[i][j].sqrt().times(tariff.root).plus(x[i][j].pow(3).times(tariff.bend)));
          if (tariff.charge > 0) {
            Variable used = model.binary("y" + i + "_" + j);
            rows.add(x[i][j].le(used.times(most)));
            costs.add(used.times(tariff.charge));
          }
        }
        double factor = disguised ? 0.1 + random.nextDouble() : 1;
        rows.add(Expression.sum(List.of(x[i])).times(-factor).ge(-factor * supplies[i]));
      }
      for (int j = 0; j < demands.length; j++) {
        int sink = j;
        rows.add(Expression.sum(Stream.of(x).map(source -> source[sink]).toList()).ge(demands[j]));
      }
      Collections.shuffle(rows, random);
      rows.forEach(model::add);
      model.minimize(Expression.sum(costs));
      return model;
    }

    /**
     * The least cost of meeting the demands exactly, in quantities that are multiples of 1 / parts.
     */
    double enumerate(int parts) {
      int[] left = IntStream.of(supplies).map(supply -> supply * parts).toArray();
      return enumerate(0, 0, demands[0] * parts, left, parts);
    }

    private double enumerate(int i, int j, int wanted, int[] left, int parts) {
      double best = Double.POSITIVE_INFINITY;
      boolean last = i == left.length - 1;
      for (int sent = last ? wanted : 0; sent <= Math.min(wanted, left[i]); sent++) {
        left[i] -= sent;
        double rest =
            !last
                ? enumerate(i + 1, j, wanted - sent, left, parts)
                : j + 1 < demands.length
                    ? enumerate(0, j + 1, demands[j + 1] * parts, left, parts)
                    : 0;
        best = Math.min(best, rest + tariffs[i][j].applyAsDouble((double) sent / parts));
        left[i] += sent;
      }
      return best;
    }
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("models", 24));
  }

  /** Concave costs are least at a vertex, and the vertices are whole. */
  @ParameterizedTest
  @MethodSource("seeds")
  void concaveCostsHaveTheOptimumOfTheWholeQuantities(int seed) {
    var shipping = new Shipping(seed, 3, 4, 18, 0, seed % 3);
    Answers.assertMinimum(Route.DEFAULT.solve(shipping.model(seed % 4 > 1)), shipping.enumerate(1));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noFineGridBeatsTheBoundWhereCostsRiseAgain(int seed) {
    var shipping = new Shipping(seed, 2, 3, 12, 0.3, seed % 3);
    double best = shipping.enumerate(10);

    Result result = Route.DEFAULT.solve(shipping.model(seed % 4 > 1));

    assertThat(result.bound()).isLessThanOrEqualTo(best + Answers.FEASIBILITY);
    Answers.assertClosed(result, 1);
  }

  /** One tree on the envelopes needs thousands of nodes for these. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void tenByTenTakesFewNodes(boolean disguised) {
    Result result = Route.DEFAULT.solve(new Shipping(1, 10, 10, 200, 0, 0).model(disguised));

    Answers.assertClosed(result, 1);
    assertThat(result.statistics().nodes()).isLessThan(200);
  }
}
