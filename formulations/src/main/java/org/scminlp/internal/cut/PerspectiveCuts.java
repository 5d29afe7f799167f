package org.scminlp.internal.cut;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.scminlp.internal.curve.Curve;
import org.scminlp.internal.relax.Segments;

/**
 * Cuts for {@code z >= y g(x / y)}, where the load {@code x} and the choice {@code y} are linear in
 * the columns. With the tangent at {@code p = x / y}, clamped to the segment:
 *
 * <pre>
 * z &gt;= g'(p) x + (g(p) - p g'(p)) y
 * </pre>
 *
 * The data lie in flat arrays, and making a cut allocates nothing.
 */
public final class PerspectiveCuts implements CutSource {
  /** Below this choice, {@code x / y} is noise, and any tangent says {@code z >= 0}. */
  private static final double OFF = 1e-9;

  private final List<Perspective> perspectives;
  private final Curve[] curves;
  private final int[] segments;
  private final int[] values;
  private final double[] factors;
  private final double[] lowers;
  private final double[] uppers;
  private final double[] weights;
  private final double[] loadConstants;
  private final double[] choiceConstants;

  /** Where each perspective's entries start in the next three arrays. */
  private final int[] starts;

  private final int[] columns;
  private final double[] loads;
  private final double[] choices;

  private final Line line = new Line();
  private final Cut cut;

  public PerspectiveCuts(List<Perspective> perspectives) {
    this.perspectives = perspectives;
    curves = perspectives.stream().map(p -> p.term().curve()).toArray(Curve[]::new);
    segments = perspectives.stream().mapToInt(Perspective::index).toArray();
    values = perspectives.stream().mapToInt(Perspective::value).toArray();
    factors = perspectives.stream().mapToDouble(p -> p.term().factor()).toArray();
    lowers = perspectives.stream().mapToDouble(p -> p.range().lower()).toArray();
    uppers = perspectives.stream().mapToDouble(p -> p.range().upper()).toArray();
    weights = perspectives.stream().mapToDouble(Perspective::weight).toArray();
    loadConstants = perspectives.stream().mapToDouble(p -> p.load().constant()).toArray();
    choiceConstants = perspectives.stream().mapToDouble(p -> p.choice().constant()).toArray();
    List<int[]> supports = perspectives.stream().map(PerspectiveCuts::support).toList();
    columns = supports.stream().flatMapToInt(Arrays::stream).toArray();
    starts = new int[curves.length + 1];
    loads = new double[columns.length];
    choices = new double[columns.length];
    for (int i = 0; i < curves.length; i++) {
      starts[i + 1] = starts[i] + supports.get(i).length;
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        loads[k] = perspectives.get(i).load().coefficient(columns[k]);
        choices[k] = perspectives.get(i).choice().coefficient(columns[k]);
      }
    }
    cut = new Cut(1 + supports.stream().mapToInt(support -> support.length).max().orElse(0));
  }

  private static int[] support(Perspective p) {
    return IntStream.concat(Arrays.stream(p.load().columns()), Arrays.stream(p.choice().columns()))
        .distinct()
        .toArray();
  }

  @Override
  public int size() {
    return curves.length;
  }

  @Override
  public void lock(Locks locks) {
    Arrays.stream(values).forEach(value -> locks.lock(value, 1));
    Arrays.stream(columns).forEach(locks::lockBothWays);
  }

  @Override
  public void initial(Box box, Cut.Sink sink) {
    for (int i = 0; i < curves.length; i++) {
      seed(i, lowers[i], sink);
      seed(i, middle(i), sink);
      seed(i, uppers[i], sink);
      for (double point : perspectives.get(i).seeds()) {
        seed(i, point, sink);
      }
    }
  }

  private void seed(int i, double point, Cut.Sink sink) {
    if (tangent(i, point) && line.suitsStart(curves[i], factors[i], lowers[i], uppers[i])) {
      emit(i, 0, sink);
    }
  }

  @Override
  public void separate(double[] point, Box box, Tolerance tolerance, Cut.Sink sink) {
    for (int i = 0; i < curves.length; i++) {
      double violation = violation(i, point);
      if (violation > tolerance.allowed(weights[i], point[values[i]])) {
        emit(i, violation, sink);
      }
    }
  }

  @Override
  public boolean isSatisfied(double[] point, Tolerance tolerance) {
    for (int i = 0; i < curves.length; i++) {
      if (violation(i, point) > tolerance.allowed(weights[i], point[values[i]])) {
        return false;
      }
    }
    return true;
  }

  /** Finds the line for a point, and returns by how much the point breaks its cut. */
  private double violation(int i, double[] point) {
    double x = loadConstants[i];
    double y = choiceConstants[i];
    for (int k = starts[i]; k < starts[i + 1]; k++) {
      double value = point[columns[k]];
      x += loads[k] * value;
      y += choices[k] * value;
    }
    double z = point[values[i]];
    boolean on = y > OFF;
    double p = on ? Segments.clamp(x / y, lowers[i], uppers[i]) : middle(i);
    if ((!on && z >= 0) || !tangent(i, p)) {
      return 0;
    }
    if (on && line.isSteep()) {
      line.soften(curves[i], factors[i], lowers[i], uppers[i], p, z / y);
    }
    return line.slope * x + line.intercept * y - z;
  }

  private double middle(int i) {
    return (lowers[i] + uppers[i]) / 2;
  }

  private boolean tangent(int i, double point) {
    boolean found = line.probe.tangent(curves[i], segments[i], point);
    line.take(factors[i]);
    return found;
  }

  private void emit(int i, double violation, Cut.Sink sink) {
    double slope = line.slope;
    double intercept = line.intercept;
    cut.start(values[i], 1);
    for (int k = starts[i]; k < starts[i + 1]; k++) {
      cut.add(columns[k], -slope * loads[k] - intercept * choices[k]);
    }
    cut.lower = slope * loadConstants[i] + intercept * choiceConstants[i];
    cut.violation = violation;
    sink.accept(cut);
  }
}
