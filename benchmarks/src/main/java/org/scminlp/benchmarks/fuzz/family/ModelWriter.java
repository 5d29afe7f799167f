package org.scminlp.benchmarks.fuzz.family;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.scminlp.benchmarks.fuzz.model.Expr;
import org.scminlp.benchmarks.fuzz.model.FuzzModel;
import org.scminlp.benchmarks.fuzz.model.FuzzRow;
import org.scminlp.benchmarks.fuzz.model.FuzzSet;
import org.scminlp.benchmarks.fuzz.model.Var;
import org.scminlp.benchmarks.fuzz.model.Var.Kind;

/** A problem being written around a planted point, and the dice that it is written with. */
final class ModelWriter {
  static final double INFINITY = Double.POSITIVE_INFINITY;

  private static final int SAMPLES = 40;

  private final SplittableRandom random;
  private final List<Var> variables = new ArrayList<>();
  private final List<FuzzRow> rows = new ArrayList<>();
  private final List<FuzzSet> sets = new ArrayList<>();
  private final List<Expr> costs = new ArrayList<>();

  /** The values that an expression was seen to take over the windows. */
  record Span(double low, double high) {
    double width() {
      return high - low;
    }

    double size() {
      return Math.max(-low, high);
    }
  }

  ModelWriter(SplittableRandom random) {
    this.random = random;
  }

  FuzzModel problem() {
    boolean maximize = chance(0.4);
    Expr objective = Expr.constant(0);
    for (Expr cost : costs) {
      objective = objective.plus(maximize ? cost.times(-1) : cost);
    }
    return new FuzzModel(variables(), rows(), objective, maximize).withSets(List.copyOf(sets));
  }

  List<Var> variables() {
    return List.copyOf(variables);
  }

  List<FuzzRow> rows() {
    return List.copyOf(rows);
  }

  /** Goes back to these variables and rows. */
  void reset(List<Var> others, List<FuzzRow> otherRows) {
    variables.clear();
    variables.addAll(others);
    rows.clear();
    rows.addAll(otherRows);
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  /** A whole number, with both ends included. */
  int whole(int low, int high) {
    return random.nextInt(low, high + 1);
  }

  /** A number of three digits. */
  double number(double low, double high) {
    return round(low + (high - low) * random.nextDouble(), 3);
  }

  /** A number of three digits whose logarithm is uniform. */
  double magnitude(double low, double high) {
    return round(low * Math.pow(high / low, random.nextDouble()), 3);
  }

  double oneOf(double... values) {
    return values[random.nextInt(values.length)];
  }

  <T> T oneOf(List<T> values) {
    return values.get(random.nextInt(values.size()));
  }

  double sign() {
    return oneOf(-1, 1);
  }

  static double round(double value, int digits) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue()
        : value;
  }

  Expr variable(Kind kind, double lower, double upper) {
    String name = (kind == Kind.BINARY ? "y" : kind == Kind.WHOLE ? "n" : "x") + variables.size();
    var v =
        new Var(
            name, kind, lower, upper, kind == Kind.SEMI ? Math.min(0, lower) : lower, upper, lower);
    variables.add(v.withPlanted(v.clamp(v.from() + v.width() * random.nextDouble())));
    return Expr.variable(variables.size() - 1);
  }

  Expr real(double lower, double upper) {
    return variable(Kind.REAL, lower, upper);
  }

  Expr binary() {
    return variable(Kind.BINARY, 0, 1);
  }

  Var about(Expr variable) {
    return variables.get(variable.index());
  }

  void plant(Expr variable, double value) {
    variables.set(variable.index(), about(variable).withPlanted(about(variable).clamp(value)));
  }

  /** Changes the bounds, and leaves the window. */
  void loosen(Expr variable, double lower, double upper) {
    variables.set(variable.index(), about(variable).withBounds(lower, upper));
  }

  double planted(Expr e) {
    return e.value(variables.stream().mapToDouble(Var::planted).toArray());
  }

  /** Adds a term that the objective wants small, whichever its sense. */
  void cost(Expr term) {
    costs.add(term);
  }

  void add(FuzzRow row) {
    rows.add(row);
  }

  void add(FuzzSet set) {
    sets.add(set);
  }

