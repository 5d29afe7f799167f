package org.scminlp.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Progress;
import org.scminlp.ProgressListener;
import org.scminlp.Result;
import org.scminlp.Statistics;
import org.scminlp.Status;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;
import org.scminlp.scip.ScipSolver;

/**
 * After each way to stop it, a solve does little more work, whatever it was doing. How long that
 * takes is for the benchmarks' {@code stopping} to say.
 */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StoppingTest {
  private static final Duration LIMIT = Duration.ofMillis(500);
  private static final int CUSTOMERS = 200;

  /** The evaluations of the numeric terms of {@link #ripples}. */
  private final AtomicLong evaluations = new AtomicLong();

  /** The work at the moment of the stop. */
  private record Stop(Statistics work, long evaluations) {}

  private final AtomicReference<Stop> stop = new AtomicReference<>();
  private int reports;

  /** Models that have far more work to do in one phase than may follow a stop. */
  enum Phase {
    PROVING_CURVATURE(Route.DEFAULT),
    SAMPLING_CURVATURE(Route.DEFAULT),
    BLOCKS(Route.DEFAULT),
    LARGE_RELAXATION(Route.INCREMENTAL),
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

    Model model(AtomicLong evaluations) {
      return switch (this) {
        case PROVING_CURVATURE -> ripples(false, evaluations);
        case SAMPLING_CURVATURE -> ripples(true, evaluations);
        case BLOCKS -> Models.facilityLocation(60, CUSTOMERS, "25*(sin(10*x) + 5*x)^2", 1);
        case LARGE_RELAXATION -> Models.waveKnapsack(4000, 1);
        case ONE_TREE, ROUNDS -> Models.marketSplit();
      };
    }

    boolean hasBegun(Statistics work, long evaluations) {
      return switch (this) {
        case PROVING_CURVATURE, SAMPLING_CURVATURE -> evaluations > 0;
        case BLOCKS -> work.blockSolves() > 0;
        case LARGE_RELAXATION -> true;
        case ONE_TREE, ROUNDS -> work.nodes() > 0;
      };
    }

    void assertValid(Result result) {
      switch (this) {
        case LARGE_RELAXATION -> // Every item at 50 is feasible.
            assertThat(result.bound()).isGreaterThanOrEqualTo(4000 * 19.5);
        case BLOCKS -> // One open facility serves everyone, over at most the diagonal.
            assertThat(result.bound()).isLessThan(100 + CUSTOMERS * 71 * 25 * 25);
        default -> assertThat(result.bound()).isLessThanOrEqualTo(Answers.FEASIBILITY);
      }
      assertThat(result.hasSolution()).isEqualTo(Double.isFinite(result.objective()));
    }
  }

  /** The listener holds the solve until the limit has passed, unless it passes before the phase. */
  @ParameterizedTest
  @EnumSource
  void theTimeLimit(Phase phase) {
    ProgressListener listener =
        progress -> {
          long left = LIMIT.minus(progress.statistics().time()).toNanos();
          if ((isDue(phase, progress) || left <= 0) && mark(progress)) {
            long end = System.nanoTime() + left;
            await(() -> System.nanoTime() > end);
          }
          return true;
        };
    assertStops(phase, phase.solver().withTimeLimit(LIMIT), listener, Status.TIME_LIMIT);
  }

  @ParameterizedTest
  @EnumSource
  void aListener(Phase phase) {
    ProgressListener listener = progress -> !(isDue(phase, progress) && mark(progress));
    assertStops(phase, phase.solver(), listener, Status.INTERRUPTED);
  }

  /** The listener holds the solve until the caller has taken the interrupt and waits again. */
  @ParameterizedTest
  @EnumSource
  void anInterrupt(Phase phase) {
    Thread caller = Thread.currentThread();
    ProgressListener listener =
        progress -> {
          if (isDue(phase, progress) && mark(progress)) {
            caller.interrupt();
            await(() -> !caller.isInterrupted() && caller.getState() == Thread.State.TIMED_WAITING);
          }
          return true;
        };
    assertStops(phase, phase.solver(), listener, Status.INTERRUPTED);
    assertThat(Thread.interrupted()).as("the interrupt flag is kept").isTrue();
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

  /** Whether the phase is under way. The first report comes before any work. */
  private boolean isDue(Phase phase, Progress progress) {
    return reports++ > 0 && phase.hasBegun(progress.statistics(), evaluations.get());
  }

  /** Notes the work so far and returns true, the first time only. */
  private boolean mark(Progress progress) {
    return stop.compareAndSet(null, new Stop(progress.statistics(), evaluations.get()));
  }

  private static void await(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      LockSupport.parkNanos(1_000_000);
    }
  }

  private void assertStops(
      Phase phase, ScipSolver solver, ProgressListener listener, Status status) {
    Result result = solver.withListener(listener).solve(phase.model(evaluations));
    assertThat(result.status()).isEqualTo(status);
    Stop then = Objects.requireNonNull(stop.get());
    Statistics end = result.statistics();
    assertThat(end.rounds()).isEqualTo(then.work().rounds());
    assertThat(evaluations.get() - then.evaluations()).isLessThan(1000);
    if (phase == Phase.BLOCKS) {
      assertThat(end.blockSolves() - then.work().blockSolves()).isLessThan(CUSTOMERS);
    } else {
      assertThat(end.nodes() - then.work().nodes()).isLessThanOrEqualTo(1);
    }
    phase.assertValid(result);
  }

  /**
   * Thousands of different terms of many segments each, all 0 at the feasible origin. Among
   * symbolic ones, every tenth is numeric too, and its evaluations show how far the analysis is.
   */
  private static Model ripples(boolean numeric, AtomicLong evaluations) {
    var model = new Model();
    Expression sum = Expression.constant(0);
    for (int j = 0; j < 3000; j++) {
      double pace = 20 + j / 100.0;
      UnivariateTerm x = UnivariateTerm.x();
      UnivariateTerm ripple =
          numeric || j % 10 == 0
              ? UnivariateTerm.numeric(
                  t -> {
                    evaluations.incrementAndGet();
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
