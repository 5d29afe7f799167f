package org.scminlp.internal.switches;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.EndValues;
import org.scminlp.internal.draft.Refusals;
import org.scminlp.internal.draft.Sum;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.number.Doubles;

/**
 * Takes the conditionals of several variables out of the objective and the rows. Each test becomes
 * a literal, and each branch counts within a <em>scope</em>: the literal under which it is reached.
 * A row that is one conditional becomes a switched constraint for each branch.
 */
public final class SwitchLowering {
  private record Scoped(Node node, @Nullable Literal scope) {}

  private final Draft draft;
  private final Conjunctions conjunctions;
  private final StateBounds bounds;
  private final SwitchedRows rows;
  private final Copies copies;
  private final SwitchedTerms terms;
  private final SwitchedProducts products;
  private final Comparisons comparisons;
  private final IdentityHashMap<Node, Boolean> conditional = new IdentityHashMap<>();
  private final Map<Scoped, Literal> tests = new HashMap<>();
  private final Map<Scoped, Node> plainForms = new HashMap<>();
  private final Map<Scoped, Node> values = new HashMap<>();

  public SwitchLowering(Draft draft) {
    this.draft = draft;
    conjunctions = new Conjunctions(draft);
    bounds = new StateBounds(draft, conjunctions);
    rows = new SwitchedRows(draft, bounds);
    copies = new Copies(draft, conjunctions, bounds, rows);
    terms = new SwitchedTerms(draft, bounds, rows, copies);
    products = new SwitchedProducts(draft, bounds);
    comparisons = new Comparisons(draft, conjunctions, bounds, rows);
  }

  /** Bounds the columns by the linear constraints that binaries switch. Returns whether it did. */
  public boolean inferBounds() {
    draft.unseparated.forEach(row -> learn(row.body(), row.lower(), row.upper(), null));
    return bounds.tighten();
  }

  /** Rewrites the objective and the rows, after {@link #inferBounds}. */
  public void rewrite() {
    List<Draft.Unseparated> given = List.copyOf(draft.unseparated);
    draft.unseparated.clear();
    rows.origin = Draft.OBJECTIVE;
    draft.objective = hasSwitch(draft.objective) ? value(draft.objective, null) : draft.objective;
    for (Draft.Unseparated row : given) {
      rows.origin = row.origin();
      if (hasSwitch(row.body())) {
        constrain(row.body(), row.lower(), row.upper(), null);
      } else {
        draft.unseparated.add(row);
      }
    }
    copies.tie();
    bounds.addRecovery();
  }

  private boolean hasSwitch(Node sum) {
    return IntStream.range(0, sum.terms())
        .mapToObj(sum::term)
        .anyMatch(term -> hasConditional(term) || products.of(term) != null);
  }

  /** Whether a node is a conditional that is no function of one variable in pieces. */
  private boolean isConditional(Node node) {
    return node.op() == Op.IF
        && (node.variable() == Node.MANY
            || node.hasSteps()
            || draft.column(node.variable()).isBinary());
  }

  private boolean hasConditional(Node node) {
    if ((node.variable() != Node.MANY && !node.hasSteps())
        || node.isAffine()
        || isConditional(node)) {
      return isConditional(node);
    }
    Boolean known = conditional.get(node);
    if (known == null) {
      known = IntStream.range(0, node.arity()).mapToObj(node::child).anyMatch(this::hasConditional);
      conditional.put(node, known);
    }
    return known;
  }

  private void learn(Node body, double lower, double upper, @Nullable Literal scope) {
    if (body.isAffine() && !body.isConstant() && scope != null) {
      bounds.learn(scope, body, lower, upper);
    } else if (isOneConditional(body)) {
      Node branch = decidedBranch(body.term(0));
      Literal test = binaryTest(body.term(0).child(0));
      if (branch != null) {
        learn(inPlaceOfTerm(body, branch), lower, upper, scope);
      }
      for (int i = 1; i <= 2 && branch == null && test != null; i++) {
        Node own = inPlaceOfTerm(body, body.term(0).child(i));
        if (!own.isConstant()) {
          learn(own, lower, upper, conjunctions.and(scope, i == 1 ? test : test.negated()));
        }
      }
    }
  }

