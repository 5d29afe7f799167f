package org.scminlp.internal.scaling;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.Link;
import org.scminlp.internal.draft.Push;
import org.scminlp.internal.partition.Curve;

/**
 * Keeps points honest at the jumps of terms. Where a price holds below 5, the last double below 5
 * would pass for 5 in every row and still pay that price. So a point keeps a margin from an open
 * end, which is wide beside a row's tolerance and narrow beside the gap.
 */
final class Jumps {
  /** The margin, as a share of the column's length. */
  private static final double MARGIN = 0x1p-20;

  /** How far, as a share of the margin, an LP's rounding may have carried a point over a jump. */
  private static final double LP_ROUNDING = 0x1p-10;

  private final Scaling scaling;
  private final Map<Integer, List<Link>> links = new HashMap<>();

  Jumps(Draft draft, Scaling scaling) {
    this.scaling = scaling;
    for (Link link : draft.links) {
      Curve curve = link.curve();
      if (!link.argument.integer && IntStream.range(1, curve.size()).anyMatch(curve::jumpsTo)) {
        links.computeIfAbsent(link.argument.index(), j -> new ArrayList<>()).add(link);
      }
    }
  }

  private double margin(Column x) {
    return Math.max(MARGIN * Math.min(scaling.length(x), 16 * scaling.shortest(x)), 4 * x.doubt());
  }

  /** The link's curve without the margins, for a solve whose bound an open end has held back. */
  Curve withoutMargins(Link link) {
    return links.getOrDefault(link.argument.index(), List.of()).contains(link)
        ? link.curve().withoutOpenEnds(margin(link.argument))
        : link.curve();
  }

  /** Whether a value lies at a jump or at the edge of its margin. */
  boolean isAt(Column column, double x) {
    return links.getOrDefault(column.index(), List.of()).stream()
        .anyMatch(link -> nearest(link.curve(), x, 2 * margin(column)) > 0);
  }

  /** The value, moved to the better side of a jump right beside it and out of any margin. */
  double settle(Column column, double value) {
    List<Link> own = links.getOrDefault(column.index(), List.of());
    double x = value;
    for (Link link : own) {
      double margin = margin(column);
      Curve curve = link.curve();
      int s = nearest(curve, x, margin);
      if (s > 0) {
        double left = curve.upper(s - 1);
        double right = curve.lower(s);
        if (own.size() == 1
            && link.push != Push.BOTH
            && Math.abs(x - left) <= LP_ROUNDING * margin) {
          boolean rises = curve.upperValue(s - 1) <= curve.lowerValue(s);
          x = rises == link.push.down() ? left : right;
        }
        int open = curve.openSide(s);
        x = open < 0 && x <= left ? left - margin : open > 0 && x >= right ? right + margin : x;
        // Where the bounds leave no room for the margin, they stop at the jump.
        x = column.clamp(x) == x ? x : open < 0 ? right : left;
      }
    }
    return x;
  }

  /** The segment that follows a jump within reach of x, or 0 if there is none. */
  private static int nearest(Curve curve, double x, double reach) {
    int first = Math.max(1, curve.segmentFrom(x - reach));
    int found = 0;
    for (int s = first; s < curve.size() && curve.lower(s) <= x + reach; s++) {
      boolean near = curve.jumpsTo(s) && curve.lower(s) >= x - reach;
      found = near && (found == 0 || x >= curve.lower(s)) ? s : found;
    }
    return found;
  }
}
