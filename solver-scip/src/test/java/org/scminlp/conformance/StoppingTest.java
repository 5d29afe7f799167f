package org.scminlp.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.Status;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;
import org.scminlp.scip.ScipSolver;

/** Each way to stop a solve works within a second, whatever the solve is doing. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StoppingTest {
  private static final Duration DELAY = Duration.ofMillis(250);
  private static final Duration PROMISE = Duration.ofSeconds(1);

  /** Models that spend far longer than the delay in one phase. */
  enum Phase {
    PROVING_CURVATURE(Route.DEFAULT),
    SAMPLING_CURVATURE(Route.DEFAULT),
    BLOCKS(Route.DEFAULT),
    LARGE_LP(Route.INCREMENTAL),
    ONE_TREE(Route.ENVELOPE),
    ROUNDS(Route.MULTIPLE_CHOICE);

    final Route route;

    Phase(Route route) {
      this.route = route;
    }

    /** With no gap, so that a faster solver does not finish first. */
    ScipSolver solver() {
      return route.solver().withRelativeGap(0).withAbsoluteGap(0);
    }

    Model model() {
      return switch (this) {
        case PROVING_CURVATURE -> ripples(false);
        case SAMPLING_CURVATURE -> ripples(true);
        case BLOCKS -> Models.facilityLocation(60, 200, "25*(sin(10*x) + 5*x)^2", 1);
        case LARGE_LP -> Models.waveKnapsack(4000, 1);
        case ONE_TREE, ROUNDS -> Models.marketSplit();
      };
    }

    void assertValid(Result result) {
      switch (this) {
        case LARGE_LP -> // Every item at 50 is feasible.
            assertThat(result.bound()).isGreaterThanOrEqualTo(4000 * 19.5);
        case BLOCKS -> // One open facility serves everyone, over at most the diagonal.
            assertThat(result.bound()).isLessThan(100 + 200 * 71 * 25 * 25);
        default -> assertThat(result.bound()).isLessThanOrEqualTo(Answers.FEASIBILITY);
      }
      assertThat(result.hasSolution()).isEqualTo(Double.isFinite(result.objective()));
    }
  }

  @BeforeAll
  static void loadTheNativeLibrary() {
    assertThat(Route.MULTIPLE_CHOICE.solve(Models.waveKnapsack(3, 1)).status())
        .isEqualTo(Status.OPTIMAL);
  }

  @ParameterizedTest
  @EnumSource
  void theTimeLimit(Phase phase) {
    Model model = phase.model();
    long due = System.nanoTime() + DELAY.toNanos();
    Result result = phase.solver().withTimeLimit(DELAY).solve(model);
    assertStopped(phase, result, Status.TIME_LIMIT, due);
  }

  @ParameterizedTest
  @EnumSource
  void aListener(Phase phase) {
    Model model = phase.model();
    long due = System.nanoTime() + DELAY.toNanos();
    Result result = phase.solver().withListener(progress -> System.nanoTime() < due).solve(model);
    assertStopped(phase, result, Status.INTERRUPTED, due);
  }

  @ParameterizedTest
  @EnumSource
  void anInterrupt(Phase phase) {
    Model model = phase.model();
    Thread caller = Thread.currentThread();
    var due = new AtomicLong();
    CompletableFuture.delayedExecutor(DELAY.toMillis(), TimeUnit.MILLISECONDS)
        .execute(
            () -> {
              due.set(System.nanoTime());
              caller.interrupt();
            });
    Result result = phase.solver().solve(model);
    assertThat(Thread.interrupted()).as("the interrupt flag is kept").isTrue();
    assertStopped(phase, result, Status.INTERRUPTED, due.get());
  }

  @EveryRoute
  void anInterruptBeforeTheSolve(Route route) {
    Model model = Models.marketSplit();
    Thread.currentThread().interrupt();
    Result result = route.solve(model);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.status()).isEqualTo(Status.INTERRUPTED);
  }

  @EveryRoute
  void theBestPointSurvivesTheStop(Route route) {
    List<Double> heard = new ArrayList<>();
    Result result =
        route
            .solver()
            .withListener(p -> heard.add(p.objective()) && !Double.isFinite(p.objective()))
            .solve(Models.marketSplit());
    assertThat(result.status()).isEqualTo(Status.INTERRUPTED);
    assertThat(result.objective())
        .isFinite()
        .isEqualTo(heard.stream().min(Double::compare).orElseThrow());
    assertThat(result.bound()).isLessThanOrEqualTo(Answers.FEASIBILITY);
  }

  @EveryRoute
  void scipsOwnLimitsEndInAStatus(Route route) {
    Result memory = route.solver().withParameter("limits/memory", 1.0).solve(Models.marketSplit());
    assertThat(memory.status()).isEqualTo(Status.MEMORY_LIMIT);
    assertThat(memory.bound()).isLessThanOrEqualTo(Answers.FEASIBILITY);
    Result nodes = route.solver().withParameter("limits/nodes", 20L).solve(Models.marketSplit());
    assertThat(nodes.status()).isEqualTo(Status.OTHER_LIMIT);
    assertThat(nodes.bound()).isLessThanOrEqualTo(Answers.FEASIBILITY);
  }

  private static void assertStopped(Phase phase, Result result, Status status, long due) {
    Duration late = Duration.ofNanos(System.nanoTime() - due);
    assertThat(result.status()).isEqualTo(status);
    assertThat(late).isLessThan(PROMISE);
    phase.assertValid(result);
  }

  /** Thousands of different terms of many segments each, all 0 at the feasible origin. */
  private static Model ripples(boolean slowCode) {
    var model = new Model();
    Expression sum = Expression.constant(0);
    for (int j = 0; j < 3000; j++) {
      double pace = 20 + j / 100.0;
      UnivariateTerm x = UnivariateTerm.x();
      UnivariateTerm ripple =
          slowCode
              ? UnivariateTerm.numeric(
                  t -> {
                    LockSupport.parkNanos(1_000_000);
                    return Math.sin(pace * t);
                  })
              : x.times(pace).sin().times(x.plus(2).log());
      Variable variable = model.continuous("x" + j, 0, 50);
      sum = sum.plus(ripple.at(variable));
    }
    model.add(Expression.sum(model.variables()).le(1000));
    model.minimize(sum);
    return model;
  }
}
