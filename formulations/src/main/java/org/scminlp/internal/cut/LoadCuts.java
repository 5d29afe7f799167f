package org.scminlp.internal.cut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.Curvature;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Segments;

/**
 * Cuts for a concave segment of a term whose argument is a load: a sum of bounded columns, as a
 * facility's is of its customers' shares. The secant sees only the total. The envelope over the
 * columns' box is far tighter, and since a concave function of a sum is submodular, sorting finds
 * it. With each column scaled to a share {@code t_k} in [0, 1] that adds {@code d_k > 0}, in any
 * order:
 *
 * <pre>
 * g(w) &gt;= g(W_0) + sum [g(W_k) - g(W_(k-1))] t_k,   W_k = W_(k-1) + d_k
 * </pre>
 *
 * The order of falling shares gives the deepest cut. Let [l, u] be the part of the segment that the
 * load can reach. Where that ends before the sums do, g stands for its chords through l, the sums
 * between, and u. The outer two are continued, and bent down as far as the term's other segments
 * need. That is concave, and at most the term on the load's range. These cuts only strengthen the
 * envelope's.
 */
public final class LoadCuts implements Separator {
  /** A dense cut costs the LP more than an envelope's, so it has to gain more. */
  private static final double STRICTNESS = 4;

  /** A chord over less than this share of the curve would have a slope that is mostly rounding. */
  private static final double NEAR = 1e-7;

  /** A column whose share {@code (x - start) / span} adds {@code size} to the load. */
  private record Share(int column, double start, double span, double size) {
    double at(double[] point) {
      return (point[column] - start) / span;
    }
  }

  private record Load(Problem.Term term, double weight, double least, List<Share> shares) {}

  private final List<Load> loads = new ArrayList<>();
  private final Probe probe = new Probe();
  private final Cut cut;

  /** The sums of the load at hand, in the order of its shares, and the values that stand for g. */
  private final double[] sums;

  private final double[] values;

  public LoadCuts(Problem problem) {
    double[] weights = CutTolerance.weights(problem);
    int[] concaveTerm = new int[problem.columns().size()];
    Arrays.fill(concaveTerm, -1);
    for (int t = 0; t < weights.length; t++) {
      Curve curve = problem.terms().get(t).curve();
      if (IntStream.range(0, curve.size()).anyMatch(s -> curve.curvature(s) == Curvature.CONCAVE)
          && (curve.size() == 1 || !curve.hasPoles())) {
        concaveTerm[problem.terms().get(t).argument()] = t;
      }
    }
    for (Problem.Row row : problem.rows()) {
      int[] found = Arrays.stream(row.columns()).filter(j -> concaveTerm[j] >= 0).toArray();
      if (row.lower() == row.upper() && found.length == 1 && row.columns().length > 2) {
        int t = concaveTerm[found[0]];
        Load load = load(problem, problem.terms().get(t), weights[t], row);
        if (load != null) {
          loads.add(load);
        }
      }
    }
    int most = loads.stream().mapToInt(load -> load.shares().size()).max().orElse(0);
    cut = new Cut(most + 2);
    sums = new double[most + 1];
    values = new double[most + 1];
  }

  /** Solves an equality for the term's argument, if the term reaches over the resulting range. */
  private @Nullable Load load(Problem problem, Problem.Term term, double weight, Problem.Row row) {
    double pivot = 0;
    for (int k = 0; k < row.columns().length; k++) {
      pivot = row.columns()[k] == term.argument() ? row.coefficients()[k] : pivot;
    }
    double least = row.upper() / pivot;
    double total = 0;
    List<Share> shares = new ArrayList<>();
    for (int k = 0; k < row.columns().length; k++) {
      int j = row.columns()[k];
      Problem.Column column = problem.columns().get(j);
      double rate = -row.coefficients()[k] / pivot;
      if (j == term.value()) {
        return null;
      }
      if (j != term.argument() && rate != 0) {
        double start = rate > 0 ? column.lower() : column.upper();
        double span = (rate > 0 ? column.upper() : column.lower()) - start;
        least += rate * start;
        total += rate * span;
        if (span != 0) {
          shares.add(new Share(j, start, span, rate * span));
        }
      }
    }
    boolean usable =
        shares.size() > 1
            && Double.isFinite(least + total)
            && reaches(term.curve(), least)
            && reaches(term.curve(), least + total);
    return usable ? new Load(term, weight, least, shares) : null;
  }

