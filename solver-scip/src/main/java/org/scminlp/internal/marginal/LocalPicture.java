package org.scminlp.internal.marginal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.marginal.Smoothing.Smooth;
import org.scminlp.internal.marginal.Stationarity.Binding;
import org.scminlp.internal.nlp.Effort;
import org.scminlp.internal.nlp.InteriorPoint;
import org.scminlp.internal.nlp.Nlp;
import org.scminlp.internal.nlp.SmoothRow;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.run.Clock;

/**
 * The slacks and marginals of a model's rows at a point. The optimum has a slope in a row's side
 * where all multipliers that fit the point agree on that row (Gauvin and Dubeau, 1982). Not
 * thread-safe.
 */
final class LocalPicture {

  /** A point within this share of the lengths from a stationary one counts as that one. */
  private static final double NEARBY = 1e-4;

  private final Surroundings at;
  private final Smoothing smoothing;
  private final List<Smooth> bodies = new ArrayList<>();
  private final BitSet atLower = new BitSet();
  private final BitSet atUpper = new BitSet();
  private final double[] slacks;
  private @Nullable Smooth objective;

  /** The variables that miss their conditions. */
  private final BitSet missing = new BitSet();

  LocalPicture(ModelData model, double[] point) {
    at = new Surroundings(model, point);
    smoothing = new Smoothing(at);
    slacks = new double[model.rows().size()];
    for (int i = 0; i < slacks.length; i++) {
      ModelData.Row row = model.rows().get(i);
      var body = new Program(row.body());
      double value = body.value(point);
      bodies.add(smoothing.of(row.body()));
      double blur = bodies.get(i).blur() + Tolerances.ROUNDING * body.largestTerm();
      double above = row.lower() == Double.NEGATIVE_INFINITY ? -row.lower() : value - row.lower();
      double below = row.upper() == Double.POSITIVE_INFINITY ? row.upper() : row.upper() - value;
      blur = Double.isFinite(blur) ? blur : 0;
      atLower.set(i, above <= blur || row.lower() == row.upper());
      atUpper.set(i, below <= blur || row.lower() == row.upper());
      // For the multipliers it is safe to take a row for binding in doubt. For its slack it is not.
      double borrowed = at.borrowedBlur(bodies.get(i).gradient());
      double own = blur - borrowed + Math.min(borrowed, Tolerances.FEASIBILITY);
      double distance = Math.min(above, below);
      slacks[i] = binds(i) && distance <= Math.max(0, own) ? 0 : distance;
    }
  }

  private boolean binds(int row) {
    return atLower.get(row) || atUpper.get(row);
  }

  double slack(int row) {
    return slacks[row];
  }

  /** Each row's marginal, or NaN where it has none or the point is not stationary. */
  double[] marginals(Clock clock) {
    double[] marginals = new double[slacks.length];
    Arrays.fill(marginals, Double.NaN);
    int sense = at.model.maximize() ? -1 : 1;
    objective = smoothing.of(at.model.objective());
    int[] binding = IntStream.range(0, slacks.length).filter(this::binds).toArray();
    double[] nearby =
        IntStream.range(0, at.point.length).mapToDouble(j -> at.point[j] + step(j)).toArray();
    Stationarity system = system(objective, sense, binding, nearby);

    double[] natural = naturalSizes(system);
    double[] y = system.fit(natural, clock);
    if (y == null) {
      return marginals;
    }
    double[] drift = drift(objective, nearby).dense(nearby.length);
    double[] sizes = sizes(system, y, drift, natural);
    y = system.fit(sizes, clock); // Now each variable counts by its own size.
    if (y == null) {
      return marginals;
    }
    BitSet unique = new Uniqueness(system, y, sizes, natural).find(clock);
    findMissing(system, y, sizes(system, y, drift, natural));
    if (isUnsettled() && system.rows.size() == 1 && isOutweighed(system, drift)) {
      missing.clear();
    }
    BitSet unsettled = joinedToMissing();
    unique.andNot(drowned(system, y, drift));
    for (int i = 0, k = 0; i < marginals.length; k += binds(i) ? 1 : 0, i++) {
      if (Arrays.stream(bodies.get(i).gradient().variables()).noneMatch(unsettled::get)) {
        boolean known = binds(i) && unique.get(k) && (slacks[i] == 0 || y[k] == 0);
        marginals[i] = !binds(i) ? 0 : known ? sense * y[k] + 0.0 : Double.NaN;
      }
    }
    return marginals;
  }

  /** Whether {@link #marginals} has found that the point is not stationary. */
  boolean isUnsettled() {
    return !missing.isEmpty();
  }

