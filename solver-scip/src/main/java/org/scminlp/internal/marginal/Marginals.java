package org.scminlp.internal.marginal;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.Checker;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.nlp.Effort;
import org.scminlp.internal.problem.Stop;
import org.scminlp.internal.run.Clock;
import org.scminlp.internal.run.Options;
import org.scminlp.internal.run.SolveThread;

/**
 * The slacks and marginals of a result. Its point is only within the gap of a local optimum, and
 * slopes are off by the square root of that. So where it is not stationary, the marginals are those
 * of the local optimum beside it. Not thread-safe.
 */
public final class Marginals {
  /** A descent may show that another variable should leave its bound, and is then repeated. */
  private static final int DESCENTS = 4;

  /** Their work in all, in operations of about a nanosecond. */
  private static final long EFFORT = 2_000_000_000;

  private final ModelData model;
  private final double[] point;
  private final Options options;
  private final LocalPicture picture;
  private double @Nullable [] known;

  public Marginals(ModelData model, double[] point, Options options) {
    this.model = model;
    this.point = point;
    this.options = options;
    picture = new LocalPicture(model, point);
  }

  public double slack(int row) {
    return picture.slack(row);
  }

  /** A row's marginal, or NaN. The first call works out all, unless its thread is interrupted. */
  public double of(int row) {
    if (known == null && !Thread.currentThread().isInterrupted()) {
      var clock = new Clock(options.seconds);
      double[] computed = SolveThread.call(() -> compute(clock), clock);
      known = Thread.currentThread().isInterrupted() ? null : computed;
    }
    return known == null ? Double.NaN : known[row];
  }

  private double[] compute(Clock clock) {
    double[] marginals = picture.marginals(clock);
    var effort = new Effort(clock::checkpoint);
    effort.allow(EFFORT);
    LocalPicture last = picture;
    try {
      for (int k = 0; k < DESCENTS && last.isUnsettled(); k++) {
        double[] nearby = last.descend(asGood(), effort);
        if (nearby == null) {
          break;
        }
        last = new LocalPicture(model, nearby);
        double[] there = last.marginals(clock);
        for (int i = 0; i < marginals.length; i++) {
          // A row that has slack in the result is not given a price that it only has nearby.
          if (Double.isNaN(marginals[i]) && (slack(i) == 0 || there[i] == 0)) {
            marginals[i] = there[i];
          }
        }
      }
    } catch (Effort.Spent | Stop outOfWork) {
      // What is known by now stands.
    }
    return marginals;
  }

  /** Whether a point is feasible, and neither worse than the result's nor better than the gap. */
  private Predicate<double[]> asGood() {
    var checker = new Checker(model);
    double value = checker.objective(point);
    double gap = Math.max(options.absoluteGap, options.relativeGap * Math.abs(value));
    return other -> {
      double gain = (value - checker.objective(other)) * (model.maximize() ? -1 : 1);
      return gain >= -gap / 100 && gain <= gap && checker.fit(other) != Checker.Fit.INFEASIBLE;
    };
  }
}
