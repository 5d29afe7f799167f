package org.scminlp;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.Access;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.Words;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.number.Doubles;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.stored.StoredForm;

/**
 * An optimisation problem: variables, constraints and an objective. Without an objective, any
 * feasible point is optimal. Bad input is refused at once with a {@link ModelException}, and leaves
 * the model as it was.
 *
 * <p>Build a model on one thread. Solving never changes it, so any number of solves may share it
 * while nobody adds to it.
 *
 * <p>A model without Java code in it can be serialised. The copy has variables and constraints of
 * its own, under the same names.
 *
 * @serial exclude
 */
@SuppressWarnings({"serial", "InvalidBlockTag"}) // StoredModel takes its place.
public final class Model implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The most constraints, and the most variables, that are printed. */
  private static final int PRINTED = 20;

  static {
    Access.register(new Inside());
  }

  private final List<Variable> variables = new ArrayList<>();
  private final Map<String, Variable> variablesByName = new HashMap<>();
  final ConstraintIndex index = new ConstraintIndex();
  private final List<ModelData.Sos> sets = new ArrayList<>();

  /** Kept so that a loop that asks for the variables at each step takes linear time. */
  private volatile List<Variable> published = List.of();

  private Node objective = Node.constant(0);
  private boolean maximize;
  boolean allowsCrossedBounds;

  /** Whether its variables only stand for those of the same names in another model. */
  private boolean standIn;

  private volatile SoftReference<?> kept = new SoftReference<>(null);

  /** Makes an empty model. */
  public Model() {}

  /** Adds a variable that takes any value between its bounds, which may be infinite. */
  public Variable continuous(String name, double lower, double upper) {
    return addVariable(name, lower, upper, false, false);
  }

  /** Adds a variable that takes the whole values between its bounds, which may be infinite. */
  public Variable integer(String name, double lower, double upper) {
    return addVariable(name, lower, upper, true, false);
  }

  /** Adds a variable that is 0 or 1. */
  public Variable binary(String name) {
    return integer(name, 0, 1);
  }

  /** Adds a variable that is either 0 or between its bounds, as a plant that is off or running. */
  public Variable semiContinuous(String name, double lower, double upper) {
    return addVariable(name, lower, upper, false, true);
  }

  /** Adds a constraint without a name. Messages call it by its number, counting from 1. */
  public void add(Constraint constraint) {
    addRow("", constraint);
  }

  /** Adds a constraint with a name that no other constraint has. */
  public void add(String name, Constraint constraint) {
    if (name.isEmpty()) {
      throw new ModelException("A constraint's name is empty. Give one, or call add(constraint).");
    }
    if (index.has(name)) {
      throw new ModelException(
          "Constraint \"" + name + "\": the name is already taken. Choose another.");
    }
    addRow(name, constraint);
  }

  /** Adds a special ordered set of type 1: at most one of the members is not 0. */
  public void addSos1(List<Variable> members) {
    addSet(1, members);
  }

  /**
   * Adds a special ordered set of type 2: at most two of the members are not 0, and those are
   * neighbours in the list.
   */
  public void addSos2(List<Variable> members) {
    addSet(2, members);
  }

  /** Makes the solver look for the least value of the objective, in place of any earlier one. */
  public void minimize(Expression objective) {
    setObjective(objective, false);
  }

  /** Makes the solver look for the greatest value of the objective, in place of any earlier one. */
  public void maximize(Expression objective) {
    setObjective(objective, true);
  }

  /** Returns the variables in the order in which they were added. */
  public List<Variable> variables() {
    List<Variable> copy = published;
    if (copy.size() != variables.size()) {
      copy = List.copyOf(variables);
      published = copy;
    }
    return copy;
  }

  /**
   * Returns the variable with the given name.
   *
   * @throws ModelException if there is none
   */
  public Variable variable(String name) {
    Variable variable = variablesByName.get(name);
    if (variable == null) {
      throw new ModelException(
          "The model has no variable \"" + name + "\". See variables() for those it has.");
    }
    return variable;
  }

  /** Returns the constraints in the order in which they were added. */
  public List<Constraint> constraints() {
    return index.all();
  }

  /**
   * Returns the constraint with the name that {@link #nameOf} gives it.
   *
   * @throws ModelException if there is none
   */
  public Constraint constraint(String name) {
    return constraints().get(index.row(name));
  }

  /**
   * Returns a constraint's name. One that was given none is called by its number, counting from 1,
   * as in {@code #3}.
   *
   * @throws ModelException unless this very object was added to the model, and only once
   */
  public String nameOf(Constraint constraint) {
    return index.name(index.row(constraint));
  }

  /** Returns the objective, which is 0 if none was given. */
  public Expression objective() {
    return new Expression(this, objective);
  }

  /** Returns whether the objective is maximised, and not minimised. */
  public boolean isMaximizing() {
    return maximize;
  }

  /** Returns the model's size on one line, and then its objective and its first rows and bounds. */
  @Override
  public String toString() {
    var text = new StringBuilder("Model of " + Words.count(variables.size(), "variable"));
    text.append(" and ").append(Words.count(index.size(), "constraint"));
    text.append(maximize ? "\n  maximise " : "\n  minimise ").append(objective().brief());
    text.append(Words.lines(constraints(), PRINTED, c -> nameOf(c) + ": " + c.text(true)));
    text.append(Words.lines(sets, PRINTED, set -> Words.set(set, variables)));
    return text.append(Words.lines(variables, PRINTED, Words::declaration)).toString();
  }

  private Object writeReplace() {
    return new StoredModel(this);
  }

  private void readObject(ObjectInputStream in) throws IOException {
    throw StoredForm.bypassed();
  }

  private Variable addVariable(
      String name, double lower, double upper, boolean integer, boolean semiContinuous) {
    if (Objects.requireNonNull(name, "A variable's name is null. Give it one.").isEmpty()) {
      throw new ModelException("A variable's name is empty. Give it one.");
    }
    Supplier<String> subject = () -> "Variable \"" + name + "\"";
    if (variablesByName.containsKey(name)) {
      throw new ModelException(subject.get() + ": the name is already taken. Choose another.");
    }
    requireRange(subject, lower, upper);
    var variable =
        new Variable(
            this, Node.variable(variables.size()), name, lower, upper, integer, semiContinuous);
    variables.add(variable);
    variablesByName.put(name, variable);
    return variable;
  }

  private void addRow(String name, Constraint constraint) {
    String subject = ModelData.describe(name, index.size());
    requireOwn(subject + ": ", constraint.body());
    requireRange(() -> subject, constraint.lower(), constraint.upper());
    index.add(constraint, row(name, constraint));
  }

  ModelData.Row row(String name, Constraint constraint) {
    Node body = constraint.flatten();
    double offset = body.offset();
    Node rest = offset == 0 ? body : body.affine(1, -offset).flat();
    double lower = side(rest, constraint.lower(), offset);
    return new ModelData.Row(name, rest, lower, side(rest, constraint.upper(), offset));
  }

  /**
   * A side without the body's constant. Integers' terms are exact, so beside them a side that only
   * rounding parts from a whole number, as it does 0.07 * 1e4, is that number.
   */
  private double side(Node body, double given, double offset) {
    double side = Doubles.difference(given, offset);
    double miss = Math.abs(side - Math.rint(side));
    double rounding = Tolerances.FEW_ROUNDINGS / 2 * Math.max(Math.abs(given), Math.abs(side));
    boolean whole =
        miss > 0
            && miss <= Math.min(rounding, 100 * Tolerances.INTEGRALITY)
            && IntStream.range(0, body.terms())
                .map(k -> body.term(k).variable())
                .anyMatch(j -> j >= 0 && variables.get(j).isInteger());
    return whole ? Math.rint(side) : side;
  }

  void addSet(int type, List<Variable> members) {
    String prefix = "Special ordered set number " + (sets.size() + 1) + ": ";
    Set<Variable> seen = new HashSet<>();
    for (Variable member : members) {
      requireOwn(prefix, Objects.requireNonNull(member, prefix + "a member is null. Remove it."));
      if (!seen.add(member)) {
        throw new ModelException(
            prefix + "\"" + member.name() + "\" comes twice. List each member once.");
      }
    }
    sets.add(new ModelData.Sos(type, members.stream().map(x -> x.node.variable()).toList()));
  }

  void setObjective(Expression expression, boolean greatest) {
    requireOwn("Objective: ", expression);
    objective = expression.node.flat();
    maximize = greatest;
  }

  private void requireRange(Supplier<String> subject, double lower, double upper) {
    if (Double.isNaN(lower) || Double.isNaN(upper)) {
      throw new ModelException(
          subject.get() + ": a bound is NaN. Give a number, or infinity for none.");
    }
    if ((lower > upper && !allowsCrossedBounds)
        || lower == Double.POSITIVE_INFINITY
        || upper == Double.NEGATIVE_INFINITY) {
      throw new ModelException(
          subject.get()
              + ": no number lies between the lower bound "
              + lower
              + " and the upper bound "
              + upper
              + ". Correct one of them.");
    }
  }

  void requireOwn(Expression expression) {
    requireOwn("", expression);
  }

  private void requireOwn(String prefix, Expression expression) {
    if (expression.model != null && expression.model != this) {
      throw new ModelException(
          prefix
              + "\""
              + expression.brief()
              + "\" belongs to another model. Use only the variables that this model made.");
    }
  }

  String variableName(int position) {
    return variables.get(position).name();
  }

  private static final class Inside extends Access {
    @Override
    public ModelData snapshot(Model model) {
      return new ModelData(
          model.variables(),
          model.index.rows(),
          List.copyOf(model.sets),
          model.objective,
          model.maximize);
    }

    @Override
    public ModelData snapshot(Model model, Scenario scenario) {
      return scenario.applyTo(model, snapshot(model));
    }

    @Override
    public Variable original(Variable variable) {
      return Objects.requireNonNull(variable.model).variables.get(variable.node.variable());
    }

    @Override
    public List<Constraint> constraints(Model model, Scenario scenario) {
      List<Constraint> constraints = new ArrayList<>(model.constraints());
      scenario.changedConstraints(model).forEach(constraints::set);
      return constraints;
    }

    @Override
    public String brief(Constraint constraint) {
      return constraint.text(true);
    }

    @Override
    public int position(Model model, Variable variable, String role) {
      if (variable.model == model) {
        return variable.node.variable();
      }
      if (Objects.requireNonNull(variable.model).standIn) {
        return model.variable(variable.name()).node.variable();
      }
      throw new ModelException(
          ("The " + role + "'s variable \"" + variable.name() + "\" belongs to another model.")
              + " Give values for this model's own.");
    }

    @Override
    public <T> @Nullable T keptForScenarios(
        Model model, Scenario scenario, Class<T> type, Supplier<T> first) {
      if (scenario.isEmpty()) {
        return null;
      }
      Object kept = model.kept.get();
      if (kept == null) {
        kept = first.get();
        model.kept = new SoftReference<>(kept); // A race costs one thread its sharing.
      }
      return type.cast(kept);
    }

    @Override
    public int row(Model model, Constraint constraint) {
      return model.index.row(constraint);
    }

    @Override
    public boolean isSwitchedOff(Constraint constraint, double[] point) {
      return constraint.isSwitchedOff(point);
    }

    @Override
    public Model newStandIn() {
      var model = new Model();
      model.standIn = true;
      model.allowsCrossedBounds = true;
      return model;
    }

    @Override
    public void allowCrossedBounds(Model model, boolean allowed) {
      model.allowsCrossedBounds = allowed;
    }

    @Override
    public Node node(Formula<?> formula) {
      return formula.node;
    }

    @Override
    public @Nullable Model model(Expression expression) {
      return expression.model;
    }

    @Override
    public Expression expression(Model model, Node node) {
      return new Expression(model, node);
    }
  }
}
