package org.scminlp.conformance;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.scminlp.Constraint;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;
import org.scminlp.internal.Access;
import org.scminlp.internal.expr.Node;

/**
 * A random model with switched terms, switched constraints, products with binaries and general
 * conditionals. The same seed also gives it with all of those decided, so that it has none of them,
 * and with a big M for each, if its terms are defined everywhere.
 */
final class RandomSwitches {
  enum Spelling {
    SWITCHES,
    DECIDED,
    BIG_M
  }

  /** No formula of a tame model comes near this. */
  private static final double BIG_M = 2000;

  /** How far a test that fails stays below 0, where rows say so. */
  private static final double STRICTLY = 2e-5;

  final Model model = new Model();

  private final List<Variable> binaries = new ArrayList<>();

  /** Whether all variables have small bounds, and all terms are defined on them. */
  final boolean tame;

  /** The number of general conditionals, which come after the binaries in a decision. */
  int tests;

  private final Random random;
  private final Spelling spelling;
  private final int decision;
  private final List<Expression> xs = new ArrayList<>();

  /** In a decision, bit k is the state of binary k. Other spellings ignore it. */
  RandomSwitches(int seed, Spelling spelling, int decision) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    this.spelling = spelling;
    this.decision = decision;
    tame = seed % 3 == 0;
    for (int k = random.nextInt(1, 4); k > 0; k--) {
      binaries.add(model.binary("b" + binaries.size()));
      if (spelling == Spelling.DECIDED) {
        model.add(binaries.get(binaries.size() - 1).eq(decision >> (binaries.size() - 1) & 1));
      }
    }
    List<Expression> costs = new ArrayList<>();
    List<Expression> loads = new ArrayList<>();
    for (int j = random.nextInt(2, 4); j > 0; j--) {
      addVariable("x" + xs.size(), costs, loads);
    }

