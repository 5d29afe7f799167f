package org.scminlp;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import org.apache.commons.math3.analysis.differentiation.UnivariateDifferentiableFunction;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Numeric;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.expr.Parser;
import org.scminlp.internal.expr.Printer;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.tape.Tape;

/**
 * A function of one variable, of any shape, that {@link #at} applies to a model's variables.
 *
 * <p>A <em>symbolic</em> term is parsed from text or composed from {@link #x()}, and its curvature
 * is proven. A <em>numeric</em> term is Java code, and its curvature is sampled: a feature narrower
 * than the sampling can be missed. Terms are immutable, and as thread-safe as the code in them.
 */
public final class UnivariateTerm extends Formula<UnivariateTerm> {
  private static final UnivariateTerm X = new UnivariateTerm(Node.variable(0));

  private UnivariateTerm(Node node) {
    super(node);
  }

  /** Returns the identity, from which to compose a symbolic term: {@code x().sin().pow(2)}. */
  public static UnivariateTerm x() {
    return X;
  }

  /** Returns a constant term, as for the numerator of a quotient. */
  public static UnivariateTerm constant(double value) {
    return new UnivariateTerm(Node.constant(value));
  }

  /**
   * Reads a symbolic term in {@code x}. It may use {@code + - * / ^}, brackets, {@code pi}, {@code
   * e}, and {@code sqrt pow exp log log1p softplus sin cos tan asin acos atan tanh logistic erf abs
   * floor ceil min max}.
   *
   * @throws ModelException naming the position of a syntax error
   */
  public static UnivariateTerm parse(String formula) {
    return new UnivariateTerm(Parser.parse(formula, X.node));
  }

  /** Returns a numeric term, whose derivatives are estimated. NaN means undefined. */
  public static UnivariateTerm numeric(DoubleUnaryOperator function) {
    return code(function, null, null);
  }

  /** Returns a numeric term with its derivative, which makes cuts faster and more exact. */
  public static UnivariateTerm numeric(
      DoubleUnaryOperator function, DoubleUnaryOperator derivative) {
    return code(function, Objects.requireNonNull(derivative), null);
  }

  /** Returns a numeric term with its first two derivatives. */
  public static UnivariateTerm numeric(
      DoubleUnaryOperator function,
      DoubleUnaryOperator derivative,
      DoubleUnaryOperator secondDerivative) {
    return code(
        function, Objects.requireNonNull(derivative), Objects.requireNonNull(secondDerivative));
  }

  /**
   * Returns a numeric term from a Commons Math function, with its derivatives if it has them. A
   * spline is defined between its first and last knot, and its knots are its breakpoints.
   */
  public static UnivariateTerm of(UnivariateFunction function) {
    if (function instanceof PolynomialSplineFunction spline) {
      PolynomialSplineFunction slope = spline.polynomialSplineDerivative();
      double[] knots = spline.getKnots();
      return code(
          new Numeric(
              spline::value,
              slope::value,
              slope.polynomialSplineDerivative()::value,
              ascending(knots),
              knots[0],
              knots[knots.length - 1]));
    }
    if (function instanceof UnivariateDifferentiableFunction f) {
      return code(f::value, derivative(f, 1), derivative(f, 2));
    }
    return numeric(function::value);
  }

  /**
   * Returns this numeric term with the points at which it may kink or change curvature. They are
   * looked at besides the samples, so they also point out features too narrow to be sampled.
   *
   * @throws ModelException unless this term comes straight from {@code numeric} or {@code of}
   */
  public UnivariateTerm withBreakpoints(double... breakpoints) {
    if (node.op() != Op.NUMERIC || node.child(0) != X.node) {
      throw new ModelException(
          brief() + " takes no breakpoints. Give them to a numeric term, before composing it.");
    }
    Numeric f = node.numericFunction();
    return code(
        new Numeric(
            f.function(),
            f.derivative(),
            f.secondDerivative(),
            ascending(breakpoints),
            f.lower(),
            f.upper()));
  }

  /** Returns this term applied to a variable, or to any other expression. */
  public Expression at(Expression argument) {
    return argument.wrap(applyTo(argument.node));
  }

  /** Returns the composition of this term with an inner one. */
  public UnivariateTerm at(UnivariateTerm inner) {
    return wrap(applyTo(inner.node));
  }

  /** Returns the value at a point, which is not finite where the term is undefined. */
  public double value(double x) {
    return new Program(node).value(new double[] {x});
  }

  /**
   * Splits an interval into the segments on which this term is convex, concave or linear. An end at
   * which the term is undefined is moved slightly inwards, and undefined stretches are left out.
   *
   * @param lower the left end, which may be infinite for a symbolic term
   * @param upper the right end, likewise
   * @throws ModelException if the ends are crossed or NaN, if the curvature towards an infinite end
   *     cannot be decided, or if there are more than 200,000 segments
   */
  public Partition partition(double lower, double upper) {
    String request = "Cannot partition " + brief() + " on [" + lower + ", " + upper + "]";
    if (!(lower <= upper) || (lower == upper && Double.isInfinite(lower))) {
      throw new ModelException(request + ". Give an interval that holds at least one number.");
    }
    Curve curve = Curve.of(Tape.compile(node), lower, upper, () -> {});
    if (!curve.isComplete()) {
      throw new ModelException(
          request + ": its curvature towards infinity is unknown. Give finite ends.");
    }
    return curve.partition();
  }

  /** Returns the term as text, which {@link #parse} reads back if it is symbolic. */
  @Override
  public String toString() {
    return node.toString();
  }

  @Override
  UnivariateTerm wrap(Node result) {
    return new UnivariateTerm(result);
  }

  @Override
  UnivariateTerm wrap(Node result, UnivariateTerm other) {
    return wrap(result);
  }

  @Override
  String brief() {
    return Printer.brief(node, index -> "x");
  }

  private Node applyTo(Node argument) {
    Node flat = argument.flat();
    return node.substitute(index -> flat);
  }

  private static UnivariateTerm code(
      DoubleUnaryOperator function,
      @Nullable DoubleUnaryOperator derivative,
      @Nullable DoubleUnaryOperator secondDerivative) {
    return code(
        new Numeric(
            Objects.requireNonNull(function),
            derivative,
            secondDerivative,
            List.of(),
            Double.NEGATIVE_INFINITY,
            Double.POSITIVE_INFINITY));
  }

  private static UnivariateTerm code(Numeric function) {
    return new UnivariateTerm(Node.numeric(function, X.node));
  }

  private static DoubleUnaryOperator derivative(UnivariateDifferentiableFunction f, int order) {
    return x -> f.value(new DerivativeStructure(1, order, 0, x)).getPartialDerivative(order);
  }

  private static List<Double> ascending(double[] points) {
    for (double point : points) {
      if (!Double.isFinite(point)) {
        throw new ModelException("A breakpoint is " + point + ". Give finite numbers.");
      }
    }
    return Arrays.stream(points).sorted().distinct().boxed().toList();
  }
}
