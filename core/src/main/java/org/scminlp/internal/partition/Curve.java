package org.scminlp.internal.partition;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.Curvature;
import org.scminlp.Partition;
import org.scminlp.Segment;
import org.scminlp.internal.interval.Pole;
import org.scminlp.internal.number.Axis;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.tape.Interpreter;
import org.scminlp.internal.tape.Tape;

/**
 * A function on a domain, divided into segments of one curvature. Thread-safe, and immutable but
 * for caches that never change an answer. A {@code Probe} answers questions about it.
 *
 * <p>The function is finite on every segment, ends included: an end at which it is undefined is
 * moved inwards, and undefined stretches are gaps. Only on a segment with an infinite end may it
 * overflow. A jump is a gap that holds no double, or next to none.
 */
public final class Curve {
  // The numbers that are kept for each segment.
  private static final int LOWER = 0;
  private static final int UPPER = 1;
  private static final int LOWER_VALUE = 2;
  private static final int UPPER_VALUE = 3;
  private static final int STRIDE = 4;

  // And its doubts: the ends of its core, at LOWER and UPPER, and its noise.
  private static final int NOISE = 2;
  private static final int DOUBTS = 3;

  private static final VarHandle TABLE = MethodHandles.arrayElementVarHandle(double[][].class);

  // A model can have a million curves, so the arrays that most have no use for may be absent.
  private final Tape tape;
  private final List<Pole> poles;
  private final Curvature[] curvatures;

  /** Without a segment, it has just the ends of the domain. */
  private final double[] numbers;

  private final double @Nullable [] doubts;

  /** For each segment, the open side of a jump to it that the user wrote, or 0. */
  private final byte @Nullable [] openSides;

  private final boolean proven;
  private final boolean complete;

  /** For each segment, a table of tangents that is filled on demand. */
  private volatile double @Nullable [][] tables;

  private volatile @Nullable Curve negated;

  private Curve(Partitioning partitioning, boolean complete) {
    List<Piece> pieces = partitioning.pieces;
    this.complete = complete;
    tape = partitioning.tape;
    proven = partitioning.proven && tape.isSymbolic();
    poles = partitioning.poles.isEmpty() ? List.of() : List.copyOf(partitioning.poles);
    numbers =
        pieces.isEmpty()
            ? new double[] {partitioning.lo, partitioning.hi}
            : new double[STRIDE * pieces.size()];
    var shapes = new Curvature[pieces.size()];
    var sides = new byte[shapes.length];
    var cores = new double[DOUBTS * shapes.length];
    boolean open = false;
    boolean doubtful = false;
    for (int s = 0; s < shapes.length; s++) {
      Piece piece = pieces.get(s);
      shapes[s] = piece.curvature();
      sides[s] = (byte) (s == 0 ? 0 : piece.openSideAfter(pieces.get(s - 1)));
      numbers[STRIDE * s + LOWER] = piece.lower + 0.0;
      numbers[STRIDE * s + UPPER] = piece.upper + 0.0;
      numbers[STRIDE * s + LOWER_VALUE] = endValue(partitioning, piece.lower);
      numbers[STRIDE * s + UPPER_VALUE] = endValue(partitioning, piece.upper);
      cores[DOUBTS * s + LOWER] = piece.coreLower + 0.0;
      cores[DOUBTS * s + UPPER] = piece.coreUpper + 0.0;
      cores[DOUBTS * s + NOISE] = piece.noise;
      open |= sides[s] != 0;
      doubtful |=
          piece.coreLower != piece.lower || piece.coreUpper != piece.upper || piece.noise != 0;
    }
    curvatures = Piece.shared(shapes);
    openSides = open ? sides : null;
    doubts = doubtful ? cores : null;
  }

  private Curve(Curve original, Tape tape, Axis argument, Axis value) {
    this.tape = tape;
    boolean flipped = value.unit() < 0;
    poles =
        original.poles.isEmpty()
            ? List.of()
            : original.poles.stream()
                .map(pole -> (flipped ? pole.negated() : pole).rescaled(argument))
                .toList();
    proven = original.proven;
    complete = original.complete;
    curvatures = flipped ? Piece.opposites(original.curvatures) : original.curvatures;
    openSides = original.openSides;
    numbers = new double[original.numbers.length];
    for (int k = 0; k < numbers.length; k++) {
      numbers[k] = (k % STRIDE < LOWER_VALUE ? argument : value).toNew(original.numbers[k]);
    }
    boolean shifted = argument.origin() != 0 || value.origin() != 0;
    doubts = shifted || original.doubts != null ? original.doubtsOn(argument, value) : null;
  }

