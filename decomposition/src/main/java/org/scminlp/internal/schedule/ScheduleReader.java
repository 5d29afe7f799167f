package org.scminlp.internal.schedule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.OnOff;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.problem.Problem.Term;

/**
 * Finds a {@link Schedule} in a problem's structure. Rows in three or more slots group those into
 * hours. Rows in two slots must then chain the hours into one line, and their slots into units.
 */
final class ScheduleReader {
  private static final int FEWEST_UNITS = 3;
  private static final int FEWEST_HOURS = 2;

  /** With more, the terms are too small a part of the problem to plan it around them. */
  private static final int MOST_COLUMNS_PER_TERM = 20;

  /** A miss of a row by the size of its largest entry costs this many times the dearest column. */
  private static final double PENALTY = 100;

  private final Problem problem;
  private final List<Slot> slots = new ArrayList<>();

  /** For each column, its slot's number or -1, and its place in that slot. */
  private final int[] slotOf;

  private final int[] placeOf;
  private final double dearest;
  private final Probe probe = new Probe();

  /** For each slot, another of its hour, or itself if it stands for the hour. */
  private int[] leader = {};

  private ScheduleReader(Problem problem) {
    this.problem = problem;
    slotOf = new int[problem.columns().size()];
    placeOf = new int[slotOf.length];
    Arrays.fill(slotOf, -1);
    dearest = problem.columns().stream().mapToDouble(c -> Math.abs(c.cost())).reduce(1, Math::max);
  }

  static @Nullable Schedule read(Problem problem) {
    boolean possible =
        problem.terms().size() >= FEWEST_UNITS * FEWEST_HOURS
            && problem.rows().size() >= FEWEST_UNITS + FEWEST_HOURS
            && problem.columns().size() <= MOST_COLUMNS_PER_TERM * problem.terms().size()
            && problem.convexParts().isEmpty()
            && problem.generalRows().isEmpty()
            && !problem.terms().stream().allMatch(term -> term.curve().isConvex());
    return possible ? new ScheduleReader(problem).schedule() : null;
  }

  private @Nullable Schedule schedule() {
    if (!findSlots()) {
      return null;
    }
    List<int[]> members = problem.rows().stream().map(this::slotsOf).toList();
    int[][] table = arrange(members);
    if (table == null) {
      return null;
    }
    int[] hourOf = new int[slots.size()];
    Slot[][] arranged = new Slot[table.length][];
    List<List<Row>> hourRows = new ArrayList<>();
    for (int t = 0; t < table.length; t++) {
      for (int s : table[t]) {
        hourOf[s] = t;
      }
      arranged[t] = IntStream.of(table[t]).mapToObj(slots::get).toArray(Slot[]::new);
      hourRows.add(new ArrayList<>());
    }
    for (int r = 0; r < members.size(); r++) {
      int[] held = members.get(r);
      Row row = problem.rows().get(r);
      if (held.length >= FEWEST_UNITS) {
        hourRows.get(hourOf[held[0]]).add(row);
      } else if (held.length > 0) {
        int other = held[held.length - 1];
        if (!addTie(row, hourOf[held[0]] > hourOf[other] ? held[0] : other, held.length == 1)) {
          return null;
        }
      }
    }
    if (hourRows.stream().anyMatch(List::isEmpty)) {
      return null; // An hour has no demand to meet.
    }
    List<List<SoftRow>> rows =
        IntStream.range(0, table.length)
            .mapToObj(t -> addHour(hourRows.get(t), arranged[t]))
            .toList();
    return slots.stream().allMatch(Slot::prepare) ? new Schedule(arranged, rows, problem) : null;
  }

  /** Gives each column a slot, but for those that help in one row. False if two slots share one. */
  private boolean findSlots() {

    for (Term term : problem.terms()) {
      int x = term.argument();
      if (slotOf[x] < 0) {
        claim(x, slots.size(), Slot.X);
        slots.add(new Slot(problem, x, probe));
      }
      Slot slot = slots.get(slotOf[x]);
      OnOff onOff = term.onOff();
      boolean twin = slot.terms.stream().anyMatch(other -> other.value() == term.value());
      if (placeOf[x] != Slot.X
          || (!twin && !claim(term.value(), slotOf[x], Slot.VALUES + slot.terms.size()))) {
        return false;
      }
      if (!twin) {
        slot.terms.add(term);
      }
      if (onOff != null && slot.onOff == null) {
        slot.onOff = onOff;
        if (!claim(onOff.column(), slotOf[x], Slot.SWITCH)) {
          return false;
        }
      }
    }
    int[] rowCount = new int[slotOf.length];
    problem.rows().forEach(row -> IntStream.of(row.columns()).forEach(j -> rowCount[j]++));
    for (int j = 0; j < slotOf.length; j++) {
      if (slotOf[j] < 0 && !(rowCount[j] <= 1 && SoftRow.canHelp(problem.columns().get(j)))) {
        claim(j, slots.size(), Slot.X);
        slots.add(new Slot(problem, j, probe));
      }
    }
    return true;
  }

  private boolean claim(int column, int slot, int place) {
    boolean free = slotOf[column] < 0;
    slotOf[column] = slot;
    placeOf[column] = place;
    return free;
  }

  private int[] slotsOf(Row row) {
    return IntStream.of(row.columns()).map(j -> slotOf[j]).filter(s -> s >= 0).distinct().toArray();
  }

