package org.scminlp.internal.nlp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.expr.Program;

class SmoothTermTest {
  private static final double STEP = 1e-5;

  static Stream<Node> terms() {
    Node x = Node.variable(0);
    Node y = Node.variable(1);
    Node z = Node.variable(2);
    Node shared = x.times(y).plus(-0.3, z);
    return Stream.concat(
        Stream.of(
            shared.times(shared.unary(Op.EXP)),
            x.dividedBy(y.plus(2, z)),
            shared.affine(1, 2).power(-1.5),
            x.power(2).plus(1, y.power(2)).power(0.5).times(z),
            shared.binary(Op.MIN, y.power(3)),
            shared.binary(Op.MAX, z)),
        Arrays.stream(Op.values())
            .filter(op -> op.is(function -> !function.isStep()))
            .map(op -> shared.affine(0.5, 0.2).unary(op)));
  }

  @ParameterizedTest
  @MethodSource("terms")
  void itsValueIsTheCheckersAndItsDerivativesAreTheDifferences(Node node) {
    var term = new SmoothTerm(node);
    double[] point = {0.7, 0.4, 0.9};
    assertThat(term.value(point, 0)).isCloseTo(new Program(node).value(point), within(1e-14));
    int n = term.variables.length;
    double[] hessian = new double[n * (n + 1) / 2];
    double[] gradient = gradientAndValue(term, point, 0, 0);
    int[] all = IntStream.range(0, n).toArray();
    term.addHessian(1, all, hessian, 0, new double[n * term.length()]);
    for (int k = 0, at = 0; k < n; k++) {
      double[] after = gradientAndValue(term, point, k, STEP);
      double[] before = gradientAndValue(term, point, k, -STEP);
      assertThat(gradient[k]).isCloseTo((after[n] - before[n]) / (2 * STEP), within(1e-7));
      for (int l = 0; l <= k; l++) {
        assertThat(hessian[at++]).isCloseTo((after[l] - before[l]) / (2 * STEP), within(1e-6));
      }
    }
  }

  /** At a point that is moved in one variable, with the kinks rounded. */
  private static double[] gradientAndValue(SmoothTerm term, double[] point, int k, double move) {
    double[] moved = point.clone();
    moved[term.variables[k]] += move;
    double value = term.value(moved, 0.1);
    term.differentiate();
    return IntStream.rangeClosed(0, term.variables.length)
        .mapToDouble(l -> l < term.variables.length ? term.slope(l) : value)
        .toArray();
  }
}
