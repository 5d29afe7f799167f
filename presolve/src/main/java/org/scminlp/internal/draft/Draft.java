package org.scminlp.internal.draft;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.scminlp.Variable;
import org.scminlp.internal.Access;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Printer;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.number.Doubles;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Problem.ConvexPart;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.problem.Witness;

/**
 * A {@link Problem} under construction, in the user's units. Its bounds and rows hold at every
 * feasible point of the model when each column of ours equals its meaning.
 */
public final class Draft {
  /** The origin of what does not come from a row. */
  public static final int OBJECTIVE = -1;

  /** SCIP takes this much for infinity, and so do the files that people write for it. */
  private static final double HUGE = 1e20;

  /** The user's, until a pass puts another with the same variables and rows in its place. */
  public ModelData model;

  public final Setup setup;
  public final boolean asWritten;
  public final Runnable checkpoint;
  public final List<Column> columns = new ArrayList<>();
  public final List<Row> rows = new ArrayList<>();
  public final List<Link> links = new ArrayList<>();
  public final List<ConvexPart> convexParts = new ArrayList<>();
  public final List<General> generals = new ArrayList<>();

  /** By the column for their whole part. */
  public final Map<Integer, Step> steps = new LinkedHashMap<>();

  /** The partitions so far, which a copy shares. */
  public final Curves curves;

  /** The variables that only name expressions, each after those that it uses. */
  public final List<Definition> definitions = new ArrayList<>();

  /** What the rewrites do to a point that maps back, in the order in which they were made. */
  public final List<Recovery> recoveries = new ArrayList<>();

  /** The weights of tables, which follow from their arguments once nothing moves those any more. */
  public final List<Recovery> weights = new ArrayList<>();

  /** The switched rows that wait for the bounds that give them a big M. */
  public final List<Implication> implications = new ArrayList<>();

  /** The switched rows that the model means strictly, and that the rows allow to be tight. */
  public final List<Implication> strict = new ArrayList<>();

  /** After a stall, the margins of steps and of those rows, whether or not they are left out. */
  public final List<Margin> margins = new ArrayList<>();

  /** The non-linear rows and the objective to minimise, until they are separated. */
  public final List<Unseparated> unseparated = new ArrayList<>();

  public Node objective = Node.constant(0);

  /** Quadratics that are at most 0. The rows say so by norms, which bound their factors less. */
  public final List<Node> cones = new ArrayList<>();

  /** The rows of the model that were substituted into the objective. */
  public final BitSet substituted = new BitSet();

  /** The variables that were substituted, whose columns are fixed at 0. */
  public final BitSet eliminated = new BitSet();

  /** The variables from which the weights of a table follow, which are not substituted. */
  public final BitSet tabulated = new BitSet();

  /** The witness, until a step rightly leaves it out as no better than other points. */
  public double @Nullable [] witness;

  /** The warnings that have been given. */
  final Set<String> warnings = new HashSet<>();

  public double offset;
  public boolean infeasible;

  /** Whether the last row only says that the objective is no worse than a known point's. */
  public boolean hasCutoff;

  /** Whether points were left out that may be better, so that no bound holds for the model. */
  public boolean restricted;

  /** Whether no curvature was sampled or taken on trust. */
  public boolean proven = true;

  /** A column that stands for a body which only SCIP's own non-linear handler can bound. */
  public record General(Column value, Node body, Push push) {}

  /**
   * {@code lower <= body <= upper}, where the body is flat.
   *
   * @param origin the row of the model that it comes from, or {@link #OBJECTIVE}
   */
  public record Unseparated(int origin, Node body, double lower, double upper) {}

  /** The columns for the floor of an argument that moves continuously, and for what it leaves. */
  public record Step(int whole, int fraction, Push push) {}

  /** A column's move through a margin, to the open end. */
  public record Margin(Column column, double move) {}

  public Draft(ModelData model, Setup setup, Runnable checkpoint) {
    this(model, setup, checkpoint, null);
  }

  private Draft(ModelData model, Setup setup, Runnable checkpoint, @Nullable Curves shared) {
    curves = shared == null ? new Curves(this) : shared;
    this.model = model;
    this.setup = setup;
    asWritten = setup.asWritten();
    witness = setup.witness();
    this.checkpoint = checkpoint;
    infeasible = model.hasCrossedBounds();
    for (Variable variable : model.variables()) {
      double lower = lowerSide(variable.lower());
      double upper = upperSide(variable.upper());
      if (variable.isSemiContinuous()) {
        lower = Math.min(lower, 0);
        upper = Math.max(upper, 0);
      } else if (variable.isInteger()) {
        lower = ceil(lower);
        upper = floor(upper);
        infeasible |= lower > upper;
      }
      columns.add(new Column(Access.get().node(variable), lower, upper, variable.isInteger()));
    }
  }

