package org.scminlp.internal.partition;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.Curvature;
import org.scminlp.Partition;
import org.scminlp.Segment;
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
  private static final int CORE_LOWER = 2;
  private static final int CORE_UPPER = 3;
  private static final int LOWER_VALUE = 4;
  private static final int UPPER_VALUE = 5;
  private static final int NOISE = 6;
  private static final int STRIDE = 7;

  /** The most digits of a number that somebody has typed. */
  private static final int ROUND_DIGITS = 14;

  private static final VarHandle TABLE = MethodHandles.arrayElementVarHandle(double[][].class);

  private final Tape tape;
  private final List<Pole> poles;

  /** For each segment, a table of tangents that is filled on demand. */
  private final double[][] tables;

  private final double[] numbers;
  private final Curvature[] curvatures;

  /** For each segment, the open side of a jump to it that the user wrote, or 0. */
  private final byte[] openSides;

  private final double lower;
  private final double upper;
  private final boolean proven;
  private final boolean complete;
  private volatile @Nullable Curve negated;

  private Curve(Partitioning partitioning, boolean complete) {
    List<Piece> pieces = partitioning.pieces;
    this.complete = complete;
    tape = partitioning.tape;
    proven = partitioning.proven && tape.isSymbolic();
    poles = List.copyOf(partitioning.poles);
    lower = pieces.isEmpty() ? partitioning.lo : pieces.get(0).lower;
    upper = pieces.isEmpty() ? partitioning.hi : pieces.get(pieces.size() - 1).upper;
    numbers = new double[STRIDE * pieces.size()];
    curvatures = new Curvature[pieces.size()];
    openSides = new byte[pieces.size()];
    tables = new double[pieces.size()][];
    for (int s = 0; s < curvatures.length; s++) {
      Piece piece = pieces.get(s);
      curvatures[s] = piece.curvature();
      openSides[s] = (byte) (s == 0 ? 0 : openSide(pieces.get(s - 1), piece));
      numbers[STRIDE * s + LOWER] = piece.lower + 0.0;
      numbers[STRIDE * s + UPPER] = piece.upper + 0.0;
      numbers[STRIDE * s + CORE_LOWER] = piece.coreLower + 0.0;
      numbers[STRIDE * s + CORE_UPPER] = piece.coreUpper + 0.0;
      numbers[STRIDE * s + LOWER_VALUE] = endValue(partitioning, piece.lower);
      numbers[STRIDE * s + UPPER_VALUE] = endValue(partitioning, piece.upper);
      numbers[STRIDE * s + NOISE] = piece.noise;
    }
  }

  private Curve(Curve original) {
    tape = original.tape.negated();
    poles = original.poles.stream().map(Pole::negated).toList();
    lower = original.lower;
    upper = original.upper;
    proven = original.proven;
    complete = original.complete;
    numbers = original.numbers.clone();
    openSides = original.openSides;
    curvatures = new Curvature[original.size()];
    tables = new double[curvatures.length][];
    for (int s = 0; s < curvatures.length; s++) {
      numbers[STRIDE * s + LOWER_VALUE] *= -1;
      numbers[STRIDE * s + UPPER_VALUE] *= -1;
      curvatures[s] =
          switch (original.curvatures[s]) {
            case CONVEX -> Curvature.CONCAVE;
            case CONCAVE -> Curvature.CONVEX;
            case LINEAR -> Curvature.LINEAR;
          };
    }
    negated = original;
  }

  private Curve(Curve original, Axis argument, Axis value) {
    tape = original.tape.rescaled(argument, value);
    poles = original.poles.stream().map(pole -> pole.rescaled(argument)).toList();
    lower = argument.toNew(original.lower);
    upper = argument.toNew(original.upper);
    proven = original.proven;
    complete = original.complete;
    curvatures = original.curvatures;
    openSides = original.openSides;
    tables = new double[curvatures.length][];
    numbers = new double[original.numbers.length];
    for (int k = 0; k < numbers.length; k++) {
      numbers[k] = (k % STRIDE < LOWER_VALUE ? argument : value).toNew(original.numbers[k]);
    }
    for (int s = 0; s < curvatures.length; s++) {
      // The roundings of the old coordinates are noise in the new ones.
      double rise = original.upperValue(s) - original.lowerValue(s);
      double slope = Math.abs(rise / (original.upper(s) - original.lower(s)));
      double size = Math.abs(value.origin());
      size += Double.isFinite(slope) ? slope * Math.abs(argument.origin()) : 0;
      numbers[STRIDE * s + NOISE] = (original.noise(s) + Tolerances.EPSILON * size) / value.unit();
    }
  }

  private Curve(Curve original, double[] numbers, Curvature[] curvatures) {
    tape = original.tape;
    poles = original.poles;
    proven = original.proven;
    complete = original.complete;
    this.numbers = numbers;
    this.curvatures = curvatures;
    openSides = new byte[curvatures.length];
    tables = new double[curvatures.length][];
    lower = numbers[LOWER];
    upper = numbers[numbers.length - STRIDE + UPPER];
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
    return (double[]) TABLE.getAcquire(tables, segment);
  }

  /** Keeps a table, which nobody may change. Threads may race, but must make equal tables. */
  public void keepTable(int segment, double[] table) {
    TABLE.setRelease(tables, segment, table);
  }

  /** The curve of minus the function, whose own negation is this one. */
  public Curve negated() {
    Curve known = negated;
    if (known != null) {
      return known;
    }
    synchronized (tables) {
      known = negated;
      if (known == null) {
        known = new Curve(this);
        negated = known;
      }
      return known;
    }
  }

  /** The same curve in new coordinates, with no new partition. Both units are positive. */
  public Curve rescaled(Axis argument, Axis value) {
    return new Curve(this, argument, value);
  }

  /** Whether this segment follows the one before it after a jump, and not a gap or a joint. */
  public boolean jumpsTo(int segment) {
    return openSides[segment] != 0 || Math.nextUp(upper(segment - 1)) == lower(segment);
  }

  /**
   * At a jump to this segment, the side that stands for an open end: -1 if the function is below 5
   * what it is at 4.999..., 1 if the other way round, and 0 if that is not known.
   */
  public int openSide(int segment) {
    return openSides[segment];
  }

  /** Where nobody has declared the jump, the closed end is the one that looks typed. */
  private static int openSide(Piece before, Piece after) {
    if (after.openSide != 0 || Math.nextUp(before.upper) != after.lower) {
      return after.openSide;
    }
    int alone = Boolean.compare(before.lower == before.upper, after.lower == after.upper);
    return alone != 0 ? alone : Boolean.compare(isRound(before.upper), isRound(after.lower));
  }

  private static boolean isRound(double x) {
    return x == 0
        || (Math.abs(x) >= Double.MIN_NORMAL
            && BigDecimal.valueOf(x).stripTrailingZeros().precision() <= ROUND_DIGITS);
  }

  /** The curve without the points that lie within a margin of an open end. */
  public Curve withoutOpenEnds(double margin) {
    var interpreter = new Interpreter();
    DoubleStream.Builder kept = DoubleStream.builder();
    List<Curvature> shapes = new ArrayList<>();
    for (int s = 0; s < size(); s++) {
      double from = lower(s) + (s > 0 && openSide(s) > 0 ? margin : 0);
      double to = upper(s) - (s + 1 < size() && openSide(s + 1) < 0 ? margin : 0);
      if (from <= to) {
        kept.add(from).add(to);
        kept.add(Math.min(to, Math.max(from, coreLower(s))))
            .add(Math.max(from, Math.min(to, coreUpper(s))));
        kept.add(from == lower(s) ? lowerValue(s) : interpreter.value(tape, from));
        kept.add(to == upper(s) ? upperValue(s) : interpreter.value(tape, to)).add(noise(s));
        shapes.add(curvatures[s]);
      }
    }
    return new Curve(this, kept.build().toArray(), shapes.toArray(Curvature[]::new));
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
    return lower;
  }

  public double upper(int segment) {
    return numbers[STRIDE * segment + UPPER];
  }

  /** The right end of the last segment, or of the domain if there is none. */
  public double upper() {
    return upper;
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
    return poles.stream().anyMatch(Pole::falls);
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
    return numbers[STRIDE * segment + CORE_LOWER];
  }

  public double coreUpper(int segment) {
    return numbers[STRIDE * segment + CORE_UPPER];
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
    return numbers[STRIDE * segment + NOISE];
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
