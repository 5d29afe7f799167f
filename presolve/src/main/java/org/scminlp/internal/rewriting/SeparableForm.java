package org.scminlp.internal.rewriting;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.Push;
import org.scminlp.internal.draft.Range;
import org.scminlp.internal.draft.Sum;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.quadratic.Cones;
import org.scminlp.internal.quadratic.Factorization;
import org.scminlp.internal.quadratic.Product;
import org.scminlp.internal.quadratic.Quadratic;
import org.scminlp.internal.quadratic.Ridges;

/** Turns expressions into affine forms, by giving each non-linear part a column. */
public final class SeparableForm {

  /** How deep into a product a logarithm is split. Shared factors can double at each level. */
  private static final int MAX_LOG_DEPTH = 6;

  private final Draft draft;
  private final Links links;
  private final Ridges ridges;
  private final Cones cones;
  private final Compositions compositions;
  private final Products factors;
  private final Monomials monomials;
  private final Exponentials exponentials;
  private final Steps steps;
  private int origin = Draft.OBJECTIVE;
  private boolean inProduct;

  private SeparableForm(Draft draft) {
    this.draft = draft;
    links = new Links(draft);
    ridges = new Ridges(draft);
    cones = new Cones(draft, ridges);
    compositions = new Compositions(draft, this, cones);
    factors = new Products(draft, this, compositions, ridges);
    monomials = new Monomials(draft);
    exponentials = new Exponentials(draft, compositions);
    steps = new Steps(draft, this);
  }

  /** Separates the draft's objective and non-linear rows. */
  public static void separate(Draft draft) {
    var form = new SeparableForm(draft);
    form.addObjective(draft.objective);
    draft.unseparated.forEach(form::addRow);
    draft.unseparated.clear();
  }

  private void addObjective(Node objective) {
    origin = Draft.OBJECTIVE;
    Node form =
        new Parts(Push.DOWN, true).addAll(1, steps.replace(objective, Push.DOWN), 0).toAffine();
    draft.offset = form.offset();
    for (int i = 0; i < form.terms(); i++) {
      draft.column(form.term(i).variable()).cost = form.coefficient(i);
    }
  }

  private void addRow(Draft.Unseparated row) {
    origin = row.origin();
    double lower = row.lower();
    double upper = row.upper();
    if (lower < upper && Push.of(lower, upper) == Push.BOTH) {
      // A side that always holds, as in 0 <= x^2 + y^2 <= 1, must not make the row non-convex.
      Range range = Range.of(row.body(), draft);
      lower = range.lower() >= lower ? NEGATIVE_INFINITY : lower;
      upper = range.upper() <= upper ? POSITIVE_INFINITY : upper;
    }
    Push push = Push.of(lower, upper);
    double side = push == Push.DOWN ? upper : lower;
    if (Double.isInfinite(side) && isAlwaysDefined(row.body())) {
      return;
    }
    addRow(steps.replace(row.body(), push), lower, upper);
  }

  /** Adds a row of the model, or one that a part of it needs. */
  void addRow(Node body, double lower, double upper) {
    Push push = Push.of(lower, upper);
    double side = push == Push.DOWN ? upper : lower;
    if (push != Push.BOTH && Double.isFinite(side)) {
      double sign = push == Push.DOWN ? 1 : -1;
      Node excess = body.affine(sign, -sign * side).flat();
      if (cones.tryToAdd(excess)) {
        draft.cones.add(excess);
        return;
      }
    }
    draft.addRow(new Parts(push, !inProduct).addAll(1, body, 0).toAffine(), lower, upper);
  }

  /** The affine form of a part of another expression. */
  Node inner(Node node, Push push) {
    return new Parts(push, false).addAll(1, node.flat(), 0).toAffine();
  }

  /** The row being separated, or {@link Draft#OBJECTIVE}. */
  int origin() {
    return origin;
  }

  private static boolean isAlwaysDefined(Node body) {
    var open = new ArrayDeque<>(List.of(body));
    Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    while (!open.isEmpty()) {
      Node node = open.pop();
      boolean partial =
          switch (node.op()) {
            case QUOTIENT, PIECEWISE, NUMERIC -> true;
            case POWER -> node.value() < 0 || node.value() != Math.rint(node.value());
            default -> node.op().is(function -> !function.isTotal());
          };
      if (partial) {
        return false;
      }
      IntStream.range(0, node.arity()).mapToObj(node::child).filter(seen::add).forEach(open::push);
    }
    return true;
  }

  /** The terms of one expression, sorted by kind. */
  private final class Parts {
    private final Push push;
    private final boolean written;
    private final Sum affine = new Sum();
    private final Sum general = new Sum();
    private final Sum univariate = new Sum();
    private final List<Product> products = new ArrayList<>();

