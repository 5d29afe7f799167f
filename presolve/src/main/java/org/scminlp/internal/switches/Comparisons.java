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

/**
 * Gives a binary d to the test {@code c >= 0} of a conditional:
 *
 * <pre>
 * c &gt;= 0     where d is 1
 * c &lt;= 0     where d is 0, or at most the last value below 0 if c moves in whole steps
 * </pre>
 *
 * At c = 0 the second row allows the wrong branch, which leaves the bound valid. If that keeps the
 * gap open, the next attempt keeps a margin from 0, as it does from the open end of a jump.
 */
public final class Comparisons {
  /** The margin, as a share of the length of c. */
  private static final double MARGIN = 0x1p-20;

  /** A c that falls short of 0 by this share of its terms does so by an LP's rounding. */
  private static final double LP_ROUNDING = 0x1p-30;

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
      draft.recoveries.add(new OntoTheEdge(draft.model, new Program(test), scope));
    }
    return passed;
  }

  private boolean movesInWholeSteps(Node linear) {
    return IntStream.range(0, linear.terms())
        .allMatch(
            k -> draft.column(linear.term(k).variable()).integer && linear.coefficient(k) % 1 == 0);
  }

  /** After a stall, keeps each test that fails a margin below 0, given the columns' lengths. */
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
  }

  /** Moves a point that fails a test only by rounding to where it passes. */
  private record OntoTheEdge(ModelData model, Program test, @Nullable Literal scope)
      implements Recovery {
    @Override
    public void apply(Solution solution, double[] point) {
      double shortfall = scope == null || scope.holds(solution) ? -test.value(point) : 0;
      if (!(shortfall > 0)) {
        return;
      }
      double size = test.largestTerm();
      double[] slopes = new double[point.length];
      test.addGradient(slopes);
      int[] variables = test.variables();
      for (int j : variables) {
        size = Math.max(size, Math.abs(slopes[j] * point[j]));
      }
      for (int k = 0; k < variables.length && shortfall <= LP_ROUNDING * size; k++) {
        if (moves(point, variables[k], shortfall / slopes[variables[k]])) {
          return;
        }
      }
    }

    private boolean moves(double[] point, int j, double first) {
      Variable x = model.variables().get(j);
      double start = point[j];
      double step = Math.copySign(Math.max(Math.abs(first), Math.ulp(start)), first);
      for (int k = 0; k < MAX_STEPS && !x.isInteger() && Double.isFinite(step); k++, step *= 2) {
        point[j] = Math.max(x.lower(), Math.min(x.upper(), start + step));
        if (Math.abs(point[j] - start) <= 2 * Math.abs(step) && test.value(point) >= 0) {
          return true;
        }
      }
      point[j] = start;
      return false;
    }
  }
}
