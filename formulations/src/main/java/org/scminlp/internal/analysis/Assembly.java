package org.scminlp.internal.analysis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.number.Axis;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.ConvexPart;
import org.scminlp.internal.problem.Problem.GeneralRow;
import org.scminlp.internal.problem.Problem.OnOff;
import org.scminlp.internal.problem.Problem.Term;

/** Makes the {@link Problem} of a finished draft, in the normal form of its {@link Scaling}. */
final class Assembly {
  /** A loose inferred bound on a linear column harms the LP more than no bound. */
  private static final double LOOSE = 1e9;

  private record Rescaled(Curve curve, Axis argument, Axis value) {}

  private final Draft draft;
  private final Scaling scaling;
  private final Map<Rescaled, Curve> curves = new HashMap<>();

  /** The columns of products, whose relaxations need every bound that they can get. */
  private final BitSet factors = new BitSet();

  Assembly(Draft draft) {
    this.draft = draft;
    if (!draft.asWritten) {
      BigM.tighten(draft);
      draft.checkWitness("Shrinking big Ms");
    }
    scaling = new Scaling(draft);
    draft.factors().forEach(x -> factors.set(x.index()));
  }

  Lifting lifting(List<Definitions.Definition> definitions) {
    return new Lifting(draft, scaling, definitions);
  }

  Problem problem() {
    var columns = new ArrayList<>(draft.columns.stream().map(this::column).toList());
    var terms = new ArrayList<Term>();
    Switches switches = draft.asWritten ? null : new Switches(draft);
    for (Link link : draft.links) {
      draft.checkpoint.run();
      int x = link.argument.index();
      int value = link.value.index();
      Curve curve = curve(link);
      OnOff onOff = switches == null ? null : onOff(link, switches.of(link.argument));
      terms.add(new Term(x, value, 1, 1, link.push.down() ? curve : curve.negated(), onOff));
      if (link.push == Push.BOTH) {
        terms.add(new Term(x, value, -1, 1, curve.negated(), onOff));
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
   * bounds that were inferred.
   */
  private Problem.Column column(Column x) {
    if (x.argument || x.isFixed() || factors.get(x.index()) || (x.value && !draft.asWritten)) {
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
    Axis value = scaling.axis(link.value);
    return curves.computeIfAbsent(
        new Rescaled(
            link.curve(),
            scaling.axis(link.argument),
            new Axis(value.origin(), Math.abs(value.unit()))),
        key -> key.curve.rescaled(key.argument, key.value));
  }

  private @Nullable OnOff onOff(Link link, @Nullable OnOff found) {
    if (found == null || !Double.isFinite(new Probe().value(link.curve(), found.off()))) {
      return null;
    }
    Axis axis = scaling.axis(link.argument);
    return new OnOff(
        found.column(),
        axis.toNew(found.off()),
        axis.toNew(found.lower()),
        axis.toNew(found.upper()));
  }

  private ConvexPart convexPart(ConvexPart part) {
    Column value = draft.column(part.value());
    return new ConvexPart(part.value(), inUnitsOf(value, part.function()));
  }

  private GeneralRow generalRow(Draft.General general) {
    Node body = inUnitsOf(general.value(), general.body()).plus(-1, general.value().node);
    return new GeneralRow(body.flat(), general.push().lower(), general.push().upper());
  }

  private Node inUnitsOf(Column value, Node function) {
    Axis axis = scaling.axis(value);
    return scaling.node(function).affine(1 / axis.unit(), axis.toNew(0)).flat();
  }
}