    Parts(Push push, boolean written) {
      this.push = push;
      this.written = written;
    }

    Parts addAll(double weight, Node sum, int logDepth) {
      affine.add(weight * sum.offset());
      for (int i = 0; i < sum.terms(); i++) {
        draft.checkpoint.run();
        add(weight * sum.coefficient(i), sum.term(i), logDepth);
      }
      return this;
    }

    private void add(double weight, Node term, int logDepth) {
      Node shared = monomials.simplify(term);
      Product product = Product.of(weight, term);
      if (shared != null) {
        addAll(weight, shared, logDepth);
      } else if (product != null) {
        products.add(product);
      } else if (term.variable() >= 0 || Ridges.isRidge(term)) {
        addUnivariate(weight, ridges.inOneColumn(term));
      } else if (term.op() == Op.LOG && logDepth < MAX_LOG_DEPTH && splits(term.child(0))) {
        Node factors = term.child(0).term(0);
        affine.add(weight * Math.log(term.child(0).coefficient(0)));
        addAll(weight, factors.child(0).unary(Op.LOG), logDepth + 1);
        double sign = factors.op() == Op.PRODUCT ? 1 : -1;
        addAll(sign * weight, factors.child(1).unary(Op.LOG), logDepth + 1);
      } else {
        addComposite(weight, term, logDepth);
      }
    }

    /** Adds a term of several variables by way of simpler ones. */
    private void addComposite(double weight, Node term, int logDepth) {
      Push own = push.times(weight);
      Node simpler = compositions.isLogSumExp(term, own) ? null : exponentials.simplify(term);
      simpler = simpler == null ? compositions.simplify(term, own) : simpler;
      if (simpler == null) {
        boolean outer = inProduct;
        inProduct = true;
        simpler = factors.simplify(term, own);
        inProduct = outer;
      }
      addAll(weight, simpler.flat(), logDepth);
    }

    /** Whether this is a positive multiple of a product or quotient of non-negative factors. */
    private boolean splits(Node argument) {
      Node term = argument.term(0);
      return argument.terms() == 1
          && argument.offset() == 0
          && argument.coefficient(0) > 0
          && (term.op() == Op.PRODUCT || term.op() == Op.QUOTIENT)
          && isPositive(term.child(0))
          && isPositive(term.child(1));
    }

    private boolean isPositive(Node factor) {
      Range range = Range.of(factor, draft);
      return range.lower() >= 0 && range.upper() > 0;
    }

    /** Adds a flat sum of terms that each have one column. */
    private void addUnivariate(double weight, Node sum) {
      affine.add(weight * sum.offset());
      for (int i = 0; i < sum.terms(); i++) {
        Node term = sum.term(i);
        Sum target = term.op() == Op.VARIABLE ? affine : univariate;
        target.add(weight * sum.coefficient(i), term);
      }
    }

    Node toAffine() {
      addProducts();
      var place = new Links.Place(origin, written, inProduct);
      univariate.forEachColumn(
          draft,
          sum -> {
            draft.checkpoint.run();
            affine.add(1, links.value(sum, push, place));
          });
      Node body = general.toNode();
      if (body.isAffine()) {
        return affine.add(1, body).toNode();
      }
      Column value = draft.addColumn(body);
      draft.addGeneral(value, body, push);
      return affine.add(1, value.node).toNode();
    }

    /** Multiplies out the products that have a column of a cross term; the rest stay as written. */
    private void addProducts() {
      var crossed = new HashSet<Integer>();
      products.stream().filter(Product::isCross).forEach(p -> p.columns().forEach(crossed::add));
      var quadratic = new Quadratic(draft);
      for (Product product : products) {
        draft.checkpoint.run();
        boolean expand = !crossed.isEmpty() && product.columns().anyMatch(crossed::contains);
        if (expand && !product.isTooLongToExpand()) {
          quadratic.add(product);
        } else if (expand && product.isCross()) {
          Node left = ridges.inOneColumn(product.left());
          Node right = ridges.inOneColumn(product.right());
          quadratic.add(new Product(product.weight(), left, right, product.term()));
        } else {
          addUnivariate(product.weight(), ridges.inOneColumn(product.term()));
        }
      }
      affine.add(1, quadratic.affine());
      for (int[] component : quadratic.components()) {
        List<Factorization.Square> squares = quadratic.squares(component);
        if (squares == null) {
          general.add(1, quadratic.expanded(component));
        } else {
          squares.forEach(s -> addUnivariate(s.weight(), ridges.inOneColumn(s.form()).power(2)));
        }
      }
    }
  }
}
