package org.scminlp.internal.hull;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.notation.Parser;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Column;
import org.scminlp.internal.problem.Problem.OnOff;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.problem.Problem.Term;
import org.scminlp.internal.tape.Tape;

/**
 * Cuts from random rows, held against the rows' points. Item j has the columns x, z and y from 3 j.
 */
class RowHullTest {
  private static final List<String> SHAPES =
      List.of(
          "sqrt(x)",
          "abs(sin(2 * x)) + 0.1 * x^2",
          "3 / (1 + exp(4 - 2 * x))",
          "-2 * x^3 / (3 + x^3)",
          "(x - 1)^2",
          "sqrt((x - 1) * (x - 2))",
          "floor(x / 1.5) - 0.3 * x");

  private static final int TOP = 4;
  private static final int ITEMS = 3;

  private static Curve curve(String formula) {
    return Curve.of(Tape.compile(Parser.parse(formula)), 0, TOP, () -> {});
  }

  /**
   * On x + y = 1, sqrt x + sqrt y is least at the ends, where it is 1. The envelopes give a half.
   */
  @Test
  void twoRootsOnALineCostOne() {
    Curve root = curve("sqrt(x)");
    Column x = new Column(0, TOP, false, 0);
    Column z = new Column(0, 2, false, 1);
    var row = new Row(new int[] {0, 2}, new double[] {1, 1}, 1, 1);
    List<Term> terms = List.of(new Term(0, 1, 1, root, null), new Term(2, 3, 1, root, null));
    var problem = new Problem(List.of(x, z, x, z), List.of(row), terms, List.of(), List.of(), 0);
    RowHull hull = new HullRows(problem).of(row).get(0);
    hull.refine(0);

    RowHull.Separation found =
        hull.separate(new double[] {0.5, 0.25, 0.5, 0.25}, Ranges.of(problem), 0);

    assertThat(Objects.requireNonNull(found).gain()).isCloseTo(0.5, within(0.06));
    assertThat(hull.separate(new double[] {0.5, 0.5, 0.5, 0.5}, Ranges.of(problem), 0.01)).isNull();
  }

  @Test
  void noCutLosesAPointOfItsRowWithinItsBounds() {
    List<Curve> curves = SHAPES.stream().map(RowHullTest::curve).toList();
    int cuts = 0;
    int models = Integer.getInteger("models", 150);
    for (int seed = 0; seed < models; seed++) {
      var random = new Random(seed);
      Problem problem = problem(random, curves);
      for (RowHull hull : new HullRows(problem).of(problem.rows().get(0))) {
        for (int node = 0; node < 4; node++) {
          Problem box = node == 0 ? problem : narrowed(problem, random);
          List<double[]> points = points(box);
          RowHull.Separation found = hull.separate(query(box, random), Ranges.of(box), 0);
          if (found != null && !points.isEmpty()) {
            cuts++;
            double least = points.stream().mapToDouble(found.cut()::activity).min().orElseThrow();
            assertThat(least)
                .as("seed %d, node %d", seed, node)
                .isGreaterThanOrEqualTo(found.cut().lower());
            for (Term term : problem.terms()) {
              double[] higher = new double[3 * ITEMS];
              higher[term.value()] = 1;
              if (problem.rows().get(0).activity(higher) == 0) { // Nothing else limits this value.
                assertThat(found.cut().activity(higher)).as("the price of a value").isNotNegative();
              }
            }
          }
        }
      }
    }
    assertThat(cuts).isGreaterThan(models);
  }

