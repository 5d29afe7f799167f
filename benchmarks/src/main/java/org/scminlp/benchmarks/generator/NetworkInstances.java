package org.scminlp.benchmarks.generator;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scminlp.Constraint;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Variable;

/**
 * Random networks with economies of scale, by name.
 *
 * <ul>
 *   <li>{@code lots-PxT-sSEED}: lots of P products over T periods, which share a capacity. Its
 *       variants are {@code setups}, with a binary and a fixed charge in place of the concave cost,
 *       {@code backlog}, where demand may be met late, and {@code stocked}, with stock at the start
 *   <li>{@code pipes-NxK-sSEED}: pipes from one source to N - 1 nodes, each joined to its K
 *       nearest. Its variants are {@code wells}, with three sources of limited supply, and {@code
 *       narrow}, where no pipe takes more than 60 % of the demand
 * </ul>
 *
 * A variant goes before the size, as in {@code lots-backlog-10x12-s1}. After it, {@code shuffled}
 * gives the same problem with its rows and columns in other orders, signs, units and origins.
 */
public final class NetworkInstances {
  private static final Pattern NAME =
      Pattern.compile(
          "(lots(?:-setups|-backlog|-stocked)?|pipes(?:-wells|-narrow)?)(-shuffled)?"
              + "-([1-9]\\d{0,3})x([1-9]\\d{0,2})-s(\\d{1,9})");
  private static final double EXPONENT = 0.6;

  private final Model model = new Model();
  private final List<Expression> costs = new ArrayList<>();
  private final List<Constraint> rows = new ArrayList<>();
  private final SplittableRandom random;

  /** For all that a variant adds, so that its other numbers stay as they are. */
  private final Random extra;

  private final Random disguise;
  private final String variant;
  private final boolean shuffled;

  private NetworkInstances(String variant, boolean shuffled, long seed) {
    this.variant = variant;
    this.shuffled = shuffled;
    random = new SplittableRandom(seed);
    extra = new Random(seed);
    disguise = new Random(-seed);
  }

  /** Returns whether {@link #model} knows the name. */
  public static boolean has(String name) {
    return NAME.matcher(name).matches();
  }

  /** Generates the instance with this name. */
  public static Model model(String name) {
    Matcher m = NAME.matcher(name);
    if (!m.matches()) {
      throw BudgetInstances.unknown(name);
    }
    var instance = new NetworkInstances(m.group(1), m.group(2) != null, Long.parseLong(m.group(5)));
    int first = Integer.parseInt(m.group(3));
    int second = Integer.parseInt(m.group(4));
    if (name.startsWith("lots")) {
      instance.lots(first, second);
    } else {
      instance.pipes(first, second);
    }
    if (instance.shuffled) {
      Collections.shuffle(instance.rows, instance.disguise);
    }
    instance.rows.forEach(instance.model::add);
    instance.model.minimize(Expression.sum(instance.costs));
    return instance.model;
  }

  private void lots(int products, int periods) {
    double[] making = new double[products];
    double[] holding = new double[products];
    double[][] demands = new double[products][periods];
    double[] uppers = new double[2 * products * periods];
    Arrays.fill(uppers, POSITIVE_INFINITY);
    boolean late = variant.endsWith("backlog");
    for (int p = 0; p < products; p++) {
      making[p] = draw(20, 60);
      holding[p] = draw(0.5, 2);
      Arrays.setAll(demands[p], t -> draw(20, 120));
      for (int t = 0; t < periods; t++) {
        uppers[2 * (p * periods + t)] = sum(demands[p], late ? 0 : t);
      }
    }
    Expression[] flows = flows(uppers);
    for (int p = 0; p < products; p++) {
      double start = variant.endsWith("stocked") ? 200 * extra.nextDouble() : 0;
      Expression before = Expression.sum(List.of()).plus(start);
      for (int t = 0; t < periods; t++) {
        int lot = 2 * (p * periods + t);
        Expression after = flows[lot + 1];
        costs.add(after.times(holding[p]));
        if (variant.endsWith("setups")) {
          Variable setup = model.binary("setup" + p + "_" + t);
          costs.add(setup.times(5 * making[p]));
          addRow(Double.NEGATIVE_INFINITY, flows[lot].minus(setup.times(uppers[lot])), 0);
        } else {
          costs.add(flows[lot].pow(EXPONENT).times(making[p]));
        }
        if (late && t + 1 < periods) {
          Variable owed = model.continuous("owed" + p + "_" + t, 0, POSITIVE_INFINITY);
          costs.add(owed.times(3 * holding[p]));
          after = after.minus(owed);
        }
        addRow(demands[p][t], flows[lot].minus(after).plus(before), demands[p][t]);
        before = after;
      }
    }
    double mean = Arrays.stream(demands).mapToDouble(d -> sum(d, 0)).sum() / periods;
    for (int t = 0; t < periods; t++) {
      List<Expression> made = new ArrayList<>();
      for (int p = 0; p < products; p++) {
        made.add(flows[2 * (p * periods + t)]);
      }
      addRow(Double.NEGATIVE_INFINITY, Expression.sum(made), (t == 0 ? 1.8 : 1.3) * mean);
    }
  }

