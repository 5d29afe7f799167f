package org.scminlp.internal.scaling;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.Link;
import org.scminlp.internal.draft.Push;
import org.scminlp.internal.draft.Setup;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.lengths.Lengths;
import org.scminlp.internal.number.Axis;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Memo;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Row;

/**
 * The normal form: an origin and a unit for each column, and a factor for each row and for the
 * objective, such that the problem is the same, up to powers of two, in whatever units the model
 * came. SCIP's tolerances are absolute, and it is this that gives them a meaning.
 */
public final class Scaling {
  /** A column's typical length, in its unit: long beside SCIP's tolerance for rows. */
  static final double LENGTH = 32;

  /** What a typical column adds to the objective: large beside its tolerance for reduced costs. */
  private static final double WEIGHT = 512;

  /** However loose its bounds, a column's shortest move is at least this share of its length. */
  private static final double FINEST = 0x1p-15;

  /** However short that move, a range that secants span is at most this many lengths. */
  private static final double WIDEST = 0x1p15;

  /** The incumbent lies within this many lengths. */
  private static final double NEAR = 0x1p7;

  /** Along an endless range, a cost weighs at least this share of the heaviest, or it is missed. */
  private static final double LIGHTEST = 0x1p-22;

  /** A coefficient or a cost this far below the largest has no say in the factor. */
  private static final double NEGLIGIBLE = 0x1p-20;

  /** An integer is wide if a move of 1 is this small a share of the moves that matter. */
  private static final double WIDE = 0x1p-16;

  /** Bounds and sides stay below this many lengths, and so below what SCIP takes for infinite. */
  private static final double HUGE = 0x1p56;

  /** No cost is larger, or rounding would exceed the tolerance for reduced costs. */
  private static final double LARGEST_COST = 0x1p24;

  private final Draft draft;

  private final Axis[] axes;
  private final double[] lengths;
  private final double[] shortest;

  /** The wide integers, which the problem has as continuous columns. */
  private final boolean[] relaxed;

  private final boolean[] fixed;
  private final double objective;

  public Scaling(Draft draft) {
    this.draft = draft;
    var estimates = new Lengths(draft);
    axes = new Axis[draft.columns.size()];
    lengths = new double[axes.length];
    shortest = new double[axes.length];
    relaxed = new boolean[axes.length];
    fixed = new boolean[axes.length];
    var shared = new Memo<Axis, Axis>();
    var spanned = new BitSet();
    draft.generals.forEach(general -> spanned.set(general.value().index()));
    draft.links.forEach(
        link ->
            spanned.set(link.value.index(), spanned.get(link.value.index()) || !link.isConvex()));
    double heaviest = 0;
    for (Column x : draft.columns) {
      shortest[x.index()] = estimates.shortest(x);
      lengths[x.index()] = length(x, estimates, x.argument || x.factor || spanned.get(x.index()));
      heaviest = Math.max(heaviest, Math.abs(x.cost) * lengths[x.index()]);
    }
    if (!draft.generals.isEmpty()) {
      keepProductsAboveRounding();
    }
    for (Column x : draft.columns) {
      int j = x.index();
      boolean endless = x.cost != 0 && x.least(x.cost) == NEGATIVE_INFINITY;
      double visible = endless ? LIGHTEST * heaviest / Math.abs(x.cost) : 0;
      lengths[j] = Math.max(lengths[j], visible);
      relaxed[j] = x.integer && !x.isFixed() && (isWide(x, estimates) || visible > LENGTH);
      fixed[j] = x.isFixed();
      boolean scalable = !x.isFixed() && !isInteger(x);
      axes[j] =
          shared.get(
              new Axis(x.origin(), scalable ? powerOfTwo(lengths[j] / LENGTH) : 1), same -> same);
    }
    for (Link link : draft.links) {
      // A value that is only pushed up is negated, so that the problem pushes it down.
      Axis axis = axes[link.value.index()];
      double unit = link.value.isFixed() ? powerOfTwo(axis.origin()) : axis.unit();
      axes[link.value.index()] =
          shared.get(new Axis(axis.origin(), link.push == Push.UP ? -unit : unit), same -> same);
    }
    objective = objectiveFactor();
  }

  /**
   * A product is known only as well as the last digits of its factors, however narrow their ranges.
   */
  private void keepProductsAboveRounding() {
    double[] point = draft.columns.stream().mapToDouble(Column::reference).toArray();
    double[] slopes = new double[point.length];
    for (Draft.General general : draft.generals) {
      var body = new Program(general.body());
      body.value(point);
      body.addGradient(slopes);
      double size = 0;
      for (int j : body.variables()) {
        size +=
            Double.isFinite(slopes[j]) && !draft.column(j).integer
                ? Math.abs(slopes[j] * point[j])
                : 0;
        slopes[j] = 0;
      }
      int value = general.value().index();
      lengths[value] = Math.max(lengths[value], Lengths.ABOVE_ROUNDING * size);
    }
  }

