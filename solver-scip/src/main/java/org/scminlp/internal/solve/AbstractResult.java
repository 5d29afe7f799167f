package org.scminlp.internal.solve;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.scminlp.Constraint;
import org.scminlp.Result;
import org.scminlp.Statistics;
import org.scminlp.Status;
import org.scminlp.Structure;
import org.scminlp.Variable;
import org.scminlp.internal.stored.StoredForm;

/** What a solve's result and its serialised copy have in common: all but the model. */
@SuppressWarnings("serial") // StoredResult takes its place.
abstract class AbstractResult implements Result {
  private static final long serialVersionUID = 1L;

  final Snapshot figures;
  private final Status status;
  private final boolean proven;
  private final Structure structure;

  /** A constraint's figures, with NaN where it has no marginal. */
  record RowFigures(String name, double slack, double marginal) {}

  AbstractResult(Status status, Snapshot figures, boolean proven, Structure structure) {
    this.status = status;
    this.figures = figures;
    this.proven = proven;
    this.structure = structure;
  }

  /** Those of all constraints, or none if there is no point. */
  abstract List<RowFigures> rows();

  abstract double marginalOrNaN(Constraint constraint);

  @Override
  public final OptionalDouble marginal(Constraint constraint) {
    double marginal = marginalOrNaN(constraint);
    return Double.isNaN(marginal) ? OptionalDouble.empty() : OptionalDouble.of(marginal);
  }

  final double[] point() {
    double[] point = figures.point();
    if (point == null) {
      throw new IllegalStateException(
          "The solve ended " + status + " without a feasible point. Check hasSolution() first.");
    }
    return point;
  }

  @Override
  public final Status status() {
    return status;
  }

  @Override
  public final boolean hasSolution() {
    return figures.point() != null;
  }

  @Override
  public final double objective() {
    return figures.objective();
  }

  @Override
  public final double bound() {
    return figures.bound();
  }

  @Override
  public final double gap() {
    return figures.gap();
  }

  @Override
  public final Map<Variable, Double> values() {
    return figures.values();
  }

  @Override
  public final boolean isProven() {
    return proven;
  }

  @Override
  public final Structure structure() {
    return structure;
  }

  @Override
  public final Statistics statistics() {
    return figures.statistics();
  }

  @Override
  public final String toString() {
    return status + ", " + figures;
  }

  final Object writeReplace() {
    return new StoredResult(this);
  }

  private void readObject(ObjectInputStream in) throws IOException {
    throw StoredForm.bypassed();
  }
}
