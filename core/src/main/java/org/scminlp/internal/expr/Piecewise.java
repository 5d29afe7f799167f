package org.scminlp.internal.expr;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A function of one argument in pieces. Ascending knots divide the line, and the {@link Branch} in
 * whose stretch the selector falls gives the value. The selector is the argument itself, unless a
 * condition compares some formula of it. A branch is evaluated only on its own stretch.
 *
 * <p>Immutable, and compared by identity. {@code Interpolation} makes tables, a {@link Builder}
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

  record Start(double first, boolean open, Branch branch) {
    Start with(Branch other) {
      return new Start(first, open, other);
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

    Builder add(Start start) {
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

  /** The branches with their starts, as a list to change. */
  List<Start> starts() {
    return new ArrayList<>(IntStream.range(0, size()).mapToObj(this::start).toList());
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