  /** After a stall the short moves get all the digits, and after another the long ones. */
  private double length(Column x, Lengths estimates, boolean spanned) {
    if (x.isFixed()) {
      return 0;
    }
    double length =
        switch (draft.setup.stalls()) {
          case 0, 1 -> Math.min(estimates.typical(x), estimates.shortest(x) / FINEST);
          case 2 -> estimates.shortest(x);
          default -> estimates.longest(x);
        };
    length =
        Math.max(
            length,
            x.isBounded() ? estimates.longest(x) / (spanned ? WIDEST : WIDEST * WIDEST) : 0);
    length = Math.max(length, estimates.toIncumbent(x) / NEAR);
    length = Math.max(length, Math.max(size(x.givenLower), size(x.givenUpper)) / HUGE);
    return Math.max(
        length,
        Lengths.ABOVE_ROUNDING * Math.abs(x.reference()) + x.doubt() / Lengths.ABOVE_ROUNDING);
  }

  private static double size(double bound) {
    return Double.isFinite(bound) ? Math.abs(bound) : 0;
  }

  /** Rounding a wide integer costs less than the gap. The third attempt does without that hope. */
  private boolean isWide(Column x, Lengths estimates) {
    double length = draft.setup.stalls() == 0 ? estimates.shortest(x) : estimates.typical(x);
    return !draft.asWritten && draft.setup.stalls() != 2 && WIDE * length >= 1;
  }

  private double objectiveFactor() {
    double[] weights =
        draft.columns.stream().mapToDouble(x -> Math.abs(x.cost) * lengths[x.index()]).toArray();
    double factor = WEIGHT / middle(weights);
    Setup.Incumbent incumbent = draft.setup.incumbent();
    if (incumbent != null) {
      double largest = 0;
      for (Column x : draft.columns) {
        largest = Math.max(largest, x.isFixed() ? 0 : Math.abs(x.cost * axis(x).unit()));
      }
      double fine = Math.min(1 / incumbent.gap(), LARGEST_COST / largest);
      factor = largest == 0 ? factor : Math.max(factor, fine);
    }
    return powerOfTwo(Math.min(factor, HUGE / Math.abs(offset())));
  }

  /** The geometric mean of the largest size and the smallest that has a say, or 1 if all are 0. */
  private static double middle(double[] sizes) {
    double largest = 0;
    for (double size : sizes) {
      largest = Math.max(largest, size);
    }
    double smallest = largest;
    for (double size : sizes) {
      smallest = size >= NEGLIGIBLE * largest ? Math.min(smallest, size) : smallest;
    }
    return largest == 0 ? 1 : Math.sqrt(largest) * Math.sqrt(smallest);
  }

  public Axis axis(Column x) {
    return axes[x.index()];
  }

  /** How far the column typically moves, in the user's units. */
  public double length(Column x) {
    return lengths[x.index()];
  }

  /** Its shortest move that matters. */
  double shortest(Column x) {
    return shortest[x.index()];
  }

  /** Whether the problem's column is an integer. */
  boolean isInteger(Column x) {
    return x.integer && !relaxed[x.index()];
  }

  /** By how many units a link's value column promises too much, if its term has this value. */
  double miss(Link link, double value, double[] columnPoint) {
    Axis axis = axis(link.value);
    double excess = (value - axis.toOld(columnPoint[link.value.index()])) / Math.abs(axis.unit());
    double miss = Math.max(link.push.down() ? excess : 0, link.push.up() ? -excess : 0);
    return Double.isNaN(miss) ? POSITIVE_INFINITY : miss;
  }

  /** The problem's objective over the draft's. */
  double objective() {
    return objective;
  }

  /** The draft's objective at the origins. */
  double offset() {
    return draft.offset + draft.columns.stream().mapToDouble(x -> x.cost * axis(x).origin()).sum();
  }

  public Problem.Column column(Column x) {
    return column(x, x.lower, x.upper);
  }

  /** The problem's column for these bounds of the draft's. */
  public Problem.Column column(Column x, double lower, double upper) {
    Axis axis = axis(x);
    double least = axis.toNew(axis.unit() > 0 ? lower : upper);
    double greatest = axis.toNew(axis.unit() > 0 ? upper : lower);
    return new Problem.Column(
        Math.abs(least) > 2 * LENGTH * HUGE ? NEGATIVE_INFINITY : least,
        Math.abs(greatest) > 2 * LENGTH * HUGE ? POSITIVE_INFINITY : greatest,
        isInteger(x),
        x.isFixed() ? 0 : objective * x.cost * axis.unit() + 0.0);
  }

  /** A draft's node in terms of the problem's columns. */
  Node node(Node node) {
    var images = new HashMap<Integer, Node>();
    return node.substitute(j -> images.computeIfAbsent(j, k -> image(draft.column(k)))).flat();
  }

