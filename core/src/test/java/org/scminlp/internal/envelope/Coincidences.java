package org.scminlp.internal.envelope;

import static org.scminlp.UnivariateTerm.constant;
import static org.scminlp.UnivariateTerm.x;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.scminlp.UnivariateTerm;

/**
 * A seeded term and range whose kinks, knots, ties, feet of roots and ends all fall on three
 * places, exactly or within a few doubles.
 */
final class Coincidences {
  private static final double[][] PLACES = {
    {-1, 0, 2},
    {1, 3, 5},
    {0, 0.1, 0.3},
    {0.14, 0.7, 1.1},
    {-2.3, -1.0 / 3, 0.6},
    {99.9, 101, 102.7}
  };
  private static final double[] FACTORS = {1, 1, -1, -1, 2, -2, 0.5, 3, -0.1, 0.7, -1.3};

  final double[] places;
  final UnivariateTerm term;
  final double lower;
  final double upper;

  private final SplittableRandom random;

  /** A root of a root would raise rounding to the size of a fault. */
  private boolean hasRoot;

  Coincidences(long seed) {
    random = new SplittableRandom(seed);
    places = PLACES[random.nextInt(PLACES.length)];
    term = term(1 + random.nextInt(3), place());
    lower = random.nextInt(3) == 0 ? near(places[random.nextInt(2)]) : places[0] - 1;
    upper = random.nextInt(3) == 0 ? near(places[2]) : places[2] + 1.5;
  }

  private double place() {
    return places[random.nextInt(places.length)];
  }

  private double factor() {
    return FACTORS[random.nextInt(FACTORS.length)];
  }

  private double near(double x) {
    int reach = random.nextInt(8) == 0 ? 40 : 3;
    double step = Math.ulp(x == 0 ? 0.5 : x);
    return random.nextInt(3) > 0 ? x : x + step * random.nextInt(-reach, reach + 1);
  }

  private UnivariateTerm term(int depth, double usual) {
    double at = random.nextInt(4) == 0 ? place() : usual;
    if (depth == 0) {
      return leaf(at);
    }
    UnivariateTerm f = term(depth - 1, at);
    UnivariateTerm g = term(random.nextInt(depth), at);
    return switch (random.nextInt(13)) {
      case 0, 1 -> f.from(near(at), random.nextInt(5) == 0 ? g : meeting(g, f, at));
      case 2, 3 -> (random.nextInt(5) == 0 ? g : meeting(g, f, at)).above(near(at), f);
      case 4 -> f.min(meeting(g, f, at));
      case 5 -> f.max(meeting(g, f, at));
      case 6 -> vanishing(f, at).abs().times(factor());
      case 7 -> f.times(g);
      case 8 -> vanishing(f, at).times(vanishing(g, at));
      case 9, 10 -> f.plus(g.times(factor()));
      case 11 -> f.at(meeting(g.toString().contains("x") ? g : x(), x(), at));
      default -> root(vanishing(f, at));
    };
  }

  private UnivariateTerm leaf(double at) {
    return switch (random.nextInt(10)) {
      case 0 -> constant(factor());
      case 1, 2 -> x().times(factor());
      case 3 -> x().minus(near(place())).pow(2).times(factor());
      case 4 -> x().minus(places[1]).times(factor() / 2).exp();
      case 5 -> x().min(near(at));
      case 6 -> x().times(3).max(near(3 * at));
      case 7 -> x().minus(near(at)).abs();
      default -> table();
    };
  }

  private UnivariateTerm table() {
    double[] xs = {places[0] - 1, near(places[0]), near(places[1]), near(places[2]), places[2] + 2};
    double[] ys = DoubleStream.generate(this::factor).limit(xs.length).toArray();
    return random.nextBoolean()
        ? UnivariateTerm.interpolate(xs, ys)
        : UnivariateTerm.interpolateSmoothly(xs, ys);
  }

  private UnivariateTerm root(UnivariateTerm f) {
    if (hasRoot || !f.toString().contains("x")) {
      return f.pow(2);
    }
    hasRoot = true;
    int kind = random.nextInt(3);
    UnivariateTerm base = kind == 0 ? f : kind == 1 ? f.abs() : f.max(0);
    return base.pow(random.nextBoolean() ? 0.5 : 1.5);
  }

  private UnivariateTerm vanishing(UnivariateTerm f, double at) {
    return meeting(f, constant(0), at);
  }

  /** A function moved up or down until it meets another at a place. */
  private UnivariateTerm meeting(UnivariateTerm f, UnivariateTerm other, double at) {
    double x = near(at);
    double lead = other.value(x) - f.value(x);
    return Double.isFinite(lead) ? f.plus(lead) : f;
  }
}
