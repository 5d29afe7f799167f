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
import org.scminlp.internal.expr.Piecewise;
import org.scminlp.internal.expr.Printer;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.notation.Interpolation;
import org.scminlp.internal.notation.Parser;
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
  private static final UnivariateTerm X = new UnivariateTerm(Piecewise.X);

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
   * <p>{@code if(condition, a, b)} is a where the condition holds and b elsewhere, and the one that
   * is not taken need not be defined. A condition compares with {@code < <= > >= == !=}, also in a
   * chain such as {@code 1 <= x < 3}, and combines with {@code and or not}. The word {@code
   * undefined} stands for a piece that has no value.
   *
   * @throws ModelException naming the position of a syntax error
   */
  public static UnivariateTerm parse(String formula) {
    return new UnivariateTerm(Parser.parse(formula));
  }

  /**
   * Returns the symbolic term that joins a table's points by lines. It is undefined before the
   * first point and after the last; {@link #from} and {@link #above} can continue it.
   *
   * @throws ModelException naming the entry, unless the xs ascend strictly, all numbers are finite,
   *     and there are two or more xs and as many ys
   */
  public static UnivariateTerm interpolate(double[] xs, double[] ys) {
    return inPieces(Interpolation.linear(xs, ys));
  }

  /**
   * Returns the symbolic term that joins a table's points by cubics, with no kink and no overshoot:
   * between two neighbouring points it only rises or only falls. Else it is as {@link
   * #interpolate}.
   */
  public static UnivariateTerm interpolateSmoothly(double[] xs, double[] ys) {
    return inPieces(Interpolation.monotone(xs, ys));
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
   * Returns a term from a Commons Math function. A polynomial spline is symbolic, and defined from
   * its first knot to its last. Any other function is numeric, with its derivatives if it has them.
   */
  public static UnivariateTerm of(UnivariateFunction function) {
    if (function instanceof PolynomialSplineFunction spline) {
      return inPieces(Interpolation.of(spline));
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
    if (node.op() == Op.PIECEWISE
        && node.child(0) == X.node
        && node.piecewise().formulas().isEmpty()) {
      return this; // A spline, all of whose kinks are known.
    }
    if (node.op() != Op.NUMERIC || node.child(0) != X.node) {
      throw new ModelException(
          brief() + " takes no breakpoints. Give them to a numeric term, before composing it.");
    }
    Numeric f = node.numericFunction();
    return code(
        new Numeric(f.function(), f.derivative(), f.secondDerivative(), ascending(breakpoints)));
  }

  /**
   * Returns the term that is this one below a threshold, and the next one from the threshold on.
   * Each need be defined only where it holds, and the two may jump: {@code x().times(10).from(40,
   * x().times(8))} is 320 at 40.
   *
   * @throws ModelException if the threshold is not finite
   */
  public UnivariateTerm from(double threshold, UnivariateTerm next) {
    return until(threshold, false, next);
  }

  /** As {@link #from}, but the threshold itself is left to this term. */
  public UnivariateTerm above(double threshold, UnivariateTerm next) {
    return until(threshold, true, next);
  }

  private UnivariateTerm until(double threshold, boolean strict, UnivariateTerm next) {
    if (!Double.isFinite(threshold)) {
      throw new ModelException(
          "Cannot switch to " + next.brief() + " at " + threshold + ". Use a finite threshold.");
    }
    return inPieces(Piecewise.join(X.node, threshold, strict, node.flat(), next.node.flat()));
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
        new Numeric(Objects.requireNonNull(function), derivative, secondDerivative, List.of()));
  }

  private static UnivariateTerm inPieces(Piecewise function) {
    return new UnivariateTerm(Node.piecewise(function, X.node));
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
