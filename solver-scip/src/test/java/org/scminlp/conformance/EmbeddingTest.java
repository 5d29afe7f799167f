package org.scminlp.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scminlp.ConvexFunction;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.ModelFiles;
import org.scminlp.Result;
import org.scminlp.Status;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;
import org.scminlp.formulation.MultipleChoiceModel;
import org.scminlp.scip.ScipSolver;

/** The library as a guest in someone else's application. */
class EmbeddingTest {
  private static final String SHIPPING = "25*(sin(10*x) + 5*x)^2";

  @EveryRoute
  void solvesAtOnceOnASharedSolverAndModelEqualASerialOne(Route route) throws Exception {
    Model model = Models.facilityLocation(3, 2, SHIPPING, 1);
    ScipSolver solver = route.solver();
    ExecutorService pool = Executors.newFixedThreadPool(4);
    try {
      Callable<Result> solve = () -> solver.solve(model);
      List<Future<Result>> results = pool.invokeAll(Collections.nCopies(6, solve));
      Result serial = solver.solve(model);
      assertThat(serial.status()).isEqualTo(Status.OPTIMAL);
      for (Future<Result> result : results) {
        assertThat(fingerprint(result.get())).isEqualTo(fingerprint(serial));
      }
    } finally {
      pool.shutdownNow();
    }
  }

  @EveryRoute
  void anEqualModelGivesTheSameResultAfterTheSameWork(Route route) {
    Result first = route.solve(Models.waveKnapsack(12, 5));
    Result second = route.solver().withListener(p -> true).solve(Models.waveKnapsack(12, 5));
    assertThat(first.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fingerprint(second)).isEqualTo(fingerprint(first));
  }

  @Test
  void theNumberOfThreadsDoesNotChangeTheResult() {
    Model model = Models.facilityLocation(6, 12, SHIPPING, 1);
    Result serial = Route.DEFAULT.solver().withThreads(1).solve(model);
    Answers.assertMinimum(serial, 15780.2969);
    assertThat(fingerprint(Route.DEFAULT.solver().withThreads(3).solve(model)))
        .isEqualTo(fingerprint(serial));
  }

  @EveryRoute
  void solvingLeavesTheModelAsItWas(Route route, @TempDir Path folder) throws IOException {
    var model = new Model();
    Variable x = model.continuous("x", 0, Double.POSITIVE_INFINITY);
    Variable y = model.semiContinuous("y", 1, 2);
    model.add(x.plus(y).le(5));
    model.minimize(x.plus(y).sin());
    ModelFiles.write(model, folder.resolve("before.osil"));
    Result first = route.solve(model);
    ModelFiles.write(model, folder.resolve("after.osil"));
    assertThat(folder.resolve("after.osil")).hasSameBinaryContentAs(folder.resolve("before.osil"));

    model.add(x.plus(y).le(4));
    Answers.assertMinimum(route.solve(model), Math.sin(4));
    Answers.assertMinimum(first, -1);
  }

  @Test
  void anOptionMakesANewSolver() {
    var solver = new ScipSolver();
    ScipSolver stopping = solver.withListener(progress -> false);
    assertThat(stopping.solve(Models.marketSplit()).status()).isEqualTo(Status.INTERRUPTED);
    assertThat(solver.solve(Models.waveKnapsack(3, 1)).status()).isEqualTo(Status.OPTIMAL);
  }

  @EveryRoute
  void aStartIsTheFirstIncumbentAndABadOneIsIgnored(Route route) {
    Model model = Models.waveKnapsack(10, 1);
    Function<Double, Map<Variable, Double>> everyItemAt =
        amount -> model.variables().stream().collect(Collectors.toMap(x -> x, x -> amount));
    Result started =
        route
            .solver()
            .withStart(everyItemAt.apply(30.0))
            .withListener(progress -> !Double.isFinite(progress.objective()))
            .solve(model);
    assertThat(started.objective()).isGreaterThan(10 * (27 - 15 * Math.sqrt(0.5)) - 1e-9);
    Answers.assertMaximum(
        route.solver().withStart(everyItemAt.apply(100.0)).solve(model), 258.31272);
  }

  @EveryRoute
  void anExceptionFromANumericTermReachesTheCaller(Route route) {
    throwsAtEveryStage(
        trap -> {
          UnivariateTerm term =
              UnivariateTerm.numeric(
                  x -> {
                    trap.run();
                    return Math.sin(x);
                  });
          var model = new Model();
          Variable x = model.continuous("x", 0, 7);
          Variable y = model.continuous("y", 0, 7);
          model.add(x.plus(y).eq(7));
          model.minimize(term.at(x).plus(term.at(y)));
          Answers.assertMinimum(route.solve(model), 2 * Math.sin(3.5));
        });
  }

  @EveryRoute
  void anExceptionFromAConvexFunctionReachesTheCaller(Route route) {
    throwsAtEveryStage(
        trap -> {
          ConvexFunction squares =
              (x, gradient) -> {
                trap.run();
                gradient[0] = 2 * x[0];
                gradient[1] = 2 * x[1];
                return x[0] * x[0] + x[1] * x[1];
              };
          var model = new Model();
          Variable x = model.continuous("x", -2, 2);
          Variable y = model.continuous("y", -2, 2);
          model.add(squares.at(x, y).le(2));
          model.maximize(Expression.sum(model.variables()));
          Answers.assertMaximum(route.solve(model), 2);
        });
  }

  @EveryRoute
  void anExceptionFromAListenerReachesTheCaller(Route route) {
    Model model = Models.waveKnapsack(10, 1);
    for (long call : new long[] {1, 2}) {
      var failure = new AssertionError("call " + call);
      var calls = new AtomicLong();
      ScipSolver solver =
          route
              .solver()
              .withListener(
                  progress -> {
                    if (calls.incrementAndGet() == call) {
                      throw failure;
                    }
                    return true;
                  });
      assertThatThrownBy(() -> solver.solve(model)).isSameAs(failure);
      Answers.assertMaximum(solver.solve(model), 258.31272);
    }
  }

  @Test
  void anExceptionFromAFormulationReachesTheCaller() {
    throwsAtEveryStage(
        trap -> {
          ScipSolver solver =
              new ScipSolver()
                  .withFormulation(
                      term -> {
                        trap.run();
                        return new MultipleChoiceModel().formulate(term);
                      });
          Answers.assertMaximum(solver.solve(Models.sigmoidKnapsack(10, 3)), 336.73298);
        });
  }

  /** Counts a solve's calls to user code, and then throws from the first, the last and between. */
  private static void throwsAtEveryStage(Consumer<Runnable> solve) {
    var total = new AtomicLong();
    solve.accept(total::incrementAndGet);
    long n = total.get();
    for (long k : new long[] {1, n / 2, n - n / 10, n - n / 100, n - n / 1000, n}) {
      var failure = new IllegalStateException("call " + k + " of " + n);
      var calls = new AtomicLong();
      Runnable trap =
          () -> {
            if (calls.incrementAndGet() == Math.max(1, k)) {
              throw failure;
            }
          };
      assertThatThrownBy(() -> solve.accept(trap), failure.getMessage()).isSameAs(failure);
    }
    solve.accept(() -> {});
  }

  private static List<Object> fingerprint(Result result) {
    List<Object> facts = new ArrayList<>(result.values().values());
    facts.addAll(List.of(result.status(), result.objective(), result.bound()));
    facts.addAll(List.of(result.statistics().nodes(), result.statistics().cuts()));
    return facts;
  }
}
