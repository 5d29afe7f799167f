package org.scminlp.internal.scaling;

import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.scminlp.Variable;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Definition;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.Link;
import org.scminlp.internal.draft.Recovery;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.interval.Pole;
import org.scminlp.internal.number.Axis;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Problem.Row;

/** Maps between the user's points and the problem's. Thread-safe. */
public final class Postsolve {
  /** How far from 0, in the normal form, an LP's rounding may have left a value. */
  private static final double LP_ROUNDING = 0x1p19 * Tolerances.EPSILON;

  private final ModelData model;
  private final List<Column> columns;
  private final List<Row> rows;
  private final Scaling scaling;
  private final List<Definition> definitions;
  private final List<Recovery> recoveries;
  private final List<Recovery> weights;
  private final BitSet eliminated;
  private final Probe probe = new Probe();

  /** By column, the curve of a term's value, which is quicker than its meaning. */
  private final @Nullable Curve[] curves;

  private final Jumps jumps;
  private final StepEnds steps;

  private final List<Link> capped;
  private final WideIntegers integers;

  private final IdentityHashMap<Node, Program> programs = new IdentityHashMap<>();

  Postsolve(Draft draft, Scaling scaling, Jumps jumps) {
    model = draft.model;
    columns = draft.columns;
    rows = jumps.isEmpty() ? List.of() : draft.rows;
    this.scaling = scaling;
    definitions = draft.definitions;
    recoveries = draft.recoveries;
    weights = draft.weights;
    eliminated = draft.eliminated;
    curves = new Curve[columns.size()];
    draft.links.forEach(link -> curves[link.value.index()] = link.curve);
    this.jumps = jumps;

    capped =
        draft.links.stream()
            .filter(
                link ->
                    !link.cutOffPoles.isEmpty()
                        && draft.isUsers(variable(link))
                        && !link.argument.integer)
            .toList();
    steps = new StepEnds(draft, scaling, jumps.nudges);
    integers = new WideIntegers(draft, scaling);
  }

  /**
   * The columns at a user's point, with every auxiliary and value column computed. The value of a
   * term that is undefined there is not finite. A variable that was substituted counts as tight, so
   * the objective is that of {@link #toUser} of the result.
   */
  public synchronized double[] toColumns(double[] userPoint) {
    double[] point = inUsersUnits(userPoint);
    for (int j = 0; j < point.length; j++) {
      point[j] = axis(j).toNew(point[j]);
    }
    return point;
  }

  private double[] inUsersUnits(double[] userPoint) {
    double[] point = Arrays.copyOf(userPoint, columns.size());
    for (int j = userPoint.length; j < point.length; j++) {
      Column column = columns.get(j);
      Node meaning = Objects.requireNonNull(column.meaning);
      Curve curve = curves[j];
      double value =
          curve == null ? value(meaning, point) : probe.value(curve, point[meaning.variable()]);
      point[j] = column.integer ? Math.rint(value) : value;
    }
    eliminated.stream().forEach(j -> point[j] = 0);
    return point;
  }

  /** The user's point: integers rounded, bounds kept, and defined variables recomputed. */
  public synchronized double[] toUser(double[] columnPoint) {
    double[] point = new double[model.variables().size()];
    var solution = new Unscaled(columnPoint);
    Arrays.setAll(point, j -> admissible(j, solution.settled(j, solution.value(j))));
    for (int k = recoveries.size() - 1; k >= 0; k--) {
      recoveries.get(k).apply(solution, point);
    }
    Arrays.setAll(point, j -> admissible(j, point[j]));
    jumps.settleDerived(point, columnPoint);
    steps.settle(point, columnPoint);
    weights.forEach(table -> table.apply(solution, point));
    for (Definition definition : definitions) {
      int j = definition.variable();
      point[j] = 0;
      double rest = value(model.rows().get(definition.row()).body(), point);
      point[j] = admissible(j, (definition.side() - rest) / definition.coefficient());
    }
    return point;
  }

