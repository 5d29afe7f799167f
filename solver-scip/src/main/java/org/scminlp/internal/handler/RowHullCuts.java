package org.scminlp.internal.handler;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.cut.Locks;
import org.scminlp.internal.hull.HullRows;
import org.scminlp.internal.hull.Ranges;
import org.scminlp.internal.hull.RowHull;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.problem.Segments;
import org.scminlp.internal.problem.Stop;
import org.scminlp.internal.problem.Witness;
import org.scminlp.scip.jni.plugin.HandlerContext;

/**
 * Decides when the cuts of {@link RowHull}s are worth their work. A search begins without them, so
 * an easy problem pays nothing. Once it has proved hard, a sample of the rows is tried on the
 * root's LP point. If their cuts promise a good part of the gap, the search starts again with them.
 */
public final class RowHullCuts {
  /** The tree's work, in simplex iterations, after which the rows are tried. */
  private static final long TRIAL_WORK = 4000;

  /** A simplex iteration is about this much of {@link RowHull#work}. */
  private static final long ITERATION = 5000;

  /** The share of the gap that the cuts must promise. */
  private static final double PROMISE = 0.1;

  /** A gap wider than so many tolerances says more about the best point than about the bound. */
  private static final double WIDEST_GAP = 300;

  /** Cuts are left out if all rows' together would gain less than this share of the gap. */
  private static final double ROOT_SHARE = 0.02;

  private static final double NODE_SHARE = 0.2;

  /** The root's rounds end when the last few have gained less than this share of the gap. */
  private static final double TAIL = 0.02;

  private static final int TAIL_ROUNDS = 3;

  /** Rounds that would take more work than this to close the whole gap end too. */
  private static final double WORK_FOR_THE_GAP = 5e9;

  /** The share of the gap that the polylines may lose if each is as far off as it may be. */
  private static final double POLYLINE_SHARE = 1;

  /**
   * Nodes' cuts get this multiple of the tree's work, times the mean share of a gap that they
   * close.
   */
  private static final double NODE_EFFORT = 20;

  /** The root has settled once a round gains less than this share of the gap. */
  private static final double SETTLED = 0.1;

  /** The fewest rows that are tried before all are given up. */
  private static final int SAMPLE = 8;

  private record RootRound(double bound, long work) {}

  private enum State {
    WAITING,
    /** The cuts begin with the next tree. The present one cannot read their columns. */
    WANTED,
    ON,
    OFF
  }

  private final Problem problem;
  private final Monitor monitor;
  private final List<RowHull> hulls = new ArrayList<>();
  private final List<RootRound> rootRounds = new ArrayList<>();
  private State state;
  private double @Nullable [] rootPoint;
  private double lastRootBound = Double.NEGATIVE_INFINITY;
  private long rootWork;
  private long node;
  private long treeWork;

  // The last node that was cut, and what all such nodes have cost and gained.
  private double boundBeforeCuts;
  private double gapBeforeCuts;
  private long nodeWork;
  private int cutNodes;
  private double closedShares;

  /** With {@code allowed} false, it never makes a cut. */
  public RowHullCuts(Problem problem, Monitor monitor, boolean allowed) {
    this.problem = problem;
    this.monitor = monitor;
    state = allowed && problem.terms().size() > 1 ? State.WAITING : State.OFF;
  }

  public boolean isOn() {
    return state == State.ON;
  }

  /** Makes no more cuts, in this tree or any other. */
  public void giveUp() {
    state = State.OFF;
    hulls.clear();
  }

  /** Returns true, at most once, if a tree that has done this work should start again with cuts. */
  public boolean callsForRestart(long work) {
    treeWork = work;
    double[] point = rootPoint;
    if (state != State.WAITING
        || point == null
        || treeWork + rootWork < TRIAL_WORK + problem.rows().size()) {
      return false;
    }
    state = State.OFF;
    hulls.addAll(findHulls());
    double gap = gap(monitor.upperBound(), problem.objective(point));
    double promise = promise(point, gap, treeWork);
    if (promise > PROMISE * gap) {
      state = State.WANTED;
    } else {
      hulls.clear();
    }
    return state == State.WANTED;
  }

  private List<RowHull> findHulls() {
    var reader = new HullRows(problem);
    List<Row> rows = problem.rows().stream().filter(row -> !reader.of(row).isEmpty()).toList();
    return ImpliedSides.add(rows, problem, monitor).stream()
        .flatMap(row -> reader.of(row).stream())
        .toList();
  }

  /** Few problems get as far as the cuts, so a witness is shown some that the search never sees. */
  private void rehearse(double[] point) {
    Witness witness = monitor.witness();
    for (RowHull hull : findHulls()) {
      RowHull.Separation found = hull.separate(point, Ranges.of(problem), 0);
      if (found != null) {
        witness.checkRow("RowHull", found.cut());
      }
    }
  }

