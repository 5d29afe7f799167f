package org.scminlp.internal.presolve;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Variable;
import org.scminlp.internal.Access;
import org.scminlp.internal.expr.Program;

/** A seeded model that is built around a point, which is therefore feasible. */
final class RandomModel {
  final Model model = new Model();
  private final SplittableRandom random;
  private final List<Variable> variables = new ArrayList<>();
  private final List<Double> point = new ArrayList<>();

  RandomModel(long seed) {
    random = new SplittableRandom(seed);
    for (int j = random.nextInt(2, 5); j > 0; j--) {
      addVariable("x" + j);
    }
    for (int r = random.nextInt(4); r > 0; r--) {
      addRow(random.nextInt(3) == 0 ? affine() : expression(2));
    }
    Expression objective = expression(2);
    while (random.nextInt(3) == 0) {
      Variable name = model.continuous("s" + point.size(), NEGATIVE_INFINITY, POSITIVE_INFINITY);
      point.add(value(objective));
      model.add(name.times(2).eq(objective.times(2)));
      if (random.nextBoolean()) {
        addRow(name);
      }
      objective = name.times(coefficient()).plus(random.nextBoolean() ? affine() : expression(1));
    }
    if (random.nextBoolean()) {
      model.minimize(objective);
    } else {
      model.maximize(objective);
    }
  }

  double[] point() {
    return point.stream().mapToDouble(x -> x).toArray();
  }

  private void addVariable(String name) {
    int lower = random.nextInt(-3, 3);
    int upper = lower + random.nextInt(1, 5);
    double x = random.nextInt(4) == 0 ? upper : random.nextDouble(lower, upper);
    Variable variable;
    switch (random.nextInt(7)) {
      case 0 -> {
        x = Math.rint(x);
        variable = model.integer(name, lower, upper);
      }
      case 1 -> {
        x = random.nextBoolean() ? 0 : x;
        variable = model.semiContinuous(name, lower, upper);
      }
      case 2 -> {
        variable = model.continuous(name, NEGATIVE_INFINITY, POSITIVE_INFINITY);
        model.add(variable.minus((lower + upper) / 2.0).pow(2).le(Math.pow(upper - lower, 2) / 4));
      }
      case 3 -> {
        variable = model.continuous(name, 0, 4);
        Variable on = model.binary(name + "on");
        model.add(variable.le(on.times(random.nextBoolean() ? 4 : 1e6)));
        point.add(random.nextBoolean() ? 0 : random.nextDouble(4));
        x = point.get(point.size() - 1) > 0 ? 1 : 0;
        variables.add(on);
      }
      default -> variable = model.continuous(name, lower, upper);
    }
    variables.add(variable);
    point.add(x);
  }

  private void addRow(Expression body) {
    double value = value(body);
    double slack = random.nextBoolean() ? 0 : random.nextDouble(2);
    model.add(
        switch (random.nextInt(6)) {
          case 0 -> body.eq(value);
          case 1 -> body.between(value - slack, value + 1);
          case 2, 3 -> body.le(value + slack);
          default -> body.ge(value - slack);
        });
  }

  private double value(Expression expression) {
    return new Program(Access.get().node(expression)).value(point());
  }

  private Expression expression(int depth) {
    Expression sum = term(depth).times(coefficient());
    while (random.nextBoolean()) {
      sum = sum.plus(term(depth).times(coefficient()));
    }
    return Math.abs(value(sum)) < 1e3 ? sum : affine();
  }

  private Expression term(int depth) {
    Expression a = depth > 1 && random.nextInt(3) == 0 ? expression(depth - 1) : affine();
    Expression b = affine();
    return switch (random.nextInt(17)) {
      case 0 -> a;
      case 1, 2 -> a.times(b);
      case 3 -> a.pow(2);
      case 4 -> a.pow(3).times(0.1);
      case 5 -> a.sin();
      case 6 -> a.tanh().times(random.nextBoolean() ? b : Expression.constant(1));
      case 7 -> a.logistic().exp();
      case 8 -> a.abs();
      case 9 -> a.max(b);
      case 10 -> a.min(b);
      case 11 -> a.plus(Math.max(0, Math.ceil(0.1 - value(a)))).sqrt();
      case 12 -> a.pow(2).plus(b.pow(2)).plus(affine().pow(2)).plus(random.nextInt(2)).sqrt();
      case 13 -> affine().exp().plus(b.exp()).log();
      case 14 -> a.dividedBy(b.pow(2).plus(1));
      case 15 -> a.pow(2).plus(1).times(b.pow(2).plus(2)).log();
      default -> b.times(b.plus(variable())).plus(b.pow(2));
    };
  }

  private Expression affine() {
    Expression sum = variable().times(coefficient()).plus(random.nextInt(-1, 2));
    while (random.nextInt(3) == 0) {
      sum = sum.plus(variable().times(coefficient()));
    }
    return sum;
  }

  private Variable variable() {
    return variables.get(random.nextInt(variables.size()));
  }

  private double coefficient() {
    double size = random.nextBoolean() ? 1 : random.nextInt(1, 20) / 10.0;
    return random.nextBoolean() ? size : -size;
  }
}
