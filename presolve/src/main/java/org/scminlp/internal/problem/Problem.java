package org.scminlp.internal.problem;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Curve;

/**
 * A model in separable form: minimise {@code offset} plus the columns' costs, subject to linear
 * rows. Each non-linear part has a column for its value, which the rows use in its place. Nodes
 * name columns by position. Nothing in it is ever changed.
 */
public record Problem(
    List<Column> columns,
    List<Row> rows,
    List<Term> terms,
    List<ConvexPart> convexParts,
    List<GeneralRow> generalRows,
    double offset) {

  private static final double INTEGRAL = 10 * Tolerances.INTEGRALITY;

  /** A variable. An integer one has whole bounds. */
  public record Column(double lower, double upper, boolean integer, double cost) {

    public boolean isBinary() {
      return integer && lower >= 0 && upper <= 1;
    }

    /**
     * Whether its range is a point that rounding has widened, and too narrow for an LP to divide.
     */
    public boolean isBlurred() {
      return lower < upper && upper - lower < Tolerances.FEASIBILITY / 10;
    }

    /** The least that the column can add to the objective. */
    public double leastCost() {
      return cost == 0 ? 0 : cost * (cost > 0 ? lower : upper);
    }

    public Column withBounds(double newLower, double newUpper) {
      return new Column(newLower, newUpper, integer, cost);
    }

    public Column withCost(double newCost) {
      return new Column(lower, upper, integer, newCost);
    }
  }

  /** {@code lower <= coefficients . columns <= upper}, with each column at most once. */
  @SuppressWarnings("ArrayRecordComponent") // Flat arrays, never changed or compared.
  public record Row(int[] columns, double[] coefficients, double lower, double upper) {
    @Override
    public String toString() {
      return IntStream.range(0, columns.length)
          .mapToObj(k -> coefficients[k] + " x" + columns[k])
          .collect(Collectors.joining(" + ", lower + " <= ", " <= " + upper));
    }

    public double activity(double[] point) {
      double sum = 0;
      for (int k = 0; k < columns.length; k++) {
        sum += coefficients[k] * point[columns[k]];
      }
      return sum;
    }
  }

  /**
   * {@code sign * value >= curve(argument)}, where the argument must also lie on one of the curve's
   * segments. Terms share curves.
   *
   * <p>Most terms have the sign 1 and their own value column, which the objective and the rows only
   * push down. One that they push both ways has a twin with the sign -1 and the negated curve.
   *
   * @param argument a column whose bounds lie within the curve's domain, and are finite unless the
   *     curve is one convex segment
   */
  public record Term(int argument, int value, int sign, Curve curve, @Nullable OnOff onOff) {}

  /**
   * A binary column that, at 0, forces a term's argument to {@code off}, where the curve is
   * defined. At 1, the argument lies between {@code lower} and {@code upper}. The rows imply both.
   */
  public record OnOff(int column, double off, double lower, double upper) {}

  /** {@code value >= function}, which is convex and is bounded by gradient cuts. */
  public record ConvexPart(int value, Node function) {}

  /**
   * {@code lower <= body <= upper}, for SCIP's own non-linear handler. The body is flat, and has no
   * operations but sum, product, power, exp, log, sin, cos and abs.
   */
  public record GeneralRow(Node body, double lower, double upper) {}

  public Problem withColumns(List<Column> newColumns) {
    return new Problem(newColumns, rows, terms, convexParts, generalRows, offset);
  }

  /** The same problem with narrower columns. */
  public Problem narrowed(List<Column> narrower) {
    List<Term> kept = terms.stream().map(term -> within(term, narrower)).toList();
    return new Problem(narrower, rows, kept, convexParts, generalRows, offset);
  }

  /** A term keeps its switch while both states are open, with the range that is left. */
  private static Term within(Term term, List<Column> columns) {
    OnOff onOff = term.onOff();
    if (onOff == null) {
      return term;
    }
    Column x = columns.get(term.argument());
    Column binary = columns.get(onOff.column());
    double lo = Math.max(x.lower(), onOff.lower());
    double hi = Math.min(x.upper(), onOff.upper());
    boolean open =
        binary.lower() < binary.upper()
            && x.lower() <= onOff.off()
            && onOff.off() <= x.upper()
            && lo <= hi;
    return new Term(
        term.argument(),
        term.value(),
        term.sign(),
        term.curve(),
        open ? new OnOff(onOff.column(), onOff.off(), lo, hi) : null);
  }

  /** The same problem without integrality. */
  public Problem continuous() {
    return withColumns(
        columns.stream().map(c -> new Column(c.lower(), c.upper(), false, c.cost())).toList());
  }

  /** The problem as lines of text, for the trace log. */
  @Override
  public String toString() {
    var text = new StringJoiner("\n", "minimise " + offset + " and the costs of\n", "");
    for (int j = 0; j < columns.size(); j++) {
      text.add("x" + j + " " + columns.get(j));
    }
    rows.forEach(row -> text.add(row.toString()));
    for (Term term : terms) {
      text.add(
          term.sign
              + " x"
              + term.value
              + " >= g(x"
              + term.argument
              + ") "
              + term.curve.partition()
              + " "
              + term.onOff);
    }
    convexParts.forEach(part -> text.add(part.toString()));
    generalRows.forEach(row -> text.add(row.toString()));
    return text.toString();
  }

  /** Whether a point's integers are as whole as an LP leaves them. */
  public boolean isIntegral(double[] point) {
    for (int j = 0; j < columns.size(); j++) {
      if (columns.get(j).integer() && !(Math.abs(point[j] - Math.rint(point[j])) <= INTEGRAL)) {
        return false;
      }
    }
    return true;
  }

  /** The objective at a point given by column. */
  public double objective(double[] point) {
    double sum = offset;
    for (int j = 0; j < columns.size(); j++) {
      double cost = columns.get(j).cost();
      sum += cost == 0 ? 0 : cost * point[j];
    }
    return sum;
  }
}
