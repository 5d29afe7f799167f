package org.scminlp.internal.expr;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.scminlp.internal.number.Tolerances;

/** Collapses nested sums, without recursion, in time linear in the size of their graph. */
final class Flattening {
  /** A flat sum of up to this many terms is copied wherever it occurs. */
  private static final int SHORT = 8;

  /** A sum inside the graph, and its total weight. */
  private static final class Visit {
    final Node sum;
    int nextChild;
    double weight;

    Visit(Node sum) {
      this.sum = sum;
    }
  }

  /** Neighbouring children of a sum that are short. */
  private record Run(Visit visit, int from, int to) {}

  private final NodeIndex parts;
  private final double[] weights;
  private double constant;

  private Flattening(double constant, int mostTerms) {
    this.constant = constant;
    parts = new NodeIndex(mostTerms);
    weights = new double[mostTerms];
  }

  /** Whether flattening a sum of these parts takes constant time. */
  static boolean areShort(Node[] parts) {
    int terms = 0;
    for (Node part : parts) {
      terms += part.terms();
      if (terms > SHORT || !part.isFlat()) {
        return false;
      }
    }
    return true;
  }

  /** The flat sum of parts that {@link #areShort}. */
  static Node ofShort(double constant, Node[] parts, double[] weights) {
    int terms = 0;
    for (Node part : parts) {
      terms += part.terms();
    }
    var result = new Flattening(constant, terms);
    for (int i = 0; i < parts.length; i++) {
      result.add(parts[i], weights[i]);
    }
    return result.toNode();
  }

  /** Orders the sums parents first, so that a shared one is expanded once, at its total weight. */
  static Node of(Node root) {
    IdentityHashMap<Node, Visit> visits = new IdentityHashMap<>();
    var path = new ArrayDeque<>(List.of(new Visit(root)));
    var parentsFirst = new ArrayDeque<Visit>();
    List<Run> runs = new ArrayList<>();
    int terms = 0;
    path.element().weight = 1;
    while (!path.isEmpty()) {
      Visit visit = path.element();
      int from = visit.nextChild;
      while (visit.nextChild < visit.sum.arity() && isShort(visit.sum.child(visit.nextChild))) {
        terms += visit.sum.child(visit.nextChild++).terms();
      }
      if (visit.nextChild > from) {
        runs.add(new Run(visit, from, visit.nextChild));
      }
      if (visit.nextChild == visit.sum.arity()) {
        parentsFirst.push(path.pop());
      } else {
        var inner = new Visit(visit.sum.child(visit.nextChild++));
        if (visits.putIfAbsent(inner.sum, inner) == null) {
          path.push(inner);
        }
      }
    }

    var result = new Flattening(0, terms);
    for (Visit visit : parentsFirst) {
      result.constant += visit.weight * visit.sum.value();
      for (int i = 0; i < visit.sum.arity() && !visits.isEmpty(); i++) {
        Visit inner = isShort(visit.sum.child(i)) ? null : visits.get(visit.sum.child(i));
        if (inner != null) {
          inner.weight += visit.weight * visit.sum.weight(i);
        }
      }
    }
    for (Run run : runs) { // In the order in which the user wrote the terms.
      for (int i = run.from; i < run.to; i++) {
        result.add(run.visit.sum.child(i), run.visit.weight * run.visit.sum.weight(i));
      }
    }
    return result.toNode();
  }

  private static boolean isShort(Node node) {
    return node.isFlat() && node.terms() <= SHORT;
  }

  private void add(Node node, double weight) {
    constant += weight * node.offset();
    for (int i = 0; i < node.terms(); i++) {
      int known = parts.find(node.term(i));
      int k = known < 0 ? parts.add(node.term(i)) : known;
      weights[k] = merged(weights[k], weight * node.coefficient(i));
    }
  }

  /**
   * Weights that cancel but for rounding, as in 0.1 x + 0.2 x - 0.3 x, leave nothing. Whole ones
   * are exact.
   */
  private static double merged(double weight, double more) {
    double sum = weight + more;
    return Math.abs(sum) < Tolerances.FEW_ROUNDINGS * Math.abs(more) && sum % 1 != 0 ? 0 : sum;
  }

  private Node toNode() {
    Node[] terms = parts.toArray();
    int kept = 0;
    List<Node> cancelled = List.of();
    for (int i = 0; i < terms.length; i++) {
      if (weights[i] != 0) {
        terms[kept] = terms[i];
        weights[kept++] = weights[i];
      } else if (Definedness.isPartial(terms[i])) {
        cancelled = cancelled.isEmpty() ? new ArrayList<>() : cancelled;
        cancelled.add(terms[i]);
      }
    }
    if (kept == weights.length) {
      return Node.flatSum(constant, terms, weights);
    }
    List<Node> remains = Definedness.remains(cancelled);
    terms = Arrays.copyOf(terms, kept + remains.size());
    double[] factors = Arrays.copyOf(weights, terms.length);
    for (Node remain : remains) {
      terms[kept] = remain;
      factors[kept++] = 1;
    }
    return Node.flatSum(constant, terms, factors);
  }
}
