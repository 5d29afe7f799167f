package org.scminlp.benchmarks.jmh;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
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
import org.openjdk.jmh.annotations.Warmup;
import org.scminlp.formulation.ConvexCombinationModel;
import org.scminlp.formulation.Formulation;
import org.scminlp.formulation.IncrementalModel;
import org.scminlp.formulation.MultipleChoiceModel;
import org.scminlp.internal.cut.Box;
import org.scminlp.internal.cut.Cut;
import org.scminlp.internal.cut.CutTolerance;
import org.scminlp.internal.cut.EnvelopeCuts;
import org.scminlp.internal.cut.Perspective;
import org.scminlp.internal.cut.PerspectiveCuts;
import org.scminlp.internal.cut.Separator;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.relax.Breakpoints;
import org.scminlp.internal.relax.Relaxed;

/**
 * The time and allocation for one cut, beside a hand-written loop over the same function and its
 * derivative. Every constraint is violated, so each yields a cut.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(CutBenchmark.CUTS)
@Fork(1)
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class CutBenchmark {
  /** In one invocation, over as many passes as that takes. */
  static final int CUTS = 100_000;

  /** A value far below every function here. */
  private static final double BELOW = -1e4;

  private static final CutTolerance TOLERANCE = new CutTolerance(1e-6, 1e-6);

  /** Makes the benchmark, as JMH does. */
  public CutBenchmark() {}

  /** Constraints, a point that breaks them all, and the same work for the hand-written loop. */
  @State(Scope.Thread)
  public abstract static class Workload implements Cut.Sink {
    @Param public Shape shape = Shape.WAVE;

    /** Convex segments for a formulation; terms for the envelope. */
    @Param({"100", "1000", "10000", "100000"})
    public int size = 100;

    Separator source = new PerspectiveCuts(List.of());
    Box box = Box.of(new Problem(List.of(), List.of(), List.of(), List.of(), List.of(), 0));
    double[] point = {};
    double[] parameters = {};
    double[] arguments = {};
    double[] values = {};
    double[] slopes = {};
    long cuts;
    double checksum;

    Workload() {}

    @Override
    public final void accept(Cut cut) {
      cuts++;
      checksum += cut.lower + cut.coefficients[cut.size - 1];
    }

    final void allocate(Problem problem) {
      if (size < 1 || CUTS % size != 0) {
        throw new IllegalArgumentException("The size must divide " + CUTS + ", unlike " + size);
      }
      box = Box.of(problem);
      point = new double[problem.columns().size()];
      arguments = new double[size];
      values = new double[size];
      slopes = new double[size];
    }

    final void separate(Cut.Sink sink) {
      source.separate(point, box, TOLERANCE, sink);
    }

    /** Prepares a pass. */
    void advance() {}

    final double makeCuts() {
      cuts = 0;
      for (int pass = 0; pass < CUTS / size; pass++) {
        advance();
        separate(this);
      }
      if (cuts != CUTS) {
        throw new IllegalStateException("Only " + cuts + " of " + CUTS + " cuts were made");
      }
      return checksum;
    }

    final void prepareSegments(Formulation formulation) {
      var terms = new Terms(shape, size);
      Problem problem = terms.problem();
      Relaxed relaxed = Relaxed.of(problem, formulation, new Breakpoints(problem), () -> {});
      List<Perspective> segments = List.copyOf(relaxed.perspectives().subList(0, size));
      allocate(relaxed.problem());
      source = new PerspectiveCuts(segments);
      parameters = terms.parameters(segments.stream().map(Perspective::term).toList());
      var random = new SplittableRandom(2);
      for (int i = 0; i < size; i++) {
        Perspective segment = segments.get(i);
        arguments[i] = random.nextDouble(segment.range().lower(), segment.range().upper());
        place(segment, arguments[i], random.nextDouble(0.1, 1));
      }
    }

    /**
     * Sets a segment's columns, whatever its formulation, so that load / choice is the argument.
     */
    private void place(Perspective segment, double argument, double share) {
      int[] columns =
          IntStream.concat(
                  Arrays.stream(segment.load().columns()),
                  Arrays.stream(segment.choice().columns()))
              .distinct()
              .toArray();
      double choice = segment.choice().columns().length > 0 ? share : segment.choice().constant();
      double[][] rows = {
        Arrays.stream(columns).mapToDouble(segment.load()::coefficient).toArray(),
        Arrays.stream(columns).mapToDouble(segment.choice()::coefficient).toArray()
      };
      double[] sides = {
        argument * choice - segment.load().constant(), choice - segment.choice().constant()
      };
      RealVector solution =
          new SingularValueDecomposition(new Array2DRowRealMatrix(rows))
              .getSolver()
              .solve(new ArrayRealVector(sides));
      for (int k = 0; k < columns.length; k++) {
        point[columns[k]] = solution.getEntry(k);
      }
      point[segment.value()] = BELOW;
    }
  }

  /** The convex segments of one of the paper's formulations. */
  public static class Segments extends Workload {
    @Param({"incremental", "multiple-choice", "convex-combination"})
    public String formulation = "multiple-choice";

    /** Makes the state, as JMH does. */
    public Segments() {}

    /** Builds the relaxation and the point. */
    @Setup
    public void prepare() {
      prepareSegments(
          List.of(new IncrementalModel(), new MultipleChoiceModel(), new ConvexCombinationModel())
              .stream()
              .filter(candidate -> candidate.toString().equals(formulation))
              .findFirst()
              .orElseThrow());
    }
  }

  /** The same functions and arguments as {@link Segments}, which no formulation changes. */
  public static class Arguments extends Workload {
    /** Makes the state, as JMH does. */
    public Arguments() {}

    /** Draws the functions and their arguments. */
    @Setup
    public void prepare() {
      prepareSegments(new MultipleChoiceModel());
    }
  }

  /** Whole terms, with arguments that are anywhere in their domains, and new in each pass. */
  public static class Envelopes extends Workload {
    /** The passes that one separator makes on the same ranges, and so has to learn from. */
    @Param({"1", "20", "1000"})
    public int rounds = 20;

    private final SplittableRandom random = new SplittableRandom(2);
    private Problem problem;
    private long passes;

    /** Makes the state, as JMH does. */
    public Envelopes() {}

    /** Builds the terms and the point. */
    @Setup
    public void prepare() {
      problem = new Terms(shape, size).problem();
      allocate(problem);
      problem.terms().forEach(term -> point[term.value()] = BELOW);
    }

    @Override
    void advance() {
      if (passes++ % rounds == 0) {
        source = new EnvelopeCuts(problem);
      }
      for (Problem.Term term : problem.terms()) {
        point[term.argument()] = random.nextDouble() * shape.upper;
      }
    }
  }

  /** Separates perspective cuts. */
  @Benchmark
  public double perspective(Segments segments) {
    return segments.makeCuts();
  }

  /** Separates cuts on the convex envelope, each of which is a search for a supporting line. */
  @Benchmark
  public double envelope(Envelopes envelopes) {
    return envelopes.makeCuts();
  }

  /** Only evaluates the function and its derivative: the floor for a perspective cut. */
  @Benchmark
  public double[] handWritten(Arguments work) {
    for (int pass = 0; pass < CUTS / work.size; pass++) {
      work.shape.byHand(work.parameters, work.arguments, work.values, work.slopes);
    }
    return work.slopes;
  }
}
