package org.scminlp.internal.hull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import org.scminlp.internal.number.Tolerances;

/**
 * The axes on which the distance from a row's hull is measured. Each is a scaled sum of the items'
 * coordinates, which are numbered {@code Outline.AXES * item + axis}. An item in play has axes of
 * its own. Those that rest at their lowest values share theirs, and so their prices, which keeps
 * the column generation small where a long row uses few of its items.
 */
final class Axes {
  /** The most that a cut may charge for an item's range, in {@link #unit}s. */
  private static final double PRICE = 8;

  /** A height below this share of the row's largest is left out of a cut. */
  private static final double FLAT = 1e-3;

  private static final double LEAST_PRICE = 1e-7;

  /** What a distance of 1 stands for: the cost of the largest height. */
  final double unit;

  /** For each axis, whether it is a height, which a point may exceed freely. */
  final boolean[] oneSided;

  private final Outline[] outlines;

  /** For each coordinate its axis, and its factor there, which is 0 if it is left out. */
  private final int[] axisOf;

  private final double[] scales;

  Axes(Outline[] outlines, BitSet inPlay) {
    this.outlines = outlines;
    double highest = 0;
    double widest = 0;
    for (int j = 0; j < outlines.length; j++) {
      highest = Math.max(highest, outlines[j].item.worth() * outlines[j].extent[Outline.HEIGHT]);
      widest = Math.max(widest, inPlay.get(j) ? 0 : outlines[j].reach());
    }
    unit = highest;
    axisOf = new int[Outline.AXES * outlines.length];
    scales = new double[axisOf.length];
    boolean[] heights = new boolean[axisOf.length];
    int[] shared = {-1, -1, -1};
    int count = 0;
    for (int c = 0; c < axisOf.length; c++) {
      Outline outline = outlines[c / Outline.AXES];
      int axis = c % Outline.AXES;
      boolean rests = !inPlay.get(c / Outline.AXES);
      double worth = outline.item.worth();
      if (axis == Outline.HEIGHT) {
        scales[c] = worth * outline.extent[axis] > FLAT * unit ? worth / unit : 0;
      } else if (outline.extent[axis] > 0) {
        scales[c] =
            rests && axis == Outline.PLACE && widest > 0 ? PRICE * outline.reach() / widest : PRICE;
      }
      if (scales[c] > 0) {

        shared[axis] = rests && shared[axis] < 0 ? count++ : shared[axis];
        axisOf[c] = rests ? shared[axis] : count++;
        heights[axisOf[c]] = axis == Outline.HEIGHT;
      }
    }
    oneSided = Arrays.copyOf(heights, count);
  }

  int size() {
    return oneSided.length;
  }

  /** Locates a point that is given by column. */
  double[] locate(double[] point) {
    double[] location = new double[size()];
    for (int c = 0; c < scales.length; c++) {
      if (scales[c] > 0) {
        location[axisOf[c]] +=
            scales[c] * outlines[c / Outline.AXES].coordinate(c % Outline.AXES, point);
      }
    }
    return location;
  }

  /** Locates the point at which each item has a position on its outline. */
  NearestMixture.Point pointAt(double[] positions) {
    double[] values = new double[size()];
    for (int c = 0; c < scales.length; c++) {
      int j = c / Outline.AXES;
      if (scales[c] > 0) {
        values[axisOf[c]] += scales[c] * outlines[j].coordinate(c % Outline.AXES, positions[j]);
      }
    }
    int[] used = new int[values.length];
    int count = 0;
    for (int i = 0; i < values.length; i++) {
      if (Math.abs(values[i]) > Tolerances.UNNOTICED) {
        used[count] = i;
        values[count++] = values[i];
      }
    }
    return new NearestMixture.Point(Arrays.copyOf(used, count), Arrays.copyOf(values, count));
  }

  /** Turns the axes' prices into the coordinates'. That of a height is never negative. */
  double[] prices(IntToDoubleFunction byAxis) {
    double[] prices = new double[scales.length];
    for (int c = 0; c < scales.length; c++) {
      double price = scales[c] > 0 ? byAxis.applyAsDouble(axisOf[c]) : 0;
      boolean kept = (c % Outline.AXES == Outline.HEIGHT ? price : Math.abs(price)) > LEAST_PRICE;
      prices[c] = kept ? price * scales[c] : 0;
    }
    return prices;
  }
}
