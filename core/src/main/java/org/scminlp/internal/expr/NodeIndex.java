package org.scminlp.internal.expr;

import java.util.Arrays;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Numbers nodes by identity, in the order in which they are added. A node's first identity hash
 * costs more than making the node, so it looks among the few nodes of the same variable, and hashes
 * only where those are many.
 */
public final class NodeIndex {
  /** The most nodes that one search compares. */
  private static final int FEW = 12;

  private static final int[] UNCHAINED = {};

  private Node[] nodes;
  private int size;

  /** By variable's bucket the latest node, and by node the one before it, each plus 1. */
  private int[] latest = UNCHAINED;

  private int[] before = UNCHAINED;

  /** The nodes that have no single variable, or whose bucket was full. */
  private @Nullable IdentityHashMap<Node, Integer> crowd;

  public NodeIndex() {
    this(FEW);
  }

  public NodeIndex(int expected) {
    nodes = new Node[Math.max(1, expected)];
  }

  public int size() {
    return size;
  }

  public Node get(int number) {
    return nodes[number];
  }

  /** The nodes, in the order of their numbers. */
  public Node[] toArray() {
    return Arrays.copyOf(nodes, size);
  }

  /** A node's number, or -1. */
  public int find(Node node) {
    if (size <= FEW) {
      int k = size - 1;
      while (k >= 0 && nodes[k] != node) {
        k--;
      }
      return k;
    }
    int passed = 0;
    for (int k = first(node); k >= 0; k = before[k] - 1, passed++) {
      if (nodes[k] == node) {
        return k;
      }
    }
    return crowd == null || (node.variable() >= 0 && passed < FEW)
        ? -1
        : crowd.getOrDefault(node, -1);
  }

  /** Adds a node that is not there yet, and returns its number. */
  public int add(Node node) {
    boolean full = size == nodes.length;
    if (full) {
      nodes = Arrays.copyOf(nodes, 2 * size);
    }
    nodes[size++] = node;
    if (size == FEW + 1 || (full && size > FEW)) {
      latest = new int[Integer.highestOneBit(nodes.length)];
      before = new int[nodes.length];
      crowd = null;
      for (int k = 0; k < size; k++) {
        chain(k);
      }
    } else if (size > FEW) {
      chain(size - 1);
    }
    return size - 1;
  }

  private void chain(int number) {
    Node node = nodes[number];
    int length = 0;
    for (int k = first(node); k >= 0; k = before[k] - 1) {
      length++;
    }
    if (node.variable() >= 0 && length < FEW) {
      before[number] = latest[bucket(node)];
      latest[bucket(node)] = number + 1;
    } else {
      crowd = crowd == null ? new IdentityHashMap<>() : crowd;
      crowd.put(node, number);
    }
  }

  private int first(Node node) {
    return node.variable() < 0 ? -1 : latest[bucket(node)] - 1;
  }

  private int bucket(Node node) {
    return node.variable() & (latest.length - 1);
  }
}