  /** Demands the last row only where a binary has a state. */
  void guard(Expr binary, boolean state) {
    FuzzRow row = rows.remove(rows.size() - 1);
    List<FuzzRow.Guard> guards = new ArrayList<>(row.guards());
    guards.add(new FuzzRow.Guard(binary.index(), state));
    rows.add(row.withGuards(List.copyOf(guards)));
  }

  /** Adds a row of any sense that the planted point meets, or nearly. */
  void anyRow(Expr body) {
    switch (whole(0, 7)) {
      case 0, 1, 2 -> atMost(body);
      case 3, 4, 5 -> atLeast(body);
      case 6 -> add(new FuzzRow(side(body, -1), body, Math.max(side(body, 0.01), side(body, 1))));
      default -> equal(body);
    }
  }

  void atMost(Expr body) {
    add(FuzzRow.le(body, side(body, 1)));
  }

  void atLeast(Expr body) {
    add(FuzzRow.ge(body, side(body, -1)));
  }

  void equal(Expr body) {
    boolean whole = Arrays.stream(body.variables()).allMatch(j -> variables.get(j).isInteger());
    boolean linear = body.terms().stream().allMatch(t -> t.expr().args().isEmpty());
    if (whole && !linear) {
      atMost(body);
    } else {
      add(FuzzRow.eq(body, round(centre(body), whole ? 14 : 4)));
    }
  }

  private double centre(Expr body) {
    double value = planted(body);
    return Double.isFinite(value) ? value : span(body).high();
  }

  private double side(Expr body, double direction) {
    double centre = centre(body);
    double slack = Math.min(span(body).width(), 4 * Math.abs(centre) + 1) * number(0.01, 0.15);
    double side = centre + direction * slack;
    return (round(side, 4) - centre) * direction > 0 ? round(side, 4) : side;
  }

  Span span(Expr e) {
    double low = INFINITY;
    double high = -INFINITY;
    double[] x = new double[variables.size()];
    for (int k = 0; k < SAMPLES; k++) {
      for (int j = 0; j < x.length; j++) {
        Var v = variables.get(j);
        x[j] =
            v.clamp(v.from() + v.width() * (k % 2 == 0 ? random.nextInt(2) : random.nextDouble()));
      }
      double value = e.value(x);
      low = Double.isFinite(value) ? Math.min(low, value) : low;
      high = Double.isFinite(value) ? Math.max(high, value) : high;
    }
    return low <= high ? new Span(low, high) : new Span(0, 0);
  }

  /** Scales and shifts an expression, so that it runs over about this range. */
  Expr fit(Expr e, double low, double high) {
    Span span = span(e);
    double factor = span.width() > 1e-6 ? round((high - low) / span.width(), 2) : 1;
    return e.times(factor).plus(Math.rint(100 * (low - factor * span.low())) / 100);
  }

  /**
   * A numeric term with a jump, a kink or an isolated value. At a breakpoint it takes the lower
   * value, so a least cost is attained.
   */
  Expr jump(Expr x, double height) {
    return jump(x, about(x), height);
  }

  /** The same, over the window of v. */
  Expr jump(Expr x, Var v, double height) {
    double at = v.clamp(round(v.from() + v.width() * whole(1, 7) / 8, 3));
    Expr place = Expr.constant(at);
    Expr zero = Expr.constant(0);
    Expr step = Expr.constant(height);
    Expr share = x.plus(-v.from()).over(round(v.width(), 3));
    Expr line = share.times(height);
    Expr cheaper = share.times(round(height * number(0.3, 0.9), 3));
    Expr charge = chance(0.5) ? step : step.plus(cheaper);
    return Expr.pieces(
        x,
        switch (whole(0, 5)) {
          case 0 -> List.of(zero, Expr.constant(v.from()), zero, charge);
          case 1 -> List.of(step, place, zero, step);
          case 2 -> List.of(line, place, cheaper, line);
          case 3 -> List.of(line, place, cheaper, cheaper);
          case 4 ->
              List.of(
                  share.pow(2).times(height),
                  place,
                  share.pow(2).times(height),
                  step.plus(cheaper));
          default ->
              List.of(
                  zero,
                  Expr.constant(v.from()),
                  zero,
                  step,
                  Expr.constant(Math.max(at, v.from() + v.width() / 2)),
                  step,
                  step.times(2));
        });
  }
}
