package org.scminlp.internal.presolve;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.scminlp.ModelException;
import org.scminlp.Variable;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Range;
import org.scminlp.internal.draft.Sum;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.KeptCurves;
import org.scminlp.internal.problem.Memo;
import org.scminlp.internal.rewriting.Multiple;
import org.scminlp.internal.tape.Tape;

/**
 * A model for which the passes have nothing to do, in the user's units: continuous variables with
 * moderate bounds, at most one linear row, and an objective whose terms each have one variable and
 * are continuous on all of its range. It minimises
 *
 * <pre>
 * offset + sum (slope[j] x[j] + factor[j] curve[j](x[j])),   lower &lt;= sum weight[j] x[j] &lt;= upper
 * </pre>
 *
 * <p>Such a model needs no LP, and so no normal form. Reading it takes one pass over the terms.
 */
public final class PlainModel {
  /** Numbers up to this size are far from those that stand for infinity, or overflow in a sum. */
  private static final double MODERATE = 1e15;

  /** A range that is so many times what the row leaves is first narrowed, and then partitioned. */
  private static final double LOOSE = 16;

  /** Curves that vary by less, absolutely or beside their values, need an origin and a unit. */
  private static final double LEAST_SPREAD = 1e-9;

  private static final double LEAST_SHARE = 1e-4;

  public final double[] weights;
  public final double[] slopes;
  public final double[] factors;
  public final @Nullable Curve[] curves;
  public final double offset;
  public final ModelData.Row row;

  // The shape that was compiled last, and its tape. Neighbours often differ only in their factors.
  private Node compiled = Node.constant(0);
  private @Nullable Tape tape;

  private final @Nullable KeptCurves kept;

  private PlainModel(ModelData model, ModelData.Row row, @Nullable KeptCurves kept) {
    this.kept = kept;
    int n = model.variables().size();
    this.row = row;
    weights = new double[n];
    slopes = new double[n];
    factors = new double[n];
    curves = new Curve[n];
    offset = (model.maximize() ? -1 : 1) * model.objective().offset();
  }

