package org.scminlp.internal.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.nlp.SmoothRow;
import org.scminlp.internal.problem.Segments;

/**
 * Looks for a first point by rounding the integers and projecting back onto the rows, by turns.
 * Whenever an integer fails to reach its target, going that way gets dearer for it, so that the
 * projection tries harder and the rounding turns round (Geißler, Morsi, Schewe and Schmidt).
 */
final class FeasibilityPump implements LocalHeuristic {
  private static final int MAX_ROUNDS = 25;

  /** A miss raises a weight by up to this many times itself. */
  private static final double GROWTH = 4;

  /** The share of a weight's excess over 1 that a round keeps. */
  private static final double MEMORY = 0.8;

  private final SearchSpace space;

  FeasibilityPump(SearchSpace space) {
    this.space = space;
  }

  @Override
  public boolean applies(double @Nullable [] guide) {
    return space.judge.best() == null && space.integers.length > 0;
  }

  @Override
  public void search(double @Nullable [] guide) {
    double[] relaxed = guide != null ? guide : space.root();
    double[] anchor = relaxed != null ? relaxed : space.centre();
    double[] point = anchor;
    double[] up = space.random.doubles(point.length, 1, 1.1).toArray();
    double[] down = space.random.doubles(point.length, 1, 1.1).toArray();
    for (int round = 0; round < MAX_ROUNDS; round++) {
      double[] target = target(point, up, down);
      point = anchored(space.project(distance(target, up, down), point), anchor);
      if (space.fractional(point).isEmpty()) {
        space.roundAndComplete(point, false);
        return;
      }
      for (int j : space.integers) {
        double miss = target[j] - point[j];
        if (Math.abs(miss) > SearchSpace.WHOLE) {
          (miss > 0 ? up : down)[j] *= 1 + GROWTH * space.random.nextDouble();
        }
        up[j] = 1 + MEMORY * (up[j] - 1);
        down[j] = 1 + MEMORY * (down[j] - 1);
      }
    }
  }

  /** With no objective to hold them, the variables that lack a bound would drift ever further. */
  private double[] anchored(double[] point, double[] anchor) {
    double[] start = point.clone();
    for (int j = 0; j < start.length; j++) {
      boolean held =
          space.model.variables().get(j).isInteger()
              || Double.isFinite(space.fixings.upper[j] - space.fixings.lower[j]);
      start[j] = held ? point[j] : anchor[j];
    }
    return start;
  }

  /** The cheaper rounding of each integer, the clearest first, as far as the rows allow it. */
  private double[] target(double[] point, double[] up, double[] down) {
    double[] target = point.clone();
    double[] leaning = new double[point.length];
    for (int j : space.integers) {
      double fraction = point[j] - Math.floor(point[j]);
      double raising = up[j] * (1 - fraction);
      double lowering = down[j] * fraction;
      leaning[j] = lowering / (lowering + raising);
      target[j] = leaning[j] > 0.5 ? Math.ceil(point[j]) : Math.floor(point[j]);
    }
    List<Integer> order = new ArrayList<>(Arrays.stream(space.integers).boxed().toList());
    order.sort(Comparator.comparingDouble(j -> -Math.abs(leaning[j] - 0.5)));
    for (int j : order) {
      double wanted = Segments.clamp(target[j], space.fixings.lower[j], space.fixings.upper[j]);
      double other = wanted > point[j] ? wanted - 1 : wanted + 1;
      target[j] = !space.fix(j, wanted) && space.fix(j, other) ? other : wanted;
    }
    space.fixings.undo(0);
    return target;
  }

  /** The weighted distance to a target, which is linear where that is at a bound. */
  private SmoothRow distance(double[] target, double[] up, double[] down) {
    Node[] terms = new Node[space.integers.length];
    double[] weights = new double[terms.length];
    for (int k = 0; k < terms.length; k++) {
      int j = space.integers[k];
      boolean top = target[j] >= space.fixings.upper[j];
      boolean inside = !top && target[j] > space.fixings.lower[j];
      terms[k] = inside ? Node.variable(j).affine(1, -target[j]).unary(Op.ABS) : Node.variable(j);
      weights[k] = inside ? Math.max(up[j], down[j]) : top ? -up[j] : down[j];
    }
    return new SmoothRow(Node.sum(0, terms, weights).flat(), 0, 0, space.effort);
  }
}
