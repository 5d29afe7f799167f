package org.scminlp.internal.switches;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.Implication;
import org.scminlp.internal.draft.Range;
import org.scminlp.internal.draft.Recovery;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.number.Doubles;
import org.scminlp.internal.number.Tolerances;

/**
 * Copies of columns that rest at a chosen value r while a literal y fails. With [l, u] the range of
 * x while it holds, the copy's own rows are those from which {@link Switches} reads a perspective:
 *
 * <pre>
 * l y + r (1 - y) &lt;= x' &lt;= u y + r (1 - y)
 * x' = x     where y is 1
 * </pre>
 *
 * A column that the model itself keeps at r is its own copy.
 */
final class Copies {
  /** A share of a range at which nobody puts a breakpoint. */
  private static final double UNROUND = (3 - Math.sqrt(5)) / 2;

  private record Key(Column original, Literal when, double rest) {}

  private final Draft draft;
  private final Conjunctions conjunctions;
  private final StateBounds bounds;
  private final SwitchedRows rows;
  private final Map<Key, Column> copies = new LinkedHashMap<>();

  Copies(Draft draft, Conjunctions conjunctions, StateBounds bounds, SwitchedRows rows) {
    this.draft = draft;
    this.conjunctions = conjunctions;
    this.bounds = bounds;
    this.rows = rows;
  }

  /**
   * The rest that takes the fewest columns and rows: the model's own, or else 0.
   *
   * @param inside whether it must lie in the range that the column has while the literal holds
   */
  double usualRest(Column x, Literal when, boolean inside) {
    Range on = bounds.of(x, when);
    Range off = bounds.of(x, when.negated());
    boolean nearZero = Math.abs(on.clamp(0)) <= Column.FAR * on.width() && on.isBounded();
    double rest = off.isPoint() ? off.lower() : nearZero ? 0 : on.clamp(0);
    double chosen = inside ? on.clamp(rest) : rest;
    boolean own = off.isPoint() && chosen == rest;
    if (own || chosen == 0 || x.integer || !on.isBounded()) {
      return chosen + 0.0;
    }
    // A range often ends at a jump, and its rounding may leave that end on the open side.
    if (x.isBlurred()) {
      // Within the blur it rests at the number that is meant, which is the closed end of any jump.
      return inside
          ? on.clamp(Doubles.decimalNear(on.lower() / 2 + on.upper() / 2, x.doubt() + x.width()))
              + 0.0
          : 0;
    }
    boolean narrow = on.width() < Tolerances.FEASIBILITY * x.width() && x.isBounded();
    boolean exact =
        on.isPoint()
            && on.lower() >= x.lower + x.lowerDoubt
            && on.upper() <= x.upper - x.upperDoubt;
    Range room = narrow && !inside && !exact ? new Range(x.lower, x.upper) : on;
    // At equal shares, two variables would rest where a domain such as that of sqrt(x - y) ends.
    double share = inside ? UNROUND + Math.sqrt(x.index() * UNROUND) % 1 / 4 : UNROUND;
    return room.clamp(room.lower() + share * room.width()) + 0.0;
  }

  /** The column that equals x where the literal holds, and otherwise the rest. */
  Column of(Column x, Literal when, double rest) {
    return copies.computeIfAbsent(new Key(x, when, rest + 0.0), this::add);
  }

  private Column add(Key key) {
    Column x = key.original;
    Range on = bounds.of(x, key.when);
    Range off = bounds.of(x, key.when.negated());
    Column copy = x;
    if (!off.isPoint() || off.lower() != key.rest) {
      Range range = on.hull(new Range(key.rest, key.rest));
      copy =
          draft.addColumn(
              key.when.choose(x.node, key.rest), range.lower(), range.upper(), x.integer);
      copy.original = x;
      // The rest is really taken, however near to a doubtful bound it lies.
      copy.lowerDoubt = copy.lower == x.lower ? Math.min(x.lowerDoubt, key.rest - x.lower) : 0;
      copy.upperDoubt = copy.upper == x.upper ? Math.min(x.upperDoubt, x.upper - key.rest) : 0;
      bounds.learn(key.when, copy.node, on.lower(), on.upper());
      bounds.learn(key.when.negated(), copy.node, key.rest, key.rest);
    }
    // The model's own rows may not show what its binary does in the form that a perspective needs.
    boolean shown = key.when.state() && conjunctions.parts(key.when.column()).isEmpty();
    if (!copy.isFixed() && (copy != x || !shown)) {
      Literal idle = conjunctions.positive(key.when).negated();
      rows.require(idle, SwitchedRows.ZERO, copy.node, key.rest, key.rest);
    }
    return copy;
  }

  /**
   * Ties the copies to their originals. A variable that is in nothing but one copy needs no tie,
   * and takes that copy's value when a point maps back.
   */
  void tie() {
    copies.entrySet().removeIf(entry -> entry.getValue() == entry.getKey().original);
    if (copies.isEmpty()) {
      return;
    }
    BitSet used = usedColumns();
    var copied = new BitSet();
    for (Key key : copies.keySet()) {
      int j = key.original.index();
      used.set(j, used.get(j) || copied.get(j) || !draft.isUsers(key.original));
      copied.set(j);
    }
    copies.forEach(
        (key, copy) -> {
          draft.checkpoint.run();
          boolean tied = used.get(key.original.index());
          if (tied) {
            rows.require(key.when, SwitchedRows.ZERO, copy.node.plus(-1, key.original.node), 0, 0);
          }
          if (draft.isUsers(key.original)) {
            draft.recoveries.add(recovery(key.original.index(), copy.index(), key.when, tied));
          }
        });
  }

  private static Recovery recovery(int variable, int copy, Literal when, boolean tied) {
    return (solution, point) -> {
      if (when.holds(solution)) {
        point[variable] = solution.settled(copy, tied ? point[variable] : solution.value(copy));
      }
    };
  }

  private BitSet usedColumns() {
    var used = new BitSet();
    draft.rows.forEach(row -> IntStream.of(row.columns()).forEach(used::set));
    Stream.of(
            Stream.of(draft.objective),
            draft.unseparated.stream().map(Draft.Unseparated::body),
            draft.implications.stream().map(Implication::body))
        .flatMap(nodes -> nodes)
        .forEach(node -> IntStream.of(new Program(node).variables()).forEach(used::set));
    return used;
  }
}
