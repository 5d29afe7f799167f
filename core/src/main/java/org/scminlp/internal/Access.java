package org.scminlp.internal;

import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.scminlp.Constraint;
import org.scminlp.Expression;
import org.scminlp.Formula;
import org.scminlp.Model;
import org.scminlp.Scenario;
import org.scminlp.Variable;
import org.scminlp.internal.expr.Node;

/** Lets the library's own packages see inside the API's types, which show users none of it. */
public abstract class Access {
  private static volatile @Nullable Access instance;

  /** The one instance, which {@link Model} registers when it is initialised. */
  public static Access get() {
    if (instance == null) {
      try {
        MethodHandles.lookup().ensureInitialized(Model.class);
      } catch (IllegalAccessException e) {
        throw new LinkageError("Model is public", e);
      }
    }
    return Objects.requireNonNull(instance);
  }

  public static void register(Access access) {
    instance = access;
  }

  protected Access() {}

  public abstract ModelData snapshot(Model model);

  /** A variable that the scenario changes is replaced by one with the same node. */
  public abstract ModelData snapshot(Model model, Scenario scenario);

  /** The model's own variable, in place of which a snapshot has this one. */
  public abstract Variable original(Variable variable);

  /** The model's constraints, with the sides that a scenario gives them. */
  public abstract List<Constraint> constraints(Model model, Scenario scenario);

  /** A constraint as text of about a line. */
  public abstract String brief(Constraint constraint);

  /** The position of a model's variable. A refusal names the role in which it was given. */
  public abstract int position(Model model, Variable variable, String role);

  /**
   * What the solves of a model's scenarios share, until the heap needs the room. There is none for
   * the scenario that changes nothing, so that a model which is solved once keeps nothing.
   */
  public abstract <T> @Nullable T keptForScenarios(
      Model model, Scenario scenario, Class<T> type, Supplier<T> first);

  /** The position of a model's constraint. */
  public abstract int row(Model model, Constraint constraint);

  /** Whether a binary of {@code onlyIf} or {@code unless} lifts the constraint at a point. */
  public abstract boolean isSwitchedOff(Constraint constraint, double[] point);

  /** A model whose variables have the {@link #position} of their names in any other. */
  public abstract Model newStandIn();

  /** In code, crossed bounds are a slip. A file's are data, and make its model infeasible. */
  public abstract void allowCrossedBounds(Model model, boolean allowed);

  /** The graph of an expression or a term, which need not be flat. */
  public abstract Node node(Formula<?> formula);

  /** The model whose variables the expression has; none for a constant. */
  public abstract @Nullable Model model(Expression expression);

  /** Wraps a graph whose variables are the nodes of the model's variables. */
  public abstract Expression expression(Model model, Node node);
}
