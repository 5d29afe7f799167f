package org.scminlp.benchmarks.runner;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.IntStream;
import org.scminlp.Model;
import org.scminlp.Status;
import org.scminlp.Variable;
import org.scminlp.internal.Access;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.expr.Program;
import org.scminlp.scip.jni.Scip;
import org.scminlp.scip.jni.ScipStatus;

/**
 * Gives a whole model to SCIP's own non-linear handler, with default settings but for the gaps and
 * the time limit. The objective's non-linear part gets one variable, as SCIP's readers give it.
 */
final class Peer {
  /** SCIP recurses deeply. */
  private static final long STACK_BYTES = 256L << 20;

  private final ModelData model;
  private final Scip scip;
  private final double sign;

  private Peer(ModelData model, Scip scip) {
    this.model = model;
    this.scip = scip;
    sign = model.maximize() ? -1 : 1;
  }

  static Answer solve(Model model, double timeLimit) {
    try {
      return CompletableFuture.supplyAsync(
              () -> {
                try (Scip scip = Scip.create()) {
                  return new Peer(Access.get().snapshot(model), scip).solve(timeLimit);
                }
              },
              task -> new Thread(null, task, "peer", STACK_BYTES).start())
          .join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private Answer solve(double timeLimit) {
    addColumnsAndObjective();
    model.rows().forEach(this::addRow);
    scip.set("limits/gap", RunSettings.GAP);
    scip.set("limits/absgap", RunSettings.ABSOLUTE_GAP);
    scip.set("limits/time", timeLimit);
    Status status = status(scip.solve());
    double[] columns = scip.bestSolution();
    List<Double> point = new ArrayList<>();
    double objective = sign * POSITIVE_INFINITY;
    if (columns != null) {
      for (int j = 0; j < model.variables().size(); j++) {
        columns[j] = clamp(columns[j], model.variables().get(j));
        point.add(columns[j]);
      }
      objective = new Program(model.objective()).value(columns);
    }
    return new Answer(
        status,
        objective,
        sign * scip.dualBound(),
        point,
        new Answer.Effort(scip.nodes(), 0, 1, 0));
  }

  private void addColumnsAndObjective() {
    Node objective = model.objective();
    double[] costs = new double[model.variables().size()];
    List<Integer> curved = new ArrayList<>();
    for (int i = 0; i < objective.terms(); i++) {
      if (objective.term(i).op() == Op.VARIABLE) {
        costs[objective.term(i).variable()] = sign * objective.coefficient(i);
      } else {
        curved.add(i);
      }
    }
    for (int j = 0; j < costs.length; j++) {
      Variable variable = model.variables().get(j);
      scip.addColumn(lower(variable), upper(variable), costs[j], variable.isInteger());
    }
    IntStream.range(0, costs.length)
        .filter(j -> model.variables().get(j).isSemiContinuous())
        .forEach(this::addSwitch);
    scip.addObjectiveOffset(sign * objective.offset());
    if (!curved.isEmpty()) {
      int value = scip.addColumn(NEGATIVE_INFINITY, POSITIVE_INFINITY, 1, false);
      Node excess =
          Node.sum(
                  0,
                  curved.stream().map(objective::term).toArray(Node[]::new),
                  curved.stream().mapToDouble(i -> sign * objective.coefficient(i)).toArray())
              .plus(-1, Node.variable(value))
              .flat();
      scip.addNonlinearRow(b -> new PeerExpression(b).of(excess), NEGATIVE_INFINITY, 0);
    }
  }

  private void addSwitch(int j) {
    Variable variable = model.variables().get(j);
    if (!Double.isFinite(variable.upper() - variable.lower())) {
      throw new UnsupportedOperationException("The peer needs finite bounds on " + variable);
    }
    int[] pair = {j, scip.addColumn(0, 1, 0, true)};
    scip.addRow(pair, new double[] {1, -variable.lower()}, 0, POSITIVE_INFINITY);
    scip.addRow(pair, new double[] {1, -variable.upper()}, NEGATIVE_INFINITY, 0);
  }

  private void addRow(ModelData.Row row) {
    Node body = row.body();
    if (body.isAffine()) {
      scip.addRow(
          IntStream.range(0, body.terms()).map(i -> body.term(i).variable()).toArray(),
          IntStream.range(0, body.terms()).mapToDouble(body::coefficient).toArray(),
          row.lower(),
          row.upper());
    } else {
      scip.addNonlinearRow(b -> new PeerExpression(b).of(body), row.lower(), row.upper());
    }
  }

  /** SCIP may step over a bound by its tolerance, to where a square root is undefined. */
  private static double clamp(double value, Variable variable) {
    return Math.max(lower(variable), Math.min(upper(variable), value));
  }

  private static double lower(Variable variable) {
    return variable.isSemiContinuous() ? Math.min(0, variable.lower()) : variable.lower();
  }

  private static double upper(Variable variable) {
    return variable.isSemiContinuous() ? Math.max(0, variable.upper()) : variable.upper();
  }

  private static Status status(ScipStatus status) {
    return switch (status) {
      case OPTIMAL, GAP_LIMIT -> Status.OPTIMAL;
      case INFEASIBLE -> Status.INFEASIBLE;
      case UNBOUNDED -> Status.UNBOUNDED;
      case TIME_LIMIT -> Status.TIME_LIMIT;
      case MEMORY_LIMIT -> Status.MEMORY_LIMIT;
      case INTERRUPTED -> Status.INTERRUPTED;
      case NODE_LIMIT, OTHER_LIMIT -> Status.OTHER_LIMIT;
      case INFEASIBLE_OR_UNBOUNDED, UNKNOWN -> Status.IMPRECISE;
    };
  }
}
