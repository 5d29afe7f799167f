package org.scminlp.benchmarks.jmh;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.scminlp.internal.blocks.Workers;
import org.scminlp.internal.master.TermSweep;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Problem;

/**
 * The time for one term in a sweep, beside a hand-written loop over the same function and its
 * derivative. Each term's price moves by about a percent from one sweep to the next.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(SweepBenchmark.TERMS)
@Fork(1)
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@State(Scope.Thread)
public class SweepBenchmark {
  static final int TERMS = 100_000;

  /** So many sets of prices take turns. A term remembers only its last two points. */
  private static final int TURNS = 16;

  /** The share of a term's size to which the solver asks for its minimum at the default gap. */
  private static final double ACCURACY = 5e-7;

  @Param public Shape shape = Shape.WAVE;

  @Param({"1", "2"})
  public int threads = 1;

  private final double[][] prices = new double[TURNS][2 * TERMS];
  private final double[] arguments = new double[TERMS];
  private final double[] values = new double[TERMS];
  private final double[] slopes = new double[TERMS];
  private double[] parameters = {};
  private Workers workers;
  private TermSweep sweep;
  private double accuracy;
  private int turn;

  /** Makes the benchmark, as JMH does. */
  public SweepBenchmark() {}

  /** Draws the terms, and for each a price of up to twice its mean slope. */
  @Setup
  public void prepare() {
    var drawn = new Terms(shape, TERMS);
    List<Problem.Term> terms = drawn.problem().terms();
    parameters = drawn.parameters(terms);
    workers = new Workers(threads);
    sweep = new TermSweep(terms, workers, () -> {});
    var random = new SplittableRandom(2);
    for (int i = 0; i < TERMS; i++) {
      Problem.Term term = terms.get(i);
      Curve curve = term.curve();
      double fall = curve.lowerValue(0) - curve.upperValue(curve.size() - 1);
      double price = random.nextDouble(2) * fall / shape.upper;
      for (double[] own : prices) {
        own[term.argument()] = price * random.nextDouble(0.985, 1.015);
        own[term.value()] = 1;
      }
      sweep.restrict(i, 0, shape.upper);
      accuracy += ACCURACY * Math.abs(fall) / TERMS;
      arguments[i] = random.nextDouble(shape.upper);
    }
  }

  /** Ends the threads. */
  @TearDown
  public void close() {
    workers.close();
  }

  /** Bounds the minimum of each term at the next prices. */
  @Benchmark
  public double[] sweep() {
    turn = (turn + 1) % TURNS;
    sweep.run(prices[turn], accuracy);
    return sweep.bounds;
  }

  /** Only evaluates each function and its derivative, on one thread. */
  @Benchmark
  public double[] handWritten() {
    shape.byHand(parameters, arguments, values, slopes);
    return slopes;
  }
}
