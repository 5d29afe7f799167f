package org.scminlp.internal.benders;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.Status;
import org.scminlp.internal.benders.BendersSubproblem.Optimum;
import org.scminlp.internal.blocks.Block;
import org.scminlp.internal.blocks.RowFactory;
import org.scminlp.internal.knapsack.Item;
import org.scminlp.internal.knapsack.Knapsack;
import org.scminlp.internal.knapsack.KnapsackPoint;
import org.scminlp.internal.knapsack.KnapsackWitness;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.problem.Stop;

/**
 * Identical blocks as a {@link BendersMaster} sees them: one column, which is the cost of one of
 * them above its floor, and the cuts that tie it to the links. For one thread at a time.
 */
final class RecourseFunction {
  /** A cut must be violated by this much, or SCIP's LP may take it to hold. */
  private static final double MIN_VIOLATION = 3 * Tolerances.FEASIBILITY;

  /** The block's costs span between so many units of its column, whatever the user's units. */
  private static final double FEWEST_UNITS = 16;

  private static final double MOST_UNITS = 1e5;

  /** No block is solved more finely than this share of its span, which rounding would blur. */
  static final double MIN_RELATIVE_GAP = 1e3 * Tolerances.ROUNDING;

  /** No cut asks for more units than this: beside larger numbers, an LP loses sight of one unit. */
  private static final double STEEPEST = 1e6;

  /** SCIP takes a coefficient of a tenth of this for zero, which would make a cut too strong. */
  private static final double MIN_COEFFICIENT = 10 * Tolerances.LP_ZERO;

  /** The share of the tolerance to which optima are found, and by which an exact cut must bite. */
  private static final double FINE = 0.25;

  /** So a point that no exact cut removes assumes each cost to within this many tolerances. */
  static final double COVERED = 1 + FINE;

  /** The share of the tolerance to which a convex cut is the best one. */
  private static final double ACCURACY = 0.02;

  /** A binary is taken to be open from here up. */
  static final double OPEN = 0.5;

  final List<Block> blocks = new ArrayList<>();
  final BendersSubproblem subproblem;
  final int column;

  /** A bound on the cost, whatever is open. */
  double floor = Double.NEGATIVE_INFINITY;

  /** The size of the block's costs. */
  double span;

  /** The cost that one unit of the column stands for. */
  double unit = 1;

  private final Knapsack knapsack;

  /** A bound on the cost with every link open. */
  private double openCost;

  /** For each item, its link's column in the master, or {@link Block#NONE}. */
  private final int[] links;

  private final List<BendersCut> pool = new ArrayList<>();

  RecourseFunction(
      Knapsack knapsack,
      int[] links,
      int column,
      @Nullable KnapsackWitness witness,
      Runnable checkpoint) {
    this.knapsack = knapsack;
    this.links = links;
    this.column = column;
    subproblem = new BendersSubproblem(knapsack, itemsWhere(link -> true), witness, checkpoint);
  }

  /**
   * The optimum with the links that are open at a point of the master.
   *
   * @throws Stop if the block is too hard
   */
  Optimum solve(double[] point, double tolerance) {
    Optimum optimum = subproblem.solve(itemsWhere(link -> point[link] > OPEN), FINE * tolerance);
    if (!optimum.isProven()) {
      throw new Stop(Status.IMPRECISE);
    }
    return optimum;
  }

  /**
   * Whether the optimum for a point's links is at hand, so that no cheaper estimate is worth
   * making.
   */
  boolean knows(double[] point, double tolerance) {
    return subproblem.knows(itemsWhere(link -> point[link] > OPEN), FINE * tolerance);
  }

  private double assumed(double[] point) {
    return floor + unit * point[column];
  }

  /** Puts a cost into a point of the master. */
  void assume(double cost, double[] point) {
    point[column] = Math.max(0, cost - floor) / unit;
  }

  /** Whether a point of the master with whole links assumes enough, as far as a cut could tell. */
  boolean isCovered(double[] point, double tolerance) {
    KnapsackPoint best = solve(point, tolerance).point();
    return best != null
        && assumed(point) >= best.cost() - COVERED * tolerance - unit * MIN_VIOLATION;
  }

