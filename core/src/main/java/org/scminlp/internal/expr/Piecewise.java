package org.scminlp.internal.expr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.number.Tolerances;

/**
 * A function of one argument in pieces. Ascending knots divide the line, and the {@link Branch} in
 * whose stretch the selector falls gives the value. The selector is the argument itself, unless a
 * condition compares some formula of it. A branch is evaluated only on its own stretch.
 *
 * <p>Immutable, and compared by identity. {@link Interpolation} makes tables, a {@link Builder}
 * anything else, and {@link Node#piecewise} applies one.
 */
public final class Piecewise {
  /** The variable of all selectors and branches. */
  public static final Node X = Node.variable(0);

  /** The function that is defined nowhere. */
  public static final Node UNDEFINED = Node.piecewise(new Builder(Branch.UNDEFINED).build(), X);

  private final Node selector;
  private final Branch[] branches;

  /** For each branch, the least double that selects it. */
  private final double[] starts;

  private final boolean[] open;
  private final List<Node> formulas;
  private final boolean partial;
  private @Nullable Object compiled;

  private record Start(double first, boolean open, Branch branch) {
    Start extended(double end, double to) {
      return branch.isPolynomial()
          ? this
          : new Start(first, open, Branch.of(Piecewise.extended(branch.formula(), end, to)));
    }
  }

  /** Collects branches from left to right. */
  public static final class Builder {
    private final List<Start> starts = new ArrayList<>();

    public Builder(Branch first) {
      starts.add(new Start(Double.NEGATIVE_INFINITY, false, first));
    }

    /** Lets a branch hold from a knot on, in place of whatever held there. */
    public Builder from(double knot, Branch branch) {
      return add(new Start(knot + 0.0, false, branch));
    }

    /** The same, but the knot itself keeps the branch that it has. */
    public Builder above(double knot, Branch branch) {
      return add(new Start(Math.nextUp(knot), true, branch));
    }

    private Builder add(Start start) {
      while (starts.get(starts.size() - 1).first >= start.first) {
        starts.remove(starts.size() - 1);
      }
      starts.add(start);
      return this;
    }

    public Piecewise build() {
      return build(X);
    }

    /** The function in which a flat formula in {@link #X} is compared with the knots. */
    public Piecewise build(Node selector) {
      return new Piecewise(selector, starts);
    }
  }

  private Piecewise(Node selector, List<Start> list) {
    this.selector = selector;
    branches = new Branch[list.size()];
    starts = new double[list.size()];
    open = new boolean[list.size()];
    List<Node> found = new ArrayList<>(selector == X ? List.of() : List.of(selector));
    boolean gaps = false;
    for (int k = 0; k < branches.length; k++) {
      branches[k] = list.get(k).branch;
      starts[k] = list.get(k).first;
      open[k] = list.get(k).open;
      gaps |= branches[k].isUndefined();
      if (!branches[k].isPolynomial()) {
        found.add(branches[k].formula());
      }
    }
    formulas = List.copyOf(found);
    partial = gaps || formulas.stream().anyMatch(Definedness::isPartial);
  }

  /**
   * The function that is {@code right} where the selector has reached the knot, and else {@code
   * left}. All three are flat formulas in {@link #X}. Pieces with the same selector are spliced, so
   * that a chain of any length stays one function.
   *
   * @param strict whether the selector must exceed the knot
   */
  public static Piecewise join(Node selector, double knot, boolean strict, Node left, Node right) {
    Piecewise before = bySelector(selector, left);
    Piecewise after = bySelector(selector, right);
    var builder = new Builder(before.branches[0]);
    for (int k = 1; k < before.size(); k++) {
      builder.add(before.start(k));
    }
    double first = strict ? Math.nextUp(knot) : knot + 0.0;
    int taken = after.branchAt(first);
    builder.add(new Start(first, strict, after.branches[taken]));
    for (int k = taken + 1; k < after.size(); k++) {
      builder.add(after.start(k));
    }
    return new Piecewise(selector, builder.starts);
  }

