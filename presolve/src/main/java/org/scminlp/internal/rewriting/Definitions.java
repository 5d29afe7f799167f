package org.scminlp.internal.rewriting;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Curves;
import org.scminlp.internal.draft.Definition;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.Range;
import org.scminlp.internal.draft.Sum;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Curve;

/**
 * Finds the variables that only give a name to an expression. An equality that defines a variable
 * which is otherwise pushed one way becomes an inequality. A variable that one inequality holds
 * against its cost is substituted, so that the terms carry the cost.
 */
public final class Definitions {
  /** A bound that is implied to within this share of the row's numbers is dropped. */
  private static final double IMPLIED = 10 * Tolerances.ROUNDING;

  /** Each attempt reads the whole row, so a long row must not get one for each variable. */
  private static final int MAX_ATTEMPTS = 8;

  private static final double REACHABLE = 1e15;

  private static final int NONE = -1;

  private final Draft draft;
  private final Curves curves;
  private final Probe probe = new Probe();
  private final List<ModelData.Row> rows;
  private final double[] lower;
  private final double[] upper;
  private final double[] cost;
  private final int[] attempts;
  private final List<Definition> found = new ArrayList<>();
  private final BitSet eliminated;
  private final BitSet excluded = new BitSet();
  private final ArrayDeque<Integer> queue = new ArrayDeque<>();
  private final Sum objective = new Sum();

  /** By row, the variable that it defines. */
  private final int[] owners;

  /** By variable, the number of rows that keep it from falling and from rising. */
  private final int[] downLocks;

  private final int[] upLocks;

  /** By variable, the sum of its entries' codes, which names the entry once one is left. */
  private final long[] downEntries;

  private final long[] upEntries;

  private Definitions(Draft draft) {
    this.draft = draft;
    curves = draft.curves;
    rows = draft.model.rows();
    eliminated = draft.eliminated;
    int n = draft.columns.size();
    lower = rows.stream().mapToDouble(row -> side(row, row.lower())).toArray();
    upper = rows.stream().mapToDouble(row -> side(row, row.upper())).toArray();
    attempts = new int[rows.size()];
    owners = new int[rows.size()];
    Arrays.fill(owners, NONE);
    cost = new double[n];
    downLocks = new int[n];
    upLocks = new int[n];
    downEntries = new long[n];
    upEntries = new long[n];
    excludeNonLinear();
    excluded.or(draft.tabulated);
    draft.model.sets().forEach(set -> set.members().forEach(excluded::set));
    addToObjective(draft.model.maximize() ? -1 : 1, draft.model.objective());
    for (int r = 0; r < rows.size(); r++) {
      lock(r, 1);
    }
    while (!queue.isEmpty()) {
      draft.checkpoint.run();
      int j = queue.remove();
      if (!eliminated.get(j) && !tryToDefine(j, 1)) {
        tryToDefine(j, -1);
      }
    }
    eliminated.stream().mapToObj(draft::column).forEach(c -> c.restrict(0, 0));
    for (int j = 0; j < n; j++) {
      if (cost[j] != 0 && !eliminated.get(j)) {
        objective.add(cost[j], draft.column(j).node);
      }
    }
  }

  /** A huge side stands for none, unless the row can well reach it, as x^3 can reach 1e27. */
  private static double side(ModelData.Row row, double side) {
    Node body = row.body();
    boolean alone = Double.isInfinite(row.upper() - row.lower()) || row.lower() == row.upper();
    boolean reachable =
        !body.isAffine()
            || IntStream.range(0, body.terms())
                .anyMatch(k -> Math.abs(side / body.coefficient(k)) < REACHABLE);
    return alone && reachable
        ? side
        : side == row.lower() ? Draft.lowerSide(side) : Draft.upperSide(side);
  }

  /** Substitutes what it can, adds the linear rows to the draft, and leaves it the others. */
  public static void substitute(Draft draft) {
    var definitions = new Definitions(draft);
    for (int r = 0; r < draft.model.rows().size(); r++) {
      draft.checkpoint.run();
      if (!definitions.isAbsorbed(r)) {
        ModelData.Row row = definitions.row(r);
        if (row.body().isAffine()) {
          draft.addRow(row.body(), row.lower(), row.upper());
        } else {
          draft.unseparated.add(new Draft.Unseparated(r, row.body(), row.lower(), row.upper()));
        }
      }
    }
    draft.objective = definitions.objective.toNode();
    draft.definitions.addAll(definitions.ordered());
  }

