package org.scminlp.benchmarks.runner;

import java.util.IdentityHashMap;
import java.util.stream.IntStream;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.notation.Parser;
import org.scminlp.scip.jni.ExpressionBuilder;

/** Writes an expression in SCIP's operations, and spells out those that it lacks. */
final class PeerExpression {
  private final ExpressionBuilder scip;
  private final IdentityHashMap<Node, Long> handles = new IdentityHashMap<>();

  PeerExpression(ExpressionBuilder scip) {
    this.scip = scip;
  }

  long of(Node node) {
    Long handle = handles.get(node);
    if (handle == null) {
      handle = translate(node);
      handles.put(node, handle);
    }
    return handle;
  }

  private long translate(Node node) {
    long[] parts = IntStream.range(0, node.arity()).mapToLong(i -> of(node.child(i))).toArray();
    return switch (node.op()) {
      case CONSTANT -> scip.constant(node.value());
      case VARIABLE -> scip.column(node.variable());
      case SUM ->
          scip.sum(
              parts,
              IntStream.range(0, parts.length).mapToDouble(node::weight).toArray(),
              node.value());
      case PRODUCT -> scip.product(parts[0], parts[1]);
      case QUOTIENT -> quotient(parts[0], parts[1]);
      case POWER -> scip.power(parts[0], node.value());
      case EXP -> scip.exp(parts[0]);
      case LOG -> scip.log(parts[0]);
      case SIN -> scip.sin(parts[0]);
      case COS -> scip.cos(parts[0]);
      case ABS -> scip.abs(parts[0]);
      case MIN -> extreme(parts, -1);
      case MAX -> extreme(parts, 1);
      case PIECEWISE -> throw new UnsupportedOperationException("The peer has no terms in pieces");
      case NUMERIC, CONVEX ->
          throw new UnsupportedOperationException("The peer cannot call Java functions");
      default -> of(Parser.spellOut(node.op(), node.child(0)));
    };
  }

  private long quotient(long numerator, long denominator) {
    return scip.product(numerator, scip.power(denominator, -1));
  }

  private long extreme(long[] pair, double side) {
    long distance = scip.abs(scip.sum(pair, new double[] {1, -1}, 0));
    return scip.sum(new long[] {pair[0], pair[1], distance}, new double[] {0.5, 0.5, side / 2}, 0);
  }
}
