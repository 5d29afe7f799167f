package org.scminlp.internal.handler;

import java.util.Arrays;
import java.util.List;
import org.scminlp.internal.cut.Box;
import org.scminlp.internal.cut.CutTolerance;
import org.scminlp.internal.cut.EnvelopeCuts;
import org.scminlp.internal.cut.Locks;
import org.scminlp.internal.cut.Perspective;
import org.scminlp.internal.cut.Separator;
import org.scminlp.internal.cut.Separators;
import org.scminlp.internal.heuristic.PrimalHeuristics;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Work;
import org.scminlp.scip.jni.Scip;
import org.scminlp.scip.jni.plugin.ConstraintHandler;
import org.scminlp.scip.jni.plugin.HandlerContext;

/**
 * The constraint handler for everything non-linear that is ours: perspectives, envelopes and convex
 * parts. When it can neither cut a point off nor branch, it accepts the point. That keeps SCIP's
 * bound valid, and the monitor's own check keeps the point from being believed.
 */
public final class CutHandler implements ConstraintHandler {
  static final String NAME = "scminlp";

  /** After integrality and SCIP's non-linear handler. */
  private static final int PRIORITY = -100;

  /** The share of the gap by which all cuts together may fall short. */
  private static final double CUT_SHARE = 0.05;

  /** The continuous relaxation is cut until it is exact to this, relative to its size. */
  private static final double ROOT_ACCURACY = Tolerances.FEASIBILITY;

  /** While the LP is still moving, a row's value may be off by this, relative to its size. */
  private static final double LOOSE_ROW = 1e-4;

  /** Cutting comes before branching while a cut mends this share of the worst violation. */
  private static final double WORTH_A_CUT = 0.1;

  /** Cuts for an unbounded LP move out by this factor each time, up to the last distance. */
  private static final double GROWTH = 2;

  private static final double FIRST_RADIUS = 16;
  private static final double LAST_RADIUS = 1e13;

  /** After this many rounds at one node, its LP is taken to be going in circles. */
  private static final int MAX_ROUNDS = 2000;

  /** What enforcement has tried at one node. */
  private static final class Visit {
    final long node;
    double radius = FIRST_RADIUS;
    int lastPoint;
    int rounds;

    Visit(long node) {
      this.node = node;
    }
  }

  /** The current node of the main search, and that of its copies. */
  private final Visit[] visits = {new Visit(0), new Visit(0)};

  private final Problem problem;
  private final Monitor monitor;
  private final Numerics numerics;
  private final PrimalHeuristics heuristics;
  private final boolean root;
  private final List<Separator> separators;
  private final List<Work.Plugin> statistics;
  private final int size;
  private final CutWriter writer;
  private final SpatialBranching branching;
  private final NodePropagation propagation;
  private final RowHullCuts hulls;
  private Runnable news = () -> {};
  private boolean unbounded;

  /** With {@code root}, it only cuts, on the problem's own bounds. */
  public CutHandler(
      Problem problem,
      List<Perspective> perspectives,
      Monitor monitor,
      Numerics numerics,
      PrimalHeuristics heuristics,
      RowHullCuts hulls,
      boolean root) {
    this.problem = problem;
    this.monitor = monitor;
    this.numerics = numerics;
    this.heuristics = heuristics;
    this.root = root;
    var envelopes = new EnvelopeCuts(problem);
    separators = Separators.of(problem, envelopes, perspectives, root, monitor.witness());
    statistics =
        separators.stream()
            .map(
                separator ->
                    monitor.work().plugin("separator", separator.getClass().getSimpleName()))
            .toList();
    size = separators.stream().mapToInt(Separator::size).sum();
    this.hulls = hulls;
    writer = new CutWriter(problem, numerics, monitor);
    branching = new SpatialBranching(problem, envelopes);
    propagation = new NodePropagation(problem, monitor.witness());
  }

  /**
   * Adds the handler, if it has work. It runs {@code news} at a better point or an unbounded LP.
   */
  public void install(Scip scip, Runnable news) {
    this.news = news;
    var locks = new Locks();
    separators.forEach(separator -> separator.lock(locks));
    hulls.beginTree(locks);
    if (!separators.isEmpty()) {
      scip.addHandler(NAME, this, locks.columns(), locks.down(), locks.up(), PRIORITY);
      TermsFirst.install(scip, problem, this, locks.columns());
    }
  }

  /** Whether an LP stayed unbounded however far out it was cut, so that SCIP's bound is void. */
  public boolean isUnbounded() {
    return unbounded;
  }

