package org.scminlp.conformance;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;

/**
 * A seeded model of a few rows over items with awkward terms, integers, switches, and terms inside
 * the rows. It is built around a planted point, and can search a grid of its own by brute force.
 */
final class RandomBudget {
  private static final UnivariateTerm X = UnivariateTerm.x();

  /** All are defined on [0, 4]. */
  private static final List<UnivariateTerm> SHAPES =
      List.of(
          UnivariateTerm.parse("-4 / (1 + exp(-3 * (x - 2)))"),
          UnivariateTerm.parse("-4 * x^3 / (2 + x^3)"),
          UnivariateTerm.parse("2 * sqrt(x) - x"),
          UnivariateTerm.parse("(x - 1.3)^2"),
          UnivariateTerm.parse("-(x - 1.7)^2"),
          UnivariateTerm.parse("sin(3 * x) + 0.2 * x"),
          UnivariateTerm.parse("abs(x - 2) - log(1 + x)"),
          UnivariateTerm.parse("exp(0.5 * x) - 3"),
          X.times(1.5).from(2, X.minus(1)),
          UnivariateTerm.interpolate(new double[] {0, 1, 2.5, 4}, new double[] {0, -2, -2.2, -5}),
          UnivariateTerm.numeric(x -> Math.cos(2 * x) - 0.3 * x));

  /** A variable, and its switch if it has one. Its options are pairs of a value and a state. */
  private record Part(Variable x, @Nullable Variable binary, List<double[]> options) {}

  /** {@code slope x + charge binary + factor shape(x)}. */
  private record Piece(int part, double slope, double charge, double factor, UnivariateTerm shape) {
    double at(double[] option) {
      return slope * option[0] + charge * option[1] + factor * shape.value(option[0]);
    }
  }

  private record Limit(List<Piece> pieces, double lower, double upper) {}

  final Model model = new Model();

  /** Whether the grid has every point of the model. */
  final boolean discrete;

  private final SplittableRandom random;
  private final List<Part> parts = new ArrayList<>();
  private final List<Piece> costs = new ArrayList<>();
  private final List<Limit> limits = new ArrayList<>();
  private final List<Expression> penalties = new ArrayList<>();
  private final double[][] planted;

  RandomBudget(long seed, int size) {
    random = new SplittableRandom(seed).split();
    discrete = random.nextInt(4) == 0;
    boolean switches = random.nextBoolean();
    boolean alike = random.nextInt(5) == 0;
    planted = new double[size][];
    for (int j = 0; j < size; j++) {
      parts.add(part(j, switches && random.nextInt(3) > 0));
      planted[j] = pick(parts.get(j).options());
      costs.add(
          alike
              ? new Piece(j, -0.5, 1, 1, SHAPES.get((int) (seed % SHAPES.size())))
              : new Piece(
                  j,
                  number(-1, 1),
                  number(-0.5, 2),
                  j % 5 == 4 ? 0 : number(0.5, 2),
                  pick(SHAPES)));
    }
    int groups = random.nextInt(2) * Math.max(2, size / 5);
    for (int g = 0; g < groups; g++) {
      limit(IntStream.range(g * size / groups, (g + 1) * size / groups), false, false);
    }
    for (int i = groups > 0 ? random.nextInt(1, 3) : random.nextInt(2, 5); i > 0; i--) {
      IntStream members = IntStream.range(0, size).filter(j -> j == 0 || random.nextInt(5) > 0);
      limit(members, switches && random.nextInt(3) == 0, random.nextInt(4) == 0);
    }
    model.minimize(sum(costs).plus(Expression.sum(penalties)));
  }

  private Part part(int j, boolean switched) {
    boolean integer = discrete || random.nextInt(6) == 0;
    Variable x = integer ? model.integer("x" + j, 0, 4) : model.continuous("x" + j, 0, 4);
    int least = switched ? random.nextInt(3) : 0;
    int most = switched ? random.nextInt(3, 5) : 4;
    int on = random.nextInt(5) == 0 ? 0 : 1;
    List<double[]> options = new ArrayList<>();
    IntStream.rangeClosed(least, most).forEach(value -> options.add(new double[] {value, on}));
    if (!switched) {
      return new Part(x, null, options.stream().map(o -> new double[] {o[0], 0}).toList());
    }
    Variable binary = model.binary("on" + j);
    Expression state = on == 1 ? binary : binary.negate().plus(1);
    int off = random.nextInt(5) == 0 ? random.nextInt(5) : 0;
    model.add(x.le(state.times(most - off).plus(off)));
    model.add(x.ge(state.times(least - off).plus(off)));
    options.add(new double[] {off, 1 - on});
    return new Part(x, binary, options);
  }

