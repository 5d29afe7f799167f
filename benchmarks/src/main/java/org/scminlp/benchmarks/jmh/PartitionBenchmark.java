package org.scminlp.benchmarks.jmh;

import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.scminlp.Partition;
import org.scminlp.UnivariateTerm;

/** The time and allocation to compile one term and split it by curvature. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@State(Scope.Thread)
public class PartitionBenchmark {
  /** Enough draws that the mean does not depend on a few. */
  private static final int FUNCTIONS = 256;

  @Param public Shape shape = Shape.WAVE;

  private final UnivariateTerm[] symbolic = new UnivariateTerm[FUNCTIONS];
  private final UnivariateTerm[] numeric = new UnivariateTerm[FUNCTIONS];
  private int next;

  /** Makes the benchmark, as JMH does. */
  public PartitionBenchmark() {}

  /** Draws the functions. */
  @Setup
  public void prepare() {
    var random = new SplittableRandom(1);
    double[] argument = new double[1];
    double[] value = new double[1];
    double[] slope = new double[1];
    for (int i = 0; i < FUNCTIONS; i++) {
      double[] parameters = new double[shape.parameters];
      shape.drawParameters(random, parameters);
      symbolic[i] = shape.term(parameters);
      numeric[i] =
          UnivariateTerm.numeric(
              x -> {
                argument[0] = x;
                shape.byHand(parameters, argument, value, slope);
                return value[0];
              });
    }
  }

  /** By interval arithmetic. */
  @Benchmark
  public Partition proven() {
    next = (next + 1) % FUNCTIONS;
    return symbolic[next].partition(0, shape.upper);
  }

  /** By sampling Java code, without its derivatives. */
  @Benchmark
  public Partition sampled() {
    next = (next + 1) % FUNCTIONS;
    return numeric[next].partition(0, shape.upper);
  }
}
