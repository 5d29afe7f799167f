package org.scminlp.benchmarks.runner;

import java.util.Optional;
import org.scminlp.Status;
import org.scminlp.Variable;
import org.scminlp.benchmarks.instance.Reference;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.expr.Program;

/** Holds an answer against its model and against what is known of the instance. */
public final class AnswerCheck {
  /** What a result promises for rows, bounds and integrality. */
  private static final double FEASIBILITY = 1e-6;

  /** A point that is feasible to this uses none of that slack. */
  private static final double ROUNDING = 1e-9;

  /**
   * What a point that uses the slack may gain by it. That depends on the rows' prices, which are
   * unknown here, and is no fault while it stays within the gap.
   */
  private static final double SLACK_GAIN = RunSettings.GAP;

  /** How closely a root bound or a first relaxation must match. */
  private static final double STOP_ACCURACY = 1e-4;

  private AnswerCheck() {}

  /**
   * Returns what is wrong with an answer, if anything.
   *
   * @param stopValue the bound at which an early stop must end, or NaN
   */
  public static Optional<String> fault(
      ModelData model, Answer answer, Reference reference, double stopValue) {
    double gain = pointFault(model, answer, ROUNDING).isEmpty() ? FEASIBILITY : SLACK_GAIN;
    return pointFault(model, answer, FEASIBILITY)
        .or(() -> statusFault(answer, reference, stopValue))
        .or(() -> valueFault(model.maximize() ? -1 : 1, answer, reference, gain));
  }

  private static Optional<String> pointFault(ModelData model, Answer answer, double slack) {
    if (answer.point().size() != model.variables().size()) {
      return when(
          answer.status() == Status.OPTIMAL || Double.isFinite(answer.objective()),
          "an objective without a point");
    }
    double[] point = answer.point().stream().mapToDouble(Double::doubleValue).toArray();
    for (int j = 0; j < point.length; j++) {
      Variable variable = model.variables().get(j);
      double x = point[j];
      boolean inRange =
          within(x, variable.lower(), variable.upper(), slack * size(x))
              || (variable.isSemiContinuous() && within(x, 0, 0, slack));
      if (!inRange || (variable.isInteger() && !within(x - Math.rint(x), 0, 0, slack))) {
        return Optional.of(variable.name() + " may not be " + x);
      }
    }
    for (int i = 0; i < model.rows().size(); i++) {
      ModelData.Row row = model.rows().get(i);
      var body = new Program(row.body());
      double value = body.value(point);
      if (!within(
          value,
          row.lower(),
          row.upper(),
          slack * size(Math.max(Math.abs(value), body.largestTerm())))) {
        return Optional.of(model.describe(i) + " is broken at " + value);
      }
    }
    double objective = new Program(model.objective()).value(point);
    return when(
        !within(objective - answer.objective(), 0, 0, slack * size(objective)),
        "the objective at the point is " + objective);
  }

  private static Optional<String> statusFault(
      Answer answer, Reference reference, double stopValue) {
    double gap = Math.abs(answer.objective() - answer.bound());
    double allowed =
        Math.max(RunSettings.ABSOLUTE_GAP, RunSettings.GAP * Math.abs(answer.objective()));
    return switch (answer.status()) {
      case INFEASIBLE -> when(!Double.isNaN(reference.objective()), "a feasible point is known");
      case UNBOUNDED -> when(!Double.isNaN(reference.bound()), "a bound is known");
      case OPTIMAL ->
          when(!(gap <= allowed + FEASIBILITY * size(answer.objective())), "the gap is " + gap);
      case STOPPED_EARLY ->
          when(
              Math.abs(answer.bound() - stopValue) > STOP_ACCURACY * size(stopValue),
              "the relaxation's optimum is " + stopValue);
      default -> Optional.empty();
    };
  }

  /** A comparison with NaN is false, so what is not known finds no fault. */
  private static Optional<String> valueFault(
      double sign, Answer answer, Reference reference, double gain) {
    if (Double.isNaN(answer.objective()) || Double.isNaN(answer.bound())) {
      return Optional.of("the objective or the bound is NaN");
    }
    if (sign * (reference.bound() - answer.objective())
        > (reference.accuracy() + gain) * size(reference.bound())) {
      return Optional.of("the objective beats the known bound " + reference.bound());
    }
    if (sign * (answer.bound() - reference.objective())
        > (reference.accuracy() + FEASIBILITY) * size(reference.objective())) {
      return Optional.of("the bound cuts off a known point of value " + reference.objective());
    }
    return when(
        sign * (answer.bound() - answer.objective()) > gain * size(answer.objective()),
        "the bound cuts off the returned point");
  }

  private static boolean within(double value, double lower, double upper, double slack) {
    return Double.isFinite(value) && value >= lower - slack && value <= upper + slack;
  }

  private static double size(double value) {
    return Math.max(1, Math.abs(value));
  }

  private static Optional<String> when(boolean faulty, String fault) {
    return faulty ? Optional.of(fault) : Optional.empty();
  }
}
