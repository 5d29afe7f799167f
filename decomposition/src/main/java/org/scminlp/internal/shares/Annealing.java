package org.scminlp.internal.shares;

import static org.scminlp.internal.network.Network.ROOT;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import org.scminlp.internal.network.Digraph;
import org.scminlp.internal.network.Limits;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Monitor;

/**
 * Looks for a cheap tree that meets the limits, by simulated annealing. A move gives up to three
 * neighbouring nodes other feeders, which can shift a lot by a period or turn a branch round. A
 * limit's penalty rises while it is broken, and falls back towards its price while it is not.
 */
final class Annealing {
  private static final int LONGEST_MOVE = 3;

  /** A run has so many temperatures, and at each tries this many moves for each arc. */
  private static final int STAGES = 100;

  private static final int MOVES_PER_ARC = 2;
  private static final double COOLING = 1.0 / 64;
  private static final double RISE = 1.15;
  private static final double FALL = 0.93;

  /** An unpriced limit's first penalty, as a share of what a unit of flow typically costs. */
  private static final double LEAST_PENALTY = 0.02;

  /** A column or a row of an LP takes about as long as this many steps along a path. */
  private static final int LP_WORK = 20;

  private final Digraph graph;
  private final FlowTree tree;
  private final SlopeScaling repair;
  private final Set<Integer> repaired = new HashSet<>();
  private final SplittableRandom random = new SplittableRandom(0);
  private final int[] replaced = new int[LONGEST_MOVE];
  private final double[] leastPenalties;

  /** What a destination typically costs. Its demand is about 1. */
  private final double typical;

  /** Sets out from a tree, given prices for the limits. */
  Annealing(Shares all, int[] feeders, double[] prices, SlopeScaling repair) {
    this.repair = repair;
    graph = all.network.graph();
    tree = new FlowTree(all);
    tree.restore(feeders);
    typical = Math.abs(tree.objective() - all.base) / all.sinks.length;
    double[] sizes = new double[prices.length];
    for (int arc = 0; arc < graph.arcs(); arc++) {
      for (Limits.Use use : all.limits.uses(arc)) {
        double size = use.perFlow() > 0 ? use.perFlow() : Math.abs(use.perOpening());
        sizes[use.limit()] = Math.max(sizes[use.limit()], size);
      }
    }
    leastPenalties = new double[prices.length];
    Arrays.setAll(leastPenalties, i -> Math.max(prices[i], LEAST_PENALTY * typical / sizes[i]));
  }

  /**
   * Cools down once.
   *
   * @param heat the first temperature, as a share of what a destination typically costs
   * @param effort how many times as long as usual it takes
   * @return the best tree that met the limits, or else the last one
   */
  FlowTree run(double heat, int effort, Monitor monitor) {
    double[] penalties = leastPenalties.clone();
    int[] best = null;
    double least = Double.POSITIVE_INFINITY;
    for (int stage = 0; stage < STAGES; stage++) {
      double temperature = heat * typical * Math.pow(COOLING, (double) stage / STAGES);
      for (int i = 0; i < penalties.length; i++) {
        penalties[i] = Math.max(leastPenalties[i], penalties[i] * (tree.breaks(i) ? RISE : FALL));
        tree.setPenalty(i, penalties[i]);
      }
      double value = tree.objective() + tree.penalty();
      for (int move = 0; move < effort * MOVES_PER_ARC * graph.arcs(); move++) {
        if (move % 1024 == 0) {
          monitor.checkpoint();
        }
        value += tryMove(temperature);
        if (tree.meetsLimits() && value < least - Tolerances.FEASIBILITY * typical) {
          least = value;
          best = tree.feeders();
        }
      }
      if (!tree.meetsLimits()
          && tree.objective() < monitor.upperBound()
          && LP_WORK * repair.work() <= tree.work()
          && repaired.add(Arrays.hashCode(tree.feeders()))) {
        repair.run(tree.point());
      }
    }
    tree.restore(best == null ? tree.feeders() : best);
    return tree;
  }

  /** Returns the change in cost, which is 0 if the move was taken back. */
  private double tryMove(double temperature) {
    double allowed = temperature * random.nextExponential();
    double change = 0;
    int made = 0;
    int arc = random.nextInt(graph.arcs());
    for (int step = 0; step < LONGEST_MOVE; step++) {
      int head = graph.head(arc);
      if (!tree.canHang(arc)) {
        break;
      }
      replaced[made++] = tree.feeder(head);
      change += tree.hang(arc);
      if (change <= allowed) {
        return change;
      }
      arc = otherFeeder(neighbour(head));
    }
    while (made > 0) {
      tree.hang(replaced[--made]);
    }
    return 0;
  }

  /** A node next to this one, or itself in place of the root. */
  private int neighbour(int node) {
    int[] in = graph.entering(node);
    int[] out = graph.leaving(node);
    int k = random.nextInt(in.length + out.length);
    int next = k < in.length ? graph.tail(in[k]) : graph.head(out[k - in.length]);
    return next == ROOT || tree.feeder(next) < 0 ? node : next;
  }

  private int otherFeeder(int node) {
    int[] in = graph.entering(node);
    int k = random.nextInt(in.length);
    return in[k] == tree.feeder(node) ? in[(k + 1) % in.length] : in[k];
  }
}