  private static Piecewise bySelector(Node selector, Node formula) {
    if (formula.op() == Op.PIECEWISE && formula.child(0) == X) {
      Piecewise pieces = formula.piecewise();
      if (pieces.size() == 1 || pieces.selector.isSameAs(selector)) {
        return pieces;
      }
    }
    return new Builder(Branch.of(formula)).build();
  }

  private Start start(int k) {
    return new Start(starts[k], open[k], branches[k]);
  }

  /** This function, or if rounding hides knots from the argument, one with those knots moved. */
  Piecewise forArgument(Node argument) {
    if (!argument.isAffine() || argument.op() != Op.SUM || argument.terms() != 1) {
      return this;
    }
    List<Start> moved = null;
    for (int k = 0; k < size() && !formulas.isEmpty(); k++) {
      Node formula = branches[k].isPolynomial() ? X : branches[k].formula();
      Node nested = forArgument(formula, argument, new IdentityHashMap<>());
      if (nested != formula) {
        moved = moved != null ? moved : starts();
        moved.set(k, new Start(starts[k], open[k], Branch.of(nested)));
      }
    }
    for (int k = 1; k < size() && selector.isAffine(); k++) {
      double end = selector == X ? knot(k) : rootOf(selector, knot(k));
      double to = meant(end, argument);
      double knot = to == end ? knot(k) : selector.offset() + selector.coefficient(0) * to;
      if (knot != knot(k)) {
        moved = moved != null ? moved : starts();
        moved.set(k, new Start(open[k] ? Math.nextUp(knot) : knot, open[k], moved.get(k).branch));
        int gains = knot < knot(k) ? k : k - 1;
        moved.set(gains, moved.get(gains).extended(end, to));
      }
    }
    if (moved == null) {
      return this;
    }
    var builder = new Builder(moved.get(0).branch);
    moved.subList(1, size()).forEach(builder::add);
    return builder.build(selector);
  }

  /** The same for the pieces inside a branch, which have the same argument. */
  private static Node forArgument(Node formula, Node argument, IdentityHashMap<Node, Node> done) {
    Node result = done.get(formula);
    if (result == null && formula.op() == Op.PIECEWISE && formula.child(0) == X) {
      Piecewise moved = formula.piecewise().forArgument(argument);
      result = moved == formula.piecewise() ? formula : Node.piecewise(moved, X);
    } else if (result == null) {
      var parts = new Node[formula.arity()];
      Arrays.setAll(parts, i -> forArgument(formula.child(i), argument, done));
      boolean same = IntStream.range(0, parts.length).allMatch(i -> parts[i] == formula.child(i));
      result = same ? formula : formula.withChildren(parts);
    }
    done.put(formula, result);
    return result;
  }

  private List<Start> starts() {
    return new ArrayList<>(IntStream.range(0, size()).mapToObj(this::start).toList());
  }

  /** Whether a branch in {@link #X} is in pieces, and has this knot. */
  private static boolean hasKnot(Node branch, double knot) {
    if (branch.op() != Op.PIECEWISE || branch.child(0) != X || branch.piecewise().selector != X) {
      return false;
    }
    Piecewise pieces = branch.piecewise();
    int k = pieces.branchAt(Math.nextUp(knot));
    return k > 0 && pieces.knot(k) == knot;
  }

  /** Where a line has a value: at a short decimal, if one gives exactly that. */
  private static double rootOf(Node line, double value) {
    double root = (value - line.offset()) / line.coefficient(0);
    double typed = ExactLines.typed(root);
    return line.offset() + line.coefficient(0) * typed == value ? typed : root;
  }

  /** As {@link #join}, for a knot that may have been folded from constants, or read from a file. */
  static Piecewise joinAsMeant(
      Node argument, Node selector, double knot, boolean strict, Node left, Node right) {
    double shared = selector == X ? meant(knot, argument) : knot;
    if (shared != knot && (hasKnot(left, shared) || hasKnot(right, shared))) {
      return join(X, shared, strict, left, right); // The other half of an equality has moved it.
    }
    double moved = meant(knot, selector);
    if (selector == X && strict == (moved < knot)) {
      moved = knot; // A comparison of the argument itself keeps the double that it names.
    }
    if (moved == knot || Math.abs(selector.coefficient(0)) != 1) {
      // The branches' own lines have been made exact, as any are whose slope is not 1.
      return join(selector, moved, strict, left, right);
    }
    double end = (knot - selector.offset()) / selector.coefficient(0);
    double to = ExactLines.typed(end);
    return moved < knot
        ? join(selector, moved, strict, left, extended(right, end, to))
        : join(selector, moved, strict, extended(left, end, to), right);
  }

