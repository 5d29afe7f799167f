package org.scminlp.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.Status;
import org.scminlp.Structure;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;
import org.scminlp.conformance.BlockModel.Side;
import org.scminlp.formulation.EnvelopeModel;
import org.scminlp.scip.ScipSolver;

class DecompositionTest {
  private static final int SEEDS = 6;
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final UnivariateTerm ROOT = UnivariateTerm.parse("sqrt(x)");

  private final ScipSolver solver = Route.DEFAULT.solver();

  private static List<Integer> counts(Structure found) {
    return List.of(
        found.independentParts(), found.blocks(), found.linkingVariables(), found.linkingRows());
  }

  /** Each solve's bound must hold against the other's point. */
  private void assertSameOptimum(Model model, String name) {
    Result apart = solver.solve(model);
    Result whole = solver.withDecomposition(false).solve(model);
    assertThat(apart.statistics().blockSolves()).as(name).isPositive();
    assertThat(whole.statistics().blockSolves()).as(name).isZero();
    assertThat(List.of(apart.status(), whole.status())).as(name).containsOnly(Status.OPTIMAL);
    double slack = Answers.SLACK_GAIN * Answers.size(whole.objective());
    assertThat(apart.bound()).as(name).isLessThanOrEqualTo(whole.objective() + slack);
    assertThat(whole.bound()).as(name).isLessThanOrEqualTo(apart.objective() + slack);
  }

  @ParameterizedTest
  @EnumSource
  void linkedBlocksHaveTheOptimumOfTheWhole(Side side) {
    for (int seed = 0; seed < SEEDS; seed++) {
      assertSameOptimum(BlockModel.of(seed, 4, 4, side), side + ", seed " + seed);
    }
  }

  @Test
  void independentPartsHaveTheOptimumOfTheWhole() {
    for (int seed = 0; seed < SEEDS; seed++) {
      var model = new Model();
      model.minimize(
          BlockModel.addTo(model, "a", seed, 3, 2, Side.CAP)
              .plus(BlockModel.addTo(model, "b", seed + 100, 3, 2, Side.NONE))
              .plus(roots(model, "c", 1.5)));
      assertSameOptimum(model, "seed " + seed);
    }
  }

  @Test
  void theStructureIsReported() {
    assertThat(counts(solver.inspect(BlockModel.of(1, 4, 6, Side.CAP))))
        .containsExactly(1, 6, 4, 0);
    Model model = BlockModel.of(1, 4, 6, Side.CAPACITY);
    assertThat(counts(solver.solve(model).structure())).containsExactly(1, 6, 4, 1);
    assertThat(counts(solver.withDecomposition(false).inspect(model))).containsExactly(1, 0, 0, 0);
    assertThat(counts(solver.withFormulation(new EnvelopeModel()).inspect(model)))
        .containsExactly(1, 0, 0, 0);
  }

  @ParameterizedTest
  @EnumSource
  void threadsChangeNothing(Side side) {
    var model = new Model();
    model.minimize(
        BlockModel.addTo(model, "a", 3, 4, 6, side)
            .plus(roots(model, "b", 1.5))
            .plus(roots(model, "c", 2.5)));
    assertThat(trace(model, solver.withThreads(4).solve(model)))
        .isEqualTo(trace(model, solver.solve(model)));
  }

  private static List<Number> trace(Model model, Result result) {
    List<Number> trace = new ArrayList<>();
    model.variables().forEach(variable -> trace.add(result.value(variable)));
    trace.addAll(
        List.of(result.bound(), result.statistics().nodes(), result.statistics().blockSolves()));
    return trace;
  }

