package org.scminlp.internal.heuristic;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.scminlp.internal.problem.Segments.clamp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.scminlp.Curvature;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Segments;
import org.scminlp.internal.run.LpRun;
import org.scminlp.scip.jni.lp.Lp;
import org.scminlp.scip.jni.lp.LpStatus;

/**
 * The LP of a descent's step. Each argument stays on its segment. A convex piece collects tangents
 * from below. A concave piece is replaced by its tangent, which lies above it, so a feasible point
 * stays feasible. Equalities and general rows get one linearisation within a trust region. What is
 * not a valid cut may be broken at a price, so that a descent can start from an infeasible point.
 */
final class LocalModel implements AutoCloseable {
  /** Tighter than the monitor's check, so that errors can add up along a row. */
  private static final double LP_TOLERANCE = Tolerances.LP_ZERO;

  /** The price of breaking a linearisation, relative to the largest cost. */
  private static final double PENALTY = 1e4;

  /** A column that turns back has passed its best value, so its trust region shrinks by this. */
  private static final double DAMPING = 0.35;

  private static final double STEEPEST = 1e8;

  /** Where a convex piece gets its first tangents, in shares of its range from the point. */
  private static final double[] SPREAD = {-0.1, 0.1};

  /** One term or general row, with the LP's rows that now stand for it. */
  private static final class Piece {
    final List<Integer> rows = new ArrayList<>();
    int segment = -1;
    double at = Double.NaN;
    double crossed = Double.NaN;
    int slack = -1;
  }

  private record Function(
      Program body,
      List<Integer> columns,
      double lower,
      double upper,
      boolean convex,
      Piece piece) {}

  private final Problem problem;
  private final FixedIntegers slice;
  private final Monitor monitor;
  private final Probe probe = new Probe();
  private final Piece[] pieces;
  private final boolean[] twin;
  private final List<Function> functions = new ArrayList<>();
  private final List<Problem.Row> pending = new ArrayList<>();
  private final double[] lower;
  private final double[] upper;
  private final double[] damping;
  private final double[] lastMove;
  private final Lp lp;
  private int rows;
  private int columns;
  private boolean convex = true;
  private double slack;
  private long work;

  LocalModel(Problem problem, FixedIntegers slice, Monitor monitor) {
    this.problem = problem;
    this.slice = slice;
    this.monitor = monitor;
    columns = problem.columns().size();
    damping = new double[columns];
    Arrays.fill(damping, 1);
    lastMove = new double[columns];
    twin = new boolean[columns];
    pieces = new Piece[problem.terms().size()];
    problem.terms().forEach(term -> twin[term.value()] |= term.sign() < 0);
    for (int t = 0; t < pieces.length; t++) {
      Problem.Term term = problem.terms().get(t);
      pieces[t] = new Piece();
      if (!slice.isFixed(term.argument()) && (twin[term.value()] || !term.curve().isConvex())) {
        pieces[t].slack = columns++;
        convex = false;
      }
    }
    for (Problem.ConvexPart part : problem.convexParts()) {
      addFunction(
          part.function().plus(-1, Node.variable(part.value())), NEGATIVE_INFINITY, 0, true);
    }
    for (Problem.GeneralRow row : problem.generalRows()) {
      addFunction(row.body(), row.lower(), row.upper(), false);
    }
    lower = Arrays.copyOf(slice.lower, columns);
    upper = Arrays.copyOf(slice.upper, columns);
    double[] costs = new double[columns];
    double largest = 1;
    for (int j = 0; j < columns; j++) {
      boolean own = j < slice.lower.length;
      costs[j] = own ? problem.columns().get(j).cost() : PENALTY * largest;
      largest = own ? Math.max(largest, Math.abs(costs[j])) : largest;
      upper[j] = own ? upper[j] : POSITIVE_INFINITY;
    }
    pending.addAll(slice.rows);
    lp = new Lp(lower, upper, costs);
    lp.setTolerance(LP_TOLERANCE);
  }

  private void addFunction(Node body, double from, double to, boolean isConvex) {
    var program = new Program(body);
    var piece = new Piece();
    if (!isConvex) {
      piece.slack = columns;
      columns += 2;
      convex = false;
    }
    List<Integer> variables = Arrays.stream(program.variables()).boxed().toList();
    functions.add(new Function(program, variables, from, to, isConvex, piece));
  }

  /** Whether every row of the LP is a valid cut for these integers. */
  boolean isConvex() {
    return convex;
  }

  /** By how much the last step broke its linearisations. */
  double slack() {
    return slack;
  }