    binaries.forEach(b -> costs.add(b.times(random.nextInt(-6, 5))));
    for (int k = random.nextInt(1, 3); k > 0; k--) {
      costs.add(switched(0));
    }
    for (int k = random.nextInt(3); k > 0; k--) {
      addSwitchedConstraint();
    }
    if (binaries.size() > 1 && random.nextInt(3) == 0) {
      Expression count = Expression.sum(binaries);
      model.add(random.nextBoolean() ? count.eq(1) : count.ge(1));
    }
    loads.add(random.nextInt(4) == 0 ? switched(1).times(0.25) : Expression.constant(0));
    double side = random.nextInt(1, 7) + 0.37;
    model.add(Expression.sum(loads).between(side, side + 4 * random.nextInt(3)));
    model.minimize(Expression.sum(costs));
  }

  int decisions() {
    return 1 << (binaries.size() + tests);
  }

  private void addVariable(String name, List<Expression> costs, List<Expression> loads) {
    int kind = random.nextInt(tame ? 8 : 12);
    Expression x =
        switch (kind) {
          case 0 -> model.integer(name, -1, 6);
          case 1 -> model.semiContinuous(name, 1.5, 6);
          case 2 -> model.continuous(name, -3, 4);
          case 3 -> model.continuous(name, 1.1, 5.3);
          case 4 -> inOtherUnits(name);
          case 8 -> model.continuous(name, 0, POSITIVE_INFINITY);
          case 9 -> model.continuous(name, NEGATIVE_INFINITY, POSITIVE_INFINITY);
          case 10 -> model.continuous(name, -1e9, 1e9);
          default -> model.continuous(name, 0, 6);
        };
    Variable on = pick(binaries);
    boolean state = random.nextInt(4) > 0;
    int gate = random.nextInt(7);
    if (kind >= 8 && kind <= 10) {
      // Only the switched constraints bound it.
      require(x, random.nextInt(-2, 2), 5.7, on, state);
      require(x, 0, random.nextInt(2) * 2.5, on, !state);
    } else if (gate < 3 && kind != 3) {
      require(x, gate == 0 ? NEGATIVE_INFINITY : 0, 0, on, !state);
      require(x, gate == 2 ? 1.3 : NEGATIVE_INFINITY, 7, on, state);
    } else if (gate == 3) {
      model.add(x.le(on.times(5.5)));
    }
    boolean alone = gate == 4 && kind < 8;
    xs.add(x);
    Expression cost = gate == 5 ? x.times(random.nextInt(-2, 3)) : curve(x).plus(random.nextInt(3));
    costs.add(gate == 5 ? cost : when(cost, on, state));
    loads.add(alone ? when(x, on, state) : x);
    if (alone && xs.size() > 2) {
      xs.remove(x);
    }
  }

  /** What runs from 0 to 6, by way of a variable with another unit and origin. */
  private Expression inOtherUnits(String name) {
    double unit = pick(List.of(0x1p-17, 0x1p20, 1.0));
    double origin = unit * pick(List.of(0, 0, 1000));
    return model.continuous(name, origin, origin + 6 * unit).minus(origin).dividedBy(unit);
  }

  private Expression curve(Expression x) {
    double c = random.nextInt(4) + 0.25;
    Expression curve =
        switch (random.nextInt(tame ? 6 : 19)) {
          case 0, 1 -> x.minus(c).pow(2).times(random.nextInt(3) == 0 ? -0.5 : 1);
          case 2 -> x.times(1.5).sin().times(3);
          case 3 -> x.minus(c).times(2).logistic().times(-6);
          case 4 -> x.times(0.5).exp().minus(x.times(c));
          case 5 -> x.times(random.nextInt(-2, 4));
          case 6 -> x.sqrt().times(4);
          case 7 -> x.log().times(-2).plus(x);
          case 8 -> x.minus(c).sqrt().times(-3).plus(x);
          case 9 -> x.pow(-2).times(c).plus(x);
          case 10 -> x.minus(2.3).times(x.minus(2.6)).negate().sqrt().times(-20);
          case 11 -> x.minus(7 + c).sqrt();
          case 12 -> x.minus(c).times(-4).exp().plus(x);
          case 13 -> UnivariateTerm.x().times(2).from(2.5, UnivariateTerm.x().minus(1)).at(x);
          case 14 -> UnivariateTerm.x().negate().above(c, UnivariateTerm.x().times(0.5)).at(x);
          case 15 ->
              UnivariateTerm.interpolate(new double[] {1, 2.5, 4, 5.5}, new double[] {2, -c, 1, -2})
                  .at(x);
          case 16 ->
              UnivariateTerm.numeric(t -> t < 1.3 ? Double.NaN : Math.pow(t - c, 2) - 2).at(x);
          case 17 -> x.times(0.8).plus(0.1).ceil().times(2).minus(x);
          default -> x.minus(c).abs().times(2).minus(x.plus(0.5).sqrt());
        };
    return curve.minus(random.nextInt(3));
  }

  /** A formula of up to two variables, which may have switches in it. */
  private Expression formula(int depth) {
    Expression x = pick(xs);
    Expression y = xs.get((xs.indexOf(x) + 1) % xs.size());
    return switch (random.nextInt(depth > 1 ? 2 : 0, tame ? 9 : 12)) {
      case 0 -> switched(depth + 1).plus(x);
      case 1 -> switched(depth + 1).times(0.2).minus(1).abs();
      case 2, 3 -> curve(x);
      case 4 -> x.times(random.nextInt(1, 3)).minus(y).plus(0.5);
      case 5 -> curve(x).plus(y.times(random.nextInt(-1, 2)));
      case 6 -> x.times(y).times(0.5).minus(2);
      case 7 -> x.minus(1).pow(2).plus(y.minus(2).pow(2)).sqrt().minus(2);
      case 8 -> x.minus(2).pow(2).plus(y.minus(1).pow(2)).minus(3);
      case 9 -> x.plus(y).log().negate();
      case 10 -> x.minus(y).minus(0.5).sqrt().negate();
      default -> x.abs().plus(1).dividedBy(x.plus(y).pow(2));
    };
  }

  private Expression switched(int depth) {
    Variable on = pick(binaries);
    boolean state = random.nextInt(4) > 0;
    int kind = random.nextInt(7);
    if (kind == 0) {
      return curve(pick(xs)).times(state ? on : on.negate().plus(1));
    }
    // Rows can say what a test means only where it is always made.
    return kind == 1 && depth == 0 ? conditional() : when(formula(depth), on, state);
  }

  private Expression conditional() {
    Expression x = pick(xs);
    Expression y = xs.get((xs.indexOf(x) + 1) % xs.size());
    Expression test =
        switch (random.nextInt(4)) {
          case 0 -> x.minus(random.nextInt(4));
          case 1 -> x.minus(y);
          case 2 -> x.negate().minus(y).plus(3);
          default -> x.pow(2).minus(y).minus(1.1);
        };
    Expression then = formula(2).minus(random.nextInt(4));
    Expression otherwise = formula(2).minus(random.nextInt(4));
    boolean passes = (decision >> (binaries.size() + tests++) & 1) == 1;
    if (spelling == Spelling.SWITCHES) {
      return choose(test, then, otherwise);
    }
    model.add(passes ? test.ge(0) : test.le(-STRICTLY));
    return passes ? then : otherwise;
  }

  private void addSwitchedConstraint() {
    Expression body = formula(1);
    int sides = random.nextInt(5);
    double lower = sides < 2 ? NEGATIVE_INFINITY : -0.3;
    double upper = sides == 2 ? POSITIVE_INFINITY : sides == 3 ? lower : 0.7;
    Variable on = pick(binaries);
    Variable second = random.nextInt(3) == 0 ? pick(binaries) : null;
    boolean state = random.nextBoolean();
    if (second == null) {
      require(body, lower, upper, on, state);
    } else if (spelling == Spelling.SWITCHES) {
      Constraint inner = body.between(lower, upper).onlyIf(second);
      model.add(state ? inner.onlyIf(on) : inner.unless(on));
    } else if (spelling == Spelling.BIG_M) {
      addBigM(body, lower, upper, off(on, state).plus(off(second, true)));
    } else if (isIn(second, true)) {
      require(body, lower, upper, on, state);
    }
  }

  private void require(Expression body, double lower, double upper, Variable on, boolean state) {
    Constraint constraint = body.between(lower, upper);
    if (spelling == Spelling.SWITCHES) {
      model.add(state ? constraint.onlyIf(on) : constraint.unless(on));
    } else if (spelling == Spelling.BIG_M) {
      addBigM(body, lower, upper, off(on, state));
    } else if (isIn(on, state)) {
      model.add(constraint);
    }
  }

  private void addBigM(Expression body, double lower, double upper, Expression off) {
    model.add(body.plus(off.times(BIG_M)).ge(lower));
    model.add(body.minus(off.times(BIG_M)).le(upper));
  }

  private Expression when(Expression formula, Variable on, boolean state) {
    if (spelling == Spelling.SWITCHES) {
      return state ? formula.when(on) : choose(on.minus(1), Expression.constant(0), formula);
    }
    if (spelling == Spelling.DECIDED) {
      return isIn(on, state) ? formula : Expression.constant(0);
    }
    Variable value = model.continuous("value" + model.variables().size(), -BIG_M / 2, BIG_M / 2);
    require(value.minus(formula), 0, 0, on, state);
    require(value, 0, 0, on, !state);
    return value;
  }

  private Expression choose(Expression test, Expression then, Expression otherwise) {
    Access access = Access.get();
    return access.expression(
        model, Node.conditional(access.node(test), access.node(then), access.node(otherwise)));
  }

  private static Expression off(Variable on, boolean state) {
    return state ? on.negate().plus(1) : on;
  }

  private boolean isIn(Variable binary, boolean state) {
    return (decision >> binaries.indexOf(binary) & 1) == 1 == state;
  }

  private <T> T pick(List<T> list) {
    return list.get(random.nextInt(list.size()));
  }
}