  public void nodeSolved(long parent, double bound) {
    branching.learn(parent, bound);
    hulls.nodeSolved(bound);
  }

  @Override
  public void initialize(HandlerContext search) {
    writer.begin(search);
    separators.forEach(separator -> separator.initial(box(search), writer.from(separator)));
  }

  @Override
  public void separate(HandlerContext search, double[] values) {
    if (!search.isLpUnbounded()) {
      CutTolerance exact = tolerance(search.lpObjective());
      writer.begin(search);
      // Below the root, cuts that together could not prune the node are not worth their LPs.
      double open = search.depth() > 0 ? search.cutoffBound() - search.lpObjective() : 0;
      double worthwhile = Double.isFinite(open) ? open / size : 0;
      double objective = Math.max(exact.objective(), worthwhile);
      cut(search, values, root ? exact : new CutTolerance(LOOSE_ROW, objective));
      hulls.separate(search, values, writer);
    }
  }

  @Override
  public boolean enforce(HandlerContext search, double[] values, boolean hasLp) {
    Visit visit = visit(search);
    if (hasLp && search.isLpUnbounded()) {
      return explore(search, values, visit);
    }
    CutTolerance tolerance = tolerance(hasLp ? search.lpObjective() : monitor.lowerBound());
    if (isSatisfied(values, tolerance)) {
      return true;
    }
    if (!hasLp) {
      // The LP failed or was cut short. Smaller boxes mend that; otherwise ask for it again.
      if (!root) {
        branching.bisect(search, values, tolerance);
      }
      return false;
    }
    int key = Arrays.hashCode(values);
    boolean stuck = key == visit.lastPoint || ++visit.rounds > MAX_ROUNDS;
    visit.lastPoint = key;
    if (!root && !search.isCopy() && heuristics.consider(search.solutionValues())) {
      news.run();
    }
    writer.begin(search);
    double worst = root ? 0 : WORTH_A_CUT * branching.rank(values, tolerance);
    if (!stuck && worst > 0 && cut(search, values, tolerance.atLeast(worst))) {
      return false;
    }
    if (worst > 0 && branching.branch(search, values, false)) {
      return false;
    }
    if (!stuck && cut(search, values, tolerance)) {
      return false;
    }
    return root || !branching.branch(search, values, true);
  }

  @Override
  public boolean check(HandlerContext search, double[] values) {
    if (isSatisfied(values, tolerance(monitor.lowerBound()))) {
      return true;
    }
    if (!root && !search.isCopy()) {
      heuristics.consider(search.solutionValues());
    }
    return false;
  }

  @Override
  public void propagate(HandlerContext search) {
    if (!root) {
      propagation.run(search);
    }
  }

  private Visit visit(HandlerContext search) {
    int slot = search.isCopy() ? 1 : 0;
    if (visits[slot].node != search.node()) {
      visits[slot] = new Visit(search.node());
    }
    return visits[slot];
  }

  private boolean explore(HandlerContext search, double[] values, Visit visit) {
    writer.begin(search);
    while (writer.count() == 0 && visit.radius <= LAST_RADIUS) {
      separators.forEach(
          separator ->
              separator.explore(values, visit.radius, box(search), writer.from(separator)));
      visit.radius *= GROWTH;
    }
    if (writer.count() > 0) {
      return false;
    }
    if (!search.isCopy()) {
      unbounded = true;
      news.run();
    }
    return true;
  }

  private boolean cut(HandlerContext search, double[] values, CutTolerance tolerance) {
    Box box = box(search);
    for (int k = 0; k < separators.size(); k++) {
      long start = System.nanoTime();
      int before = writer.count();
      separators.get(k).separate(values, box, tolerance, writer.from(separators.get(k)));
      statistics.get(k).count(start, writer.count() - before);
    }
    return writer.count() > 0;
  }

  private boolean isSatisfied(double[] values, CutTolerance tolerance) {
    return separators.stream().allMatch(separator -> separator.isSatisfied(values, tolerance));
  }

  /** The tolerance for a search whose objective is about this. */
  private CutTolerance tolerance(double objective) {
    double near = Double.isFinite(objective) ? Math.abs(objective) : 0;
    near = Math.min(near, Math.abs(monitor.upperBound()));
    double total = root ? ROOT_ACCURACY * Math.max(near, 0.1) : CUT_SHARE * monitor.tolerance(near);
    double tightening = numerics.feasibility() / Numerics.NORMAL.feasibility();
    return new CutTolerance(numerics.feasibility() / 4, tightening * total / size);
  }

  private Box box(HandlerContext search) {
    return root ? Box.of(problem) : new NodeBox(search);
  }
}
