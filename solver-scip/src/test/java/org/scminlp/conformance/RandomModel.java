package org.scminlp.conformance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;

/** A model of up to three variables, which is also evaluated in plain Java and on a grid. */
final class RandomModel {
  /**
   * A function of about size 1 on [-1, 1], as text and as code.
   *
   * @param slope of its linear summand, which is a term of its own in a model's row
   */
  private record Shape(String formula, DoubleUnaryOperator code, boolean smooth, double slope) {
    Shape(String formula, DoubleUnaryOperator code, boolean smooth) {
      this(formula, code, smooth, 0);
    }
  }

  /** What one variable adds to a row, and the largest of the terms in which the model holds it. */
  private record Part(DoubleUnaryOperator value, DoubleUnaryOperator largestTerm) {
    static Part linear(double slope) {
      return new Part(x -> slope * x, x -> Math.abs(slope * x));
    }
  }

  /** {@code lower <= sum of parts[j](x[j]) <= upper}. */
  private record Row(List<Part> parts, double lower, double upper) {
    double value(double[] x) {
      double sum = 0;
      for (int j = 0; j < parts.size(); j++) {
        sum += parts.get(j).value().applyAsDouble(x[j]);
      }
      return sum;
    }
  }

  private static final List<Shape> SHAPES =
      List.of(
          new Shape("x", x -> x, true, 1),
          new Shape("x^2", x -> x * x, true),
          new Shape("3*x^3 - 2*x", x -> 3 * x * x * x - 2 * x, true, -2),
          new Shape("sin(5*x + 1)", x -> Math.sin(5 * x + 1), true),
          new Shape("x*cos(7*x)", x -> x * Math.cos(7 * x), true),
          new Shape("logistic(8*x)", x -> 1 / (1 + Math.exp(-8 * x)), true),
          new Shape("exp(-9*x^2)", x -> Math.exp(-9 * x * x), true),
          new Shape("tanh(3*x) - x", x -> Math.tanh(3 * x) - x, true, -1),
          new Shape("log(x + 1.2)", x -> Math.log(x + 1.2), true),
          new Shape("1/(x - 1.5)", x -> 1 / (x - 1.5), true),
          new Shape("tan(x)", Math::tan, true),
          new Shape("sqrt(x + 1.001)", x -> Math.sqrt(x + 1.001), false),
          new Shape("abs(sin(4*x))", x -> Math.abs(Math.sin(4 * x)), false),
          new Shape("min(x^2, 0.4 - x)", x -> Math.min(x * x, 0.4 - x), false),
          new Shape("max(x, -2*x^3)", x -> Math.max(x, -2 * x * x * x), false));

  /** Grid points for a variable, by the number of variables that the grid runs over. */
  private static final int[] RESOLUTION = {0, 5000, 200, 36};

  final Model model = new Model();

  /** 1 to minimise, and -1 to maximise. */
  final double sense;

  private final SplittableRandom random;
  private final List<Variable> variables = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final List<String> text = new ArrayList<>();
  private final Row objective;
  private final double[] anchor;

  /** Whether the first row is an equality that gives the last variable from the others. */
  private final boolean eliminates;

  RandomModel(long seed) {
    random = new SplittableRandom(seed);
    int count = 1 + (int) (seed % 3);
    boolean onOff = count > 1 && random.nextInt(3) == 0;
    eliminates = count > (onOff ? 2 : 1) && random.nextInt(2) == 0;
    anchor = new double[count];
    for (int j = 0; j < count; j++) {
      addVariable(j, onOff && j == 0, random.nextInt(3) == 0 && !(eliminates && j == count - 1));
    }
    if (eliminates) {
      addEquality();
    }
    if (onOff) {
      addSwitch();
    }
    for (int i = random.nextInt(3); i > 0; i--) {
      addInequality();
    }
    List<Part> parts = new ArrayList<>();
    Expression goal = sum(count, false, parts);
    objective = new Row(parts, 0, 0);
    sense = random.nextBoolean() ? 1 : -1;
    if (sense > 0) {
      model.minimize(goal);
    } else {
      model.maximize(goal);
    }
    text.add((sense > 0 ? "min " : "max ") + goal);
  }

  /** The best objective times the sense over a grid's feasible points, or infinity. */
  double bestOnGrid() {
    return search(new double[variables.size()], 0);
  }

  double[] point(Result result) {
    return variables.stream().mapToDouble(result::value).toArray();
  }

  double objective(double[] x) {
    return objective.value(x);
  }

