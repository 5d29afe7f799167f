package org.scminlp.scip.jni;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.scminlp.scip.jni.binding.ScipException;
import org.scminlp.scip.jni.plugin.ConstraintHandler;
import org.scminlp.scip.jni.plugin.HandlerContext;
import org.scminlp.scip.jni.plugin.HeuristicContext;
import org.scminlp.scip.jni.plugin.Observer;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StoppingTest {
  /** Runs an action at the first callback of one kind. */
  private static final class Trigger implements ConstraintHandler, Observer {
    private final String place;
    private final Runnable action;
    private int fired;

    Trigger(String place, Runnable action) {
      this.place = place;
      this.action = action;
    }

    private boolean reach(String here) {
      if (here.equals(place)) {
        fired++;
        action.run();
      }
      return true;
    }

    @Override
    public void initialize(HandlerContext search) {
      reach(search.isCopy() ? "copy" : "initialize");
    }

    @Override
    public void separate(HandlerContext search, double[] values) {
      reach("separate");
    }

    @Override
    public boolean enforce(HandlerContext search, double[] values, boolean hasLp) {
      return reach("enforce");
    }

    @Override
    public boolean check(HandlerContext search, double[] values) {
      return reach("check");
    }

    @Override
    public void propagate(HandlerContext search) {
      reach("propagate");
    }

    @Override
    public void solutionFound(double[] allColumns) {
      reach("solution");
    }

    @Override
    public void nodeSolved(long node, long parent, double lowerBound) {
      reach("node");
    }

    @Override
    public void tick() {
      reach("tick");
    }

    @Override
    public void heuristic(HeuristicContext heuristic) {
      reach("heuristic");
    }

    void attach(Scip scip) {
      int[] binaries = Problems.marketSplit(scip);
      boolean[] locks = new boolean[binaries.length];
      scip.addHandler("trigger", this, binaries, locks, locks, 1);
      scip.setObserver(this);
    }
  }

  static List<String> places() {
    return List.of(
        "initialize",
        "copy",
        "separate",
        "enforce",
        "check",
        "propagate",
        "solution",
        "node",
        "tick",
        "heuristic");
  }

  @ParameterizedTest
  @MethodSource("places")
  void whatACallbackThrowsReachesTheCaller(String place) {
    var thrown = new StackOverflowError(place);
    var trigger =
        new Trigger(
            place,
            () -> {
              throw thrown;
            });
    try (var scip = Scip.create()) {
      trigger.attach(scip);
      assertThatThrownBy(scip::solve).isSameAs(thrown);
      assertThat(trigger.fired).isOne();
      assertThat(scip.dualBound()).isLessThanOrEqualTo(1e-9);
    }
  }

  @ParameterizedTest
  @MethodSource("places")
  void aCallbackCanInterrupt(String place) {
    try (var scip = Scip.create()) {
      long[] nodesThen = {-1};
      new Trigger(
              place,
              () -> {
                nodesThen[0] = nodesThen[0] < 0 ? scip.nodes() : nodesThen[0];
                scip.interrupt();
              })
          .attach(scip);
      assertThat(scip.solve()).isEqualTo(ScipStatus.INTERRUPTED);
      assertThat(scip.nodes()).isEqualTo(nodesThen[0]);
      assertThat(scip.dualBound()).isLessThanOrEqualTo(1e-9);
    }
  }

  @Test
  void anInterruptBeforeTheSolveIsKept() {
    try (var scip = Scip.create()) {
      Problems.marketSplit(scip);
      scip.interrupt();
      assertThat(scip.solve()).isEqualTo(ScipStatus.INTERRUPTED);
      assertThat(scip.bestSolution()).isNull();
      assertThat(scip.dualBound()).isEqualTo(Double.NEGATIVE_INFINITY);
      assertThat(scip.lpIterations()).isZero();
    }
  }

  @Test
  void anotherThreadMayInterruptAtAnyTime() throws InterruptedException {
    var random = new SplittableRandom(3);
    for (int round = 0; round < 30; round++) {
      var scip = Scip.create();
      Problems.marketSplit(scip);
      long spins = random.nextLong(1L << (5 + round / 2));
      var done = new AtomicBoolean();
      var other =
          new Thread(
              () -> {
                for (long spin = 0; !done.get(); spin++) {
                  if (spin > spins) {
                    scip.interrupt();
                  }
                  Thread.onSpinWait();
                }
              });
      other.start();
      try (scip) {
        assertThat(scip.solve()).isEqualTo(ScipStatus.INTERRUPTED);
        assertThat(scip.dualBound()).isLessThanOrEqualTo(1e-9);
      } finally {
        done.set(true);
        other.join();
      }
    }
  }

  @Test
  void anInterruptStopsTheLp() {
    assertThat(lpIterations(true)).isLessThan(lpIterations(false) / 10);
  }

  /**
   * SoPlex's presolving finds the ray, and SoPlex starts over without its interrupt flag, on an LP
   * that takes most of a minute. No callback marks that moment, so the interrupt comes after some
   * of the thread's own processor time.
   */
  @Test
  void anInterruptStopsAnLpThatHasStartedOver() throws InterruptedException {
    int size = 4000;
    var random = new SplittableRandom(5);
    try (var scip = Scip.create()) {
      for (int j = 0; j < size; j++) {
        scip.addColumn(0, 10, -random.nextInt(1, 50), false);
      }
      for (int i = 0; i < size; i++) {
        int[] columns = random.ints(0, size).distinct().limit(10).toArray();
        scip.addRow(columns, random.doubles(10, 1, 20).toArray(), -Problems.INF, 400);
      }
      int ray = scip.addColumn(0, Problems.INF, -1, false);
      scip.addRow(new int[] {ray, 1, 2}, new double[] {1, -1, -1}, 0, Problems.INF);
      int overtime = scip.addColumn(0, Problems.INF, 7, false);
      scip.addRow(new int[] {4, 5, overtime}, new double[] {1, 1, -1}, -Problems.INF, 3);
      var done = new AtomicBoolean();
      long solver = Thread.currentThread().getId();
      LongSupplier work = () -> ManagementFactory.getThreadMXBean().getThreadCpuTime(solver);
      var due = new AtomicLong();
      var watcher =
          new Thread(
              () -> {
                while (!done.get()) {
                  if (work.getAsLong() > due.get()) {
                    scip.interrupt();
                  }
                  LockSupport.parkNanos(1_000_000);
                }
              });
      Problems.addHandler(
          scip,
          new Problems.Lenient() {
            @Override
            public void initialize(HandlerContext search) {
              due.set(work.getAsLong() + Duration.ofMillis(300).toNanos());
              watcher.start();
            }

            @Override
            public boolean enforce(HandlerContext search, double[] values, boolean hasLp) {
              return hasLp;
            }
          },
          0);
      Problems.bare(scip);
      try {
        assertThat(scip.solve()).isEqualTo(ScipStatus.INTERRUPTED);
      } finally {
        done.set(true);
        watcher.join();
      }
      assertThat(scip.lpIterations()).isBetween(1L, 2L * size);
    }
  }

  private static long lpIterations(boolean interrupt) {
    var random = new SplittableRandom(4);
    try (var scip = Scip.create()) {
      int[] columns =
          IntStream.range(0, 100)
              .map(i -> scip.addColumn(0, 1, -random.nextDouble(1, 2), false))
              .toArray();
      for (int row = 0; row < 100; row++) {
        scip.addRow(columns, random.doubles(100).toArray(), 0, 10);
      }
      Problems.addHandler(
          scip,
          new Problems.Lenient() {
            @Override
            public void initialize(HandlerContext search) {
              if (interrupt) {
                scip.interrupt();
              }
            }

            @Override
            public boolean enforce(HandlerContext search, double[] values, boolean hasLp) {
              return hasLp;
            }
          },
          0);
      Problems.bare(scip);
      assertThat(scip.solve()).isEqualTo(interrupt ? ScipStatus.INTERRUPTED : ScipStatus.OPTIMAL);
      return scip.lpIterations();
    }
  }

  @Test
  void anErrorOfScipKeepsTheIncumbentAndTheBound() {
    try (var scip = Scip.create()) {
      int x = scip.addColumn(1, 9, 1, false);
      Problems.addHandler(
          scip,
          new ConstraintHandler() {
            @Override
            public boolean enforce(HandlerContext search, double[] values, boolean hasLp) {
              return false;
            }

            @Override
            public boolean check(HandlerContext search, double[] values) {
              return values[x] >= 5;
            }
          },
          x);
      scip.setObserver(
          new Observer() {
            @Override
            public void heuristic(HeuristicContext heuristic) {
              heuristic.trySolution(new double[] {7});
            }
          });
      Problems.bare(scip);
      assertThatThrownBy(scip::solve)
          .isInstanceOf(ScipException.class)
          .hasMessageContaining("no branching could be created");
      assertThat(scip.bestSolution()).containsExactly(7);
      assertThat(scip.dualBound()).isEqualTo(1);
      assertThat(scip.statistics()).contains("Primal Bound");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "limits/time, 0.02, TIME_LIMIT",
    "limits/memory, 1, MEMORY_LIMIT",
    "limits/solutions, 1, OTHER_LIMIT"
  })
  void aLimitHasItsStatus(String parameter, String value, ScipStatus status) {
    try (var scip = Scip.create()) {
      Problems.marketSplit(scip);
      scip.set(parameter, value);
      assertThat(scip.solve()).isEqualTo(status);
    }
  }
}