  private Node image(Column x) {
    return x.isFixed() ? Node.constant(x.lower) : x.node.affine(axis(x).unit(), axis(x).origin());
  }

  /** A draft's row in the problem's columns, without the fixed ones. */
  public Row row(Row row) {
    int[] columns = new int[row.columns().length];
    double[] coefficients = new double[columns.length];
    int size = 0;
    double whole = 0;
    double shift = 0;
    double magnitude = 0;
    double blur = 0;
    for (int k = 0; k < columns.length; k++) {
      Column x = draft.column(row.columns()[k]);
      double term = row.coefficients()[k] * axis(x).origin();
      // A big M cancels exactly against its side, as long as nothing is added to it first.
      boolean exact = x.integer && term == Math.rint(term);
      whole += exact ? term : 0;
      shift += exact ? 0 : term;
      magnitude += exact ? 0 : Math.abs(term);
      blur +=
          fixed[x.index()]
              ? Math.abs(row.coefficients()[k]) * Math.max(x.lowerDoubt, x.upperDoubt)
              : 0;
      if (!fixed[x.index()]) {
        columns[size] = x.index();
        coefficients[size++] = row.coefficients()[k] * axis(x).unit();
      }
    }
    columns = size == columns.length ? row.columns() : Arrays.copyOf(columns, size);
    double lower = row.lower() - whole - shift;
    double upper = row.upper() - whole - shift;
    if (size == 0) {
      // What rounding leaves of a side would be a contradiction at a tighter tolerance.
      double rounding = Tolerances.FEW_ROUNDINGS * (magnitude + Math.abs(whole));
      lower = lower % 1 != 0 && lower <= rounding ? Math.min(lower, 0) : lower;
      upper = upper % 1 != 0 && upper >= -rounding ? Math.max(upper, 0) : upper;
    }
    // A row of constants holds or not, as the checker would have it.
    double unit =
        size == 0
            ? Math.max(magnitude / 4, NEGLIGIBLE * Math.max(Math.max(lower, -upper), 0))
            : unit(columns, coefficients);
    unit = Math.max(unit, Lengths.ABOVE_ROUNDING * (magnitude + Math.abs(whole) / 8) / LENGTH);
    // A column that inference has fixed keeps its doubt, which must stay below every tolerance.
    unit = Math.max(unit, blur / Tolerances.LP_ZERO);
    double factor = 1 / powerOfTwo(Math.max(unit, Math.max(size(lower), size(upper)) / HUGE));
    double[] scaled = new double[size];
    Arrays.setAll(scaled, k -> factor * coefficients[k]);
    boolean doubtful =
        magnitude > 0 || Arrays.stream(columns).anyMatch(j -> isInteger(draft.column(j)));
    return new Row(
        columns,
        scaled,
        factor * lower - (doubtful ? doubt(row.lower(), magnitude, factor) : 0),
        factor * upper + (doubtful ? doubt(row.upper(), magnitude, factor) : 0));
  }

  /**
   * What rounding has left in a side, from which terms of some magnitude were taken. In the smaller
   * numbers that remain it would pass for real, and cost an integer a whole step, a term its jump,
   * or a switch its state.
   */
  private static double doubt(double side, double magnitude, double factor) {
    double own = side == Math.rint(side) ? 0 : Math.ulp(side) / 2;
    double doubt = factor * (own + Tolerances.EPSILON * magnitude);
    return doubt < Tolerances.ROUNDING ? 0 : Math.min(doubt, Tolerances.FEASIBILITY / 10);
  }

  /**
   * The size of a row's continuous entries, which only a very big M pulls up. A row of whole
   * numbers stays as it is, since SCIP's cuts rest on that.
   */
  private double unit(int[] columns, double[] coefficients) {
    double[] sizes = new double[columns.length];
    double continuous = 0;
    double largestWhole = 0;
    double smallestWhole = POSITIVE_INFINITY;
    boolean allWhole = true;
    for (int k = 0; k < columns.length; k++) {
      double size = Math.abs(coefficients[k]);
      if (isInteger(draft.column(columns[k]))) {
        largestWhole = Math.max(largestWhole, size);
        smallestWhole = Math.min(smallestWhole, size);
        allWhole &= size == Math.rint(size);
      } else {
        sizes[k] = size;
        continuous += size;
      }
    }
    if (continuous == 0) {
      double unit = Math.max(smallestWhole, NEGLIGIBLE * largestWhole);
      return allWhole && NEGLIGIBLE * largestWhole <= 1 ? 1 : unit;
    }
    return Math.max(middle(sizes), NEGLIGIBLE * largestWhole / LENGTH);
  }

  static double powerOfTwo(double size) {
    return size == 0 ? 1 : Math.scalb(1.0, Math.getExponent(size));
  }
}
