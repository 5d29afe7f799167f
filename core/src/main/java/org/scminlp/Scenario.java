package org.scminlp;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.Access;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.expr.Printer;
import org.scminlp.internal.stored.StoredForm;
import org.scminlp.internal.stored.StoredInput;
import org.scminlp.internal.stored.StoredOutput;

/**
 * Other sides for some of a model's constraints, and other bounds for some of its variables. A
 * solver applies it for one solve, and leaves the model as it is.
 *
 * <p>Immutable and thread-safe: each {@code with} method returns a new scenario, in which a later
 * change overrides an earlier one. They refuse NaN with a {@link ModelException}. Bounds that cross
 * are allowed, and make the scenario infeasible, even those of a semi-continuous variable or a
 * switched constraint.
 *
 * <p>A serialised scenario holds names, and fits any model that has them.
 *
 * @serial exclude
 */
@SuppressWarnings({"serial", "InvalidBlockTag"}) // Stored takes its place.
public final class Scenario implements Serializable {
  private static final long serialVersionUID = 1L;

  /** In place of a bound that stays as it is. */
  private static final double SAME = Double.NaN;

  /** Of a constraint, a variable, or one of the two by its name. */
  private record Change(Object subject, boolean ofConstraint, double lower, double upper) {
    String name() {
      return subject instanceof Constraint constraint ? constraint.name() : subject.toString();
    }

    double lower(double before) {
      return Double.isNaN(lower) ? before : lower;
    }

    double upper(double before) {
      return Double.isNaN(upper) ? before : upper;
    }

    @Override
    public String toString() {
      if (subject instanceof Constraint c) {
        return c.withSides(lower(Double.NEGATIVE_INFINITY), upper(Double.POSITIVE_INFINITY))
            .text(true);
      }
      String relation = lower == upper ? " = " : Double.isNaN(upper) ? " >= " : " <= ";
      return subject + relation + Printer.number(lower(upper));
    }
  }

  private final @Nullable Scenario before;
  private final @Nullable Change last;

  /** Makes the scenario that changes nothing. */
  public Scenario() {
    before = null;
    last = null;
  }

  private Scenario(Scenario before, Change last) {
    this.before = before;
    this.last = last;
  }

  /** Returns a scenario with this in place of {@link Constraint#lower()}. */
  public Scenario withLower(Constraint constraint, double side) {
    return with(constraint, true, side, true, false);
  }

  /** Returns a scenario with this in place of {@link Variable#lower()}. */
  public Scenario withLower(Variable variable, double bound) {
    return with(variable, false, bound, true, false);
  }

  /** Returns a scenario with this in place of {@link Constraint#upper()}. */
  public Scenario withUpper(Constraint constraint, double side) {
    return with(constraint, true, side, false, true);
  }

  /** Returns a scenario with this in place of {@link Variable#upper()}. */
  public Scenario withUpper(Variable variable, double bound) {
    return with(variable, false, bound, false, true);
  }

  /** Returns a scenario with this in place of both sides, as to change an equality. */
  public Scenario withFixed(Constraint constraint, double side) {
    return with(constraint, true, side, true, true);
  }

  /** Returns a scenario in which the variable has this value, even a semi-continuous one. */
  public Scenario withFixed(Variable variable, double value) {
    return with(variable, false, value, true, true);
  }

  private Scenario with(
      Object subject, boolean ofConstraint, double value, boolean lower, boolean upper) {
    if (Double.isNaN(value)
        || (lower && value == Double.POSITIVE_INFINITY)
        || (upper && value == Double.NEGATIVE_INFINITY)) {
      String what = subject instanceof Constraint c ? c.text(true) : subject.toString();
      throw new ModelException(
          ("The scenario gives \"" + what + "\" the ")
              + (lower == upper ? "value " : lower ? "lower bound " : "upper bound ")
              + (value + ", which no number meets. Give a finite number."));
    }
    return new Scenario(
        this,
        new Change(
            Objects.requireNonNull(subject),
            ofConstraint,
            lower ? value : SAME,
            upper ? value : SAME));
  }

  boolean isEmpty() {
    return last == null;
  }

  private List<Change> changes() {
    var changes = new ArrayDeque<Change>();
    for (Scenario s = this; s.before != null && s.last != null; s = s.before) {
      changes.push(s.last);
    }
    return List.copyOf(changes);
  }

  /** The snapshot of a model that was built with these sides and bounds. */
  ModelData applyTo(Model model, ModelData data) {
    if (isEmpty()) {
      return data;
    }
    List<Variable> variables = new ArrayList<>(data.variables());
    for (Change change : changes()) {
      if (!change.ofConstraint) {
        Variable given = change.subject instanceof Variable x ? x : model.variable(change.name());
        int j = Access.get().position(model, given, "scenario");
        Variable x = variables.get(j);
        boolean semiContinuous = x.isSemiContinuous() && change.lower != change.upper;
        variables.set(
            j, x.withBounds(change.lower(x.lower()), change.upper(x.upper()), semiContinuous));
      }
    }
    List<ModelData.Row> rows = new ArrayList<>(data.rows());
    changedConstraints(model)
        .forEach((i, constraint) -> rows.set(i, model.row(rows.get(i).name(), constraint)));
    return new ModelData(
        List.copyOf(variables), List.copyOf(rows), data.sets(), data.objective(), data.maximize());
  }

  /** The constraints that get other sides, by their positions. */
  Map<Integer, Constraint> changedConstraints(Model model) {
    Map<Integer, Constraint> changed = new HashMap<>();
    for (Change change : changes()) {
      if (change.ofConstraint) {
        int i =
            change.subject instanceof Constraint given
                ? model.index.row(given)
                : model.index.row(change.name());
        Constraint c = changed.getOrDefault(i, model.constraints().get(i));
        changed.put(i, c.withSides(change.lower(c.lower()), change.upper(c.upper())));
      }
    }
    return changed;
  }

  /** Returns the changes in their order, as in {@code [tv + web <= 90, launch = 1]}. */
  @Override
  public String toString() {
    return changes().toString();
  }

  private Object writeReplace() {
    return new Stored(this);
  }

  private void readObject(ObjectInputStream in) throws IOException {
    throw StoredForm.bypassed();
  }

  private static final class Stored extends StoredForm<Scenario> {
    private static final long serialVersionUID = 1L;

    Stored(Scenario scenario) {
      super(scenario);
    }

    @Override
    protected void write(Scenario scenario, StoredOutput out) throws IOException {
      out.list(
          scenario.changes(),
          change -> {
            out.text(change.name()).flag(change.ofConstraint);
            out.flag(!Double.isNaN(change.lower)).flag(!Double.isNaN(change.upper));
            out.number(change.lower(change.upper));
          });
    }

    @Override
    protected Scenario read(StoredInput in) throws IOException {
      var scenario = new Scenario();
      for (int n = in.count(); n > 0; n--) {
        String name = in.text();
        boolean ofConstraint = in.flag();
        boolean lower = in.flag();
        boolean upper = in.flag();
        scenario = scenario.with(name, ofConstraint, in.number(), lower, upper);
      }
      return scenario;
    }
  }
}
