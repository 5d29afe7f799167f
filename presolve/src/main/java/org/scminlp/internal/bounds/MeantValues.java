package org.scminlp.internal.bounds;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.scminlp.Variable;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.number.Doubles;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.operator.ElementaryFunction;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Segments;

/**
 * Fixes a variable at the short decimal to which the rows hold it but for rounding, if pieces or
 * steps depend on it. With {@code x + y = 50.3} and {@code y = 0.3}, x is 50, and so on the side of
 * a jump that 50 is on.
 */
public final class MeantValues {
  /** The share of its value up to which a range can be a point: too little for a row to notice. */
  private static final double NARROW = Tolerances.FEASIBILITY / 10;

  private final Draft draft;
  private final Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The variables on which pieces or steps depend. */
  private final BitSet beforeJumps = new BitSet();

  /** By variable, the curved parts that have no other variable and no step. */
  private final Map<Integer, List<Node>> functions = new HashMap<>();

  private MeantValues(Draft draft) {
    this.draft = draft;
    read(draft.objective);
    draft.unseparated.forEach(row -> read(row.body()));
  }

  /** Needs the bounds that the linear rows give, and the formulas before they are separated. */
  public static void fix(Draft draft) {
    List<Column> points =
        draft.columns.stream().filter(draft::isUsers).filter(MeantValues::isPoint).toList();
    if (!points.isEmpty()) {
      points.forEach(new MeantValues(draft)::fix);
    }
  }

  /** Whether all of a column's range may be rounding. */
  private static boolean isPoint(Column x) {
    return !x.isFixed()
        && x.width() <= Math.min(x.lowerDoubt + x.upperDoubt, NARROW * Math.abs(x.reference()));
  }

  private void read(Node node) {
    if (!node.isAffine() && seen.add(node)) {
      if (node.op() == Op.PIECEWISE || node.op().is(ElementaryFunction::isStep)) {
        IntStream.of(new Program(node.child(0)).variables()).forEach(beforeJumps::set);
      }
      if (node.variable() >= 0 && !node.hasSteps()) {
        functions.computeIfAbsent(node.variable(), j -> new ArrayList<>()).add(node);
      }
      for (int i = 0; i < node.arity(); i++) {
        read(node.child(i));
      }
    }
  }

  private void fix(Column x) {
    int j = x.index();
    Variable given = draft.model.variables().get(j);
    double meant = Doubles.decimalNear(x.lower, x.width());
    if (beforeJumps.get(j)
        && meant == Doubles.decimalNear(x.upper, x.width())
        && meant == Segments.clamp(meant, given.lower(), given.upper())
        && functions.getOrDefault(j, List.of()).stream().allMatch(f -> agrees(f, x, meant))) {
      double[] witness = draft.witness;
      if (witness != null && witness[j] != meant && witness[j] == x.clamp(witness[j])) {
        draft.witness = null; // Its rounding may have put it across a jump.
      }
      x.lower = x.upper = meant;
      x.lowerDoubt = x.upperDoubt = 0;
    }
  }

  /** False if a jump lies, or the domain ends, a rounding beside the decimal, as at 0.1 * 3. */
  private boolean agrees(Node function, Column x, double meant) {
    Curve curve = draft.curves.find(function, x);
    return curve != null
        && curve.size() > 0
        && Segments.snap(curve, meant) == meant
        && Segments.closedEnd(curve, meant) == meant;
  }
}
