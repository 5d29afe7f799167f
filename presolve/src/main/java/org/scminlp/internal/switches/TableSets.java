package org.scminlp.internal.switches;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.Variable;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.Recovery;
import org.scminlp.internal.draft.Sum;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.notation.Interpolation;
import org.scminlp.internal.number.Doubles;
import org.scminlp.internal.number.Tolerances;

/**
 * Turns a special ordered set of type 2 back into the table that it spells, as Pyomo and AMPL write
 * one. If its members w are weights, in
 *
 * <pre>
 * sum w[k] = 1,   w[k] &gt;= 0
 * sum p[k] w[k] = x     with p strictly monotone
 * </pre>
 *
 * then any other {@code sum a[k] w[k]} is the line through the points (p[k], a[k]), at x.
 */
public final class TableSets {
  /** The table of one set. The points ascend, and the weights are in their order. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  private record Table(int argument, double[] points, int[] weights) implements Recovery {
    @Override
    public void apply(Solution solution, double[] userPoint) {
      int last = points.length - 1;
      double x = Math.max(points[0], Math.min(points[last], userPoint[argument]));
      int found = Arrays.binarySearch(points, x + 0.0);
      int k = Math.min(last - 1, found >= 0 ? found : -found - 2);
      double left = points[k];
      double right = points[k + 1];
      // A weight that is only rounding would break a row that says that it is 0.
      double rounding = 8 * Tolerances.FEW_ROUNDINGS * Math.abs(x);
      double meant = x - left <= rounding ? left : right - x <= rounding ? right : x;
      IntStream.of(weights).forEach(j -> userPoint[j] = 0);
      userPoint[weights[k]] = (right - meant) / (right - left);
      userPoint[weights[k + 1]] = (meant - left) / (right - left);
      userPoint[argument] = x;
    }
  }

  private final Draft draft;
  private final ModelData model;

  /** By variable, its coefficients by row, with the objective as {@link Draft#OBJECTIVE}. */
  private final Map<Integer, Map<Integer, Double>> entries = new HashMap<>();

  /** The variables that are in something non-linear, or in more than one set. */
  private final BitSet entangled = new BitSet();

  private final BitSet members = new BitSet();

  /** By row, the terms that take the place of its weights. */
  private final Map<Integer, Sum> tables = new HashMap<>();

  private final Map<Integer, ModelData.Row> replaced = new HashMap<>();

  private TableSets(Draft draft) {
    this.draft = draft;
    model = draft.model;
    for (ModelData.Sos set : model.sets()) {
      for (int j : set.members()) {
        entangled.set(j, members.get(j));
        members.set(j);
      }
    }
    for (int r = Draft.OBJECTIVE; r < model.rows().size(); r++) {
      draft.checkpoint.run();
      Node body = body(r);
      if (!body.isAffine()) {
        var curved = new Sum();
        IntStream.range(0, body.terms())
            .mapToObj(body::term)
            .filter(term -> !term.isAffine())
            .forEach(term -> curved.add(1, term));
        IntStream.of(new Program(curved.toNode()).variables()).forEach(entangled::set);
      }
      for (int k = 0; k < body.terms(); k++) {
        if (body.term(k).isAffine()) {
          entriesOf(body.term(k).variable()).put(r, body.coefficient(k));
        }
      }
    }
  }

  /** Leaves the draft a model with terms for those sets, and with the same variables and rows. */
  public static void replace(Draft draft) {
    if (draft.model.sets().stream().anyMatch(set -> set.type() == 2)) {
      draft.model = new TableSets(draft).rewritten();
    }
  }

  private ModelData rewritten() {
    List<ModelData.Sos> others = new ArrayList<>();
    for (ModelData.Sos set : model.sets()) {
      draft.checkpoint.run();
      if (!tryToReplace(set)) {
        others.add(set);
      }
    }
    List<ModelData.Row> rows = new ArrayList<>(model.rows());
    for (int r : tables.keySet()) {
      if (r != Draft.OBJECTIVE) {
        ModelData.Row row = rows.get(r);
        Node body = withTables(r);
        double offset = body.offset();
        rows.set(
            r,
            new ModelData.Row(
                row.name(),
                body.affine(1, -offset).flat(),
                row.lower() - offset,
                row.upper() - offset));
      }
    }
    replaced.forEach(rows::set);
    Node objective =
        tables.containsKey(Draft.OBJECTIVE) ? withTables(Draft.OBJECTIVE) : model.objective();
    return new ModelData(model.variables(), rows, others, objective, model.maximize());
  }

