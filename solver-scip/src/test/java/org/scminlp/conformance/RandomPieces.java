package org.scminlp.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.Status;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;

/**
 * A model in two variables with terms in pieces, each of which is also written as plain Java. Knots
 * and sides are multiples of 1/2, so that they often coincide, and a grid hits them exactly.
 */
final class RandomPieces {
  private static final int TOP = 6;
  private static final int STEPS = 16;

  private record Term(UnivariateTerm term, DoubleUnaryOperator java) {}

  private record Part(Expression expression, DoubleBinaryOperator java) {}

  private record Row(Part body, double lower, double upper) {}

  final Model model = new Model();
  private final SplittableRandom random;
  private final Variable x;
  private final Variable y;
  private final Part objective;
  private final List<Row> rows = new ArrayList<>();
  private double best = Double.POSITIVE_INFINITY;

  /** The best point of the grid, or none. */
  Map<Variable, Double> witness = Map.of();

  RandomPieces(long seed) {
    random = new SplittableRandom(seed);
    x = variable("x");
    y = variable("y");
    objective = sum(sum(part(), part()), linear());
    model.minimize(objective.expression);
    for (int i = random.nextInt(3); i > 0; i--) {
      Part body = random.nextBoolean() ? linear() : sum(part(), linear());
      double side = Math.rint(2 * body.java.applyAsDouble(half(0, TOP), half(0, TOP))) / 2;
      boolean linear = body.expression.toString().matches("[-+*xy0-9. ]*");
      int kind = random.nextInt(linear ? 3 : 2);
      if (Double.isFinite(side)) {
        double lower = kind == 0 ? Double.NEGATIVE_INFINITY : side;
        double upper = kind == 1 ? Double.POSITIVE_INFINITY : side;
        rows.add(new Row(body, lower, upper));
        model.add(body.expression.between(lower, upper));
      }
    }
    for (int i = 0; i <= TOP * STEPS; i += x.isInteger() ? STEPS : 1) {
      for (int j = 0; j <= TOP * STEPS; j += y.isInteger() ? STEPS : 1) {
        double a = (double) i / STEPS;
        double b = (double) j / STEPS;
        double value = objective.java.applyAsDouble(a, b);
        if (value < best && Double.isFinite(value) && holds(a, b, 0)) {
          best = value;
          witness = Map.of(x, a, y, b);
        }
      }
    }
  }

  /** Checks the answer for this model or for a copy of it, whose variables are given. */
  void check(Result result, List<Variable> variables, String subject) {
    String text = subject + ": " + Answers.describe(result) + ", grid " + best + " at " + witness;
    if (result.status() == Status.INFEASIBLE) {
      assertThat(witness).as(text).isEmpty();
      return;
    }
    assertThat(result.status()).as(text).isEqualTo(Status.OPTIMAL);
    assertThat(result.isProven()).as(text).isTrue();
    double a = result.value(variables.get(0));
    double b = result.value(variables.get(1));
    text += ", point " + a + " " + b;
    double size = Answers.size(result.objective());
    assertThat(holds(a, b, 1e-5)).as(text).isTrue();
    assertThat(Math.abs(objective.java.applyAsDouble(a, b) - result.objective()))
        .as(text)
        .isLessThan(1e-7 * size);
    assertThat(result.bound()).as(text).isLessThanOrEqualTo(best + Answers.FEASIBILITY * size);
    Answers.assertClosed(result, 1);
  }

  private boolean holds(double a, double b, double tolerance) {
    return rows.stream()
        .allMatch(
            row -> {
              double value = row.body.java.applyAsDouble(a, b);
              double slack = tolerance * (10 + Math.abs(value));
              return value >= row.lower - slack && value <= row.upper + slack;
            });
  }

  private Variable variable(String name) {
    return random.nextInt(3) == 0 ? model.integer(name, 0, TOP) : model.continuous(name, 0, TOP);
  }

  private double half(int from, int to) {
    return random.nextInt(2 * from, 2 * to + 1) / 2.0;
  }

  private static Part sum(Part f, Part g) {
    return new Part(
        f.expression.plus(g.expression),
        (a, b) -> f.java.applyAsDouble(a, b) + g.java.applyAsDouble(a, b));
  }

  private Part linear() {
    double p = half(-2, 2);
    double q = half(1, 2);
    return new Part(x.times(p).plus(y.times(q)), (a, b) -> p * a + q * b);
  }

