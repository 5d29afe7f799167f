package org.scminlp.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.Status;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;

/**
 * Terms in straight pieces, on which branching at the arguments alone takes thousands of nodes.
 * Once the pieces are chosen, each model is a network with whole data. So a dynamic programme over
 * whole quantities gives its optimum.
 */
class SegmentBinariesTest {
  private static final UnivariateTerm X = UnivariateTerm.x();
  private static final double NEVER = Double.POSITIVE_INFINITY;

  private final Model model = new Model();
  private final List<Expression> costs = new ArrayList<>();

  private void assertCloses(double optimum, int nodes) {
    model.minimize(Expression.sum(costs));
    Result result = Route.DEFAULT.solve(model);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective()).isCloseTo(optimum, withinPercentage(0.01));
    assertThat(result.bound()).isLessThan(optimum + 1e-6 * Math.abs(optimum));
    assertThat(result.statistics().nodes()).isLessThan(nodes);
  }

  /** The least cost of each next stock, if a period adds q for {@code cost(q)} and takes some. */
  private static double[] nextStocks(
      double[] least, int most, IntToDoubleFunction cost, int taken) {
    double[] next = new double[least.length];
    Arrays.fill(next, NEVER);
    for (int q = 0; q <= most; q++) {
      double price = cost.applyAsDouble(q);
      for (int stock = Math.max(0, taken - q); stock < least.length; stock++) {
        int left = stock + q - taken;
        if (left < next.length) {
          next[left] = Math.min(next[left], least[stock] + price);
        }
      }
    }
    return next;
  }

  private static double[] onlyAt(int start, int states) {
    double[] least = new double[states];
    Arrays.setAll(least, state -> state == start ? 0 : NEVER);
    return least;
  }

  @ParameterizedTest
  @ValueSource(ints = {7, 8})
  void lotsWithDiscountsAndTrucks(int seed) {
    var random = new Random(seed);
    UnivariateTerm price = X.times(10).from(60, X.times(9.4)).from(110, X.times(9));
    double[] least = onlyAt(0, 121);
    Expression before = Expression.constant(0);
    for (int week = 0; week < 16; week++) {
      int demand = 10 * random.nextInt(10);
      Variable lot = model.continuous("lot" + week, 0, 150);
      Variable stock = model.continuous("stock" + week, 0, 120);
      model.add(before.plus(lot).minus(stock).eq(demand));
      costs.add(price.at(lot).plus(lot.dividedBy(45).ceil().times(70)).plus(stock.times(0.6)));
      before = stock;
      least = nextStocks(least, 150, q -> price.value(q) + 70 * Math.ceil(q / 45.0), demand);
      for (int left = 0; left < least.length; left++) {
        least[left] += 0.6 * left;
      }
    }
    assertCloses(Arrays.stream(least).min().orElseThrow(), 500);
  }

  /** The programme's stock is the room that is left in the reservoir. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void aReservoirIsNoCaseForTreesOfPaths(int seed) {
    var random = new Random(seed);
    var power =
        UnivariateTerm.interpolate(new double[] {0, 15, 40, 60}, new double[] {0, 2, 20, 46});
    double[] least = onlyAt(100, 181);
    Expression before = Expression.constant(100);
    for (int hour = 0; hour < 24; hour++) {
      int inflow = 5 * random.nextInt(2, 10);
      double price = random.nextInt(-10, 90);
      Variable release = model.continuous("release" + hour, 0, 60);
      Variable level = model.continuous("level" + hour, hour == 23 ? 100 : 20, 200);
      model.add(before.plus(inflow).minus(release).eq(level));
      costs.add(power.at(release).times(-price));
      before = level;
      least = nextStocks(least, 60, q -> -price * power.value(q), inflow);
    }
    assertCloses(Arrays.stream(least, 0, 101).min().orElseThrow(), 300);
  }

  /**
   * Dealers share three products, and get a bonus from a total on. Where it is paid only above the
   * total, a thousandth more of each supply provides for that, and is worth far less than the gap.
   */
  @ParameterizedTest
  @CsvSource({"3, false", "4, false", "4, true", "5, true"})
  void bonusesOnSums(int seed, boolean open) {
    var random = new Random(seed);
    int base = 25;
    var sold =
        new Expression[] {Expression.constant(0), Expression.constant(0), Expression.constant(0)};
    double[] least = onlyAt(0, base * base * base);
    for (int dealer = 0; dealer < 20; dealer++) {
      double[] rates = random.doubles(3, -2, 1).toArray();
      int first = random.nextInt(3, 7);
      UnivariateTerm none = X.times(0);
      UnivariateTerm small = none.minus(random.nextDouble(5, 7) * first);
      UnivariateTerm large = small.minus(random.nextDouble(20, 28));
      UnivariateTerm rebate = none.from(first, small).from(first + 4, large);
      Expression total = Expression.constant(0);
      for (int k = 0; k < 3; k++) {
        Variable x = model.continuous("x" + dealer + "_" + k, 0, 4);
        sold[k] = sold[k].plus(x);
        total = total.plus(x);
        costs.add(x.times(rates[k]));
      }
      costs.add((open ? none.above(first, small).above(first + 4, large) : rebate).at(total));
      double[] next = least.clone();
      for (int choice = 0; choice < 125; choice++) {
        int a = choice % 5;
        int b = choice / 5 % 5;
        int c = choice / 25;
        double cost = a * rates[0] + b * rates[1] + c * rates[2] + rebate.value(a + b + c);
        int step = a + base * (b + base * c);
        for (int used = 0; used + step < least.length; used++) {
          if (used % base + a < base && used / base % base + b < base) {
            next[used + step] = Math.min(next[used + step], least[used] + cost);
          }
        }
      }
      least = next;
    }
    Arrays.stream(sold).forEach(sum -> model.add(sum.le(base - 1 + (open ? 0.001 : 0))));
    assertCloses(Arrays.stream(least).min().orElseThrow(), 500);
  }

  /** The kinks of a concave table are breakpoints from the start, so nothing is left to split. */
  @ParameterizedTest
  @EnumSource(names = {"INCREMENTAL", "MULTIPLE_CHOICE", "CONVEX_COMBINATION"})
  void aNamedFormulationStartsWithTheKinks(Route route) {
    var first =
        UnivariateTerm.interpolate(new double[] {0, 30, 70, 120}, new double[] {0, 331, 702, 1093});
    var second = UnivariateTerm.interpolate(new double[] {0, 50, 90}, new double[] {0, 487, 802});
    double spent = first.value(70) + second.value(50);
    double optimum = NEVER;
    for (int a = 0; a <= 120; a++) {
      for (int b = 0; b <= 90; b++) {
        if (Math.abs(first.value(a) + second.value(b) - spent) < 1e-3) {
          optimum = Math.min(optimum, 2 * a - b);
        }
      }
    }
    Variable a = model.integer("a", 0, 120);
    Variable b = model.integer("b", 0, 90);
    model.add(first.at(a).plus(second.at(b)).eq(spent));
    model.minimize(a.times(2).minus(b));
    Result result = route.solve(model);
    Answers.assertMinimum(result, optimum);
    assertThat(result.statistics().rounds()).isLessThan(3);
  }
}
