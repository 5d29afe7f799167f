package org.scminlp.internal.nlp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scminlp.Variable;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.expr.Node;

/** A model as written, compiled for derivatives. Its objective is minimised. Not thread-safe. */
public record SmoothModel(List<Variable> variables, SmoothRow objective, List<SmoothRow> rows) {
  /** Returns null for a model with jumps, sets, semi-continuous variables or the user's code. */
  public static @Nullable SmoothModel of(ModelData model, Effort effort) {
    if (!model.sets().isEmpty()
        || model.hasCrossedBounds()
        || model.variables().stream().anyMatch(Variable::isSemiContinuous)) {
      return null;
    }
    Node minimised = model.maximize() ? model.objective().affine(-1, 0).flat() : model.objective();
    List<SmoothRow> rows = new ArrayList<>();
    for (int i = 0; i <= model.rows().size(); i++) {
      ModelData.Row given =
          i == 0 ? new ModelData.Row("", minimised, 0, 0) : model.rows().get(i - 1);
      var row = new SmoothRow(given.body(), given.lower(), given.upper(), effort);
      if (!Arrays.stream(row.terms).allMatch(SmoothTerm::isSmooth)) {
        return null;
      }
      rows.add(row);
    }
    return new SmoothModel(model.variables(), rows.remove(0), rows);
  }

  /** The same model with its {@link ConeRows} in their convex form, given its variables' bounds. */
  public SmoothModel withConvexCones(ModelData model, double[] lowerBounds, Effort effort) {
    List<SmoothRow> convex = new ArrayList<>(rows);
    for (int i = 0; i < rows.size(); i++) {
      Node cone = ConeRows.convex(model.rows().get(i), lowerBounds);
      if (cone != null) {
        convex.set(i, new SmoothRow(cone, Double.NEGATIVE_INFINITY, 0, effort));
      }
    }
    return new SmoothModel(variables, objective, convex);
  }
}