  /**
   * A formula whose stretch has grown by a rounding. If its domain ends with the old stretch, as
   * that of {@code sqrt(x - 2.1)} does, it keeps its last value on the new part.
   */
  private static Node extended(Node formula, double end, double to) {
    if (!formula.isPartial()) {
      return formula;
    }
    var program = new Program(formula);
    if (!program.contains(Op.NUMERIC)
        && (Double.isFinite(program.value(new double[] {to}))
            || !Double.isFinite(program.value(new double[] {end})))) {
      return formula;
    }
    Node clamped = X.binary(to < end ? Op.MAX : Op.MIN, Node.constant(end));
    return formula.substitute(index -> clamped);
  }

  /**
   * The double that stands for a knot. In real numbers {@code 0.1 n} is 0.3 at n = 3, so the knot
   * 0.3 of that argument is the double that {@code 0.1 * 3} gives.
   */
  private static double meant(double knot, Node argument) {
    if (!argument.isAffine() || argument.terms() != 1) {
      return knot;
    }
    double rest = knot - argument.offset();
    double root =
        Math.abs(rest) <= Tolerances.FEW_ROUNDINGS * Math.abs(knot)
            ? 0
            : rest / argument.coefficient(0);
    double product = argument.coefficient(0) * ExactLines.typed(root);
    double reached = argument.offset() + product;
    double error = Tolerances.FEW_ROUNDINGS * (Math.abs(product) + Math.abs(argument.offset()));
    boolean resolved =
        argument.offset() == 0
            || 2 * error < Tolerances.FEASIBILITY * Math.abs(argument.coefficient(0));
    return resolved && hides(reached, knot, error) ? reached + 0.0 : knot;
  }

  /** The knot that lies within an error of a value of the selector, or else that value. */
  double snapped(double selected, double error) {
    int k = branchAt(Math.nextUp(selected + error));
    return k > 0 && hides(selected, knot(k), error) ? knot(k) : selected;
  }

  /** A tiny knot, as in {@code x - 1 >= 1e-20}, is not hidden by 0 however large the error. */
  private static boolean hides(double value, double knot, double error) {
    double distance = Math.abs(value - knot);
    return distance <= error && (knot == 0 || distance <= Tolerances.FEASIBILITY * Math.abs(knot));
  }

  /** The formula in {@link #X} that is compared with the knots. */
  public Node selector() {
    return selector;
  }

  public int size() {
    return branches.length;
  }

  public Branch branch(int k) {
    return branches[k];
  }

  /** The knot at which a branch other than the first begins. */
  public double knot(int k) {
    return open[k] ? Math.nextDown(starts[k]) + 0.0 : starts[k];
  }

  /** Whether a branch leaves its knot to the one before it. */
  public boolean isOpen(int k) {
    return open[k];
  }

  /** The least value of the selector that takes a branch. */
  public double first(int k) {
    return starts[k];
  }

  /** The greatest such value. */
  public double last(int k) {
    return k + 1 < size() ? Math.nextDown(starts[k + 1]) + 0.0 : Double.POSITIVE_INFINITY;
  }

  /** The branch that a value of the selector takes, found in logarithmic time. */
  public int branchAt(double selected) {
    int low = 0;
    int high = starts.length - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (starts[middle] <= selected) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** The formulas inside: the selector unless it is X, and the branches that are no polynomials. */
  public List<Node> formulas() {
    return formulas;
  }

  boolean isPartial() {
    return partial;
  }

  /** What a later stage makes of this function, which it makes only once for a long table. */
  public synchronized <T> T compiled(Class<T> type, Function<Piecewise, T> compiler) {
    if (compiled == null) {
      compiled = compiler.apply(this);
    }
    return type.cast(compiled);
  }
}
