package org.scminlp.internal.scaling;

import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.Link;
import org.scminlp.internal.draft.Setup;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Segments;

/**
 * Decides how far a point keeps from the open ends of a column's terms. A stalled solve leaves
 * those points out, so the margin must be worth less than the gap, however loose the bounds or
 * steep the piece. Within that, it is as wide as an LP needs to see it.
 */
final class Margins {
  /** The margin, as a share of the column's length. */
  private static final double OF_LENGTH = 0x1p-20;

  /** It is at most this share of a jump's distance from the origin, and costs this of a value. */
  private static final double OF_SIZE = 0x1p-18;

  /** The share of the gap that a margin may cost, once a point shows what the gap is. */
  private static final double OF_GAP = 1.0 / 16;

  private final Draft draft;
  private final Scaling scaling;
  private final Probe probe = new Probe();

  Margins(Draft draft, Scaling scaling) {
    this.draft = draft;
    this.scaling = scaling;
  }

  /** The margin before any jump has been looked at. */
  double widest(Column x) {
    // A jump at the reference is itself the shortest move, but an LP must still see the margin.
    double length = Math.max(16 * scaling.shortest(x), scaling.axis(x).unit() / 8);
    return Math.max(OF_LENGTH * Math.min(scaling.length(x), length), 4 * x.doubt());
  }

  /** The margin that suits all the jumps of a link's curve. */
  double of(Link link, Curve curve) {
    Column x = link.argument;
    double margin = Math.min(widest(x), affordable(x));
    double least = 4 * x.doubt();
    double given = Double.isFinite(x.givenUpper - x.givenLower) ? x.givenUpper - x.givenLower : 0;
    // A sum, or a variable without bounds, has only the range that was inferred.
    given = given == 0 && draft.setup.stalls() > 0 && x.isBounded() ? x.width() : given;
    for (int s = 1; s < curve.size(); s++) {
      int open = curve.openSide(s);
      if (open == 0) {
        continue;
      }
      double end = open > 0 ? curve.lower(s) : curve.upper(s - 1);
      double rounding = Tolerances.ROUNDING * Math.max(Math.abs(end), scaling.length(x));
      least = Math.max(least, Tolerances.ROUNDING * Math.abs(end));
      double distance = Math.abs(end - x.origin());
      margin = distance > rounding ? Math.min(margin, OF_SIZE * distance) : margin;
      double value = open > 0 ? curve.lowerValue(s) : curve.upperValue(s - 1);
      double jump = Math.abs(curve.lowerValue(s) - curve.upperValue(s - 1));
      double size = Math.abs(value) > Tolerances.FEASIBILITY * jump ? Math.abs(value) : jump;
      double allowed = Math.min(OF_SIZE * size, affordable(link.value));
      while (margin > Tolerances.ROUNDING * rounding
          && Math.abs(
                  probe.value(curve, inside(curve, open > 0 ? s : s - 1, end + open * margin))
                      - value)
              > allowed) {
        margin /= 2;
      }
      // The rows are rounded at the size that it was given, but the gap must afford that margin.
      // After a stall an LP must see it, though lengths read from a point at a jump are tiny.
      double share = draft.setup.stalls() > 0 ? OF_LENGTH / 4 : Tolerances.UNNOTICED;
      double seen = Math.min(share * Math.min(Math.abs(end), given), affordable(x));
      double inner = inside(curve, open > 0 ? s : s - 1, end + open * seen);
      double cost = Math.abs(probe.value(curve, inner) - value);
      double limit = affordable(link.value);
      least = Math.max(least, cost > limit ? seen * limit / cost : seen);
    }
    return Math.max(margin, least);
  }

  private static double inside(Curve curve, int segment, double x) {
    return Segments.clamp(x, curve.lower(segment), curve.upper(segment));
  }

  private double affordable(Column column) {
    Setup.Incumbent incumbent = draft.setup.incumbent();
    return incumbent == null
        ? Double.POSITIVE_INFINITY
        : OF_GAP * incumbent.gap() / Math.abs(column.cost);
  }
}