  /** Whether the next step would take a point across a breakpoint. */
  boolean wouldCross(double[] point) {
    for (int t = 0; t < pieces.length; t++) {
      Problem.Term term = problem.terms().get(t);
      Piece piece = pieces[t];
      if (piece.segment >= 0
          && segment(term.curve(), term.argument(), point[term.argument()], piece)
              != piece.segment) {
        return true;
      }
    }
    return false;
  }

  long work() {
    return work;
  }

  /** Moves a point onto the linear rows, guided by the terms' envelopes. */
  boolean relax(double[] point) {
    resetBounds();
    for (int t = 0; t < pieces.length; t++) {
      Problem.Term term = problem.terms().get(t);
      double from = slice.lower[term.argument()];
      double to = slice.upper[term.argument()];
      double x = clamp(point[term.argument()], from, to);
      if (from == to) {
        pin(term);
      } else if (probe.support(term.curve(), x, from, to, false)) {
        addLine(t, probe.slope(), probe.intercept());
      }
      limit(term.argument(), x, POSITIVE_INFINITY);
    }
    return solve(point);
  }

  /** Moves a point to the optimum of the model around it, and returns whether there is one. */
  boolean step(double[] point, double radius) {
    resetBounds();
    for (int t = 0; t < pieces.length; t++) {
      Problem.Term term = problem.terms().get(t);
      if (slice.isFixed(term.argument())) {
        pin(term);
      } else {
        linearize(t, point, radius);
      }
    }
    for (Function function : functions) {
      linearize(function, point, radius);
    }
    return solve(point);
  }

  /** The largest violation of a term or function at a point, relative to its value above 1. */
  double error(double[] point) {
    double worst = 0;
    for (Problem.Term term : problem.terms()) {
      double value = valueAt(term, point[term.argument()]);
      double excess = value - term.sign() * point[term.value()];
      worst = Math.max(worst, excess / Math.max(1, Math.abs(value)));
    }
    for (Function function : functions) {
      double value = function.body().value(point);
      double excess = Math.max(function.lower() - value, value - function.upper());
      worst = Math.max(worst, excess / Math.max(1, function.body().largestTerm()));
    }
    return worst;
  }

  private double valueAt(Problem.Term term, double x) {
    return probe.value(term.curve(), Segments.snap(term.curve(), x));
  }

  private void resetBounds() {
    System.arraycopy(slice.lower, 0, lower, 0, slice.lower.length);
    System.arraycopy(slice.upper, 0, upper, 0, slice.upper.length);
  }

  /** A term whose argument is fixed needs only a bound on its value. */
  private void pin(Problem.Term term) {
    double value = term.sign() * valueAt(term, slice.lower[term.argument()]);
    if (term.sign() > 0) {
      narrow(term.value(), value, POSITIVE_INFINITY);
    } else {
      narrow(term.value(), NEGATIVE_INFINITY, value);
    }
  }

  private void linearize(int t, double[] point, double radius) {
    Problem.Term term = problem.terms().get(t);
    Curve curve = term.curve();
    Piece piece = pieces[t];
    int column = term.argument();
    boolean newton = twin[term.value()];
    int s = segment(curve, column, point[column], piece);
    double x = clamp(point[column], curve.lower(s), curve.upper(s));
    narrow(column, curve.lower(s), curve.upper(s));
    double reach = limit(column, x, newton ? radius : POSITIVE_INFINITY);
    boolean collects = !newton && curve.curvature(s) == Curvature.CONVEX;
    if (s == piece.segment && x == piece.at) {
      return;
    }
    if (x == piece.at) {
      piece.crossed = x;
    }
    if (!collects || s != piece.segment) {
      retire(piece);
    }
    if (collects && piece.rows.isEmpty()) {
      for (double share : SPREAD) {
        double near = x + share * Math.min(reach, upper[column] - lower[column]);
        if (near > lower[column] && near < upper[column]) {
          addTangent(t, s, near);
        }
      }
    }
    addTangent(t, s, x);
    piece.segment = s;
    piece.at = x;
  }

  /**
   * The segment of a point. One that stayed at a breakpoint through a step, though the model was
   * exact there, is given the other side once.
   */
  private int segment(Curve curve, int column, double x, Piece piece) {
    int s = piece.segment;
    if (s < 0 || x < curve.lower(s) || x > curve.upper(s)) {
      return Segments.nearest(curve, x);
    }
    if (x != piece.at || x == piece.crossed) {
      return s;
    }
    if (s + 1 < curve.size() && x >= curve.lower(s + 1) && x < slice.upper[column]) {
      return s + 1;
    }
    return s > 0 && x <= curve.upper(s - 1) && x > slice.lower[column] ? s - 1 : s;
  }

