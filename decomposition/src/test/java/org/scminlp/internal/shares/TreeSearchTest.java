package org.scminlp.internal.shares;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.scminlp.internal.blocks.Referee;
import org.scminlp.internal.network.Arc;
import org.scminlp.internal.network.Digraph;
import org.scminlp.internal.network.FlowColumn;
import org.scminlp.internal.network.Network;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Column;
import org.scminlp.internal.problem.Problem.Row;

/**
 * Two arcs bring 3 units, at 1 and at 4 a unit, and the cheap one holds only 2. The optimum splits
 * the flow and costs 6. The only feasible tree costs 12, and the other would cost 3. So nodes that
 * priced the capacity would rule out the cheap tree, and prove 12.
 */
class TreeSearchTest {
  private final Problem problem =
      new Problem(
          List.of(new Column(0, 2, false, 1), new Column(0, 3, false, 4)),
          List.of(new Row(new int[] {0, 1}, new double[] {1, 1}, 3, 3)),
          List.of(),
          List.of(),
          List.of(),
          0);
  private final Referee referee = new Referee(problem);

  private TreeSearch search() {
    var graph = new Digraph(2, new int[] {0, 0}, new int[] {1, 1});
    var network =
        new Network(problem, List.of(arc(0), arc(1)), graph, new double[] {0, 3}, List.of());
    var all = new Shares(network, () -> {});
    referee.offer(new double[] {0, 3});
    return new TreeSearch(all, referee, new SlopeScaling(all, referee, new NoSolvers()));
  }

  private Arc arc(int j) {
    Column x = problem.columns().get(j);
    return new Arc(0, 1, new FlowColumn(j, 0, x.cost(), null, 0), 1, x.upper(), null);
  }

  @Test
  void theRootPricesTheCapacityAndBranchingAddsNothing() {
    TreeSearch search = search();
    search.solveRoot();
    search.branchAndBound();

    assertThat(referee.lowerBound()).isBetween(5.99, 6.0);
  }

  /** Without the root, the search starts as if the heuristics had missed the cheap tree. */
  @Test
  void nodesProveNoMoreThanTheCheapestTreeOfAll() {
    search().branchAndBound();

    assertThat(referee.lowerBound()).isCloseTo(3, within(1e-3));
  }

  @Test
  void aGivenPointIsKeptUntilABetterOneIsFound() {
    TreeSearch search = search();
    search.solveRoot();
    assertThat(search.keepsGivenPoint()).isTrue();

    referee.offer(new double[] {2, 1});
    assertThat(search.keepsGivenPoint()).isFalse();
  }

  private static final class NoSolvers implements NetworkKernel.Solvers {
    @Override
    public double[] minimize(List<Column> columns) {
      return null;
    }

    @Override
    public void descend(double[] point) {}

    @Override
    public boolean suitsAMilp() {
      return false;
    }

    @Override
    public void branchAndCut(Problem problem, Monitor monitor) {}
  }
}