  /** The slots' numbers by hour and unit, or null if they make no such table. */
  private int @Nullable [][] arrange(List<int[]> members) {
    leader = IntStream.range(0, slots.size()).toArray();
    List<Set<Integer>> neighbours = new ArrayList<>();
    slots.forEach(slot -> neighbours.add(new LinkedHashSet<>()));
    for (int[] held : members) {
      if (held.length >= FEWEST_UNITS) {
        IntStream.of(held).forEach(s -> leader[hour(s)] = hour(held[0]));
      } else if (held.length == 2) {
        neighbours.get(held[0]).add(held[1]);
        neighbours.get(held[1]).add(held[0]);
      }
    }
    Map<Integer, List<Integer>> hours = new LinkedHashMap<>();
    IntStream.range(0, slots.size())
        .forEach(s -> hours.computeIfAbsent(hour(s), h -> new ArrayList<>()).add(s));
    Function<List<Integer>, int[]> adjacent =
        hour ->
            hour.stream()
                .flatMap(s -> neighbours.get(s).stream())
                .mapToInt(this::hour)
                .distinct()
                .toArray();
    List<Integer> current =
        hours.values().stream()
            .filter(hour -> adjacent.apply(hour).length == 1)
            .findFirst()
            .orElse(List.of());
    int units = hours.values().stream().mapToInt(List::size).max().orElse(0);
    if (hours.size() < FEWEST_HOURS
        || current.isEmpty()
        || units < FEWEST_UNITS
        || (long) units * hours.size() > 2L * slots.size()) {
      return null;
    }
    for (List<Integer> hour : hours.values()) {
      while (hour.size() < units) { // Presolve has fixed a unit in this hour.
        hour.add(slots.size());
        slots.add(new Slot(problem, Slot.NONE, probe));
        neighbours.add(Set.of());
      }
    }
    int[][] table = new int[hours.size()][];
    table[0] = current.stream().mapToInt(Integer::intValue).toArray();
    int previous = -1;
    for (int t = 1; t < table.length; t++) {
      int before = previous;
      int[] onward = IntStream.of(adjacent.apply(current)).filter(h -> h != before).toArray();
      if (onward.length != 1 || onward[0] == hour(current.get(0))) {
        return null;
      }
      previous = hour(current.get(0));
      current = hours.getOrDefault(onward[0], List.of());
      table[t] = follow(table[t - 1], current, neighbours);
      if (table[t] == null) {
        return null;
      }
    }
    return adjacent.apply(current).length == 1 ? table : null;
  }

  /**
   * Orders an hour's slots so that each follows the one that it is tied to, if that can be done.
   */
  private static int @Nullable [] follow(
      int[] earlier, List<Integer> hour, List<Set<Integer>> neighbours) {
    Set<Integer> all = new LinkedHashSet<>(hour);
    Set<Integer> free = new LinkedHashSet<>(hour);
    int[] order = new int[earlier.length];
    for (int g = 0; g < earlier.length; g++) {
      List<Integer> tied = neighbours.get(earlier[g]).stream().filter(all::contains).toList();
      if (tied.size() > 1 || (tied.size() == 1 && !free.remove(tied.get(0)))) {
        return null;
      }
      order[g] = tied.isEmpty() ? -1 : tied.get(0);
    }
    var rest = free.iterator();
    Arrays.setAll(order, g -> order[g] < 0 ? rest.next() : order[g]);
    return order;
  }

  private int hour(int slot) {
    int s = slot;
    while (leader[s] != s) {
      leader[s] = leader[leader[s]];
      s = leader[s];
    }
    return s;
  }

  /** Gives a row in one or two slots to the later one. Returns false if it has a term's value. */
  private boolean addTie(Row row, int later, boolean alone) {
    double[][] weights = new double[2][Slot.VALUES];
    for (int k = 0; k < row.columns().length; k++) {
      int j = row.columns()[k];
      if (slotOf[j] >= 0 && placeOf[j] >= Slot.VALUES) {
        return false;
      } else if (slotOf[j] >= 0) {
        weights[slotOf[j] == later ? 0 : 1][placeOf[j]] = row.coefficients()[k];
      }
    }
    var tie =
        new Slot.Tie(
            soften(row),
            weights[0][Slot.X],
            weights[0][Slot.SWITCH],
            weights[1][Slot.X],
            weights[1][Slot.SWITCH]);
    (alone ? slots.get(later).own : slots.get(later).ramps).add(tie);
    return true;
  }

  private List<SoftRow> addHour(List<Row> rows, Slot[] hour) {
    // The demand is the row that most outputs are in, and an equation if there is a choice.
    rows.sort(
        Comparator.comparingLong(
                (Row row) ->
                    -IntStream.of(row.columns())
                        .filter(j -> slotOf[j] >= 0 && placeOf[j] != Slot.SWITCH)
                        .count())
            .thenComparingDouble(row -> row.upper() - row.lower()));
    for (Slot slot : hour) {
      slot.weights = new double[rows.size()][Slot.VALUES + slot.terms.size()];
    }
    for (int r = 0; r < rows.size(); r++) {
      Row row = rows.get(r);
      for (int k = 0; k < row.columns().length; k++) {
        int j = row.columns()[k];
        if (slotOf[j] >= 0) {
          slots.get(slotOf[j]).weights[r][placeOf[j]] = row.coefficients()[k];
        }
      }
    }
    return rows.stream().map(this::soften).toList();
  }

  private SoftRow soften(Row row) {
    double largest = Arrays.stream(row.coefficients()).map(Math::abs).max().orElse(1);
    var soft = new SoftRow(row.lower(), row.upper(), PENALTY * dearest / largest);
    for (int k = 0; k < row.columns().length; k++) {
      int j = row.columns()[k];
      if (slotOf[j] < 0) {
        soft.addHelper(j, problem.columns().get(j), row.coefficients()[k]);
      }
    }
    return soft;
  }
}