  private void addTangent(int t, int s, double x) {
    Curve curve = problem.terms().get(t).curve();
    boolean concave = curve.curvature(s) == Curvature.CONCAVE;
    if (probe.tangent(concave ? curve.negated() : curve, s, x)) {
      double slope = clamp(concave ? -probe.slope() : probe.slope(), -STEEPEST, STEEPEST);
      double intercept =
          curve.curvature(s) == Curvature.CONVEX && Math.abs(slope) == STEEPEST
              ? probe.minimize(curve, slope, curve.lower(s), curve.upper(s), false)
              : concave ? probe.value(curve, x) - slope * x : probe.intercept();
      addLine(t, slope, intercept);
    }
  }

  private void addLine(int t, double slope, double intercept) {
    Problem.Term term = problem.terms().get(t);
    int size = pieces[t].slack < 0 ? 2 : 3;
    int[] indices = {term.value(), term.argument(), pieces[t].slack};
    double[] coefficients = {term.sign(), -slope, 1};
    if (Math.abs(slope) <= 2 * STEEPEST && Double.isFinite(intercept)) {
      add(
          pieces[t],
          Arrays.copyOf(indices, size),
          Arrays.copyOf(coefficients, size),
          intercept,
          POSITIVE_INFINITY);
    }
  }

  private void linearize(Function function, double[] point, double radius) {
    Piece piece = function.piece();
    int n = function.columns().size();
    int[] indices = new int[function.convex() ? n : n + 2];
    double[] coefficients = new double[indices.length];
    double[] gradient = new double[point.length];
    double constant = function.body().value(point);
    function.body().addGradient(gradient);
    for (int k = 0; k < n; k++) {
      int j = function.columns().get(k);
      indices[k] = j;
      coefficients[k] = Math.abs(gradient[j]) <= STEEPEST ? gradient[j] : Double.NaN;
      constant -= coefficients[k] * point[j];
      limit(j, point[j], function.convex() ? POSITIVE_INFINITY : radius);
    }
    if (!function.convex()) {
      retire(piece);
      for (int k = 0; k < 2; k++) {
        indices[n + k] = piece.slack + k;
        coefficients[n + k] = 2 * k - 1;
      }
    }
    if (Double.isFinite(constant)) {
      add(piece, indices, coefficients, function.lower() - constant, function.upper() - constant);
    }
  }

  /** Keeps a column within a share of its range from a point, and returns that distance. */
  private double limit(int column, double x, double share) {
    double range = slice.upper[column] - slice.lower[column];
    double own = 10 * (1 + Math.abs(x));
    if (Double.isInfinite(share) && Double.isFinite(range)) {
      return own;
    }
    double reach =
        Double.isInfinite(share) ? 100 * own : share * damping[column] * Math.min(range, own);
    narrow(column, x - reach, x + reach);
    return Math.min(reach, own);
  }

  private void narrow(int column, double from, double to) {
    double low = clamp(from, lower[column], upper[column]);
    upper[column] = clamp(to, low, upper[column]);
    lower[column] = low;
  }

  private void add(Piece piece, int[] indices, double[] coefficients, double from, double to) {
    piece.rows.add(rows + pending.size());
    pending.add(new Problem.Row(indices, coefficients, from, to));
  }

  private void retire(Piece piece) {
    for (int row : piece.rows) {
      lp.setSides(row, NEGATIVE_INFINITY, POSITIVE_INFINITY);
    }
    piece.rows.clear();
  }

  private boolean solve(double[] point) {
    LpRun.addRows(lp, pending);
    rows += pending.size();
    pending.clear();
    lp.setBounds(lower, upper);
    LpStatus status = LpRun.solve(lp, monitor);
    work += 5 + lp.iterations() + (rows + columns) / 50;
    if (status != LpStatus.OPTIMAL) {
      return false;
    }
    double[] values = lp.values();
    for (int j = 0; j < point.length; j++) {
      double x = clamp(values[j], lower[j], upper[j]);
      double move = x - point[j];
      damping[j] *= move * lastMove[j] < 0 ? DAMPING : 1;
      lastMove[j] = move;
      point[j] = x;
    }
    slack = Arrays.stream(values, point.length, columns).sum();
    return true;
  }

  @Override
  public void close() {
    lp.close();
  }
}
