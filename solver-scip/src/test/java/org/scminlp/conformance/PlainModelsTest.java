package org.scminlp.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.Status;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;
import org.scminlp.internal.Access;
import org.scminlp.internal.presolve.PlainModel;
import org.scminlp.scip.ScipSolver;

/** Models with one row that skip presolve. */
class PlainModelsTest {
  private static final List<UnivariateTerm> SHAPES =
      Stream.of(
              "1 / (1 + 30 * exp(-8 * x))",
              "x^3 / (0.1 + x^3)",
              "sqrt(x)",
              "sin(9 * x) + x",
              "abs(x - 0.3)",
              "log(1 + 5 * x)",
              "x * exp(-3 * x)",
              "(x - 0.6)^2",
              "x")
          .map(UnivariateTerm::parse)
          .toList();

  private static final int GRID = 300;

  private static boolean isPlain(Model model) {
    return PlainModel.of(Access.get().snapshot(model), null, () -> {}) != null;
  }

  /** Two items in units of their own, against a grid on the row and inside it. */
  @Test
  void noBoundCutsOffAPointOfAGridInAnyUnits() {
    int plain = 0;
    for (int seed = 0; seed < 300; seed++) {
      var random = new Random(seed * 7919L);
      var model = new Model();
      double money = Math.pow(10, random.nextInt(19) - 9);
      double load = Math.pow(10, random.nextInt(19) - 9);
      var x = new Variable[2];
      var weights = new double[] {0.5 + random.nextDouble(), random.nextBoolean() ? 1 : -1};
      var values = new double[2][GRID + 1];
      var terms = new UnivariateTerm[2];
      Expression cost = Expression.constant(seed % 3 * money);
      Expression row = Expression.constant(0);
      for (int j = 0; j < 2; j++) {
        x[j] = model.continuous("x" + j, 0, Math.scalb(1.0, random.nextInt(61) - 30));
        terms[j] = SHAPES.get(random.nextInt(SHAPES.size())).times(random.nextGaussian());
        terms[j] =
            terms[j].plus(SHAPES.get(random.nextInt(SHAPES.size())).times(random.nextInt(2)));
        cost = cost.plus(terms[j].at(x[j].dividedBy(x[j].upper())).times(money));
        row = row.plus(x[j].times(load * weights[j] / x[j].upper()));
        for (int k = 0; k <= GRID; k++) {
          values[j][k] = terms[j].value((double) k / GRID);
        }
      }
      int[] best = {30 + random.nextInt(GRID - 60), 30 + random.nextInt(GRID - 60)};
      double side = (weights[0] * best[0] + weights[1] * best[1]) / GRID;
      double lower =
          seed % 4 == 0 ? Double.NEGATIVE_INFINITY : side - (seed % 4 == 1 ? 0.01 : 1e-9);
      double upper = seed % 4 == 2 ? Double.POSITIVE_INFINITY : side + 1e-9;
      double sign = random.nextBoolean() ? 1 : -1;
      for (int a = 0; a <= GRID; a++) {
        for (int b = 0; b <= GRID; b++) {
          double activity = (weights[0] * a + weights[1] * b) / GRID;
          double gain = values[0][best[0]] + values[1][best[1]] - values[0][a] - values[1][b];
          best =
              lower <= activity && activity <= upper && sign * gain > 0 ? new int[] {a, b} : best;
        }
      }
      model.add(row.between(load * lower, load * upper));
      if (sign > 0) {
        model.minimize(cost);
      } else {
        model.maximize(cost);
      }
      plain += isPlain(model) ? 1 : 0;

      var witness =
          Map.of(x[0], x[0].upper() * best[0] / GRID, x[1], x[1].upper() * best[1] / GRID);
      Result result =
          new ScipSolver()
              .withAbsoluteGap(1e-6 * money)
              .withParameter("scminlp/witness", witness)
              .solve(model);
      double known = seed % 3 + values[0][best[0]] + values[1][best[1]];
      assertThat(result.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
      assertThat(sign * (result.bound() / money - known)).as("seed %d", seed).isLessThan(1e-9);
    }
    assertThat(plain).isGreaterThan(200);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sqrt(x)           | 0   | 1     | true",
        "log(x)            | 0   | 1     | false",
        "1 / (x - 0.5)     | 0   | 1     | false",
        "sqrt(x^2 - 0.25)  | -1  | 1     | false",
        "if(x < 0.5, x, 2) | 0   | 1     | false",
        "floor(3 * x)      | 0   | 1     | false",
        "exp(800 * x)      | 0   | 1     | false",
        "sin(x)            | 0   | 1e6   | false",
        "1e24 * x^2        | 0   | 1e-12 | true",
        "1e9 * x^2         | 0   | 2e-5  | false",
        "sqrt(1e12 + x^2)  | 0   | 1     | false",
        "x^2               | -41 | -40.5 | false"
      })
  void whatNeedsPresolveIsNotPlain(String formula, double lower, double upper, boolean plain) {
    var model = new Model();
    var x = model.continuous("x", lower, upper);
    model.add(x.le(0.8));
    model.maximize(UnivariateTerm.parse(formula).at(x));
    assertThat(isPlain(model)).isEqualTo(plain);
  }

