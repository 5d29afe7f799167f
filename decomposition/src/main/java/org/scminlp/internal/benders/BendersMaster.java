package org.scminlp.internal.benders;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scminlp.Status;
import org.scminlp.internal.blocks.Block;
import org.scminlp.internal.blocks.BlockStructure;
import org.scminlp.internal.blocks.Submodel;
import org.scminlp.internal.blocks.SubmodelMonitor;
import org.scminlp.internal.blocks.Workers;
import org.scminlp.internal.knapsack.Knapsack;
import org.scminlp.internal.knapsack.KnapsackPoint;
import org.scminlp.internal.knapsack.KnapsackWitness;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Column;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.problem.Stop;
import org.scminlp.internal.problem.Witness;

/**
 * A problem with each of its blocks replaced by one column for the block's cost, which cuts tie to
 * the links (Benders' decomposition). All else that the problem has stays as it is. Linking rows
 * are left out, in the hope that they do not bind. If its best point breaks one, or a block proves
 * too hard, the master gives up with {@link Status#IMPRECISE}.
 *
 * <p>Whoever solves {@link #problem} under {@link #monitor} adds the cuts. Points and bounds then
 * reach the monitor of the whole.
 */
public final class BendersMaster {
  /** The share of the tolerance by which the cuts together may fall short of the blocks' costs. */
  private static final double BLOCKS_SHARE = 0.3;

  /** The share that the master's own search may leave. */
  private static final double SEARCH_SHARE = 0.95;

  /** A round of cuts is worth an LP if its violations add up to this share of the gap. */
  private static final double MIN_VIOLATION_SHARE = 0.02;

  private record Kind(Knapsack knapsack, List<Integer> links) {}

  private final BlockStructure layout;
  private final Monitor whole;
  private final Workers workers;
  private final Submodel outside;
  private final List<RecourseFunction> recourses;
  private final List<Row> outerRows;
  private final int[] links;
  private final Problem problem;
  private final View view;

  /** What the objective was thought to be before there was a point. */
  private double firstEstimate;

  private long solves;
  private long nodes;

  /** Builds the master, and solves each block with all its links open. */
  public BendersMaster(BlockStructure layout, Monitor whole, Workers workers) {
    this.layout = layout;
    this.whole = whole;
    this.workers = workers;
    Problem full = layout.problem;
    int[] positions = new int[full.columns().size()];
    outside = layout.outside();
    Problem outer = outside.toProblem(full, positions);
    links = layout.links.stream().map(j -> positions[j]).toArray();
    recourses = merge(positions);
    List<Row> rows = new ArrayList<>(outer.rows());
    for (RecourseFunction recourse : recourses) {
      Stream.of(recourse.reach(1), recourse.reach(-1)).filter(Objects::nonNull).forEach(rows::add);
    }
    outerRows = List.copyOf(rows);
    problem = withBlocks(outer, rows);
    view = new View();
  }

  private List<RecourseFunction> merge(int[] positions) {
    Map<Kind, RecourseFunction> distinct = new LinkedHashMap<>();
    for (Block block : layout.blocks) {
      int[] own =
          block.places().stream()
              .mapToInt(place -> place.link() == Block.NONE ? Block.NONE : positions[place.link()])
              .toArray();
      int column = outside.columns.size() + distinct.size();
      KnapsackWitness witness = block.witnessOf(whole.witness());
      distinct
          .computeIfAbsent(
              new Kind(block.knapsack(), IntStream.of(own).boxed().toList()),
              kind ->
                  new RecourseFunction(block.knapsack(), own, column, witness, whole::checkpoint))
          .blocks
          .add(block);
    }
    return List.copyOf(distinct.values());
  }

  private Problem withBlocks(Problem outer, List<Row> rows) {
    double[] allOpen = new double[outer.columns().size() + recourses.size()];
    Arrays.fill(allOpen, 1);
    firstEstimate = layout.problem.offset();
    for (RecourseFunction recourse : recourses) {
      firstEstimate += recourse.blocks.size() * recourse.survey(allOpen);
    }
    double wanted = share(firstEstimate);
    recourses.forEach(recourse -> recourse.limitSpan(wanted));
    double tolerance = blockTolerance(firstEstimate);
    workers.forEach(recourses, recourse -> recourse.prepare(allOpen, tolerance));
    List<Column> columns = new ArrayList<>(outer.columns());
    double offset = layout.problem.offset();
    for (RecourseFunction recourse : recourses) {
      int copies = recourse.blocks.size();
      offset += copies * recourse.floor;
      columns.add(new Column(0, Double.POSITIVE_INFINITY, false, copies * recourse.unit));
    }
    if (Double.isInfinite(offset)) {
      throw new Stop(Status.IMPRECISE); // SCIP's tolerances have the last word on infeasibility.
    }
    return new Problem(
        columns, rows, outer.terms(), outer.convexParts(), outer.generalRows(), offset);
  }

