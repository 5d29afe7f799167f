package org.scminlp.internal.grid;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Witness;

/**
 * A transportation problem at one step: its rows' sides and its lanes' lowered costs, as whole
 * numbers.
 *
 * <p>A feasible point lies in one cell of each lane. Those cells and the rows, whose sides are
 * rounded outwards, make a polytope with its vertices on the grid, on which the lowered cost is
 * linear. So one of the point's neighbours on the grid meets the rows, and its lowered cost is at
 * most the point's cost.
 */
final class Grid {
  /** A row's sums must fit into a char. */
  private static final int MOST_STEPS = 60_000;

  private static final double UNLIKELY = 0.01;

  final double step;
  final int[][] sides;

  private final Transportation model;

  private final WholeCosts costs;

  private final Witness witness;
  private final Map<Long, Price> prices = new HashMap<>();
  private @Nullable Grid finer;

  /** A point's lowered cost, rounded down, and how far that lies below its true cost. */
  private record Price(long cost, double loss) {}

  Grid(Transportation model, double step, WholeCosts costs, Witness witness) {
    this.model = model;
    this.step = step;
    this.costs = costs;
    this.witness = witness;
    sides = model.sides(step);

    if (witness.isPresent()) {
      check();
    }
  }

  /** The grid of half the step, or null if that would be too fine. */
  @Nullable Grid finer() {
    if (finer == null && Arrays.stream(sides).allMatch(side -> 2 * side[1] < MOST_STEPS)) {
      finer = new Grid(model, step / 2, costs, witness);
    }
    return finer;
  }

  /** Menus of all points, whose costs are shared evenly. */
  Menu[] menus() {
    Menu[] menus = new Menu[model.lanes().size()];
    for (int j = 0; j < menus.length; j++) {
      var menu = new Menu(top(j) + 1);
      for (int k = 0; k < menu.size(); k++) {
        menu.points[k] = k;
        menu.share(k, price(j, k).cost, 0);
      }
      menus[j] = menu;
    }
    return Menu.copy(menus);
  }

  /** This grid's menus for those of the grid with twice the step. */
  Menu[] refine(Menu[] coarse) {
    Menu[] menus = new Menu[coarse.length];
    Arrays.setAll(menus, j -> coarse[j].halved(top(j), point -> price(j, point).cost));
    return Menu.copy(menus);
  }

  /** A lane's last point that its rows allow. */
  int top(int lane) {
    int[] rows = model.lanes().get(lane).rows;
    return Math.min(
        model.lanes().get(lane).top(step), Math.min(sides[rows[0]][1], sides[rows[1]][1]));
  }

  /** About how much the lowering understates a likely solution's cost. */
  double loss(Menu[] menus, double[][] chances) {
    double loss = 0;
    for (int j = 0; j < menus.length; j++) {
      for (int k = 0; k < menus[j].size(); k++) {
        loss += chances[j][k] > UNLIKELY ? chances[j][k] * price(j, menus[j].points[k]).loss : 0;
      }
    }
    return loss;
  }

  /** A point's lowered cost. */
  long cost(int lane, int point) {
    return price(lane, point).cost;
  }

  double trueCost(int lane, int point) {
    Price price = price(lane, point);
    return costs.size(price.cost) + price.loss;
  }

  /** A grid point for each lane, as a point of the problem. */
  double[] point(int[] points) {
    double[] point =
        model.problem().columns().stream().mapToDouble(Problem.Column::lower).toArray();
    for (int j = 0; j < points.length; j++) {
      model.lanes().get(j).write(points[j], step, point);
    }
    return point;
  }

  private Price price(int j, int point) {
    return prices.computeIfAbsent(
        (long) j * (MOST_STEPS + 1) + point,
        key -> {
          Lane lane = model.lanes().get(j);
          double lowered = lane.lowered(point, step);
          return new Price(
              costs.below(lowered), Math.max(0, lane.cost(lane.x(point, step)) - lowered));
        });
  }

  /** The witness must meet the sides, and cost no less than its lowered cost. */
  private void check() {
    double[] totals = new double[sides.length];
    double lowered = model.constant();
    for (int j = 0; j < model.lanes().size(); j++) {
      Lane lane = model.lanes().get(j);
      double at =
          Math.max(0, Math.min(lane.top(step), lane.quantity(witness.value(lane.column)) / step));
      totals[lane.rows[0]] += at;
      totals[lane.rows[1]] += at;
      int cell = (int) Transportation.floor(at);
      double share = Transportation.ceiling(at) > cell ? at - cell : 0;
      lowered +=
          (1 - share) * lane.lowered(cell, step)
              + (share > 0 ? share * lane.lowered(cell + 1, step) : 0);
    }
    witness.checkBound(
        "The lowered costs of a grid",
        lowered,
        Tolerances.FEASIBILITY * Math.max(1, Math.abs(lowered)));
    for (int r = 0; r < sides.length; r++) {
      if (Math.max(sides[r][0] - totals[r], totals[r] - sides[r][1])
          > Tolerances.FEASIBILITY * MOST_STEPS) {
        throw new Witness.Lost(
            "The sides of a grid", "row " + r + " adds up to " + totals[r] + " steps");
      }
    }
  }
}
