package org.scminlp.internal.analysis;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.LinkedHashSet;
import java.util.List;
import org.scminlp.internal.expr.Node;

/** Finds the bounds that the terms need: by propagation, then LPs, then from an incumbent. */
final class Bounds {
  /** Finite bounds are tightened by LPs up to this product of columns to bound and entries. */
  private static final long SMALL = 50_000;

  /** Tighter bounds give tighter lines, so the LPs are repeated while a bound is missing. */
  private static final int LP_ROUNDS = 2;

  /** The reach of the artificial boxes in which an incumbent is looked for. */
  private static final double[] BOXES = {10, 1e3, 1e6};

  private static final int FEW = 20;

  /** An incumbent is feasible only within tolerances, so it may be a little too good. */
  private static final double CUTOFF_MARGIN = 1e-3;

  private final Draft draft;
  private final Curves curves;
  private final List<Definitions.Definition> definitions;
  private final Analysis.Services services;

  Bounds(
      Draft draft,
      Curves curves,
      List<Definitions.Definition> definitions,
      Analysis.Services services) {
    this.draft = draft;
    this.curves = curves;
    this.definitions = definitions;
    this.services = services;
  }

  /** Leaves every link partitioned and bounded as it needs, or the draft infeasible. */
  void establish() {
    infer();
    if (!draft.infeasible && !draft.asWritten && isSmall()) {
      var propagation = new Propagation(draft, curves);
      new LinearBounds(draft).tighten(nonConvexArguments(), true, services, propagation);
      propagate(propagation);
    }
    if (!draft.asWritten && draft.columns.stream().anyMatch(column -> column.cost != 0)) {
      useIncumbents();
    }
    if (!draft.infeasible) {
      draft.links.removeIf(this::isReplaced);
      Domains.settle(draft, curves);
    }
  }

  private void infer() {
    var propagation = new Propagation(draft, curves);
    propagate(propagation);
    for (int round = 0; round < LP_ROUNDS && !draft.rows.isEmpty(); round++) {
      List<Column> wanting = wanting();
      if (!wanting.isEmpty()) {
        new LinearBounds(draft).tighten(wanting, false, services, propagation);
        propagate(propagation);
      }
    }
  }

  private void propagate(Propagation propagation) {
    propagation.run();
    boolean waited = draft.links.stream().anyMatch(link -> link.curve == null && link.isCostly());
    refresh();
    if (waited) {
      propagation.run();
      refresh();
    }
  }

  private void refresh() {
    for (Link link : draft.links) {
      draft.checkpoint.run();
      if (!draft.infeasible && !link.argument.hasAtMostTwoValues()) {
        curves.refresh(link);
      }
    }
  }

  /** The arguments that lack a bound, and the values that nothing keeps from a pole. */
  private List<Column> wanting() {
    if (draft.infeasible) {
      return List.of();
    }
    var columns = new LinkedHashSet<Column>();
    var poles = new Poles(draft, curves);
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
    return List.copyOf(columns);
  }

  private List<Column> nonConvexArguments() {
    return draft.links.stream()
        .filter(link -> !link.isConvex() && !link.argument.hasAtMostTwoValues())
        .map(link -> link.argument)
        .distinct()
        .toList();
  }

  /** With a single row, propagation has done about all that an LP can. */
  private boolean isSmall() {
    long entries = draft.rows.stream().mapToLong(row -> row.columns().length).sum();
    long work = nonConvexArguments().size() * (entries + draft.links.size());
    return draft.rows.size() > 1 && work > 0 && work <= SMALL;
  }

  /** Nothing worse than a known point matters, which is a row for as long as bounds are sought. */
  private void useIncumbents() {
    double best = POSITIVE_INFINITY;
    for (int k = 0; k < BOXES.length && isWorthSearching(k); k++) {
      double found = searchBox(BOXES[k]);
      if (found >= best && best < POSITIVE_INFINITY) {
        return;
      }
      if (found < best) {
        best = found;
        var objective = new Sum().add(draft.offset);
        draft.columns.forEach(column -> objective.add(column.cost, column.node));
        double cutoff = best + CUTOFF_MARGIN * Math.max(1, Math.abs(best));
        draft.addRow(objective.toNode(), NEGATIVE_INFINITY, cutoff);
        infer();
        draft.rows.remove(draft.rows.size() - 1);
      }
    }
  }

  /** What SCIP can take over gets one search, and only if there is little of it. */
  private boolean isWorthSearching(int searches) {
    List<Column> wanting = wanting();
    if (wanting.isEmpty()) {
      return false;
    }
    return (searches == 0 && wanting.size() <= FEW)
        || wanting.stream().anyMatch(column -> column.value)
        || draft.links.stream().anyMatch(link -> link.lacksBounds() && !link.mayGoToScip());
  }

  private double searchBox(double reach) {
    Draft box = draft.copy();
    for (Link link : box.links) {
      Column x = link.argument;
      if (link.lacksBounds()) {
        double centre = x.clamp(0);
        x.lower = x.lower == NEGATIVE_INFINITY ? centre - reach : x.lower;
        x.upper = x.upper == POSITIVE_INFINITY ? centre + reach : x.upper;
      }
    }
    var propagation = new Propagation(box, curves);
    propagation.run();
    if (box.links.stream().anyMatch(link -> !link.isPartitioned() && link.isCostly())) {
      return POSITIVE_INFINITY;
    }
    var bounds = new Bounds(box, curves, definitions, services);
    bounds.refresh();
    box.links.removeIf(bounds::isLinearised);
    if (box.infeasible || box.links.stream().anyMatch(Link::lacksBounds)) {
      return POSITIVE_INFINITY;
    }
    Domains.clamp(box);
    if (box.infeasible) {
      return POSITIVE_INFINITY;
    }
    var assembly = new Assembly(box, curves);
    return services.search(assembly.problem(), assembly.lifting(definitions));
  }

  /** Replaces a link that has become linear, or that is ours and has no bounds, or refuses it. */
  private boolean isReplaced(Link link) {
    if (isLinearised(link)) {
      return true;
    }
    if (!link.lacksBounds()) {
      return false;
    }
    if (!link.mayGoToScip()) {
      throw Messages.lacksBounds(draft, link);
    }
    draft.generals.add(new Draft.General(link.value, new Rewriting().of(link.function), link.push));
    return true;
  }

  private boolean isLinearised(Link link) {
    if (!link.argument.hasAtMostTwoValues()) {
      return false;
    }
    Node chord = Links.chord(link.function, link.argument, draft);
    draft.addRow(chord.plus(-1, link.value.node), 0, 0);
    return true;
  }
}