  /** What remains of a row. */
  private ModelData.Row row(int r) {
    Node body = rows.get(r).body();
    if (owners[r] != NONE) {
      var rest = new Sum();
      for (int k = 0; k < body.terms(); k++) {
        if (body.term(k).op() != Op.VARIABLE || !eliminated.get(body.term(k).variable())) {
          rest.add(body.coefficient(k), body.term(k));
        }
      }
      body = rest.toNode();
    }
    return new ModelData.Row(rows.get(r).name(), body, lower[r], upper[r]);
  }

  /** Whether the row has become part of the objective, and says nothing more. */
  private boolean isAbsorbed(int r) {
    return draft.substituted.get(r)
        && lower[r] == NEGATIVE_INFINITY
        && upper[r] == POSITIVE_INFINITY;
  }

  /** The definitions, each after those whose variables it uses. */
  private List<Definition> ordered() {
    int[] uses = new int[cost.length];
    var byVariable = new HashMap<Integer, Definition>();
    for (Definition definition : found) {
      byVariable.put(definition.variable(), definition);
      inputs(definition).forEach(j -> uses[j]++);
    }
    var order = new ArrayList<>(found.stream().filter(d -> uses[d.variable()] == 0).toList());
    for (int k = 0; k < order.size(); k++) {
      for (int j : inputs(order.get(k)).toArray()) {
        if (--uses[j] == 0 && byVariable.containsKey(j)) {
          order.add(byVariable.get(j));
        }
      }
    }
    Collections.reverse(order);
    return order;
  }

  private IntStream inputs(Definition definition) {
    Node body = rows.get(definition.row()).body();
    return IntStream.range(0, body.terms())
        .map(k -> body.term(k).variable())
        .filter(j -> j >= 0 && j != definition.variable());
  }

  private void excludeNonLinear() {
    Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (int r = Draft.OBJECTIVE; r < rows.size(); r++) {
      Node body = r == Draft.OBJECTIVE ? draft.model.objective() : rows.get(r).body();
      for (int k = 0; k < body.terms(); k++) {
        if (body.term(k).op() != Op.VARIABLE) {
          exclude(body.term(k), seen);
        }
      }
    }
    for (Column column : draft.columns) {
      int j = column.index();
      if (column.integer || column.isFixed() || draft.model.variables().get(j).isSemiContinuous()) {
        excluded.set(j);
      }
    }
  }

  private void exclude(Node node, Set<Node> seen) {
    if (node.variable() >= 0) {
      excluded.set(node.variable());
    } else if (seen.add(node)) {
      for (int i = 0; i < node.arity(); i++) {
        exclude(node.child(i), seen);
      }
    }
  }

  private void addToObjective(double weight, Node body) {
    objective.add(weight * body.offset());
    for (int k = 0; k < body.terms(); k++) {
      Node term = body.term(k);
      if (term.op() != Op.VARIABLE) {
        objective.add(weight * body.coefficient(k), term);
      } else if (!eliminated.get(term.variable())) {
        cost[term.variable()] += weight * body.coefficient(k);
      }
    }
  }

  /** Adds or removes the row's locks, and has its variables looked at again. */
  private void lock(int r, int change) {
    Node body = rows.get(r).body();
    for (int k = 0; k < body.terms(); k++) {
      int j = body.term(k).variable();
      if (body.term(k).op() != Op.VARIABLE || excluded.get(j)) {
        continue;
      }
      long entry = change * ((long) r << 32 | k);
      boolean positive = body.coefficient(k) > 0;
      if (Double.isFinite(positive ? lower[r] : upper[r])) {
        downLocks[j] += change;
        downEntries[j] += entry;
      }
      if (Double.isFinite(positive ? upper[r] : lower[r])) {
        upLocks[j] += change;
        upEntries[j] += entry;
      }
      if (change > 0) {
        queue.add(j);
      }
    }
  }

