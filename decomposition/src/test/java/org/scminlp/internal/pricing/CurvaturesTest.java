package org.scminlp.internal.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CurvaturesTest {
  /** The matrix is the identity plus all ones, so each of its rows adds up to its size plus 1. */
  @Test
  void aDenseSystemLetsTheSolveStopBetweenItsRows() {
    int size = 300;
    var checkpoints = new AtomicInteger();
    var matrix = new Curvatures(size, checkpoints::incrementAndGet);
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    matrix.clear();
    IntStream.range(0, size).forEach(r -> matrix.choose(r, 1));
    matrix.addSquare(1, ones);
    double[] solution = new double[size];
    matrix.solve(ones, solution);
    for (double x : solution) {
      assertThat(x).isCloseTo(1.0 / (size + 1), within(1e-12));
    }
    assertThat(checkpoints.get()).isGreaterThan(size / 2);
  }
}
