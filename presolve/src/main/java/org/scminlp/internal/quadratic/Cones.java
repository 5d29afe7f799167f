package org.scminlp.internal.quadratic;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.Range;
import org.scminlp.internal.draft.Setup;
import org.scminlp.internal.draft.Sum;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.lengths.Lengths;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Problem.ConvexPart;

/** Finds Euclidean norms and second-order cones, which are convex though their parts are not. */
public final class Cones {

  /** Gradient cuts close in slowly on a norm of more parts, so it is split. */
  private static final int MAX_PARTS = 3;

  private final Draft draft;
  private final Ridges ridges;
  private @Nullable Lengths lengths;
  private double @Nullable [] point;

  public Cones(Draft draft, Ridges ridges) {
    this.draft = draft;
    this.ridges = ridges;
  }

  /**
   * Adds {@code body <= 0} if it says that a sum of squares is at most t^2 or t * u, for t and u of
   * known sign.
   */
  public boolean tryToAdd(Node body) {
    Product square = null;
    Product cross = null;
    int negativeSquares = 0;
    int crosses = 0;
    for (int i = 0; i < body.terms(); i++) {
      Product product = Product.of(body.coefficient(i), body.term(i));
      if (product == null) {
        if (body.term(i).op() != Op.VARIABLE) {
          return false;
        }
        continue;
      }
      Product squared = product.asSquare();
      if (squared == null) {
        cross = product;
        crosses++;
      } else if (squared.weight() < 0) {
        square = product;
        negativeSquares++;
      }
    }
    Product axis =
        negativeSquares == 1 ? square : negativeSquares == 0 && crosses == 1 ? cross : null;
    return axis != null && body.variable() == Node.MANY && tryToAdd(body, axis);
  }

  private boolean tryToAdd(Node body, Product axis) {
    int left = Range.of(axis.left(), draft).sign();
    int right = Range.of(axis.right(), draft).sign();
    if (axis.weight() * left * right >= 0 || axis.columns().anyMatch(this::isBinary)) {
      return false;
    }
    Node rest = body.plus(-axis.weight(), axis.term()).flat();
    List<Node> parts = parts(rest);
    if (parts == null || parts.isEmpty()) {
      return false;
    }
    Product square = axis.asSquare();
    if (square != null) {
      limit(parts, square.left().affine(left * Math.sqrt(-square.weight()), 0));
      return true;
    }
    // t * u = ((t + u) / 2)^2 - ((t - u) / 2)^2, which keeps its digits if t and u are of one size.
    double half = Math.sqrt(Math.abs(axis.weight())) / 2;
    double balance = balance(axis.left(), axis.right());
    Node t = axis.left().affine(left * half * balance, 0);
    Node u = axis.right().affine(right * half / balance, 0);
    parts.add(t.plus(-1, u).flat());
    limit(parts, t.plus(1, u));
    return true;
  }

  /**
   * The factor that makes t as large as u over that factor: at the incumbent, or else typically.
   */
  private double balance(Node t, Node u) {
    Setup.Incumbent incumbent = draft.setup.incumbent();
    if (lengths == null || Math.min(lengths.of(t), lengths.of(u)) == 0) {
      lengths = new Lengths(draft);
      point = incumbent == null ? null : draft.valuesAt(incumbent.point());
    }
    double ratio =
        point == null ? 0 : Math.abs(new Program(u).value(point) / new Program(t).value(point));
    ratio = Double.isFinite(ratio + 1 / ratio) ? ratio : lengths.of(u) / lengths.of(t);
    return Double.isFinite(ratio + 1 / ratio) ? Math.scalb(1.0, Math.getExponent(ratio) / 2) : 1;
  }

  /** SCIP does better on a product with a binary, which it can linearise. */
  private boolean isBinary(int column) {
    return draft.column(column).hasAtMostTwoValues();
  }

  private void limit(List<Node> parts, Node radius) {
    draft.addRow(norm(parts).plus(-1, radius), NEGATIVE_INFINITY, 0);
  }

  /** Affine forms whose squares add up to a flat sum, or none if it is no sum of squares. */
  public @Nullable List<Node> parts(Node sum) {
    var products = new ArrayList<Product>();
    var affine = new Sum().add(sum.offset());
    var parts = new ArrayList<Node>();
    for (int i = 0; i < sum.terms(); i++) {
      Product product = Product.of(sum.coefficient(i), sum.term(i));
      if (product != null) {
        products.add(product);
        Product square = product.asSquare();
        if (square != null && square.weight() > 0) {
          parts.add(square.left().affine(Math.sqrt(square.weight()), 0).flat());
        }
      } else if (sum.term(i).op() == Op.VARIABLE) {
        affine.add(sum.coefficient(i), sum.term(i));
      } else {
        return null;
      }
    }
    if (parts.size() < sum.terms()) {
      return completedSquares(products, affine);
    }
    return sum.offset() < 0 ? null : withConstant(parts, sum.offset());
  }

