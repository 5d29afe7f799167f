package org.scminlp.internal.file.nl;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.scminlp.internal.file.input.ParsedModel;
import org.scminlp.internal.file.input.PostfixFormula;
import org.scminlp.internal.stored.FileLimits;

/**
 * The S segments of a .nl file. Those that give special ordered sets mean what they do to suf_sos
 * of the AMPL Solver Library. The others are hints, and are skipped.
 */
final class NlSuffixes {
  /** A suffix's kind says what it is on, and whether its values are real. */
  private static final int OWNER = 3;

  private static final int ON_VARIABLES = 0;
  private static final int ON_ROWS = 1;
  private static final int REAL = 4;

  /** A value of AMPL's "sos" holds these two flags, and the set's number above its lowest bits. */
  private static final int TYPE_2 = 1;

  private static final int STAND_IN = 2;
  private static final int FLAG_BITS = 4;

  private static final Set<String> OF_SETS = Set.of("sosno", "ref", "sos", "sosref");

  private record Key(int owner, String name) {}

  private record Value(double number, int position) {}

  private final NlScanner in;
  private final NlHeader header;
  private final Map<Key, Map<Integer, Value>> suffixes = new HashMap<>();

  NlSuffixes(NlScanner in, NlHeader header) {
    this.in = in;
    this.header = header;
  }

  /** Reads one segment. */
  void read() {
    int kind = in.integer("a suffix's kind");
    int count = in.count(in.integer("a number of values"), FileLimits.ITEMS, "values");
    var key = new Key(kind & OWNER, in.name("a suffix's name"));
    in.endLine();
    // Pyomo declares "ref" as whole, and then writes the weights as the user gave them.
    boolean real = (kind & REAL) != 0 || in instanceof NlText;
    for (int i = 0; i < count; i++) {
      int index = in.integer("an index");
      double value = real ? in.number("a suffix's value") : in.integer("a suffix's value");
      if (key.owner <= ON_ROWS && OF_SETS.contains(key.name) && value != 0) {
        keep(key, index, value);
      }
      in.endLine();
    }
  }

  private void keep(Key key, int index, double value) {
    if (key.owner == ON_ROWS) {
      in.index(index, header.constraints, "constraints");
    } else {
      in.index(index, header.variables, "variables");
    }
    if (Double.isNaN(value) || (!key.name.endsWith("ref") && value != (int) value)) {
      throw in.malformed("the suffix " + key.name + " has the value " + value);
    }
    if (values(key.owner, key.name).put(index, new Value(value, in.position())) != null) {
      throw in.malformed("the suffix " + key.name + " has two values for the index " + index);
    }
  }

  /** Call it once the model has its columns and rows. */
  void addSets(ParsedModel parsed) {
    addUsersSets(parsed);
    addAmplsSets(parsed);
  }

  /** Variables with the same "sosno" make a set, of type 2 if that is negative. */
  private void addUsersSets(ParsedModel parsed) {
    Map<Integer, ParsedModel.Sos> sets = new TreeMap<>();
    values(ON_VARIABLES, "sosno")
        .forEach((j, tag) -> join(sets, (int) tag.number, tag.number < 0 ? 2 : 1, j, tag));
    sets.forEach(
        (number, set) -> {
          if (!sort(set, "ref")) {
            throw in.source.error(
                set.position(),
                "the special ordered set with sosno "
                    + number
                    + " has no order, since two members have the same weight. Give each its own"
                    + " value of the suffix ref.");
          }
          parsed.sets.add(set);
        });
  }

  /**
   * AMPL writes its piecewise-linear terms both as sets and by binaries and rows, which stand in
   * for the sets. Where those have no order, the rows stay and say the same.
   */
  private void addAmplsSets(ParsedModel parsed) {
    if (values(ON_VARIABLES, "sosref").isEmpty()) {
      return;
    }
    Map<Integer, ParsedModel.Sos> sets = new TreeMap<>();
    values(ON_VARIABLES, "sos")
        .forEach(
            (j, tag) -> {
              int bits = (int) tag.number;
              if (bits >> FLAG_BITS <= 0 && !isStandIn(tag)) {
                throw in.source.error(
                    tag.position,
                    "the suffix sos is AMPL's own, and cannot be "
                        + bits
                        + ". Give a special ordered set by the suffixes sosno and ref.");
              }
              if (!isStandIn(tag)) {
                join(sets, bits >> FLAG_BITS, (bits & TYPE_2) + 1, j, tag);
              }
            });
    Collection<ParsedModel.Sos> found = sets.values();
    if (found.isEmpty() || !found.stream().allMatch(set -> sort(set, "sosref"))) {
      return;
    }
    parsed.sets.addAll(found);
    values(ON_ROWS, "sos")
        .forEach(
            (i, tag) -> {
              if (isStandIn(tag)) {
                parsed.rows.set(i, emptied(parsed.rows.get(i)));
              }
            });
  }

  private static boolean isStandIn(Value tag) {
    return ((int) tag.number & STAND_IN) != 0;
  }

  /** The row keeps its place, by which messages name the later ones. */
  private static ParsedModel.Row emptied(ParsedModel.Row row) {
    return new ParsedModel.Row(
        row.name(), new PostfixFormula(), NEGATIVE_INFINITY, POSITIVE_INFINITY, row.position());
  }

  private static void join(
      Map<Integer, ParsedModel.Sos> sets, int number, int type, int variable, Value tag) {
    sets.computeIfAbsent(number, n -> new ParsedModel.Sos(type, new ArrayList<>(), tag.position))
        .members()
        .add(variable);
  }

  /** Sorts the members by a suffix, and returns false if a tie leaves the set's meaning open. */
  private boolean sort(ParsedModel.Sos set, String suffix) {
    Map<Integer, Value> weights = values(ON_VARIABLES, suffix);
    var omitted = new Value(0, set.position());
    List<Integer> members = set.members();
    members.sort(Comparator.comparingDouble(j -> weights.getOrDefault(j, omitted).number));
    return set.type() == 1
        || members.size() <= 2
        || members.stream().map(j -> weights.getOrDefault(j, omitted).number).distinct().count()
            == members.size();
  }

  private Map<Integer, Value> values(int owner, String name) {
    return suffixes.computeIfAbsent(new Key(owner, name), key -> new TreeMap<>());
  }
}
