package org.scminlp.internal.pricing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.blocks.BlockStructure;
import org.scminlp.internal.pricing.Splits.Part;
import org.scminlp.internal.pricing.Splits.Split;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Witness;

/**
 * Branch-and-bound on a {@link PricedProblem}. It takes the node with the least bound, and dives
 * from there. Links and counts are split first, by pseudo-costs that start from a trial of both
 * parts. Every node that it leaves, for whatever reason, leaves its bound in the one that it
 * reports.
 */
public final class PricingTree {
  /** The work of the first stretch of the search, in multiplications, and in roots. */
  private static final long LEAST_WORK = 20_000_000;

  private static final int ROOTS = 50;

  /** The search goes on while two doublings of its work close this share of the gap. */
  private static final double PACE = 0.05;

  /** The open nodes may keep so many numbers, which is about 100 MB. */
  private static final long MEMORY = 12_000_000;

  /** What a node keeps besides its multipliers, and the tables of a quantity that it splits. */
  private static final int NODE_SIZE = 50;

  private static final int TABLES_SIZE = 500;

  /** The dive takes at most so many steps, and in each rounds this share of what is fractional. */
  private static final int DIVE_STEPS = 60;

  private static final double DIVE_SHARE = 0.3;

  /** One part of a split of its parent, with a bound and with where the parent's ascent ended. */
  private record Node(Path path, Split split, int way, double bound, Pricer.Start start, long id) {
    /** About how many numbers it keeps. */
    int size() {
      return start.multipliers().length + NODE_SIZE + (split.error() > 0 ? TABLES_SIZE : 0);
    }
  }

  private record Path(@Nullable Path before, Part part) {}

  private final PricedProblem whole;
  private final Monitor monitor;
  private final Pricer pricer;
  private final Splits splits;
  private final PriorityQueue<Node> queue =
      new PriorityQueue<>(Comparator.comparingDouble(Node::bound).thenComparingLong(Node::id));

  /** By way and key, the sum of the bound's gains for each unit of distance, and their number. */
  private final double[][] gains;

  private final int[][] trials;

  /** The least bound of all that was dropped. */
  private double floor = Double.POSITIVE_INFINITY;

  private long made;

  /** The size of all that is queued. */
  private long queued;

  private PricingTree(PricedProblem whole, Monitor monitor) {
    this.whole = whole;
    this.monitor = monitor;
    pricer = new Pricer(whole, monitor);
    splits = new Splits(whole, pricer.region, pricer.dual, pricer.multipliers());
    gains = new double[2][splits.keys()];
    trials = new int[2][splits.keys()];
  }

  /** Searches until the monitor is closed or the search does not pay, if the blocks suit it. */
  public static void solve(BlockStructure layout, Monitor monitor) {
    PricedProblem whole = PricedProblem.of(layout, monitor::checkpoint);
    if (whole == null) {
      return;
    }
    long start = System.nanoTime();
    try {
      new PricingTree(whole, monitor).solve();
    } finally {
      monitor.work().plugin("search", "PricingTree").count(start, monitor.isClosed() ? 1 : 0);
    }
  }

  private void solve() {
    double root = pricer.bound(true);
    report(root);
    if (!(root < pricer.cutoff())) {
      return;
    }
    long allowance = LEAST_WORK + ROOTS * pricer.work();
    Pricer.Start start = pricer.start();
    pricer.offer(splits);
    CountProbing probing = CountProbing.of(whole, pricer, monitor);
    report(probing.bound);
    if (!monitor.isClosed()) {
      dive();
    }
    if (!monitor.isClosed()) {
      floor = probing.narrow();
      pricer.startFrom(start);
      search(branch(null, Math.max(root, pricer.bound(true))), probing, pricer.work() + allowance);
    }
  }

  /** Searches from the root's first child for some work, and then for as long as that pays. */
  private void search(@Nullable Node first, CountProbing probing, long allowance) {
    Node node = first;
    long limit = allowance;
    double cutoff = Double.POSITIVE_INFINITY;
    double older = Double.POSITIVE_INFINITY;
    double old = older;
    while (true) {
      if (pricer.cutoff() < cutoff) {
        cutoff = pricer.cutoff();
        floor = Math.min(floor, probing.narrow());
      }
      double bound = Math.min(floor, Math.min(boundOf(node), boundOf(queue.peek())));
      report(bound);
      node = node == null ? poll() : node;
      if (node == null || monitor.isClosed() || queued > MEMORY) {
        return;
      }
      if (pricer.work() > limit) {
        double gap = pricer.cutoff() - bound;
        if (!(gap < (1 - PACE) * older)) {
          return;
        }
        older = old;
        old = gap;
        limit *= 2;
      }
      node = branch(node.path(), node.bound() < pricer.cutoff() ? bound(node) : node.bound());
    }
  }

  private @Nullable Node poll() {
    Node node = queue.poll();
    queued -= node == null ? 0 : node.size();
    return node;
  }

