package org.scminlp.internal.analysis;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.curve.Curve;
import org.scminlp.internal.curve.Probe;
import org.scminlp.internal.curve.Tape;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.ConvexPart;
import org.scminlp.internal.problem.Problem.GeneralRow;
import org.scminlp.internal.problem.Problem.OnOff;
import org.scminlp.internal.problem.Problem.Term;

/** Makes the {@link Problem} of a finished draft, in the units of its {@link Scaling}. */
final class Assembly {
  /** A loose inferred bound on a linear column harms the LP more than no bound. */
  private static final double LOOSE = 1e9;

  private final Draft draft;
  private final Curves curves;
  private final Scaling scaling;

  Assembly(Draft draft, Curves curves) {
    this.draft = draft;
    this.curves = curves;
    scaling = new Scaling(draft);
  }

  Lifting lifting(List<Definitions.Definition> definitions) {
    return new Lifting(draft, scaling, definitions);
  }

  Problem problem() {
    if (!draft.asWritten) {
      BigM.tighten(draft);
    }
    var columns = new ArrayList<>(draft.columns.stream().map(this::column).toList());
    var rows = new ArrayList<>(draft.rows.stream().map(scaling::row).toList());
    var terms = new ArrayList<Term>();
    Switches switches = draft.asWritten ? null : new Switches(draft);
    for (Link link : draft.links) {
      draft.checkpoint.run();
      int x = link.argument.index();
      Curve curve = curve(link);
      Problem.Column old = columns.get(x);
      if (old.lower() < curve.lower() || old.upper() > curve.upper()) {
        double lower = Math.max(old.lower(), curve.lower());
        columns.set(
            x, old.withBounds(lower, Math.max(lower, Math.min(old.upper(), curve.upper()))));
      }
      OnOff onOff = switches == null ? null : onOff(link, switches.of(link.argument));
      int value = link.value.index();
      double factor = Math.abs(scaling.unit(value));
      terms.add(new Term(x, value, 1, factor, link.push.down() ? curve : curve.negated(), onOff));
      if (link.push == Push.BOTH) {
        terms.add(new Term(x, value, -1, factor, curve.negated(), onOff));
      }
    }
    return new Problem(
        List.copyOf(columns),
        List.copyOf(rows),
        List.copyOf(terms),
        draft.convexParts.stream().map(this::convexPart).toList(),
        draft.generals.stream().map(this::generalRow).toList(),
        draft.offset);
  }

  /**
   * A term's range is not implied by every formulation, so as written only the arguments keep the
   * bounds that were inferred.
   */
  private Problem.Column column(Column x) {
    if (x.argument || (x.value && !draft.asWritten)) {
      return scaling.column(x);
    }
    double limit = draft.asWritten ? -1 : LOOSE / Math.abs(scaling.unit(x.index()));
    return scaling.column(
        x,
        x.lower < -limit || limit < 0 ? x.givenLower : x.lower,
        x.upper > limit || limit < 0 ? x.givenUpper : x.upper);
  }

  private Curve curve(Link link) {
    Column x = link.argument;
    if (!scaling.isScaled(x)) {
      return link.curve();
    }
    double unit = scaling.unit(x.index());
    return curves.of(
        link, Tape.compile(scaling.node(link.function)), unit * x.lower, unit * x.upper);
  }

  private @Nullable OnOff onOff(Link link, @Nullable OnOff found) {
    if (found == null || !Double.isFinite(new Probe().value(link.curve(), found.off()))) {
      return null;
    }
    double unit = scaling.unit(link.argument.index());
    return new OnOff(
        found.column(), unit * found.off(), unit * found.lower(), unit * found.upper());
  }

  private ConvexPart convexPart(ConvexPart part) {
    Node function = scaling.node(part.function()).affine(scaling.unit(part.value()), 0);
    return new ConvexPart(part.value(), function.flat());
  }

  private GeneralRow generalRow(Draft.General general) {
    Node body = scaling.node(general.body().plus(-1, general.value().node));
    return new GeneralRow(body.flat(), general.push().lower(), general.push().upper());
  }
}
