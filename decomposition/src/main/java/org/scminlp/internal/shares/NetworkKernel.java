package org.scminlp.internal.shares;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.lots.LotSearch;
import org.scminlp.internal.network.Arc;
import org.scminlp.internal.network.ArcCost;
import org.scminlp.internal.network.Network;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;

/** Solves a problem with a network: first without an LP, then with the shares written out. */
public final class NetworkKernel {
  /** With more shares than this, an LP is too slow to be of use. */
  private static final int MOST_WRITTEN = 40_000;

  /** With at most this many, the tree is quick enough to find its own points. */
  private static final int QUICK = 300;

  /** The first temperatures of annealing, which runs through them until none has helped. */
  private static final double[] HEATS = {0.01, 0.1, 0.3};

  private static final int MOST_RUNS = 12;

  /** The tree gets the shares only if they have gained this part of the gap that is left. */
  private static final double LEAST_GAIN = 0.1;

  /** Beyond 1 whole path, an opener's row for a share adds nothing to the root's bound. */
  private static final double NEAR = 1.25;

  /** What needs an LP. */
  public interface Solvers {
    /** Minimises over the problem's linear rows with these columns, or else returns null. */
    double @Nullable [] minimize(List<Problem.Column> columns);

    /** Looks for a local optimum near a point, which need not be feasible. */
    void descend(double[] point);

    /** Whether most terms consist of a few lines, which branch-and-cut can take as a MILP. */
    boolean suitsAMilp();

    /** Solves a problem by branch-and-cut. */
    void branchAndCut(Problem problem, Monitor monitor);
  }

  private final Shares all;
  private final Monitor monitor;
  private final Solvers solvers;
  private final SlopeScaling slopes;

  /** How many shares an LP would need. */
  private final long written;

  public NetworkKernel(Network network, Monitor monitor, Solvers solvers) {
    this.monitor = monitor;
    this.solvers = solvers;
    all = new Shares(network, monitor::checkpoint);
    written = ShareProblem.size(all);
    slopes = new SlopeScaling(all, monitor, solvers);
  }

  /** Reports points and bounds, and may leave a gap. */
  public void solve() {
    if (all.size() == 0) {
      return;
    }
    var search = new TreeSearch(all, monitor, slopes);
    search.solveRoot();
    // A bound below the plain envelopes' would waste its nodes, and a MILP finds its own points.
    boolean leftToTheTree = !monitor.isClosed() && gain(search) < 0 && solvers.suitsAMilp();
    if (!leftToTheTree) {
      search.branchAndBound();
    }
    if (!monitor.isClosed()) {
      double[] flows = all.flows(search.root());
      slopes.run(all.point(arc -> flows[arc]));
      if (leftToTheTree || (search.keepsGivenPoint() && !gains(search))) {
        return; // Neither its points nor its bound suit this problem.
      }
      if (all.isBounded && written <= MOST_WRITTEN) {
        searchLots();
      }
      anneal(new Annealing(all, search.feeders(), search.root().prices(), slopes));
    }
    if (monitor.isClosed() || !gains(search)) {
      return;
    }
    if (written <= MOST_WRITTEN) {
      solveWithShares(search.root());
    } else if (all.isBounded && Double.isFinite(search.rootBound())) {
      solveWithCut(search.rootBound());
    }
  }

  private void searchLots() {
    double base = all.base - Stream.of(all.costs).mapToDouble(ArcCost::floor).sum();
    LotSearch.solve(
        all.network,
        all.most,
        all.limits,
        base,
        monitor,
        flows -> {
          double[] point = all.point(arc -> flows[arc]);
          monitor.offer(point);
          slopes.run(point);
        });
  }

  /** A run that gains nothing makes the next longer, as far as the tree that follows is slow. */
  private void anneal(Annealing annealing) {
    int patience = written <= QUICK ? HEATS.length : 2 * HEATS.length;
    for (int run = 0, idle = 0; run < MOST_RUNS && idle < patience && !monitor.isClosed(); run++) {
      long start = System.nanoTime();
      double before = monitor.upperBound();
      int effort = written <= QUICK ? 1 : 1 + idle;
      FlowTree tree = annealing.run(HEATS[run % HEATS.length], effort, monitor);
      if (tree.meetsLimits()) {
        monitor.offer(tree.point());
      }
      if (!monitor.isClosed()) {
        slopes.run(tree.point());
      }
      if (monitor.incumbent() == null && run == 0) {
        solvers.descend(tree.point());
      }
      double after = monitor.upperBound();
      monitor.work().plugin("heuristic", "annealing of trees").count(start, after < before ? 1 : 0);
      idle = after < before - monitor.tolerance(after) / 10 ? 0 : idle + 1;
    }
  }

  private boolean gains(TreeSearch search) {
    double gap =
        monitor.incumbent() == null || !all.isBounded
            ? 0
            : monitor.upperBound() - search.rootBound();
    return gain(search) > LEAST_GAIN * gap;
  }

  /** How far the root's bound is above what the plain envelopes say of the root's flow. */
  private double gain(TreeSearch search) {
    double[] flows = all.flows(search.root());
    double plain = all.base;
    var probe = new Probe();
    for (int a = 0; a < flows.length; a++) {
      Arc arc = all.network.arcs().get(a);
      double charge = all.limits.charge(a);
      plain += charge < 0 ? charge : charge * Math.min(1, flows[a] / arc.capacity());
      plain += arc.envelope(flows[a], probe);
    }
    return search.rootBound() - plain;
  }

  private void solveWithShares(ShareDual.Point root) {
    var fares = new ShareBound(all);
    fares.prove(root, new BitSet());
    var shares = new ShareProblem(all, root.potentials(), fares.near(NEAR));
    int columns = all.network.problem().columns().size();
    solvers.branchAndCut(shares.problem(), new ShareMonitor(monitor, shares, columns));
  }

  /**
   * Projects the shares out as one row, a bound on the arcs' costs. The tree can add to that only
   * if other columns have costs too.
   */
  private void solveWithCut(double bound) {
    Problem problem = all.network.problem();
    List<Problem.Column> columns = problem.columns();
    BitSet inside = all.network.columns();
    int[] outside =
        IntStream.range(0, columns.size())
            .filter(j -> !inside.get(j) && columns.get(j).cost() != 0)
            .toArray();
    int[] costly = inside.stream().filter(j -> columns.get(j).cost() != 0).toArray();
    if (outside.length > 0 && costly.length > 0) {
      double unit =
          IntStream.of(costly)
              .mapToDouble(j -> Math.abs(columns.get(j).cost()))
              .max()
              .orElseThrow();
      double rest =
          problem.offset()
              + IntStream.of(outside).mapToDouble(j -> columns.get(j).leastCost()).sum();
      var cut =
          new Problem.Row(
              costly,
              IntStream.of(costly).mapToDouble(j -> columns.get(j).cost() / unit).toArray(),
              (bound - rest) / unit,
              Double.POSITIVE_INFINITY);
      monitor.witness().checkRow("The bound by destination", cut);
      List<Problem.Row> rows = Stream.concat(problem.rows().stream(), Stream.of(cut)).toList();
      solvers.branchAndCut(
          new Problem(
              columns,
              rows,
              problem.terms(),
              problem.convexParts(),
              problem.generalRows(),
              problem.offset()),
          monitor);
    }
  }
}
