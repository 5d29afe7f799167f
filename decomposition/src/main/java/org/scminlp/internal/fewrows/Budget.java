package org.scminlp.internal.fewrows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.blocks.RowFactory;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.knapsack.Item;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Gate;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Column;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.problem.Problem.Term;
import org.scminlp.internal.problem.Segments;

/**
 * A problem read as {@link Decision}s that share a few linear rows.
 *
 * <p>A value column is held to its term, where the problem may only bound it by the term from one
 * side. That loses nothing, since it is checked that the objective and the rows then only push it
 * that way. Its own bounds are ignored, which can only lower a bound, and points are checked.
 */
final class Budget {
  /** The master's basis is dense, so a step takes the square of this. */
  private static final int MAX_ROWS = 400;

  /** About one decision for each row is left between two points, and they must be the few. */
  private static final double DECISIONS_PER_ROW = 1.25;

  /** The normal form's ranges are about 64. Beside one this wide, they would drown in rounding. */
  private static final double MAX_MAGNITUDE = 1e-7 / Tolerances.EPSILON;

  /** The problem with its {@link Penalties} capped, and those columns. */
  final Problem problem;

  final BitSet capped = new BitSet();
  final List<Decision> decisions = new ArrayList<>();

  /** By decision, its whole domain. */
  final List<Item> domains = new ArrayList<>();

  /** The rows that are not part of a switch. */
  final List<Row> rows = new ArrayList<>();

  /** By column: its cost, the most that it can be without its sign, and its decision. */
  final double[] costs;

  final double[] magnitudes;
  final int[] owners;

  private final Map<Integer, List<Decision.Value>> values = new HashMap<>();
  private final BitSet isValue = new BitSet();

  private Budget(Problem given) {
    problem = Penalties.capped(given);
    for (int j = 0; j < given.columns().size(); j++) {
      capped.set(j, !problem.columns().get(j).equals(given.columns().get(j)));
    }
    costs = problem.columns().stream().mapToDouble(Column::cost).toArray();
    magnitudes = new double[costs.length];
    owners = new int[costs.length];
    Arrays.fill(owners, -1);
  }

  /** Returns null unless the problem has a term, few rows, and nothing else that is non-linear. */
  static @Nullable Budget of(Problem problem) {
    if (problem.terms().isEmpty()
        || !problem.convexParts().isEmpty()
        || !problem.generalRows().isEmpty()
        || hasManyRows(problem)) {
      return null;
    }
    var budget = new Budget(problem);
    List<Row> live = RowFactory.live(budget.problem);
    if (!budget.readTerms(live)) {
      return null;
    }
    budget.readDecisions(live);
    int rows = budget.rows.size();
    long free = budget.domains.stream().filter(d -> d.lower() < d.upper() || d.hasSwitch()).count();
    boolean few = rows > 0 && rows <= MAX_ROWS && free >= DECISIONS_PER_ROW * rows;
    return few && budget.measure() ? budget : null;
  }

  /** A quick test. A binary takes in its rows with one column at most, and all others stay rows. */
  private static boolean hasManyRows(Problem problem) {
    if (problem.rows().stream().filter(row -> row.columns().length > 2).count() > MAX_ROWS) {
      return true;
    }
    long n = problem.columns().size();
    long[] pairs =
        RowFactory.live(problem).stream()
            .map(Row::columns)
            .filter(pair -> pair.length == 2)
            .mapToLong(pair -> n * Math.min(pair[0], pair[1]) + Math.max(pair[0], pair[1]))
            .sorted()
            .toArray();
    long distinct =
        IntStream.range(0, pairs.length).filter(k -> k == 0 || pairs[k] > pairs[k - 1]).count();
    return distinct - problem.columns().stream().filter(Column::isBinary).count() > MAX_ROWS;
  }

  private boolean readTerms(List<Row> live) {
    var pushedDown = new BitSet();
    var pushedUp = new BitSet();
    for (Row row : live) {
      for (int k = 0; k < row.columns().length; k++) {
        boolean positive = row.coefficients()[k] > 0;
        if (row.upper() < Double.POSITIVE_INFINITY) {
          (positive ? pushedDown : pushedUp).set(row.columns()[k]);
        }
        if (row.lower() > Double.NEGATIVE_INFINITY) {
          (positive ? pushedUp : pushedDown).set(row.columns()[k]);
        }
      }
    }
    Map<Integer, List<Term>> byValue = new LinkedHashMap<>();
    for (Term term : problem.terms()) {
      byValue.computeIfAbsent(term.value(), j -> new ArrayList<>(1)).add(term);
      isValue.set(term.value());
    }
    for (List<Term> terms : byValue.values()) {
      Term term = terms.get(0);
      int j = term.value();
      Curve curve = term.curve();
      boolean twins =
          terms.size() == 2
              && terms.get(1).sign() == -term.sign()
              && terms.get(1).argument() == term.argument();
      boolean pushedAway =
          term.sign() * costs[j] < 0 || (term.sign() > 0 ? pushedUp : pushedDown).get(j);
      if (!(twins || (terms.size() == 1 && !pushedAway))
          || isValue.get(term.argument())
          || problem.columns().get(j).integer()
          || curve.size() == 0
          || curve.hasPoles()) {
        return false;
      }
      boolean inRows = pushedDown.get(j) || pushedUp.get(j);
      values
          .computeIfAbsent(term.argument(), x -> new ArrayList<>(1))
          .add(new Decision.Value(j, term.sign(), curve, inRows, twins));
    }
    return true;
  }