  /** Three square roots on [0, 1] with a total; all but one end up at 0 or 1. */
  private static Expression roots(Model model, String name, double total) {
    List<Expression> amounts = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      amounts.add(model.continuous(name + "_" + i, 0, 1));
    }
    model.add(Expression.sum(amounts).eq(total));
    return Expression.sum(amounts.stream().map(ROOT::at).toList());
  }

  @Test
  void aThousandPartsNeedNoScip() {
    var model = new Model();
    List<Expression> costs = new ArrayList<>();
    for (int p = 0; p < 1000; p++) {
      costs.add(roots(model, "p" + p, 1.25));
    }
    model.minimize(Expression.sum(costs));
    Result result = solver.solve(model);
    Answers.assertMinimum(result, 1500);
    assertThat(result.statistics().rounds()).isZero();
    assertThat(counts(result.structure())).containsExactly(1000, 1000, 0, 0);
  }

  @Test
  void theGapHoldsWhenPartsCancel() {
    // Each first part costs 1.5. Each second is a maximum of concave terms, met at equal amounts.
    var model = new Model();
    List<Expression> costs = new ArrayList<>();
    for (int p = 0; p < 5; p++) {
      costs.add(roots(model, "up" + p, 1.25).times(1000));
      costs.add(roots(model, "down" + p, 0.75).times(-1000));
    }
    model.minimize(Expression.sum(costs).plus(1));
    Answers.assertMinimum(solver.solve(model), 1);
  }

  @Test
  void oneInfeasiblePartMakesTheWholeInfeasible() {
    var model = new Model();
    Variable m = model.integer("m", 0, 9);
    Variable n = model.integer("n", 0, 9);
    model.add(m.times(5).plus(n.times(7)).eq(23));
    Variable free = model.continuous("free", 0, INF);
    model.minimize(roots(model, "a", 1.5).plus(ROOT.at(m)).plus(ROOT.at(n)).minus(free));
    assertThat(solver.solve(model).status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void aRowWithAnEndlessTreeGoesToScip() {
    var model = new Model();
    Variable m = model.integer("m", -INF, INF);
    Variable n = model.integer("n", -INF, INF);
    model.add(m.times(2).minus(n.times(4)).eq(1));
    model.minimize(m.times(m).plus(n.times(n)));
    assertThat(solver.solve(model).status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void oneUnboundedPartMakesTheWholeUnbounded() {
    var model = new Model();
    Variable u = model.continuous("u", 0, INF);
    Variable v = model.continuous("v", 0, INF);
    model.add(u.minus(v).le(1));
    model.minimize(roots(model, "a", 1.5).plus(roots(model, "b", 0.5)).minus(u));
    assertThat(solver.solve(model).status()).isEqualTo(Status.UNBOUNDED);
  }

  @Test
  void blocksThatNeedMoreSitesThanMayOpenAreInfeasible() {
    var model = new Model();
    List<Variable> open = List.of(model.binary("a"), model.binary("b"), model.binary("c"));
    List<Expression> costs = new ArrayList<>();
    for (int t = 0; t < 3; t++) {
      Expression served = Expression.constant(0);
      for (Variable site : open) {
        Variable x = model.integer(site.name() + t, 0, 2);
        model.add(x.le(site.times(2)));
        costs.add(ROOT.at(x));
        served = served.plus(x.times(3 + 4 * open.indexOf(site)));
      }
      model.add(served.eq(21)); // 3 + 7 + 11, and in no other way.
    }
    model.minimize(Expression.sum(costs));
    Answers.assertMinimum(solver.solve(model), 9);
    model.add(Expression.sum(open).le(2));
    assertThat(solver.solve(model).status()).isEqualTo(Status.INFEASIBLE);
  }

  /** A block model and a knapsack whose numeric term tells of each of its calls. */
  private static Model watched(Side side, IntConsumer onCall) {
    var calls = new AtomicInteger();
    UnivariateTerm wave =
        UnivariateTerm.numeric(
            x -> {
              onCall.accept(calls.incrementAndGet());
              return x + Math.sin(3 * x);
            });
    var model = new Model();
    Expression cost = BlockModel.addTo(model, "", 5, 4, 6, side);
    Expression total = Expression.constant(0);
    for (int i = 0; i < 6; i++) {
      Variable x = model.continuous("w" + i, 0, 4);
      cost = cost.plus(wave.at(x).times(1 + 0.1 * i));
      total = total.plus(x);
    }
    model.add(total.eq(9));
    model.minimize(cost);
    return model;
  }

  @ParameterizedTest
  @EnumSource(names = {"CAP", "CAPACITY"})
  void theBoundHoldsWhereverTheSolveIsStopped(Side side) {
    Model model = watched(side, call -> {});
    var reports = new AtomicInteger();
    Result best = solver.withListener(progress -> reports.incrementAndGet() > 0).solve(model);
    assertThat(best.status()).isEqualTo(Status.OPTIMAL);
    int interrupted = 0;
    for (int limit = 1; limit < reports.get(); limit++) {
      var left = new AtomicInteger(limit);
      Result result =
          solver.withThreads(2).withListener(progress -> left.decrementAndGet() > 0).solve(model);
      assertThat(result.bound()).isLessThanOrEqualTo(best.objective() + 1e-9);
      interrupted += result.status() == Status.INTERRUPTED ? 1 : 0;
    }
    assertThat(interrupted).isGreaterThan(1);
  }

  @Test
  void theBoundHoldsAtATimeLimit() {
    Model model = BlockModel.of(2, 8, 30, Side.CAP);
    Result best = solver.solve(model);
    assertThat(best.status()).isEqualTo(Status.OPTIMAL);
    for (int millis : new int[] {0, 3, 10, 30}) {
      Result result = solver.withTimeLimit(Duration.ofMillis(millis)).solve(model);
      assertThat(result.status()).isIn(Status.TIME_LIMIT, Status.OPTIMAL);
      assertThat(result.bound()).isLessThanOrEqualTo(best.objective() + 1e-9);
    }
  }

  @Test
  void identicalBlocksAreSolvedOnce() {
    // With k sites open, the cost is 2 k + 100 / k, which is least at k = 7.
    var model = new Model();
    List<Expression> costs = new ArrayList<>();
    List<Variable> open = IntStream.range(0, 8).mapToObj(k -> model.binary("open" + k)).toList();
    open.forEach(site -> costs.add(site.times(2)));
    for (int t = 0; t < 100; t++) {
      Expression served = Expression.constant(0);
      for (Variable site : open) {
        Variable x = model.continuous(site.name() + "_" + t, 0, 1);
        model.add(x.le(site));
        costs.add(x.times(x));
        served = served.plus(x);
      }
      model.add(served.eq(1));
    }
    model.minimize(Expression.sum(costs));
    Result result = solver.solve(model);
    Answers.assertMinimum(result, 14 + 100.0 / 7);
    assertThat(result.statistics().blockSolves()).isBetween(1L, 99L);
  }

  @Test
  void aTermsExceptionReachesTheCallerFromAnyThread() {
    var calls = new AtomicInteger();
    solver.solve(watched(Side.NONE, calls::set));
    var failure = new IllegalStateException("from the term");
    Model model =
        watched(
            Side.NONE,
            call -> {
              if (call == calls.get() - 200) {
                throw failure;
              }
            });
    assertThatThrownBy(() -> solver.withThreads(3).solve(model)).isSameAs(failure);
  }
}
