package org.scminlp.internal.bounds;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.HashSet;
import java.util.List;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.Link;
import org.scminlp.internal.lengths.Lengths;
import org.scminlp.internal.scaling.NormalForm;
import org.scminlp.internal.switches.BigM;
import org.scminlp.internal.switches.Implications;

/**
 * Bounds columns by a point: it searches briefly within artificial boxes, and then infers bounds
 * among the points that are no worse than the best that it found. No box outlives its search.
 */
public final class BoxSearch {
  /** The reach of the boxes, in lengths. */
  private static final double[] BOXES = {10, 1e3, 1e6, 1e9};

  private static final int FEW = 20;

  /** A range of this many short moves is searched for a point first, unless the model is large. */
  private static final double VERY_LOOSE = 0x1p22;

  private static final int MANY_COLUMNS = 2000;

  private final Draft draft;
  private final SolverServices services;
  private final Bounds bounds;

  public BoxSearch(Draft draft, SolverServices services) {
    this.draft = draft;
    this.services = services;
    bounds = new Bounds(draft, services);
  }

  public void run() {
    if (draft.asWritten || draft.columns.stream().allMatch(column -> column.cost == 0)) {
      return;
    }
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
        bounds.underCutoff(cutoff, bounds::infer);
      }
    }
  }

  /** Whether a non-convex range is so loose that only a cutoff can give it good units. */
  private boolean hasLooseRange(int searches) {
    List<Column> spanned =
        draft.infeasible || searches > 1 || draft.columns.size() > MANY_COLUMNS
            ? List.of()
            : bounds.nonConvexArguments();
    if (spanned.isEmpty()) {
      return false;
    }
    var lengths = new Lengths(draft);
    return spanned.stream().anyMatch(x -> x.width() > VERY_LOOSE * lengths.shortest(x));
  }

  /** What SCIP can take over gets one search, and only if there is little of it. */
  private boolean isWorthSearching(int searches) {
    List<Column> wanting = bounds.wanting();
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
    draft.implications.forEach(implication -> lacking.addAll(implication.unbounded(draft)));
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
    var propagation = new BoundPropagation(box);
    propagation.run();
    if (box.links.stream().anyMatch(link -> !link.isPartitioned() && link.isCostly())) {
      return POSITIVE_INFINITY;
    }
    new Bounds(box, services).refresh();
    box.links.removeIf(link -> Domains.isLinearised(box, link));
    if (box.infeasible || box.links.stream().anyMatch(Link::lacksBounds)) {
      return POSITIVE_INFINITY;
    }
    Domains.clamp(box);
    if (box.infeasible) {
      return POSITIVE_INFINITY;
    }
    Implications.writeAll(box);
    BigM.tighten(box);
    var form = new NormalForm(box);
    return services.search(form.problem(), form.postsolve());
  }
}
