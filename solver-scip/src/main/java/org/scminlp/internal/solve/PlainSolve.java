package org.scminlp.internal.solve;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scminlp.Variable;
import org.scminlp.internal.Checker;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.blocks.Block;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.knapsack.Item;
import org.scminlp.internal.knapsack.Knapsack;
import org.scminlp.internal.parts.SingleKnapsack;
import org.scminlp.internal.presolve.PlainModel;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Witness;
import org.scminlp.internal.problem.Work;

/** Gives a {@link PlainModel} straight to the search of one row, whose columns are the user's. */
final class PlainSolve implements Monitor {
  private final IncumbentStore store;
  private final List<Variable> variables;
  private final ModelData.Row row;
  private final Witness witness;
  private double lower = Double.NEGATIVE_INFINITY;

  private PlainSolve(
      IncumbentStore store, List<Variable> variables, ModelData.Row row, Witness witness) {
    this.store = store;
    this.variables = variables;
    this.row = row;
    this.witness = witness;
  }

  /** Searches until the store is closed, unless rounding stands in the way. */
  static void run(
      PlainModel plain,
      List<Variable> variables,
      IncumbentStore store,
      double @Nullable [] witness) {
    int n = variables.size();
    List<Item> items = new ArrayList<>(n);
    for (int j = 0; j < n; j++) {
      Variable x = variables.get(j);
      items.add(
          new Item(
              plain.weights[j],
              plain.slopes[j],
              plain.factors[j],
              plain.curves[j],
              x.lower(),
              x.upper(),
              false,
              Double.NaN,
              0));
    }
    var places =
        new AbstractList<Block.Place>() {
          @Override
          public Block.Place get(int j) {
            return new Block.Place(j, Block.NONE, Block.NONE, Block.NONE);
          }

          @Override
          public int size() {
            return n;
          }
        };
    var block = new Block(new Knapsack(items, plain.row.lower(), plain.row.upper()), places);
    Witness known = witness == null ? Witness.NONE : new Witness(witness, store.valueAt(witness));
    new SingleKnapsack(block, n, plain.offset)
        .solve(new PlainSolve(store, variables, plain.row, known));
  }

  @Override
  public boolean offer(double[] point) {
    return store.offer(mended(point), Checker.Fit.EXACT) == IncumbentStore.Verdict.ADOPTED;
  }

  /**
   * The point with one variable moved by what rounding has left of the row, which grows with its
   * length.
   */
  private double[] mended(double[] given) {
    double[] point = given.clone();
    Node body = row.body();
    double activity = 0;
    for (int k = 0; k < body.terms(); k++) {
      activity += body.coefficient(k) * point[body.term(k).variable()];
    }
    double excess = activity - Math.max(row.lower(), Math.min(row.upper(), activity));
    // From the end, so that the sum before it rounds as it did. A variable at a bound stays there.
    for (int k = body.terms() - 1; k >= 0 && excess != 0; k--) {
      int j = body.term(k).variable();
      double moved = point[j] - excess / body.coefficient(k);
      Variable x = variables.get(j);
      if (x.lower() < Math.min(moved, point[j]) && Math.max(moved, point[j]) < x.upper()) {
        point[j] = moved;
        break;
      }
    }
    return point;
  }

  @Override
  public void raiseBound(double bound) {
    lower = Math.max(lower, bound);
    store.raiseBound(bound);
  }

  @Override
  public void checkpoint() {
    store.checkpoint();
  }

  @Override
  public double secondsLeft() {
    return store.clock.secondsLeft();
  }

  @Override
  public double @Nullable [] incumbent() {
    return store.point();
  }

  @Override
  public double upperBound() {
    return store.upperBound();
  }

  @Override
  public double lowerBound() {
    return lower;
  }

  @Override
  public double tolerance(double objective) {
    return store.tolerance(objective);
  }

  @Override
  public Witness witness() {
    return witness;
  }

  @Override
  public Work work() {
    return store.work;
  }
}
