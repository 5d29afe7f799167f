package org.scminlp.internal.schedule;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.scminlp.internal.hull.Outline;
import org.scminlp.internal.hull.OutlineSearch;
import org.scminlp.internal.hull.OutlineSearch.Finder;

/**
 * One hour's cheapest way to meet its demand and its reserve. It bears the slots' own costs, and
 * receives the transfers.
 *
 * <p>A depth-first search decides the switches, with the demand at a fixed price and the reserve as
 * a knapsack. An {@link OutlineSearch} then meets the demand with each choice that might be best.
 * The bound is the least of all that was pruned or left open, so it holds if the work runs out.
 */
final class HourDispatch extends Party {
  /** The limit on the work of one search. */
  private static final long MOST_WORK = 2_000_000;

  /** The nodes for one choice of the switches. */
  private static final int NODES = 1000;

  /** The demand's price is sought in steps from the first of these shares of it to the last. */
  private static final double FIRST_STEP = 0.05;

  private static final double LAST_STEP = 0.002;
  private static final int MOST_STEPS = 100;

  /** What is added to the cost of a slot at a vertex of its outline. */
  @FunctionalInterface
  interface Extra {
    double at(int slot, int vertex);
  }

  final Outline[] outlines;
  private final Hour hour;
  private final OutlineSearch search;

  /** A plan must be better by this much to be of interest. */
  private final double grain;

  /** By slot and vertex, the transfer's position. */
  private final double[][] positions;

  // By item, at the demand's price: the least cost while it is on, and how much more that is than
  // the cost while it is off.
  private final double[] onCost;
  private final double[] premium;

  /** The items that add to the reserve, by rising premium for each unit of it. */
  private final Integer[] order;

  // By item, the vertices that are worth a search while it is on.
  private final int[] firstOn;
  private final int[] lastOn;

  private double price;
  private double target;
  private double floor;
  private long deadline;

  HourDispatch(Hour hour, Transfer[] transfers, double grain) {
    super(transfers, -1);
    this.hour = hour;
    this.grain = grain;
    outlines = hour.outlines();
    search = new OutlineSearch(outlines, hour.lower(), hour.upper(), Integer.MAX_VALUE);
    positions = new double[transfers.length][];
    for (int j = 0; j < transfers.length; j++) {
      Outline outline = outlines[j];
      Transfer transfer = transfers[j];
      positions[j] = new double[outline.size];
      Arrays.setAll(positions[j], k -> k == outline.off ? 0 : transfer.position(outline.x[k]));
    }
    onCost = new double[outlines.length];
    premium = new double[outlines.length];
    firstOn = new int[outlines.length];
    lastOn = new int[outlines.length];
    order =
        IntStream.range(0, outlines.length)
            .filter(j -> hour.reserves()[j] > 0)
            .boxed()
            .toArray(Integer[]::new);
  }

  @Override
  double search(double known) {
    return minimize((j, k) -> -transfers[j].at(positions[j][k]), known - grain, this::keep);
  }

  private double keep(double[] found, double value) {
    double cost = 0;
    for (int j = 0; j < outlines.length; j++) {
      cost += Outline.between(hour.costs()[j], found[j]);
    }
    plans.add(new Plan(positions(found), cost));
    return value - grain;
  }

  /** The transfers' positions at a point of the outlines. */
  double[] positions(double[] found) {
    double[] at = new double[transfers.length];
    Arrays.setAll(at, j -> Outline.between(positions[j], found[j]));
    return at;
  }

  /** Shows a finder the points that cost less than a target, and returns a bound on all. */
  double minimize(Extra extra, double below, Finder finder) {
    for (int j = 0; j < outlines.length; j++) {
      double[] costs = search.costs(j);
      for (int k = 0; k < costs.length; k++) {
        costs[k] = hour.costs()[j][k] + (j < transfers.length ? extra.at(j, k) : 0);
      }
      work += 4L * costs.length;
    }
    target = below;
    floor = below;
    deadline = work + MOST_WORK;

    choosePrice();
    double base = costWithNoReserve(price);
    double room = below - base - reserveCost(0, hour.reserve());
    if (room > 0) {
      IntStream.range(0, outlines.length).forEach(j -> trim(j, room));
      choose(0, base, hour.reserve(), (found, value) -> target = finder.found(found, value));
    }
    return floor;
  }