  /**
   * A row of any sense that the planted point meets, often with no room to spare. Some are soft.
   */
  private void limit(IntStream members, boolean counting, boolean curved) {
    boolean signed = random.nextInt(3) == 0;
    boolean unit = random.nextInt(3) == 0;
    List<Piece> pieces = new ArrayList<>();
    for (int j : members.toArray()) {
      double weight = counting ? 0 : unit ? 1 : number(signed ? -2 : 0.25, 3);
      double factor = curved && random.nextBoolean() ? number(-1, 1) : 0;
      pieces.add(new Piece(j, weight, counting ? 1 : 0, factor, pick(SHAPES)));
    }
    double at = value(pieces, planted);
    int sense = random.nextInt(5);
    double room = random.nextBoolean() ? 0 : number(0, 2);
    double lower = sense < 2 ? Double.NEGATIVE_INFINITY : sense == 4 ? at : at - room;
    double upper = sense == 2 ? Double.POSITIVE_INFINITY : sense == 4 ? at : at + room;
    limits.add(new Limit(pieces, lower, upper));
    Expression body = sum(pieces);
    for (int side = -1; side <= 1 && !discrete; side += 2) {
      if (random.nextInt(8) == 0) {
        Variable miss = model.continuous("miss" + penalties.size(), 0, Double.POSITIVE_INFINITY);
        body = body.plus(miss.times(side));
        penalties.add(miss.times(number(0, 1)));
      }
    }
    model.add(body.between(lower, upper));
  }

  private double number(double low, double high) {
    return Math.rint(8 * random.nextDouble(low, high)) / 8;
  }

  private <T> T pick(List<T> list) {
    return list.get(random.nextInt(list.size()));
  }

  private Expression sum(List<Piece> pieces) {
    List<Expression> terms = new ArrayList<>();
    for (Piece piece : pieces) {
      Part part = parts.get(piece.part());
      terms.add(part.x().times(piece.slope()));
      if (part.binary() != null) {
        terms.add(part.binary().times(piece.charge()));
      }
      if (piece.factor() != 0) {
        terms.add(piece.shape().at(part.x()).times(piece.factor()));
      }
    }
    return Expression.sum(terms);
  }

  private static double value(List<Piece> pieces, double[][] choice) {
    return pieces.stream().mapToDouble(piece -> piece.at(choice[piece.part()])).sum();
  }

  /** A feasible point, and its cost. */
  record Known(Map<Variable, Double> point, double cost) {}

  Known planted() {
    return known(planted);
  }

  /** The best point of whole numbers. It takes about 5 to the power of the size steps. */
  Known bestOnGrid() {
    double[][][] table = new double[parts.size()][][];
    for (int j = 0; j < table.length; j++) {
      int part = j;
      table[j] =
          parts.get(j).options().stream().map(o -> effects(part, o)).toArray(double[][]::new);
    }
    double[][] best = planted.clone();
    double[] least = {value(costs, planted)};
    enumerate(
        table, 0, new double[table.length + 1][limits.size() + 1], planted.clone(), best, least);
    return known(best);
  }

  /** What an option adds to each row, and last to the cost. */
  private double[] effects(int part, double[] option) {
    return Stream.concat(limits.stream().map(Limit::pieces), Stream.of(costs))
        .mapToDouble(
            row -> row.stream().filter(p -> p.part() == part).mapToDouble(p -> p.at(option)).sum())
        .toArray();
  }

  private void enumerate(
      double[][][] table,
      int j,
      double[][] sums,
      double[][] choice,
      double[][] best,
      double[] least) {
    if (j == table.length) {
      boolean better = sums[j][limits.size()] < least[0];
      for (int i = 0; i < limits.size() && better; i++) {
        better = limits.get(i).lower() <= sums[j][i] && sums[j][i] <= limits.get(i).upper();
      }
      if (better) {
        least[0] = sums[j][limits.size()];
        System.arraycopy(choice, 0, best, 0, j);
      }
      return;
    }
    for (int k = 0; k < table[j].length; k++) {
      for (int i = 0; i <= limits.size(); i++) {
        sums[j + 1][i] = sums[j][i] + table[j][k][i];
      }
      choice[j] = parts.get(j).options().get(k);
      enumerate(table, j + 1, sums, choice, best, least);
    }
  }

  private Known known(double[][] choice) {
    Map<Variable, Double> point = new HashMap<>();
    for (int j = 0; j < choice.length; j++) {
      point.put(parts.get(j).x(), choice[j][0]);
      if (parts.get(j).binary() != null) {
        point.put(parts.get(j).binary(), choice[j][1]);
      }
    }
    return new Known(point, value(costs, choice));
  }
}
