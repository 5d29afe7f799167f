package org.scminlp.internal.analysis;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.Variable;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.curve.Curve;
import org.scminlp.internal.curve.Probe;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Program;

/** Maps between the user's points and the problem's. Thread-safe. */
public final class Lifting {
  private final ModelData model;
  private final List<Column> columns;
  private final double[] units;
  private final List<Definitions.Definition> definitions;
  private final Probe probe = new Probe();

  /** By column, the curve of a term's value, which is quicker than its meaning. */
  private final @Nullable Curve[] curves;

  private final IdentityHashMap<Node, Program> programs = new IdentityHashMap<>();

  Lifting(Draft draft, Scaling scaling, List<Definitions.Definition> definitions) {
    model = draft.model;
    columns = draft.columns;
    units = IntStream.range(0, columns.size()).mapToDouble(scaling::unit).toArray();
    this.definitions = definitions;
    curves = new Curve[units.length];
    draft.links.forEach(link -> curves[link.value.index()] = link.curve);
  }

  /**
   * The columns at a user's point, with every auxiliary and value column computed. The value of a
   * term that is undefined there is not finite. A variable that was substituted counts as tight, so
   * the objective is that of {@link #toUser} of the result.
   */
  public synchronized double[] toColumns(double[] userPoint) {
    double[] point = Arrays.copyOf(userPoint, units.length);
    for (int j = userPoint.length; j < point.length; j++) {
      Column column = columns.get(j);
      Node meaning = Objects.requireNonNull(column.meaning);
      Curve curve = curves[j];
      double value =
          curve == null ? value(meaning, point) : probe.value(curve, point[meaning.variable()]);
      point[j] = column.integer ? Math.rint(value) : value;
    }
    for (Definitions.Definition definition : definitions) {
      if (columns.get(definition.variable()).isFixed()) {
        point[definition.variable()] = columns.get(definition.variable()).lower;
      }
    }
    for (int j = 0; j < point.length; j++) {
      point[j] *= units[j];
    }
    return point;
  }

  /** The user's point: integers rounded, bounds kept, and defined variables recomputed. */
  public synchronized double[] toUser(double[] columnPoint) {
    double[] point = new double[model.variables().size()];
    for (int j = 0; j < point.length; j++) {
      Column column = columns.get(j);
      double x = column.integer ? Math.rint(columnPoint[j]) : columnPoint[j] / units[j];
      // An argument's bounds also keep it where its terms are defined.
      point[j] = admissible(j, column.argument || column.integer ? column.clamp(x) : x);
    }
    for (Definitions.Definition definition : definitions) {
      int j = definition.variable();
      point[j] = 0;
      double rest = value(model.rows().get(definition.row()).body(), point);
      point[j] = admissible(j, (definition.side() - rest) / definition.coefficient());
    }
    return point;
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
}