  /** How far the slots' costs vary at the demand's price, on average. */
  double spread() {
    double sum = 0;
    for (int j = 0; j < transfers.length; j++) {
      int item = j;
      var costs =
          IntStream.range(0, outlines[j].size)
              .mapToDouble(k -> reduced(item, k, price))
              .summaryStatistics();
      sum += costs.getMax() - costs.getMin();
    }
    return sum / transfers.length;
  }

  /** Climbs from the last price towards the one with the best bound. Any price is valid. */
  private void choosePrice() {
    double best = costWithNoReserve(price) + reserveCost(0, hour.reserve());
    double step = FIRST_STEP * (price == 0 ? 1 : Math.abs(price));
    int failures = 0;
    for (int k = 0; k < MOST_STEPS && Math.abs(step) > LAST_STEP * Math.abs(price); k++) {
      double bound = costWithNoReserve(price + step) + reserveCost(0, hour.reserve());
      if (bound > best) {
        best = bound;
        price += step;
        step *= failures < 2 ? 2 : 1;
      } else {
        step *= ++failures % 2 == 1 ? -1 : 0.25;
      }
    }
  }

  private double reduced(int item, int vertex, double at) {
    return search.costs(item)[vertex] - at * outlines[item].activity[vertex];
  }

  /** Prices the items, and returns a bound with all those off that add to the reserve. */
  private double costWithNoReserve(double at) {
    double sum = at == 0 ? 0 : at * (at > 0 ? hour.lower() : hour.upper());
    for (int j = 0; j < outlines.length; j++) {
      Outline outline = outlines[j];
      double least = Double.POSITIVE_INFINITY;
      for (int k = outline.firstOn(), last = outline.lastOn(); k <= last; k++) {
        double cost = reduced(j, k, at);
        least = cost < least ? cost : least;
      }
      double off = outline.off < 0 ? Double.POSITIVE_INFINITY : reduced(j, outline.off, at);
      onCost[j] = least;
      premium[j] = least - off;
      sum += hour.reserves()[j] > 0 ? off : Math.min(least, off);
      work += outline.size;
    }
    Arrays.sort(order, Comparator.comparingDouble(j -> premium[j] / hour.reserves()[j]));
    return sum;
  }

  /** The least that the switches from one on can add while they make up a lack, in fractions. */
  private double reserveCost(int from, double wanted) {
    double sum = 0;
    double lack = wanted;
    for (int i = from; i < order.length && (premium[order[i]] < 0 || lack > 0); i++) {
      int j = order[i];
      sum += premium[j] * (premium[j] < 0 ? 1 : Math.min(1, lack / hour.reserves()[j]));
      lack -= hour.reserves()[j];
    }
    return lack > 0 ? Double.POSITIVE_INFINITY : sum;
  }

  /** Drops the edges at an item's ends that would add too much to the bound all along. */
  private void trim(int j, double room) {
    int first = outlines[j].firstOn();
    int last = outlines[j].lastOn();
    double limit = onCost[j] + room;
    while (first < last
        && reduced(j, first, price) > limit
        && reduced(j, first + 1, price) > limit) {
      first++;
    }
    while (first < last && reduced(j, last, price) > limit && reduced(j, last - 1, price) > limit) {
      last--;
    }
    firstOn[j] = first;
    lastOn[j] = last;
    int off = outlines[j].off;
    search.restrict(j, off < 0 ? first : Math.min(first, off), Math.max(last, off));
  }

  private void choose(int depth, double cost, double lack, Finder finder) {
    double bound = cost + reserveCost(depth, lack);
    work += order.length;
    if (bound >= target || work > deadline) {
      floor = Math.min(floor, bound);
    } else if (depth == order.length) {
      long before = search.work();
      floor = Math.min(floor, Math.max(bound, search.run(target, NODES, finder)));
      work += 2 * (search.work() - before);
    } else {
      int j = order[depth];
      boolean onFirst = premium[j] < 0 || lack > 0;
      for (boolean on : new boolean[] {onFirst, !onFirst}) {
        search.restrict(j, on ? firstOn[j] : outlines[j].off, on ? lastOn[j] : outlines[j].off);
        choose(
            depth + 1,
            on ? cost + premium[j] : cost,
            on ? lack - hour.reserves()[j] : lack,
            finder);
      }
    }
  }
}
