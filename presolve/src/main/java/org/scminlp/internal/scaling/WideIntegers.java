package org.scminlp.internal.scaling;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.Link;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Curve;

/**
 * Rounds the integers that the problem has as continuous columns. The nearest whole number may lie
 * across a jump from the solver's point, and the value columns tell which side that point means.
 */
final class WideIntegers {
  private final Scaling scaling;
  private final Probe probe = new Probe();
  private final Map<Column, List<Link>> jumping = new HashMap<>();

  WideIntegers(Draft draft, Scaling scaling) {
    this.scaling = scaling;
    for (Link link : draft.links) {
      Column x = link.argument;
      if (x.integer && !scaling.isInteger(x) && Jumps.hasJumps(link.curve())) {
        jumping.computeIfAbsent(x, column -> new ArrayList<>()).add(link);
      }
    }
  }

  /** The nearest whole number, unless one just across a jump suits the value columns better. */
  double round(Column x, double value, double[] columnPoint) {
    double nearest = Math.rint(value);
    double best = nearest;
    double reach = 1 + Tolerances.FEASIBILITY * scaling.axis(x).unit();
    for (Link link : jumping.getOrDefault(x, List.of())) {
      Curve curve = link.curve();
      for (int s = Math.max(1, curve.segmentFrom(value - reach));
          s < curve.size() && curve.upper(s - 1) <= value + reach;
          s++) {
        double across =
            nearest < curve.lower(s) ? Math.ceil(curve.lower(s)) : Math.floor(curve.upper(s - 1));
        if (curve.jumpsTo(s) && miss(x, across, columnPoint) < miss(x, best, columnPoint)) {
          best = across;
        }
      }
    }
    return best;
  }

  private double miss(Column x, double at, double[] columnPoint) {
    double sum = 0;
    for (Link link : jumping.getOrDefault(x, List.of())) {
      sum += scaling.miss(link, probe.value(link.curve(), at), columnPoint);
    }
    return sum;
  }
}
