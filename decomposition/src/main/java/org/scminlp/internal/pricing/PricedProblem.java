package org.scminlp.internal.pricing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.blocks.Block;
import org.scminlp.internal.blocks.BlockStructure;
import org.scminlp.internal.fewrows.Penalties;
import org.scminlp.internal.knapsack.Item;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Memo;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Column;
import org.scminlp.internal.problem.Problem.Row;

/**
 * Linked blocks as {@link Quantity quantities} in rows. Each row has a twin, its <em>count</em>:
 * the sum of its quantities' levels, with the signs of their entries. That is whole at every point,
 * so a search can branch on it.
 *
 * <p>A link and the quantities that it switches are a <em>group</em>, which is either open, or
 * closed with all of them off. That needs no rows.
 */
final class PricedProblem {
  /** Newton's method takes the square of this in memory. */
  private static final int MAX_ROWS = 1000;

  /** Beside numbers this large, the normal form's would drown in rounding. */
  private static final double MAX_MAGNITUDE = 1e-4 / Tolerances.EPSILON;

  final Problem problem;

  /** Those of the blocks come first. */
  final List<Row> rows;

  /** The first so many are outside the blocks. */
  final List<Quantity> quantities;

  final int outside;

  /** The quantities of each block. */
  final List<int[]> blocks;

  /**
   * The quantities of each group, with its link first. The first group has no link, and is open.
   */
  final int[][] groups;

  /**
   * By row and then by count, the most that one quantity can move it, and that all add up to
   * without their signs.
   */
  final double[] steps;

  final double[] sizes;

  /** A cost that no point exceeds, with or without its sign. */
  final double ceiling;

  /**
   * Returns null unless all outside the blocks is linear, and bounded or a penalty, and the rows
   * are not too many.
   */
  static @Nullable PricedProblem of(BlockStructure layout, Runnable checkpoint) {
    Problem problem = Penalties.capped(layout.problem);
    boolean suits =
        layout.blocks() + layout.linkingRows() + layout.outerRows.size() <= MAX_ROWS
            && problem.convexParts().isEmpty()
            && problem.generalRows().isEmpty()
            && problem.terms().stream()
                .allMatch(
                    term ->
                        layout.inside.get(term.value())
                            && !term.curve().hasPoles()
                            && term.curve().isComplete())
            && IntStream.range(0, problem.columns().size())
                .filter(j -> !layout.inside.get(j))
                .mapToObj(problem.columns()::get)
                .allMatch(x -> Double.isFinite(x.upper() - x.lower()));
    PricedProblem priced = suits ? read(layout, problem, checkpoint) : null;
    return priced != null && priced.ceiling <= MAX_MAGNITUDE ? priced : null;
  }

  private PricedProblem(
      Problem problem, List<Row> rows, List<Quantity> quantities, List<int[]> blocks) {
    this.problem = problem;
    this.rows = rows;
    this.quantities = quantities;
    this.blocks = blocks;
    outside = quantities.size() - blocks.stream().mapToInt(block -> block.length).sum();
    Map<Integer, List<Integer>> members = new TreeMap<>(Map.of(Block.NONE, new ArrayList<>()));
    steps = new double[2 * rows.size()];
    sizes = new double[steps.length];
    double most = 1;
    for (int i = 0; i < quantities.size(); i++) {
      Quantity quantity = quantities.get(i);
      members.computeIfAbsent(quantity.place.link(), link -> new ArrayList<>()).add(i);
      Column x = problem.columns().get(quantity.place.column());
      double reach = Math.max(Math.abs(x.lower()), Math.abs(x.upper()));
      most += 2 * quantity.magnitude(reach);
      for (int k = 0; k < quantity.rows.length; k++) {
        int r = quantity.rows[k];
        steps[r] = Math.max(steps[r], Math.abs(quantity.entries[k]) * (x.upper() - x.lower()));
        sizes[r] += Math.abs(quantity.entries[k]) * reach;
        steps[rows.size() + r] = 1;
        sizes[rows.size() + r] += 1 + quantity.level(Double.POSITIVE_INFINITY, false);
      }
    }
    ceiling = most;
    groups =
        members.values().stream()
            .map(list -> list.stream().mapToInt(i -> i).toArray())
            .toArray(int[][]::new);
  }

  private static PricedProblem read(BlockStructure layout, Problem problem, Runnable checkpoint) {
    List<Row> rows = new ArrayList<>();
    for (Block block : layout.blocks) {
      rows.add(
          new Row(
              block.places().stream().mapToInt(Block.Place::column).toArray(),
              block.knapsack().items().stream().mapToDouble(Item::weight).toArray(),
              block.knapsack().lower(),
              block.knapsack().upper()));
    }
    rows.addAll(layout.linkingRows);
    rows.addAll(layout.outerRows);
    List<Map<Integer, Double>> entries =
        Stream.<Map<Integer, Double>>generate(TreeMap::new)
            .limit(problem.columns().size())
            .toList();
    for (int r = 0; r < rows.size(); r++) {
      for (int k = 0; k < rows.get(r).columns().length; k++) {
        entries.get(rows.get(r).columns()[k]).put(r, rows.get(r).coefficients()[k]);
      }
    }
    var stretches = new Memo<Stretch.Range, Stretch>();
    List<Quantity> quantities = new ArrayList<>();
    for (int j = layout.inside.nextClearBit(0);
        j < entries.size();
        j = layout.inside.nextClearBit(j + 1)) {
      Column x = problem.columns().get(j);
      boolean link = layout.links.get(j);
      var item =
          new Item(
              0,
              x.cost(),
              0,
              null,
              link ? 1 : x.lower(),
              x.upper(),
              x.integer(),
              link ? 0 : Double.NaN,
              0);
      quantities.add(
          new Quantity(
              new Block.Place(j, Block.NONE, Block.NONE, link ? j : Block.NONE),
              item,
              entries.get(j),
              stretches));
    }
    List<int[]> blocks = new ArrayList<>();
    for (Block block : layout.blocks) {
      checkpoint.run();
      blocks.add(
          IntStream.range(quantities.size(), quantities.size() + block.places().size()).toArray());
      for (int i = 0; i < block.places().size(); i++) {
        Block.Place place = block.places().get(i);
        quantities.add(
            new Quantity(
                place, block.knapsack().items().get(i), entries.get(place.column()), stretches));
      }
    }
    return new PricedProblem(problem, rows, quantities, blocks);
  }

  /**
   * One block, at the multipliers of the other rows and with a fee for each quantity that is on.
   */
  PricedProblem alone(int block, double[] otherMultipliers, double[] fees) {
    List<Quantity> own =
        IntStream.of(blocks.get(block))
            .mapToObj(i -> quantities.get(i).alone(otherMultipliers, fees[i]))
            .toList();
    return new PricedProblem(
        problem, List.of(rows.get(block)), own, List.of(IntStream.range(0, own.size()).toArray()));
  }
}