  private static double boundOf(@Nullable Node node) {
    return node == null ? Double.POSITIVE_INFINITY : node.bound();
  }

  /** Only SCIP says that there is no point. */
  private void report(double bound) {
    if (bound < whole.ceiling) {
      monitor.raiseBound(whole.problem.offset() + bound);
    }
  }

  /**
   * Looks for a good point: rounds what is nearest to whole, bounds again, and so on. The links go
   * first, then the blocks' counts, then the quantities. A step that fails is taken back, and one
   * split goes the other way.
   */
  private void dive() {
    double bound = pricer.bound(true);
    for (int step = 0; step < DIVE_STEPS && bound < pricer.cutoff(); step++) {
      List<Split> open = splits.ofLinks(true);
      if (open.isEmpty()) {
        pricer.offer(splits);
        open = splits.ofCounts();
        open.removeIf(split -> split.key() >= whole.blocks.size());
      }
      open = open.isEmpty() ? splits.ofQuantities(whole.rows.size(), pricer.harmless(true)) : open;
      if (open.isEmpty()) {
        break;
      }
      open.sort(Comparator.comparingDouble(split -> split.distance(split.nearer())));
      List<Split> rounded = open.subList(0, (int) Math.ceil(DIVE_SHARE * open.size()));
      Runnable takeBack = pricer.mark();
      rounded.forEach(split -> split.part(split.nearer()).narrow(pricer.region));
      bound = pricer.bound(true);
      if (bound >= pricer.cutoff()) {
        takeBack.run();
        Split last = rounded.get(rounded.size() - 1);
        last.part(1 - last.nearer()).narrow(pricer.region);
        bound = pricer.bound(true);
      }
    }
  }

  /**
   * The splits that are worth making. Where the links are whole, there is also a point to offer.
   */
  private List<Split> candidates(boolean rough) {
    List<Split> candidates = new ArrayList<>(splits.ofLinks(rough));
    if (candidates.isEmpty() || !rough) {
      pricer.offer(splits);
    }
    candidates.addAll(splits.ofCounts());
    candidates.addAll(splits.ofQuantities(1, pricer.harmless(rough)));
    return candidates;
  }

  private void enter(Node node) {
    var parts = new ArrayDeque<Part>();
    for (Path path = node.path(); path != null; path = path.before()) {
      parts.push(path.part());
    }
    pricer.region.reset();
    parts.forEach(part -> part.narrow(pricer.region));
  }

  private double bound(Node node) {
    monitor.work().nodes.increment();
    enter(node);
    pricer.startFrom(node.start());
    double bound = Math.max(node.bound(), pricer.bound(true));
    int key = node.split().key();
    gains[node.way()][key] +=
        Math.max(0, Math.min(bound, pricer.cutoff()) - node.bound())
            / node.split().stake(node.way());
    trials[node.way()][key]++;
    return bound;
  }

  /**
   * Splits the region that was just bounded, or drops it. Queues one child, and returns the nearer.
   */
  private @Nullable Node branch(@Nullable Path path, double roughBound) {
    double bound = roughBound;
    List<Split> candidates = bound < pricer.cutoff() ? candidates(true) : List.of();
    if (candidates.isEmpty() && bound < pricer.cutoff()) {
      bound = Math.max(bound, pricer.bound(false));
      candidates = bound < pricer.cutoff() ? candidates(false) : List.of();
    }
    if (candidates.isEmpty() || bound >= pricer.cutoff()) {
      floor = Math.min(floor, bound);
      return null;
    }
    return children(path, candidates, bound);
  }

  private Node children(@Nullable Path path, List<Split> candidates, double bound) {
    Pricer.Start start = pricer.start();
    double slight = pricer.harmless(false);
    boolean hadWitness = pricer.region.holds(monitor.witness());
    BiFunction<Split, Integer, Node> child =
        (split, way) -> new Node(new Path(path, split.part(way)), split, way, bound, start, made++);
    for (Split split : candidates) {
      if (candidates.size() > 1 && Math.min(trials[0][split.key()], trials[1][split.key()]) == 0) {
        bound(child.apply(split, 0));
        bound(child.apply(split, 1));
      }
    }
    Split best =
        candidates.size() == 1
            ? candidates.get(0)
            : Collections.max(
                candidates,
                Comparator.comparingDouble(
                    split -> (slight + gain(split, 0)) * (slight + gain(split, 1))));
    Node near = child.apply(best, best.nearer());
    Node far = child.apply(best, 1 - best.nearer());
    if (hadWitness && !holdsWitness(near) && !holdsWitness(far)) {
      throw new Witness.Lost("Branching on priced rows", "neither child has it");
    }
    queue.add(far);
    queued += far.size();
    return near;
  }

  private boolean holdsWitness(Node node) {
    enter(node);
    return pricer.region.holds(monitor.witness());
  }

  /** A guess at what one part of a split adds to the bound. */
  private double gain(Split split, int way) {
    return split.stake(way) * gains[way][split.key()] / trials[way][split.key()];
  }
}