  private boolean tryToReplace(ModelData.Sos set) {
    List<Integer> weights = set.members();
    if (set.type() != 2 || weights.size() < 2 || !weights.stream().allMatch(this::isWeight)) {
      return false;
    }
    Map<Integer, double[]> columns = new TreeMap<>();
    for (int k = 0; k < weights.size(); k++) {
      for (Map.Entry<Integer, Double> entry : entriesOf(weights.get(k)).entrySet()) {
        columns.computeIfAbsent(entry.getKey(), r -> new double[weights.size()])[k] =
            entry.getValue();
      }
    }
    int total = Draft.OBJECTIVE;
    int reference = Draft.OBJECTIVE;
    Table table = null;
    for (Map.Entry<Integer, double[]> entry : columns.entrySet()) {
      int r = entry.getKey();
      if (r != Draft.OBJECTIVE && model.rows().get(r).lower() == model.rows().get(r).upper()) {
        total = addsUpToOne(r, entry.getValue()) ? r : total;
        Table own = table(r, entry.getValue(), weights);
        if (own != null && (table == null || uses(own.argument) > uses(table.argument))) {
          table = own;
          reference = r;
        }
      }
    }
    if (table == null || total == Draft.OBJECTIVE) {
      return false;
    }
    columns.remove(total);
    columns.remove(reference);
    Node x = draft.column(table.argument).node;
    boolean reversed = table.weights[0] != weights.get(0);
    for (Map.Entry<Integer, double[]> entry : columns.entrySet()) {
      double[] values = entry.getValue();
      double[] heights = new double[values.length];
      Arrays.setAll(heights, k -> values[reversed ? values.length - 1 - k : k]);
      tables
          .computeIfAbsent(entry.getKey(), r -> new Sum())
          .add(1, Node.piecewise(Interpolation.linear(table.points, heights), x));
    }
    replaced.put(
        total,
        new ModelData.Row(name(total), Node.constant(0), NEGATIVE_INFINITY, POSITIVE_INFINITY));
    replaced.put(
        reference,
        new ModelData.Row(name(reference), x, table.points[0], table.points[weights.size() - 1]));
    weights.forEach(draft.eliminated::set);
    draft.tabulated.set(table.argument);
    draft.weights.add(table);
    return true;
  }

  private boolean isWeight(int j) {
    Variable w = model.variables().get(j);
    return !entangled.get(j) && !w.isInteger() && w.lower() == 0 && w.upper() >= 1;
  }

  private boolean addsUpToOne(int r, double[] coefficients) {
    double side = model.rows().get(r).lower();
    return side != 0
        && body(r).terms() == coefficients.length
        && Arrays.stream(coefficients).allMatch(a -> a == side);
  }

  /** The table whose points an equality gives, if it ties the weights to one other variable. */
  private @Nullable Table table(int r, double[] coefficients, List<Integer> weights) {
    Node body = body(r);
    int n = weights.size();
    if (!body.isAffine()
        || body.terms() != Arrays.stream(coefficients).filter(a -> a != 0).count() + 1) {
      return null;
    }
    int other =
        IntStream.range(0, body.terms())
            .filter(k -> !members.get(body.term(k).variable()))
            .findFirst()
            .orElse(-1);
    if (other < 0) {
      return null;
    }
    double side = model.rows().get(r).lower();
    double a = body.coefficient(other);
    boolean ascends = (coefficients[0] - coefficients[1]) / a > 0;
    int[] order = IntStream.range(0, n).map(k -> ascends ? k : n - 1 - k).toArray();
    double[] points =
        IntStream.of(order).mapToDouble(k -> point(side, coefficients[k], a)).toArray();
    // Points so close that rounding could swap them are a jump, which a table does not have.
    boolean monotone =
        IntStream.range(1, n)
            .allMatch(
                k ->
                    points[k] - points[k - 1]
                        > Tolerances.FEASIBILITY
                            * Math.max(Math.abs(points[k]), (points[n - 1] - points[0]) / n));
    return monotone
        ? new Table(
            body.term(other).variable(), points, IntStream.of(order).map(weights::get).toArray())
        : null;
  }

  /** Solves {@code a x + p = side}. A table that ended at 0.3 / 0.1 would be undefined at 3. */
  private static double point(double side, double p, double a) {
    boolean exact = side == 0 && Math.abs(a) == 1;
    double doubt = Tolerances.FEW_ROUNDINGS * (Math.abs(side) + Math.abs(p)) / Math.abs(a);
    return Doubles.decimalNear((side - p) / a, exact ? 0 : doubt) + 0.0;
  }

  /** How much a variable is tied to the rest. A table's value is often only a cost. */
  private int uses(int j) {
    Map<Integer, Double> own = entriesOf(j);
    return own.size() - (own.containsKey(Draft.OBJECTIVE) ? 1 : 0) + (entangled.get(j) ? 1 : 0);
  }

  private Node withTables(int r) {
    Node body = body(r);
    Sum sum = Objects.requireNonNull(tables.get(r)).add(body.offset());
    for (int k = 0; k < body.terms(); k++) {
      if (!body.term(k).isAffine() || !draft.eliminated.get(body.term(k).variable())) {
        sum.add(body.coefficient(k), body.term(k));
      }
    }
    return sum.toNode();
  }

  private Map<Integer, Double> entriesOf(int variable) {
    return entries.computeIfAbsent(variable, j -> new HashMap<>(4));
  }

  private Node body(int r) {
    return r == Draft.OBJECTIVE ? model.objective() : model.rows().get(r).body();
  }

  private String name(int r) {
    return model.rows().get(r).name();
  }
}