  /** The image of the whole's witness, with the cost of the cheapest of identical blocks. */
  private double[] imageOf(double[] witness) {
    double[] image = Arrays.copyOf(outside.read(witness), problem.columns().size());
    double tolerance = whole.tolerance(whole.witness().objective());
    for (RecourseFunction recourse : recourses) {
      double cost =
          recourse.blocks.stream()
              .mapToDouble(b -> b.cost(layout.problem, witness))
              .min()
              .orElseThrow();
      if (cost < recourse.floor - tolerance) {
        throw new Witness.Lost("A block's floor", "it costs " + cost + ", below " + recourse.floor);
      }
      recourse.assume(cost, image);
    }
    return image;
  }

  /** Whether the master has nothing to decide but the links. */
  public boolean hasOnlyLinks() {
    return outside.columns.stream()
            .map(layout.problem.columns()::get)
            .filter(column -> column.lower() < column.upper())
            .count()
        == links.length;
  }

  /** The master without its cuts. */
  public Problem problem() {
    return problem;
  }

  public Monitor monitor() {
    return view;
  }

  /** The columns that cuts have. Only lowering one of them can break a cut. */
  public int[] columns() {
    return IntStream.concat(IntStream.of(links), recourses.stream().mapToInt(r -> r.column))
        .toArray();
  }

  /**
   * Reports a first bound. Offers the links of the whole's best point, if there is one, and then
   * all links open.
   */
  public void start() {
    double least = problem.offset();
    for (Column column : problem.columns()) {
      least +=
          column.cost() == 0
              ? 0
              : column.cost() * (column.cost() > 0 ? column.lower() : column.upper());
    }
    view.raiseBound(least);
    double[] known = whole.incumbent();
    double[] point = new double[problem.columns().size()];
    if (known != null) {
      System.arraycopy(outside.read(known), 0, point, 0, outside.columns.size());
      view.offer(point);
    }
    IntStream.of(links).forEach(j -> point[j] = 1);
    view.offer(point);
  }

  /**
   * Violated cuts that take no search: convex ones, and exact ones that were found before. There
   * are none if together they would do little for a bound of this value.
   */
  public List<Row> separate(double[] point, double bound) {
    double tolerance = blockTolerance();
    List<Row> cuts = each(recourse -> recourse.separate(point, tolerance));
    double gain = 0;
    for (Row cut : cuts) {
      view.witness().checkRow("A convex or pooled cut of a block", cut);
      int column = cut.columns()[cut.columns().length - 1];
      gain += problem.columns().get(column).cost() * (cut.lower() - cut.activity(point));
    }
    double gap = Math.min(view.upperBound() - bound, Math.abs(bound));
    return gain < MIN_VIOLATION_SHARE * gap ? List.of() : cuts;
  }

  /**
   * Violated cuts that are exact for the point's links, rounded. If those were whole and there are
   * none, the point is feasible.
   *
   * @param dead says which columns are 0 in every point that is still of interest
   */
  public List<Row> exactCuts(double[] point, IntPredicate dead) {
    double[] anchor = rounded(point);
    view.offer(anchor);
    double tolerance = blockTolerance();
    List<Row> cuts = each(recourse -> recourse.exactCut(anchor, point, dead, tolerance));
    cuts.forEach(cut -> view.witness().checkRow("An exact cut of a block", cut));
    return cuts;
  }

  /** Whether a point with whole links assumes enough for each block. */
  public boolean isFeasible(double[] point) {
    double tolerance = blockTolerance();
    try {
      // Nearly every candidate fails at one of the first blocks, so this is not worth threads.
      return recourses.stream()
              .allMatch(
                  r ->
                      r.knows(point, tolerance)
                          || r.separate(point, RecourseFunction.COVERED * tolerance) == null)
          && recourses.stream().allMatch(r -> r.isCovered(point, tolerance));
    } finally {
      countWork();
    }
  }

