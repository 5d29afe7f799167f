package org.scminlp.internal.fewrows;

import org.scminlp.internal.knapsack.Item;
import org.scminlp.internal.master.Hull;

/** Some decisions that are minimised together at the rows' prices, and their known points. */
abstract class Subproblem {
  /** The decisions' indices in the budget. */
  final int[] members;

  final Decision[] decisions;

  /** The domains that the hull's allowed points keep to. */
  final Item[] domains;

  /** Where each decision starts in a point. */
  final int[] places;

  final Hull hull;

  /** Room for a point. */
  final double[] point;

  Subproblem(Budget budget, int[] members, int capacity) {
    this.members = members;
    decisions = new Decision[members.length];
    domains = new Item[members.length];
    places = new int[members.length];
    int size = 0;
    for (int k = 0; k < members.length; k++) {
      decisions[k] = budget.decisions.get(members[k]);
      places[k] = size;
      size += decisions[k].columns.length;
    }
    int[] columns = new int[size];
    for (int k = 0; k < members.length; k++) {
      System.arraycopy(decisions[k].columns, 0, columns, places[k], decisions[k].columns.length);
    }
    hull = new Hull(columns, capacity);
    point = new double[size];
  }

  /** Takes its decisions' domains from those of all, and returns whether any has changed. */
  final boolean restrict(Item[] all) {
    boolean changed = false;
    for (int k = 0; k < members.length; k++) {
      changed |= !all[members[k]].equals(domains[k]);
      domains[k] = all[members[k]];
    }
    if (changed) {
      hull.allow(this::allows);
    }
    return changed;
  }

  final boolean allows(double[] candidate) {
    for (int k = 0; k < members.length; k++) {
      if (!decisions[k].allows(domains[k], candidate, places[k])) {
        return false;
      }
    }
    return true;
  }

  /** Adds the points that new domains call for. */
  abstract void refresh(double[] prices, Minimiser minimiser, double accuracy);

  /**
   * Returns a lower bound on the cost of its points at the prices, or infinity if it has none. Adds
   * a point to the hull if it finds one that beats the known ones by the accuracy.
   */
  abstract double minimize(double[] prices, Minimiser minimiser, double accuracy);
}
