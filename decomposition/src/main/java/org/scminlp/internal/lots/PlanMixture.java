package org.scminlp.internal.lots;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.scminlp.internal.lots.Lots.Lot;
import org.scminlp.internal.number.Tolerances;

/**
 * Mixes each product's plans so that they meet the limits and a node's splits at the least cost, by
 * the primal simplex method. Wagner and Whitin's recursion finds the plans that enter.
 *
 * <p>The bound is Lagrange's: each product's cheapest plan at the rows' prices, less the prices
 * times the sides. It holds for any prices that are not negative, so rounding in the simplex method
 * cannot make it wrong. A row may be exceeded at a high price.
 */
final class PlanMixture {
  private static final double LEAST_PIVOT = 1e-7;
  private static final int PRICINGS_PER_ROW = 20;

  /** A column: a product's plan, or with no lots, a row's slack at 1 or its excess at -1. */
  @SuppressWarnings("ArrayRecordComponent") // A flat array, never changed or compared.
  record Column(int row, int sign, Lot[] lots) {
    boolean isPlan() {
      return lots.length > 0;
    }
  }

  private static final Lot[] NO_LOTS = {};

  private final Lots lots;
  private final LotCosts costs;
  private final double penalty;

  /** A reduced cost of less is none. */
  private final double zero;

  // The rows are the products', the limits and the splits, in that order.
  private final int products;
  private final int firstSplit;
  private List<FlowBound> splits = List.of();
  private int size;

  // By position in the basis. The inverse is by row of the LP first.
  private Column[] basis = {};
  private double[] amounts = {};
  private double[] image = {};
  private double[][] inverse = {};

  private double[] duals = {};

  // For the recursion: by arc the splits' price, and by place the cheapest way to get there.
  private final double[] tolls;
  private final double[] cheapest;
  private final Lot[] lastLots;

  /**
   * @param typical what a unit of flow typically costs
   */
  PlanMixture(Lots lots, LotCosts costs, double typical) {
    this.lots = lots;
    this.costs = costs;
    penalty = 1e3 * typical;
    zero = 1e-7 * typical;
    products = lots.byProduct.size();
    firstSplit = products + lots.sides.length;
    tolls = new double[lots.costs.length];
    cheapest = new double[lots.places() + 1];
    lastLots = new Lot[cheapest.length];
  }

  /**
   * Solves a node, or stops once its bound reaches a cutoff.
   *
   * @param start the basis of the node's parent, or none
   * @return a bound on the arcs' costs
   */
  double solve(List<FlowBound> path, Column[] start, double cutoff) {
    splits = path;
    costs.moveTo(path);
    size = firstSplit + path.size();
    duals = new double[size];
    Column[] plans = new Column[products];
    if (start.length == 0) {
      price(plans);
    }
    factorize(start.length == 0 ? plans : start);

    double bound = Double.NEGATIVE_INFINITY;
    boolean moved = true;
    for (int k = 0; moved && k < PRICINGS_PER_ROW * size; k++) {
      moved = enterSlacks();
      double value = price(plans);
      bound = value > bound ? value : bound;
      if (bound >= cutoff) {
        break;
      }
      for (Column plan : plans) {
        moved |= enter(plan);
        enterSlacks();
      }
    }
    return bound;
  }

  Column[] basis() {
    return basis.clone();
  }

  /** The share of the column at a position of the basis. */
  double amount(int position) {
    return amounts[position];
  }

  private double side(int row) {
    if (row < firstSplit) {
      return row < products ? 1 : lots.sides[row - products];
    }
    FlowBound split = splits.get(row - firstSplit);
    return split.sign() * split.at();
  }

  /** Starts from slacks, and pivots a basis's plans into the rows that had none. */
  private void factorize(Column[] start) {
    if (inverse.length < size) {
      inverse = new double[size][size];
    }
    basis = new Column[size];
    amounts = new double[size];
    image = new double[size];
    boolean[] free = new boolean[size];
    for (int row = 0; row < size; row++) {
      Arrays.fill(inverse[row], 0);
      inverse[row][row] = 1;
      basis[row] = new Column(row, 1, NO_LOTS);
      amounts[row] = side(row);
      free[row] = row < start.length;
    }
    Stream.of(start).filter(column -> !column.isPlan()).forEach(slack -> free[slack.row] = false);

    for (Column column : start) {
      if (column.isPlan()) {
        transform(column);
        int best = -1;
        for (int i = 0; i < size; i++) {
          best = free[i] && (best < 0 || Math.abs(image[i]) > Math.abs(image[best])) ? i : best;
        }
        free[best] = false;
        pivot(column, best, 0);
      }
    }

    for (int i = 0; i < size; i++) {
      if (!basis[i].isPlan() && amounts[i] < 0) {
        basis[i] = new Column(i, -1, NO_LOTS);
        amounts[i] = -amounts[i];
        for (int row = 0; row < size; row++) {
          inverse[row][i] = -inverse[row][i];
        }
      }
      double cost = cost(basis[i]);
      for (int row = 0; row < size && cost != 0; row++) {
        duals[row] += cost * inverse[row][i];
      }
    }
  }

