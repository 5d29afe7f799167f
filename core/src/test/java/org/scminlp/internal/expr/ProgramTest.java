package org.scminlp.internal.expr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scminlp.UnivariateTerm;
import org.scminlp.internal.Access;
import org.scminlp.internal.notation.Parser;

class ProgramTest {
  private static final Node X = Node.variable(0);
  private static final Node Y = Node.variable(1);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "3*x - 1",
        "x * sin(x)",
        "x / (1 + x^2)",
        "x^2.5",
        "sqrt(x)",
        "x^x",
        "exp(x)",
        "log(x)",
        "cos(x)",
        "tan(x)",
        "tanh(x)",
        "logistic(x)",
        "abs(0.1 - x)",
        "min(x, x^2)",
        "max(x, x^2)"
      })
  void gradientsMatchDifferences(String formula) {
    Node argument = X.times(Y).plus(0.5, X).flat();
    assertGradient(Parser.parse(formula, Node.variable(0)).substitute(index -> argument));
  }

  @Test
  void differentiatesUsersCode() {
    Node cube = Access.get().node(UnivariateTerm.numeric(t -> t * t * t));
    assertGradient(cube.substitute(index -> X.plus(2, Y).flat()));
    Node bowl =
        Node.convex(
            (point, gradient) -> {
              gradient[0] = 2 * point[0];
              gradient[1] = 4 * point[1];
              return point[0] * point[0] + 2 * point[1] * point[1];
            },
            List.of(Y, X));
    assertGradient(bowl.unary(Op.EXP));
  }

  @Test
  void usersCodeHasASlopeAtTheEdgeOfItsDomain() {
    var square = new Numeric(t -> t >= 1 && t <= 2 ? t * t : Double.NaN, null, null, List.of());
    var program = new Program(Node.numeric(square, X));
    for (double edge : new double[] {1, 2}) {
      double[] gradient = new double[1];
      program.value(new double[] {edge});
      program.addGradient(gradient);
      assertThat(gradient[0]).isCloseTo(2 * edge, within(1e-4));
    }
  }

  @Test
  void describesItsExpression() {
    var program = new Program(Node.variable(4).unary(Op.SIN).plus(-7, Y));
    assertThat(program.variables()).containsExactly(1, 4);
    assertThat(program.contains(Op.SIN)).isTrue();
    assertThat(program.contains(Op.COS)).isFalse();
    assertThat(program.value(new double[] {0, 2, 0, 0, 0})).isEqualTo(-14);
    assertThat(program.largestTerm()).isEqualTo(14);
  }

  private static void assertGradient(Node node) {
    var program = new Program(node);
    double[] gradient = {10, 10};
    program.value(new double[] {0.6, 0.7});
    program.addGradient(gradient);
    double h = 1e-6;
    double alongX =
        program.value(new double[] {0.6 + h, 0.7}) - program.value(new double[] {0.6 - h, 0.7});
    double alongY =
        program.value(new double[] {0.6, 0.7 + h}) - program.value(new double[] {0.6, 0.7 - h});
    assertThat(gradient)
        .containsExactly(new double[] {10 + alongX / (2 * h), 10 + alongY / (2 * h)}, within(1e-7));
  }
}
