package org.scminlp.internal.switches;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.Variable;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.Implication;
import org.scminlp.internal.draft.Recovery;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.number.Tolerances;

/**
 * Gives a binary d to the test {@code c >= 0} of a conditional:
 *
 * <pre>
 * c &gt;= 0     where d is 1
 * c &lt;= 0     where d is 0, or at most the last value below 0 if c moves in whole steps
 * </pre>
 *
 * At c = 0 the second row allows the wrong branch, which leaves the bound valid, and such a point
 * maps back to a little below 0. Where the rows leave no room for that the solve stalls, and the
 * next attempt keeps a margin from 0, as it does from the open end of a jump.
 */
public final class Comparisons {
  /** The margin, as a share of the length of c. */
  private static final double MARGIN = 0x1p-20;

  /** A c within this share of its terms is 0 but for an LP's rounding. */
  private static final double LP_ROUNDING = Tolerances.LP_ZERO;

  /** The share of its terms by which a point is moved below 0: more than a row would forgive. */
  private static final double CLEAR = 2 * Tolerances.FEASIBILITY;

  /**
   * A variable that does this many times as much to a test as its largest term has a constant
   * against it.
   */
  private static final double CANCELLING = 16;

  /** How often a step that rounding has swallowed is doubled. */
  private static final int MAX_STEPS = 8;

  private final Draft draft;
  private final Conjunctions conjunctions;
  private final StateBounds bounds;
  private final SwitchedRows rows;

  Comparisons(Draft draft, Conjunctions conjunctions, StateBounds bounds, SwitchedRows rows) {
    this.draft = draft;
    this.conjunctions = conjunctions;
    this.bounds = bounds;
    this.rows = rows;
  }

  /**
   * The literal of a test.
   *
   * @param linear an affine form that equals the test within the scope
   * @param scope where the test is made, or none for everywhere
   */
  Literal add(Node test, Node linear, @Nullable Literal scope) {
    Node outcome = Node.conditional(test, Node.constant(1), SwitchedRows.ZERO);
    Node d = draft.addColumn(scope == null ? outcome : scope.choose(outcome, 0), 0, 1, true).node;
    var passed = new Literal(d, true);
    Literal then = conjunctions.and(scope, passed);
    Literal otherwise = conjunctions.and(scope, passed.negated());
    boolean whole = movesInWholeSteps(linear);
    double below = whole ? linear.offset() + Math.ceil(-linear.offset()) - 1 : 0;
    bounds.learn(then, linear, 0, POSITIVE_INFINITY);
    bounds.learn(otherwise, linear, NEGATIVE_INFINITY, below);
    rows.require(then, SwitchedRows.ZERO, linear, 0, POSITIVE_INFINITY);
    rows.require(otherwise, SwitchedRows.ZERO, linear, NEGATIVE_INFINITY, below);
    if (!whole) {
      draft.strict.add(rows.implication(otherwise, linear, 0));
      draft.recoveries.add(new Edge(draft.model, new Program(test), passed, scope));
    }
    return passed;
  }

  private boolean movesInWholeSteps(Node linear) {
    return IntStream.range(0, linear.terms())
        .allMatch(
            k -> draft.column(linear.term(k).variable()).integer && linear.coefficient(k) % 1 == 0);
  }

  /** After a stall, gives each test that fails a margin below 0, by the columns' lengths. */
  public static void keepMargins(Draft draft, ToDoubleFunction<Column> length) {
    for (Implication strict : draft.strict) {
      Node c = strict.body();
      double margin = 0;
      for (int k = 0; k < c.terms(); k++) {
        Column x = draft.column(c.term(k).variable());
        margin += MARGIN * Math.abs(c.coefficient(k)) * length.applyAsDouble(x);
      }
      // A test of constants has no length, and any margin will do.
      margin = margin > 0 ? margin : c.offset() == 0 ? 1 : Math.abs(c.offset()) * MARGIN;
      for (int k = 0; k < c.terms(); k++) {
        Column x = draft.column(c.term(k).variable());
        draft.margins.add(new Draft.Margin(x, margin / c.coefficient(k)));
      }
      if (draft.setup.leavesOutMargins()) {
        leaveOut(draft, strict, margin);
      }
    }
  }

  private static void leaveOut(Draft draft, Implication strict, double margin) {
    Node c = strict.body();
    if (draft.witness != null) {
      double[] values = draft.valuesAt(draft.witness);
      boolean cut =
          new Program(strict.on()).value(values) == 1 && new Program(c).value(values) > -margin;
      draft.witness = cut ? null : draft.witness;
    }
    Node rest = c.affine(1, -c.offset()).flat();
    Node idle = strict.idle().affine(1, -c.offset()).flat();
    Implications.add(draft, new Implication(strict.on(), rest, -c.offset() - margin, idle));
  }

  /**
   * Moves a point at which a test is 0 to the side that the solver chose, or else to where it
   * passes.
   */
  private record Edge(ModelData model, Program test, Literal passed, @Nullable Literal scope)
      implements Recovery {
    @Override
    public void apply(Solution solution, double[] point) {
      double value = scope == null || scope.holds(solution) ? test.value(point) : Double.NaN;
      if (!Double.isFinite(value)) {
        return;
      }
      double size = Math.max(test.largestTerm(), Tolerances.NOTHING); // At 0 there is room too.
      double[] slopes = new double[point.length];
      test.addGradient(slopes);
      for (int j : test.variables()) {
        size = Math.max(size, Math.abs(slopes[j] * point[j]));
      }
      if (Math.abs(value) > LP_ROUNDING * size) {
        return;
      }
      boolean below = !passed.holds(solution) && move(point, slopes, -CLEAR * size - value);
      // Constants that cancel inside the test were folded, and the user's own formula may round the
      // other way.
      double hair = size > CANCELLING * test.largestTerm() ? Tolerances.FEW_ROUNDINGS * size : 0;
      if (!below && value < hair && !move(point, slopes, hair - value) && value < 0) {
        move(point, slopes, -value);
      }
    }

    /** Changes the test by way of one variable, if possible one that is off its bounds. */
    private boolean move(double[] point, double[] slopes, double change) {
      for (boolean inside : new boolean[] {true, false}) {
        for (int j : test.variables()) {
          Variable x = model.variables().get(j);
          boolean free = !x.isInteger() && inside == (x.lower() < point[j] && point[j] < x.upper());
          if (free
              && change != 0
              && Double.isFinite(change / slopes[j])
              && step(point, j, change / slopes[j], change > 0)) {
            return true;
          }
        }
      }
      return false;
    }

    private boolean step(double[] point, int j, double first, boolean toPass) {
      Variable x = model.variables().get(j);
      double start = point[j];
      double step = Math.copySign(Math.max(Math.abs(first), Math.ulp(start)), first);
      for (int k = 0;
          k < MAX_STEPS && x.lower() <= start + step && start + step <= x.upper();
          k++) {
        point[j] = start + step;
        double value = test.value(point);
        if (toPass ? value >= 0 : value < 0) {
          return true;
        }
        step *= 2;
      }
      point[j] = start;
      return false;
    }
  }
}
