package org.scminlp.internal.fewrows;

import java.util.Collections;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.knapsack.Item;
import org.scminlp.internal.problem.Witness;

/**
 * Branch-and-bound on a {@link Lagrangian}. It takes the node with the least bound, and dives from
 * there until the bound reaches the cutoff. Every node that it leaves, for whatever reason, leaves
 * its bound in {@link #bound}.
 */
final class DecisionTree {
  /** A node that will be split needs its bound only to this share of its gap. */
  private static final double ROUGH = 0.25;

  /** With their ancestors, so many open nodes take about 100 MB. */
  private static final int MAX_OPEN_NODES = 400_000;

  /** A domain for one decision, after those of its ancestors. */
  private record Node(@Nullable Node parent, int decision, Item domain, double bound, long id) {}

  final Lagrangian dual;
  private final Contest contest;
  private final Core core;
  private final Mixture mixture;
  private final Item[] domains;
  private final PriorityQueue<Node> queue =
      new PriorityQueue<>(Comparator.comparingDouble(Node::bound).thenComparingLong(Node::id));

  /** The least bound of all that was dropped. */
  private double floor = Double.POSITIVE_INFINITY;

  private long made;
  private long allowance;

  DecisionTree(Lagrangian dual, Contest contest, Core core) {
    this.dual = dual;
    this.contest = contest;
    this.core = core;
    mixture = new Mixture(dual);
    domains = core.domains.clone();
  }

  /** Bounds the root, and queues its children. No node may take more than so much work. */
  void start(long work) {
    allowance = work;
    Node child = visit(null);
    if (child != null) {
      queue.add(child);
    }
    contest.raiseBound(bound());
  }

  boolean isComplete() {
    return queue.isEmpty() || queue.element().bound() >= contest.cutoff();
  }

  boolean mayGoOn() {
    return !isComplete() && queue.size() < MAX_OPEN_NODES;
  }

  /** A bound on all points, those outside the core included. */
  double bound() {
    double least = Math.min(floor, core.floor);
    return queue.isEmpty() ? least : Math.min(least, queue.element().bound());
  }

  long work() {
    return dual.work() + contest.work;
  }

  /** Dives once, unless its work passes a limit first. */
  void dive(long limit) {
    Node node = queue.poll();
    while (node != null && work() < limit) {
      node = visit(node);
    }
    if (node != null) {
      queue.add(node);
    }
    contest.raiseBound(bound());
  }

  /** Dives until the tree is complete or full, or its work passes a limit. */
  void search(long limit) {
    while (mayGoOn() && work() < limit) {
      dive(limit);
    }
    contest.raiseBound(bound());
  }

  /** Bounds and splits a node, or the root. Queues one child, and returns the nearer. */
  private @Nullable Node visit(@Nullable Node node) {
    contest.monitor.work().nodes.increment();
    restore(node);
    double bound = node == null ? Double.NEGATIVE_INFINITY : node.bound();
    double rough = node == null || !contest.hasPoint() ? 0 : ROUGH;
    while (bound < contest.cutoff()) {
      bound = Math.max(bound, dual.maximize(domains, rough, allowance));
      if (contest.keepsWitness(domains)) {
        contest.checkBound("The Lagrangian of a few rows", bound);
      }
      if (node == null) {
        contest.raiseBound(Math.min(bound, core.floor));
      }
      if (bound >= contest.cutoff() || !dual.hasMixture) {
        break;
      }
      mixture.read(domains);
      contest.offer(mixture);
      // A split is idle if the mixture would reach the cutoff, or is all but a point already.
      boolean idle =
          dual.master.value() >= contest.cutoff() || mixture.error() <= contest.accuracy(bound);
      if (idle && rough > 0) {
        rough = 0;
      } else if (bound < contest.cutoff() && !mixture.splits.isEmpty()) {
        return branch(node, chooseSplit(), bound);
      } else {
        break;
      }
    }
    floor = Math.min(floor, bound);
    return null;
  }

  /**
   * The one that is most wrong. While there is no point, what keeps it from being one goes first.
   */
  private Mixture.Split chooseSplit() {
    boolean seeking = !contest.hasPoint();
    return Collections.max(
        mixture.splits,
        Comparator.comparing((Mixture.Split split) -> seeking && split.discrete())
            .thenComparingDouble(Mixture.Split::score));
  }

  private void restore(@Nullable Node node) {
    System.arraycopy(core.domains, 0, domains, 0, domains.length);
    for (Node at = node; at != null; at = at.parent()) {
      int d = at.decision();
      Item own = at.domain();
      domains[d] =
          dual.budget
              .decisions
              .get(d)
              .narrow(domains[d], own.lower(), own.upper(), own.hasSwitch());
      dual.minimiser.work += 20;
    }
  }

  private Node branch(@Nullable Node parent, Mixture.Split split, double bound) {
    int d = split.decision();
    if (contest.keepsWitness(d, domains[d])
        && !contest.keepsWitness(d, split.near())
        && !contest.keepsWitness(d, split.far())) {
      throw new Witness.Lost("Branching on a few rows", "neither child has it");
    }
    var near = new Node(parent, d, split.near(), bound, made++);
    queue.add(new Node(parent, d, split.far(), bound, made++));
    return near;
  }
}
