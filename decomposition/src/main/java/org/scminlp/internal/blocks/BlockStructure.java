package org.scminlp.internal.blocks;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.blocks.Block.Place;
import org.scminlp.internal.problem.Gate;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Column;
import org.scminlp.internal.problem.Problem.OnOff;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.problem.Problem.Term;

/** A problem seen as blocks with no column in common, and what links them. */
public final class BlockStructure {
  /** With fewer curves, a block's optimum says little that its terms' envelopes do not. */
  private static final int FEWEST_CURVES = 2;

  /**
   * Linking rows for each block. Each row can leave one block between two solutions, so with about
   * as many rows as blocks the Lagrangian is little better than the LP.
   */
  private static final double MOST_ROWS = 0.75;

  public final Problem problem;
  public final List<Block> blocks = new ArrayList<>();

  /** The columns that belong to some block. */
  public final BitSet inside = new BitSet();

  /** The rows, other than the blocks' own, that have a column of a block. */
  public final List<Row> linkingRows = new ArrayList<>();

  /** The rows that have none. */
  public final List<Row> outerRows = new ArrayList<>();

  public final BitSet links = new BitSet();
  private int linkedItems;

  private BlockStructure(Problem problem) {
    this.problem = problem;
    var items = new ItemColumns(problem);
    List<Row> rows = items.rows();
    var used = new BitSet();
    for (int r : candidates(items)) {
      Row row = rows.get(r);
      if (IntStream.of(row.columns()).noneMatch(inside::get)) {
        used.set(r);
        add(items.block(inOrderOfLinks(row, items)));
        IntStream.of(row.columns()).forEach(j -> items.switchRows(j).forEach(used::set));
      }
    }
    for (int r = used.nextClearBit(0); r < rows.size(); r = used.nextClearBit(r + 1)) {
      boolean linking = IntStream.of(rows.get(r).columns()).anyMatch(inside::get);
      (linking ? linkingRows : outerRows).add(rows.get(r));
    }
  }

  /** Finds the blocks, if there are several and what links them is small beside them. */
  public static @Nullable BlockStructure of(Problem problem) {
    if (problem.terms().size() < 2 * FEWEST_CURVES || !hasRowOfCurves(problem)) {
      return null;
    }
    var layout = new BlockStructure(problem);
    return layout.isPromising() ? layout : null;
  }

  /** A quick test for a row that could be a block. */
  private static boolean hasRowOfCurves(Problem problem) {
    var arguments = new BitSet();
    problem.terms().forEach(term -> arguments.set(term.argument()));
    for (Row row : problem.rows()) {
      int curves = 0;
      for (int j : row.columns()) {
        curves += arguments.get(j) ? 1 : 0;
      }
      if (curves >= FEWEST_CURVES) {
        return true;
      }
    }
    return false;
  }

  public Problem problem() {
    return problem;
  }

  public int blocks() {
    return blocks.size();
  }

  public int linkingVariables() {
    return links.cardinality();
  }

  public int linkingRows() {
    return linkingRows.size();
  }

  /** All that lies outside the blocks. A term keeps its switch only if the rows there imply it. */
  public Submodel outside() {
    var outside = new Submodel();
    IntStream.range(0, problem.columns().size())
        .filter(j -> !inside.get(j))
        .forEach(outside.columns::add);
    outside.rows.addAll(outerRows);
    var switches = new ItemSwitches(problem, outerRows, new BitSet());
    for (Term t : problem.terms()) {
      if (!inside.get(t.value())) {
        OnOff onOff = t.onOff();
        OnOff kept = onOff != null && switches.imply(t.argument(), onOff) ? onOff : null;
        outside.terms.add(new Term(t.argument(), t.value(), t.sign(), t.curve(), kept));
      }
    }
    outside.convexParts.addAll(problem.convexParts());
    outside.generalRows.addAll(problem.generalRows());
    return outside;
  }

  private boolean isPromising() {
    long curves =
        blocks.stream()
            .flatMap(block -> block.places().stream())
            .filter(place -> place.value() != Block.NONE)
            .count();
    return blocks.size() >= 2
        && 2 * curves >= problem.terms().size()
        && 2 * linkingVariables() <= linkedItems
        && linkingRows.size() <= MOST_ROWS * blocks.size();
  }

  private void add(Block block) {
    blocks.add(block);
    for (Place place : block.places()) {
      IntStream.of(place.own()).forEach(inside::set);
      if (place.link() != Block.NONE) {
        links.set(place.link());
        linkedItems++;
      }
    }
  }

  /** The rows that could be blocks: equalities, then demands, then the rest, short ones first. */
  private List<Integer> candidates(ItemColumns items) {
    List<Row> rows = items.rows();
    return IntStream.range(0, rows.size())
        .filter(r -> !items.isSwitchRow(r) && canBeBlock(rows.get(r), items))
        .boxed()
        .sorted(
            Comparator.comparing(
                rows::get,
                Comparator.comparing((Row row) -> row.lower() != row.upper())
                    .thenComparing(this::holdsAtLowerBounds)
                    .thenComparing(row -> row.columns().length)))
        .toList();
  }

  /** A row that does not is a demand, wherever its columns have their origins. */
  private boolean holdsAtLowerBounds(Row row) {
    double activity = 0;
    double magnitude = 0;
    for (int k = 0; k < row.columns().length; k++) {
      double term = row.coefficients()[k] * problem.columns().get(row.columns()[k]).lower();
      activity += term;
      magnitude += Math.abs(term);
    }
    double rounding = Gate.ROUNDING * magnitude;
    return row.lower() <= activity + rounding && activity - rounding <= row.upper();
  }

  private boolean canBeBlock(Row row, ItemColumns items) {
    int curves = 0;
    for (int j : row.columns()) {
      Column column = problem.columns().get(j);
      if (!items.isEligible(j) || Double.isInfinite(column.upper() - column.lower())) {
        return false;
      }
      curves += items.hasCurve(j) ? 1 : 0;
    }
    return curves >= FEWEST_CURVES;
  }

  /** The same row in an order that makes identical blocks equal, however they were written. */
  private static Row inOrderOfLinks(Row row, ItemColumns items) {
    List<Integer> order =
        IntStream.range(0, row.columns().length)
            .boxed()
            .sorted(Comparator.comparingInt(k -> items.place(row.columns()[k]).link()))
            .toList();
    return new Row(
        order.stream().mapToInt(k -> row.columns()[k]).toArray(),
        order.stream().mapToDouble(k -> row.coefficients()[k]).toArray(),
        row.lower(),
        row.upper());
  }
}
