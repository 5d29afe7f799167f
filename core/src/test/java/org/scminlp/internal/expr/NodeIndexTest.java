package org.scminlp.internal.expr;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NodeIndexTest {
  @ParameterizedTest
  @CsvSource({"1, 1, 1", "12, 3, 1", "13, 40, 1024", "500, 300, 1", "0, 1000, 64"})
  void numbersNodesAsAnIdentityMapDoes(int expected, int variables, int stride) {
    var random = new Random(expected);
    List<Node> pool = new ArrayList<>();
    for (int k = 0; k < 400; k++) {
      Node x = Node.variable(stride * random.nextInt(variables));
      pool.add(k % 9 == 0 ? Node.constant(1) : k % 9 == 1 ? x.times(Node.variable(7)) : x);
    }
    var index = new NodeIndex(expected);
    var numbers = new IdentityHashMap<Node, Integer>();
    for (int k = 0; k < 2000; k++) {
      Node node = pool.get(random.nextInt(Math.min(k + 1, pool.size())));
      assertThat(index.find(node)).isEqualTo(numbers.getOrDefault(node, -1));
      if (numbers.putIfAbsent(node, numbers.size()) == null) {
        assertThat(index.get(index.add(node))).isSameAs(node);
      }
    }
  }

  @Test
  void aProgramIsReusedOnlyForAGraphThatFitsIt() {
    Node x = Node.variable(0);
    Node y = Node.variable(1);
    Node sine = x.unary(Op.SIN);
    List<Node> formulas =
        List.of(
            sine.binary(Op.MAX, sine),
            y.unary(Op.COS).binary(Op.MIN, x.unary(Op.EXP)),
            sine.times(x.unary(Op.COS)),
            sine.plus(2, y.unary(Op.EXP)),
            Node.conditional(x, y, sine),
            y.affine(3, 1).unary(Op.LOG),
            x.affine(2, 5).power(3));
    double[] point = {0.3, 0.8};
    for (Node before : formulas) {
      for (Node after : formulas) {
        assertThat(new Program(before).reusedFor(after).value(point))
            .isEqualTo(new Program(after).value(point));
      }
    }
    var program = new Program(formulas.get(5));
    assertThat(program.reusedFor(formulas.get(6))).isSameAs(program);
  }
}
