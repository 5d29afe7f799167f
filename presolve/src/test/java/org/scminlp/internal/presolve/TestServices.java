package org.scminlp.internal.presolve;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NoFeasibleSolutionException;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.linear.UnboundedSolutionException;
import org.scminlp.Model;
import org.scminlp.internal.Access;
import org.scminlp.internal.bounds.LinearSolver;
import org.scminlp.internal.bounds.SolverServices;
import org.scminlp.internal.draft.Setup;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.scaling.Postsolve;

/** Services without SCIP: a dense simplex method, and a search that knows one point or none. */
class TestServices implements SolverServices {
  final List<Problem> searched = new ArrayList<>();
  double[] knownPoint;
  int checkpoints;

  Presolved of(Model model, boolean asWritten) {
    return Presolved.of(Access.get().snapshot(model), new Setup(asWritten), this);
  }

  @Override
  public void checkpoint() {
    checkpoints++;
  }

  @Override
  public double search(Problem restricted, Postsolve postsolve) {
    searched.add(restricted);
    return knownPoint == null
        ? POSITIVE_INFINITY
        : restricted.objective(postsolve.toColumns(knownPoint)) / postsolve.objectiveFactor()
            + 1e-3;
  }

  @Override
  public LinearSolver newLinearSolver(double[] lo, double[] hi) {
    var simplex = new Simplex(lo.length);
    for (int j = 0; j < lo.length; j++) {
      simplex.addRow(new int[] {j}, new double[] {1}, lo[j], hi[j]);
    }
    return simplex;
  }

  private static final class Simplex implements LinearSolver {
    private final List<LinearConstraint> rows = new ArrayList<>();
    private final int size;

    Simplex(int size) {
      this.size = size;
    }

    @Override
    public void addRow(int[] columns, double[] coefficients, double lower, double upper) {
      double[] dense = new double[size];
      for (int k = 0; k < columns.length; k++) {
        dense[columns[k]] = coefficients[k];
      }
      if (lower > NEGATIVE_INFINITY) {
        rows.add(new LinearConstraint(dense, Relationship.GEQ, lower));
      }
      if (upper < POSITIVE_INFINITY) {
        rows.add(new LinearConstraint(dense, Relationship.LEQ, upper));
      }
    }

    @Override
    public double minimize(int column, double direction) {
      double[] cost = new double[size];
      cost[column] = direction;
      try {
        return new SimplexSolver(1e-9, 10, 1e-12)
            .optimize(
                new MaxIter(100_000),
                new LinearObjectiveFunction(cost, 0),
                new LinearConstraintSet(rows),
                PivotSelectionRule.BLAND)
            .getValue();
      } catch (NoFeasibleSolutionException e) {
        return POSITIVE_INFINITY;
      } catch (UnboundedSolutionException e) {
        return NEGATIVE_INFINITY;
      }
    }

    @Override
    public void close() {}
  }
}
