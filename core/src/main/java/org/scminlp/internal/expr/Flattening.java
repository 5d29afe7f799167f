package org.scminlp.internal.expr;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collapses nested sums, without recursion, in time linear in the size of their graph. */
final class Flattening {
  /** Up to this many terms, a linear search beats a hash map. */
  private static final int SHORT = 8;

  private Node[] parts = new Node[SHORT];
  private double[] weights = new double[SHORT];
  private int size;
  private double constant;
  private @Nullable IdentityHashMap<Node, Integer> positions;

  private Flattening() {}

  /** Whether flattening the sum takes constant time. */
  static boolean isShort(Node sum) {
    int terms = 0;
    for (int i = 0; i < sum.arity(); i++) {
      terms += sum.child(i).terms();
      if (terms > SHORT || !sum.child(i).isFlat()) {
        return false;
      }
    }
    return true;
  }

  static Node of(Node sum) {
    var result = new Flattening();
    if (isShort(sum)) {
      result.constant = sum.value();
      for (int i = 0; i < sum.arity(); i++) {
        result.addFlat(sum.child(i), sum.weight(i));
      }
    } else {
      result.addGraph(sum);
    }
    return result.toNode();
  }

  private static final class Visit {
    final Node sum;
    int nextChild;
    double weight;

    Visit(Node sum) {
      this.sum = sum;
    }
  }

  /** Orders the sums parents first, so that a shared one is expanded once, at its total weight. */
  private void addGraph(Node root) {
    IdentityHashMap<Node, Visit> visits = new IdentityHashMap<>();
    var path = new ArrayDeque<Visit>();
    var parentsFirst = new ArrayDeque<Visit>();
    path.push(new Visit(root));
    path.element().weight = 1;
    while (!path.isEmpty()) {
      Visit visit = path.element();
      if (visit.nextChild == visit.sum.arity()) {
        parentsFirst.push(path.pop());
        continue;
      }
      Node child = visit.sum.child(visit.nextChild++);
      if (child.op() != Op.SUM) {
        addFlat(child, 0); // Reserves its place, so that terms keep the user's order.
      } else if (!visits.containsKey(child)) {
        path.push(new Visit(child));
        visits.put(child, path.element());
      }
    }
    for (Visit visit : parentsFirst) {
      constant += visit.weight * visit.sum.value();
      for (int i = 0; i < visit.sum.arity(); i++) {
        double weight = visit.weight * visit.sum.weight(i);
        Visit inner = visits.get(visit.sum.child(i));
        if (inner == null) {
          addFlat(visit.sum.child(i), weight);
        } else {
          inner.weight += weight;
        }
      }
    }
  }

  private void addFlat(Node node, double weight) {
    constant += weight * node.offset();
    for (int i = 0; i < node.terms(); i++) {
      int position = position(node.term(i));
      weights[position] += weight * node.coefficient(i);
    }
  }

  private int position(Node part) {
    if (positions == null) {
      for (int i = 0; i < size; i++) {
        if (parts[i] == part) {
          return i;
        }
      }
      if (size == SHORT) {
        positions = new IdentityHashMap<>();
        for (int i = 0; i < size; i++) {
          positions.put(parts[i], i);
        }
      }
    }
    Integer known = positions == null ? null : positions.putIfAbsent(part, size);
    if (known != null) {
      return known;
    }
    if (size == parts.length) {
      parts = Arrays.copyOf(parts, 2 * size);
      weights = Arrays.copyOf(weights, 2 * size);
    }
    parts[size] = part;
    return size++;
  }

  private Node toNode() {
    int kept = 0;
    List<Node> cancelled = List.of();
    for (int i = 0; i < size; i++) {
      if (weights[i] != 0) {
        parts[kept] = parts[i];
        weights[kept++] = weights[i];
      } else if (Definedness.isPartial(parts[i])) {
        cancelled = cancelled.isEmpty() ? new ArrayList<>() : cancelled;
        cancelled.add(parts[i]);
      }
    }
    List<Node> remains = Definedness.remains(cancelled);
    Node[] terms = Arrays.copyOf(parts, kept + remains.size());
    double[] factors = Arrays.copyOf(weights, terms.length);
    for (Node remain : remains) {
      terms[kept] = remain;
      factors[kept++] = 1;
    }
    return Node.flatSum(constant, terms, factors);
  }
}