  /** The worst breach of a row, a bound or integrality, relative to its largest term above 1. */
  double violation(double[] x) {
    double worst = 0;
    for (int j = 0; j < x.length; j++) {
      Variable v = variables.get(j);
      worst = Math.max(worst, Math.max(v.lower() - x[j], x[j] - v.upper()) / Answers.size(x[j]));
      worst = Math.max(worst, v.isInteger() ? Math.abs(x[j] - Math.rint(x[j])) : 0);
    }
    for (Row row : rows) {
      double value = row.value(x);
      double largest = 1;
      for (int j = 0; j < x.length; j++) {
        largest = Math.max(largest, row.parts().get(j).largestTerm().applyAsDouble(x[j]));
      }
      worst = Math.max(worst, Math.max(row.lower() - value, value - row.upper()) / largest);
    }
    return worst;
  }

  @Override
  public String toString() {
    return String.join("; ", text);
  }

  private double search(double[] x, int j) {
    int free = x.length - (eliminates ? 1 : 0);
    if (j == free) {
      if (eliminates) {
        x[j] = 0;
        x[j] = rows.get(0).upper() - rows.get(0).value(x);
      }
      return violation(x) <= 1e-12 ? sense * objective(x) : Double.POSITIVE_INFINITY;
    }
    Variable v = variables.get(j);
    int steps = v.isInteger() ? (int) (v.upper() - v.lower()) : RESOLUTION[free];
    double best = Double.POSITIVE_INFINITY;
    for (int k = 0; k <= steps; k++) {
      x[j] = v.lower() + (v.upper() - v.lower()) * k / steps;
      best = Math.min(best, search(x, j + 1));
    }
    return best;
  }

  private void addVariable(int j, boolean binary, boolean integer) {
    int lower = binary ? 0 : random.nextInt(-6, 3);
    int upper = binary ? 1 : lower + random.nextInt(2, 10);
    boolean whole = binary || integer;
    String name = "x" + j;
    variables.add(whole ? model.integer(name, lower, upper) : model.continuous(name, lower, upper));
    anchor[j] = whole ? random.nextInt(lower, upper + 1) : random.nextDouble(lower, upper);
    text.add(name + (whole ? " integer" : "") + " in [" + lower + ", " + upper + "]");
  }

  private void addEquality() {
    List<Part> parts = new ArrayList<>();
    int last = variables.size() - 1;
    Expression body = sum(last, random.nextBoolean(), parts).plus(variables.get(last));
    parts.add(Part.linear(1));
    double value = new Row(parts, 0, 0).value(anchor);
    add(body, new Row(parts, value, value));
  }

  /** The second variable leaves its lower bound only where the first is 1. */
  private void addSwitch() {
    Variable x = variables.get(1);
    double width = x.upper() - x.lower();
    List<Part> parts = List.of(Part.linear(-width), Part.linear(1), Part.linear(0));
    add(
        x.minus(variables.get(0).times(width)),
        new Row(parts.subList(0, variables.size()), Double.NEGATIVE_INFINITY, x.lower()));
  }

  /** Passes near the anchor, and sometimes cuts it off. */
  private void addInequality() {
    List<Part> parts = new ArrayList<>();
    Expression body = sum(variables.size(), random.nextInt(3) == 0, parts);
    double value = new Row(parts, 0, 0).value(anchor);
    double slack = random.nextDouble(-0.3, 1);
    add(
        body,
        switch (random.nextInt(5)) {
          case 0, 1 -> new Row(parts, Double.NEGATIVE_INFINITY, value + slack);
          case 2, 3 -> new Row(parts, value - slack, Double.POSITIVE_INFINITY);
          default -> new Row(parts, value - slack, value - slack + 1);
        });
  }

  private void add(Expression body, Row row) {
    model.add(body.between(row.lower(), row.upper()));
    rows.add(row);
    text.add(body.between(row.lower(), row.upper()).toString());
  }

  /** A term in each of the first variables, whose code is added to the parts. */
  private Expression sum(int count, boolean linear, List<Part> parts) {
    Expression[] terms = new Expression[count];
    for (int j = 0; j < count; j++) {
      Variable v = variables.get(j);
      Shape shape = SHAPES.get(linear ? 0 : random.nextInt(SHAPES.size()));
      double weight = (random.nextBoolean() ? 1 : -1) * random.nextInt(2, 13) / 4.0;
      double centre = (v.lower() + v.upper()) / 2;
      double radius = (v.upper() - v.lower()) / 2;
      DoubleUnaryOperator code = x -> weight * shape.code().applyAsDouble((x - centre) / radius);
      double slope = weight * shape.slope() / radius;
      parts.add(
          new Part(
              code,
              x ->
                  Math.max(
                      Math.abs(slope * x),
                      Math.abs(code.applyAsDouble(x) - slope * (x - centre)))));
      terms[j] =
          !linear && shape.smooth() && random.nextInt(5) == 0
              ? UnivariateTerm.numeric(code).at(v)
              : UnivariateTerm.parse(shape.formula())
                  .at(v.minus(centre).dividedBy(radius))
                  .times(weight);
    }
    return Expression.sum(Arrays.asList(terms));
  }
}