  /** A binary switches the first column that it fixes. Its rows with any others stay rows. */
  private void readDecisions(List<Row> live) {
    Map<List<Integer>, List<Integer>> pairs = new LinkedHashMap<>();
    for (int r = 0; r < live.size(); r++) {
      int[] columns = live.get(r).columns();
      for (int k = 0; k < 2 && columns.length == 2; k++) {
        int binary = columns[1 - k];
        if (problem.columns().get(binary).isBinary()
            && !values.containsKey(binary)
            && !isValue.get(columns[k])) {
          pairs.computeIfAbsent(List.of(columns[k], binary), pair -> new ArrayList<>(2)).add(r);
        }
      }
    }
    var absorbed = new BitSet();
    pairs.forEach(
        (pair, own) -> {
          if (addSwitched(pair.get(0), pair.get(1), own.stream().map(live::get).toList())) {
            own.forEach(absorbed::set);
          }
        });
    for (int j = 0; j < costs.length; j++) {
      if (owners[j] < 0 && !isValue.get(j)) {
        Column x = problem.columns().get(j);
        add(decision(j, -1, 1), Decision.domain(x.lower(), x.upper(), x.integer(), Double.NaN));
      }
    }
    for (int r = absorbed.nextClearBit(0); r < live.size(); r = absorbed.nextClearBit(r + 1)) {
      rows.add(live.get(r));
    }
  }

  private boolean addSwitched(int column, int binary, List<Row> own) {
    if (owners[column] >= 0 || owners[binary] >= 0) {
      return false;
    }
    Column x = problem.columns().get(column);
    var gate = new Gate(x.lower(), x.upper(), x.integer());
    own.forEach(row -> gate.add(row, row.columns()[0] == column ? 0 : 1));
    int on = gate.fixes() ? 1 : 0;
    double off = gate.lower(1 - on);
    Decision decision = decision(column, binary, on);
    if (off != gate.upper(1 - on) || decision.roundUp(off, x.integer()) != off) {
      return false;
    }
    // The rows' rounding must not choose the side of a jump.
    double lower = gate.lower(on);
    double upper = gate.upper(on);
    for (Decision.Value value : decision.values) {
      if (Segments.closedEnd(value.curve(), off) != off) {
        return false;
      }
      lower = Math.max(x.lower(), Segments.lowerBound(value.curve(), lower));
      upper = Math.min(x.upper(), Segments.upperBound(value.curve(), upper));
    }
    add(decision, Decision.domain(lower, upper, x.integer(), off));
    return true;
  }

  private Decision decision(int column, int binary, int onState) {
    return new Decision(column, binary, onState, values.getOrDefault(column, List.of()));
  }

  private void add(Decision decision, Item domain) {
    for (int j : decision.columns) {
      owners[j] = decisions.size();
    }
    decisions.add(decision);
    domains.add(decision.narrow(domain, domain.lower(), domain.upper(), true));
  }

  /** Finds the columns' magnitudes, and returns whether they are all moderate. */
  private boolean measure() {
    var probe = new Probe();
    for (Decision decision : decisions) {
      Column x = problem.columns().get(decision.columns[0]);
      double size = Math.max(Math.abs(x.lower()), Math.abs(x.upper()));
      if (!(size <= MAX_MAGNITUDE)) {
        return false;
      }
      magnitudes[decision.columns[0]] = size;
      if (decision.hasBinary()) {
        magnitudes[decision.columns[1]] = 1;
      }
      for (Decision.Value value : decision.values) {
        double most = magnitude(value.curve(), x, probe);
        if (!(most <= MAX_MAGNITUDE)) {
          return false;
        }
        magnitudes[value.column()] = most;
      }
    }
    return true;
  }

  /**
   * A convex or concave function on an interval lies between its chord and the two lines through
   * its middle and an end, so the middle's distance from the chord, doubled, covers the rest.
   */
  private static double magnitude(Curve curve, Column x, Probe probe) {
    double most = 0;
    for (int s = 0; s < curve.size(); s++) {
      double lo = Math.max(x.lower(), curve.lower(s));
      double hi = Math.min(x.upper(), curve.upper(s));
      if (lo <= hi) {
        double first = lo == curve.lower(s) ? curve.lowerValue(s) : probe.value(curve, lo);
        double last = hi == curve.upper(s) ? curve.upperValue(s) : probe.value(curve, hi);
        double sag = Math.abs(first + last - 2 * probe.value(curve, 0.5 * (lo + hi)));
        most = Math.max(most, Math.max(Math.abs(first), Math.abs(last)) + sag);
      }
    }
    return most;
  }

  /** Whether a decision is continuous and has one term, as a flat sweep needs. */
  boolean isPlain(int d) {
    return decisions.get(d).values.length == 1 && !domains.get(d).integer();
  }

  /** A cost that no point exceeds. */
  double ceiling() {
    double sum = 1;
    for (int j = 0; j < costs.length; j++) {
      sum += 2 * Math.abs(costs[j]) * magnitudes[j];
    }
    return sum;
  }
}
