package org.scminlp.internal.conflict;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.scminlp.Model;
import org.scminlp.Variable;
import org.scminlp.internal.Access;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.number.Tolerances;

/**
 * Guesses where a conflict lies that only a search can prove, as one of integers. It collects the
 * rows that a point violates, and moves the point to meet them, for as long as they are few.
 */
final class RowGeneration {
  private static final int ROUNDS = 30;

  /** Beyond this share of the rows, the whole model costs little more. */
  private static final double FEW = 0.1;

  private RowGeneration() {}

  /** Rows for which no point was found, or none. */
  static List<Member> suspects(
      Model model, ModelData data, List<Member> rows, Feasibilities feasibilities) {
    double[] point =
        data.variables().stream()
            .mapToDouble(x -> Math.max(x.lower(), Math.min(x.upper(), 0)))
            .toArray();
    var taken = new LinkedHashSet<Member>();
    for (int round = 0; round < ROUNDS; round++) {
      boolean grown =
          taken.addAll(rows.stream().filter(row -> violates(data, row, point)).toList());
      if (!grown || taken.size() > FEW * rows.size()) {
        break;
      }
      Map<Variable, Double> found = feasibilities.pointOf(List.copyOf(taken));
      if (found.isEmpty()) {
        return List.copyOf(taken);
      }
      found.forEach(
          (x, value) -> point[Access.get().node(model.variable(x.name())).variable()] = value);
    }
    return List.of();
  }

  private static boolean violates(ModelData data, Member member, double[] point) {
    ModelData.Row row = data.rows().get(member.index());
    var body = new Program(row.body());
    double value = body.value(point);
    double error = Tolerances.FEASIBILITY * body.largestTerm();
    return !(value >= row.lower() - error && value <= row.upper() + error);
  }
}
