package org.scminlp.internal.draft;

import static java.lang.Double.POSITIVE_INFINITY;

import org.jspecify.annotations.Nullable;
import org.scminlp.internal.expr.Node;

/** A column of a {@link Draft}, in the user's units. */
public final class Column {
  /** A range that lies this many widths from 0 is measured from an origin of its own. */
  public static final double FAR = 4;

  /** A range of fewer doubts than this is a point that rounding has blurred. */
  private static final double NARROW = 0x1p8;

  public final Node node;
  public final boolean integer;
  public double lower;
  public double upper;
  public double cost;

  /** How far beyond the true one each bound may have been put, to allow for rounding. */
  public double lowerDoubt;

  public double upperDoubt;

  /** The bounds that are part of the model, as opposed to those that follow from it. */
  public double givenLower;

  public double givenUpper;

  /** For a column of ours: its value at a feasible point, in terms of earlier columns. */
  public @Nullable Node meaning;

  /** For a switched copy: the column that it copies, by which messages call it. */
  public @Nullable Column original;

  /** Whether it is the argument of a term. */
  public boolean argument;

  /** Whether SCIP's own handler multiplies it, or applies a function to it. */
  public boolean factor;

  /** Whether it is the value of a term or of a convex part. */
  public boolean value;

  Column(Node node, double lower, double upper, boolean integer) {
    this.node = node;
    this.integer = integer;
    restrict(lower, upper);
  }

  /** Sets bounds that nothing else in the draft implies. */
  public void restrict(double newLower, double newUpper) {
    givenLower = lower = newLower;
    givenUpper = upper = newUpper;
    lowerDoubt = upperDoubt = 0;
  }

  Column copy() {
    var copy = new Column(node, givenLower, givenUpper, integer);
    copy.lower = lower;
    copy.upper = upper;
    copy.lowerDoubt = lowerDoubt;
    copy.upperDoubt = upperDoubt;
    copy.cost = cost;
    copy.meaning = meaning;
    copy.original = original;
    copy.argument = argument;
    copy.factor = factor;
    copy.value = value;
    return copy;
  }

  public int index() {
    return node.variable();
  }

  public double width() {
    return upper - lower;
  }

  public double clamp(double x) {
    return Math.max(lower, Math.min(upper, x));
  }

  /** The value nearest to 0, from which its moves are measured. */
  public double reference() {
    return clamp(0);
  }

  /** Whether its range is a point that rounding has widened. */
  public boolean isBlurred() {
    return !isFixed() && width() < NARROW * Math.max(lowerDoubt, upperDoubt);
  }

  /** The doubt in the reference, or in the whole of a blurred point. */
  public double doubt() {
    if (isBlurred()) {
      return Math.max(lowerDoubt, upperDoubt);
    }
    return lower >= -lowerDoubt ? lowerDoubt : upper <= upperDoubt ? upperDoubt : 0;
  }

  /** The end of an endless range, a round number beside one that lies far from 0, or else 0. */
  public double origin() {
    if (isFixed() || !isBounded()) {
      return reference();
    }
    if (Math.abs(reference()) < FAR * width()) {
      return 0;
    }
    double step = Math.scalb(1.0, Math.getExponent(width()));
    return reference() - reference() % step;
  }

  /** The column less its origin, with which products are multiplied out to keep their digits. */
  public Node centred() {
    return origin() == 0 ? node : node.affine(1, -origin());
  }

  public boolean isBounded() {
    return width() < POSITIVE_INFINITY;
  }

  public boolean isFixed() {
    return lower == upper;
  }

  /** Whether it can still be both 0 and 1, and nothing else. */
  public boolean isBinary() {
    return integer && lower == 0 && upper == 1;
  }

  public boolean hasAtMostTwoValues() {
    return isFixed() || (integer && width() == 1);
  }

  /** The least value of {@code coefficient} times this column. */
  public double least(double coefficient) {
    return coefficient * (coefficient > 0 ? lower : upper);
  }
}
