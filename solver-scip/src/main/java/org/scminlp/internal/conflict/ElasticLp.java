package org.scminlp.internal.conflict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.scminlp.Variable;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.run.Clock;
import org.scminlp.internal.run.SolveThread;
import org.scminlp.internal.tape.Tape;
import org.scminlp.scip.jni.lp.Lp;
import org.scminlp.scip.jni.lp.LpStatus;

/**
 * Guesses where a conflict lies. An LP minimises the rows' violations, with each non-linear term
 * anywhere in its range, and the rows that have a dual value are the suspects.
 */
final class ElasticLp {
  private ElasticLp() {}

  /** The positions of the suspects, of which there are none if the LP can meet all rows. */
  static int[] suspects(ModelData model, Clock clock) {
    int n = model.variables().size();
    int m = model.rows().size();
    double[] lower = new double[n + 2 * m];
    double[] upper = new double[lower.length];
    double[] cost = new double[lower.length];
    for (int j = 0; j < n; j++) {
      Interval range = range(model.variables().get(j));
      lower[j] = range.lower();
      upper[j] = range.upper();
    }
    Arrays.fill(upper, n, upper.length, Double.POSITIVE_INFINITY);
    Arrays.fill(cost, n, cost.length, 1);
    List<int[]> columns = new ArrayList<>();
    List<double[]> coefficients = new ArrayList<>();
    double[] least = new double[m];
    double[] greatest = new double[m];
    for (int i = 0; i < m; i++) {
      ModelData.Row row = model.rows().get(i);
      Node body = row.body();
      int[] linear =
          IntStream.range(0, body.terms()).filter(k -> body.term(k).op() == Op.VARIABLE).toArray();
      double unit =
          Arrays.stream(linear).mapToDouble(k -> Math.abs(body.coefficient(k))).max().orElse(1);
      columns.add(
          IntStream.concat(
                  Arrays.stream(linear).map(k -> body.term(k).variable()),
                  IntStream.of(n + 2 * i, n + 2 * i + 1))
              .toArray());
      coefficients.add(
          DoubleStream.concat(
                  Arrays.stream(linear).mapToDouble(k -> body.coefficient(k) / unit),
                  DoubleStream.of(1, -1))
              .toArray());
      Interval rest = nonLinearRange(model, body);
      least[i] = Draft.lowerSide((row.lower() - rest.upper()) / unit);
      greatest[i] = Draft.upperSide((row.upper() - rest.lower()) / unit);
    }
    try (var lp = new Lp(lower, upper, cost)) {
      lp.addRows(columns, coefficients, least, greatest);
      if (SolveThread.watched(() -> lp.solve(clock.secondsLeft()), lp::interrupt)
              != LpStatus.OPTIMAL
          || lp.objective() <= Tolerances.LP_ZERO) {
        return new int[0];
      }
      double[] duals = lp.duals();
      return IntStream.range(0, m).filter(i -> Math.abs(duals[i]) > Tolerances.LP_ZERO).toArray();
    }
  }

  static Interval range(Variable x) {
    return x.isSemiContinuous()
        ? new Interval(Math.min(0, x.lower()), Math.max(0, x.upper()))
        : new Interval(x.lower(), x.upper());
  }

  private static Interval nonLinearRange(ModelData model, Node body) {
    Interval sum = new Interval(0, 0);
    for (int k = 0; k < body.terms(); k++) {
      Node term = body.term(k);
      if (term.variable() == Node.MANY) {
        return Interval.ALL;
      }
      if (term.op() != Op.VARIABLE) {
        Interval x = range(model.variables().get(term.variable()));
        Interval values = Tape.compile(term).range(x.lower(), x.upper());
        if (values.isEmpty()) {
          return Interval.ALL;
        }
        sum = sum.plus(values.times(body.coefficient(k)));
      }
    }
    return sum.upper() > Double.NEGATIVE_INFINITY && sum.lower() < Double.POSITIVE_INFINITY
        ? sum
        : Interval.ALL;
  }
}
