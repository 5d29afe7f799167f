package org.scminlp.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.scminlp.conformance.Answers.assertMaximum;
import static org.scminlp.conformance.Answers.assertMinimum;

import java.io.IOException;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.ModelFiles;
import org.scminlp.Result;
import org.scminlp.Status;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;
import org.scminlp.internal.Access;
import org.scminlp.internal.Checker;

/** The inverse trigonometric functions, erf, log1p, softplus, floor and ceil, from end to end. */
class FunctionsTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @TempDir Path folder;

  /** Solves the model as it comes back from a file. */
  private void assertLeast(Route route, String formula, double lower, double upper, double least)
      throws IOException {
    var model = new Model();
    model.minimize(UnivariateTerm.parse(formula).at(model.continuous("x", lower, upper)));
    ModelFiles.write(model, folder.resolve("model.osil"));
    Result result = route.solve(ModelFiles.read(folder.resolve("model.osil")));
    assertThat(result.status()).as(formula).isEqualTo(Status.OPTIMAL);
    assertMinimum(result, least);
    assertThat(result.isProven()).as(formula).isTrue();
  }

  @EveryRoute
  void smoothFunctions(Route route) throws IOException {
    // Each optimum is where the slope is 0, or at an end of the domain.
    assertLeast(route, "asin(x) - 2 * x", -5, 5, Math.PI / 3 - Math.sqrt(3));
    assertLeast(route, "acos(x) + 2 * x", -INFINITY, INFINITY, 5 * Math.PI / 6 - Math.sqrt(3));
    assertLeast(route, "asin(x)", -5, 5, -Math.PI / 2);
    double slopeAtOne = 2 / (Math.E * Math.sqrt(Math.PI));
    assertLeast(route, slopeAtOne + " * x - erf(x)", -1, 50, slopeAtOne - 0.8427007929497149);
    assertLeast(route, "x / 4 - log1p(x)", -3, INFINITY, 0.75 - Math.log(4));
    assertLeast(route, "-1e20 * log1p(1e-20 * x)", 0, 3, -3);
    assertLeast(route, "softplus(x) - x / 2", -INFINITY, INFINITY, Math.log(2));
    assertLeast(route, "-softplus(1000 * x)", -5, 5, -5000);
    assertLeast(route, "log(softplus(x))", -2000, -100, -2000);
    assertLeast(route, "-log1p(2 * exp(x))", 0, 2000, -2000 - Math.log(2));
  }

  @EveryRoute
  void steps(Route route) throws IOException {
    assertLeast(route, "floor(x)", 2, 5, 2);
    assertLeast(route, "floor(x)", Math.nextDown(2.0), 5, 1);
    assertLeast(route, "-ceil(x)", 2, 5, -5);
    assertLeast(route, "-floor(x / 49)", 0, 49, -1);
    assertLeast(route, "floor(x / 49)", 49, 200, 1);
    assertLeast(route, "ceil(exp(-x)) - x", 0, 30, -29);
    assertLeast(route, "x / 4 - ceil(x / 1e12)", 0, 10, -1);
    assertLeast(route, "ceil(x / 1e12) - x / 4", 0, 10, -1.5);
    assertLeast(route, "floor(sqrt(x)) + x", -1, 0.5, 0);
    assertLeast(route, "if(x < 60, -floor(x / 49), 0)", 0, 49, -1);
    assertLeast(route, "floor(-x^4) + abs(x)", -1, 1, -1);
    assertLeast(route, "floor(sin(x)) + x / 10", 0, 20, Math.PI / 10 - 1);
    assertLeast(route, "x / 10 - floor(sin(x))", 0, 20, Math.PI / 20 - 1);
    assertLeast(route, "floor(x) - x + 1", 0, 3.5, 0);
    assertLeast(route, "floor(x) + (x - 2.2)^2", 0, 9, 1.04);
    assertLeast(route, "floor(x) - ceil(x)", 0, 3, -1);
    assertLeast(route, "ceil(x) - floor(x)", 0.5, 1.5, 0);
    assertLeast(route, "x * floor(x) - 5 * x", 0, 10, -9);
    assertLeast(route, "floor(floor(x) / 3) - x", 0, 6.5, -5);
    assertLeast(route, "x / 1000 - floor(log(x) / log(10))", 0, 1000, -2);
    assertLeast(route, "floor(x^2) - 3 * x", 0, 3, 1 - 3 * Math.sqrt(2));
  }

  @EveryRoute
  void aMillionStepsAreOneColumn(Route route) throws IOException {
    assertLeast(route, "x - floor(x) + 2 * abs(x - 654321.3)", 0, 1e6, 0.3);
    assertLeast(route, "floor(x) - x + 2 * abs(x - 654321.3) + 1", 0, 1e6, 0.6);
    assertLeast(route, "floor(x) - x + abs(x - 654321.3) / 10", 0, 1e6, -0.97);
    assertLeast(route, "ceil(x) - 0.5 * x", 123456.5, INFINITY, 61728.5);
  }

  @EveryRoute
  void noRowIsBentToReachAStep(Route route) {
    var model = new Model();
    Variable x = model.continuous("x", 0, 10);
    Variable y = model.continuous("y", 0, 10);
    model.add(x.times(0.1).plus(y.times(0.1)).ge(0.3));
    model.minimize(x.plus(y).floor());
    assertMinimum(route.solve(model), 3);
    model.add(x.plus(y).floor().le(2));
    assertThat(route.solve(model).status()).isEqualTo(Status.INFEASIBLE);
  }

  @EveryRoute
  void aBoundThatRoundingBlurredOpensNoStep(Route route) {
    var model = new Model();
    Variable x = model.continuous("x", -0.3, 0.3);
    Variable y = model.continuous("y", -3, 3);
    model.add(x.times(10).plus(y).ge(2));
    model.minimize(x.times(10).floor());
    assertMinimum(route.solve(model), -1);
    model.add(x.times(10).eq(2));
    assertMinimum(route.solve(model), 2);
  }

  /** At the lower bound both steps jump, and rounding leaves their argument just below -3. */
  @Test
  void twoStepsShareAJump() {
    var model = new Model();
    Expression u = model.continuous("x", -3e4, 3e4).dividedBy(1e4);
    model.minimize(u.ceil().plus(u.floor()).plus(u));
    assertMinimum(Route.DEFAULT.solve(model), -9);
  }

  /** A point that misses the row by its tolerance would have the floor 11. */
  @Test
  void aToleratedRowBuysNoStep() {
    var model = new Model();
    Variable x = model.continuous("x", 0, 10);
    Variable y = model.continuous("y", 0, 10);
    model.add(x.times(y).ge(12));
    model.minimize(x.times(y).floor());
    var checker = new Checker(Access.get().snapshot(model));
    assertThat(checker.fit(new double[] {1.2, 9.999995})).isEqualTo(Checker.Fit.INFEASIBLE);
    assertThat(checker.fit(new double[] {1.2, 10})).isEqualTo(Checker.Fit.EXACT);
  }

  /**
   * The infimum is -1, where the argument is so level that a margin of it spans 5% of the range.
   */
  @Test
  void aLevelArgumentGetsNoBoundFromAMargin() {
    var model = new Model();
    Variable x = model.continuous("x", -1, 1);
    Variable y = model.continuous("y", -1, 1);
    model.minimize(x.pow(4).plus(y.pow(4)).negate().floor().plus(x.abs()).plus(y.abs()));
    Result result = Route.DEFAULT.solver().withParameter("limits/totalnodes", 2000).solve(model);
    assertThat(result.bound()).isLessThanOrEqualTo(-1 + Answers.FEASIBILITY);
    assertThat(result.objective()).isLessThan(-0.9);
  }

  /** Trucks of 7, 9 and 10 at 20, 25 and 27: 49 is best carried by four of 10 and one of 9. */
  @Test
  void stepsUnderOneRowStayTerms() {
    var model = new Model();
    Variable a = model.continuous("a", 0, 100);
    Variable b = model.continuous("b", 0, 100);
    Variable c = model.continuous("c", 0, 100);
    model.add(a.plus(b).plus(c).ge(49));
    model.minimize(
        a.dividedBy(7)
            .ceil()
            .times(20)
            .plus(b.dividedBy(9).ceil().times(25))
            .plus(c.dividedBy(10).ceil().times(27)));
    Result result = Route.DEFAULT.solve(model);
    assertMinimum(result, 133);
    assertThat(result.structure().terms()).hasSize(3);
    assertThat(
            20 * Math.ceil(result.value(a) / 7)
                + 25 * Math.ceil(result.value(b) / 9)
                + 27 * Math.ceil(result.value(c) / 10))
        .isEqualTo(133);
  }

  @EveryRoute
  void anOpenEndIsApproachedAlongAnEquality(Route route) {
    var model = new Model();
    Variable x = model.continuous("x", 0, 10);
    Variable y = model.continuous("y", 0, 10);
    model.add(x.eq(y.times(2)));
    model.add(x.plus(y).floor().le(5));
    model.maximize(x);
    Result result = route.solve(model);
    assertMaximum(result, 4);
    assertThat(result.value(x) + result.value(y)).isLessThan(6);
  }

  @EveryRoute
  void stepsOfACurvedSum(Route route) {
    var model = new Model();
    Variable x = model.continuous("x", -INFINITY, INFINITY);
    Variable y = model.continuous("y", -INFINITY, INFINITY);
    // On the circle of radius sqrt(k), the best is k - 3 sqrt(2 k), which is least at k = 5.
    model.minimize(x.pow(2).plus(y.pow(2)).ceil().minus(x.plus(y).times(3)));
    assertMinimum(route.solve(model), 5 - 3 * Math.sqrt(10));
  }

  /** Sums of steps of sums with coefficients in thirds, sevenths and so on, against enumeration. */
  @Test
  void stepsOfIntegersAgreeWithEnumeration() {
    var random = new SplittableRandom(12);
    for (int trial = 0; trial < 40; trial++) {
      var model = new Model();
      Variable m = model.integer("m", -6, 6);
      Variable n = model.integer("n", 0, 60);
      Expression objective = m.times(0.1).plus(n.times(-0.05));
      int[][] steps = new int[3][];
      for (int s = 0; s < steps.length; s++) {
        int[] c = {
          random.nextInt(-9, 10),
          random.nextInt(1, 4),
          random.nextInt(-9, 10),
          random.nextInt(1, 50),
          random.nextInt(-3, 4),
          random.nextInt(2)
        };
        Expression u = m.times(c[0]).plus(n.times(c[1])).plus(c[2]).dividedBy(c[3]);
        objective = objective.plus((c[5] == 0 ? u.floor() : u.ceil()).times(c[4]));
        steps[s] = c;
      }
      model.minimize(objective);
      double least = INFINITY;
      for (int i = -6; i <= 6; i++) {
        for (int j = 0; j <= 60; j++) {
          double value = 0.1 * i - 0.05 * j;
          for (int[] c : steps) {
            int top = c[0] * i + c[1] * j + c[2];
            value += c[4] * (c[5] == 0 ? Math.floorDiv(top, c[3]) : -Math.floorDiv(-top, c[3]));
          }
          least = Math.min(least, value);
        }
      }
      assertMinimum(Route.of(trial).solve(model), least);
    }
  }

  /**
   * Steps of x, y, x + y and x - y, and rows in the same directions, cut a box into cells whose
   * corners are halves. So the infimum is a cell's value as one of those is approached.
   */
  @Test
  void stepsOfContinuousSumsAgreeWithTheirCells() {
    var random = new SplittableRandom(12);
    int[][] directions = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};
    for (int trial = 0; trial < 30; trial++) {
      var model = new Model();
      double unit = new double[] {1, 0.1, 49, 1e4}[random.nextInt(4)];
      Expression x = model.continuous("x", -3 * unit, 3 * unit).dividedBy(unit);
      Expression y = model.continuous("y", -3, 3);
      int[] row = directions[random.nextInt(4)];
      int side = random.nextInt(-2, 3);
      boolean equality = random.nextInt(4) == 0;
      model.add(x.times(row[0]).plus(y.times(row[1])).between(side, equality ? side : INFINITY));
      double[] costs = {random.nextInt(-20, 21) / 10.0, random.nextInt(-20, 21) / 10.0};
      Expression objective = x.times(costs[0]).plus(y.times(costs[1])).plus(100);
      int[][] steps = new int[3][];
      for (int s = 0; s < steps.length; s++) {
        int[] d = directions[random.nextInt(4)];
        steps[s] = new int[] {d[0], d[1], random.nextInt(-3, 4), random.nextInt(2)};
        Expression u = x.times(d[0]).plus(y.times(d[1]));
        objective = objective.plus((steps[s][3] == 0 ? u.floor() : u.ceil()).times(steps[s][2]));
      }
      model.minimize(objective);
      double least = INFINITY;
      for (int corner = 0; corner < 13 * 13; corner++) {
        for (int way = 0; way < 25; way++) {
          int i = corner / 13 - 6;
          int j = corner % 13 - 6;
          int across = way / 5 - 2;
          double a = i / 2.0 + across / 64.0;
          double b = j / 2.0 + (way % 5 - 2) / 64.0;
          double excess = row[0] * a + row[1] * b - side;
          double value = 100 + costs[0] * i / 2 + costs[1] * j / 2;
          for (int[] c : steps) {
            double u = c[0] * a + c[1] * b;
            value += c[2] * (c[3] == 0 ? Math.floor(u) : Math.ceil(u));
          }
          if (Math.max(Math.abs(a), Math.abs(b)) <= 3 && (equality ? excess == 0 : excess >= 0)) {
            least = Math.min(least, value);
          }
        }
      }
      Result result = Route.of(trial).solve(model);
      assertThat(result.status()).as("trial %d", trial).isEqualTo(Status.OPTIMAL);
      assertMinimum(result, least);
    }
  }
}
