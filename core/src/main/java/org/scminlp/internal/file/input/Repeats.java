package org.scminlp.internal.file.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;

/**
 * Gives one node to a part that a formula spells several times. A file repeats the argument of a
 * function in pieces in each test and each branch, and only one node for all makes that one term.
 */
final class Repeats {
  /** The words of the formula so far, in postfix order. */
  private final List<Object> words = new ArrayList<>();

  /** How each operand on the stack was spelt. */
  private final List<Spelling> stack = new ArrayList<>();

  private final Map<Spelling, Node> known = new HashMap<>();

  /** A range of the words, with a hash that does not need to read them again. */
  private final class Spelling {
    final int from;
    final int to = words.size();
    final int hash;

    /** Whether it is the one by which its node is known. */
    boolean first;

    Spelling(int from, int hash) {
      this.from = from;
      this.hash = hash;
    }

    @Override
    public boolean equals(Object object) {
      return object instanceof Spelling other
          && words.subList(from, to).equals(words.subList(other.from, other.to));
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  /** Notes a constant or a variable, by any object that equals its repeats. */
  void push(Object word) {
    push(word, 0);
  }

  /** Notes an operation, and returns its result, or the node that the same words gave before. */
  Node share(FileOperator operator, int operands, Node result) {
    if (operator == FileOperator.IF && result.op() == Op.PIECEWISE) {
      // Its branches have been copied into it. To keep them, a chain would need quadratic memory.
      for (Spelling branch : stack.subList(stack.size() - 2, stack.size())) {
        if (branch.first) {
          known.remove(branch);
        }
      }
    }
    boolean counted = operator.arity == FileOperator.ANY;
    Spelling spelling = push(counted ? List.of(operator, operands) : operator, operands);
    boolean term = result.op() != Op.SUM && result.arity() > 0; // A sum is merged into others.
    if (!term || Conditionals.marks(operator)) {
      return result;
    }
    Node before = known.putIfAbsent(spelling, result);
    spelling.first = before == null;
    return before == null ? result : before;
  }

  private Spelling push(Object word, int operands) {
    List<Spelling> top = stack.subList(stack.size() - operands, stack.size());
    int from = operands == 0 ? words.size() : top.get(0).from;
    int hash = Integer.rotateLeft(31 * top.hashCode() + word.hashCode(), 13);
    top.clear();
    words.add(word);
    var spelling = new Spelling(from, hash);
    stack.add(spelling);
    return spelling;
  }
}
