package org.scminlp.internal.nlp;

import java.util.Arrays;

/**
 * Orders a symmetric matrix so that its factor stays sparse: by approximate minimum degree, on the
 * quotient graph (Amestoy, Davis and Duff). An eliminated node becomes a clique of its neighbours.
 */
final class MinimumDegree {
  private static final int NONE = -1;
  private static final int[] ABSORBED = {};

  private final int size;
  private final int[][] neighbours;
  private final int[] neighbourCount;
  private final int[][] cliques;
  private final int[] cliqueCount;
  private final int[][] members;
  private final boolean[] gone;

  /** The last pivot that reached a node, or one of a clique's members. */
  private final int[] reachedBy;

  /** By clique, how many of its members lie outside the pivot's clique. */
  private final int[] outside;

  // A doubly linked list of the nodes of each degree.
  private final int[] degree;
  private final int[] head;
  private final int[] next;
  private final int[] previous;
  private int least;

  private MinimumDegree(int[][] neighbours) {
    this.neighbours = neighbours;
    size = neighbours.length;
    neighbourCount = new int[size];
    cliques = new int[size][];
    cliqueCount = new int[size];
    members = new int[size][];
    gone = new boolean[size];
    reachedBy = new int[size];
    outside = new int[size];
    degree = new int[size];
    head = new int[size + 1];
    next = new int[size];
    previous = new int[size];
    Arrays.fill(head, NONE);
    Arrays.fill(reachedBy, NONE);
  }

  /** Each node's place in the order. The lists name each neighbour once, and are used up. */
  static int[] places(int[][] neighbours, Effort effort) {
    return new MinimumDegree(neighbours).order(effort);
  }

  private int[] order(Effort effort) {
    int[] places = new int[size];
    int sparse = size;
    double dense = Math.max(50, 3 * Math.sqrt(size));
    for (int i = 0; i < size; i++) {
      neighbourCount[i] = neighbours[i].length;
      cliques[i] = new int[neighbourCount[i]];
      gone[i] = neighbourCount[i] > dense;
      if (gone[i]) {
        places[i] = --sparse; // It would be read again at every step, and come last anyway.
      } else {
        link(i, neighbourCount[i]);
      }
    }
    int[] buffer = new int[size];
    for (int k = 0; k < sparse; k++) {
      while (head[least] == NONE) {
        least++;
      }
      int pivot = head[least];
      places[pivot] = k;
      unlink(pivot);
      gone[pivot] = true;
      members[pivot] = gather(pivot, buffer);
      effort.add(100 + 8 * updateDegrees(pivot));
    }
    return places;
  }

  /** The nodes that a pivot reaches, directly or through its cliques, which it absorbs. */
  private int[] gather(int pivot, int[] buffer) {
    int count = 0;
    for (int c = -1; c < cliqueCount[pivot]; c++) {
      int[] nodes = c < 0 ? neighbours[pivot] : members[cliques[pivot][c]];
      for (int k = 0; k < (c < 0 ? neighbourCount[pivot] : nodes.length); k++) {
        if (!gone[nodes[k]] && reachedBy[nodes[k]] != pivot) {
          reachedBy[nodes[k]] = pivot;
          buffer[count++] = nodes[k];
        }
      }
      if (c >= 0) {
        members[cliques[pivot][c]] = ABSORBED;
      }
    }
    return Arrays.copyOf(buffer, count);
  }

  /** Returns the number of entries read. */
  private long updateDegrees(int pivot) {
    long read = 0;
    for (int i : members[pivot]) {
      read += 2 + cliqueCount[i] + neighbourCount[i];
      for (int k = 0; k < cliqueCount[i]; k++) {
        int clique = cliques[i][k];
        outside[clique] =
            (reachedBy[clique] == pivot ? outside[clique] : members[clique].length) - 1;
        reachedBy[clique] = pivot;
      }
    }
    for (int i : members[pivot]) {
      int kept = 0;
      for (int k = 0; k < neighbourCount[i]; k++) {
        int j = neighbours[i][k];
        if (!gone[j] && reachedBy[j] != pivot) {
          neighbours[i][kept++] = j;
        }
      }
      neighbourCount[i] = kept;
      long estimate = kept + members[pivot].length - 1L;
      kept = 0;
      for (int k = 0; k < cliqueCount[i]; k++) {
        int clique = cliques[i][k];
        if (outside[clique] > 0) {
          cliques[i][kept++] = clique;
          estimate += outside[clique];
        }
      }
      cliques[i][kept] = pivot;
      cliqueCount[i] = kept + 1;
      unlink(i);
      link(i, (int) Math.min(size, estimate));
    }
    return read;
  }

  private void link(int i, int newDegree) {
    degree[i] = newDegree;
    previous[i] = NONE;
    next[i] = head[newDegree];
    if (next[i] != NONE) {
      previous[next[i]] = i;
    }
    head[newDegree] = i;
    least = Math.min(least, newDegree);
  }

  private void unlink(int i) {
    if (previous[i] == NONE) {
      head[degree[i]] = next[i];
    } else {
      next[previous[i]] = next[i];
    }
    if (next[i] != NONE) {
      previous[next[i]] = previous[i];
    }
  }
}
