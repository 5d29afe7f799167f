package org.scminlp.internal.switches;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.draft.Activity;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.Range;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Problem.Row;

/**
 * The columns' ranges in each state of a binary. They follow from the rows that have the binary and
 * from the constraints that it switches, and are worked out when they are first asked for.
 */
final class StateBounds {
  /** A row with more binaries than this says little about one of them. */
  private static final int MAX_BINARIES = 4;

  private static final int SWEEPS = 2;

  /** What holds in one state. */
  private static final class State {
    final List<Row> unread = new ArrayList<>();
    final Map<Integer, Range> ranges = new LinkedHashMap<>();
  }

  private final Draft draft;
  private final Conjunctions conjunctions;
  private final List<Row> rows;
  private final Map<Literal, State> states = new LinkedHashMap<>();
  private @Nullable Map<Integer, List<Row>> rowsByBinary;

  StateBounds(Draft draft, Conjunctions conjunctions) {
    this.draft = draft;
    this.conjunctions = conjunctions;
    rows = List.copyOf(draft.rows);
  }

  /** Takes note that an affine form has this range where the literal holds. */
  void learn(Literal when, Node affine, double lower, double upper) {
    state(when).unread.add(Draft.row(affine, lower, upper));
  }

  /** The column's range where the literal holds. If it never does, this is any part of its own. */
  Range of(Column x, Literal when) {
    if (x.index() == when.column()) {
      double value = x.clamp(when.state() ? 1 : 0);
      return new Range(value, value);
    }
    Range range =
        new Range(x.lower, x.upper).within(ranges(when).getOrDefault(x.index(), Range.ALL));
    Stream<Literal> parts = conjunctions.parts(when.column()).stream();
    return when.state()
        ? parts.map(part -> of(x, part)).reduce(range, Range::within)
        : range.within(
            parts.map(part -> of(x, part.negated())).reduce(Range::hull).orElse(Range.ALL));
  }

  /**
   * Bounds each column by the hull of its ranges in the two states of a binary, and in those of
   * binaries of which a row demands one.
   *
   * @return whether any bound moved
   */
  boolean tighten() {
    boolean moved = false;
    for (Literal literal : List.copyOf(states.keySet())) {
      moved |= tighten(List.of(literal, literal.negated()));
    }
    for (Row row : states.isEmpty() ? List.<Row>of() : rows) {
      List<Literal> choices = alternatives(row);
      moved |= !choices.isEmpty() && states.containsKey(choices.get(0)) && tighten(choices);
    }
    return moved;
  }

  /** Has each variable of a point moved into the range for the state of each binary. */
  void addRecovery() {
    for (Literal when : List.copyOf(states.keySet())) {
      Map<Integer, Range> ranges = ranges(when);
      ranges.keySet().removeIf(j -> !draft.isUsers(draft.column(j)));
      if (!ranges.isEmpty()) {
        draft.recoveries.add(
            (solution, point) -> {
              if (when.holds(solution)) {
                ranges.forEach((j, range) -> point[j] = range.clamp(point[j]));
              }
            });
      }
    }
  }

  /** The binaries of a row that does not allow all of them to be 0, or none. */
  private List<Literal> alternatives(Row row) {
    List<Column> columns = IntStream.of(row.columns()).mapToObj(draft::column).toList();
    boolean demands = row.lower() > Tolerances.FEASIBILITY || row.upper() < -Tolerances.FEASIBILITY;
    return demands && columns.stream().allMatch(Column::isBinary)
        ? columns.stream().map(y -> new Literal(y.node, true)).toList()
        : List.of();
  }

  private boolean tighten(List<Literal> alternatives) {
    boolean moved = false;
    for (int j : List.copyOf(ranges(alternatives.get(0)).keySet())) {
      Column x = draft.column(j);
      Range hull = alternatives.stream().map(when -> of(x, when)).reduce(Range::hull).orElseThrow();
      moved |= hull.lower() > x.lower || hull.upper() < x.upper;
      x.lower = hull.lower();
      x.upper = hull.upper();
    }
    return moved;
  }

  private State state(Literal when) {
    State state = states.get(when);
    if (state == null) {
      state = new State();
      state.unread.addAll(rowsWith(when.column()));
      states.put(when, state);
    }
    return state;
  }

  private List<Row> rowsWith(int binary) {
    if (rowsByBinary == null) {
      rowsByBinary = new HashMap<>();
      for (Row row : rows) {
        int[] binaries =
            IntStream.of(row.columns()).filter(j -> draft.column(j).isBinary()).toArray();
        for (int k = 0; k < binaries.length && binaries.length <= MAX_BINARIES; k++) {
          rowsByBinary.computeIfAbsent(binaries[k], j -> new ArrayList<>()).add(row);
        }
      }
    }
    return rowsByBinary.getOrDefault(binary, List.of());
  }

  private Map<Integer, Range> ranges(Literal when) {
    State state = state(when);
    if (!state.unread.isEmpty()) {
      List<Row> unread = List.copyOf(state.unread);
      state.unread.clear();
      for (int sweep = 0; sweep < SWEEPS; sweep++) {
        for (Row row : unread) {
          draft.checkpoint.run();
          propagate(row, 1, when, state.ranges);
          propagate(row, -1, when, state.ranges);
        }
      }
    }
    return state.ranges;
  }

  /** Bounds each column by what the others leave of one side of a row. */
  private void propagate(Row row, int sign, Literal when, Map<Integer, Range> ranges) {
    double side = Activity.side(row, sign);
    if (side == POSITIVE_INFINITY) {
      return;
    }
    int n = row.columns().length;
    var own = new Range[n];
    var room = new Rounded[n];
    var roomAfter = new Rounded[n + 1];
    roomAfter[n] = Rounded.ZERO;
    for (int k = n - 1; k >= 0; k--) {
      own[k] = of(draft.column(row.columns()[k]), when);
      double a = sign * row.coefficients()[k];
      room[k] = Rounded.product(-a, a > 0 ? own[k].lower() : own[k].upper());
      roomAfter[k] = room[k].plus(roomAfter[k + 1]);
    }
    Rounded before = Rounded.of(side);
    for (int k = 0; k < n; k++) {
      Column x = draft.column(row.columns()[k]);
      double a = sign * row.coefficients()[k];
      Rounded end = before.plus(roomAfter[k + 1]).leftOf(side).dividedBy(a).orWhole();
      double lower = a > 0 ? NEGATIVE_INFINITY : end.below();
      double upper = a > 0 ? end.above() : POSITIVE_INFINITY;
      Range range =
          own[k].within(
              x.integer
                  ? new Range(Draft.ceil(lower), Draft.floor(upper))
                  : new Range(lower, upper));
      if (range.lower() > own[k].lower() || range.upper() < own[k].upper()) {
        ranges.put(x.index(), range);
      }
      before = before.plus(room[k]);
    }
  }
}
