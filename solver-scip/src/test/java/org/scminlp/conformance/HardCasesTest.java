package org.scminlp.conformance;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scminlp.Expression;
import org.scminlp.ModelException;
import org.scminlp.Result;
import org.scminlp.Status;
import org.scminlp.UnivariateTerm;

/** Small models of kinds that break solvers, each on every route and in every disguise. */
class HardCasesTest {
  private static final List<Route> BY_SEGMENTS =
      List.of(
          Route.INCREMENTAL, Route.CONVEX_COMBINATION, Route.MULTIPLE_CHOICE, Route.USER_WRITTEN);

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          optimum at a bound        | x^3 - 3*x                            | -2.5 | 2    | -8.125
          dip that sampling misses  | x/1000 - exp(-(100*(x - 500.5))^2)   | 0    | 1000 | -0.4995
          value, not approximation  | 0.2*x^2 + 1/(1 + exp(-x))            | -1   | 1    | 0.42620871
          several local minima      | sin(x) + x/10                        | 0    | 4*pi | -0.53376528
          harmless pole             | x - log(x)                           | 0    | 5    | 1
          harmless reciprocal       | x + 1/x                              | 0    | 5    | 2
          harmless pole inside      | x^2 + 1/x^2                          | -3   | 2    | 2
          removable singularity     | x*log(x)                             | 0    | 1    | -1/e
          infinite second derivative| x^1.5 - 1.5*x                        | 0    | 4    | -0.5
          vertical tangent          | x - sqrt(x)                          | 0    | 4    | -0.25
          vertical tangent as power | x - x^0.5                            | 0    | 4    | -0.25
          optimum at the tangent    | sqrt(x) - x/3                        | 0    | 4    | 0
          cusp inside               | sqrt(abs(x - 1)) + x/10              | -2   | 4    | 0.1
          domain inside the bounds  | x - sqrt(1 - x^2)                    | -5   | 5    | -sqrt(2)
          domain in two pieces      | sqrt(x^2 - 1) + abs(x - 0.25)        | -3   | 3    | 0.75
          """)
  void minimumOfOneTerm(String kind, String formula, String lower, String upper, String optimum) {
    optimum(
        number(optimum),
        s ->
            s.minimize(
                UnivariateTerm.parse(formula).at(s.continuous("x", number(lower), number(upper)))));
  }

  @Test
  void noBoundOnTheWayPassesTheOptimum() {
    everyWay(
        (s, route) -> {
          Expression x = s.continuous("x", -2.5, 2);
          s.minimize(x.pow(3).minus(x.times(3)));
          List<Double> bounds = new ArrayList<>();
          route.solver().withListener(p -> bounds.add(s.plain(p.bound()))).solve(s.model);
          assertThat(bounds).isNotEmpty().allMatch(b -> b <= -8.125 * (1 - Answers.FEASIBILITY));
        });
  }

  @Test
  void feasibleSetInSeveralPieces() {
    optimum(
        13 * PI / 6,
        s -> {
          Expression x = s.continuous("x", 3, 8);
          s.ge(x.sin(), 0.5);
          s.minimize(x);
        });
    everyWay(
        (s, route) -> {
          Expression x = s.continuous("x", 3, 8);
          s.ge(x.sin(), 0.5);
          s.minimize(Expression.constant(7));
          Result result = route.solve(s.model);
          s.assertOptimum(result, 7);
          assertThat(Math.sin(result.value(x))).isGreaterThan(0.5 - Answers.FEASIBILITY);
        });
  }

  @Test
  void theObjectiveIsTheFunctionAtThePoint() {
    everyWay(
        (s, route) -> {
          Expression x = s.continuous("x", -1, 1);
          s.minimize(x.pow(2).times(0.2).plus(x.logistic()));
          Result result = route.solve(s.model);
          double at = result.value(x);
          double exact = 0.2 * at * at + 1 / (1 + Math.exp(-at));
          assertThat(s.plain(result.objective())).isBetween(exact - 1e-12, exact + 1e-12);
        });
  }

  @ParameterizedTest
  @CsvSource({"-2, -2", "-1, 2", "0, 0", "1, -2", "2, 2"})
  void equalityAtABoundOrAnInflection(double at, double value) {
    for (boolean greatest : new boolean[] {false, true}) {
      optimum(
          value,
          s -> {
            Expression x = greatest ? s.continuous("x", -2, 2) : s.continuous("x", at, at);
            Expression y = s.continuous("y", NEGATIVE_INFINITY, POSITIVE_INFINITY);
            s.eq(x, at);
            s.eq(x.pow(3).minus(x.times(3)).minus(y), 0);
            if (greatest) {
              s.maximize(y);
            } else {
              s.minimize(y);
            }
          });
    }
  }

  @Test
  void theEvenSplitIsTheWorst() {
    optimum(
        0.89878329,
        s -> {
          Expression x = s.continuous("x", 0, 6);
          Expression y = s.continuous("y", 0, 6);
          s.le(x.plus(y), 6);
          s.maximize(x.minus(4).logistic().plus(y.minus(4).logistic()));
        });
  }

  @Test
  void withNoTimeTheStatusSaysSoAndTheBoundsHold() {
    everyWay(
        (s, route) -> {
          Expression x = s.continuous("x", 0, 4 * PI);
          s.minimize(x.sin().plus(x.dividedBy(10)));
          Result result = route.solver().withTimeLimit(Duration.ZERO).solve(s.model);
          assertThat(result.status()).isEqualTo(Status.TIME_LIMIT);
          assertThat(s.plain(result.bound())).isLessThan(-0.53376527);
          assertThat(s.plain(result.objective())).isGreaterThan(-0.53376529);
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"log(x)", "-1/x", "x - 1/sqrt(x)", "1/(x - 0.5)", "log(abs(x - 0.5))"})
  void harmfulPole(String formula) {
    everyWay(
        (s, route) -> {
          s.minimize(UnivariateTerm.parse(formula).at(s.continuous("flow", 0, 1)));
          try {
            assertThat(route.solve(s.model).status()).isEqualTo(Status.UNBOUNDED);
          } catch (ModelException refusal) {
            assertThat(refusal).hasMessageContaining("flow");
          }
        });
  }

  @Test
  void aPointWhereATermIsUndefinedIsInfeasible() {
    optimum(1, s -> s.maximize(Expression.constant(1).dividedBy(s.integer("x", 0, 3))));
    optimum(-1, s -> s.minimize(Expression.constant(1).dividedBy(s.integer("x", -3, 3))));
    optimum(0, s -> s.minimize(s.integer("x", -2, 5).log()));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e6, 1e10})
  void hugeBigM(double bigM) {
    optimum(
        -100,
        s -> {
          Expression x = s.continuous("x", 0, 100);
          Expression y = s.binary("y");
          s.le(x.minus(y.times(bigM)), 0);
          s.minimize(y.times(100).minus(x.sqrt().times(20)));
        });
  }

  @Test
  void boundImpliedByARowAtALargeScale() {
    optimum(
        -1,
        s -> {
          Expression x = s.continuous("x", 0, POSITIVE_INFINITY);
          s.eq(x.plus(s.continuous("z", 0, POSITIVE_INFINITY)), 1e8);
          s.minimize(x.dividedBy(1e7).pow(2).minus(x.times(2e-7)));
        });
  }

  @ParameterizedTest
  @CsvSource({"x^4 - 2*x^2, -1", "(x - 1e6)^2 * ((x - 1e6)^2 - 2), -1", "-exp(-(x - 5000)^2), -1"})
  void noBoundIsInvented(String formula, double optimum) {
    everyWay(
        (s, route) -> {
          Expression x = s.continuous("flow", NEGATIVE_INFINITY, POSITIVE_INFINITY);
          s.minimize(UnivariateTerm.parse(formula).at(x));
          try {
            s.assertOptimum(route.solve(s.model), optimum);
          } catch (ModelException refusal) {
            assertThat(refusal).hasMessageContaining("flow");
          }
        });
  }

  @Test
  void integerWithAWideRange() {
    optimum(
        3,
        s -> {
          Expression x = s.continuous("x", 0, 10);
          Expression y = s.integer("y", 0, 1e5);
          s.ge(y.pow(2).minus(x), 5);
          s.minimize(x.plus(y));
        });
  }

  @Test
  void variableHeldOnlyByANonLinearRow() {
    optimum(
        2,
        s -> {
          Expression x = s.continuous("x", 0, 10);
          s.ge(x.pow(3), 8);
          s.minimize(x);
        });
  }

  @ParameterizedTest
  @CsvSource({"3, 2, 1", "1, 2, 3", "2, 1, 3"})
  void symmetryBrokenOnlyByTheNonLinearRow(double p, double q, double r) {
    optimum(
        1 + Math.sqrt(2),
        s -> {
          Expression a = s.continuous("a", 0, 1);
          Expression b = s.continuous("b", 0, 1);
          Expression c = s.continuous("c", 0, 1);
          Expression t = s.continuous("t", NEGATIVE_INFINITY, POSITIVE_INFINITY);
          s.le(a.sqrt().times(p).plus(b.sqrt().times(q)).plus(c.sqrt().times(r)).minus(t), 0);
          s.eq(a.plus(b).plus(c), 1.5);
          s.minimize(t);
        });
  }

  @Test
  void aggregationInPresolve() {
    optimum(
        1 + Math.sqrt(2),
        s -> {
          Expression x = s.continuous("x", 0, 2);
          Expression y = s.continuous("y", 0, 2);
          Expression z = s.continuous("z", 0, 2);
          s.eq(x.plus(y).plus(z), 3);
          s.minimize(x.sqrt().plus(y.sqrt()).plus(z.sqrt()));
        });
  }

  @Test
  void infeasibleOnlyThroughATerm() {
    infeasible(
        s -> {
          Expression x = s.continuous("x", 0, 10);
          s.ge(x.sin().plus(x.cos()), 1.5);
          s.minimize(x);
        });
    infeasible(s -> s.between(s.integer("n", -4, 4).pow(2), 5, 8));
    infeasible(s -> s.minimize(s.continuous("x", -4, -1).sqrt()));
    infeasible(
        s -> {
          Expression x = s.continuous("x", -1, 1);
          Expression y = s.continuous("y", -1, 1);
          s.ge(x.pow(2).plus(y.pow(2)), 1.5);
          s.between(x.plus(y), 0.4, 1.6);
        });
  }

  @Test
  void kinksOfAPowerDispatch() {
    double[][] units = {
      {100, 600, 0.001562, 7.92, 561, 300, 0.0315},
      {100, 400, 0.00194, 7.85, 310, 200, 0.042},
      {50, 200, 0.00482, 7.97, 78, 150, 0.063}
    };
    optimum(
        8234.07,
        s -> {
          Expression power = Expression.constant(0);
          Expression cost = Expression.constant(0);
          for (double[] u : units) {
            Expression p = s.continuous("p" + u[1], u[0], u[1]);
            Expression ripple = p.negate().plus(u[0]).times(u[6]).sin().times(u[5]).abs();
            cost = cost.plus(p.pow(2).times(u[2])).plus(p.times(u[3])).plus(u[4]).plus(ripple);
            power = power.plus(p);
          }
          s.eq(power, 850);
          s.minimize(cost);
        });
  }

  private static double number(String formula) {
    return UnivariateTerm.parse(formula).value(0);
  }

  private static void optimum(double optimum, Consumer<Sketch> model) {
    everyWay(
        (s, route) -> {
          model.accept(s);
          s.assertOptimum(route.solve(s.model), optimum);
        });
  }

  private static void infeasible(Consumer<Sketch> model) {
    everyWay(
        (s, route) -> {
          model.accept(s);
          Result result = route.solve(s.model);
          assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
          assertThat(result.hasSolution()).isFalse();
        });
  }

  /**
   * Every route gets the model as it is. The formulations with segment variables all come after the
   * same normal form, which is what undoes a disguise, so they take one of the others each.
   */
  private static void everyWay(BiConsumer<Sketch, Route> test) {
    List<Executable> ways = new ArrayList<>();
    for (int k = 0; k < Disguise.ALL.size(); k++) {
      Disguise disguise = Disguise.ALL.get(k);
      List<Route> routes =
          k == 0
              ? List.of(Route.values())
              : List.of(
                  Route.DEFAULT, Route.ENVELOPE, BY_SEGMENTS.get((k - 1) % BY_SEGMENTS.size()));
      for (Route route : routes) {
        ways.add(
            () ->
                assertAll(route + " " + disguise, () -> test.accept(new Sketch(disguise), route)));
      }
    }
    assertAll(ways);
  }
}