  /** Adds {@code lower <= body <= upper} within a scope. */
  private void constrain(Node body, double lower, double upper, @Nullable Literal scope) {
    draft.checkpoint.run();
    if (isOneConditional(body)) {
      forEachBranch(
          body.term(0),
          scope,
          branch -> !holds(inPlaceOfTerm(body, branch), lower, upper),
          (branch, inner) -> constrain(inPlaceOfTerm(body, branch), lower, upper, inner));
    } else if (scope == null) {
      rows.add(value(body, null), lower, upper);
    } else if (body.isConstant()) {
      rows.forbid(scope);
    } else {
      // A variable that is only linear here needs no copy.
      var curved = new BitSet();
      for (int k = 0; k < body.terms(); k++) {
        if (!body.term(k).isAffine() && body.term(k).variable() >= 0) {
          curved.set(body.term(k).variable());
        }
      }
      var linear = new Sum().add(body.offset());
      var rest = new Sum();
      for (int k = 0; k < body.terms(); k++) {
        boolean plain = body.term(k).isAffine() && !curved.get(body.term(k).variable());
        (plain ? linear : rest).add(body.coefficient(k), body.term(k));
      }
      Node vanishing = value(rest.toNode(), scope);
      if (lower == NEGATIVE_INFINITY && upper == POSITIVE_INFINITY) {
        rows.add(vanishing, lower, upper); // It must still be defined.
      } else {
        rows.require(scope, vanishing, linear.toNode(), lower, upper);
      }
    }
  }

  private static boolean holds(Node body, double lower, double upper) {
    return body.isConstant()
        && Doubles.rest(lower, body.value()) <= 0
        && Doubles.rest(upper, body.value()) >= 0;
  }

  private boolean isOneConditional(Node sum) {
    return sum.terms() == 1 && isConditional(sum.term(0));
  }

  private static Node inPlaceOfTerm(Node sum, Node replacement) {
    return replacement.affine(sum.coefficient(0), sum.offset()).flat();
  }

  /** A formula without conditionals that equals a flat sum within a scope, and 0 outside it. */
  private Node value(Node sum, @Nullable Literal scope) {
    var total = new Sum().add(sum.offset(), scope == null ? Node.constant(1) : scope.truth());
    Map<Integer, Sum> byColumn = new LinkedHashMap<>();
    for (int k = 0; k < sum.terms(); k++) {
      draft.checkpoint.run();
      Node term = sum.term(k);
      if (scope != null && term.variable() >= 0 && !hasConditional(term)) {
        byColumn.computeIfAbsent(term.variable(), j -> new Sum()).add(sum.coefficient(k), term);
      } else {
        total.add(sum.coefficient(k), termValue(term, scope));
      }
    }
    if (scope != null) {
      byColumn.values().forEach(part -> total.add(1, terms.vanishing(part.toNode(), scope)));
    }
    return total.toNode();
  }

  private Node termValue(Node term, @Nullable Literal scope) {
    if (term.variable() >= 0 && !hasConditional(term)) {
      return term;
    }
    Node known = values.get(new Scoped(term, scope));
    if (known != null) {
      return known;
    }
    var total = new Sum();
    SwitchedProducts.Switched product = products.of(term);
    if (isConditional(term)) {
      forEachBranch(
          term,
          scope,
          branch -> !holds(branch, 0, 0),
          (branch, inner) -> total.add(1, value(branch, inner)));
    } else if (product != null) {
      products
          .domains(product)
          .forEach(part -> constrain(part, NEGATIVE_INFINITY, POSITIVE_INFINITY, scope));
      if (products.cannotBeOff(product)) {
        rows.forbid(conjunctions.and(scope, product.when().negated()));
        Refusals.warnOfProductThatForbidsOff(draft, rows.origin, term, product.when().truth());
      }
      total.add(1, value(product.formula(), conjunctions.and(scope, product.when())));
    } else {
      Node plain = plain(term, scope);
      total.add(1, scope == null ? plain : terms.vanishing(plain, scope));
    }
    Node value = total.toNode();
    values.put(new Scoped(term, scope), value);
    return value;
  }