  private double[] rounded(double[] point) {
    double[] rounded = point.clone();
    IntStream.of(links).forEach(j -> rounded[j] = point[j] > RecourseFunction.OPEN ? 1 : 0);
    return rounded;
  }

  private <R> List<R> each(Function<RecourseFunction, @Nullable R> task) {
    try {
      return workers.map(recourses, task);
    } finally {
      countWork();
    }
  }

  private void countWork() {
    long newSolves = recourses.stream().mapToLong(r -> r.subproblem.solves()).sum();
    long newNodes = recourses.stream().mapToLong(r -> r.subproblem.nodes()).sum();
    whole.work().blockSolves.add(newSolves - solves);
    whole.work().nodes.add(newNodes - nodes);
    solves = newSolves;
    nodes = newNodes;
  }

  private double blockTolerance() {
    return blockTolerance(view.incumbent() == null ? firstEstimate : view.upperBound());
  }

  /** A power of two, so that remembered optima stay good while the objective moves a little. */
  private double blockTolerance(double objective) {
    double span = recourses.stream().mapToDouble(r -> r.span).max().orElseThrow();
    return Math.scalb(
        1.0,
        Math.getExponent(Math.max(share(objective), RecourseFunction.MIN_RELATIVE_GAP * span)));
  }

  private double share(double objective) {
    return BLOCKS_SHARE * whole.tolerance(objective) / layout.blocks.size();
  }

  /** The master's monitor, which finds the blocks' costs for any point that might be better. */
  private final class View extends SubmodelMonitor {
    private boolean wholeAccepted;
    private boolean breaksLinkingRow;

    View() {
      super(
          "The master problem",
          problem,
          BendersMaster.this.whole,
          BendersMaster.this.whole.witness().in(problem, BendersMaster.this::imageOf));
    }

    @Override
    public boolean offer(double[] proposal) {
      double[] point = rounded(proposal);
      double tolerance = blockTolerance();
      if (problem.terms().isEmpty()
          && problem.convexParts().isEmpty()
          && !(outerRows.stream().allMatch(row -> holds(problem, row, point))
              && mayImprove(point, tolerance))) {
        return false;
      }
      List<KnapsackPoint> optima = each(recourse -> recourse.solve(point, tolerance).point());
      if (optima.size() < recourses.size()) {
        return false;
      }
      double[] full = new double[layout.problem.columns().size()];
      outside.write(point, full);
      for (int b = 0; b < recourses.size(); b++) {
        RecourseFunction recourse = recourses.get(b);
        KnapsackPoint optimum = optima.get(b);
        recourse.assume(optimum.cost(), point);
        recourse.blocks.forEach(block -> block.write(optimum, full));
      }
      wholeAccepted = whole.offer(full);
      breaksLinkingRow =
          !wholeAccepted
              && !layout.linkingRows.stream().allMatch(row -> holds(layout.problem, row, full));
      return super.offer(point);
    }

    private boolean mayImprove(double[] point, double tolerance) {
      List<Double> estimates = each(recourse -> recourse.estimate(point, tolerance));
      for (int b = 0; b < recourses.size(); b++) {
        recourses.get(b).assume(estimates.get(b), point);
      }
      return problem.objective(point) < upperBound();
    }

    /** A point counts only if the whole has one about as good, be it this one or its repair. */
    @Override
    public boolean accepts(double[] point, boolean passed) {
      if (passed && breaksLinkingRow) {
        throw new Stop(Status.IMPRECISE);
      }
      double objective = problem.objective(point);
      double margin = (1 - SEARCH_SHARE) * whole.tolerance(objective);
      return (passed || wholeAccepted)
          && whole.upperBound() - objective
              <= Math.max(margin, RecourseFunction.MIN_RELATIVE_GAP * Math.abs(objective));
    }

    @Override
    public void progress() {
      whole.raiseBound(lowerBound());
    }

    @Override
    public void settle() {
      whole.settle();
    }

    @Override
    public boolean isClosed() {
      return super.isClosed() || whole.isClosed();
    }

    @Override
    public double tolerance(double objective) {
      return SEARCH_SHARE * whole.tolerance(objective);
    }
  }
}
