package org.scminlp.internal.file.input;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.ModelException;
import org.scminlp.Variable;
import org.scminlp.internal.Access;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.stored.FileLimits;
import org.slf4j.LoggerFactory;

/** What a reader has found in a file, whatever its format, and the way from there to a model. */
public final class ParsedModel {
  public enum Kind {
    CONTINUOUS,
    INTEGER,
    BINARY,
    SEMI_CONTINUOUS
  }

  /** A variable, whose name may be empty or repeated. */
  public record Column(String name, Kind kind, double lower, double upper, int position) {}

  /** A constraint, whose name may be empty or repeated. */
  public record Row(String name, PostfixFormula body, double lower, double upper, int position) {}

  /** A special ordered set of the columns at these positions. */
  public record Sos(int type, List<Integer> members, int position) {}

  public record Objective(PostfixFormula body, boolean maximize, int position) {}

  /** A named sub-expression. Bodies refer to it by a number that follows the variables'. */
  public static final class Definition {
    public final PostfixFormula body = new PostfixFormula();
    final int position;
    public int uses;

    public Definition(int position) {
      this.position = position;
    }
  }

  public final List<Column> columns = new ArrayList<>();
  public final List<Row> rows = new ArrayList<>();
  public final List<Sos> sets = new ArrayList<>();
  public final List<Definition> definitions = new ArrayList<>();
  public Objective objective = new Objective(new PostfixFormula(), false, 1);

  private final SourceFile source;
  private final Model model = new Model();
  private final List<Node> nodes = new ArrayList<>();
  private long expandedTerms;

  public ParsedModel(SourceFile source) {
    this.source = source;
  }

  /** Makes the model. Call it once. */
  public Model toModel() {
    Access.get().allowCrossedBounds(model, true);
    List<String> names =
        UniqueNames.unique(columns.stream().map(Column::name).toList(), i -> "x" + i);
    for (int i = 0; i < columns.size(); i++) {
      Column column = columns.get(i);
      String name = names.get(i);
      at(column.position(), () -> nodes.add(Access.get().node(addVariable(name, column))));
    }
    for (Definition definition : definitions) {
      at(definition.position, () -> define(definition));
    }
    names = UniqueNames.unique(rows.stream().map(Row::name).toList(), i -> "");
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      String name = names.get(i);
      String subject = ModelData.describe(name, i);
      at(row.position(), () -> addRow(name, subject, row));
    }
    for (Sos set : sets) {
      at(set.position(), () -> addSet(set));
    }
    at(objective.position(), this::setObjective);
    Access.get().allowCrossedBounds(model, false);
    warnOfCrossedBounds();
    return model;
  }

  private Variable addVariable(String name, Column column) {
    double lower = column.lower();
    double upper = column.upper();
    return switch (column.kind()) {
      case CONTINUOUS -> model.continuous(name, lower, upper);
      case INTEGER -> model.integer(name, lower, upper);
      case BINARY -> model.integer(name, Math.max(lower, 0), Math.min(upper, 1));
      case SEMI_CONTINUOUS ->
          lower > upper ? model.continuous(name, 0, 0) : model.semiContinuous(name, lower, upper);
    };
  }

  private void addSet(Sos set) {
    List<Variable> members = set.members().stream().map(model.variables()::get).toList();
    if (set.type() == 1) {
      model.addSos1(members);
    } else {
      model.addSos2(members);
    }
  }

  /** Names the first, since the status alone would leave the user to search for it. */
  private void warnOfCrossedBounds() {
    ModelData data = Access.get().snapshot(model);
    Stream<String> variables =
        data.variables().stream()
            .filter(x -> x.lower() > x.upper())
            .map(x -> "Variable " + SourceFile.quote(x.name()));
    Stream<String> constraints =
        IntStream.range(0, rows.size())
            .filter(i -> data.rows().get(i).lower() > data.rows().get(i).upper())
            .mapToObj(data::describe);
    Stream.concat(variables, constraints)
        .findFirst()
        .ifPresent(
            subject ->
                LoggerFactory.getLogger(ParsedModel.class)
                    .warn(
                        "{}: {} has its lower bound above its upper bound, so the model is infeasible.",
                        source.file(),
                        subject));
  }

  /** One that is used once stays lazy, or a chain of partial sums would take quadratic time. */
  private void define(Definition definition) {
    Node node = definition.body.toNode(nodes::get, source, "A defined variable");
    if (definition.uses > 1) {
      node = node.flat();
      expandedTerms += (long) definition.uses * node.terms();
      if (expandedTerms > FileLimits.TERMS) {
        throw new ModelException(
            "the defined variables expand to more than the limit of "
                + FileLimits.TERMS
                + " terms. Give the long ones a variable and an equality.");
      }
    }
    nodes.add(node);
  }

  private void addRow(String name, String subject, Row row) {
    var constraint = expression(row.body(), subject).between(row.lower(), row.upper());
    if (name.isEmpty()) {
      model.add(constraint);
    } else {
      model.add(name, constraint);
    }
  }

  private void setObjective() {
    Expression expression = expression(objective.body(), "Objective");
    if (objective.maximize()) {
      model.maximize(expression);
    } else {
      model.minimize(expression);
    }
  }

  private Expression expression(PostfixFormula body, String subject) {
    return Access.get().expression(model, body.toNode(nodes::get, source, subject));
  }

  /** Runs a step, and gives the place to a refusal that has none. */
  private void at(int position, Runnable step) {
    try {
      step.run();
    } catch (ModelException e) {
      String cause = String.valueOf(e.getMessage());
      throw cause.startsWith(source.file() + ", ") ? e : source.error(position, cause);
    }
  }
}
