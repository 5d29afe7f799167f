package org.scminlp.internal.switches;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.Implication;
import org.scminlp.internal.draft.Range;
import org.scminlp.internal.draft.Sum;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.number.Doubles;

/** Adds the rows that stand for switched constraints, and for the columns that name formulas. */
final class SwitchedRows {
  static final Node ZERO = Node.constant(0);

  /** Widens the range of a formula, for rounding. */
  private static final double MARGIN = 0x1p-36;

  /** The share of its constants by which a row that is off has room: far above SCIP's tolerance. */
  private static final double SLACK = 0x1p-12;

  /** The row of the model that is being rewritten, or {@link Draft#OBJECTIVE}. */
  int origin;

  private final Draft draft;
  private final StateBounds bounds;

  SwitchedRows(Draft draft, StateBounds bounds) {
    this.draft = draft;
    this.bounds = bounds;
  }

  /** Adds a row that always holds. */
  void add(Node body, double lower, double upper) {
    Node flat = body.flat();
    if (flat.isAffine()) {
      draft.addRow(flat, lower, upper);
    } else {
      double offset = flat.offset();
      Node rest = flat.affine(1, -offset).flat();
      draft.unseparated.add(
          new Draft.Unseparated(
              origin, rest, Doubles.rest(lower, offset), Doubles.rest(upper, offset)));
    }
  }

  /** Keeps the literal from holding. */
  void forbid(Literal literal) {
    draft.addRow(literal.truth(), NEGATIVE_INFINITY, 0);
  }

  /** A column that equals a formula without switches, which is the meaning in other words. */
  Column name(Node formula, Node meaning) {
    Column column = draft.addColumn(meaning);
    Range range = Range.of(meaning.flat(), draft);
    column.lower = range.lower() - MARGIN * Math.abs(range.lower());
    column.upper = range.upper() + MARGIN * Math.abs(range.upper());
    add(formula.plus(-1, column.node), 0, 0);
    return column;
  }

  /**
   * Demands {@code lower <= vanishing + linear <= upper} where the literal holds.
   *
   * @param vanishing a formula that is 0 where it does not
   */
  void require(Literal when, Node vanishing, Node linear, double lower, double upper) {
    double offset = linear.offset();
    Node rest = linear.affine(1, -offset).flat();
    Node above = idle(rest, when);
    Node below = idle(rest.affine(-1, 0).flat(), when);
    double slack = slackAtRest(vanishing.flat(), Double.isFinite(upper) ? upper : lower);
    above = above.affine(1, slack).flat();
    below = below.affine(1, slack).flat();
    if (lower == upper
        && above.isConstant()
        && below.isConstant()
        && above.value() == -below.value()) {
      Node side = when.truth().affine(upper - offset - above.value(), above.value());
      add(vanishing.plus(1, rest).plus(-1, side), 0, 0);
      return;
    }
    if (upper < POSITIVE_INFINITY) {
      keepBelow(when, vanishing.flat(), rest, Doubles.rest(upper, offset), above);
    }
    if (lower > NEGATIVE_INFINITY) {
      keepBelow(
          when,
          vanishing.affine(-1, 0).flat(),
          rest.affine(-1, 0),
          -Doubles.rest(lower, offset),
          below);
    }
  }

  /**
   * A product at rest cancels against its idle value only to rounding, and SCIP bounds it only to
   * its tolerance. A row that was tight there could forbid the rest.
   */
  private double slackAtRest(Node vanishing, double side) {
    boolean product = false;
    double idle =
        Math.max(Math.abs(vanishing.offset()), Double.isFinite(side) ? Math.abs(side) : 0);
    for (int k = 0; k < vanishing.terms(); k++) {
      Node term = vanishing.term(k);
      product |= term.variable() == Node.MANY || term.hasSteps(); // A step becomes a column.
      boolean binary = term.isAffine() && draft.column(term.variable()).isBinary();
      idle = Math.max(idle, binary ? Math.abs(vanishing.coefficient(k)) : 0);
    }
    return product ? SLACK * idle : 0;
  }

  /** The implication {@code linear <= upper}, for a flat form. */
  Implication implication(Literal when, Node linear, double upper) {
    return new Implication(when.truth(), linear, upper, idle(linear, when));
  }

  private void keepBelow(Literal when, Node vanishing, Node linear, double upper, Node idle) {
    if (idle.isConstant()) {
      Node side = Implications.side(draft, when.truth(), upper, idle.value());
      add(vanishing.plus(1, linear).plus(-1, side), NEGATIVE_INFINITY, 0);
      return;
    }
    Node part = vanishing;
    if (!vanishing.isAffine()) {
      part = draft.addColumn(vanishing).node;
      add(vanishing.plus(-1, part), NEGATIVE_INFINITY, 0);
    }
    Implications.add(
        draft, new Implication(when.truth(), part.plus(1, linear).flat(), upper, idle));
  }

  /** A flat form with each column at its worst where the literal fails, if it has a bound there. */
  private Node idle(Node linear, Literal when) {
    Rounded most = Rounded.of(linear.offset());
    var unbounded = new Sum();
    for (int k = 0; k < linear.terms(); k++) {
      double a = linear.coefficient(k);
      Range range = bounds.of(draft.column(linear.term(k).variable()), when.negated());
      Rounded part = Rounded.product(a, a > 0 ? range.upper() : range.lower());
      if (part.value() == POSITIVE_INFINITY) {
        unbounded.add(a, linear.term(k));
      } else {
        most = most.plus(part);
      }
    }
    return unbounded.add(most.above()).toNode();
  }
}
