package org.scminlp.internal.schedule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
 * A schedule of three units over a few hours, whose data are multiples of {@link #STEP}. It may
 * have switches, start-ups, a reserve, purchases, terms in the demand, and ramps of every form.
 */
final class RandomSchedule {
  static final int UNITS = 3;
  static final double STEP = 0.5;
  private static final int TOP = 4;
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private static final List<Curve> CURVES =
      Stream.of(
              "abs(sin(2 * x)) + 0.1 * x^2",
              "sqrt(x)",
              "-3 / (1 + exp(4 - 2 * x))",
              "sqrt((x - 1) * (x - 2))",
              "floor(x / 1.5) - 0.3 * x")
          .map(formula -> Curve.of(Tape.compile(Parser.parse(formula)), 0, TOP, () -> {}))
          .toList();

  final int hours;
  private final Random random;
  private final List<Column> columns = new ArrayList<>();
  private final List<Term> terms = new ArrayList<>();

  /** By hour: the rows in it alone, and those that reach back to the hour before. */
  private final List<List<Row>> rows = new ArrayList<>();

  private final List<List<Row>> ramps = new ArrayList<>();

  /** The columns that are in one row alone, which has them last. */
  private final Set<Integer> helpers = new HashSet<>();

  RandomSchedule(long seed) {
    random = new Random(seed * 0x9e3779b97f4a7c15L);
    hours = 2 + random.nextInt(4);
    boolean switched = random.nextBoolean();
    boolean valuesInDemand = random.nextInt(5) == 0;
    for (int t = 0; t < hours; t++) {
      rows.add(new ArrayList<>());
      ramps.add(new ArrayList<>());
      for (int g = 0; g < UNITS; g++) {
        addSlot(t, switched && g < UNITS - random.nextInt(2));
        if (t > 0) {
          addRamps(t, term(t - 1, g), term(t, g));
        }
      }
      addDemand(t, valuesInDemand);
      if (term(t, UNITS - 1).onOff() != null && random.nextBoolean()) {
        addReserve(t);
      }
    }
  }

  Problem problem() {
    List<Row> all = Stream.concat(rows.stream(), ramps.stream()).flatMap(List::stream).toList();
    return new Problem(columns, all, terms, List.of(), List.of(), 1);
  }

  private Term term(int t, int g) {
    return terms.get(UNITS * t + g);
  }

  private double steps(int least, int most) {
    return STEP * (least + random.nextInt(most - least + 1));
  }

  private int column(double lower, double upper, boolean integer, double cost) {
    columns.add(new Column(lower, upper, integer, cost));
    return columns.size() - 1;
  }

  private int helper(double upper) {
    int j = column(0, upper, false, 3 * random.nextDouble());
    helpers.add(j);
    return j;
  }

  /** A row in a random unit and sign, from pairs of a column and its coefficient. */
  private Row row(double lower, double upper, double... entries) {
    double unit = List.of(1.0, -1.0, 0.1, -3.0).get(random.nextInt(4));
    int[] used =
        IntStream.range(0, entries.length / 2).filter(k -> entries[2 * k + 1] != 0).toArray();
    return new Row(
        IntStream.of(used).map(k -> (int) entries[2 * k]).toArray(),
        IntStream.of(used).mapToDouble(k -> unit * entries[2 * k + 1]).toArray(),
        Math.min(unit * lower, unit * upper),
        Math.max(unit * lower, unit * upper));
  }

  private void addSlot(int t, boolean switched) {
    int x = column(0, TOP, random.nextInt(12) == 0, 2 * random.nextDouble() - 0.5);
    int z = column(-10, 10, false, 0.5 + random.nextDouble());
    OnOff onOff = null;
    if (switched) {
      int y = column(0, 1, true, 2 * random.nextDouble() - 0.5);
      double off = random.nextInt(6) == 0 ? TOP : 0;
      onOff = new OnOff(y, off, steps(0, 2), steps(6, 8));
      rows.get(t).add(row(off, INFINITY, x, 1, y, off - onOff.lower()));
      rows.get(t).add(row(-INFINITY, off, x, 1, y, off - onOff.upper()));
      if (random.nextInt(4) == 0) {
        rows.get(t).add(row(0, INFINITY, y, -1, helper(1), 1));
      }
    }
    terms.add(new Term(x, z, 1, CURVES.get(random.nextInt(CURVES.size())), onOff));
  }

  private void addRamps(int t, Term earlier, Term now) {
    int x = now.argument();
    int before = earlier.argument();
    List<Row> ties = ramps.get(t);
    OnOff was = earlier.onOff();
    OnOff is = now.onOff();
    if (random.nextInt(4) == 0) {
      ties.add(row(TOP - steps(1, 4), TOP + steps(1, 4), x, 1, before, 1));
    } else if (was == null || is == null || random.nextBoolean()) {
      ties.add(row(-steps(1, 4), steps(1, 4), x, 1, before, random.nextInt(6) == 0 ? -0.5 : -1));
    } else {
      ties.add(row(-INFINITY, steps(3, 5), x, 1, before, -1, was.column(), steps(0, 2)));
      ties.add(row(-INFINITY, steps(3, 5), x, -1, before, 1, is.column(), steps(0, 2)));
      ties.add(row(-INFINITY, steps(3, 6), x, 1, was.column(), -steps(1, 4)));
      ties.add(row(-INFINITY, steps(3, 6), before, 1, is.column(), -steps(1, 4)));
    }
    if (was != null && is != null && random.nextBoolean()) {
      ties.add(
          row(
              0,
              INFINITY,
              is.column(),
              -1,
              was.column(),
              1,
              helper(random.nextInt(8) == 0 ? 0 : 1),
              1));
    }
    if (random.nextInt(8) == 0) {
      ties.add(row(-INFINITY, steps(10, 14), x, 1, before, random.nextBoolean() ? 1 : -0.5));
    }
  }

  private void addDemand(int t, boolean withValues) {
    double[] entries = new double[4 * UNITS + 2];
    for (int g = 0; g < UNITS; g++) {
      entries[4 * g] = term(t, g).argument();
      entries[4 * g + 1] = g > 0 && random.nextInt(8) == 0 ? 2 : 1;
      entries[4 * g + 2] = term(t, g).value();
      entries[4 * g + 3] = withValues ? -random.nextInt(2) : 0;
    }
    if (random.nextInt(4) == 0) {
      entries[4 * UNITS] = helper(random.nextBoolean() ? INFINITY : 1);
      entries[4 * UNITS + 1] = random.nextBoolean() ? 1 : -1;
    }
    double demand = steps(8, 15);
    rows.get(t)
        .add(
            row(demand, withValues ? INFINITY : demand + steps(0, 2) * random.nextInt(2), entries));
  }

  private void addReserve(int t) {
    double[] entries = new double[2 * UNITS];
    for (int g = 0; g < UNITS; g++) {
      entries[2 * g] = Objects.requireNonNull(term(t, g).onOff()).column();
      entries[2 * g + 1] = steps(2, 6);
    }
    rows.get(t).add(row(steps(3, 8), INFINITY, entries));
  }

  /** The least cost of the points whose arguments are multiples of the step, or infinity. */
  double leastOnTheGrid() {
    double[] point = new double[columns.size()];
    List<double[][]> earlier = List.<double[][]>of(new double[0][]);
    double[] best = {problem().offset()};
    for (int t = 0; t < hours; t++) {
      List<double[][]> choices = choices(t);
      double[] next = new double[choices.size()];
      Arrays.fill(next, INFINITY);
      for (int k = 0; k < next.length; k++) {
        double own = write(t, choices.get(k), point) + cost(rows.get(t), point);
        for (int i = 0; i < best.length && own < INFINITY; i++) {
          if (best[i] + own < next[k]) {
            write(t - 1, earlier.get(i), point);
            next[k] = Math.min(next[k], best[i] + own + cost(ramps.get(t), point));
          }
        }
      }
      earlier = choices;
      best = next;
    }
    return Arrays.stream(best).min().orElseThrow();
  }

  /** For each unit x, its term's value and its switch, in all combinations. */
  private List<double[][]> choices(int t) {
    List<double[][]> all = List.<double[][]>of(new double[0][]);
    for (int g = 0; g < UNITS; g++) {
      Term term = term(t, g);
      OnOff onOff = term.onOff();
      List<double[][]> longer = new ArrayList<>();
      for (double x = 0; x <= TOP; x += columns.get(term.argument()).integer() ? 1 : STEP) {
        double z = new Probe().value(term.curve(), x);
        for (int on = onOff != null && x == onOff.off() ? 0 : 1;
            on <= 1 && Double.isFinite(z);
            on++) {
          for (double[][] start : all) {
            double[][] hour = Arrays.copyOf(start, g + 1);
            hour[g] = new double[] {x, z, on};
            longer.add(hour);
          }
        }
      }
      all = longer;
    }
    return all;
  }

  /** Writes an hour into a point, and returns its columns' cost. */
  private double write(int t, double[][] hour, double[] point) {
    double cost = 0;
    for (int g = 0; g < hour.length; g++) {
      Term term = term(t, g);
      for (int k = 0; k < (term.onOff() == null ? 2 : 3); k++) {
        point[term.argument() + k] = hour[g][k];
        cost += columns.get(term.argument() + k).cost() * hour[g][k];
      }
    }
    return cost;
  }

  /** What the helpers take to meet some rows, or infinity if they cannot. */
  private double cost(List<Row> some, double[] point) {
    double cost = 0;
    for (Row row : some) {
      double activity = row.activity(point);
      double lack = Math.max(row.lower(), Math.min(row.upper(), activity)) - activity;
      if (Math.abs(lack) > 1e-12) {
        int last = row.columns().length - 1;
        Column helper = columns.get(row.columns()[last]);
        double amount = lack / row.coefficients()[last];
        if (!helpers.contains(row.columns()[last])
            || amount < 0
            || amount > helper.upper() + 1e-12) {
          return INFINITY;
        }
        cost += amount * helper.cost();
      }
    }
    return cost;
  }
}
