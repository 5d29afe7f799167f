package org.scminlp.benchmarks.fuzz.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * Writes the tests and steps of a line in one whole variable with whole numbers, so that the real
 * numbers decide them, as the solver promises: {@code 0.1 * n <= 0.3} becomes {@code n <= 3}.
 */
public final class WholeJumps {
  /** A line whose whole numbers would be larger stays as it is: its decimals are not short. */
  private static final double LARGEST = 1e12;

  private record Line(BigFraction slope, BigFraction offset) {
    Line plus(Line other) {
      return new Line(slope.add(other.slope), offset.add(other.offset));
    }

    Line times(BigFraction factor) {
      return new Line(slope.multiply(factor), offset.multiply(factor));
    }

    BigInteger denominator() {
      BigInteger a = slope.getDenominator();
      BigInteger b = offset.getDenominator();
      return a.divide(a.gcd(b)).multiply(b);
    }
  }

  private WholeJumps() {}

  public static FuzzModel exact(FuzzModel problem) {
    return problem.map(e -> exact(problem, e));
  }

  private static Expr exact(FuzzModel problem, Expr expr) {
    Expr e = expr.meaning().map(part -> exact(problem, part));
    boolean jumps = e.op().isComparison() || e.op().isStep();
    int[] variables = jumps ? e.variables() : new int[0];
    if (variables.length != 1 || !problem.variables().get(variables[0]).isInteger()) {
      return e;
    }
    return line(e.op().isStep() ? e.arg(0) : e.arg(0).minus(e.arg(1)))
        .map(line -> inWholeNumbers(e, line, variables[0]))
        .orElse(e);
  }

  private static Expr inWholeNumbers(Expr jump, Line line, int j) {
    Line whole = line.times(new BigFraction(line.denominator()));
    double slope = whole.slope.doubleValue();
    double offset = whole.offset.doubleValue();
    double denominator = line.denominator().doubleValue();
    if (!(Math.abs(slope) + Math.abs(offset) + denominator < LARGEST)) {
      return jump;
    }
    Expr numerator = Expr.variable(j).times(slope).plus(offset);
    return jump.op().isStep()
        ? numerator.over(denominator).apply(jump.op())
        : Expr.of(jump.op(), numerator, Expr.constant(0));
  }

  private static Optional<Line> line(Expr e) {
    if (e.op() == ExprKind.TIMES && e.arg(0).isConstant()) {
      return line(e.arg(1)).map(line -> line.times(decimal(e.arg(0))));
    }
    return switch (e.op()) {
      case CONSTANT -> Optional.of(new Line(BigFraction.ZERO, decimal(e)));
      case VARIABLE -> Optional.of(new Line(BigFraction.ONE, BigFraction.ZERO));
      case NEGATE -> line(e.arg(0).times(-1));
      case MINUS -> line(e.arg(0).plus(e.arg(1).times(-1)));
      case PLUS -> line(e.arg(0)).flatMap(a -> line(e.arg(1)).map(a::plus));
      case TIMES -> e.arg(1).isConstant() ? line(e.arg(1).times(e.arg(0))) : Optional.empty();
      case DIVIDED_BY ->
          e.arg(1).isConstant() && e.arg(1).number() != 0
              ? line(e.arg(0)).map(line -> line.times(decimal(e.arg(1)).reciprocal()))
              : Optional.empty();
      default -> Optional.empty();
    };
  }

  /** The shortest decimal that a constant's double stands for. */
  private static BigFraction decimal(Expr constant) {
    BigDecimal value = BigDecimal.valueOf(constant.number());
    return new BigFraction(value.unscaledValue()).divide(new BigFraction(10).pow(value.scale()));
  }
}