  /** A draft whose bounds can be changed without changing these. */
  public Draft copy() {
    var copy = new Draft(model, setup, checkpoint, curves);
    copy.definitions.addAll(definitions);
    copy.recoveries.addAll(recoveries);
    copy.weights.addAll(weights);
    copy.implications.addAll(implications);
    copy.witness = null;
    copy.eliminated.or(eliminated);
    copy.columns.clear();
    columns.forEach(column -> copy.columns.add(column.copy()));
    copy.rows.addAll(rows);
    links.forEach(link -> copy.links.add(link.copy(copy)));
    copy.convexParts.addAll(convexParts);
    copy.cones.addAll(cones);
    copy.steps.putAll(steps);
    generals.forEach(
        g -> copy.generals.add(new General(copy.column(g.value.index()), g.body, g.push)));
    copy.offset = offset;
    return copy;
  }

  public static double lowerSide(double given) {
    return given <= -HUGE ? NEGATIVE_INFINITY : given;
  }

  public static double upperSide(double given) {
    return given >= HUGE ? POSITIVE_INFINITY : given;
  }

  /** An integer's lower bound. Adding 0 turns -0 into 0, which compare differently in records. */
  public static double ceil(double lower) {
    return Math.ceil(lower - Tolerances.INTEGRALITY) + 0.0;
  }

  public static double floor(double upper) {
    return Math.floor(upper + Tolerances.INTEGRALITY);
  }

  public Column column(int index) {
    return columns.get(index);
  }

  public boolean isUsers(Column column) {
    return column.index() < model.variables().size();
  }

  public Column addColumn(Node meaning) {
    return addColumn(meaning, NEGATIVE_INFINITY, POSITIVE_INFINITY, false);
  }

  public Column addColumn(Node meaning, double lower, double upper, boolean integer) {
    var column = new Column(Node.variable(columns.size()), lower, upper, integer);
    column.meaning = meaning.flat();
    columns.add(column);
    return column;
  }

  /** Adds {@code lower <= affine <= upper}, unless it has no side. */
  public void addRow(Node affine, double lower, double upper) {
    if (lower > NEGATIVE_INFINITY || upper < POSITIVE_INFINITY) {
      rows.add(row(affine, lower, upper));
    }
  }

  public static Row row(Node affine, double lower, double upper) {
    Node body = affine.flat();
    int[] indices = new int[body.terms()];
    double[] coefficients = new double[indices.length];
    for (int k = 0; k < indices.length; k++) {
      indices[k] = body.term(k).variable();
      coefficients[k] = body.coefficient(k);
    }
    return new Row(
        indices,
        coefficients,
        Doubles.rest(lower, body.offset()),
        Doubles.rest(upper, body.offset()));
  }

  /** Hands a body to SCIP's own handler. */
  public void addGeneral(Column value, Node body, Push push) {
    generals.add(new General(value, body, push));
    Arrays.stream(new Program(body).variables()).forEach(j -> column(j).factor = true);
  }

  /** The columns that are a {@link Column#factor}, in the order in which they became one. */
  public List<Column> factors() {
    return generals.stream()
        .flatMapToInt(general -> Arrays.stream(new Program(general.body).variables()))
        .distinct()
        .mapToObj(this::column)
        .toList();
  }

  /** The columns at a point in the user's variables. */
  public double[] valuesAt(double[] userPoint) {
    double[] values = Arrays.copyOf(userPoint, columns.size());
    for (Column x : columns) {
      if (x.meaning != null) {
        double value = new Program(x.meaning).value(values);
        values[x.index()] = x.integer ? Math.rint(value) : value;
      }
    }
    eliminated.stream().forEach(j -> values[j] = 0);
    return values;
  }

  /** Checks that the bounds and rows keep the witness, and otherwise names the last step. */
  public void checkWitness(String step) {
    if (witness != null) {
      if (infeasible) {
        throw new Witness.Lost(step, "it found the model infeasible");
      }
      var lifted = new Witness(valuesAt(witness), 0);
      columns.forEach(x -> lifted.checkRange(step, x.index(), x.lower, x.upper));
      rows.forEach(row -> lifted.checkRow(step, row));
    }
  }

  /** A formula with the user's names for the variables. */
  public String text(Node node) {
    return Printer.brief(node, this::operand);
  }

  /** A user's name for a column, or the formula that it stands for. */
  public String name(Column column) {
    if (column.original != null) {
      return name(column.original);
    }
    return column.meaning == null
        ? model.variables().get(column.index()).name()
        : text(column.meaning);
  }

  private String operand(int index) {
    Column column = column(index);
    if (column.original != null) {
      return operand(column.original.index());
    }
    return column.meaning == null ? name(column) : "(" + name(column) + ")";
  }
}