  private double[] doubtsOn(Axis argument, Axis value) {
    double[] moved = new double[DOUBTS * size()];
    for (int s = 0; s < size(); s++) {
      // The roundings of the old coordinates are noise in the new ones.
      double slope = Math.abs((upperValue(s) - lowerValue(s)) / (upper(s) - lower(s)));
      double size = Math.abs(value.origin());
      size += Double.isFinite(slope) ? slope * Math.abs(argument.origin()) : 0;
      // An end that does not come back as itself may come back beyond a kink or a jump.
      double from = argument.toNew(coreLower(s));
      double to = argument.toNew(coreUpper(s));
      from = argument.toOld(from) < coreLower(s) ? Math.min(Math.nextUp(from), to) : from;
      to = argument.toOld(to) > coreUpper(s) ? Math.max(Math.nextDown(to), from) : to;
      moved[DOUBTS * s + LOWER] = from;
      moved[DOUBTS * s + UPPER] = to;
      moved[DOUBTS * s + NOISE] = (noise(s) + Tolerances.EPSILON * size) / Math.abs(value.unit());
    }
    return moved;
  }

  private Curve(Curve original, double[] numbers, double[] doubts, Curvature[] curvatures) {
    tape = original.tape;
    poles = original.poles;
    proven = original.proven;
    complete = original.complete;
    this.numbers = numbers;
    this.doubts = doubts;
    this.curvatures = curvatures;
    openSides = null;
  }

  private static double endValue(Partitioning partitioning, double x) {
    return Double.isFinite(x) ? partitioning.value(x + 0.0) : Double.NaN;
  }

  /** Partitions a function that has no name. */
  public static Curve of(Tape tape, double lo, double hi, Runnable checkpoint) {
    return of(tape, lo, hi, checkpoint, () -> "A term");
  }

  /**
   * Partitions a function on [lo, hi]. A user's code is never called outside that interval.
   *
   * @param checkpoint called often, and may throw to stop the work
   * @param name what a refusal calls the function
   * @throws org.scminlp.ModelException if there are over 200,000 segments, or if a user's
   *     derivative contradicts the values
   */
  public static Curve of(
      Tape tape, double lo, double hi, Runnable checkpoint, Supplier<String> name) {
    if (Double.isNaN(lo) || Double.isNaN(hi)) {
      throw new IllegalArgumentException("A domain from " + lo + " to " + hi);
    }
    var partitioning = new Partitioning(tape, lo + 0.0, hi + 0.0, checkpoint, name);
    checkpoint.run();
    boolean complete =
        (lo < hi && tape.firstPiecewise() >= 0)
            ? Splicing.partition(partitioning)
            : partitioning.run();
    return new Curve(partitioning, complete);
  }

  public Tape tape() {
    return tape;
  }

  public List<Pole> poles() {
    return poles;
  }

  /** The table of tangents that was kept for a segment, if any. */
  public double @Nullable [] table(int segment) {
    double[][] kept = tables;
    return kept == null ? null : (double[]) TABLE.getAcquire(kept, segment);
  }

  /** Keeps a table, which nobody may change. Threads may race, but must make equal tables. */
  public void keepTable(int segment, double[] table) {
    double[][] kept = tables;
    if (kept == null) {
      kept = new double[size()][];
      tables = kept;
    }
    TABLE.setRelease(kept, segment, table);
  }

  /** The curve of minus the function, whose own negation is this one. */
  public Curve negated() {
    Curve known = negated;
    if (known != null) {
      return known;
    }
    synchronized (numbers) {
      known = negated;
      if (known == null) {
        known = new Curve(this, tape.negated(), Axis.SAME, new Axis(0, -1));
        known.negated = this;
        negated = known;
      }
      return known;
    }
  }

  /** The same curve in new coordinates, with no new partition. Only the value may be mirrored. */
  public Curve rescaled(Axis argument, Axis value) {
    return new Curve(this, tape.rescaled(argument, value), argument, value);
  }

  /** Whether this segment follows the one before it after a jump, and not a gap or a joint. */
  public boolean jumpsTo(int segment) {
    return openSide(segment) != 0 || Math.nextUp(upper(segment - 1)) == lower(segment);
  }

  /**
   * At a jump to this segment, the side that stands for an open end: -1 if the function is below 5
   * what it is at 4.999..., 1 if the other way round, and 0 if that is not known.
   */
  public int openSide(int segment) {
    return openSides == null ? 0 : openSides[segment];
  }