  private record Place(double x, double y, double demand) {
    double distance(Place other) {
      return Math.hypot(x - other.x, y - other.y);
    }
  }

  private record Edge(int from, int to) {}

  private void pipes(int nodes, int neighbours) {
    Place[] places = new Place[nodes];
    Arrays.setAll(places, i -> new Place(draw(0, 100), draw(0, 100), draw(1, 10)));
    Set<Edge> edges = new TreeSet<>(Comparator.comparingInt(Edge::from).thenComparingInt(Edge::to));
    for (int i = 0; i < nodes; i++) {
      for (int j : nearest(places, i, i, 1)) {
        edges.add(new Edge(j, i));
      }
      for (int j : nearest(places, i, nodes, neighbours)) {
        edges.add(new Edge(Math.min(i, j), Math.max(i, j)));
      }
    }
    int sources = variant.endsWith("wells") ? Math.min(3, nodes) : 1;
    double total = Arrays.stream(places).skip(sources).mapToDouble(Place::demand).sum();
    double[] uppers = new double[2 * edges.size()];
    Arrays.fill(uppers, variant.endsWith("narrow") ? 0.6 * total : total);
    Expression[] flows = flows(uppers);
    List<List<Expression>> inflows =
        Stream.<List<Expression>>generate(ArrayList::new).limit(nodes).toList();
    int arc = 0;
    for (Edge edge : edges) {
      for (Edge way : List.of(edge, new Edge(edge.to, edge.from))) {
        Expression flow = flows[arc++];
        costs.add(flow.pow(EXPONENT).times(places[way.from].distance(places[way.to])));
        inflows.get(way.to).add(flow);
        inflows.get(way.from).add(flow.times(-1));
      }
    }
    for (int i = sources == 1 ? 1 : 0; i < nodes; i++) {
      double least = i < sources ? -0.45 * total : places[i].demand;
      addRow(least, Expression.sum(inflows.get(i)), i < sources ? 0 : least);
    }
  }

  /** Of the places before an end, those nearest to one. */
  private static List<Integer> nearest(Place[] places, int to, int end, int count) {
    return IntStream.range(0, end)
        .filter(j -> j != to)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> places[to].distance(places[j])))
        .limit(count)
        .toList();
  }

  /** Quantities from 0 to these bounds, each of which is a variable or a disguise of one. */
  private Expression[] flows(double[] uppers) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, uppers.length).boxed().toList());
    if (shuffled) {
      Collections.shuffle(order, disguise);
    }
    Expression[] flows = new Expression[uppers.length];
    for (int j : order) {
      if (shuffled) {
        double unit = factor();
        double origin = disguise.nextInt(-50, 51);
        double end = origin + uppers[j] / unit;
        Variable x = model.continuous("x" + j, Math.min(origin, end), Math.max(origin, end));
        flows[j] = x.plus(-origin).times(unit);
      } else {
        flows[j] = model.continuous("x" + j, 0, uppers[j]);
      }
    }
    return flows;
  }

  private void addRow(double lower, Expression body, double upper) {
    double factor = shuffled ? factor() : 1;
    rows.add(
        body.times(factor)
            .between(factor * (factor > 0 ? lower : upper), factor * (factor > 0 ? upper : lower)));
  }

  private double factor() {
    return Math.pow(10, disguise.nextDouble(-2, 2)) * (disguise.nextBoolean() ? 1 : -1);
  }

  private double draw(double lower, double upper) {
    return PaperInstances.draw(random, lower, upper);
  }

  private static double sum(double[] values, int from) {
    double sum = 0;
    for (int i = from; i < values.length; i++) {
      sum += values[i];
    }
    return sum;
  }
}
