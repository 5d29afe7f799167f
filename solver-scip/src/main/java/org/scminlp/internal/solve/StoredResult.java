package org.scminlp.internal.solve;

import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.scminlp.Constraint;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.ModelException;
import org.scminlp.Statistics;
import org.scminlp.Status;
import org.scminlp.Structure;
import org.scminlp.Variable;
import org.scminlp.internal.Access;
import org.scminlp.internal.StoredVariables;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.solve.AbstractResult.RowFigures;
import org.scminlp.internal.stored.StoredForm;
import org.scminlp.internal.stored.StoredInput;
import org.scminlp.internal.stored.StoredOutput;

/** A result in Java serialisation: its figures under the model's names, without the model. */
final class StoredResult extends StoredForm<AbstractResult> {
  private static final long serialVersionUID = 1L;

  StoredResult(AbstractResult result) {
    super(result);
  }

  @Override
  protected void write(AbstractResult result, StoredOutput out) throws IOException {
    StoredVariables.write(
        result.figures.variables().stream().map(Access.get()::original).toList(), out);
    out.flag(result.hasSolution());
    for (double value : result.values().values()) {
      out.number(value);
    }
    out.number(result.objective()).number(result.bound());
    Statistics work = result.statistics();
    out.whole(work.rounds()).whole(work.nodes()).whole(work.cuts()).whole(work.blockSolves());
    for (Duration time : List.of(work.time(), work.scipTime(), work.callbackTime())) {
      out.whole(Math.max(0, time.toNanos()));
    }
    out.text(result.status().name()).flag(result.isProven());
    StoredStructure.write(result.structure(), out);
    out.list(result.rows(), row -> out.text(row.name()).number(row.slack()).number(row.marginal()));
  }

  @Override
  protected AbstractResult read(StoredInput in) throws IOException {
    Model names = Access.get().newStandIn();
    List<Variable> variables = StoredVariables.read(names, in);
    double[] point = in.flag() ? new double[variables.size()] : null;
    for (int j = 0; point != null && j < point.length; j++) {
      point[j] = in.number();
    }
    var figures = new Snapshot(in.number(), in.number(), variables, point, statistics(in));
    return new ResultCopy(
        names,
        figures,
        in.constant(Status.class),
        in.flag(),
        StoredStructure.read(variables, in),
        in.list(() -> new RowFigures(in.text(), in.number(), in.number())));
  }

  private static Statistics statistics(StoredInput in) throws IOException {
    return new Snapshot.Counts(
        in.upTo(Integer.MAX_VALUE),
        in.whole(),
        in.whole(),
        in.whole(),
        Duration.ofNanos(in.whole()),
        Duration.ofNanos(in.whole()),
        Duration.ofNanos(in.whole()));
  }

  /** Answers for whatever has its names. */
  @SuppressWarnings("serial") // StoredResult takes its place.
  private static final class ResultCopy extends AbstractResult {
    private static final long serialVersionUID = 1L;

    private final Model names;
    private final Map<String, RowFigures> rows = new LinkedHashMap<>();

    ResultCopy(
        Model names,
        Snapshot figures,
        Status status,
        boolean proven,
        Structure structure,
        List<RowFigures> rows) {
      super(status, figures, proven, structure);
      this.names = names;
      rows.forEach(row -> this.rows.put(row.name(), row));
    }

    @Override
    public double value(Expression expression) {
      double[] point = point();
      List<Variable> asked = modelOf(expression).variables();
      Node formula =
          Access.get()
              .node(expression)
              .substitute(j -> Access.get().node(names.variable(asked.get(j).name())));
      return new Program(formula).value(point) + 0.0;
    }

    @Override
    public double slack(Constraint constraint) {
      return row(constraint).slack();
    }

    @Override
    double marginalOrNaN(Constraint constraint) {
      return row(constraint).marginal();
    }

    private RowFigures row(Constraint constraint) {
      point();
      String name = modelOf(constraint.body()).nameOf(constraint);
      RowFigures row = rows.get(name);
      if (row == null) {
        throw new ModelException(
            "The model that was solved has no constraint \"" + name + "\". Ask another result.");
      }
      return row;
    }

    private Model modelOf(Expression expression) {
      return Objects.requireNonNullElse(Access.get().model(expression), names);
    }

    @Override
    List<RowFigures> rows() {
      return List.copyOf(rows.values());
    }
  }
}
