package org.scminlp.internal.bounds;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.Link;
import org.scminlp.internal.draft.Setup;
import org.scminlp.internal.draft.Sum;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.problem.Problem;

/** Finds the bounds that the terms need: by propagation, and then by LPs. */
public final class Bounds {
  /** Finite bounds are tightened by LPs up to this product of columns to bound and entries. */
  private static final long SMALL = 50_000;

  /** Tighter bounds give tighter lines, so the LPs are repeated while a bound is missing. */
  private static final int LP_ROUNDS = 2;

  /** Around an incumbent, the LPs are repeated up to so often while they narrow a range by much. */
  private static final int NARROWING_ROUNDS = 8;

  private final Draft draft;
  private final SolverServices services;

  public Bounds(Draft draft, SolverServices services) {
    this.draft = draft;
    this.services = services;
  }

  /** Tightens the bounds that there are. */
  public void tighten() {
    Setup.Incumbent incumbent = draft.setup.incumbent();
    if (incumbent != null) {
      underCutoff(incumbent.cutoff(), this::narrow);
    } else if (!draft.asWritten && draft.rows.stream().filter(row -> !isSwitch(row)).count() > 1) {
      // With a single row and its switches, propagation has done about all that an LP can.
      tightenByLps(nonConvexArguments());
    }
  }

  private boolean isSwitch(Problem.Row row) {
    int[] columns = row.columns();
    return columns.length == 2
        && draft.column(columns[0]).isBinary() != draft.column(columns[1]).isBinary();
  }

  /** Looks for the bounds that the terms lack. */
  public void infer() {
    var propagation = new BoundPropagation(draft);
    propagate(propagation);
    long missing = Long.MAX_VALUE;
    for (int round = 0; round < LP_ROUNDS && !draft.rows.isEmpty(); round++) {
      List<Column> wanting = wanting();
      if (wanting.isEmpty()) {
        return;
      }
      if (missingBounds() < missing) {
        missing = missingBounds();
        new LinearBounds(draft).tighten(wanting, false, services, propagation);
        propagate(propagation);
      }
    }
  }

  private long missingBounds() {
    return draft.columns.stream()
        .flatMap(x -> Stream.of(x.lower, x.upper))
        .filter(bound -> bound.isInfinite())
        .count();
  }

  private void propagate(BoundPropagation propagation) {
    propagation.run();
    boolean waited = draft.links.stream().anyMatch(link -> link.curve == null && link.isCostly());
    refresh();
    if (waited) {
      propagation.run();
      refresh();
    }
  }

  void refresh() {
    for (Link link : draft.links) {
      draft.checkpoint.run();
      if (!draft.infeasible && !link.argument.hasAtMostTwoValues()) {
        draft.curves.refresh(link);
      }
    }
  }

  /**
   * The arguments and switched columns that lack a bound, and the values that nothing keeps from a
   * pole.
   */
  List<Column> wanting() {
    if (draft.infeasible) {
      return List.of();
    }
    var columns = new LinkedHashSet<Column>();
    var poles = new Poles(draft);
    for (Link link : draft.links) {
      if (link.argument.hasAtMostTwoValues()) {
        continue;
      }
      if (link.lacksBounds()) {
        columns.add(link.argument);
      } else if (poles.uncapped(link) != 0) {
        columns.add(link.value);
      }
    }
    draft.implications.forEach(implication -> columns.addAll(implication.unbounded(draft)));
    return List.copyOf(columns);
  }

  List<Column> nonConvexArguments() {
    Stream<Column> arguments =
        draft.links.stream().filter(link -> !link.isConvex()).map(link -> link.argument);
    return Stream.concat(arguments, draft.factors().stream())
        .filter(x -> !x.hasAtMostTwoValues())
        .distinct()
        .toList();
  }

  /** Tightens finite bounds too, if the model is small enough for two LPs a column. */
  private void tightenByLps(List<Column> targets) {
    long entries = draft.rows.stream().mapToLong(row -> row.columns().length).sum();
    long work = targets.size() * (entries + draft.links.size());
    if (!draft.infeasible && work > 0 && work <= SMALL) {
      var propagation = new BoundPropagation(draft);
      new LinearBounds(draft).tighten(targets, true, services, propagation);
      propagate(propagation);
    }
  }

  /** Narrows every column as far as it goes, so that its unit can be as fine as the gap needs. */
  private void narrow() {
    infer();
    for (int round = 0; round < NARROWING_ROUNDS; round++) {
      List<Column> open = draft.columns.stream().filter(x -> !x.hasAtMostTwoValues()).toList();
      double[] widths = open.stream().mapToDouble(Column::width).toArray();
      tightenByLps(open);
      if (IntStream.range(0, widths.length).noneMatch(k -> 2 * open.get(k).width() < widths[k])) {
        return;
      }
    }
  }

  /** Nothing worse than a known point matters, which is a row for as long as bounds are sought. */
  void underCutoff(double cutoff, Runnable inference) {
    var sum = new Sum().add(draft.offset);
    draft.columns.forEach(column -> sum.add(column.cost, column.node));
    Node objective = sum.toNode();
    if (draft.witness != null
        && new Program(objective).value(draft.valuesAt(draft.witness)) > cutoff) {
      draft.witness = null;
    }
    draft.addRow(objective, NEGATIVE_INFINITY, cutoff);
    draft.hasCutoff = true;
    inference.run();
    draft.hasCutoff = false;
    draft.rows.remove(draft.rows.size() - 1);
  }
}
