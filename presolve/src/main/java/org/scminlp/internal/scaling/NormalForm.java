package org.scminlp.internal.scaling;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.Link;
import org.scminlp.internal.draft.Push;
import org.scminlp.internal.draft.Range;
import org.scminlp.internal.draft.Sum;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.number.Axis;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Memo;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.ConvexPart;
import org.scminlp.internal.problem.Problem.GeneralRow;
import org.scminlp.internal.problem.Problem.OnOff;
import org.scminlp.internal.problem.Problem.Term;
import org.scminlp.internal.problem.Segments;
import org.scminlp.internal.quadratic.Product;
import org.scminlp.internal.switches.Switches;

/** Makes the {@link Problem} of a finished draft, in the normal form of its {@link Scaling}. */
public final class NormalForm {
  /** A loose inferred bound on a linear column harms the LP more than no bound. */
  private static final double LOOSE = 1e9;

  /** A product is at most this many times as large as its value's unit makes it look. */
  private static final double LARGEST_PRODUCT = 0x1p16;

  private record Rescaled(Curve curve, Axis argument, Axis value) {}

  private final Draft draft;
  private final Scaling scaling;
  private final Jumps jumps;
  private final Memo<Rescaled, Curve> curves = new Memo<>();

  public NormalForm(Draft draft) {
    this.draft = draft;

    scaling = new Scaling(draft);
    jumps = new Jumps(draft, scaling);
    if (draft.witness != null && jumps.leavesOut(draft.valuesAt(draft.witness))) {
      draft.witness = null;
    }
  }

  public Postsolve postsolve() {
    return new Postsolve(draft, scaling, jumps);
  }

  /** After a stall, an estimate of what the objective can gain in the margins of open ends. */
  public double marginsWorth() {
    return MarginWorth.of(draft, jumps);
  }

  public Problem problem() {
    var columns = new ArrayList<Problem.Column>(draft.columns.size());
    var alike = new Memo<Problem.Column, Problem.Column>();
    for (Column x : draft.columns) {
      columns.add(x.cost == 0 ? alike.get(column(x), same -> same) : column(x));
    }
    var terms = new ArrayList<Term>(draft.links.size());
    Switches switches = draft.asWritten ? null : new Switches(draft);
    for (Link link : draft.links) {
      draft.checkpoint.run();
      int x = link.argument.index();
      int value = link.value.index();
      Curve curve = curve(link);
      Problem.Column range = columns.get(x);
      double lower = Math.max(range.lower(), curve.lower());
      double upper = Math.max(lower, Math.min(range.upper(), curve.upper()));
      if (lower != range.lower() || upper != range.upper()) {
        columns.set(x, range.withBounds(lower, upper));
      }
      OnOff onOff = switches == null ? null : onOff(link, curve, switches.of(link.argument));
      terms.add(new Term(x, value, 1, curve, onOff));
      if (link.push == Push.BOTH) {
        terms.add(new Term(x, value, -1, curve.negated(), onOff));
      }
    }
    return new Problem(
        List.copyOf(columns),
        draft.rows.stream().map(scaling::row).toList(),
        List.copyOf(terms),
        draft.convexParts.stream().map(this::convexPart).toList(),
        draft.generals.stream().map(this::generalRow).toList(),
        scaling.objective() * scaling.offset());
  }

  /**
   * A term's range is not implied by every formulation, so as written only the arguments keep the
   * bounds that were inferred, and the factors, whose relaxations need every bound that they can
   * get.
   */
  private Problem.Column column(Column x) {
    if (x.argument || x.isFixed() || x.factor || (x.value && !draft.asWritten)) {
      return scaling.column(x);
    }
    double limit = LOOSE * Math.abs(scaling.axis(x).unit());
    double origin = scaling.axis(x).origin();
    return scaling.column(
        x,
        draft.asWritten || origin - x.lower > limit ? x.givenLower : x.lower,
        draft.asWritten || x.upper - origin > limit ? x.givenUpper : x.upper);
  }

  /** Terms that share a curve and their units share the rescaled one too. */
  private Curve curve(Link link) {
    return curves.get(
        new Rescaled(jumps.curve(link), scaling.axis(link.argument), scaling.axis(link.value)),
        key -> key.curve.rescaled(key.argument, key.value));
  }

  private @Nullable OnOff onOff(Link link, Curve curve, @Nullable OnOff found) {
    if (found == null || !Double.isFinite(new Probe().value(link.curve(), found.off()))) {
      return null;
    }
    Axis axis = scaling.axis(link.argument);
    double off = axis.toNew(found.off());
    // Beside a jump, only rounding would say which value the term has when it is off.
    return Segments.closedEnd(curve, off) != off
        ? null
        : new OnOff(
            found.column(),
            off,
            Segments.lowerBound(curve, axis.toNew(found.lower())),
            Segments.upperBound(curve, axis.toNew(found.upper())));
  }

  private ConvexPart convexPart(ConvexPart part) {
    Column value = draft.column(part.value());
    return new ConvexPart(part.value(), inUnitsOf(value, part.function()));
  }

  private GeneralRow generalRow(Draft.General general) {
    Column value = general.value();
    Node body =
        withPlainFactors(inUnitsOf(value, general.body()))
            .plus(value.isFixed() ? 0 : -1, value.node)
            .flat();
    // A value that is fixed, or nearly so, has no unit in which its factors' sizes would show.
    double size =
        Range.of(body, j -> new Range(-Scaling.LENGTH, Scaling.LENGTH)).width() / Scaling.LENGTH;
    boolean point = value.isFixed() || value.isBlurred();
    if (size > 0 && size < POSITIVE_INFINITY && (point || size > LARGEST_PRODUCT)) {
      body = body.affine(1 / Scaling.powerOfTwo(point ? size : size / LARGEST_PRODUCT), 0);
    }
    return new GeneralRow(body.flat(), general.push().lower(), general.push().upper());
  }

  /** The sum with the units of its products' factors moved into its weights. */
  private static Node withPlainFactors(Node body) {
    var sum = new Sum().add(body.offset());
    for (int i = 0; i < body.terms(); i++) {
      Product product = Product.of(body.coefficient(i), body.term(i));
      if (product == null) {
        sum.add(body.coefficient(i), body.term(i));
      } else {
        double a = product.left().coefficient(0);
        double b = product.right().coefficient(0);
        Node left = product.left().affine(1 / a, 0).flat();
        Node right = product.left() == product.right() ? left : product.right().affine(1 / b, 0);
        sum.add(product.weight() * a * b, left.times(right));
      }
    }
    return sum.toNode();
  }

  private Node inUnitsOf(Column value, Node function) {
    Axis axis = scaling.axis(value);
    return scaling.node(function).affine(1 / axis.unit(), axis.toNew(0)).flat();
  }
}