  /**
   * Descends on the smooth formulas, with each variable held that rightly rests at a bound.
   *
   * @return the first point that the judge takes, or null
   */
  double @Nullable [] descend(Predicate<double[]> judge, Effort effort) {
    double[] from = at.point.clone();
    double[] to = at.point.clone();
    IntPredicate free = j -> missing.get(j) || (mayMove(j, 1) && mayMove(j, -1));
    for (int j : IntStream.range(0, from.length).filter(free).toArray()) {
      from[j] = at.model.variables().get(j).lower();
      to[j] = at.model.variables().get(j).upper();
    }
    List<SmoothRow> rows = new ArrayList<>();
    for (int i = 0; i < bodies.size(); i++) {
      ModelData.Row row = at.model.rows().get(i);
      if (Arrays.stream(bodies.get(i).gradient().variables()).anyMatch(free)) {
        rows.add(new SmoothRow(bodies.get(i).formula(), row.lower(), row.upper(), effort));
      }
    }
    smoothing.ridges.forEach(u -> rows.add(new SmoothRow(u, at.value(u), at.value(u), effort)));
    Node cost = Objects.requireNonNull(objective).formula();
    var minimised =
        new SmoothRow(cost.affine(at.model.maximize() ? -1 : 1, 0).flat(), 0, 0, effort);
    var search = new InteriorPoint(new Nlp(minimised, rows, from, to, at.point, effort), true);
    List<double[]> taken = new ArrayList<>();
    if (search.solve(InteriorPoint.FINE)) {
      search.finish(point -> judge.test(point) && taken.add(point));
    }
    return taken.isEmpty() ? null : taken.get(0);
  }

  /** The given rows come first, and then what is held on a kink. */
  private Stationarity system(Smooth objective, int sense, int[] binding, double[] nearby) {
    List<Binding> rows = new ArrayList<>();
    for (int i : binding) {
      Smooth body = bodies.get(i);
      rows.add(
          new Binding(
              moving(body.gradient()), doubts(body, nearby), atLower.get(i), atUpper.get(i)));
    }
    smoothing.ridges.forEach(
        u -> rows.add(new Binding(moving(at.gradient(u)), Map.of(), true, true)));
    int n = at.point.length;
    boolean[] mayRise = new boolean[n];
    boolean[] mayFall = new boolean[n];
    for (int j = 0; j < n; j++) {
      mayRise[j] = mayMove(j, 1);
      mayFall[j] = mayMove(j, -1);
    }
    double[] cost =
        Arrays.stream(moving(objective.gradient()).dense(n)).map(g -> sense * g).toArray();
    return new Stationarity(rows, cost, mayRise, mayFall);
  }

  private boolean mayMove(int j, int direction) {
    return !smoothing.pinned.get(j) && at.mayMove(j, direction);
  }

  private Gradient moving(Gradient gradient) {
    return gradient.only(j -> mayMove(j, 1) || mayMove(j, -1));
  }

  /** For each variable, the cost at which its length is worth as much as the dearest one's. */
  private double[] naturalSizes(Stationarity system) {
    int n = system.cost.length;
    double worth =
        IntStream.range(0, n)
            .mapToDouble(j -> Math.abs(system.cost[j]) * at.length(j))
            .max()
            .orElse(0);
    return IntStream.range(0, n)
        .mapToDouble(j -> (worth > 0 ? worth : 1) / (at.length(j) > 0 ? at.length(j) : 1))
        .toArray();
  }

  /** How much the slopes change nearby, which is all that a cost has at its own minimum. */
  private Gradient drift(Smooth smooth, double[] nearby) {
    double[] here = smooth.gradient().slopes();
    double[] there = at.gradient(smooth.formula(), nearby).slopes();
    double[] changes = new double[here.length];
    Arrays.setAll(
        changes, k -> Double.isFinite(there[k] - here[k]) ? Math.abs(there[k] - here[k]) : 0);
    return new Gradient(smooth.gradient().variables(), changes);
  }

  /**
   * How far a curved row's slopes may be off. With the curvature c, it stays within a blur b of its
   * tangent while its slope changes by sqrt(2 b c), so two rows that touch may seem to cross.
   */
  private Map<Integer, Double> doubts(Smooth body, double[] nearby) {
    if (body.formula().isAffine()) {
      return Map.of();
    }
    Gradient slopes = moving(body.gradient());
    double blur =
        IntStream.range(0, slopes.size())
            .mapToDouble(k -> Math.abs(slopes.slopes()[k]) * at.blur(slopes.variables()[k]))
            .max()
            .orElse(0);
    Gradient drift = drift(body, nearby).only(j -> step(j) > 0);
    Map<Integer, Double> doubts = new HashMap<>();
    for (int k = 0; k < drift.size(); k++) {
      int j = drift.variables()[k];
      doubts.put(
          j, 2 * Math.sqrt(2 * blur * drift.slopes()[k] / step(j))); // Both rows are blurred.
    }
    return doubts;
  }

