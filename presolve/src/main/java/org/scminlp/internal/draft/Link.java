package org.scminlp.internal.draft;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.scminlp.Curvature;
import org.scminlp.ModelException;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.interval.Pole;
import org.scminlp.internal.operator.ElementaryFunction;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Segments;
import org.scminlp.internal.tape.Tape;

/** A one-variable term of a {@link Draft}: its value column stands for a function of another. */
public final class Link {
  /** Over a wider range, a periodic function is likely to have thousands of segments. */
  private static final double WIDE = 1e4;

  public final Column argument;
  public final Column value;

  /** In the argument's node. */
  public Node function;

  public Tape tape;
  public Push push;

  /** Where the model first pushes it down, and up: a row, or {@link Draft#OBJECTIVE}. */
  public int downOrigin;

  public int upOrigin;

  /** Whether the user wrote it as a term of a row, rather than deep inside something else. */
  public boolean written;

  /** Whether it is, or is part of, a factor of a product. */
  public boolean factor;

  /** The latest partition, and the argument's bounds when it was asked for. */
  public @Nullable Curve curve;

  /** The poles that its function had before it was cut off. */
  public List<Pole> cutOffPoles = List.of();

  double curveLower = Double.NaN;
  double curveUpper = Double.NaN;

  /** Why there is no partition on those bounds. */
  @Nullable ModelException failure;

  public Link(Column argument, Column value, Node function, Tape tape, Push push) {
    this.argument = argument;
    this.value = value;
    this.function = function;
    this.tape = tape;
    this.push = push;
  }

  /** The same link between the columns of another draft. */
  Link copy(Draft draft) {
    var copy =
        new Link(draft.column(argument.index()), draft.column(value.index()), function, tape, push);
    copy.curve = curve;
    copy.downOrigin = downOrigin;
    copy.upOrigin = upOrigin;
    return copy;
  }

  public Curve curve() {
    return Objects.requireNonNull(curve);
  }

  /** Whether the segments cover all of the domain on which the function is defined. */
  public boolean isPartitioned() {
    return curve != null && curve.isComplete();
  }

  /** Whether it is convex as the model pushes it. */
  public boolean isConvex() {
    return isPartitioned()
        && (!push.down() || curve().isConvex())
        && (!push.up() || (curve().size() == 1 && curve().curvature(0) != Curvature.CONVEX));
  }

  /**
   * How far rounding on the way may put a value off, as all of {@code log(1 + x)} is at 1e-17. It
   * is 0 where intervals cannot tell.
   */
  public double noise(double x) {
    if (!tape.isSymbolic()
        || !Double.isFinite(x)
        || curve().size() == 0
        || curve().hasPoles()
        || tape.firstPiecewise() >= 0) {
      return 0;
    }
    // A hair inside the segment, since a round number may well be exact, and an end may be a jump.
    int s = Segments.nearest(curve(), x);
    double from = Math.max(curve().lower(s), argument.lower);
    double to = Math.min(curve().upper(s), argument.upper);
    double hair = Math.min(to - from, Math.max(1, Math.abs(x))) / 1e3;
    double inside = Segments.clamp(x, from + hair, to - hair);
    Interval value = tape.range(inside, inside);
    double width = value.upper() - value.lower();
    return width > 0 && width < Double.POSITIVE_INFINITY ? width : 0;
  }

  public boolean lacksBounds() {
    return !isPartitioned() || (!argument.isBounded() && !isConvex());
  }

  /** Whether a partition on the present bounds may take so long that it should wait for others. */
  public boolean isCostly() {
    if (!argument.isBounded()) {
      return function.arity() > 1 || !function.child(0).isAffine();
    }
    return argument.width() > WIDE
        && new Program(function).containsFunction(ElementaryFunction::isPeriodic);
  }

  /** Whether, for want of bounds, SCIP's own handler gets it instead of the user a refusal. */
  public boolean mayGoToScip() {
    return (factor || !written)
        && tape.isSymbolic()
        && tape.firstPiecewise() < 0
        && !new Program(function).containsFunction(f -> !f.isInScip() && f.scipFormula() == null);
  }

  /** Whether it has a pole towards {@code -sign} times infinity at which the model pushes it. */
  public boolean hasHarmfulPole(int sign) {
    return isPartitioned()
        && curve().hasPoles()
        && (sign > 0 ? push.down() : push.up())
        && oriented(sign).fallsToMinusInfinity();
  }

  public Curve oriented(int sign) {
    return sign > 0 ? curve() : curve().negated();
  }

  /** Whether its function has a pole, or had one before it was cut off. */
  public boolean hasOrHadPoles() {
    return curve().hasPoles() || !cutOffPoles.isEmpty();
  }
}
