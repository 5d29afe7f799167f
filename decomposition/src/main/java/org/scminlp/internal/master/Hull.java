package org.scminlp.internal.master;

import java.util.Arrays;
import java.util.function.Predicate;
import org.scminlp.internal.number.Tolerances;

/**
 * The known points of some columns, which the master may mix. A point holds a value for each of
 * those columns and is never changed. Points that a node of a search rules out are kept for others.
 */
public final class Hull {
  /** A rate of change below this share of its terms is too small to pivot on. */
  private static final double PIVOT = 1e4 * Tolerances.ROUNDING;

  private static final double[] NO_POINT = {};

  public final int[] columns;
  private final int capacity;

  /** The allowed points come first. */
  private double[][] points = new double[4][];

  private int size;
  private int allowed;

  /** A cheapest point at the master's prices. It has whatever weight the basis leaves. */
  double[] key = NO_POINT;

  /** How many other points are in the basis, and so cost the same as the key. */
  int ties;

  boolean changed = true;

  // What the last call of findBreak found.
  double[] next = NO_POINT;
  double step;
  double fall;

  /** A hull that keeps so many points. It forgets the dearest, of those ruled out if any are. */
  public Hull(int[] columns, int capacity) {
    this.columns = columns;
    this.capacity = capacity;
  }

  /** The number of allowed points. */
  public int size() {
    return allowed;
  }

  /** The point that the master's last solution takes, unless it mixes several. */
  public double[] key() {
    return key;
  }

  /** Whether points were added or ruled out since the master's last solve. */
  public boolean hasChanged() {
    return changed;
  }

  /** Allows just the points that pass a test. */
  public void allow(Predicate<double[]> test) {
    allowed = 0;
    for (int e = 0; e < size; e++) {
      double[] point = points[e];
      if (test.test(point)) {
        points[e] = points[allowed];
        points[allowed++] = point;
      }
    }
    changed = true;
  }

  /** Adds a copy of an allowed point, and returns false if it was known. */
  public boolean add(double[] point, double[] prices) {
    for (int e = 0; e < allowed; e++) {
      if (Arrays.equals(points[e], point)) {
        return false;
      }
    }
    if (size == capacity) {
      forgetDearest(prices);
    } else if (size == points.length) {
      points = Arrays.copyOf(points, Math.min(capacity, 2 * size));
    }
    points[size++] = points[allowed];
    points[allowed++] = point.clone();
    changed = true;
    return true;
  }

  private void forgetDearest(double[] prices) {
    int dearest = 0;
    double most = Double.NEGATIVE_INFINITY;
    for (int e = allowed < size ? allowed : 0; e < size; e++) {
      double cost = cost(points[e], prices);
      if (cost > most) {
        most = cost;
        dearest = e;
      }
    }
    if (dearest < allowed) {
      points[dearest] = points[--allowed];
      dearest = allowed;
    }
    points[dearest] = points[--size];
  }

  /** The cost of a point at prices that are given by column. */
  public double cost(double[] point, double[] prices) {
    double sum = 0;
    for (int k = 0; k < columns.length; k++) {
      sum += prices[columns[k]] * point[k];
    }
    return sum;
  }

  /** The cost of the cheapest allowed point, or infinity. */
  public double least(double[] prices) {
    double least = Double.POSITIVE_INFINITY;
    for (int e = 0; e < allowed; e++) {
      double cost = cost(points[e], prices);
      least = cost < least ? cost : least;
    }
    return least;
  }

  /** Whether an allowed point costs at most so much. The key mostly does, and is tried first. */
  public boolean hasPointBelow(double level, double[] prices) {
    return (!changed && cost(key, prices) <= level) || (allowed > 0 && least(prices) <= level);
  }

  /** The cheapest allowed point, which is the key if no other is clearly cheaper. */
  double[] cheapest(double[] prices) {
    double[] best = points[0];
    double least = Double.POSITIVE_INFINITY;
    for (int e = 0; e < allowed; e++) {
      double cost = cost(points[e], prices) - (points[e] == key ? noise(key, prices) : 0);
      if (cost < least) {
        least = cost;
        best = points[e];
      }
    }
    return best;
  }

  /** Whether a point is allowed, and costs what the key does. */
  boolean isTied(double[] point, double[] prices) {
    for (int e = 0; e < allowed; e++) {
      if (points[e] == point) {
        double difference = Math.abs(cost(point, prices) - cost(key, prices));
        return difference <= noise(point, prices) + noise(key, prices);
      }
    }
    return false;
  }

  private double noise(double[] point, double[] prices) {
    double sum = 0;
    for (int k = 0; k < columns.length; k++) {
      sum += (1 + Math.abs(prices[columns[k]])) * Math.abs(point[k]);
    }
    return 10 * Tolerances.ROUNDING * sum;
  }

  /**
   * How far each multiplier can surely move before another point is cheaper than the key.
   *
   * @param norms by column, the sum of its coefficients without their signs
   */
  double distanceToBreak(double[] prices, double[] norms) {
    double nearest = Double.POSITIVE_INFINITY;
    for (int e = 0; e < allowed; e++) {
      double[] point = points[e];
      double lead = 0;
      double reach = 0;
      for (int k = 0; k < point.length; k++) {
        double move = point[k] - key[k];
        lead += prices[columns[k]] * move;
        reach += norms[columns[k]] * Math.abs(move);
      }
      nearest = reach > 0 && lead < nearest * reach ? lead / reach : nearest;
    }
    return nearest;
  }

  /**
   * Finds the point that first becomes cheaper than the key as the prices move along a direction.
   * Sets {@link #next}, the {@link #step} to there, and the rate at which it then gains, as a
   * negative {@link #fall}. Returns false if there is none.
   */
  boolean findBreak(double[] prices, double[] direction) {
    double first = Double.POSITIVE_INFINITY;
    double[] from = key;
    for (int e = 0; e < allowed; e++) {
      double[] point = points[e];
      double rate = 0;
      double terms = 0;
      double lead = 0;
      for (int k = 0; k < from.length; k++) {
        double move = point[k] - from[k];
        double term = direction[columns[k]] * move;
        rate += term;
        terms += Math.abs(term);
        lead += prices[columns[k]] * move;
      }
      if (rate < -PIVOT * terms && lead <= -rate * first) {
        double at = lead > 0 ? lead / -rate : 0;
        if (at < first || rate < fall) {
          first = at;
          fall = rate;
          next = point;
        }
      }
    }
    step = first;
    return first < Double.POSITIVE_INFINITY;
  }
}
