package org.scminlp.conformance;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Variable;

/**
 * A random model with special ordered sets: free ones on variables of every kind, and ones that
 * spell a table, or nearly do. It can also be built with each set's window chosen, and no sets.
 */
final class RandomSets {
  record Set(int type, List<Variable> members) {
    int windows() {
      return Math.max(1, members.size() - type + 1);
    }
  }

  final Model model = new Model();
  final List<Set> sets = new ArrayList<>();

  private final Random random;
  private final List<Expression> costs = new ArrayList<>();
  private final List<Expression> loads = new ArrayList<>();

  private RandomSets(int seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    int kind = random.nextInt(4);
    if (kind < 2) {
      addFreeSets(kind == 0 ? 1 + random.nextInt(2) : 1);
    }
    for (int t = 0; t < kind - random.nextInt(2); t++) {
      if (sets.size() < 2) {
        addTable("t" + t);
      }
    }
    Expression load = Expression.sum(loads);
    double side = random.nextInt(-2, 8) + 0.37;
    model.add(random.nextInt(3) == 0 ? load.eq(side) : load.between(side, side + 3));
    model.minimize(Expression.sum(costs));
  }

  static RandomSets withSets(int seed) {
    var drawn = new RandomSets(seed);
    for (Set set : drawn.sets) {
      if (set.type == 1) {
        drawn.model.addSos1(set.members);
      } else {
        drawn.model.addSos2(set.members);
      }
    }
    return drawn;
  }

  /** The number of ways to choose a window in each set. */
  int choices() {
    return sets.stream().mapToInt(Set::windows).reduce(1, (a, b) -> a * b);
  }

  /** The model in which rows hold the members outside the chosen windows at 0. */
  static Model restricted(int seed, int choice) {
    var drawn = new RandomSets(seed);
    for (Set set : drawn.sets) {
      int first = choice % set.windows();
      choice /= set.windows();
      for (int k = 0; k < set.members.size(); k++) {
        if (k < first || k >= first + set.type) {
          drawn.model.add(set.members.get(k).eq(0));
        }
      }
    }
    return drawn.model;
  }

  private void addFreeSets(int count) {
    List<Variable> all = new ArrayList<>();
    for (int j = random.nextInt(3, 6); j > 0; j--) {
      Variable x = variable("v" + j);
      all.add(x);
      costs.add(x.minus(random.nextInt(-4, 6) + 0.3).pow(2).times(random.nextInt(1, 4)));
      loads.add(x.times(random.nextInt(-1, 4)));
    }
    for (int s = 0; s < count; s++) {
      Collections.shuffle(all, random);
      sets.add(
          new Set(random.nextInt(1, 3), List.copyOf(all.subList(random.nextInt(2), all.size()))));
    }
  }

  private Variable variable(String name) {
    return switch (random.nextInt(14)) {
      case 0 -> model.continuous(name, -POSITIVE_INFINITY, POSITIVE_INFINITY);
      case 1 -> model.continuous(name, 0, POSITIVE_INFINITY);
      case 2 -> model.continuous(name, -1e9, 1e9);
      case 3 -> model.continuous(name, -3, 0);
      case 4 -> model.continuous(name, 0.5, 4);
      case 5, 6 -> model.integer(name, -2, 5);
      case 7 -> model.binary(name);
      case 8 -> model.semiContinuous(name, 2, 6);
      case 9, 10 -> model.continuous(name, -4, 4);
      default -> model.continuous(name, 0, 5);
    };
  }

  /** Each flaw from 0 to 9 makes the set something else than a table, or an unusual one. */
  private void addTable(String name) {
    int flaw = random.nextInt(20);
    int n = random.nextInt(3, 6);
    List<Variable> weights =
        IntStream.range(0, n)
            .mapToObj(
                k ->
                    flaw == 0 && k == 1
                        ? model.binary(name + k)
                        : model.continuous(
                            name + k,
                            flaw == 1 && k == 0 ? -0.5 : 0,
                            flaw == 2 && k == 1 ? 0.6 : k % 2 == 0 ? 1 : POSITIVE_INFINITY))
            .toList();
    sets.add(new Set(flaw == 3 ? 1 : 2, weights));
    Expression total = Expression.sum(weights).plus(weights.get(1).times(flaw == 4 ? 1 : 0));
    double scale = random.nextBoolean() ? 1 : -2.5;
    model.add(flaw == 5 ? total.le(1) : total.times(scale).eq(flaw == 6 ? 2 * scale : scale));

    double unit = Math.pow(10, random.nextInt(3) == 0 ? random.nextInt(-3, 5) : 0);
    double origin = random.nextInt(6) == 0 ? 1000 * unit : 0;
    double direction = random.nextInt(4) == 0 ? -1 : 1;
    double[] xs = new double[n];
    for (int k = 0; k < n; k++) {
      double step = flaw == 7 && k == 2 ? -random.nextInt(2) : random.nextInt(1, 20) / 7.0;
      xs[k] =
          k == 0
              ? origin - direction * unit * random.nextInt(3)
              : xs[k - 1] + direction * unit * step;
    }
    Variable x =
        unit == 1 && random.nextInt(4) == 0
            ? model.integer(name + "x", origin - 9, origin + 9)
            : model.continuous(
                name + "x",
                -POSITIVE_INFINITY,
                random.nextBoolean() ? POSITIVE_INFINITY : origin + 2 * unit);
    model.add(x.minus(weighted(weights, xs)).times(random.nextInt(1, 4)).eq(0));
    loads.add(x.minus(origin).times(direction / unit));

    Expression height = weighted(weights, random.ints(n, -3, 9).asDoubleStream().toArray());
    if (random.nextInt(3) > 0) {
      Variable y =
          model.continuous(
              name + "y", -POSITIVE_INFINITY, random.nextInt(4) == 0 ? 4.1 : POSITIVE_INFINITY);
      model.add(random.nextBoolean() ? y.eq(height) : y.ge(height));
      height = random.nextInt(4) == 0 ? y.minus(2).pow(2) : y;
    }
    costs.add(height);
    if (flaw == 8) {
      costs.add(weights.get(1).pow(2).times(5));
    } else if (flaw == 9) {
      loads.add(weighted(weights, random.ints(n, -1, 3).asDoubleStream().toArray()));
    }
  }

  private static Expression weighted(List<Variable> weights, double[] values) {
    return Expression.sum(
        IntStream.range(0, values.length).mapToObj(k -> weights.get(k).times(values[k])).toList());
  }
}
