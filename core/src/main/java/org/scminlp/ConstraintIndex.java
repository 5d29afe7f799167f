package org.scminlp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.scminlp.internal.ModelData;

/** A model's constraints, by position, by name and by identity. Thread-safe. */
final class ConstraintIndex {
  private static final int REPEATED = -1;

  private final List<Constraint> constraints = new ArrayList<>();
  private final List<ModelData.Row> rows = new ArrayList<>();
  private final Map<String, Integer> byName = new HashMap<>();

  /** Filled on demand, for as many constraints as have been published. */
  private final IdentityHashMap<Constraint, Integer> byIdentity = new IdentityHashMap<>();

  private List<Constraint> published = List.of();

  synchronized void add(Constraint constraint, ModelData.Row row) {
    if (!row.name().isEmpty()) {
      byName.put(row.name(), rows.size());
    }
    constraint.addedTo(this);
    constraints.add(constraint);
    rows.add(row);
  }

  synchronized int size() {
    return rows.size();
  }

  synchronized boolean has(String name) {
    return byName.containsKey(name);
  }

  synchronized List<ModelData.Row> rows() {
    return List.copyOf(rows);
  }

  /** One that was added twice gives way to copies, since it could mean either row. */
  synchronized List<Constraint> all() {
    if (published.size() < constraints.size()) {
      for (int i = published.size(); i < constraints.size(); i++) {
        Constraint constraint = constraints.get(i);
        Integer earlier = byIdentity.putIfAbsent(constraint, i);
        if (earlier != null) {
          byIdentity.put(constraint, REPEATED);
          replaceByCopy(i);
          if (earlier != REPEATED) {
            replaceByCopy(earlier);
          }
        }
      }
      published = List.copyOf(constraints);
    }
    return published;
  }

  private void replaceByCopy(int row) {
    Constraint original = constraints.get(row);
    Constraint copy = original.withSides(original.lower(), original.upper());
    copy.addedTo(this);
    constraints.set(row, copy);
    byIdentity.put(copy, row);
  }

  synchronized String name(int row) {
    String name = rows.get(row).name();
    if (name.isEmpty()) {
      name = "#" + (row + 1);
      while (has(name)) {
        name = "#" + name;
      }
    }
    return name;
  }

  synchronized int row(String name) {
    Integer row = byName.get(name);
    if (row != null) {
      return row;
    }
    int number = name.matches("#+[1-9][0-9]{0,8}") ? Integer.parseInt(name.replace("#", "")) : 0;
    if (number == 0 || number > size() || !name(number - 1).equals(name)) {
      throw new ModelException(
          "The model has no constraint \"" + name + "\". See constraints() for those it has.");
    }
    return number - 1;
  }

  synchronized int row(Constraint constraint) {
    all();
    Integer row = byIdentity.get(constraint);
    if (row == null || row == REPEATED) {
      throw new ModelException(
          ("The constraint \"" + constraint.text(true) + "\" ")
              + (row == null
                  ? "is another model's, or was never added. Use the object that add was given,"
                  : "was added more than once. Say which you mean with constraints(),")
              + " or constraint(name).");
    }
    return row;
  }
}
