package org.scminlp.internal.shares;

import static org.scminlp.internal.network.Network.ROOT;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.scminlp.internal.network.ArcCost;
import org.scminlp.internal.network.Digraph;
import org.scminlp.internal.network.Limits;

/**
 * Solves the relaxation by shares roughly, without an LP: the primal-dual hybrid gradient method,
 * reflected, with Halpern's anchor and restarts. The multipliers are a potential for each node of
 * each destination's copy, and a price for each limit. It proves nothing: {@link ShareBound} makes
 * a bound of any multipliers.
 */
final class ShareDual {
  /** The steps between two looks at the residual. */
  private static final int STEPS = 40;

  /**
   * It restarts when the residual has fallen to this part, or this part of all steps has passed.
   */
  private static final double DECAY = 0.2;

  private static final double LONGEST = 0.36;

  /** The balance is this much larger than the distances suggest, as most shares rest at 0. */
  private static final double BOLDNESS = 5;

  /** The steps stay this far within those that converge. */
  private static final double SAFETY = 0.99;

  /** Values for the shares, the arcs' openers, the potentials and the limits' prices. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Point(double[] shares, double[] openers, double[] potentials, double[] prices) {
    Point copy() {
      return new Point(shares.clone(), openers.clone(), potentials.clone(), prices.clone());
    }
  }

  private final Shares all;
  private final Digraph copies;
  private final Pooling pooling;

  /** Each arc's open shares, from its start, in the order of their last targets. */
  private final int[] order;

  private final int[] ends;
  private final int[] idle;
  private BitSet closed = new BitSet();

  /** For each node of the copies, its destination's demand, and the number of its open shares. */
  private final double[] nodeDemands;

  private final int[] degrees;
  private final double[] limitNorms;

  /** What the reflected point leaves each node short of, and by how much it exceeds each limit. */
  private final double[] shortfalls;

  private final double[] excesses;

  private Point now;
  private Point anchor;

  /** The last step's result before reflection, which is the one to read. */
  private final Point result;

  /** The primal steps are proportional to this, and the dual ones to its inverse. */
  private double balance;

  private boolean priced = true;
  private int sinceRestart;
  private int sinceStart;
  private double residual;
  private double firstResidual;
  private long work;

  ShareDual(Shares all) {
    this.all = all;
    copies = all.copies;
    pooling = new Pooling(all.demands, all.destinations.length);
    order = new int[all.size()];
    ends = new int[all.arcs()];
    idle = new int[all.destinations.length];
    nodeDemands = new double[copies.nodes()];
    degrees = new int[copies.nodes()];
    shortfalls = new double[copies.nodes()];
    limitNorms = new double[all.limits.size()];
    excesses = new double[all.limits.size()];
    for (int share = 0; share < all.size(); share++) {
      nodeDemands[copies.head(share)] = all.demands[share];
    }
    for (int arc = 0; arc < all.arcs(); arc++) {
      for (Limits.Use use : all.limits.uses(arc)) {
        limitNorms[use.limit()] +=
            all.limits.uses(arc).length
                * (use.perFlow() * use.perFlow() * all.most[arc]
                    + use.perOpening() * use.perOpening());
      }
    }
    result =
        new Point(
            new double[all.size()],
            new double[all.arcs()],
            new double[copies.nodes()],
            new double[all.limits.size()]);
    now = result.copy();
    anchor = now;
    double typical =
        IntStream.range(0, all.arcs())
            .filter(arc -> all.most[arc] > 0)
            .mapToDouble(arc -> all.costs[arc].at(1) + Math.abs(all.limits.charge(arc)))
            .average()
            .orElse(0);
    balance = typical > 0 ? 1 / typical : 1;
  }

  /** The latest values, which the next steps overwrite. */
  Point point() {
    return result;
  }

  /** How many shares it has looked at. */
  long work() {
    return work;
  }

  /** Starts from a point, with some shares held at 0. */
  void start(Point from, BitSet closedShares) {
    closed = closedShares;
    now = from.copy();
    if (!priced) {
      Arrays.fill(now.prices, 0);
      Arrays.fill(result.prices, 0);
    }
    Arrays.fill(degrees, 0);
    for (int arc = 0; arc < all.arcs(); arc++) {
      ends[arc] = all.starts[arc];
      for (int share = all.starts[arc]; share < all.starts[arc + 1]; share++) {
        if (closed.get(share)) {
          now.shares[share] = 0;
          result.shares[share] = 0;
        } else {
          degrees[copies.tail(share)]++;
          degrees[copies.head(share)]++;
          if (share != all.own[arc]) {
            order[ends[arc]++] = share;
          }
        }
      }
    }
    anchor = now.copy();
    sinceRestart = 0;
    sinceStart = 0;
  }

  /** From now on, the limits have no prices. */
  void dropLimits() {
    priced = false;
  }

  /** Takes some steps. */
  void advance(Runnable checkpoint) {
    for (int i = 0; i < STEPS; i++) {
      checkpoint.run();
      step();
      firstResidual = sinceRestart == 1 ? residual : firstResidual;
    }
    if (residual <= DECAY * DECAY * firstResidual || sinceRestart >= LONGEST * sinceStart) {
      restart();
    }
  }

