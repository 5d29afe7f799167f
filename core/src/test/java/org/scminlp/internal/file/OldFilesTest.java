package org.scminlp.internal.file;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scminlp.ModelFiles;
import org.scminlp.Variable;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Program;

/** OSiL files that release 0.1.0 wrote keep their meaning. They must never be written anew. */
class OldFilesTest extends FileFixture {
  private record Formula(String name, DoubleBinaryOperator value) {}

  /** Row i says that formula i is at most i + 1. */
  private static final List<Formula> FORMULAS =
      List.of(
          new Formula("times", (x, y) -> x * y),
          new Formula("divide", (x, y) -> x / y),
          new Formula("pow", (x, y) -> Math.pow(x, 2.5)),
          new Formula("pow-variable", Math::pow),
          new Formula("sqrt", (x, y) -> Math.sqrt(x)),
          new Formula("exp", (x, y) -> Math.exp(x)),
          new Formula("log", (x, y) -> Math.log(x)),
          new Formula("sin", (x, y) -> Math.sin(x)),
          new Formula("cos", (x, y) -> Math.cos(x)),
          new Formula("tan", (x, y) -> Math.tan(x)),
          new Formula("tanh", (x, y) -> Math.tanh(x)),
          new Formula("logistic", (x, y) -> 1 / (1 + Math.exp(-x))),
          new Formula("abs", (x, y) -> Math.abs(x - y)),
          new Formula("min", Math::min),
          new Formula("max", Math::max),
          new Formula("nested", (x, y) -> 4 * y - Math.exp(2 * x - 3 * Math.cos(y) + 1)));

  @ParameterizedTest
  @ValueSource(strings = {"variables.osil", "variables.osil.gz"})
  void everyKindOfVariableAndRow(String name) throws IOException {
    ModelData model = open(name);
    assertThat(model.variables())
        .extracting(
            Variable::name,
            Variable::lower,
            Variable::upper,
            Variable::isInteger,
            Variable::isSemiContinuous)
        .containsExactly(
            tuple("flow", -2.5, 1e9, false, false),
            tuple("free <&\"ü\">\t", NEGATIVE_INFINITY, POSITIVE_INFINITY, false, false),
            tuple("trucks", -3.0, POSITIVE_INFINITY, true, false),
            tuple("open", 0.0, 1.0, true, false),
            tuple("batch", 0.1, 40.0, false, true),
            tuple("fixed", 1e-7, 1e-7, false, false));
    assertThat(model.rows())
        .extracting(ModelData.Row::name, ModelData.Row::lower, ModelData.Row::upper)
        .containsExactly(
            tuple("at most", NEGATIVE_INFINITY, 12.0),
            tuple("", -4.0, POSITIVE_INFINITY),
            tuple("equal & exact", 7.0, 7.0),
            tuple("range", -1.0, 2.0));
    assertLinear(model.rows().get(0).body(), 0, 1, 0, 3, 0, 0, 0);
    assertLinear(model.rows().get(1).body(), 0, 0, 1, 0, -1.0 / 3, 0, 0);
    assertLinear(model.rows().get(2).body(), 0, 0, 0, 0, 0, 1, 1);
    assertLinear(model.rows().get(3).body(), 0, 1, 0, 0, 0, -1, 0);
    assertLinear(model.objective(), 5, 2, 0, 0, -0.3, 0, 0);
    assertThat(model.maximize()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"operators.osil", "operators.osil.gz"})
  void everyOperator(String name) throws IOException {
    ModelData model = open(name);
    assertThat(model.variables())
        .extracting(
            Variable::name,
            Variable::lower,
            Variable::upper,
            Variable::isInteger,
            Variable::isSemiContinuous)
        .containsExactly(tuple("x", 0.5, 1.5, false, false), tuple("y", 2.0, 3.0, false, false));
    assertThat(model.rows())
        .extracting(ModelData.Row::name, ModelData.Row::lower, ModelData.Row::upper)
        .containsExactlyElementsOf(
            IntStream.range(0, FORMULAS.size())
                .mapToObj(i -> tuple(FORMULAS.get(i).name(), NEGATIVE_INFINITY, i + 1.0))
                .toList());
    for (int i = 0; i < FORMULAS.size(); i++) {
      assertSame(model.rows().get(i).body(), FORMULAS.get(i));
    }
    assertSame(
        model.objective(), new Formula("objective", (x, y) -> 1.5 * y * Math.log(y) - x + 0.25));
    assertThat(model.maximize()).isFalse();
  }

  private ModelData open(String name) throws IOException {
    Path file = folder.resolve(name);
    try (InputStream in = getClass().getResourceAsStream("/org/scminlp/release-0.1.0/" + name)) {
      Files.copy(in, file);
    }
    return data(ModelFiles.read(file));
  }

  private static void assertLinear(Node node, double constant, double... coefficients) {
    assertThat(node.isAffine()).isTrue();
    assertThat(node.offset()).isEqualTo(constant);
    double[] found = new double[coefficients.length];
    for (int i = 0; i < node.terms(); i++) {
      found[node.term(i).variable()] += node.coefficient(i);
    }
    assertThat(found).containsExactly(coefficients);
  }

  /** Also outside the bounds, so that either variable is the larger at times. */
  private static void assertSame(Node node, Formula formula) {
    var random = new SplittableRandom(1);
    for (int k = 0; k < 20; k++) {
      double[] point = random.doubles(2, 0.1, 3).toArray();
      double expected = formula.value().applyAsDouble(point[0], point[1]);
      assertThat(new Program(node).value(point))
          .as(formula.name())
          .isCloseTo(expected, within(1e-13 * (1 + Math.abs(expected))));
    }
  }
}