  /** The curve without the points that lie within a margin of an open end. */
  public Curve withoutOpenEnds(double margin) {
    var interpreter = new Interpreter();
    DoubleStream.Builder kept = DoubleStream.builder();
    DoubleStream.Builder cores = DoubleStream.builder();
    List<Curvature> shapes = new ArrayList<>();
    for (int s = 0; s < size(); s++) {
      double from = lower(s) + (s > 0 && openSide(s) > 0 ? margin : 0);
      double to = upper(s) - (s + 1 < size() && openSide(s + 1) < 0 ? margin : 0);
      if (from <= to) {
        kept.add(from).add(to);

        kept.add(from == lower(s) ? lowerValue(s) : interpreter.value(tape, from));
        kept.add(to == upper(s) ? upperValue(s) : interpreter.value(tape, to));
        cores.add(Math.min(to, Math.max(from, coreLower(s))));
        cores.add(Math.max(from, Math.min(to, coreUpper(s)))).add(noise(s));
        shapes.add(curvatures[s]);
      }
    }
    return new Curve(
        this, kept.build().toArray(), cores.build().toArray(), shapes.toArray(Curvature[]::new));
  }

  /** The number of segments. An incomplete curve has none. */
  public int size() {
    return curvatures.length;
  }

  public double lower(int segment) {
    return numbers[STRIDE * segment + LOWER];
  }

  /** The left end of the first segment, or of the domain if there is none. */
  public double lower() {
    return numbers[LOWER];
  }

  public double upper(int segment) {
    return numbers[STRIDE * segment + UPPER];
  }

  /** The right end of the last segment, or of the domain if there is none. */
  public double upper() {
    return upper(Math.max(0, size() - 1));
  }

  public Curvature curvature(int segment) {
    return curvatures[segment];
  }

  /** Whether the function is defined nowhere on the domain. */
  public boolean isEmpty() {
    return complete && size() == 0;
  }

  /** Whether interval arithmetic proves the curvatures, and nothing was sampled. */
  public boolean isProven() {
    return proven;
  }

  /** Whether there is one segment, which is convex or linear. */
  public boolean isConvex() {
    return size() == 1 && curvatures[0] != Curvature.CONCAVE;
  }

  /** False if the curvature towards an infinite end is unknown. Finite bounds are then needed. */
  public boolean isComplete() {
    return complete;
  }

  /** Whether the function has a pole to minus infinity at a finite point, or overflows that way. */
  public boolean fallsToMinusInfinity() {
    return hasPoles() && poles.stream().anyMatch(Pole::falls);
  }

  /** Whether the function has no bound towards some finite point. */
  public boolean hasPoles() {
    return !poles.isEmpty();
  }

  public Partition partition() {
    return new Partition(
        IntStream.range(0, size())
            .mapToObj(s -> new Segment(lower(s), upper(s), curvature(s)))
            .toList(),
        proven);
  }

  /** The left end of the part of a segment on which slopes can be trusted. */
  public double coreLower(int segment) {
    return doubts == null ? lower(segment) : doubts[DOUBTS * segment + LOWER];
  }

  public double coreUpper(int segment) {
    return doubts == null ? upper(segment) : doubts[DOUBTS * segment + UPPER];
  }

  /** The value at the left end, or NaN if that is infinite. */
  public double lowerValue(int segment) {
    return numbers[STRIDE * segment + LOWER_VALUE];
  }

  public double upperValue(int segment) {
    return numbers[STRIDE * segment + UPPER_VALUE];
  }

  /** The measured error of the values on a sampled segment. */
  public double noise(int segment) {
    return doubts == null ? 0 : doubts[DOUBTS * segment + NOISE];
  }

  /** The first segment that ends at or after x, or {@link #size} if none does. */
  public int segmentFrom(double x) {
    int first = 0;
    int last = size();
    while (first < last) {
      int middle = (first + last) >>> 1;
      if (upper(middle) < x) {
        first = middle + 1;
      } else {
        last = middle;
      }
    }
    return first;
  }

  /** The least point of a segment that is at least x, and whole if asked; infinity if none. */
  public double pointFrom(double x, boolean integer) {
    for (int s = segmentFrom(x); s < size(); s++) {
      double point = Math.max(x, lower(s));
      point = integer ? Math.ceil(point) : point;
      if (point <= upper(s)) {
        return point + 0.0;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** The greatest point of a segment that is at most x, likewise; minus infinity if none. */
  public double pointUpTo(double x, boolean integer) {
    for (int s = Math.min(segmentFrom(x), size() - 1); s >= 0; s--) {
      double point = Math.min(x, upper(s));
      point = integer ? Math.floor(point) : point;
      if (point >= lower(s)) {
        return point + 0.0;
      }
    }
    return Double.NEGATIVE_INFINITY;
  }
}
