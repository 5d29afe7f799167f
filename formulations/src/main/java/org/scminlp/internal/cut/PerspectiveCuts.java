package org.scminlp.internal.cut;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.envelope.Tangents;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Segments;
import org.scminlp.internal.problem.Witness;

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
public final class PerspectiveCuts implements Separator {
  /** Below this choice, {@code x / y} is noise, and any tangent says {@code z >= 0}. */
  private static final double OFF = Tolerances.LP_ZERO;

  private final List<Perspective> perspectives;
  private final Curve[] curves;
  private final int[] values;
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

  /** The batch at hand. */
  private final double[] xs = new double[Tangents.BATCH];

  private final double[] ys = new double[Tangents.BATCH];
  private final double[] points = new double[Tangents.BATCH];
  private final double[] slopes = new double[Tangents.BATCH];
  private final double[] intercepts = new double[Tangents.BATCH];

  private final Tangents tangents;
  private final Line line = new Line();
  private final Cut cut;
  private Witness witness = Witness.NONE;

  public PerspectiveCuts(List<Perspective> perspectives) {
    this.perspectives = perspectives;
    curves = perspectives.stream().map(p -> p.term().curve()).toArray(Curve[]::new);
    int[] segments = perspectives.stream().mapToInt(Perspective::index).toArray();
    values = perspectives.stream().mapToInt(Perspective::value).toArray();
    tangents = new Tangents(curves, segments);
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

  /**
   * The columns of the load and the choice. They are nearly always two, so the loops take them in
   * pairs, and an odd one is paired with the value column, whose coefficients in both are 0. They
   * end on inequality, which spares the set-up of a counted loop.
   */
  private static int[] support(Perspective p) {
    int[] own =
        IntStream.concat(Arrays.stream(p.load().columns()), Arrays.stream(p.choice().columns()))
            .distinct()
            .toArray();
    int[] pairs = Arrays.copyOf(own, Math.max(2, own.length + own.length % 2));
    Arrays.fill(pairs, own.length, pairs.length, p.value());
    return pairs;
  }

  /** Has each line checked at the witness, which has no values for a formulation's columns. */
  public PerspectiveCuts checkedBy(Witness point) {
    witness = point;
    return this;
  }

  @Override
  public int size() {
    return curves.length;
  }

  @Override
  public void lock(Locks locks) {
    Arrays.stream(values).forEach(value -> locks.lock(value, 1));
    for (int e = 0; e < columns.length; e++) {
      if (loads[e] != 0 || choices[e] != 0) {
        locks.lockBothWays(columns[e]);
      }
    }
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
    points[0] = point;
    tangents.find(i, 1, points, slopes, intercepts);
    line.slope = slopes[0];
    line.intercept = intercepts[0];
    if (!Double.isNaN(line.slope) && line.suitsStart(curves[i], lowers[i], uppers[i])) {
      emit(i, slopes[0], intercepts[0], 0, sink);
    }
  }

  @Override
  public void separate(double[] point, Box box, CutTolerance tolerance, Cut.Sink sink) {
    scan(point, tolerance, sink);
  }

  @Override
  public boolean isSatisfied(double[] point, CutTolerance tolerance) {
    return scan(point, tolerance, null);
  }

  /** Cuts what a point breaks. Without a sink, returns false at the first such perspective. */
  private boolean scan(double[] point, CutTolerance tolerance, Cut.@Nullable Sink sink) {
    for (int first = 0; first < curves.length; first += Tangents.BATCH) {
      int count = Math.min(Tangents.BATCH, curves.length - first);
      locate(first, count, point);
      tangents.find(first, count, points, slopes, intercepts);
      for (int k = 0; k < count; k++) {
        int i = first + k;
        double z = point[values[i]];
        if (Math.abs(slopes[k]) > Line.STEEP && ys[k] > OFF) {
          soften(i, k, z);
        }
        double violation = slopes[k] * xs[k] + intercepts[k] * ys[k] - z;
        if ((ys[k] > OFF || z < 0) && violation > tolerance.allowed(weights[i], z)) {
          if (sink == null) {
            return false;
          }
          emit(i, slopes[k], intercepts[k], violation, sink);
        }
      }
    }
    return true;
  }

  /** Finds a batch's loads, choices and their quotients. */
  private void locate(int first, int count, double[] point) {
    for (int k = 0; k < count; k++) {
      int i = first + k;
      double x = loadConstants[i];
      double y = choiceConstants[i];
      int e = starts[i];
      do {
        double one = point[columns[e]];
        double other = point[columns[e + 1]];
        x += loads[e] * one + loads[e + 1] * other;
        y += choices[e] * one + choices[e + 1] * other;
        e += 2;
      } while (e != starts[i + 1]);
      xs[k] = x;
      ys[k] = y;
      points[k] = y > OFF ? Segments.clamp(x / y, lowers[i], uppers[i]) : middle(i);
    }
  }

  private void soften(int i, int k, double z) {
    line.slope = slopes[k];
    line.intercept = intercepts[k];
    line.soften(curves[i], lowers[i], uppers[i], points[k], z / ys[k]);
    slopes[k] = line.slope;
    intercepts[k] = line.intercept;
  }

  private double middle(int i) {
    return (lowers[i] + uppers[i]) / 2;
  }

  private void emit(int i, double slope, double intercept, double violation, Cut.Sink sink) {
    if (witness.isPresent()) {
      check(i, slope, intercept);
    }
    cut.start(values[i], 1);
    int size = 1;
    int e = starts[i];
    do {
      cut.set(size++, columns[e], -slope * loads[e] - intercept * choices[e]);
      cut.set(size++, columns[e + 1], -slope * loads[e + 1] - intercept * choices[e + 1]);
      e += 2;
    } while (e != starts[i + 1]);
    cut.size = size;
    cut.lower = slope * loadConstants[i] + intercept * choiceConstants[i];
    cut.violation = violation;
    sink.accept(cut);
  }

  private void check(int i, double slope, double intercept) {
    Problem.Term term = perspectives.get(i).term();
    if (witness.liesIn(term.argument(), lowers[i], uppers[i])) {
      int[] pair = {term.value(), term.argument()};
      double[] coefficients = {term.sign(), -slope};
      witness.checkRow(
          "PerspectiveCuts",
          new Problem.Row(pair, coefficients, intercept, Double.POSITIVE_INFINITY));
    }
  }
}