  /**
   * Finds how far the block's costs spread.
   *
   * @return a bound on its cost at a point at which every link is open
   */
  double survey(double[] allOpen) {
    BendersCut cut = subproblem.roughCut();
    openCost = cut == null ? 0 : cut.costAt(shares(allOpen));
    span = cut == null ? 0 : Math.abs(openCost) + cut.bound() - openCost;
    return openCost;
  }

  /** Keeps steep costs, which no good point pays, from coarsening the unit and the tolerance. */
  void limitSpan(double tolerance) {
    double limit = Math.max(FEWEST_UNITS * Math.abs(openCost), tolerance / MIN_RELATIVE_GAP);
    if (span <= 0) {
      span = tolerance > 0 ? MOST_UNITS * tolerance : 1;
    } else if (limit > 0) {
      span = Math.min(span, limit);
    }
  }

  /** Finds the floor, and a unit in which the LP can resolve the tolerance. */
  void prepare(double[] allOpen, double tolerance) {
    floor = solve(allOpen, tolerance).bound();
    unit =
        Math.min(
            span / FEWEST_UNITS, Math.max(span / MOST_UNITS, tolerance / (30 * MIN_VIOLATION)));
  }

  /** The known or convex cut that the point violates most, if by more than the tolerance. */
  @Nullable Row separate(double[] point, double tolerance) {
    BendersCut best = strongestCut(point, assumed(point) + tolerance, tolerance);
    return best == null ? null : ifViolated(best, point, tolerance);
  }

  /** A bound on the cost at a point that takes no search. */
  double estimate(double[] point, double tolerance) {
    if (knows(point, tolerance)) {
      return solve(point, tolerance).bound();
    }
    BendersCut best = strongestCut(point, floor, tolerance);
    return best == null ? floor : Math.max(floor, best.costAt(shares(point)));
  }

  private @Nullable BendersCut strongestCut(double[] point, double threshold, double tolerance) {
    double[] shares = shares(point);
    BendersCut best = null;
    double cost = threshold;
    for (BendersCut cut : pool) {
      double itsCost = cut.costAt(shares);
      if (itsCost > cost) {
        best = cut;
        cost = itsCost;
      }
    }
    BendersCut convex = subproblem.convexCut(shares, cost, ACCURACY * tolerance);
    BendersCut gentle = convex == null ? null : flattened(convex);
    return gentle != null && gentle.costAt(shares) > cost ? gentle : best;
  }

  /**
   * A cut that is exact for the links that are open at an anchor, if the point violates it.
   *
   * @param dead says which links are not worth a good price, since they will not open again
   */
  @Nullable Row exactCut(double[] anchor, double[] point, IntPredicate dead, double tolerance) {
    BitSet open = itemsWhere(link -> anchor[link] > OPEN);
    KnapsackPoint best = solve(anchor, tolerance).point();
    if (best == null) {
      return ifViolated(anotherLink(open), point);
    }
    double[] shares =
        IntStream.range(0, links.length).mapToDouble(i -> open.get(i) ? 1 : 0).toArray();
    for (BendersCut cut : pool) {
      if (cut.costAt(shares) >= best.cost() - tolerance) {
        return ifViolated(cut, point, FINE * tolerance);
      }
    }
    BendersCut cut = subproblem.convexCut(shares, Double.NEGATIVE_INFINITY, ACCURACY * tolerance);
    if (cut != null && cut.costAt(shares) < best.cost() - tolerance) {
      BitSet ignored = itemsWhere(dead);
      cut = subproblem.exactCut(open, best, cut, ignored, tolerance);
      cut = cut == null ? null : voidedBy(ignored, cut);
    }
    if (cut == null || isSteep(cut)) {
      // Closing links never lowers the cost, so the optimum holds until another one opens.
      BitSet closed = itemsWhere(link -> anchor[link] <= OPEN);
      cut = new BendersCut(new double[links.length], solve(anchor, tolerance).bound());
      cut = flattened(voidedBy(closed, cut));
    }
    pool.add(cut);
    return ifViolated(cut, point, FINE * tolerance);
  }