  /** Moves the anchor to the result, and the balance towards the ratio of the distances gone. */
  private void restart() {
    double primal = 0;
    double dual = 0;
    for (int share = 0; share < all.size(); share++) {
      primal += all.demands[share] * square(result.shares[share] - anchor.shares[share]);
    }
    for (int node = 0; node < copies.nodes(); node++) {
      double move = result.potentials[node] - anchor.potentials[node];
      dual += nodeDemands[node] * degrees[node] * square(move);
    }
    for (int limit = 0; limit < limitNorms.length; limit++) {
      dual += limitNorms[limit] * square(result.prices[limit] - anchor.prices[limit]);
    }
    if (primal > 0 && dual > 0) {
      double wanted = BOLDNESS * Math.sqrt(primal / dual);
      balance *= Math.sqrt(Math.max(1.0 / 16, Math.min(16, wanted / balance)));
    }
    now = result.copy();
    anchor = result.copy();
    sinceRestart = 0;
  }

  private void step() {
    double pull = 1.0 / (sinceRestart + 2);
    residual = 0;
    Arrays.fill(shortfalls, 0);
    for (int sink : all.sinks) {
      shortfalls[sink] = 1;
    }
    Arrays.setAll(excesses, limit -> -all.limits.side(limit));
    for (int arc = 0; arc < all.arcs(); arc++) {
      stepShares(arc, pull);
    }
    for (int node = ROOT + 1; node < copies.nodes(); node++) {
      if (degrees[node] > 0) {
        double move = shortfalls[node] / (balance * degrees[node]);
        double next = now.potentials[node] + move;
        residual += nodeDemands[node] * shortfalls[node] * move;
        result.potentials[node] = next;
        now.potentials[node] = mix(next + move, anchor.potentials[node], pull);
      }
    }
    for (int limit = 0; priced && limit < excesses.length; limit++) {
      double weight = balance * limitNorms[limit];
      double next = Math.max(0, now.prices[limit] + excesses[limit] / weight);
      double move = next - now.prices[limit];
      residual += weight * move * move;
      result.prices[limit] = next;
      now.prices[limit] = mix(next + move, anchor.prices[limit], pull);
    }
    sinceRestart++;
    sinceStart++;
  }

  private void stepShares(int arc, double pull) {
    Limits.Use[] uses = all.limits.uses(arc);
    boolean fromRoot = all.network.graph().tail(arc) == ROOT;
    double step = SAFETY * balance / ((fromRoot ? 1 : 2) + (priced && uses.length > 0 ? 1 : 0));
    double toll = all.toll(arc, now.prices);
    ArcCost cost = all.costs[arc];
    boolean opens = all.network.arcs().get(arc).opener() != null;
    int own = all.own[arc];
    int start = all.starts[arc];
    work += 1 + ends[arc] - start;
    pooling.clear();
    if (opens) {
      pooling.addOpener(now.openers[arc] - step * all.charge(arc, now.prices));
    }
    if (own >= 0 && !closed.get(own)) {
      pooling.addFirst(own, target(own, step, toll));
    }
    double flow = 0;
    int idleCount = 0;
    for (int place = start; place < ends[arc]; place++) {
      int share = order[place];
      double target = target(share, step, toll);
      if (target > step * cost.leastSlope()) {
        pooling.add(share, target);
      } else {
        idle[idleCount++] = share;
        flow += move(share, 0, step, pull);
      }
    }
    pooling.solve(cost, 0, step);
    for (int place = 0; place < pooling.size(); place++) {
      int share = pooling.share(place);
      flow += move(share, clamp(pooling.value(place)), step, pull);
      if (share != own) {
        order[start++] = share;
      }
    }
    System.arraycopy(idle, 0, order, start, idleCount);
    double opening = 0;
    if (opens) {
      result.openers[arc] = clamp(pooling.opener());
      opening = 2 * result.openers[arc] - now.openers[arc];
      now.openers[arc] = mix(opening, anchor.openers[arc], pull);
    }
    for (Limits.Use use : uses) {
      excesses[use.limit()] += use.perFlow() * flow + use.perOpening() * opening;
    }
  }

  private double target(int share, double step, double toll) {
    double gain = now.potentials[copies.head(share)] - now.potentials[copies.tail(share)];
    return now.shares[share] + step * (gain - toll);
  }

  /** Gives a share its next value, and returns its flow at the reflected point. */
  private double move(int share, double next, double step, double pull) {
    double before = now.shares[share];
    double reflected = 2 * next - before;
    result.shares[share] = next;
    now.shares[share] = mix(reflected, anchor.shares[share], pull);
    if (reflected == 0) {
      return 0;
    }
    residual += all.demands[share] * square(next - before) / step;
    shortfalls[copies.head(share)] -= reflected;
    shortfalls[copies.tail(share)] += reflected;
    return all.demands[share] * reflected;
  }

  private static double mix(double reflected, double anchored, double pull) {
    return reflected + pull * (anchored - reflected);
  }

  private static double clamp(double share) {
    return share < 0 ? 0 : share > 1 ? 1 : share;
  }

  private static double square(double x) {
    return x * x;
  }
}
