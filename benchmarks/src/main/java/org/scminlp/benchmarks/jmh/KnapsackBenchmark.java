package org.scminlp.benchmarks.jmh;

import java.util.ArrayList;
import java.util.List;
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
import org.scminlp.UnivariateTerm;
import org.scminlp.benchmarks.generator.PaperInstances;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.knapsack.Item;
import org.scminlp.internal.knapsack.ItemCosts;
import org.scminlp.internal.knapsack.Knapsack;
import org.scminlp.internal.knapsack.KnapsackIncumbent;
import org.scminlp.internal.knapsack.KnapsackSearch;
import org.scminlp.internal.notation.Parser;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.tape.Tape;

/** The time and allocation to solve one row with separable costs, once its terms are split. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@State(Scope.Thread)
public class KnapsackBenchmark {
  private static final double RELATIVE_GAP = 1e-6;

  /** Rows are drawn until they have this many items in all, since their trees differ widely. */
  private static final int ITEMS_DRAWN = 2000;

  /** The rows that are solved. */
  public enum Kind {
    /** The paper's knapsack with a sigmoid of its own for each item. */
    SIGMOID,
    /** The paper's knapsack in which all items share one wave. */
    WAVE,
    /** Identical items on that wave, which all tie. */
    IDENTICAL,
    /** One customer of the paper's facility location of type 3, with a charge on each facility. */
    CUSTOMER
  }

  @Param public Kind kind = Kind.WAVE;

  @Param({"20", "1000"})
  public int items = 20;

  private final List<Knapsack> knapsacks = new ArrayList<>();
  private final List<Double> tolerances = new ArrayList<>();
  private int next;

  /** Makes the benchmark, as JMH does. */
  public KnapsackBenchmark() {}

  /** Draws the rows, and solves each roughly to learn the size of its optimum. */
  @Setup
  public void prepare() {
    var random = new SplittableRandom(1);
    while (knapsacks.size() * items < ITEMS_DRAWN) {
      Knapsack knapsack = kind == Kind.CUSTOMER ? customer(random) : knapsack(random);
      knapsacks.add(knapsack);
      var rough = new KnapsackIncumbent(0);
      new KnapsackSearch(new ItemCosts(knapsack, () -> {})).run(rough, 0);
      tolerances.add(RELATIVE_GAP * Math.abs(rough.target()));
    }
  }

  /** Returns the bound. */
  @Benchmark
  public double solve() {
    next = (next + 1) % knapsacks.size();
    var search = new KnapsackSearch(new ItemCosts(knapsacks.get(next), () -> {}));
    return search.run(new KnapsackIncumbent(tolerances.get(next)), Long.MAX_VALUE);
  }

  private Knapsack knapsack(SplittableRandom random) {
    Curve wave = curve(PaperInstances.WAVE, 100).negated();
    List<Item> drawn = new ArrayList<>();
    for (int j = 0; j < items; j++) {
      double weight = kind == Kind.IDENTICAL ? 1 : PaperInstances.draw(random, 1, 100);
      Curve profit = kind == Kind.SIGMOID ? curve(sigmoid(random), 100).negated() : wave;
      drawn.add(new Item(weight, 0, 1, profit, 0, 100, false, Double.NaN, 0));
    }
    double capacity = 50 * drawn.stream().mapToDouble(Item::weight).sum();
    return new Knapsack(drawn, Double.NEGATIVE_INFINITY, capacity);
  }

  private Knapsack customer(SplittableRandom random) {
    Curve shipping = curve(PaperInstances.shipping(3), 1);
    List<Item> drawn = new ArrayList<>();
    for (int k = 0; k < items; k++) {
      double unitCost = PaperInstances.draw(random, 1, 50);
      drawn.add(new Item(1, 0, unitCost, shipping, 0, 1, false, 0, random.nextDouble()));
    }
    return new Knapsack(drawn, 1, 1);
  }

  private static UnivariateTerm sigmoid(SplittableRandom random) {
    return PaperInstances.sigmoid(
        PaperInstances.draw(random, 0.1, 0.2),
        PaperInstances.draw(random, 0, 100),
        PaperInstances.draw(random, 0, 100),
        PaperInstances.draw(random, -100, 0));
  }

  private static Curve curve(UnivariateTerm term, double upper) {
    Node formula = Parser.parse(term.toString(), Node.variable(0));
    return Curve.of(Tape.compile(formula), 0, upper, () -> {});
  }
}
