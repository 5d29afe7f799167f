package org.scminlp.internal.network;

import java.util.Arrays;

/** A directed graph whose nodes and arcs are numbered from 0. Immutable. */
public final class Digraph {
  private final int[] tails;
  private final int[] heads;
  private final int[][] leaving;
  private final int[][] entering;

  /** Keeps the arrays, which give each arc's ends. */
  public Digraph(int nodes, int[] tails, int[] heads) {
    this(tails, heads, byNode(nodes, tails), byNode(nodes, heads));
  }

  private Digraph(int[] tails, int[] heads, int[][] leaving, int[][] entering) {
    this.tails = tails;
    this.heads = heads;
    this.leaving = leaving;
    this.entering = entering;
  }

  private static int[][] byNode(int nodes, int[] ends) {
    int[] counts = new int[nodes];
    for (int end : ends) {
      counts[end]++;
    }
    int[][] arcs = new int[nodes][];
    Arrays.setAll(arcs, node -> new int[counts[node]]);
    for (int arc = ends.length - 1; arc >= 0; arc--) {
      arcs[ends[arc]][--counts[ends[arc]]] = arc;
    }
    return arcs;
  }

  /** The same nodes and arcs, with every arc turned round. */
  public Digraph reversed() {
    return new Digraph(heads, tails, entering, leaving);
  }

  public int nodes() {
    return leaving.length;
  }

  public int arcs() {
    return tails.length;
  }

  public int tail(int arc) {
    return tails[arc];
  }

  public int head(int arc) {
    return heads[arc];
  }

  /** The arcs out of a node, in an array that nobody may change. */
  public int[] leaving(int node) {
    return leaving[node];
  }

  /** The arcs into a node, likewise. */
  public int[] entering(int node) {
    return entering[node];
  }
}
