package org.scminlp.internal.rewriting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;

/** Numbers nodes so that two get the same number if they are one formula, in whatever order. */
final class Shapes {
  private record Operand(int shape, double weight) {}

  private record Shape(Op op, double value, List<Operand> operands) {}

  private final Map<Shape, Integer> numbers = new HashMap<>();
  private final IdentityHashMap<Node, Integer> known = new IdentityHashMap<>();

  int of(Node node) {
    Integer number = known.get(node);
    if (number == null) {
      List<Operand> operands = new ArrayList<>();
      for (int i = 0; i < node.arity(); i++) {
        double weight = node.op() == Op.SUM ? node.weight(i) : node.op() == Op.QUOTIENT ? i : 0;
        operands.add(new Operand(of(node.child(i)), weight));
      }
      operands.sort(Comparator.comparingInt(Operand::shape).thenComparingDouble(Operand::weight));
      // Java code and tables equal only themselves.
      boolean code = node.op() == Op.NUMERIC || node.op() == Op.PIECEWISE || node.op() == Op.CONVEX;
      var shape = new Shape(node.op(), code ? known.size() : node.value(), operands);
      number = numbers.computeIfAbsent(shape, first -> numbers.size());
      known.put(node, number);
    }
    return number;
  }
}
