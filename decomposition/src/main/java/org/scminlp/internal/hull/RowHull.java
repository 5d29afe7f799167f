package org.scminlp.internal.hull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Row;

/**
 * Separates points from the convex hull of one row and its items, by column generation.
 *
 * <p>{@link NearestMixture} mixes the row's known points, and proposes prices at which they all
 * cost more than the LP's point. {@link OutlineSearch} then either finds a cheaper point, which
 * joins them, or proves a bound L on all. The cut is {@code prices . coordinates >= L}. It rests on
 * that bound alone, and holds for any prices whose heights' are not negative. For one thread.
 */
public final class RowHull {
  /** A cut is good enough if it keeps all but this share of the distance. */
  private static final double SHORTFALL = 0.1;

  /**
   * The point is first moved this far towards the middle of the known points. Of the cuts that tie,
   * that picks one that is also strong on the items that rest at a bound.
   */
  private static final double INWARDS = 0.01;

  /** How many known points are kept. */
  private static final int POINTS_PER_AXIS = 10;

  /** A point that is nearer to the hull gets no cut. */
  private static final double LEAST_DISTANCE = 2e-4;

  /** An item stays in play for so many calls after it was last seen to move. */
  private static final int MEMORY = 20;

  /** In a row of so few items, all are in play. */
  private static final int FEW_ITEMS = 5;

  // What it takes to draw a vertex, and to find a point on an outline.
  private static final long VERTEX_WORK = 200;
  private static final long PLACING_WORK = 20;

  // The limits on the searches for one cut, and on the nodes of one search.
  private static final int SEARCHES = 300;
  private static final int NODES = 2000;

  /** Once it has a point, a search looks for a better one at so many more nodes. */
  private static final int PATIENCE = 20;

  /**
   * A cut, which has no upper side.
   *
   * @param gain about what it would cost to raise the point's values until they meet it
   */
  public record Separation(Row cut, double violation, double gain) {}

  /** A point of the row: each item's argument, or NaN if it is off. */
  private static final class Known {
    final double[] arguments;
    long lastUse;

    /** Its coordinates on the present outlines, or null if it is not on them. */
    NearestMixture.@Nullable Point point;

    Known(double[] arguments) {
      this.arguments = arguments;
    }
  }

  private final List<RowItem> items;
  private final double lower;
  private final double upper;
  private final Trace trace = new Trace();
  private final @Nullable Outline[] drawn;
  private final List<Known> known = new ArrayList<>();
  private @Nullable Frame frame;
  private BitSet inPlay = new BitSet();
  private final long[] playsUntil;
  private double accuracy = Double.POSITIVE_INFINITY;
  private long calls;
  private long work;

  RowHull(List<RowItem> items, double lower, double upper) {
    this.items = items;
    this.lower = lower;
    this.upper = upper;
    drawn = new Outline[items.size()];
    playsUntil = new long[items.size()];
  }

  /** The columns that its cuts may have, and on whose bounds they rest. Some may come twice. */
  public int[] columns() {
    var columns = IntStream.builder();
    for (RowItem item : items) {
      columns.add(item.column());
      Problem.Term term = item.term();
      Problem.OnOff onOff = item.onOff();
      columns.add(term == null ? item.column() : term.value());
      columns.add(onOff == null ? item.column() : onOff.column());
    }
    return columns.build().toArray();
  }

  /** Asks that the polylines understate the row's cost by no more than about this. */
  public void refine(double error) {
    if (error / items.size() < accuracy / 2) {
      accuracy = error / items.size();
      Arrays.fill(drawn, null);
    }
  }

  /** The work so far, in units of about one multiplication. */
  public long work() {
    return work;
  }

  /**
   * Looks for a cut that holds within some bounds and that a point breaks.
   *
   * @param point by column
   * @param leastGain a cut with a smaller {@link Separation#gain} is not wanted
   */
  public @Nullable Separation separate(double[] point, Ranges ranges, double leastGain) {
    calls++;
    Frame now = frameFor(point, ranges);
    if (now == null) {
      return null;
    }
    long before = now.search.work();
    Separation found = now.separate(point, leastGain);
    work += now.search.work() - before;
    known.sort(Comparator.comparingLong(k -> -k.lastUse));
    int room = POINTS_PER_AXIS * (now.axes.size() + 1);
    known.subList(Math.min(room, known.size()), known.size()).clear();
    return found;
  }

  private @Nullable Frame frameFor(double[] point, Ranges ranges) {
    Outline[] outlines = new Outline[drawn.length];
    var playing = new BitSet();
    for (int j = 0; j < drawn.length; j++) {
      var domain = Outline.Domain.of(items.get(j), ranges);
      Outline outline = drawn[j];
      if (outline == null || !outline.isFor(domain)) {
        frame = null;
        outline = Outline.of(items.get(j), domain, accuracy, trace);
        drawn[j] = outline;
        work += VERTEX_WORK * trace.size;
        if (outline == null) {
          return null;
        }
      }
      outlines[j] = outline;
      playsUntil[j] = outline.restsAt(point) ? playsUntil[j] : calls + MEMORY;
      playing.set(j, playsUntil[j] > calls || drawn.length <= FEW_ITEMS);
    }
    if (frame == null || !playing.equals(inPlay)) {
      inPlay = playing;
      frame = new Frame(outlines);
    }
    return frame;
  }

