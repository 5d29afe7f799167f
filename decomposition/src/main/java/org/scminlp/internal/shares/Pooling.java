package org.scminlp.internal.shares;

import org.scminlp.internal.network.ArcCost;

/**
 * Finds, for one arc, the shares t that minimise
 *
 * <pre>
 * step * envelope(t) + sum demand * (t - target)^2 / 2
 * </pre>
 *
 * The envelope of a concave cost of a sum is linear once the order of the shares is known, and the
 * answer has the order of the targets. So this is an isotonic regression, which pooling adjacent
 * violators solves. Shares that are put first must be at least as large as all after them.
 */
final class Pooling {
  /** The shares in order, with their targets and demands. */
  private final int[] shares;

  private final double[] targets;
  private final double[] demands;
  private int size;
  private int first;

  /** For each pool, the place after its last share, its weight, and its weighted sum. */
  private final int[] ends;

  private final double[] weights;
  private final double[] sums;
  private int pools;

  private final double[] values;

  /** A workspace for shares with these demands, of which an arc has at most so many. */
  Pooling(double[] demands, int most) {
    this.demands = demands;
    shares = new int[most];
    targets = new double[most];
    values = new double[most];
    ends = new int[most + 1];
    weights = new double[most + 1];
    sums = new double[most + 1];
  }

  void clear() {
    size = 0;
    first = 0;
    pools = 0;
  }

  /** Puts the arc's opener first, as a share with the weight 1 that adds no flow. */
  void addOpener(double target) {
    pool(0, 1, target);
  }

  /** Puts a share first, whatever its target. */
  void addFirst(int share, double target) {
    shares[size] = share;
    targets[size++] = target;
    first = size;
  }

  /** Sorts a share in, which is quick if they come nearly in the order of falling targets. */
  void add(int share, double target) {
    int place = size++;
    for (; place > first && targets[place - 1] < target; place--) {
      targets[place] = targets[place - 1];
      shares[place] = shares[place - 1];
    }
    targets[place] = target;
    shares[place] = share;
  }

  /** Solves it for a cost, plus a charge for any flow at all. The values have no bounds. */
  void solve(ArcCost cost, double charge, double step) {
    double flow = 0;
    double before = -charge;
    for (int place = 0; place < size; place++) {
      double demand = demands[shares[place]];
      flow += demand;
      double after = cost.at(flow);
      pool(place + 1, demand, demand * targets[place] - step * (after - before));
      before = after;
    }
    for (int p = 0, place = 0; p < pools; p++) {
      double value = sums[p] / weights[p];
      while (place < ends[p]) {
        values[place++] = value;
      }
    }
  }

  private void pool(int end, double newWeight, double newSum) {
    double weight = newWeight;
    double sum = newSum;
    int p = pools;
    while (p > 0 && sums[p - 1] * weight < sum * weights[p - 1]) {
      weight += weights[--p];
      sum += sums[p];
    }
    ends[p] = end;
    weights[p] = weight;
    sums[p] = sum;
    pools = p + 1;
  }

  int size() {
    return size;
  }

  int share(int place) {
    return shares[place];
  }

  double value(int place) {
    return values[place];
  }

  double opener() {
    return sums[0] / weights[0];
  }

  /**
   * With the step 1, a share's part of the point nearest to the targets at which no set of shares
   * pays more than it would cost alone, and all together pay in full. It is by the unit of flow.
   */
  double price(int place) {
    return targets[place] - values[place];
  }
}