  /** The problem's objective over the user's, as that is minimised. */
  public double objectiveFactor() {
    return scaling.objective();
  }

  public Axis axis(int column) {
    return scaling.axis(columns.get(column));
  }

  /** Whether a column is one of ours, whose value follows from the user's. */
  public boolean isDerived(int column) {
    return column >= model.variables().size();
  }

  /** For a wide integer that the problem has as a continuous column, a move of 1; otherwise 0. */
  public double step(int column) {
    Column x = columns.get(column);
    return x.integer && !scaling.isInteger(x) ? 1 / scaling.axis(x).unit() : 0;
  }

  /** Whether a row's tolerance could be all that keeps a user's point on its side of a jump. */
  public synchronized boolean isAtOpenEnd(double[] userPoint) {
    return jumps.isAtOpenEnd(userPoint);
  }

  /** Whether any term has a jump. */
  public boolean hasJumps() {
    return !jumps.isEmpty();
  }

  /** Whether a small move of a column could take one of its terms over a jump. */
  public boolean isAtJump(int column, double value) {
    return jumps.isAt(columns.get(column), axis(column).toOld(value));
  }

  /** Whether a user's point keeps away from the open ends of jumps, as one of ours must. */
  public synchronized boolean keepsMargins(double[] userPoint) {
    return steps.keepsMargins(userPoint) && jumps.keepsMargins(userPoint);
  }

  /** Whether mending a row could take a user's point from an open end to the closed one. */
  public synchronized boolean owesASide(double[] userPoint) {
    double[] point = inUsersUnits(userPoint);
    return rows.stream().anyMatch(row -> jumps.owesASideTo(row, point));
  }

  /**
   * The point with each variable whose bound was moved off a pole taken from there almost to that
   * pole.
   */
  public double[] towardsPoles(double[] userPoint) {
    double[] limit = userPoint.clone();
    for (Link link : capped) {
      int j = variable(link).index();
      for (Pole pole : link.cutOffPoles) {
        double nearer = admissible(j, pole.approachedFrom(userPoint[j]));
        limit[j] = nearer == userPoint[j] ? limit[j] : nearer;
      }
    }
    return limit;
  }

  private static Column variable(Link link) {
    return Objects.requireNonNullElse(link.argument.original, link.argument);
  }

  /** Rows that keep the arguments of floor and ceil on the steps on which a user's point lies. */
  public synchronized List<Row> stepRows(double[] userPoint) {
    return steps.rows(userPoint);
  }

  private double admissible(int j, double x) {
    Variable variable = model.variables().get(j);
    double inside = Math.max(variable.lower(), Math.min(variable.upper(), x));
    return variable.isSemiContinuous() && Math.abs(x) < Math.abs(x - inside) ? 0 : inside + 0.0;
  }

  private double value(Node node, double[] point) {
    if (!node.isAffine()) {
      return programs.computeIfAbsent(node, Program::new).value(point);
    }
    double sum = node.offset();
    for (int i = 0; i < node.terms(); i++) {
      sum += node.coefficient(i) * point[node.term(i).variable()];
    }
    return sum;
  }

  private final class Unscaled implements Recovery.Solution {
    private final double[] columnPoint;

    Unscaled(double[] columnPoint) {
      this.columnPoint = columnPoint;
    }

    @Override
    public double value(int j) {
      return axis(j).toOld(columnPoint[j]);
    }

    @Override
    public double settled(int j, double value) {
      Column column = columns.get(j);
      boolean noise = Math.abs(value) <= LP_ROUNDING * axis(j).unit() + column.doubt();
      double x =
          column.integer
              ? integers.round(column, value, columnPoint)
              : jumps.settle(
                  column,
                  noise && column.reference() == 0
                      ? 0
                      : column.argument ? column.clamp(value) : value,
                  columnPoint);
      // An argument's bounds also keep it where its terms are defined.
      return column.argument || column.integer ? column.clamp(x) : x;
    }
  }
}