  /** Convex gains fill whole items: five of nine, and half of the next. Only the units differ. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1e-6, 1e-4, 1, 1e6})
  void powersOfTinyAndHugeRangesCloseInFewNodes(double unit) {
    var model = new Model();
    Expression gain = Expression.constant(0);
    for (int j = 1; j <= 9; j++) {
      gain = gain.plus(model.continuous("x" + j, 0, unit).pow(2).times(j / unit / unit));
    }
    model.add(Expression.sum(model.variables()).le(5.5 * unit));
    model.maximize(gain);
    Result result = new ScipSolver().solve(model);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective()).isCloseTo(9 + 8 + 7 + 6 + 5 + 4 / 4.0, within(4e-3));
    assertThat(result.statistics().nodes()).isLessThan(100);
  }

  @Test
  void theStructureIsWorkedOutWhenAskedFor() {
    Model model = roots(3);
    Result result = new ScipSolver().solve(model);
    assertThat(result.isProven()).isTrue();
    assertThat(result.structure().terms())
        .isEqualTo(new ScipSolver().inspect(model).terms())
        .hasSize(3);
    assertThat(result.structure().blocks()).isEqualTo(1);
  }

  @Test
  void theStructureOfADeepFormulaNeedsNoDeepStackOfTheCaller() throws Exception {
    var model = new Model();
    var x = model.continuous("x", 0, 1);
    var y = model.continuous("y", 0, 1);
    Expression deep = x;
    for (int depth = 0; depth < 240; depth++) {
      deep = deep.times(0.9).plus(0.1).tanh();
    }
    model.add(x.plus(y).le(1));
    model.maximize(deep.plus(y.sqrt()));
    assertThat(isPlain(model)).isTrue();

    var blocks = new FutureTask<>(new ScipSolver().solve(model).structure()::blocks);
    new Thread(null, blocks, "shallow", 160_000).start();
    assertThat(blocks.get()).isEqualTo(1);
  }

  /** The slopes of sqrt(x) + 1.7 sqrt(y) agree at y = 1.7^2 x. The start loses 3e-5 of that. */
  @Test
  void aStartWithinTheGapIsPolished() {
    var model = new Model();
    var x = model.continuous("x", 0, 1);
    var y = model.continuous("y", 0, 1);
    model.add(x.plus(y).eq(1));
    model.maximize(x.sqrt().plus(y.sqrt().times(1.7)));
    Result result = new ScipSolver().withStart(Map.of(x, 0.25, y, 0.75)).solve(model);
    assertThat(result.value(x)).isCloseTo(1 / (1 + 1.7 * 1.7), within(1e-3));
  }

  /** By Cauchy and Schwarz, the most of sum c sqrt(x) with sum x = b is sqrt(b sum c^2). */
  @Test
  void aLongBudgetTakesOneNodeAndLittleMemory() {
    int n = 70_000;
    Model model = roots(n);
    var allocated = new AtomicLong();
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Result result =
        new ScipSolver()
            .withListener(
                progress -> {
                  allocated.set(threads.getCurrentThreadAllocatedBytes());
                  return true;
                })
            .solve(model);

    double squares = IntStream.range(0, n).mapToDouble(j -> gain(j) * gain(j)).sum();
    double best = Math.sqrt(n * squares);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective()).isCloseTo(best, within(1e-4 * best));
    assertThat(result.bound()).isGreaterThan(best * (1 - 1e-12));
    assertThat(result.statistics().nodes()).isEqualTo(1);
    assertThat(allocated.get() / n).isLessThan(2000);
  }

  private static Model roots(int n) {
    var model = new Model();
    List<Expression> gains = new ArrayList<>();
    for (int j = 0; j < n; j++) {
      gains.add(model.continuous("x" + j, 0, 9).sqrt().times(gain(j)));
    }
    model.add(Expression.sum(model.variables()).le(n));
    model.maximize(Expression.sum(gains));
    return model;
  }

  private static double gain(int j) {
    return 1 + j % 32 / 32.0;
  }
}