  /**
   * Reads a model, or returns null if it is not plain.
   *
   * @param kept the partitions that other solves of the model share, if any
   */
  public static @Nullable PlainModel of(
      ModelData model, @Nullable KeptCurves kept, Runnable checkpoint) {
    if (model.rows().size() > 1
        || !model.sets().isEmpty()
        || model.objective().isAffine()
        || model.objective().hasSteps()) {
      return null;
    }
    ModelData.Row row =
        model.rows().isEmpty()
            ? new ModelData.Row(
                "", Node.constant(0), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
            : model.rows().get(0);
    if (!row.body().isAffine() || !model.variables().stream().allMatch(PlainModel::isPlain)) {
      return null;
    }
    var plain = new PlainModel(model, row, kept);
    return plain.readRow(model.variables())
            && plain.readObjective(model, checkpoint)
            && plain.hasOrdinaryValues()
        ? plain
        : null;
  }

  private static boolean isPlain(Variable x) {
    double width = x.upper() - x.lower();
    boolean near = width == 0 || Math.max(x.lower(), -x.upper()) < Column.FAR * width;
    return !x.isInteger()
        && !x.isSemiContinuous()
        && width >= 0
        && near
        && Math.max(-x.lower(), x.upper()) < MODERATE;
  }

  private boolean readRow(List<Variable> variables) {
    double least = 0;
    double most = 0;
    double widest = 0;
    for (int k = 0; k < row.body().terms(); k++) {
      int j = row.body().term(k).variable();
      weights[j] = row.body().coefficient(k);
      double from = weights[j] * variables.get(j).lower();
      double to = weights[j] * variables.get(j).upper();
      least += Math.min(from, to);
      most += Math.max(from, to);
      widest = Math.max(widest, Math.abs(to - from));
    }
    double room = Math.min(row.upper() - least, most - row.lower());
    return row.lower() <= row.upper() && widest < LOOSE * room && Math.max(-least, most) < MODERATE;
  }

  private boolean readObjective(ModelData model, Runnable checkpoint) {
    Node objective = model.objective();
    double sign = model.maximize() ? -1 : 1;
    // By variable its first non-linear term, and by term the next of that variable, each plus 1.
    int[] first = new int[slopes.length];
    int[] next = new int[objective.terms()];
    for (int k = objective.terms() - 1; k >= 0; k--) {
      int j = objective.term(k).variable();
      if (j < 0) {
        return false;
      } else if (objective.term(k).isAffine()) {
        slopes[j] += sign * objective.coefficient(k);
      } else {
        next[k] = first[j];
        first[j] = k + 1;
      }
    }
    var known = new Memo<KeptCurves.Key, Curve>();
    Node last = Node.constant(0);
    for (int j = 0; j < first.length; j++) {
      var sum = new Sum();
      for (int k = first[j] - 1; k >= 0; k = next[k] - 1) {
        sum.add(sign * objective.coefficient(k), objective.term(k));
      }
      Node term = sum.toNode();
      Variable x = model.variables().get(j);
      if (j % 64 == 0) {
        checkpoint.run();
      }
      Curve before = j == 0 ? null : curves[j - 1];
      if (before != null
          && before.lower() == x.lower()
          && before.upper() == x.upper()
          && term.isSameFunctionAs(last)) {
        curves[j] = before;
        factors[j] = factors[j - 1];
      } else if (first[j] > 0 && !readTerm(j, term, x, known, checkpoint)) {
        return false;
      }
      if (!(Math.abs(slopes[j]) * Math.max(-x.lower(), x.upper()) < MODERATE)) {
        return false;
      }
      last = term;
    }
    return true;
  }

  private boolean readTerm(
      int j, Node sum, Variable x, Memo<KeptCurves.Key, Curve> known, Runnable checkpoint) {
    Multiple shape = Multiple.of(sum, new Range(x.lower(), x.upper()));
    if (tape == null || !shape.node().isSameFunctionAs(compiled)) {
      compiled = shape.node();
      tape = Tape.compile(compiled);
    }
    if (!tape.isSymbolic() || tape.firstPiecewise() >= 0 || shape.factor() == 0) {
      return false;
    }
    Curve curve;
    try {
      curve =
          known.get(
              new KeptCurves.Key(shape.factor() > 0 ? tape : tape.negated(), x.lower(), x.upper()),
              key -> partition(key, checkpoint));
    } catch (ModelException tooIntricate) {
      return false; // The passes refuse it in the user's names, unless they can narrow its range.
    }
    factors[j] = Math.abs(shape.factor());
    curves[j] = curve;
    return curve.isProven()
        && curve.isComplete()
        && !curve.hasPoles()
        && covers(curve, x, factors[j]);
  }

  private Curve partition(KeptCurves.Key key, Runnable checkpoint) {
    Supplier<Curve> anew = () -> Curve.of(key.tape(), key.lower(), key.upper(), checkpoint);
    return kept == null ? anew.get() : kept.get(key, anew);
  }

  /** Whether the curves vary by far more than the errors that a search for their minima accepts. */
  private boolean hasOrdinaryValues() {
    double surplus = 0;
    for (int j = 0; j < curves.length; j++) {
      Curve curve = curves[j];
      if (curve != null) {
        double least = curve.lowerValue(0);
        double most = least;
        for (int s = 0; s < curve.size(); s++) {
          least = Math.min(least, curve.upperValue(s));
          most = Math.max(most, curve.upperValue(s));
        }
        surplus +=
            factors[j] * (most - least - LEAST_SPREAD - LEAST_SHARE * Math.max(-least, most));
      }
    }
    return surplus > 0;
  }

  /** Whether the segments join up over the whole range, with moderate values. */
  private static boolean covers(Curve curve, Variable x, double factor) {
    double reached = x.lower();
    for (int s = 0; s < curve.size(); s++) {
      double size = Math.max(Math.abs(curve.lowerValue(s)), Math.abs(curve.upperValue(s)));
      if (curve.lower(s) != reached || !(factor * size < MODERATE)) {
        return false;
      }
      reached = curve.upper(s);
    }
    return curve.size() > 0 && reached == x.upper();
  }
}
