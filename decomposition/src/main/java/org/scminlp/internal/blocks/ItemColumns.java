package org.scminlp.internal.blocks;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.blocks.Block.Place;
import org.scminlp.internal.blocks.ItemSwitches.Switch;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.knapsack.Item;
import org.scminlp.internal.knapsack.Knapsack;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Column;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.problem.Problem.Term;
import org.scminlp.internal.problem.Segments;

/**
 * The columns of a problem that can be items of a knapsack: those with nothing non-linear about
 * them but, perhaps, one term whose value is only a cost.
 *
 * <p>The bounds of such a value are ignored. That can only lower a bound, and points are checked.
 */
public final class ItemColumns {
  private final Problem problem;
  private final List<Row> rows;
  private final @Nullable Term[] terms;
  private final @Nullable Switch[] switches;
  private final BitSet eligible = new BitSet();
  private final BitSet switchRows = new BitSet();

  public ItemColumns(Problem problem) {
    this.problem = problem;
    rows = RowFactory.live(problem);
    int n = problem.columns().size();
    terms = new Term[n];
    switches = new Switch[n];
    int[] uses = nonLinearUses(problem);
    var inRows = new BitSet();
    for (Row row : rows) {
      for (int j : row.columns()) {
        inRows.set(j);
      }
    }
    var plain = new BitSet();
    IntStream.range(0, n).filter(j -> uses[j] == 0).forEach(plain::set);
    eligible.or(plain);
    for (Term term : problem.terms()) {
      int value = term.value();
      Column column = problem.columns().get(value);
      boolean isCost = term.sign() * column.cost() > 0 && !column.integer() && !inRows.get(value);
      if (isCost && uses[value] == 1 && uses[term.argument()] == 1) {
        terms[term.argument()] = term;
        eligible.set(term.argument());
      }
    }
    findSwitches(new ItemSwitches(problem, rows, plain));
  }

  private static int[] nonLinearUses(Problem problem) {
    int[] uses = new int[problem.columns().size()];
    for (Term term : problem.terms()) {
      uses[term.argument()]++;
      uses[term.value()]++;
    }
    List<Program> programs = new ArrayList<>();
    for (Problem.ConvexPart part : problem.convexParts()) {
      uses[part.value()]++;
      programs.add(new Program(part.function()));
    }
    problem.generalRows().forEach(row -> programs.add(new Program(row.body())));
    for (Program program : programs) {
      for (int j : program.variables()) {
        uses[j]++;
      }
    }
    return uses;
  }

  /** A binary in nothing but rows of two columns is taken for a switch, and so has none. */
  private void findSwitches(ItemSwitches finder) {
    var inLongRows = new BitSet();
    rows.stream()
        .filter(row -> row.columns().length > 2)
        .forEach(row -> IntStream.of(row.columns()).forEach(inLongRows::set));
    for (int j = eligible.nextSetBit(0); j >= 0; j = eligible.nextSetBit(j + 1)) {
      Switch found =
          problem.columns().get(j).isBinary() && !inLongRows.get(j) ? null : finder.of(j);
      found = found == null ? null : besideJumps(j, found);
      if (found != null && item(j, 0).hasCostAt(found.off())) {
        switches[j] = found;
        found.rows().forEach(switchRows::set);
        for (int binary : new int[] {found.binary(), found.link()}) {
          if (binary != Block.NONE) {
            eligible.clear(binary);
          }
        }
      }
    }
  }

  /** The switch, such that its rows' rounding does not choose the side of a jump, or null. */
  private @Nullable Switch besideJumps(int j, Switch found) {
    Term term = terms[j];
    if (term == null) {
      return found;
    }
    if (Segments.closedEnd(term.curve(), found.off()) != found.off()) {
      return null;
    }
    Column x = problem.columns().get(j);
    double lower = x.integer() ? found.lower() : Segments.lowerBound(term.curve(), found.lower());
    double upper = x.integer() ? found.upper() : Segments.upperBound(term.curve(), found.upper());
    return new Switch(
        found.binary(),
        found.link(),
        found.off(),
        Math.max(x.lower(), lower),
        Math.min(x.upper(), upper),
        found.rows());
  }

  /** The problem's {@link RowFactory#live live} rows. */
  public List<Row> rows() {
    return rows;
  }

  public boolean isEligible(int column) {
    return eligible.get(column);
  }

  boolean hasCurve(int column) {
    return terms[column] != null;
  }

  /** Whether a row is part of some eligible column's switch. */
  public boolean isSwitchRow(int row) {
    return switchRows.get(row);
  }

  /** The rows that an eligible column's item stands for. */
  List<Integer> switchRows(int column) {
    Switch found = switches[column];
    return found == null ? List.of() : found.rows();
  }

  Place place(int column) {
    Term term = terms[column];
    Switch found = switches[column];
    return new Place(
        column,
        term == null ? Block.NONE : term.value(),
        found == null ? Block.NONE : found.binary(),
        found == null ? Block.NONE : found.link());
  }

  /** The block of a row in eligible columns, whose coefficients may be zero. */
  public Block block(Row row) {
    List<Item> items = new ArrayList<>(row.columns().length);
    List<Place> places = new ArrayList<>(row.columns().length);
    for (int k = 0; k < row.columns().length; k++) {
      items.add(item(row.columns()[k], row.coefficients()[k]));
      places.add(place(row.columns()[k]));
    }
    return new Block(new Knapsack(items, row.lower(), row.upper()), places);
  }

  private Item item(int j, double weight) {
    Column column = problem.columns().get(j);
    Term term = terms[j];
    Switch found = switches[j];
    return new Item(
        weight,
        column.cost(),
        term == null ? 0 : term.sign() * cost(term.value()),
        term == null ? null : term.curve(),
        found == null ? column.lower() : found.lower(),
        found == null ? column.upper() : found.upper(),
        column.integer(),
        found == null ? Double.NaN : found.off(),
        found == null || found.binary() == Block.NONE ? 0 : cost(found.binary()));
  }

  private double cost(int column) {
    return problem.columns().get(column).cost();
  }
}
