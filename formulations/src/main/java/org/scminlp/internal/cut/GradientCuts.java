package org.scminlp.internal.cut;

import static org.scminlp.internal.problem.Segments.clamp;

import java.util.Arrays;
import java.util.List;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.problem.Problem;

/** Cuts for {@code z >= f(x)} with f convex: {@code z >= f(p) + grad f(p) . (x - p)}. */
public final class GradientCuts implements Separator {
  /** Steps into the box, for a point where the gradient is not finite, as a norm's is at 0. */
  private static final double[] NUDGES = {0, 1e-9, 1e-6, 1e-3, 1e-1, 1};

  private record Part(int value, Program function, List<Integer> columns) {}

  private final List<Part> parts;
  private final Box bounds;
  private final double[] at;
  private final double[] gradient;
  private final Cut cut;

  public GradientCuts(Problem problem) {
    parts = problem.convexParts().stream().map(GradientCuts::compile).toList();
    bounds = Box.of(problem);
    at = new double[parts.isEmpty() ? 0 : problem.columns().size()];
    gradient = new double[at.length];
    cut = new Cut(1 + at.length);
  }

  private static Part compile(Problem.ConvexPart part) {
    var function = new Program(part.function());
    return new Part(part.value(), function, Arrays.stream(function.variables()).boxed().toList());
  }

  @Override
  public int size() {
    return parts.size();
  }

  @Override
  public void lock(Locks locks) {
    for (Part part : parts) {
      locks.lock(part.value(), 1);
      part.columns().forEach(locks::lockBothWays);
    }
  }

  @Override
  public void initial(Box box, Cut.Sink sink) {
    double[] origin = new double[at.length];
    for (Part part : parts) {
      if (linearize(part, origin, 1)) {
        sink.accept(cut);
      }
    }
  }

  @Override
  public void explore(double[] point, double radius, Box box, Cut.Sink sink) {
    for (Part part : parts) {
      double distance = radius;
      for (int column : part.columns()) {
        distance = Math.max(distance, Math.abs(point[column]));
      }
      if (linearize(part, point, radius / distance)) {
        sink.accept(cut);
      }
    }
  }

  @Override
  public void separate(double[] point, Box box, CutTolerance tolerance, Cut.Sink sink) {
    for (Part part : parts) {
      if (linearize(part, point, 1)) {
        cut.violation = cut.lower;
        for (int k = 0; k < cut.size; k++) {
          cut.violation -= cut.coefficients[k] * point[cut.columns[k]];
        }
        if (cut.violation > tolerance.allowed(0, point[part.value()])) {
          sink.accept(cut);
        }
      }
    }
  }

  @Override
  public boolean isSatisfied(double[] point, CutTolerance tolerance) {
    for (Part part : parts) {
      double z = point[part.value()];
      if (z <= -CutTolerance.HUGE
          || !(evaluate(part, point, 1, 0) - z <= tolerance.allowed(0, z))) {
        return false;
      }
    }
    return true;
  }

  /** Fills the cut at a multiple of the point, or as near to it as f is smooth and not steep. */
  private boolean linearize(Part part, double[] point, double scale) {
    for (double shrink = scale; shrink > scale * NUDGES[1]; shrink /= 2) {
      for (double nudge : NUDGES) {
        cut.start(part.value(), 1);
        cut.violation = 0;
        cut.lower = evaluate(part, point, shrink, nudge);
        part.function().addGradient(gradient);
        double steepest = 0;
        for (int column : part.columns()) {
          cut.add(column, -gradient[column]);
          cut.lower -= gradient[column] * at[column];
          steepest = Math.max(steepest, Math.abs(gradient[column]));
          gradient[column] = 0;
        }
        if (Double.isFinite(cut.lower) && steepest <= Line.STEEPEST) {
          return true;
        }
      }
    }
    return false;
  }

  private double evaluate(Part part, double[] point, double scale, double nudge) {
    for (int column : part.columns()) {
      double lower = bounds.lower(column);
      double upper = bounds.upper(column);
      double x = clamp(scale * point[column], lower, upper);
      // Unequal steps, since equal ones would stay on the kink of a distance between two columns.
      double step = nudge * Math.min(1, (upper - lower) / 2) * (1 + 1.0 / (2 + column)) / 2;
      at[column] = x + step <= upper ? x + step : x - step;
    }
    return part.function().value(at);
  }
}
