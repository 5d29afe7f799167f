package org.scminlp.internal.conflict;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.tape.Tape;

/**
 * Guesses where a conflict lies, in about linear time. It propagates bounds, notes which row gave
 * each from which others, and follows those notes back from a row that cannot hold. Nothing rests
 * on it being right.
 */
final class TracedPropagation {
  /** The work, in visits to each term. */
  private static final int SWEEPS = 30;

  /** A bound has to move by this share of its range or of its size to be news. */
  private static final double NEWS = 1e-4;

  private static final int HALVINGS = 8;

  /** A side of a row, and the reasons for the bounds from which it gave new ones. */
  private static final class Reason {
    final int row;
    final List<Reason> before = new ArrayList<>();

    Reason(int row) {
      this.row = row;
    }
  }

  private final ModelData model;
  private final Interval[] ranges;

  /** For each variable, those of its lower and its upper bound. The model's own have none. */
  private final @Nullable Reason[] reasons;

  private final List<List<Integer>> rowsOf = new ArrayList<>();
  private final IdentityHashMap<Node, Tape> tapes = new IdentityHashMap<>();
  private final ArrayDeque<Integer> queue = new ArrayDeque<>();
  private final BitSet queued = new BitSet();
  private @Nullable Reason latest;

  private TracedPropagation(ModelData model) {
    this.model = model;
    ranges = model.variables().stream().map(ElasticLp::range).toArray(Interval[]::new);
    reasons = new Reason[2 * ranges.length];
    model.variables().forEach(x -> rowsOf.add(new ArrayList<>()));
  }

  /** The positions of the suspects, of which there are none if the bounds come to rest. */
  static int[] suspects(ModelData model, List<Member> rows, Runnable checkpoint) {
    var propagation = new TracedPropagation(model);
    long work = 10_000;
    for (Member row : rows) {
      for (int j : row.variables()) {
        propagation.rowsOf.get(j).add(row.index());
      }
      propagation.enqueue(row.index());
      work += SWEEPS * (1L + row.formula().terms());
    }
    // Bounds that never rest chase each other round a ring, which is a suspect too.
    for (boolean holds = true; holds && work > 0; checkpoint.run()) {
      if (propagation.queue.isEmpty()) {
        return new int[0];
      }
      int i = propagation.queue.remove();
      propagation.queued.clear(i);
      ModelData.Row row = model.rows().get(i);
      holds = propagation.visit(i, 1, row.upper()) && propagation.visit(i, -1, -row.lower());
      work -= 1 + row.body().terms();
    }
    return propagation.trace();
  }

  private void enqueue(int row) {
    if (!queued.get(row)) {
      queued.set(row);
      queue.add(row);
    }
  }

  /** Propagates {@code sign * body <= limit}, and returns whether that can hold. */
  private boolean visit(int i, int sign, double limit) {
    if (limit == Double.POSITIVE_INFINITY) {
      return true;
    }
    Node body = model.rows().get(i).body();
    var reason = new Reason(i);
    double[] least = new double[body.terms()];
    double room = limit;
    double size = Math.abs(limit);
    int unbounded = 0;
    for (int k = 0; k < least.length; k++) {
      int j = body.term(k).variable();
      double weight = sign * body.coefficient(k);
      least[k] = j < 0 ? Double.NEGATIVE_INFINITY : least(body.term(k), weight, ranges[j]);
      for (int end = 0; end < 2 && j >= 0; end++) {
        Reason used = reasons[2 * j + end];
        if (used != null && (body.term(k).op() != Op.VARIABLE || (weight > 0) == (end == 0))) {
          reason.before.add(used);
        }
      }
      boolean open = least[k] == Double.NEGATIVE_INFINITY;
      unbounded += open ? 1 : 0;
      room -= open ? 0 : least[k];
      size += Double.isFinite(least[k]) ? Math.abs(least[k]) : 0;
    }
    if (unbounded == 0 && room < -Tolerances.FEASIBILITY * size) {
      latest = reason;
      return false;
    }
    for (int k = 0; k < least.length; k++) {
      boolean open = least[k] == Double.NEGATIVE_INFINITY;
      if (body.term(k).variable() >= 0 && unbounded == (open ? 1 : 0)) {
        double most = open ? room : Math.max(0, room) + least[k];
        if (!limit(body.term(k), sign * body.coefficient(k), most, reason)) {
          return false;
        }
      }
    }
    return true;
  }

  /** The least that a weighted term can be, which is infinite where it is defined nowhere. */
  private double least(Node term, double weight, Interval x) {
    Interval values =
        term.op() == Op.VARIABLE
            ? x
            : tapes.computeIfAbsent(term, Tape::compile).range(x.lower(), x.upper());
    return values.isEmpty()
        ? Double.POSITIVE_INFINITY
        : weight * (weight > 0 ? values.lower() : values.upper());
  }

  /** Narrows a term's variable to where the weighted term is at most so much, if there is such. */
  private boolean limit(Node term, double weight, double most, Reason reason) {
    int j = term.variable();
    Interval x = ranges[j];
    double lower = x.lower();
    double upper = x.upper();
    if (term.op() == Op.VARIABLE) {
      lower = weight < 0 ? most / weight : lower;
      upper = weight > 0 ? most / weight : upper;
    } else if (x.isBounded() && -least(term, -weight, x) > most) {
      double step = x.width();
      for (int k = 0; k < HALVINGS; k++) {
        step /= 2;
        lower += least(term, weight, new Interval(lower, lower + step)) > most ? step : 0;
        upper -= least(term, weight, new Interval(upper - step, upper)) > most ? step : 0;
      }
    }
    if (model.variables().get(j).isInteger()) {
      lower = Draft.ceil(lower);
      upper = Draft.floor(upper);
    }
    boolean rises = isNews(lower - x.lower(), lower, x);
    boolean falls = isNews(x.upper() - upper, upper, x);
    if (rises || falls) {
      ranges[j] = new Interval(rises ? lower : x.lower(), falls ? upper : x.upper());
      reasons[2 * j] = rises ? reason : reasons[2 * j];
      reasons[2 * j + 1] = falls ? reason : reasons[2 * j + 1];
      latest = reason;
      rowsOf.get(j).forEach(this::enqueue);
    }
    if (ranges[j].isEmpty()) {
      Stream.of(reasons[2 * j], reasons[2 * j + 1])
          .filter(Objects::nonNull)
          .forEach(reason.before::add);
    }
    return !ranges[j].isEmpty();
  }

  private static boolean isNews(double move, double bound, Interval x) {
    double size = Math.abs(bound);
    return move > Math.max(NEWS * Math.min(x.width(), size), Tolerances.LP_ZERO * size);
  }

  private int[] trace() {
    var rows = new BitSet();
    Set<Reason> seen = new HashSet<>();
    var open = new ArrayDeque<Reason>(latest == null ? List.of() : List.of(latest));
    while (!open.isEmpty()) {
      Reason reason = open.remove();
      rows.set(reason.row);
      reason.before.stream().filter(seen::add).forEach(open::add);
    }
    return rows.stream().toArray();
  }
}
