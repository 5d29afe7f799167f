package org.scminlp.internal.shares;

import static org.scminlp.internal.network.Network.ROOT;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.scminlp.internal.network.Digraph;

/** Finds a set of arcs that holds every simple path from the root to a destination. */
final class Routes {
  private final Digraph graph;
  private final int destination;
  private final BitSet usable = new BitSet();
  private final List<Integer> nodes = new ArrayList<>();

  private Routes(Digraph graph, int destination) {
    this.graph = graph;
    this.destination = destination;
  }

  /** The arcs in rising order. There are none if the root does not reach the destination. */
  static int[] to(Digraph graph, int destination) {
    var routes = new Routes(graph, destination);
    routes.searchBackwards();
    routes.dropDeadEnds();
    return routes.searchForwards().stream().toArray();
  }

  private void searchBackwards() {
    var seen = new BitSet();
    seen.set(ROOT);
    seen.set(destination);
    nodes.add(destination);
    for (int i = 0; i < nodes.size(); i++) {
      for (int arc : graph.entering(nodes.get(i))) {
        int tail = graph.tail(arc);
        usable.set(arc, tail != destination);
        if (!seen.get(tail)) {
          seen.set(tail);
          nodes.add(tail);
        }
      }
    }
  }

  /** No simple path enters a node from the only neighbour to which it can go on. */
  private void dropDeadEnds() {
    var waiting = new ArrayDeque<>(nodes);
    while (!waiting.isEmpty()) {
      int node = waiting.poll();
      int next = onlySuccessor(node);
      for (int arc : graph.entering(node)) {
        if (graph.tail(arc) == next && usable.get(arc)) {
          usable.clear(arc);
          waiting.add(next);
        }
      }
    }
  }

  /** The one node that a node's usable arcs lead to, or else -1. */
  private int onlySuccessor(int node) {
    int next = -1;
    for (int arc : graph.leaving(node)) {
      if (usable.get(arc)) {
        if (next >= 0 && next != graph.head(arc)) {
          return -1;
        }
        next = graph.head(arc);
      }
    }
    return next;
  }

  private BitSet searchForwards() {
    var reached = new BitSet();
    var seen = new BitSet();
    var waiting = new ArrayDeque<Integer>();
    usable.stream().filter(arc -> graph.tail(arc) == ROOT).forEach(waiting::add);
    while (!waiting.isEmpty()) {
      int arc = waiting.poll();
      reached.set(arc);
      if (!seen.get(graph.head(arc))) {
        seen.set(graph.head(arc));
        for (int next : graph.leaving(graph.head(arc))) {
          if (usable.get(next)) {
            waiting.add(next);
          }
        }
      }
    }
    return reached;
  }
}