  private static Problem problem(Random random, List<Curve> curves) {
    List<Column> columns = new ArrayList<>();
    List<Term> terms = new ArrayList<>();
    double[] weights = new double[3 * ITEMS];
    boolean valuesInRow = random.nextInt(3) == 0;
    for (int j = 0; j < ITEMS; j++) {
      boolean switched = random.nextInt(3) == 0;
      columns.add(new Column(0, TOP, random.nextInt(5) == 0, 0));
      columns.add(new Column(-10, 10, false, valuesInRow ? 0 : 0.5 + random.nextDouble()));
      columns.add(new Column(switched ? 0 : 1, 1, true, 0));
      OnOff onOff =
          random.nextInt(4) == 0
              ? new OnOff(3 * j + 2, TOP, 0, 3)
              : new OnOff(3 * j + 2, 0, random.nextInt(2), TOP);
      terms.add(
          new Term(
              3 * j,
              3 * j + 1,
              1,
              curves.get(random.nextInt(curves.size())),
              switched ? onOff : null));
      weights[3 * j] = List.of(1.0, 1.0, 2.0, -1.0, 0.5).get(random.nextInt(5));
      weights[3 * j + 1] = valuesInRow ? random.nextInt(4) - 1 : 0;
      weights[3 * j + 2] = switched && random.nextBoolean() ? -1 : 0;
    }
    double side = 1 + 0.25 * random.nextInt(16);
    int[] used = IntStream.range(0, weights.length).filter(j -> weights[j] != 0).toArray();
    double lower = List.of(side, side, side - 1, Double.NEGATIVE_INFINITY).get(random.nextInt(4));
    var row = new Row(used, IntStream.of(used).mapToDouble(j -> weights[j]).toArray(), lower, side);
    return new Problem(columns, List.of(row), terms, List.of(), List.of(), 0);
  }

  private static Problem narrowed(Problem problem, Random random) {
    List<Column> columns = new ArrayList<>(problem.columns());
    int j = 3 * random.nextInt(ITEMS);
    int split = 1 + random.nextInt(TOP - 1);
    columns.set(
        j,
        random.nextBoolean()
            ? columns.get(j).withBounds(0, split)
            : columns.get(j).withBounds(split, TOP));
    int y = 3 * random.nextInt(ITEMS) + 2;
    double state = Math.max(columns.get(y).lower(), random.nextInt(2));
    columns.set(y, random.nextBoolean() ? columns.get(y).withBounds(state, state) : columns.get(y));
    return problem.withColumns(columns);
  }

  /** A point in the box with values far down, which most hulls miss. */
  private static double[] query(Problem box, Random random) {
    double[] point =
        box.columns().stream()
            .mapToDouble(c -> c.lower() + random.nextDouble() * (c.upper() - c.lower()))
            .toArray();
    for (Term term : box.terms()) {
      point[term.argument()] =
          random.nextInt(4) == 0
              ? box.columns().get(term.argument()).lower()
              : point[term.argument()];
      point[term.value()] =
          new Probe().minimize(term.curve(), 0, 0, TOP, false) + random.nextDouble();
    }
    return point;
  }

  /**
   * All feasible points whose arguments are multiples of a quarter, with values on or over the
   * terms.
   */
  private static List<double[]> points(Problem box) {
    List<double[]> points = List.of(new double[3 * ITEMS]);
    for (Term term : box.terms()) {
      List<double[]> longer = new ArrayList<>();
      for (double[] choice : choices(box, term)) {
        for (double[] point : points) {
          double[] next = point.clone();
          System.arraycopy(choice, 0, next, term.argument(), 3);
          longer.add(next);
        }
      }
      points = longer;
    }
    Row row = box.rows().get(0);
    List<double[]> feasible = new ArrayList<>();
    for (double[] point : points) {
      double lack =
          Math.max(row.lower(), Math.min(row.upper(), row.activity(point))) - row.activity(point);
      for (int k = 0; k < row.columns().length; k++) {
        if (row.columns()[k] % 3 == 1
            && lack * row.coefficients()[k] > 0
            && point[row.columns()[k]] + Math.abs(lack) <= 10) {
          double[] raised = point.clone();
          raised[row.columns()[k]] += lack / row.coefficients()[k];
          feasible.add(raised);
        }
      }
      if (lack == 0) {
        feasible.add(point);
      }
    }
    return feasible;
  }

  private static List<double[]> choices(Problem box, Term term) {
    Column column = box.columns().get(term.argument());
    Column state = box.columns().get(term.argument() + 2);
    OnOff onOff = term.onOff();
    List<double[]> choices = new ArrayList<>();
    for (double x = column.lower(); x <= column.upper(); x += column.integer() ? 1 : 0.25) {
      double z = new Probe().value(term.curve(), x);
      if (Double.isFinite(z)
          && state.upper() == 1
          && (onOff == null || (onOff.lower() <= x && x <= onOff.upper()))) {
        choices.add(new double[] {x, z, 1});
      }
      if (onOff != null && state.lower() == 0 && x == onOff.off()) {
        choices.add(new double[] {x, z, 0});
      }
    }
    return choices;
  }
}