  /** The node with a column for each conditional in it. They agree within the scope. */
  private Node plain(Node node, @Nullable Literal scope) {
    if (!hasConditional(node)) {
      return node;
    }
    Node plain = plainForms.get(new Scoped(node, scope));
    if (plain == null) {
      plain =
          isConditional(node)
              ? named(node, scope)
              : node.withChildren(
                  IntStream.range(0, node.arity())
                      .mapToObj(i -> plain(node.child(i), scope))
                      .toArray(Node[]::new));
      plainForms.put(new Scoped(node, scope), plain);
    }
    return plain;
  }

  /** An affine form in one column that equals a formula within the scope, and 0 outside it. */
  private Node named(Node formula, @Nullable Literal scope) {
    Node value = value(formula, scope);
    if (!value.isAffine() || value.terms() != 1) {
      value = rows.name(value, scope == null ? formula : scope.choose(formula, 0)).node;
    }
    if (scope != null) {
      bounds.learn(scope.negated(), value, 0, 0);
    }
    return value;
  }

  /** Hands over each branch that can be taken and that matters, with its scope. */
  private void forEachBranch(
      Node node,
      @Nullable Literal scope,
      Predicate<Node> matters,
      BiConsumer<Node, @Nullable Literal> action) {
    Node decided = decidedBranch(node);
    if (decided != null) {
      if (matters.test(decided)) {
        action.accept(decided, scope);
      }
      return;
    }
    Literal test = test(node.child(0), scope);
    for (int i = 1; i <= 2; i++) {
      if (matters.test(node.child(i))) {
        action.accept(node.child(i), conjunctions.and(scope, i == 1 ? test : test.negated()));
      }
    }
  }

  private Literal test(Node test, @Nullable Literal scope) {
    Literal literal = binaryTest(test);
    literal = literal == null ? tests.get(new Scoped(test, scope)) : literal;
    if (literal == null) {
      literal = comparisons.add(test, test.isAffine() ? test : named(test, scope), scope);
      tests.put(new Scoped(test, scope), literal);
    }
    return literal;
  }

  /** The literal that a test of one binary amounts to, or none. */
  private @Nullable Literal binaryTest(Node test) {
    double[] ends = ends(test);
    return ends.length > 0
            && ends[0] >= 0 != ends[1] >= 0
            && draft.column(test.variable()).isBinary()
        ? new Literal(draft.column(test.variable()).node, ends[1] >= 0)
        : null;
  }

  /** The branch that the bounds of a test's one variable leave, or none. */
  private @Nullable Node decidedBranch(Node node) {
    double[] ends = ends(node.child(0));
    return ends.length > 0 && ends[0] >= 0 == ends[1] >= 0
        ? node.child(ends[0] >= 0 ? 1 : 2)
        : null;
  }

  /** A test's values at the bounds of its one variable, if those tell all. Otherwise none. */
  private double[] ends(Node test) {
    Column x = test.variable() < 0 ? null : draft.column(test.variable());
    if (x == null || !(test.isAffine() || x.hasAtMostTwoValues())) {
      return new double[0];
    }
    Program program = EndValues.program(test);
    double[] ends =
        DoubleStream.of(x.lower, x.upper)
            .map(
                end ->
                    test.isAffine()
                        ? test.offset() + test.coefficient(0) * end
                        : program.value(new double[] {end}))
            .toArray();
    boolean defined = test.isAffine() || Double.isFinite(ends[0] + ends[1]);
    return defined ? ends : new double[0];
  }
}
