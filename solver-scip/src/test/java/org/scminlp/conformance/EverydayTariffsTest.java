package org.scminlp.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.ModelFiles;
import org.scminlp.Result;
import org.scminlp.Status;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;

/** Freight bands, taxes, peak charges and crews, in small models with everyday numbers. */
class EverydayTariffsTest {
  private static final UnivariateTerm X = UnivariateTerm.x();

  private final Model model = new Model();

  private static Result assertOptimum(Model model, double expected) {
    Result result = Route.DEFAULT.solve(model);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective()).isCloseTo(expected, withinPercentage(0.01));
    return result;
  }

  /**
   * A point that misses a demand by 1e-8 stays in two cheap bands at once, for 861.76. The optimum
   * is that of a dynamic programme over half units, each a hair more or less.
   */
  @Test
  void noDemandIsMissedToStayInAFreightBand() {
    double[] supplies = {9.5, 11, 8.5};
    double[] demands = {3, 6.5, 3, 6, 5.5};
    // A lane's rate and first fee, and then each band's start and fee.
    double[][] lanes = {
      {5, 95.2, 1, 192.05, 2, 239.72, 3, 310.27},
      {19.7, 70.62, 4, 123.98, 6, 244.67, 7, 358.41},
      {23.5, 49.68, 7, 86.6},
      {7.7, 45.81, 2, 84.03, 5.5, 136.2, 7.5, 165.85},
      {26.6, 53.39, 5, 86.37},
      {7.8, 56.54, 5.5, 113.35},
      {21.7, 114.38, 1.5, 228.87, 6, 323.8},
      {12.7, 61.52, 1.5, 127.01},
      {24.2, 62.24, 0.5, 152.62},
      {23.6, 93.27, 1.5, 185.23, 7.5, 289.27},
      {6.1, 53.44, 2, 105.15, 5, 169.43},
      {14.1, 59.35, 3, 129.96, 3.5, 224.94, 5.5, 291.5},
      {16.6, 71.05, 4, 124.69},
      {15.7, 22.72, 4, 45.82, 7, 70.53},
      {18, 66.1, 4.5, 207.46, 5.5, 310.08},
    };
    var x = new Variable[lanes.length];
    Expression cost = Expression.constant(0);
    for (int j = 0; j < x.length; j++) {
      x[j] = model.continuous("x" + j, 0, 8);
      var fee = UnivariateTerm.constant(0).above(0, UnivariateTerm.constant(lanes[j][1]));
      for (int k = 2; k < lanes[j].length; k += 2) {
        fee = fee.from(lanes[j][k], UnivariateTerm.constant(lanes[j][k + 1]));
      }
      cost = cost.plus(x[j].times(lanes[j][0])).plus(fee.at(x[j]));
    }
    for (int i = 0; i < supplies.length; i++) {
      model.add(Expression.sum(List.of(x).subList(5 * i, 5 * i + 5)).le(supplies[i]));
    }
    for (int k = 0; k < demands.length; k++) {
      model.add(x[k].plus(x[5 + k]).plus(x[10 + k]).eq(demands[k]));
    }
    model.minimize(cost);
    assertOptimum(model, 874.31);
  }

  /** Both margins are 5 with the discounts, so 120 units earn 600, on which the tax is 110. */
  @Test
  void aTaxOnAProfitWithDiscountsIsStillOneTermInAFile() throws IOException {
    Variable p = model.continuous("p", 0, 100);
    Variable q = model.continuous("q", 0, 100);
    model.add(p.plus(q).le(120));
    Expression profit =
        p.times(14)
            .minus(X.times(10).from(40, X.times(9)).at(p))
            .plus(q.times(13))
            .minus(X.times(9.5).from(60, X.times(8)).at(q));
    var tax = X.times(0.1).from(200, X.times(0.2).minus(20)).from(500, X.times(0.3).minus(70));
    model.maximize(profit.minus(tax.at(profit)));
    var file = new ByteArrayOutputStream();
    ModelFiles.write(model, file);
    Model read = ModelFiles.read(new ByteArrayInputStream(file.toByteArray()));
    assertThat(assertOptimum(read, 490).structure().terms()).hasSize(3);
  }

  /** The plant makes all 100, for 900 + 10 * 20. No power of two lies in its table. */
  @Test
  void aSwitchedTableBoundsItsVariable() {
    Variable made = model.continuous("made", 0, Double.POSITIVE_INFINITY);
    Variable bought = model.continuous("bought", 0, 200);
    Variable on = model.binary("on");
    model.add(made.eq(0).unless(on));
    model.add(made.plus(bought).ge(100));
    var table =
        UnivariateTerm.interpolate(new double[] {70, 90, 120}, new double[] {800, 900, 1500});
    model.minimize(table.at(made).when(on).plus(bought.times(25)));
    assertOptimum(model, 1100);
  }

  /** The loads 25, 10, 0 and 25 fill the cheapest hours up to the middle charge. */
  @Test
  void machinesAtTheirLeastLoadMakeUpAPeakAtAJump() {
    double[] prices = {0.19, 0.26, 0.31, 0.16};
    List<Variable> small = new ArrayList<>();
    List<Variable> large = new ArrayList<>();
    for (int t = 0; t < prices.length; t++) {
      small.add(model.semiContinuous("small" + t, 10, 15));
    }
    for (int t = 0; t < prices.length; t++) {
      large.add(model.semiContinuous("large" + t, 15, 30));
    }
    model.add(Expression.sum(small).eq(30));
    model.add(Expression.sum(large).eq(30));
    Expression cost = Expression.constant(0);
    Expression peak = null;
    for (int t = 0; t < prices.length; t++) {
      Expression load = small.get(t).plus(large.get(t));
      cost = cost.plus(load.times(prices[t]));
      peak = t == 0 ? load : peak.max(load);
    }
    var charge = UnivariateTerm.parse("if(x <= 5, 67.69, if(x <= 25, 112.54, 201.72))");
    model.minimize(cost.plus(charge.at(peak)));
    assertOptimum(model, 25 * 0.19 + 10 * 0.26 + 25 * 0.16 + 112.54);
  }

  /** The optimum is that of a dynamic programme over the stock and the crew. */
  @Test
  void aCrewThatIsPaidAndHiredIsOneInteger() {
    Expression stock = Expression.constant(0);
    Expression cost = Expression.constant(0);
    Expression before = null;
    for (int demand : new int[] {20, 35, 80, 25, 60, 15}) {
      Variable made = model.continuous("made" + demand, 0, 120);
      Variable kept = model.continuous("kept" + demand, 0, 60);
      model.add(stock.plus(made).minus(kept).eq(demand));
      Expression crew = made.dividedBy(15).ceil();
      cost = cost.plus(kept.times(1.18)).plus(crew.times(121.48));
      cost = before == null ? cost : cost.plus(crew.minus(before).max(0).times(86.24));
      stock = kept;
      before = crew;
    }
    model.minimize(cost);
    assertThat(assertOptimum(model, 2032.18).statistics().nodes()).isLessThan(150);
  }

  /**
   * A truck takes 10 units and costs 30, and there are 8. They go to the dearest goods: three each
   * to those at 8 and 7, and two to those at 6. As terms, hundreds of items close in a second.
   */
  @Test
  void trucksThatArePaidAndCountedStayTerms() {
    Expression profit = Expression.constant(0);
    Expression fleet = Expression.constant(0);
    for (int price = 4; price <= 8; price++) {
      Variable load = model.continuous("load" + price, 0, 30);
      Expression trucks = load.dividedBy(10).ceil();
      profit = profit.plus(load.times(price)).minus(trucks.times(30));
      fleet = fleet.plus(trucks);
    }
    model.add(fleet.le(8));
    model.maximize(profit);
    assertThat(assertOptimum(model, 3 * 50 + 3 * 40 + 2 * 30).structure().terms()).isNotEmpty();
  }

  /**
   * The bands hold for the sum of two goods. The first sink gets a hair through a second lane, the
   * next is served by the second source, and the last gets just under 1.5 from there. With a binary
   * for each band and 0.001 for a hair, the optimum is at the same point.
   */
  @Test
  void aBandOnASumHasAMarginThatAnLpSees() {
    double[] rates = {11.3, 5.2, 26, 6.2, 11.1, 16.9};
    String[] fees = {
      "if(x <= 0, 0, if(x < 2, 78.9, 143.67))",
      "if(x <= 0, 0, if(x < 1.5, 104.78, 167.14))",
      "if(x <= 0, 0, if(x < 1, 65.18, 161.04))",
      "if(x < 1, 0, if(x < 4.5, 92.57, 201.68))",
      "if(x <= 0, 0, if(x < 2, 89.37, if(x < 2.5, 122.91, if(x < 5.5, 205.12, 278.21))))",
      "if(x < 1.5, 0, 88.21)"
    };
    List<Expression> loads = new ArrayList<>();
    Expression cost = Expression.constant(0);
    for (int j = 0; j < rates.length; j++) {
      Variable dear = model.continuous("dear" + j, 0, 100);
      Expression load = model.continuous("cheap" + j, 0, 100).plus(dear);
      cost =
          cost.plus(load.times(rates[j])).plus(dear).plus(UnivariateTerm.parse(fees[j]).at(load));
      loads.add(load);
    }
    model.add(Expression.sum(loads.subList(0, 3)).le(6.5));
    model.add(Expression.sum(loads.subList(3, 6)).le(6));
    for (int k = 0; k < 3; k++) {
      model.add(loads.get(k).plus(loads.get(3 + k)).eq(k < 2 ? 1 : 7));
    }
    model.minimize(cost);
    assertOptimum(model, (6.2 + 78.9) + (11.1 + 89.37) + (26 * 5.5 + 161.04 + 16.9 * 1.5));
  }

  /**
   * A shortage costs a hundred times the freight, so the margins are worth a quarter of the gap.
   * Each sink takes its cheapest lane, and the second a hair through its other one, which keeps it
   * below a band.
   */
  @Test
  void theGapHasRoomForWhatMarginsAreWorth() throws IOException {
    // A lane's rate and first fee, and then each band's start and fee.
    double[][] lanes = {
      {0.0107, 92.12, 500, 44.8},
      {0.0191, 32.47, 3500, 63.4},
      {0.0078, 45.1, 1500, 89.62},
      {0.0054, 0, 3500, 72.85, 6000, 113},
      {0.0071, 0, 1000, 57.96, 3000, 171.16},
      {0.0148, 98.98, 2000, 62.03, 3500, 159.31, 6000, 220.84}
    };
    var text = new StringBuilder("<osil><instanceData><variables><var mult='13'/></variables>");
    text.append("<objectives><obj/></objectives><nonlinearExpressions><nl idx='-1'><sum>");
    for (int j = 0; j < lanes.length; j++) {
      text.append(freight(j, lanes[j]));
    }
    text.append(variable(12, 1) + "</sum></nl></nonlinearExpressions></instanceData></osil>");
    Model read = ModelFiles.read(new ByteArrayInputStream(text.toString().getBytes(UTF_8)));
    List<Variable> x = read.variables();
    read.add(Expression.sum(x.subList(0, 6)).le(9000));
    read.add(Expression.sum(x.subList(6, 12)).le(9500));
    read.add(Expression.sum(List.of(x.get(0), x.get(1), x.get(6), x.get(7), x.get(12))).eq(7000));
    read.add(Expression.sum(List.of(x.get(2), x.get(3), x.get(8), x.get(9))).eq(1000));
    read.add(Expression.sum(List.of(x.get(4), x.get(5), x.get(10), x.get(11))).eq(7500));
    assertOptimum(read, (37.8 + 113) + (7.1 + 32.47) + (58.5 + 45.1 + 89.62));
  }

  /** The cost of two goods on a lane in OSiL. A surcharge on one makes each test a binary. */
  private static String freight(int j, double[] lane) {
    String load = "<plus>" + variable(2 * j, 1) + variable(2 * j + 1, 1) + "</plus>";
    DoubleFunction<String> fee = f -> "<plus>" + number(f) + variable(2 * j + 1, 0.001) + "</plus>";
    String bands = number(lane[lane.length - 1]);
    for (int k = lane.length - 2; k >= 2; k -= 2) {
      String below = fee.apply(k == 2 ? 0 : lane[k - 1]);
      bands = "<if><lt>" + load + number(lane[k]) + "</lt>" + below + bands + "</if>";
    }
    String first =
        "<if><gt>" + load + number(0) + "</gt>" + fee.apply(lane[1]) + number(0) + "</if>";
    return variable(2 * j, lane[0])
        + variable(2 * j + 1, lane[0] + 0.001)
        + (lane[1] > 0 ? first : "")
        + bands;
  }

  private static String variable(int j, double weight) {
    return "<variable idx='" + j + "' coef='" + weight + "'/>";
  }

  private static String number(double value) {
    return "<number value='" + value + "'/>";
  }
}
