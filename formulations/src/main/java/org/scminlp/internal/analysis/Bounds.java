package org.scminlp.internal.analysis;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.expr.Program;

/** Finds the bounds that the terms need: by propagation, then LPs, then from an incumbent. */
final class Bounds {
  /** Finite bounds are tightened by LPs up to this product of columns to bound and entries. */
  private static final long SMALL = 50_000;

  /** Tighter bounds give tighter lines, so the LPs are repeated while a bound is missing. */
  private static final int LP_ROUNDS = 2;

  /** The reach, in lengths, of the artificial boxes in which an incumbent is looked for. */
  private static final double[] BOXES = {10, 1e3, 1e6, 1e9};

  private static final int FEW = 20;

  /** A range of this many short moves is searched for a point first, unless the model is large. */
  private static final double VERY_LOOSE = 0x1p22;

  private static final int MANY_COLUMNS = 2000;

  /** Around an incumbent, the LPs are repeated up to so often while they narrow a range by much. */
  private static final int NARROWING_ROUNDS = 8;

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
    draft.checkWitness("Inferring bounds");
    if (!draft.asWritten) {
      Setup.Incumbent incumbent = draft.setup.incumbent();
      if (incumbent != null) {
        underCutoff(incumbent.cutoff(), this::narrow);
      } else if (draft.rows.size() > 1) {
        // With a single row, propagation has done about all that an LP can.
        tightenByLps(nonConvexArguments());
      }
      draft.checkWitness("Tightening bounds by LPs");
      if (draft.columns.stream().anyMatch(column -> column.cost != 0)) {
        useIncumbents();
      }
    }
    if (!draft.infeasible) {
      var poles = new Poles(draft, curves);
      var factors = new HashSet<>(draft.factors());
      draft.links.forEach(
          link -> link.factor |= factors.contains(link.argument) && link.function.op() == Op.POWER);
      draft.links.removeIf(link -> isReplaced(link, poles));
      Domains.settle(draft, curves);
    }
  }

  private void infer() {
    var propagation = new Propagation(draft, curves);
    propagate(propagation);
    long missing = Long.MAX_VALUE;
    for (int round = 0; round < LP_ROUNDS && !draft.rows.isEmpty(); round++) {
      List<Column> wanting = wanting();
      if (!wanting.isEmpty() && missingBounds() < missing) {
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
      var propagation = new Propagation(draft, curves);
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

  private void useIncumbents() {
    double best = POSITIVE_INFINITY;
    for (int k = 0;
        k < BOXES.length
            && (isWorthSearching(k) || (best == POSITIVE_INFINITY && hasLooseRange(k)));
        k++) {
      double cutoff = searchBox(BOXES[k]);
      if (cutoff >= best && best < POSITIVE_INFINITY) {
        return;
      }
      if (cutoff < best) {
        best = cutoff;
        underCutoff(cutoff, this::infer);
      }
    }
  }

  /** Nothing worse than a known point matters, which is a row for as long as bounds are sought. */
  private void underCutoff(double cutoff, Runnable inference) {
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

  /** Whether a non-convex range is so loose that only a cutoff can give it good units. */
  private boolean hasLooseRange(int searches) {
    List<Column> spanned = draft.infeasible || searches > 1 ? List.of() : nonConvexArguments();
    if (spanned.isEmpty() || draft.columns.size() > MANY_COLUMNS) {
      return false;
    }
    var lengths = new Lengths(draft);
    return spanned.stream().anyMatch(x -> x.width() > VERY_LOOSE * lengths.shortest(x));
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

  private double searchBox(double multiple) {
    var lengths = new Lengths(draft);
    Draft box = draft.copy();
    var lacking = new HashSet<Column>();
    draft.links.stream().filter(Link::lacksBounds).forEach(link -> lacking.add(link.argument));
    draft.factors().stream().filter(x -> !x.isBounded()).forEach(lacking::add);
    for (Column own : draft.columns) {
      boolean loose =
          own.isBounded()
              && own.meaning == null
              && own.width() > VERY_LOOSE * lengths.shortest(own);
      if (loose || lacking.contains(own)) {
        Column x = box.column(own.index());
        double centre = x.reference();
        double reach = multiple * (loose ? lengths.shortest(own) : lengths.longest(own));
        reach = x.integer ? Math.ceil(reach) : reach;
        x.lower = loose || x.lower == NEGATIVE_INFINITY ? x.clamp(centre - reach) : x.lower;
        x.upper = loose || x.upper == POSITIVE_INFINITY ? x.clamp(centre + reach) : x.upper;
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
    var assembly = new Assembly(box);
    return services.search(assembly.problem(), assembly.lifting(definitions));
  }

  /**
   * Replaces a link that has become linear, or that lacks bounds and is only a part, or refuses it.
   */
  private boolean isReplaced(Link link, Poles poles) {
    if (isLinearised(link)) {
      return true;
    }
    boolean endless = link.factor && link.mayGoToScip() && poles.uncapped(link) != 0;
    if (!link.lacksBounds() && !endless) {
      return false;
    }
    if (!link.mayGoToScip()) {
      throw Messages.lacksBounds(draft, link);
    }
    link.value.value = false;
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
