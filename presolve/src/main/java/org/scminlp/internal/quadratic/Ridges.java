package org.scminlp.internal.quadratic;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.Range;
import org.scminlp.internal.draft.Sum;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.number.Doubles;
import org.scminlp.internal.number.Tolerances;

/** Turns g(a'x + b) into a function of one auxiliary column, which the multiples of a'x share. */
public final class Ridges {
  /** With larger whole coefficients, an integer column would only be a burden. */
  private static final double MAX_WHOLE = 1000;

  /** The error of a sum, as a share of its size. */
  private static final double ROUNDING = 4 * Tolerances.FEW_ROUNDINGS;

  private final Draft draft;

  /** Each direction as a multiple of its column. */
  private final Map<Direction, Node> known = new HashMap<>();

  private @Nullable Map<Direction, Range> rows;

  public Ridges(Draft draft) {
    this.draft = draft;
  }

  /** Whether the node depends on its variables only through one linear form. */
  public static boolean isRidge(Node node) {
    var directions = new HashSet<Direction>();
    return collect(node, directions, Collections.newSetFromMap(new IdentityHashMap<>()));
  }

  private static boolean collect(Node node, Set<Direction> directions, Set<Node> seen) {
    if (node.isConstant() || !seen.add(node)) {
      return true;
    }
    if (node.variable() >= 0 || node.op() == Op.CONVEX) {
      return false;
    }
    Direction direction = Direction.of(node);
    if (direction != null && directions.add(direction) && directions.size() > 1) {
      return false;
    }
    for (int i = 0; i < node.arity(); i++) {
      boolean linear = node.op() == Op.SUM && node.child(i).op() == Op.VARIABLE;
      if (!linear && !collect(node.child(i), directions, seen)) {
        return false;
      }
    }
    return true;
  }

  /** A ridge, or any affine form, in terms of a single column. */
  public Node inOneColumn(Node ridge) {
    return ridge.variable() == Node.MANY ? rewrite(ridge, new IdentityHashMap<>()) : ridge;
  }

  /** An affine form in terms of a single column, and any other node as it is. */
  public Node inOneColumnIfAffine(Node node) {
    return node.isAffine() ? inOneColumn(node) : node;
  }

  private Node rewrite(Node node, IdentityHashMap<Node, Node> done) {
    Node result = node.isConstant() ? node : done.get(node);
    if (result != null) {
      return result;
    }
    if (node.op() == Op.SUM) {
      var sum = new Sum().add(node.offset());
      Direction direction = Direction.of(node);
      if (direction != null) {
        sum.add(direction.factor, known.computeIfAbsent(direction, this::newColumn));
      }
      for (int i = 0; i < node.terms(); i++) {
        if (node.term(i).op() != Op.VARIABLE) {
          sum.add(node.coefficient(i), rewrite(node.term(i), done));
        }
      }
      // Where the origins cancel most of the constant, its rounding would move the end of a domain.
      Node line = sum.toNode();
      double meant =
          Math.abs(line.offset()) < Math.abs(node.offset())
              ? meantOffset(line, ROUNDING * Math.abs(node.offset()))
              : line.offset();
      result =
          meant == line.offset()
              ? line
              : line.affine(1, -line.offset()).flat().affine(1, meant).flat();
    } else {
      var children = new Node[node.arity()];
      for (int i = 0; i < children.length; i++) {
        children[i] = rewrite(node.child(i), done);
      }
      result = node.withChildren(children);
    }
    done.put(node, result);
    return result;
  }

  /** The short decimal that a sum's constant means, or else one that gives a line such a root. */
  private static double meantOffset(Node sum, double doubt) {
    double offset = Doubles.decimalNear(sum.offset(), doubt);
    if (offset != sum.offset() || !sum.isAffine() || sum.terms() != 1) {
      return offset;
    }
    double root = -offset / sum.coefficient(0);
    double meant = Doubles.decimalNear(root, doubt / Math.abs(sum.coefficient(0)));
    return meant == root ? offset : -sum.coefficient(0) * meant;
  }

  private Node newColumn(Direction direction) {
    double whole = direction.wholeFactor();
    boolean integer =
        whole > 0
            && whole <= MAX_WHOLE
            && Arrays.stream(direction.columns).allMatch(j -> draft.column(j).integer);
    // The column is measured from its variables' origins, so that it has their digits.
    double factor = integer ? whole : 1;
    var sum = new Sum();
    double error = 0;
    for (int k = 0; k < direction.columns.length; k++) {
      double a = direction.coefficients[k];
      error += ROUNDING * Math.abs(a * draft.column(direction.columns[k]).origin());
      sum.add(integer ? Math.rint(a * whole) : a, draft.column(direction.columns[k]).centred());
    }
    Node form = sum.toNode();
    Column column = draft.addColumn(form, NEGATIVE_INFINITY, POSITIVE_INFINITY, integer);
    draft.addRow(form.plus(-1, column.node), 0, 0);
    Range allowed = rowsByDirection().getOrDefault(direction, Range.ALL).times(factor);
    Range sides =
        roundings(allowed.lower(), form.offset()).hull(roundings(allowed.upper(), form.offset()));
    // An equality whose side is in doubt leaves a blurred point, which only bounds can mark as one.
    boolean blurred = allowed.isPoint() && !sides.isPoint() && !integer;
    if (!blurred && allowed.lower() <= allowed.upper()) {
      draft.addRow(column.node, sides.lower(), sides.upper());
    }
    // Signs decide what is convex, so it needs its bounds before the next propagation.
    Range range = Range.of(form, draft);

    double lower = Math.max(range.lower(), allowed.lower() + form.offset());
    double upper = Math.min(range.upper(), allowed.upper() + form.offset());
    if ((lower < upper || (blurred && lower == upper)) && !integer) {
      column.lowerDoubt = Double.isFinite(lower) ? 2 * (error + ROUNDING * Math.abs(lower)) : 0;
      column.upperDoubt = Double.isFinite(upper) ? 2 * (error + ROUNDING * Math.abs(upper)) : 0;
      column.lower = lower - column.lowerDoubt / 2;
      column.upper = upper + column.upperDoubt / 2;
    }
    return column.node.affine(1, -form.offset()).affine(1 / factor, 0);
  }

  /** What the origins leave of a row's side: as it is, and snapped as a term's constant is. */
  private static Range roundings(double side, double offset) {
    double plain = side + offset;
    double meant =
        Math.abs(plain) < Math.abs(side)
            ? Doubles.decimalNear(plain, ROUNDING * Math.abs(side))
            : plain;
    return new Range(Math.min(plain, meant), Math.max(plain, meant));
  }

  /** What the linear rows allow each of their directions, as {@code c >= x + 1} does c - x. */
  private Map<Direction, Range> rowsByDirection() {
    if (rows == null) {
      rows = new HashMap<>();
      for (ModelData.Row row : draft.model.rows()) {
        Direction direction = row.body().isAffine() ? Direction.of(row.body()) : null;
        if (direction != null && !draft.asWritten) {
          rows.merge(
              direction,
              new Range(Draft.lowerSide(row.lower()), Draft.upperSide(row.upper()))
                  .times(1 / direction.factor),
              (a, b) -> new Range(Math.max(a.lower(), b.lower()), Math.min(a.upper(), b.upper())));
        }
      }
    }
    return rows;
  }
}
