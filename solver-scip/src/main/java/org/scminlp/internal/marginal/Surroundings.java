package org.scminlp.internal.marginal;

import java.util.BitSet;
import org.scminlp.Variable;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.number.Tolerances;

/** A point, which of its variables may move with the discrete choices held, and on what scale. */
final class Surroundings {
  final ModelData model;
  final double[] point;
  private final BitSet held = new BitSet();
  private final double[] lengths;
  private final double[] scratch;

  Surroundings(ModelData model, double[] point) {
    this.model = model;
    this.point = point;
    scratch = new double[point.length];
    lengths = new double[point.length];
    for (ModelData.Row row : model.rows()) {
      measure(row.body());
    }
    for (int j = 0; j < point.length; j++) {
      Variable x = model.variables().get(j);
      double length = Math.max(lengths[j], Math.abs(point[j]));
      lengths[j] = Math.min(width(j), length > 0 ? length : width(j) < 1e20 ? width(j) : 1);
      held.set(j, x.isInteger() || width(j) <= 0 || (x.isSemiContinuous() && point[j] == 0));
    }
    for (ModelData.Sos set : model.sets()) {
      set.members().stream().filter(j -> point[j] == 0).forEach(held::set);
    }
  }

  /** A variable matters over the distance at which it weighs as much as the row's others. */
  private void measure(Node body) {
    double largest = 0;
    for (int k = 0; k < body.terms(); k++) {
      if (isContinuous(body.term(k))) {
        largest = Math.max(largest, Math.abs(body.coefficient(k) * point[body.term(k).variable()]));
      }
    }
    for (int k = 0; k < body.terms(); k++) {
      if (isContinuous(body.term(k))) {
        int j = body.term(k).variable();
        lengths[j] = Math.max(lengths[j], largest / Math.abs(body.coefficient(k)));
      }
    }
  }

  private boolean isContinuous(Node term) {
    return term.op() == Op.VARIABLE && !model.variables().get(term.variable()).isInteger();
  }

  private double width(int j) {
    return model.variables().get(j).upper() - model.variables().get(j).lower();
  }

  /** Whether it is an integer, fixed, or at the 0 that a set or its own kind allows it. */
  boolean isHeld(int j) {
    return held.get(j);
  }

  /** How far a variable has to move to matter. */
  double length(int j) {
    return lengths[j];
  }

  /** How far a solver's tolerances may have left a variable from where it belongs. */
  double blur(int j) {
    double size = Math.abs(point[j]);
    return isHeld(j)
        ? 0
        : Tolerances.FEASIBILITY * Math.min(size, width(j))
            + Tolerances.LP_ZERO * lengths[j]
            + Tolerances.ROUNDING * size;
  }

  /** The same for a formula with this gradient. */
  double blur(Gradient gradient) {
    double sum = 0;
    for (int k = 0; k < gradient.size(); k++) {
      double part = Math.abs(gradient.slopes()[k]) * blur(gradient.variables()[k]);
      sum += Double.isFinite(part) ? part : 0;
    }
    return sum;
  }

  /** The part of that which is only there since the variables stand beside larger ones. */
  double borrowedBlur(Gradient gradient) {
    double sum = 0;
    for (int k = 0; k < gradient.size(); k++) {
      int j = gradient.variables()[k];
      double part = Math.abs(gradient.slopes()[k]) * Tolerances.LP_ZERO * lengths[j];
      sum += Double.isFinite(part) && !isHeld(j) ? part : 0;
    }
    return sum;
  }

  /** The distance to a variable's upper bound for the direction 1, and to its lower one for -1. */
  double room(int j, int direction) {
    Variable x = model.variables().get(j);
    return direction > 0 ? x.upper() - point[j] : point[j] - x.lower();
  }

  boolean mayMove(int j, int direction) {
    return !isHeld(j) && room(j, direction) > blur(j);
  }

  double value(Node formula) {
    return new Program(formula).value(point);
  }

  Gradient gradient(Node formula) {
    return gradient(formula, point);
  }

  Gradient gradient(Node formula, double[] elsewhere) {
    return Gradient.of(formula, elsewhere, scratch);
  }
}
