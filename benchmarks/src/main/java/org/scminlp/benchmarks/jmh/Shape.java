package org.scminlp.benchmarks.jmh;

import static org.scminlp.benchmarks.generator.PaperInstances.draw;

import java.util.SplittableRandom;
import org.scminlp.UnivariateTerm;
import org.scminlp.benchmarks.generator.PaperInstances;

/** The paper's three kinds of function, each also written by hand with its derivative. */
public enum Shape {
  /** The negated profits of {@code nck2}, a different one for each item. */
  SIGMOID(100, 4) {
    @Override
    UnivariateTerm term(double[] p) {
      return PaperInstances.sigmoid(p[0], p[1], p[2], p[3]).negate();
    }

    @Override
    void drawParameters(SplittableRandom random, double[] p) {
      p[0] = draw(random, 0.1, 0.2);
      p[1] = draw(random, 0, 100);
      p[2] = draw(random, 0, 100);
      p[3] = draw(random, -100, 0);
    }

    @Override
    void byHand(double[] p, double[] points, double[] values, double[] slopes) {
      for (int i = 0; i < points.length; i++) {
        double a = p[4 * i];
        double e = p[4 * i + 1] * Math.exp(-a * (points[i] + p[4 * i + 3]));
        double share = 1 / (1 + e);
        values[i] = -p[4 * i + 2] * share;
        slopes[i] = a * e * share * values[i];
      }
    }
  },

  /** The negated profit of {@code nck4}. */
  WAVE(100, 0) {
    @Override
    UnivariateTerm term(double[] p) {
      return PaperInstances.WAVE.negate();
    }

    @Override
    void byHand(double[] p, double[] points, double[] values, double[] slopes) {
      for (int i = 0; i < points.length; i++) {
        double u = Math.PI / 80 * (points[i] - 10);
        values[i] = 15 * Math.cos(u) - 7.5 * Math.sin(2 * u) - 19.5;
        slopes[i] = -15 * Math.PI / 80 * (Math.sin(u) + Math.cos(2 * u));
      }
    }
  },

  /** The shipping cost of type 3. */
  SHIPPING(1, 0) {
    @Override
    UnivariateTerm term(double[] p) {
      return PaperInstances.shipping(3);
    }

    @Override
    void byHand(double[] p, double[] points, double[] values, double[] slopes) {
      for (int i = 0; i < points.length; i++) {
        double inner = Math.sin(10 * points[i]) + 5 * points[i];
        values[i] = 25 * inner * inner;
        slopes[i] = 50 * inner * (10 * Math.cos(10 * points[i]) + 5);
      }
    }
  };

  /** The right end of the domain, which starts at 0. */
  final double upper;

  /** How many numbers tell one function of this kind from another. */
  final int parameters;

  Shape(double upper, int parameters) {
    this.upper = upper;
    this.parameters = parameters;
  }

  /** The function with these parameters. */
  abstract UnivariateTerm term(double[] p);

  void drawParameters(SplittableRandom random, double[] p) {}

  /** Evaluates the i-th function and its derivative at the i-th point. */
  abstract void byHand(double[] p, double[] points, double[] values, double[] slopes);
}
