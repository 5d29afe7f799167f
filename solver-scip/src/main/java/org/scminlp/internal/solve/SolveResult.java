package org.scminlp.internal.solve;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scminlp.Constraint;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.ModelException;
import org.scminlp.Status;
import org.scminlp.Structure;
import org.scminlp.internal.Access;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.marginal.Marginals;
import org.scminlp.internal.run.Options;

/** The result that a solve returns. It works out slacks and marginals when it is first asked. */
@SuppressWarnings("serial") // StoredResult takes its place.
final class SolveResult extends AbstractResult {
  private static final long serialVersionUID = 1L;

  private final Model model;
  private final ModelData data;
  private final Options options;
  private @Nullable Marginals marginals;

  SolveResult(
      Model model,
      ModelData data,
      Status status,
      Snapshot figures,
      boolean proven,
      Structure structure,
      Options options) {
    super(status, figures, proven, structure);
    this.model = model;
    this.data = data;
    this.options = options;
  }

  @Override
  public double value(Expression expression) {
    Model owner = Access.get().model(expression);
    if (owner != null && owner != model) {
      throw new ModelException(
          "\"" + expression + "\" belongs to another model. Ask that model's result.");
    }
    double[] point = point();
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
  public synchronized double slack(Constraint constraint) {
    int row = row(constraint);
    return Access.get().isSwitchedOff(constraint, point())
        ? Double.POSITIVE_INFINITY
        : marginals().slack(row);
  }

  @Override
  synchronized double marginalOrNaN(Constraint constraint) {
    int row = row(constraint);
    return Access.get().isSwitchedOff(constraint, point()) ? 0 : marginals().of(row);
  }

  private int row(Constraint constraint) {
    int row = Access.get().row(model, constraint);
    if (row >= data.rows().size()) {
      throw new ModelException(
          "Constraint \""
              + model.nameOf(constraint)
              + "\" was added after the solve. Solve again.");
    }
    return row;
  }

  private Marginals marginals() {
    if (marginals == null) {
      marginals = new Marginals(data, point(), options);
    }
    return marginals;
  }

  @Override
  List<RowFigures> rows() {
    return model.constraints().stream()
        .limit(hasSolution() ? data.rows().size() : 0)
        .map(c -> new RowFigures(model.nameOf(c), slack(c), marginalOrNaN(c)))
        .toList();
  }
}