  private Part part() {
    Term f = term();
    Part inner =
        switch (random.nextInt(10)) {
          case 0, 1, 2 -> new Part(x, (a, b) -> a);
          case 3, 4 -> new Part(y, (a, b) -> b);
          case 5 -> new Part(x.times(-2).plus(7), (a, b) -> 7 - 2 * a);
          case 6 -> new Part(x.plus(y), (a, b) -> a + b);
          case 7 -> new Part(x.minus(y.times(0.5)).plus(1), (a, b) -> 1 + a - 0.5 * b);
          case 8 -> new Part(y.minus(2).pow(2), (a, b) -> (b - 2) * (b - 2));
          default -> new Part(x.times(y).times(0.25), (a, b) -> 0.25 * (a * b));
        };
    Expression e = f.term.at(inner.expression);
    DoubleBinaryOperator g = (a, b) -> f.java.applyAsDouble(inner.java.applyAsDouble(a, b));
    return switch (random.nextInt(10)) {
      case 0 -> new Part(e.minus(2).abs(), (a, b) -> Math.abs(g.applyAsDouble(a, b) - 2));
      case 1 -> new Part(e.times(0.25).tanh(), (a, b) -> Math.tanh(g.applyAsDouble(a, b) / 4));
      case 2 -> new Part(e.times(y), (a, b) -> g.applyAsDouble(a, b) * b);
      case 3, 4, 5 -> new Part(e.negate(), (a, b) -> -g.applyAsDouble(a, b));
      default -> new Part(e, g);
    };
  }

  private Term term() {
    Term f = branch(Double.NEGATIVE_INFINITY);
    double knot = half(-1, 2);
    for (int k = random.nextInt(1, 4); k > 0; k--, knot += half(0, 3)) {
      Term left = f;
      Term right = branch(knot);
      double t = knot;
      f =
          switch (random.nextInt(7)) {
            case 0, 1, 2 -> choice(left.term.from(t, right.term), u -> u >= t, right, left);
            case 3, 4 -> choice(left.term.above(t, right.term), u -> u > t, right, left);
            case 5 ->
                text("x == " + t + " or x > " + (t + 1), u -> u == t || u > t + 1, right, left);
            default ->
                text(
                    "x^2 >= " + t * t + " and x > " + t, u -> u * u >= t * t && u > t, right, left);
          };
    }
    return f;
  }

  private static Term text(String condition, DoublePredicate holds, Term then, Term otherwise) {
    String formula = "if(" + condition + ", " + then.term + ", " + otherwise.term + ")";
    return choice(UnivariateTerm.parse(formula), holds, then, otherwise);
  }

  private static Term choice(
      UnivariateTerm term, DoublePredicate holds, Term then, Term otherwise) {
    return new Term(term, u -> (holds.test(u) ? then : otherwise).java.applyAsDouble(u));
  }

  /** A branch, which may be undefined below its knot. */
  private Term branch(double knot) {
    double p = half(-2, 2);
    double q = half(-3, 3);
    UnivariateTerm u = UnivariateTerm.x();
    return switch (random.nextInt(Double.isFinite(knot) ? 9 : 6)) {
      case 0 -> new Term(UnivariateTerm.constant(q), t -> q);
      case 1, 2, 3 -> new Term(u.times(p).plus(q), t -> p * t + q);
      case 4 -> new Term(u.minus(q).pow(2).times(p / 4), t -> p / 4 * (t - q) * (t - q));
      case 5 -> new Term(u.sin().times(2).plus(q), t -> 2 * Math.sin(t) + q);
      case 6 -> new Term(u.minus(knot).sqrt().times(2).plus(q), t -> 2 * Math.sqrt(t - knot) + q);
      case 7 -> new Term(u.minus(knot - 1).log().plus(q), t -> Math.log(t - (knot - 1)) + q);
      default -> table(knot);
    };
  }

  private Term table(double start) {
    double[] ys = random.ints(random.nextInt(2, 12), -4, 5).asDoubleStream().toArray();
    double[] xs = new double[ys.length];
    Arrays.setAll(xs, k -> start + k);
    return new Term(
        UnivariateTerm.interpolate(xs, ys),
        t -> {
          int k = (int) Math.min(xs.length - 2, Math.max(0, t - start));
          boolean inside = t >= start && t <= xs[xs.length - 1];
          return inside ? ys[k] + (t - xs[k]) * (ys[k + 1] - ys[k]) : Double.NaN;
        });
  }
}
