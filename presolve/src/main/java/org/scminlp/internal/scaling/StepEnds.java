package org.scminlp.internal.scaling;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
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
  private final Nudges nudges;

  StepEnds(Draft draft, Scaling scaling, Nudges nudges) {
    this.draft = draft;
    this.scaling = scaling;
    this.nudges = nudges;
    for (Draft.Step step : draft.steps.values()) {
      Node argument = Objects.requireNonNull(draft.column(step.whole()).meaning).child(0);
      Node u = nudges.inUsersVariables(argument);
      floors.add(new Floor(step, new Program(u), new Program(u.unary(Op.FLOOR))));
    }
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
          moved |=
              nudges.move(floor.argument, point, (chosen >= jump ? jump : jump - 2 * margin) - u);
        }
      }
    }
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
            && !nudges.arePinned(floor.argument.variables(), point)) {
          return false;
        }
      }
    }
    return true;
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