  private boolean isSteep(BendersCut cut) {
    return cut.bound() - floor > STEEPEST * unit;
  }

  /** Mixes a steep cut with {@code cost >= floor}, which holds too, until an LP can take it. */
  private BendersCut flattened(BendersCut cut) {
    if (!isSteep(cut)) {
      return cut;
    }
    double weight = STEEPEST * unit / (cut.bound() - floor);
    return new BendersCut(
        DoubleStream.of(cut.prices()).map(price -> weight * price).toArray(),
        floor + STEEPEST * unit);
  }

  /** Makes a cut that holds while some items are closed say nothing once one of them opens. */
  private BendersCut voidedBy(BitSet items, BendersCut cut) {
    double[] prices = cut.prices().clone();
    items.stream().forEach(i -> prices[i] = Math.max(prices[i], cut.bound() - floor));
    return new BendersCut(prices, cut.bound());
  }

  /** Says that some link must be open that is not now. */
  private Row anotherLink(BitSet open) {
    Map<Integer, Double> terms = new TreeMap<>();
    itemsWhere(link -> true).stream()
        .filter(i -> !open.get(i))
        .forEach(i -> terms.put(links[i], 1.0));
    return RowFactory.atLeast(terms, 1);
  }

  /** Says that enough is open for the row's activity to reach up (1) or down (-1) to its range. */
  @Nullable Row reach(int direction) {
    double need = direction * (direction > 0 ? knapsack.lower() : knapsack.upper());
    Map<Integer, Double> terms = new TreeMap<>();
    for (int i = 0; i < links.length; i++) {
      Item item = knapsack.items().get(i);
      double weight = direction * item.weight();
      double on = Math.max(weight * item.lower(), weight * item.upper());
      double off = item.hasSwitch() ? weight * item.off() : on;
      need -= links[i] == Block.NONE ? Math.max(on, off) : off;
      if (links[i] != Block.NONE && on > off) {
        terms.merge(links[i], on - off, Double::sum);
      }
    }
    double side = need;
    double largest = terms.values().stream().reduce(0.0, Math::max);
    if (side <= MIN_VIOLATION * largest || terms.isEmpty()) {
      return null;
    }
    terms.replaceAll((link, amount) -> Math.min(1, amount / side));
    return RowFactory.atLeast(terms, 1);
  }

  private Row toRow(BendersCut cut) {
    double side = (cut.bound() - floor) / unit;
    Map<Integer, Double> terms = new TreeMap<>();
    for (int i = 0; i < links.length; i++) {
      if (cut.prices()[i] > 0) {
        terms.merge(links[i], cut.prices()[i] / unit, Double::sum);
      }
    }
    // The column is never negative, so no binary needs a coefficient above the side.
    terms.replaceAll((link, price) -> Math.max(MIN_COEFFICIENT, Math.min(price, side)));
    terms.put(column, 1.0);
    return RowFactory.atLeast(terms, side);
  }

  private @Nullable Row ifViolated(BendersCut cut, double[] point, double tolerance) {
    Row candidate = toRow(cut);
    boolean matters = unit * (candidate.lower() - candidate.activity(point)) > tolerance;
    return matters ? ifViolated(candidate, point) : null;
  }

  private static @Nullable Row ifViolated(Row row, double[] point) {
    return row.lower() - row.activity(point) > MIN_VIOLATION ? row : null;
  }

  private double[] shares(double[] point) {
    double[] shares = new double[links.length];
    for (int i = 0; i < links.length; i++) {
      shares[i] = links[i] == Block.NONE ? 1 : point[links[i]];
    }
    return shares;
  }

  private BitSet itemsWhere(IntPredicate link) {
    var items = new BitSet();
    for (int i = 0; i < links.length; i++) {
      items.set(i, links[i] != Block.NONE && link.test(links[i]));
    }
    return items;
  }
}
