package org.scminlp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.scminlp.internal.Access;
import org.scminlp.internal.expr.Node;

/** A sum this long would take minutes in quadratic time, and overflow the stack in recursion. */
class ExpressionTest {
  private static final int N = 100_000;
  private static final Model MODEL = new Model();
  private static final List<Variable> X =
      IntStream.range(0, N).mapToObj(j -> MODEL.continuous("x" + j, 0, 1)).toList();

  @Test
  void sumsGrowToTheRight() {
    assertWeights(Expression.sum(X), j -> 1);
  }

  @Test
  void sumsGrowToTheLeft() {
    assertWeights(fold((sum, x) -> x.plus(sum)), j -> 1);
  }

  @Test
  void sumsAreScaledAtEveryStep() {
    assertWeights(fold((sum, x) -> sum.times(-1).plus(x)), j -> (N - j) % 2 == 1 ? 1 : -1);
  }

  @Test
  void sumsAreSharedAtEveryStep() {
    assertWeights(fold((sum, x) -> sum.plus(sum).dividedBy(2).plus(x)), j -> 1);
  }

  @Test
  void equalTermsMerge() {
    Variable x = X.get(0);
    assertThat(x.plus(x).minus(X.get(1)).plus(X.get(1)).plus(1)).hasToString("2 * x0 + 1");
    assertThat(Expression.sum(X).minus(Expression.sum(X))).hasToString("0");
  }

  @Test
  void printingIsCutOff() {
    Expression doubling = X.get(0);
    for (int k = 0; k < 100; k++) {
      doubling = doubling.sin().plus(doubling.cos());
    }
    assertThat(doubling.toString()).endsWith("...").hasSizeLessThan(200_000);
  }

  @Test
  void deepNestingIsRefused() {
    assertThatThrownBy(() -> fold((sum, x) -> sum.plus(x).sin()))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("500 deep");
  }

  private static Expression fold(BinaryOperator<Expression> step) {
    Expression sum = Expression.constant(0);
    for (Variable x : X) {
      sum = step.apply(sum, x);
    }
    return sum;
  }

  private static void assertWeights(Expression sum, IntToDoubleFunction weight) {
    Node flat = Access.get().node(sum).flat();
    assertThat(flat.terms()).isEqualTo(N);
    assertThat(
            IntStream.range(0, N)
                .filter(i -> flat.coefficient(i) != weight.applyAsDouble(flat.term(i).variable())))
        .isEmpty();
  }
}
