package org.scminlp.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.scminlp.UnivariateTerm.constant;
import static org.scminlp.UnivariateTerm.parse;
import static org.scminlp.conformance.Answers.assertMaximum;
import static org.scminlp.conformance.Answers.assertMinimum;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.ModelFiles;
import org.scminlp.Result;
import org.scminlp.Status;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;
import org.scminlp.scip.ScipSolver;

/** Terms in pieces, above all at their jumps. */
class PiecewiseModelsTest {
  private static final UnivariateTerm X = UnivariateTerm.x();
  private static final UnivariateTerm DISCOUNTED = X.times(10).from(40, X.times(8));

  @TempDir Path folder;
  private final Model model = new Model();
  private final Variable x = model.continuous("x", 0, 60);
  private final Variable y = model.continuous("y", 0, 60);

  @EveryRoute
  void aSumReachesAClosedEnd(Route route) {
    model.add(x.times(0.7).plus(y.times(0.3)).ge(35));
    model.minimize(DISCOUNTED.at(x.times(0.7).plus(y.times(0.3))).plus(x.minus(y).abs()));
    Result result = route.solve(model);
    assertMinimum(result, 320);
    assertThat(0.3 * result.value(y) + 0.7 * result.value(x)).isGreaterThanOrEqualTo(40);
  }

  @EveryRoute
  void anOpenEndIsApproached(Route route) {
    model.add(x.plus(y).le(45));
    model.maximize(DISCOUNTED.at(x.plus(y)));
    Result result = route.solve(model);
    assertMaximum(result, 400);
    assertThat(result.value(x) + result.value(y)).isLessThan(40);
  }

  @EveryRoute
  void neitherLooseBoundsNorASteepPieceWidenTheMargin(Route route) {
    Variable loose = model.continuous("loose", 0, 1e9);
    model.maximize(X.from(4, constant(0)).at(loose));
    assertMaximum(route.solve(model), 4);
    model.maximize(constant(0).from(4, X.negate()).at(loose).plus(loose));
    assertMaximum(route.solve(model), 4);
    model.minimize(constant(9).above(0, X.sqrt().plus(1)).at(x));
    assertMinimum(route.solve(model), 1);
  }

  @EveryRoute
  void aRowCannotBeMetFromTheOpenSide(Route route) {
    model.add(x.times(3).plus(y).ge(1));
    model.add(y.le(x.minus(1.0 / 3)));
    model.minimize(X.from(1.0 / 3, X.plus(5)).at(x).plus(y));
    assertMinimum(route.solve(model), 5 + 1.0 / 3);
  }

  @EveryRoute
  void aFixedChargeIsPaidForAnyAmount(Route route) {
    model.add(x.plus(y).ge(10));
    model.minimize(constant(0).above(0, X.sqrt().plus(20)).at(x).plus(y.times(2)));
    assertMinimum(route.solve(model), 20);
    model.add(y.le(9.99));
    assertMinimum(route.solve(model), 20 + Math.sqrt(10));
  }

  @EveryRoute
  void wholeVariablesReachAKnotThatRoundingHides(Route route) {
    Variable a = model.integer("a", 0, 1);
    Variable b = model.integer("b", 0, 5);
    Expression load = a.times(0.7).plus(b.times(0.1));
    model.minimize(constant(9).from(0.8, constant(0)).at(load).plus(a).plus(b));
    assertMinimum(route.solve(model), 2);
  }

  @EveryRoute
  void anEqualityTakesNoValueFromInsideAJump(Route route) {
    model.add(X.from(10, X.plus(5)).at(x).eq(12));
    assertThat(route.solve(model).status()).isEqualTo(Status.INFEASIBLE);
  }

  @EveryRoute
  void aTableBoundsItsArgument(Route route) {
    Variable free = model.continuous("free", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    var table = UnivariateTerm.interpolate(new double[] {1, 2, 4, 7}, new double[] {3, 0, 5, 1});
    model.minimize(table.at(free).minus(free));
    assertMinimum(route.solve(model), -6);
  }

  @EveryRoute
  void stepsInsideAPiece(Route route) {
    model.add(x.le(7.5));
    model.minimize(parse("if(x < 2, 0, x - 2 * floor(x))").at(x));
    assertMinimum(route.solve(model), -7);
  }

  @EveryRoute
  void priceBreaksAgreeWithDynamicProgramming(Route route) {
    var random = new SplittableRandom(3);
    double[] least = new double[101];
    Arrays.fill(least, 1, least.length, Double.POSITIVE_INFINITY);
    Expression cost = Expression.constant(0);
    Expression bought = Expression.constant(0);
    for (int i = 0; i < 6; i++) {
      double price = random.nextDouble(8, 12);
      int first = random.nextInt(5, 15);
      int second = random.nextInt(15, 30);
      var tariff =
          X.times(price).from(first, X.times(0.9 * price)).from(second, X.times(0.7 * price));
      Variable order = model.continuous("order" + i, 0, 30);
      cost = cost.plus(tariff.at(order));
      bought = bought.plus(order);
      for (int demand = 100; demand > 0; demand--) {
        for (int q = 1; q <= 30; q++) {
          double bill = q * price * (q >= second ? 0.7 : q >= first ? 0.9 : 1);
          least[demand] = Math.min(least[demand], bill + least[Math.max(0, demand - q)]);
        }
      }
    }
    model.add(bought.ge(100));
    model.minimize(cost);
    assertMinimum(route.solve(model), least[100]);
  }

  @Test
  void randomModelsAgreeWithAGrid() throws IOException {
    // The last ones once had a jump ruin the units, a slow root, and a nudge break a row.
    for (int seed :
        IntStream.concat(IntStream.range(0, 40), IntStream.of(1319, 3012, 4293, 4648)).toArray()) {
      var drawn = new RandomPieces(seed);
      ScipSolver solver = Route.of(seed).solver();
      Model solved = drawn.model;
      if (seed % 7 == 0) {
        ModelFiles.write(solved, folder.resolve("pieces.osil"));
        solved = ModelFiles.read(folder.resolve("pieces.osil"));
      } else if (!drawn.witness.isEmpty()) {
        solver = solver.withParameter("scminlp/witness", drawn.witness);
      }
      drawn.check(solver.solve(solved), solved.variables(), "Seed " + seed);
    }
  }
}