  private double step(int j) {
    double room = Math.min(at.room(j, -1), at.room(j, 1));
    return mayMove(j, 1) && mayMove(j, -1) ? NEARBY * Math.min(at.length(j), room) : 0;
  }

  /** The size of each reduced cost's parts, or its natural size where those are mere noise. */
  private static double[] sizes(Stationarity system, double[] y, double[] drift, double[] natural) {
    double[] sizes = system.sizes(y);
    for (int j = 0; j < sizes.length; j++) {
      sizes[j] =
          Math.max(
              sizes[j] + drift[j] / Stationarity.ACCURACY, Tolerances.FEASIBILITY * natural[j]);
    }
    return sizes;
  }

  private void findMissing(Stationarity system, double[] y, double[] sizes) {
    double[] reduced = system.reducedCosts(y);
    IntStream.range(0, sizes.length)
        .filter(j -> !system.fits(j, reduced[j], sizes[j]))
        .forEach(missing::set);
  }

  /** The rows with a miss that is mere noise to the objective, but not to their own multiplier. */
  private BitSet drowned(Stationarity system, double[] y, double[] drift) {
    double[] reduced = system.reducedCosts(y);
    double[] sizes = system.sizes(y);
    var drowned = new BitSet();
    for (int i = 0; i < y.length; i++) {
      Gradient row = system.rows.get(i).gradient();
      for (int k = 0; k < row.size(); k++) {
        int j = row.variables()[k];
        if (!missing.get(j)
            && !system.fits(j, reduced[j], sizes[j] + drift[j] / Stationarity.ACCURACY)) {
          drowned.set(i);
        }
      }
    }
    return drowned;
  }

  /**
   * Whether the one binding row's multiplier stays the same wherever the missing variables go, as
   * in a long knapsack with one item half in: the others absorb that before their slopes change.
   */
  private boolean isOutweighed(Stationarity system, double[] drift) {
    double[] slopes = system.rows.get(0).gradient().dense(drift.length);
    double released = 0;
    double absorbed = 0;
    for (int j = 0; j < drift.length; j++) {
      double room = Math.min(at.room(j, -1), at.room(j, 1));
      if (missing.get(j) && slopes[j] == 0) {
        return false;
      } else if (missing.get(j)) {
        released += Math.abs(slopes[j]) * Math.max(at.room(j, -1), at.room(j, 1));
      } else if (drift[j] > 0) {
        double reach = Stationarity.ACCURACY * Math.abs(system.cost[j]) * step(j) / drift[j];
        absorbed += Math.abs(slopes[j]) * Math.min(Stationarity.ACCURACY * room, reach);
      }
    }
    return released <= absorbed && jointCosts().noneMatch(variables -> variables.length > 1);
  }

  /** For each term of the objective in several variables, those of them that may move. */
  private Stream<int[]> jointCosts() {
    Node cost = at.model.objective();
    return IntStream.range(0, cost.terms())
        .mapToObj(cost::term)
        .filter(term -> term.variable() == Node.MANY)
        .map(this::movers);
  }

  private int[] movers(Node formula) {
    return Arrays.stream(new Program(formula).variables())
        .filter(j -> mayMove(j, 1) || mayMove(j, -1))
        .toArray();
  }

  /**
   * The variables that miss their conditions, and all that those may affect on their way: through a
   * term of the objective, or through a row, even one that does not bind yet.
   */
  private BitSet joinedToMissing() {
    if (missing.isEmpty()) {
      return new BitSet();
    }
    int[] parents = IntStream.range(0, at.point.length).toArray();
    Stream<Node> rows =
        Stream.concat(bodies.stream().map(Smooth::formula), smoothing.ridges.stream());
    for (int[] variables : Stream.concat(rows.map(this::movers), jointCosts()).toList()) {
      for (int j : variables) {
        parents[root(parents, j)] = root(parents, variables[0]);
      }
    }
    var joined = new BitSet();
    missing.stream().forEach(j -> joined.set(root(parents, j)));
    IntStream.range(0, parents.length).forEach(j -> joined.set(j, joined.get(root(parents, j))));
    return joined;
  }

  private static int root(int[] parents, int j) {
    int root = j;
    while (parents[root] != root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }
}
