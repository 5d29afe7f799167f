package org.scminlp.questions;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.scminlp.Constraint;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;

/**
 * A seeded small model in odd units, with kinks, jumps, switches and terms in rows. Its sides and
 * bounds can be changed before it is built, so it can be built anew for any scenario or conflict.
 */
final class RandomPlan {
  /** More seeds are tried with {@code -Dseeds=N}, from {@code -Dfirst=N} on. */
  static LongStream seeds(int usual) {
    long first = Long.getLong("first", 0);
    return LongStream.range(first, first + Integer.getInteger("seeds", usual));
  }

  private static final List<UnivariateTerm> SHAPES =
      Stream.of(
              "x",
              "(x - 4)^2 / 5",
              "3 * sqrt(x)",
              "10 / (1 + exp(5 - x))",
              "4 * log(1 + x)",
              "x + sin(x)",
              "if(x < 4, x, 3 * x - 8)",
              "if(x < 5, 2 * x, 1.5 * x)",
              "abs(x - 3) + x / 2",
              "2 * floor(x / 3) + x / 2",
              "min(2 * x, 6 + x / 2)",
              "exp(x / 4)")
          .map(UnivariateTerm::parse)
          .toList();

  final int variables;
  final int rows;

  /** Those of the variables, and then those of the rows. */
  final double[] lower;

  final double[] upper;

  /** A change of a bound or side by this much is a noticeable one. */
  final double[] units;

  private final long seed;
  private final boolean[] integer;

  RandomPlan(long seed) {
    this.seed = seed;
    var random = new Random(new SplittableRandom(seed).nextLong());
    variables = 2 + random.nextInt(4);
    rows = 1 + random.nextInt(4);
    lower = new double[variables + rows];
    upper = new double[lower.length];
    units = new double[lower.length];
    integer = new boolean[variables];
    for (int k = 0; k < lower.length; k++) {
      units[k] = Math.pow(10, random.nextInt(7) - 3);
      if (k < variables) {
        integer[k] = random.nextInt(5) == 0;
        units[k] = integer[k] ? 1 : units[k];
        upper[k] = 10 * units[k];
      } else {
        double side = random.nextDouble(3, 12) * units[k];
        int kind = random.nextInt(6);
        lower[k] = kind < 2 ? Double.NEGATIVE_INFINITY : side;
        upper[k] = kind < 3 ? side : kind == 3 ? 1.5 * side : Double.POSITIVE_INFINITY;
      }
    }
  }

  Model build() {
    return build(row -> true, true);
  }

  /** The model with some of its rows, which are called r0, r1 and so on. */
  Model build(IntPredicate hasRow, boolean hasObjective) {
    var random = new Random(new SplittableRandom(~seed).nextLong());
    var model = new Model();
    List<Expression> xs = new ArrayList<>();
    for (int j = 0; j < variables; j++) {
      Variable x =
          integer[j]
              ? model.integer("x" + j, lower[j], upper[j])
              : model.continuous("x" + j, lower[j], upper[j]);
      xs.add(x.dividedBy(units[j]));
    }
    Variable on = model.binary("on");
    for (int i = 0, k = variables; i < rows; i++, k++) {
      Expression body = sum(xs, random, 0.6, 0.25).plus(random.nextInt(3)).times(units[k]);
      Constraint row = body.between(lower[k], upper[k]);
      row = random.nextInt(6) == 0 ? row.onlyIf(on) : row;
      if (hasRow.test(i)) {
        model.add("r" + i, row);
      }
    }
    Expression cost = sum(xs, random, 1, 0.9).minus(on.times(random.nextInt(8)));
    cost = random.nextInt(4) == 0 ? cost.plus(xs.get(0).minus(xs.get(1)).abs()) : cost;
    double unit = Math.pow(10, random.nextInt(7) - 2);
    if (hasObjective && random.nextBoolean()) {
      model.minimize(cost.times(unit));
    } else if (hasObjective) {
      model.maximize(cost.times(-unit));
    }
    return model;
  }

  private static Expression sum(List<Expression> xs, Random random, double present, double bent) {
    Expression sum = Expression.constant(0);
    int sure = random.nextInt(xs.size());
    for (int j = 0; j < xs.size(); j++) {
      UnivariateTerm shape =
          SHAPES.get(random.nextDouble() < bent ? random.nextInt(SHAPES.size()) : 0);
      double weight = random.nextDouble(0.3, 2) * (random.nextInt(5) == 0 ? -1 : 1);
      if (random.nextDouble() < present || j == sure) {
        sum = sum.plus(shape.at(xs.get(j)).times(weight));
      }
    }
    return sum;
  }
}
