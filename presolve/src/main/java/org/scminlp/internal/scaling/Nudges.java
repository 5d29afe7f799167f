package org.scminlp.internal.scaling;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import org.scminlp.Variable;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.Range;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Program;

/** Moves a user's point by a hair, so that an expression of it gets to one side of a jump. */
final class Nudges {
  private final Draft draft;
  private final Scaling scaling;
  private final Map<Integer, Node> known = new HashMap<>();
  private final BiPredicate<Column, Double> atJump;
  private double[] gradient = {};

  Nudges(Draft draft, Scaling scaling, BiPredicate<Column, Double> atJump) {
    this.atJump = atJump;
    this.draft = draft;
    this.scaling = scaling;
  }

  /** An expression in columns, written in the user's variables. */
  Node inUsersVariables(Node expression) {
    return expression.substitute(this::meaning);
  }

  private Node meaning(int j) {
    Column column = draft.column(j);
    Node node = column.meaning == null ? column.node : known.get(j);
    if (node == null) {
      node = Objects.requireNonNull(column.meaning).substitute(this::meaning);
      known.put(j, node);
    }
    return node;
  }

  /**
   * Changes an argument by Newton's step, if possible without taking a variable off a bound or a
   * jump.
   */
  boolean move(Program argument, double[] point, double change) {
    return move(argument, point, change, true);
  }

  /** The same, but unless it is needed, no variable leaves a bound or a jump. */
  boolean move(Program argument, double[] point, double change, boolean needed) {
    gradient = gradient.length == point.length ? gradient : new double[point.length];
    argument.addGradient(gradient);
    boolean moved =
        move(argument.variables(), point, change, true)
            || (needed && move(argument.variables(), point, change, false));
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
      Range room = room(x);
      boolean free =
          inside
              ? at > room.lower() + x.lowerDoubt
                  && at < room.upper() - x.upperDoubt
                  && !atJump.test(x, at)
              : slope * change > 0 ? at < room.upper() : at > room.lower();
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
        to = tiny ? to : Math.max(x.lower + x.lowerDoubt, Math.min(x.upper - x.upperDoubt, to));
        point[x.index()] = room(x).clamp(to);
        moved |= point[x.index()] != at;
      }
    }
    return moved;
  }

  /** Where a variable may move. The column of a semi-continuous one also covers its gap. */
  private Range room(Column x) {
    Variable own = draft.model.variables().get(x.index());
    return new Range(Math.max(x.lower, own.lower()), Math.min(x.upper, own.upper()));
  }

  /** Whether the user's own bounds and integers have put these variables exactly where they are. */
  boolean arePinned(int[] variables, double[] point) {
    for (int j : variables) {
      Variable x = draft.model.variables().get(j);
      if (!x.isInteger()
          && point[j] != x.lower()
          && point[j] != x.upper()
          && !(x.isSemiContinuous() && point[j] == 0)) {
        return false;
      }
    }
    return true;
  }
}
