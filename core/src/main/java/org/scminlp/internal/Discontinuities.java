package org.scminlp.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.operator.Rounding;

/**
 * A model's poles, steps and tests. A point that misses a row beside one of them may be on its good
 * side for that reason alone. Not thread-safe.
 */
final class Discontinuities {
  /** A point keeps this many times as far from them as it misses its rows by. */
  private static final double DISTANCE = 1e3;

  /** A divisor, and a formula that is 1 where the branches that it stands in are taken. */
  private record Divisor(Program value, Program reached) {
    boolean isWithin(double share, double[] point) {
      return reached.value(point) == 1
          && Math.abs(value.value(point)) < share * value.largestTerm();
    }
  }

  /** Adds what it finds in those parts of a formula that have not been seen. */
  private interface Walk<T> {
    void over(Node formula, Set<Node> seen, List<T> found);
  }

  private final ModelData model;
  private @Nullable List<Divisor> divisors;

  /** The arguments of floor, and the negated ones of ceil. */
  private @Nullable List<Program> floored;

  /** The tests of conditionals that a continuous variable can turn. */
  private @Nullable List<Program> tests;

  Discontinuities(ModelData model) {
    this.model = model;
  }

  /** Whether one is too near to a point that misses a row by this share of its size. */
  boolean areBeside(double[] point, double miss) {
    return isBesidePole(point, miss)
        || (miss > Checker.EXACT && (isBesideJump(point, miss) || isBesideTest(point, miss)));
  }

  /** Whether a divisor nearly cancels, so that the rows' tolerance may have changed its sign. */
  private boolean isBesidePole(double[] point, double miss) {
    if (divisors == null) {
      divisors =
          collect(
              (formula, seen, found) -> collectDivisors(formula, Node.constant(1), seen, found));
    }
    return divisors.stream().anyMatch(d -> d.isWithin(DISTANCE * miss, point));
  }

  /**
   * Whether the rows' tolerance may be all that keeps an argument of floor below a whole number.
   */
  private boolean isBesideJump(double[] point, double miss) {
    if (floored == null) {
      floored = collect(Discontinuities::collectFloored);
    }
    return floored.stream()
        .anyMatch(
            argument -> {
              double u = argument.value(point);
              double distance = Math.ceil(u) - u;
              double size = argument.largestTerm();
              return distance > Checker.EXACT * size
                  && distance < Math.max(4 * Rounding.margin(size), DISTANCE * miss * size);
            });
  }

  /** Whether the rows' tolerance may be all that makes the test of a conditional fail. */
  private boolean isBesideTest(double[] point, double miss) {
    if (tests == null) {
      tests = collect(this::collectTests);
    }
    return tests.stream()
        .anyMatch(
            test -> {
              double distance = -test.value(point);
              return distance > 0 && distance < DISTANCE * miss * test.largestTerm();
            });
  }

  /** A conditional in one variable is a function in pieces, whose jumps presolve looks after. */
  private void collectTests(Node node, Set<Node> seen, List<Program> found) {
    if (node.variable() == Node.MANY && !node.isAffine() && seen.add(node)) {
      if (node.op() == Op.IF && !Checker.isOfIntegers(node.child(0), model)) {
        found.add(new Program(node.child(0)));
      }
      for (int i = 0; i < node.arity(); i++) {
        collectTests(node.child(i), seen, found);
      }
    }
  }

  /** What a walk finds in the objective, and then in the rows. */
  private <T> List<T> collect(Walk<T> walk) {
    List<T> found = new ArrayList<>();
    Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    walk.over(model.objective(), seen, found);
    model.rows().forEach(row -> walk.over(row.body(), seen, found));
    return found;
  }

  private static void collectFloored(Node node, Set<Node> seen, List<Program> found) {
    if (node.hasSteps() && seen.add(node)) {
      if (node.op().isFunction() && node.op().function() instanceof Rounding rounding) {
        found.add(new Program(node.child(0).affine(rounding.sign(), 0).flat()));
      }
      for (int i = 0; i < node.arity(); i++) {
        collectFloored(node.child(i), seen, found);
      }
    }
  }

  private static void collectDivisors(
      Node node, Node reached, Set<Node> seen, List<Divisor> found) {
    // Where all is defined by its form, each divisor is a sum of positive terms.
    if (!node.isPartial() || !seen.add(node)) {
      return;
    }
    boolean divides = node.op() == Op.QUOTIENT || (node.op() == Op.POWER && node.value() < 0);
    Node last = node.child(node.arity() - 1);
    if (divides && last.op() == Op.SUM && mayCancel(last)) {
      found.add(new Divisor(new Program(last), new Program(reached)));
    }
    for (int i = 0; i < node.arity(); i++) {
      Node inner = reached;
      if (node.op() == Op.IF && i > 0) {
        Node taken = node.withChildren(node.child(0), Node.constant(2 - i), Node.constant(i - 1));
        inner = Node.conditional(reached.affine(1, -1), taken, Node.constant(0));
      }
      collectDivisors(node.child(i), inner, seen, found);
    }
  }

  /** False for the divisor of an S-curve, of which a large model has very many. */
  private static boolean mayCancel(Node sum) {
    return sum.terms() > 1 || sum.term(0).op() != Op.EXP || sum.offset() * sum.weight(0) < 0;
  }
}