  private @Nullable List<Node> completedSquares(List<Product> products, Sum affine) {
    if (products.stream().anyMatch(Product::isTooLongToExpand)) {
      return null;
    }
    var quadratic = new Quadratic(draft);
    products.forEach(quadratic::add);
    Node rest = affine.add(1, quadratic.affine()).toNode();
    var linear = new HashMap<Integer, Double>();
    double constant = rest.offset();
    for (int i = 0; i < rest.terms(); i++) {
      linear.put(rest.term(i).variable(), rest.coefficient(i));
      constant += rest.coefficient(i) * draft.column(rest.term(i).variable()).origin();
    }
    var parts = new ArrayList<Node>();
    for (int[] component : quadratic.components()) {
      List<Factorization.Square> squares = quadratic.squares(component);
      if (squares == null || squares.get(0).weight() < 0) {
        return null;
      }
      for (Factorization.Square square : squares) {
        double slope = linear.getOrDefault(square.pivot(), 0.0);
        double shift = slope / (2 * square.weight());
        Node form = square.form();
        for (int i = 0; i < form.terms() && slope != 0; i++) {
          linear.merge(form.term(i).variable(), -slope * form.coefficient(i), Cones::cancelling);
        }
        constant = cancelling(constant, -square.weight() * shift * shift);
        parts.add(form.affine(1, shift).affine(Math.sqrt(square.weight()), 0).flat());
      }
    }
    boolean complete = constant >= 0 && linear.values().stream().allMatch(slope -> slope == 0);
    return complete ? withConstant(parts, constant) : null;
  }

  private static double cancelling(double a, double b) {
    return Math.abs(a + b) <= Tolerances.FEW_ROUNDINGS * Math.abs(a) ? 0 : a + b;
  }

  private static List<Node> withConstant(List<Node> parts, double constant) {
    if (constant > 0) {
      parts.add(Node.constant(Math.sqrt(constant)));
    }
    return parts;
  }

  /** A column that is at least the norm of the affine forms. */
  public Node norm(List<Node> forms) {
    List<Node> parts = forms.stream().map(ridges::inOneColumn).toList();
    Column norm = parts.size() == 1 || parts.size() > MAX_PARTS ? bound(parts) : convexPart(parts);
    if (parts.size() > MAX_PARTS) {
      split(parts, norm.node);
    }
    return norm.node;
  }

  /** |u| <= t as u_k^2 <= r_k * t for shares r_k that add up to at most t. */
  private void split(List<Node> parts, Node t) {
    Node divisor = t.binary(Op.MAX, Node.constant(Double.MIN_NORMAL));
    var total = new Sum().add(-1, t);
    for (Node part : parts) {
      draft.checkpoint.run();
      Node r = draft.addColumn(part.power(2).dividedBy(divisor), 0, POSITIVE_INFINITY, false).node;
      Node norm = convexPart(List.of(part.affine(2, 0).flat(), r.plus(-1, t))).node;

      draft.addRow(norm.plus(-1, r).plus(-1, t), NEGATIVE_INFINITY, 0);
      total.add(1, r);
    }
    draft.addRow(total.toNode(), NEGATIVE_INFINITY, 0);
  }

  private Column convexPart(List<Node> parts) {
    Column norm = bound(parts);
    norm.value = true;
    draft.convexParts.add(new ConvexPart(norm.index(), Objects.requireNonNull(norm.meaning)));
    return norm;
  }

  /** A column for the norm, with the rows that keep it above each part's magnitude. */
  private Column bound(List<Node> parts) {
    var squares = new Sum();
    parts.forEach(part -> squares.add(1, part.power(2)));
    Column norm = draft.addColumn(squares.toNode().power(0.5), 0, POSITIVE_INFINITY, false);
    for (Node part : parts) {
      if (part.isConstant()) {
        norm.restrict(Math.abs(part.value()), POSITIVE_INFINITY);
      } else {
        draft.addRow(norm.node.plus(1, part), 0, POSITIVE_INFINITY);
        draft.addRow(norm.node.plus(-1, part), 0, POSITIVE_INFINITY);
      }
    }
    return norm;
  }
}