  private double cost(Column column) {
    double cost = column.sign < 0 ? penalty : 0;
    for (Lot lot : column.lots) {
      cost += costs.making[lot.number()] + lot.holding();
    }
    return cost;
  }

  /** Writes each product's cheapest plan at the present prices, and returns the bound. */
  private double price(Column[] plans) {
    double bound = 0;
    double charged = 0; // What cancels in the bound, and leaves its rounding behind.
    double[] prices = new double[size];
    for (int row = products; row < size; row++) {
      prices[row] = duals[row] < 0 ? -duals[row] : 0;
      bound -= prices[row] * side(row);
      charged += prices[row] * Math.abs(side(row));
    }
    for (int arc = 0; arc < tolls.length; arc++) {
      tolls[arc] = 0;
      bound += costs.idle[arc];
    }
    for (int k = 0; k < splits.size(); k++) {
      tolls[splits.get(k).arc()] += splits.get(k).sign() * prices[firstSplit + k];
    }

    for (int product = 0; product < products; product++) {
      Lot[] own = lots.byProduct.get(product);
      int first = own[0].first();
      int end = own[own.length - 1].end();
      Arrays.fill(cheapest, first, end + 1, Double.POSITIVE_INFINITY);
      cheapest[first] = 0;
      for (Lot lot : own) {
        double cost =
            cheapest[lot.first()]
                + costs.making[lot.number()]
                + lot.holding()
                + tolls[lot.arc()] * lot.size()
                + lot.uses().times(prices, products);
        if (!(cost >= cheapest[lot.end()])) {
          cheapest[lot.end()] = cost;
          lastLots[lot.end()] = lot;
        }
      }
      bound += cheapest[end];
      plans[product] = plan(product, first, end);
    }
    return bound - Tolerances.ROUNDING * charged;
  }

  private Column plan(int product, int first, int end) {
    int count = 0;
    for (int place = end; place > first; place = lastLots[place].first()) {
      count++;
    }
    var chosen = new Lot[count];
    for (int place = end; place > first; place = lastLots[place].first()) {
      chosen[--count] = lastLots[place];
    }
    return new Column(product, 1, chosen);
  }

  private boolean enterSlacks() {
    boolean moved = false;
    for (int row = products; row < size; row++) {
      if (duals[row] > zero || duals[row] < -penalty - zero) {
        moved |= enter(new Column(row, duals[row] > 0 ? 1 : -1, NO_LOTS));
      }
    }
    return moved;
  }

  /** Takes a column into the basis if that gains. */
  private boolean enter(Column column) {
    double[] entries = entries(column);
    double reduced = cost(column);
    for (int row = 0; row < size; row++) {
      reduced -= duals[row] * entries[row];
    }
    if (!(reduced < -zero)) {
      return false;
    }
    transform(column);
    int leaving = leaving();
    if (leaving >= 0) {
      amounts[leaving] = Math.max(0, amounts[leaving]);
      pivot(column, leaving, reduced);
    }
    return leaving >= 0;
  }

  private double[] entries(Column column) {
    double[] entries = new double[size];
    entries[column.row] = column.sign;
    for (Lot lot : column.lots) {
      lot.uses().addTo(entries, products, 1);
      for (int k = 0; k < splits.size(); k++) {
        entries[firstSplit + k] +=
            splits.get(k).arc() == lot.arc() ? splits.get(k).sign() * lot.size() : 0;
      }
    }
    return entries;
  }

  private void transform(Column column) {
    double[] entries = entries(column);
    Arrays.fill(image, 0);
    for (int row = 0; row < size; row++) {
      addImage(image, inverse[row], entries[row]);
    }
  }

  /** Harris's test: the largest pivot among the rows that nearly tie. */
  private int leaving() {
    double limit = Double.POSITIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      if (image[i] > LEAST_PIVOT) {
        limit = Math.min(limit, (Math.max(0, amounts[i]) + Tolerances.UNNOTICED) / image[i]);
      }
    }
    int leaving = -1;
    double largest = LEAST_PIVOT;
    for (int i = 0; i < size; i++) {
      if (image[i] > largest && amounts[i] <= limit * image[i]) {
        largest = image[i];
        leaving = i;
      }
    }
    return leaving;
  }

  private void pivot(Column column, int position, double reduced) {
    double pivot = image[position];
    image[position] -= 1;
    addImage(amounts, image, -amounts[position] / pivot);
    for (int row = 0; row < size; row++) {
      double factor = inverse[row][position] / pivot;
      addImage(inverse[row], image, -factor);
      duals[row] += reduced * factor;
    }
    basis[position] = column;
  }

  private void addImage(double[] sum, double[] vector, double factor) {
    if (factor != 0) {
      for (int i = 0; i < size; i++) {
        sum[i] += factor * vector[i];
      }
    }
  }
}
