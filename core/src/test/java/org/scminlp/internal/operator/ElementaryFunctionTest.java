package org.scminlp.internal.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.scminlp.Model;
import org.scminlp.ModelFiles;
import org.scminlp.UnivariateTerm;
import org.scminlp.internal.Access;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.interval.Series;
import org.scminlp.internal.notation.Parser;
import org.scminlp.internal.number.Wide;
import org.scminlp.internal.partition.Curves;
import org.scminlp.internal.tape.Interpreter;
import org.scminlp.internal.tape.Tape;

/** What every function in {@link Op} must satisfy. A new one is tested by being listed there. */
class ElementaryFunctionTest {
  private static final double STEP = 1e-6;

  static Stream<Op> functions() {
    return Arrays.stream(Op.values()).filter(Op::isFunction);
  }

  @ParameterizedTest
  @MethodSource("functions")
  void allEvaluationsAgree(Op op) {
    ElementaryFunction function = op.function();
    var interpreter = new Interpreter();
    Tape tape = Curves.tape(op.symbol() + "(x)");
    for (double x : points(function)) {
      double f = function.value(x);
      assertThat(Curves.function(op.symbol() + "(x)").applyAsDouble(x)).isEqualTo(f);
      assertThat(interpreter.valueAndSlope(tape, x, 1)).isEqualTo(f);
      assertClose(function.value(Wide.of(x)).value(), f);
      assertThat(f).isBetween(tape.range(x, x).lower(), tape.range(x, x).upper());

      double slope = (function.value(x + STEP) - function.value(x - STEP)) / (2 * STEP);
      assertClose(function.derivative(x, f), slope);
      assertClose(function.derivative(Wide.of(x), Wide.of(f)).value(), slope);
      assertClose(interpreter.slope(), slope);
    }
  }

  @ParameterizedTest
  @MethodSource("functions")
  void eachTaylorCoefficientIsTheSlopeOfTheOneBefore(Op op) {
    for (double x : points(op.function())) {
      Interval[] here = series(op, Interval.of(x));
      Interval[] before = series(op, Interval.of(x - STEP));
      Interval[] after = series(op, Interval.of(x + STEP));
      for (int k = 0; k < Series.MAX_ORDER; k++) {
        double slope = (after[k].lower() - before[k].lower()) / (2 * STEP);
        assertClose((k + 1) * here[k + 1].lower(), slope);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("functions")
  void theSeriesOfABoxHoldsThoseOfItsPoints(Op op) {
    double[] x = points(op.function());
    for (int i = 0; i + 2 < x.length; i++) {
      Interval[] box = series(op, new Interval(x[i], x[i + 2]));
      Interval[] point = series(op, Interval.of(x[i + 1]));
      for (int k = 0; k <= Series.MAX_ORDER; k++) {
        assertThat(box[k].intersect(point[k]).isEmpty())
            .as("order %s at %s", k, x[i + 1])
            .isFalse();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("functions")
  void whatItClaimsHolds(Op op) {
    ElementaryFunction function = op.function();
    for (double x : points(function)) {
      Interval[] f = series(op, Interval.of(x));
      assertThat(!function.isPositive() || f[0].lower() > 0).isTrue();
      assertThat(!function.isIncreasing() || f[1].upper() >= 0).isTrue();
      assertThat(!function.isSigmoid() || (f[1].lower() > 0 && x * f[2].lower() < 0)).isTrue();
    }
    for (double end : new double[] {function.domain().lower(), function.domain().upper()}) {
      assertThat(Double.isFinite(end) && Double.isInfinite(function.value(end)))
          .isEqualTo(end == function.pole());
    }
    assertThat(function.value(function.domain().lower() - 1e-9))
        .satisfiesAnyOf(
            f -> assertThat(f).isNaN(), f -> assertThat(function.domain().lower()).isInfinite());
    assertThat(function.value(function.domain().upper() + 1e-9))
        .satisfiesAnyOf(
            f -> assertThat(f).isNaN(), f -> assertThat(function.domain().upper()).isInfinite());
    if (function.scipFormula() != null) {
      var spelt = new Program(Parser.spellOut(op, Node.variable(0)));
      assertThat(spelt.containsFunction(part -> !part.isInScip())).isFalse();
      for (double x : points(function)) {
        assertClose(spelt.value(new double[] {x}), function.value(x));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("functions")
  void comesBackFromOsil(Op op, @TempDir Path folder) throws IOException {
    var model = new Model();
    model.minimize(UnivariateTerm.parse(op.symbol() + "(x)").at(model.continuous("x", 0, 1)));
    Path file = folder.resolve("model.osil");
    ModelFiles.write(model, file);
    var read = new Program(Access.get().snapshot(ModelFiles.read(file)).objective());
    assertThat(read.value(new double[] {0.3})).isEqualTo(op.function().value(0.3));
  }

  /**
   * Ascending points of the domain, at which the function is not so steep as to spoil differences.
   */
  private static double[] points(ElementaryFunction function) {
    Interval range = function.domain().intersect(new Interval(-4, 4));
    double[] points =
        new SplittableRandom(1)
            .doubles(60, range.lower(), range.upper())
            .filter(x -> Math.abs(function.derivative(x, function.value(x))) < 100)
            .sorted()
            .toArray();
    assertThat(points).hasSizeGreaterThan(40);
    return points;
  }

  private static Interval[] series(Op op, Interval x) {
    return op.function().series(Series.identity(x, Series.MAX_ORDER));
  }

  private static void assertClose(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, within(1e-6 * (1 + Math.abs(expected))));
  }
}