  /** What the rows' cuts would gain at a point, judged by as many as some work pays for. */
  private double promise(double[] point, double gap, long budget) {
    List<RowHull> sample = new ArrayList<>(hulls);
    Collections.shuffle(sample, new Random(0));
    Ranges ranges = Ranges.of(problem);
    double gain = 0;
    long work = 0;
    int tried = 0;
    while (tried < sample.size()
        && (tried < SAMPLE || work < ITERATION * budget)
        && gain <= PROMISE * gap) {
      monitor.checkpoint();
      RowHull hull = sample.get(tried++);
      RowHull.Separation found = hull.separate(point, ranges, ROOT_SHARE * gap / hulls.size());
      gain += found == null ? 0 : found.gain();
      work += hull.work();
    }
    double times = (double) sample.size() / Math.max(1, tried);
    return times * work > WORK_FOR_THE_GAP / TAIL_ROUNDS / TAIL_ROUNDS ? 0 : times * gain;
  }

  private double gap(double best, double bound) {
    double tolerance = monitor.tolerance(bound);
    return Math.max(tolerance, Math.min(best - bound, WIDEST_GAP * tolerance));
  }

  /** Begins a tree, whose handler must be able to read the cuts' columns. */
  void beginTree(Locks locks) {
    state = state == State.WANTED ? State.ON : state;
    rootRounds.clear();
    node = 0;
    nodeWork = 0;
    hulls.forEach(hull -> IntStream.of(hull.columns()).forEach(locks::read));
  }

  void separate(HandlerContext search, double[] values, CutWriter writer) {
    double bound = state == State.OFF || search.isCopy() ? Double.NaN : search.lpObjective();
    if (!Double.isFinite(bound)) {
      return;
    }
    if (state == State.WAITING && search.depth() == 0) {
      // Until the envelopes' own cuts have settled, their gain would be taken for the hulls'.
      boolean settled =
          writer.count() == 0 || bound - lastRootBound < SETTLED * gap(search.cutoffBound(), bound);
      rootPoint = settled || rootPoint != null ? search.solutionValues() : null;
      if (lastRootBound == Double.NEGATIVE_INFINITY && monitor.witness().isPresent()) {
        rehearse(search.solutionValues());
      }
      lastRootBound = bound;
      rootWork += problem.rows().size() / 2; // SCIP's own separators take their time too.
    } else if (state == State.ON) {
      double gap = gap(search.cutoffBound(), bound);
      if (search.depth() == 0 && !hasTailedOff(bound, gap)) {
        hulls.forEach(hull -> hull.refine(POLYLINE_SHARE * gap / hulls.size()));
        cut(search, values, ROOT_SHARE * gap, writer);
      } else if (search.depth() > 0 && search.node() != node && paysAtNodes()) {
        node = search.node();
        boundBeforeCuts = bound;
        gapBeforeCuts = gap;
        long before = work();
        cut(search, values, NODE_SHARE * gap, writer);
        nodeWork += work() - before;
      }
    }
  }

  private void cut(HandlerContext search, double[] values, double leastGain, CutWriter writer) {
    long start = System.nanoTime();
    int before = writer.count();
    var ranges = new Ranges(search::lower, search::upper);
    try {
      for (RowHull hull : hulls) {
        monitor.checkpoint();
        RowHull.Separation found = hull.separate(values, ranges, leastGain / hulls.size());
        if (found != null) {
          writer.write(
              RowHull.class, found.cut(), hull.columns(), search.depth() > 0, found.violation());
        }
      }
    } catch (Stop reached) {
      state = State.OFF; // The round meets the same limit next, and ends the search in good order.
    }
    monitor.work().plugin("separator", "RowHull").count(start, writer.count() - before);
  }

  /** Whether the root's last rounds have gained little, or too little for their work. */
  private boolean hasTailedOff(double bound, double gap) {
    int count = rootRounds.size();
    if (count > TAIL_ROUNDS + 1) {
      RootRound last = rootRounds.get(count - 1);
      RootRound earlier = rootRounds.get(count - 1 - TAIL_ROUNDS);
      double wanted = Math.max(TAIL, (last.work - earlier.work) / WORK_FOR_THE_GAP);
      if (last.bound - earlier.bound < wanted * gap) {
        return true;
      }
    }
    rootRounds.add(new RootRound(bound, work()));
    return false;
  }

  private boolean paysAtNodes() {
    return nodeWork <= NODE_EFFORT * (1 + closedShares) / (1 + cutNodes) * ITERATION * treeWork;
  }

  /** Learns how much of a node's gap its cuts have closed. */
  void nodeSolved(double bound) {
    if (gapBeforeCuts > 0) {
      cutNodes++;
      closedShares += Segments.clamp((bound - boundBeforeCuts) / gapBeforeCuts, 0, 1);
      gapBeforeCuts = 0;
    }
  }

  private long work() {
    return hulls.stream().mapToLong(RowHull::work).sum();
  }
}
