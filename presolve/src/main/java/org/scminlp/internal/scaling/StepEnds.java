package org.scminlp.internal.scaling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.scminlp.Variable;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.number.Axis;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.operator.Rounding;
import org.scminlp.internal.problem.Problem.Row;

/**
 * Puts a point that lies at a jump of {@code floor} on the step that the solver chose: at its
 * closed end, or a {@link Rounding#margin} short of its open one.
 */
final class StepEnds {
  /** How far over a jump the solver's tolerances may have carried an argument. */
  private static final double REACH = 4 * Tolerances.FEASIBILITY;

  /** Arguments that share variables move each other, so each has this many turns. */
  private static final int TURNS = 12;

  /** A step, with its argument in the user's variables. */
  private record Floor(Draft.Step step, Program argument, Program value) {}

  private final Draft draft;
  private final Scaling scaling;
  private final List<Floor> floors = new ArrayList<>();
  private final double[] gradient;

  StepEnds(Draft draft, Scaling scaling) {
    this.draft = draft;
    this.scaling = scaling;
    gradient = new double[draft.steps.isEmpty() ? 0 : draft.model.variables().size()];
    Map<Integer, Node> known = new HashMap<>();
    for (Draft.Step step : draft.steps.values()) {
      Node argument = Objects.requireNonNull(draft.column(step.whole()).meaning).child(0);
      Node u = argument.substitute(j -> inUsersVariables(j, known));
      floors.add(new Floor(step, new Program(u), new Program(u.unary(Op.FLOOR))));
    }
  }

  private Node inUsersVariables(int j, Map<Integer, Node> known) {
    Column column = draft.column(j);
    Node node = column.meaning == null ? column.node : known.get(j);
    if (node == null) {
      node = Objects.requireNonNull(column.meaning).substitute(k -> inUsersVariables(k, known));
      known.put(j, node);
    }
    return node;
  }

  /** Moves the user's point by a hair, to where its floors are those of the problem's point. */
  void settle(double[] point, double[] columnPoint) {
    boolean moved = true;
    for (int turn = 0; turn < TURNS && moved; turn++) {
      moved = false;
      for (Floor floor : floors) {
        Column whole = draft.column(floor.step.whole());
        double chosen = Math.rint(scaling.axis(whole).toOld(columnPoint[whole.index()]));
        double u = floor.argument.value(point);
        double margin = Rounding.margin(floor.argument.largestTerm());
        double jump = Math.rint(u);
        boolean near = Math.abs(u - jump) <= REACH + margin;
        // At first it aims for a point that needs no allowance for rounding.
        boolean below = (turn == 0 ? u : floor.value.value(point)) < jump;
        if (near && (chosen >= jump ? below : floor.step.push().down() && u > jump - margin)) {
          moved |= move(floor.argument, point, (chosen >= jump ? jump : jump - 2 * margin) - u);
        }
      }
    }
  }

  /** Changes an argument by Newton's step, if possible without taking a variable off a bound. */
  private boolean move(Program argument, double[] point, double change) {
    argument.addGradient(gradient);
    boolean moved =
        move(argument.variables(), point, change, true)
            || move(argument.variables(), point, change, false);
    for (int j : argument.variables()) {
      gradient[j] = 0;
    }
    return moved;
  }

  private boolean move(int[] variables, double[] point, double change, boolean inside) {
    double[] shares = new double[variables.length];
    double effect = 0;
    for (int k = 0; k < variables.length; k++) {
      Column x = draft.column(variables[k]);
      double slope = gradient[x.index()];
      double at = point[x.index()];
      boolean off = at == 0 && draft.model.variables().get(x.index()).isSemiContinuous();
      boolean free =
          inside
              ? at > x.lower + x.lowerDoubt && at < x.upper - x.upperDoubt
              : slope * change > 0 ? at < x.upper : at > x.lower;
      if (free && !x.integer && !off && Double.isFinite(slope)) {
        shares[k] = slope * scaling.length(x) * scaling.length(x);
        effect += slope * shares[k];
      }
    }
    boolean moved = false;
    for (int k = 0; k < variables.length && effect > 0; k++) {
      Column x = draft.column(variables[k]);
      double at = point[x.index()];
      double move = change * (shares[k] / effect);
      if (move != 0) {
        double to = at + move == at ? at + Math.copySign(Math.ulp(at), move) : at + move;
        // Within the doubt of a bound lies what only rounding allows, so no margin may use it.
        boolean tiny = Math.abs(move) <= Math.max(x.lowerDoubt, x.upperDoubt);
        point[x.index()] =
            x.clamp(
                tiny ? to : Math.max(x.lower + x.lowerDoubt, Math.min(x.upper - x.upperDoubt, to)));
        moved |= point[x.index()] != at;
      }
    }
    return moved;
  }

  /**
   * Whether the point gains nothing from lying within a margin, unless the user's bounds put it
   * there.
   */
  boolean keepsMargins(double[] point) {
    for (Floor floor : floors) {
      if (floor.step.push().down()) {
        double distance = floor.value.value(point) + 1 - floor.argument.value(point);
        if (distance < Rounding.margin(floor.argument.largestTerm()) / 2
            && !Arrays.stream(floor.argument.variables()).allMatch(j -> isPinned(j, point[j]))) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean isPinned(int j, double x) {
    Variable variable = draft.model.variables().get(j);
    return variable.isInteger() || x == variable.lower() || x == variable.upper();
  }

  /** The rows that keep a point that is being mended on its steps. */
  List<Row> rows(double[] point) {
    List<Row> rows = new ArrayList<>();
    for (Floor floor : floors) {
      floor.argument.value(point);
      double end =
          floor.step.push().down() ? 1 - 1.5 * Rounding.margin(floor.argument.largestTerm()) : 1;
      Axis axis = scaling.axis(draft.column(floor.step.fraction()));
      rows.add(
          new Row(
              new int[] {floor.step.fraction()}, new double[] {1}, axis.toNew(0), axis.toNew(end)));
    }
    return rows;
  }
}