  /** The outlines for one set of bounds, and the axes for one set of items in play. */
  private final class Frame {
    private final Outline[] outlines;
    private final OutlineSearch search;
    private final Axes axes;

    /** The points of the last search, each cheaper than the one before. */
    private final List<double[]> found = new ArrayList<>();

    Frame(Outline[] outlines) {
      this.outlines = outlines;
      search = new OutlineSearch(outlines, lower, upper, PATIENCE);
      axes = new Axes(outlines, inPlay);
      known.forEach(this::place);
      seed();
    }

    /** Searches at some prices for the items' coordinates. */
    private double run(double[] prices, double below, long nodes) {
      for (int j = 0; j < outlines.length; j++) {
        outlines[j].price(prices, Outline.AXES * j, search.costs(j));
      }
      found.clear();
      return search.run(
          below,
          nodes,
          (positions, cost) -> {
            found.add(positions);
            return cost;
          });
    }

    private void place(Known point) {
      double[] positions = new double[outlines.length];
      point.point = null;
      for (int j = 0; j < outlines.length; j++) {
        positions[j] = outlines[j].position(point.arguments[j]);
        if (positions[j] < 0) {
          return;
        }
      }
      work += PLACING_WORK * outlines.length;
      point.point = axes.pointAt(positions);
    }

    private Known remember(double[] positions) {
      double[] arguments = new double[positions.length];
      Arrays.setAll(arguments, j -> outlines[j].argument(positions[j]));
      var point = new Known(arguments);
      work += PLACING_WORK * outlines.length;
      point.point = axes.pointAt(positions);
      point.lastUse = calls;
      known.add(point);
      return point;
    }

    /** Finds, for each axis on which all known points are at 0, a point that is not. */
    private void seed() {
      boolean[] reached = axes.oneSided.clone();
      for (Known point : known) {
        for (int k = 0; point.point != null && k < point.point.axes().length; k++) {
          reached[point.point.axes()[k]] = true;
        }
      }
      for (int i = 0; i < reached.length; i++) {
        int axis = i;
        if (!reached[axis]) {
          run(axes.prices(a -> a == axis ? -1 : 0), Double.POSITIVE_INFINITY, 2L * outlines.length);
          found.forEach(this::remember);
        }
      }
      work += search.work();
    }

    @Nullable Separation separate(double[] point, double leastGain) {
      List<Known> mixed = new ArrayList<>();
      List<NearestMixture.Point> points = new ArrayList<>();
      for (Known candidate : known) {
        if (candidate.point != null) {
          mixed.add(candidate);
          points.add(candidate.point);
        }
      }
      if (points.isEmpty() || !(axes.unit > 0)) {
        return null;
      }
      var mixture = new NearestMixture(target(point, points), axes.oneSided, points);
      Separation cut =
          generate(mixture, mixed, point, Math.max(leastGain / axes.unit, LEAST_DISTANCE));
      IntStream.of(mixture.support()).forEach(k -> mixed.get(k).lastUse = calls + 1);
      work += mixture.work();
      return cut;
    }

    private double[] target(double[] point, List<NearestMixture.Point> points) {
      double[] target = axes.locate(point);
      Arrays.setAll(target, i -> (1 - INWARDS) * target[i]);
      for (NearestMixture.Point other : points) {
        for (int k = 0; k < other.axes().length; k++) {
          target[other.axes()[k]] += INWARDS * other.values()[k] / points.size();
        }
      }
      return target;
    }

    private @Nullable Separation generate(
        NearestMixture mixture, List<Known> mixed, double[] point, double least) {
      for (int round = 0; round < SEARCHES; round++) {

        double distance = mixture.solve(least);
        if (!(distance >= least)) {
          return null;
        }
        double[] prices = axes.prices(mixture::price);
        // The longer it takes, the more of the distance a cut may give up.
        double shortfall = SHORTFALL + (0.9 - SHORTFALL) * round / SEARCHES;
        double bound = run(prices, mixture.level() - shortfall * distance, NODES);
        if (found.isEmpty()) {
          return cut(prices, Math.min(bound, mixture.level()), point, least);
        }
        for (double[] positions : found) {
          Known fresh = remember(positions);
          mixed.add(fresh);
          mixture.add(Objects.requireNonNull(fresh.point));
        }
      }
      return null;
    }

    /** Writes {@code prices . coordinates >= bound} in columns, with 1 as its largest number. */
    private @Nullable Separation cut(double[] prices, double bound, double[] point, double least) {
      Map<Integer, Double> sum = new TreeMap<>();
      double side = bound;
      double size = Math.abs(bound);
      for (int c = 0; c < prices.length; c++) {
        double constant = outlines[c / Outline.AXES].addTo(sum, c % Outline.AXES, prices[c]);
        side -= constant;
        size += Math.abs(constant) + Math.abs(prices[c]);
      }
      sum.values().removeIf(coefficient -> coefficient == 0);
      double largest = sum.values().stream().mapToDouble(Math::abs).max().orElse(0);
      var cut =
          new Row(
              sum.keySet().stream().mapToInt(Integer::intValue).toArray(),
              sum.values().stream().mapToDouble(coefficient -> coefficient / largest).toArray(),
              (side - Tolerances.LP_ZERO * size) / largest,
              Double.POSITIVE_INFINITY);
      double violation = cut.lower() - cut.activity(point);
      double distance = violation * largest;
      return distance > least / 2 ? new Separation(cut, violation, distance * axes.unit) : null;
    }
  }
}
