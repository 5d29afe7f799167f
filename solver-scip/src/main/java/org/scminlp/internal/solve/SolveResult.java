package org.scminlp.internal.solve;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.ModelException;
import org.scminlp.Result;
import org.scminlp.Statistics;
import org.scminlp.Status;
import org.scminlp.Structure;
import org.scminlp.Variable;
import org.scminlp.internal.Access;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.expr.Program;

/** The result that a solve returns. */
final class SolveResult implements Result {
  private final Model model;
  private final List<Variable> variables;
  private final Status status;
  private final Snapshot figures;
  private final double @Nullable [] point;
  private final boolean proven;
  private final Structure structure;

  SolveResult(
      Model model,
      ModelData data,
      Status status,
      Snapshot figures,
      double @Nullable [] point,
      boolean proven,
      Structure structure) {
    this.model = model;
    this.variables = data.variables();
    this.status = status;
    this.figures = figures;
    this.point = point;
    this.proven = proven;
    this.structure = structure;
  }

  @Override
  public Status status() {
    return status;
  }

  @Override
  public boolean hasSolution() {
    return point != null;
  }

  @Override
  public double objective() {
    return figures.objective();
  }

  @Override
  public double bound() {
    return figures.bound();
  }

  @Override
  public double gap() {
    return figures.gap();
  }

  @Override
  public double value(Expression expression) {
    Model owner = Access.get().model(expression);
    if (owner != null && owner != model) {
      throw new ModelException(
          "\"" + expression + "\" belongs to another model. Ask that model's result.");
    }
    if (point == null) {
      throw new IllegalStateException(
          "The solve ended " + status + " without a feasible point. Check hasSolution() first.");
    }
    var program = new Program(Access.get().node(expression));
    for (int index : program.variables()) {
      if (index >= point.length) {
        throw new ModelException(
            "\"" + expression + "\" has a variable that was added after the solve. Solve again.");
      }
    }
    return program.value(point) + 0.0;
  }

  @Override
  public Map<Variable, Double> values() {
    Map<Variable, Double> values = new LinkedHashMap<>();
    for (int j = 0; point != null && j < point.length; j++) {
      values.put(variables.get(j), point[j] + 0.0);
    }
    return Collections.unmodifiableMap(values);
  }

  @Override
  public boolean isProven() {
    return proven;
  }

  @Override
  public Structure structure() {
    return structure;
  }

  @Override
  public Statistics statistics() {
    return figures.statistics();
  }

  @Override
  public String toString() {
    return status + ", objective " + objective() + ", bound " + bound();
  }
}