  /** Whether a load is within the term's range, or beyond an end that is not nearly vertical. */
  private boolean reaches(Curve curve, double w) {
    double end = Math.max(curve.lower(), Math.min(curve.upper(), w));
    int s = Segments.nearest(curve, end);
    return Math.abs(w - end) <= NEAR * (curve.upper() - curve.lower())
        || curve.curvature(s) != Curvature.CONCAVE
        || (probe.tangent(curve.negated(), s, end) && Math.abs(probe.slope()) < Line.STEEP);
  }

  @Override
  public int size() {
    return loads.size();
  }

  /** The value columns of the terms that it has cuts for. */
  public BitSet valueColumns() {
    var columns = new BitSet();
    loads.forEach(load -> columns.set(load.term().value()));
    return columns;
  }

  @Override
  public void lock(Locks locks) {
    loads.forEach(load -> load.shares().forEach(share -> locks.read(share.column())));
  }

  @Override
  public void separate(double[] point, Box box, CutTolerance tolerance, Cut.Sink sink) {
    for (Load load : loads) {
      Problem.Term term = load.term();
      double z = term.sign() * point[term.value()];
      double allowed = STRICTNESS * tolerance.allowed(load.weight(), z);
      Curve curve = term.curve();
      int x = term.argument();
      int s = Segments.nearest(curve, point[x]);
      double from = Math.max(curve.lower(), Segments.lowerBound(curve, box.lower(x)));
      double to = Math.min(curve.upper(), Segments.upperBound(curve, box.upper(x)));
      double lower = Math.max(curve.lower(s), from);
      double upper = Math.min(curve.upper(s), to);
      if (curve.curvature(s) != Curvature.CONCAVE
          || !(upper - lower > NEAR * (curve.upper() - curve.lower()))
          || probe.value(curve, Math.max(lower, Math.min(upper, point[x]))) - z <= allowed) {
        continue;
      }
      load.shares().sort(Comparator.comparingDouble(share -> -share.at(point)));
      interpolate(load, lower, upper);
      if (!bend(load, lower, from) || !bend(load, upper, to)) {
        continue;
      }
      write(load, point);
      cut.local = box.lower(x) > box.globalLower(x) || box.upper(x) < box.globalUpper(x);
      if (cut.violation > allowed) {
        sink.accept(cut);
      }
    }
  }

  /** Sets the sums, and their values on the chords. */
  private void interpolate(Load load, double lower, double upper) {
    Curve curve = load.term().curve();
    int count = load.shares().size();
    sums[0] = load.least();
    for (int k = 0; k < count; k++) {
      sums[k + 1] = sums[k] + load.shares().get(k).size();
    }
    double near = NEAR * (curve.upper() - curve.lower());
    double left = lower;
    double leftValue = probe.value(curve, lower);
    for (int k = 0, done = 0; done <= count; k++) {
      boolean last = k > count || sums[k] >= upper - near;
      if (last || sums[k] > lower + near) {
        double right = last ? upper : sums[k];
        double rightValue = probe.value(curve, right);
        for (; done <= (last ? count : k); done++) {
          values[done] =
              rightValue + (rightValue - leftValue) / (right - left) * (sums[done] - right);
        }
        left = right;
        leftValue = rightValue;
      }
    }
  }

  /**
   * Keeps the values below the term from an end of the segment out to an end of the range, if a
   * line does that. The least of a concave function and a line is concave.
   */
  private boolean bend(Load load, double end, double outer) {
    if (end == outer) {
      return true;
    }
    if (!probe.support(load.term().curve(), end, Math.min(end, outer), Math.max(end, outer), false)
        || !(Math.abs(probe.slope()) < Line.STEEP)) {
      return false;
    }
    for (int k = 0; k <= load.shares().size(); k++) {
      values[k] = Math.min(values[k], probe.intercept() + probe.slope() * sums[k]);
    }
    return true;
  }

  private void write(Load load, double[] point) {
    Problem.Term term = load.term();
    cut.start(term.value(), term.sign());
    cut.add(term.argument(), 0); // The cut rests on its bounds.
    cut.lower = values[0];
    cut.violation = values[0] - term.sign() * point[term.value()];
    for (int k = 0; k < load.shares().size(); k++) {
      Share share = load.shares().get(k);
      double step = values[k + 1] - values[k];
      cut.add(share.column(), -step / share.span());
      cut.lower -= step * share.start() / share.span();
      cut.violation += step * share.at(point);
    }
  }

  @Override
  public boolean isSatisfied(double[] point, CutTolerance tolerance) {
    return true; // The envelope cuts answer for the terms.
  }
}
