package org.scminlp.internal.bounds;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.EndValues;
import org.scminlp.internal.draft.Link;
import org.scminlp.internal.draft.Range;
import org.scminlp.internal.draft.Refusals;
import org.scminlp.internal.draft.ScipSpelling;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.partition.Curve;

/** Keeps each argument where its terms are defined and finite. */
public final class Domains {
  private Domains() {}

  /** Deals with poles, ends and gaps, once all bounds are known. */
  public static void settle(Draft draft) {
    for (Link link : draft.links) {
      link.factor |= link.argument.factor && link.function.op() == Op.POWER;
    }
    var before = new Poles(draft);
    draft.links.removeIf(link -> isReplaced(draft, link, before));
    var poles = new Poles(draft);
    draft.columns.forEach(poles::check);
    for (int k = 0; k < draft.links.size() && !draft.infeasible; k++) {
      draft.checkpoint.run();
      Link link = draft.links.get(k);
      draft.proven &= link.curve().isProven();
      if (link.argument.integer) {
        excludeGaps(draft, link);
      }

      poles.cap(link);
    }
    poles.clampArguments();
    clamp(draft);
  }

  /** Shrinks the arguments' bounds to the curves' domains. */
  static void clamp(Draft draft) {
    for (Link link : draft.links) {
      draft.infeasible |= !clamp(link.argument, link.curve());
    }
  }

  private static boolean clamp(Column x, Curve curve) {
    if (curve.isEmpty()) {
      return false;
    }
    x.lower = Math.max(x.lower, x.integer ? Math.ceil(curve.lower()) + 0.0 : curve.lower());
    x.upper = Math.min(x.upper, x.integer ? Math.floor(curve.upper()) : curve.upper());
    return x.lower <= x.upper;
  }

  /** A gap around an integer can be narrower than SCIP's tolerance, so a binary picks a side. */
  private static void excludeGaps(Draft draft, Link link) {
    Column x = link.argument;
    Curve curve = link.curve();
    for (int s = 1; s < curve.size(); s++) {
      double left = Math.floor(curve.upper(s - 1));
      double right = Math.ceil(curve.lower(s));
      if (right - left > 1 && left >= x.lower && right <= x.upper) {
        Node beyond = x.node.affine(1, -left).binary(Op.MAX, Node.constant(0));
        Node side = draft.addColumn(beyond.binary(Op.MIN, Node.constant(1)), 0, 1, true).node;
        draft.addRow(x.node.plus(left - x.upper, side), NEGATIVE_INFINITY, left);
        draft.addRow(x.node.plus(x.lower - right, side), x.lower, POSITIVE_INFINITY);
      }
    }
  }

  /**
   * Replaces a link that has become linear, or that lacks bounds and is only a part, or refuses it.
   */
  private static boolean isReplaced(Draft draft, Link link, Poles poles) {
    if (isLinearised(draft, link)) {
      return true;
    }
    boolean endless = link.factor && link.mayGoToScip() && poles.uncapped(link) != 0;
    if (!link.lacksBounds() && !endless) {
      return false;
    }
    if (!link.mayGoToScip()) {
      throw Refusals.lacksBounds(draft, link);
    }
    link.value.value = false;
    draft.addGeneral(link.value, new ScipSpelling().of(link.function), link.push);
    return true;
  }

  static boolean isLinearised(Draft draft, Link link) {
    if (!link.argument.hasAtMostTwoValues()) {
      return false;
    }
    Node chord = EndValues.chord(link.function, link.argument, draft);
    // Bounds that were inferred to the rounding of larger terms may miss a tiny value, now exact.
    Range values = Range.of(chord.flat(), draft);
    link.value.lower = Math.max(link.value.givenLower, Math.min(link.value.lower, values.lower()));
    link.value.upper = Math.min(link.value.givenUpper, Math.max(link.value.upper, values.upper()));
    draft.addRow(chord.plus(-1, link.value.node), 0, 0);
    return true;
  }
}