  /** Acts if a single row keeps {@code sign} times the variable from falling to its own good. */
  private boolean tryToDefine(int j, int sign) {
    if ((sign > 0 ? downLocks[j] : upLocks[j]) != 1 || sign * cost[j] < 0) {
      return false;
    }
    long entry = sign > 0 ? downEntries[j] : upEntries[j];
    int r = (int) (entry >> 32);
    Node body = rows.get(r).body();
    double a = body.coefficient((int) entry);
    boolean equality = lower[r] == upper[r];
    boolean ranged = !equality && Double.isFinite(upper[r] - lower[r]);
    boolean alone = (sign > 0 ? upLocks[j] : downLocks[j]) == (equality ? 1 : 0);
    boolean unused = alone && cost[j] == 0;
    if (ranged || (!equality && (unused || !alone))) {
      return false;
    }
    if (owners[r] != NONE && owners[r] != j) {
      return false;
    }
    Column column = draft.column(j);
    double side = sign * a > 0 ? lower[r] : upper[r];
    var definition = new Definition(j, r, a, side);
    if (!impliesBound(definition, sign)) {
      return false;
    }
    boolean free = alone && impliesBound(definition, -sign);
    if (unused && !free && body.isAffine()) {
      return false;
    }
    lock(r, -1);
    if (alone && (free || !unused)) {
      eliminated.set(j);
      objective.add(cost[j] * side / a);
      if (!unused) {
        addToObjective(-cost[j] / a, body);
        draft.substituted.set(r);
      }
      side =
          sideAt(
              side,
              a,
              free ? sign * POSITIVE_INFINITY : sign > 0 ? column.upper : column.lower,
              sign);
    }
    lower[r] = sign * a > 0 ? side : NEGATIVE_INFINITY;
    upper[r] = sign * a > 0 ? POSITIVE_INFINITY : side;
    if (owners[r] == NONE) {
      owners[r] = j;
      found.add(definition);
    }
    lock(r, 1);
    return true;
  }

  /**
   * What is left of a side with the variable at its upper (1) or lower (-1) bound. It is rounded
   * outwards, since the difference may be too small to show the rounding of its parts.
   */
  private static double sideAt(double side, double a, double bound, int sign) {
    double part = a * bound;
    boolean exact = Double.isInfinite(part) || Math.fma(a, bound, -part) == 0;
    double error = exact ? 0 : Tolerances.EPSILON * (Math.abs(side) + Math.abs(part));
    return side - part - Math.copySign(error, sign * a);
  }

  /** Whether the defined value never passes the variable's lower (1) or upper (-1) bound. */
  private boolean impliesBound(Definition definition, int sign) {
    Column column = draft.column(definition.variable());
    double bound = sign > 0 ? column.lower : -column.upper;
    if (bound == NEGATIVE_INFINITY) {
      return true;
    }
    // sign * variable = weight * (rest - side)
    double weight = -sign / definition.coefficient();
    double needed = bound + weight * definition.side();
    needed -= IMPLIED * (Math.abs(bound) + Math.abs(weight * definition.side()));
    Node body = rows.get(definition.row()).body();
    if (attempts[definition.row()]++ >= MAX_ATTEMPTS) {
      return false;
    }
    Node rest = body.plus(-definition.coefficient(), column.node).affine(weight, 0).flat();
    return Range.of(rest, draft).lower() >= needed || least(rest) >= needed;
  }

  /** The true minimum of a function of one bounded variable, or else minus infinity. */
  private double least(Node function) {
    if (function.variable() < 0 || function.isAffine() || function.hasSteps()) {
      return NEGATIVE_INFINITY;
    }
    Column x = draft.column(function.variable());
    if (!x.isBounded() || x.isFixed()) {
      return NEGATIVE_INFINITY;
    }
    Curve curve = curves.find(function, x);
    return curve == null || curve.isEmpty() || curve.fallsToMinusInfinity()
        ? NEGATIVE_INFINITY
        : probe.minimize(curve, 0, curve.lower(), curve.upper(), false);
  }
}
