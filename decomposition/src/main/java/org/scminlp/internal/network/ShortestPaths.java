package org.scminlp.internal.network;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Dijkstra's algorithm, which holds its last answer. An infinite length closes an arc. A negative
 * one is allowed out of a source that no arc enters, and into a node that no arc leaves.
 */
public final class ShortestPaths {
  private final Digraph graph;
  private final double[] distances;
  private final int[] lastArcs;
  private final int[] reached;
  private int reachedCount;

  /** A binary heap of nodes, and each node's place in it or -1. */
  private final int[] heap;

  private final int[] places;
  private int size;

  public ShortestPaths(Digraph graph) {
    this.graph = graph;
    distances = new double[graph.nodes()];
    lastArcs = new int[graph.nodes()];
    reached = new int[graph.nodes()];
    heap = new int[graph.nodes()];
    places = new int[graph.nodes()];
    Arrays.fill(distances, POSITIVE_INFINITY);
    Arrays.fill(lastArcs, -1);
    Arrays.fill(places, -1);
  }

  /** Finds the paths from the nearest of the sources to all nodes. */
  public void from(IntToDoubleFunction length, int... sources) {
    search(length, sources, -1);
  }

  /** Finds the path to one node, and looks no further than that. */
  public void between(IntToDoubleFunction length, int source, int target) {
    search(length, new int[] {source}, target);
  }

  /** The length of the path, or infinity if there is none. */
  public double distance(int node) {
    return distances[node];
  }

  /** The arc by which the path arrives, or -1. */
  public int lastArc(int node) {
    return lastArcs[node];
  }

  private void search(IntToDoubleFunction length, int[] sources, int target) {
    while (reachedCount > 0) {
      int node = reached[--reachedCount];
      distances[node] = POSITIVE_INFINITY;
      lastArcs[node] = -1;
      places[node] = -1;
    }
    size = 0;
    for (int source : sources) {
      lower(source, 0, -1);
    }
    while (size > 0 && heap[0] != target) {
      int node = poll();
      for (int arc : graph.leaving(node)) {
        double distance = distances[node] + length.applyAsDouble(arc);
        if (distance < distances[graph.head(arc)]) {
          lower(graph.head(arc), distance, arc);
        }
      }
    }
  }

  private void lower(int node, double distance, int arc) {
    if (distances[node] == POSITIVE_INFINITY) {
      reached[reachedCount++] = node;
    }
    distances[node] = distance;
    lastArcs[node] = arc;
    int place = places[node] < 0 ? size++ : places[node];
    while (place > 0 && distances[heap[(place - 1) / 2]] > distance) {
      put(heap[(place - 1) / 2], place);
      place = (place - 1) / 2;
    }
    put(node, place);
  }

  private int poll() {
    int first = heap[0];
    int last = heap[--size];
    int place = 0;
    for (int child = 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && distances[heap[child + 1]] < distances[heap[child]]) {
        child++;
      }
      if (distances[heap[child]] >= distances[last]) {
        break;
      }
      put(heap[child], place);
      place = child;
    }
    put(last, place);
    places[first] = -1;
    return first;
  }

  private void put(int node, int place) {
    heap[place] = node;
    places[node] = place;
  }
}
