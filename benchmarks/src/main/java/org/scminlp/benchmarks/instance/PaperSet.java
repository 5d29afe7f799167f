package org.scminlp.benchmarks.instance;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scminlp.benchmarks.generator.PaperInstances;

/** The paper's instances, with the reference values of those that have some. */
public final class PaperSet {
  /** The references' feasible points and bounds are good to about this. */
  private static final double ACCURACY = 1e-6;

  private static final int SEEDS = 10;

  private final Map<String, Reference> references = new HashMap<>();

  public PaperSet(@Nullable Path folder) throws IOException {
    if (folder == null) {
      return;
    }
    for (Map<String, String> row : InstanceSet.references(folder)) {
      references.put(
          Csv.text(row, "name"),
          new Reference(
              Csv.number(row, "objective"),
              Csv.number(row, "bound"),
              ACCURACY,
              Csv.number(row, "root_incremental"),
              Csv.number(row, "root_multiple_choice"),
              Csv.number(row, "first_relaxation")));
    }
  }

  /** The rows of the paper's two tables, in its order. */
  public static List<String> families() {
    List<String> families = new ArrayList<>();
    for (String kind : List.of("nck2-", "nck4-")) {
      List.of(10, 20, 50, 100, 200, 500, 1000).forEach(items -> families.add(kind + items));
    }
    for (String size : List.of("6x12", "12x24", "24x48")) {
      List.of(1, 2, 3).forEach(type -> families.add("ufl-" + size + "x" + type));
    }
    return families;
  }

  List<Instance> all() {
    List<Instance> instances = new ArrayList<>();
    for (String family : families()) {
      for (int seed = 1; seed <= SEEDS; seed++) {
        instances.add(named(family + "-s" + seed));
      }
    }
    return instances;
  }

  /** Any instance that the generators make, variants included. */
  public Instance named(String name) {
    if (!PaperInstances.has(name)) {
      throw PaperInstances.unknown(name);
    }
    List<String> parts = List.of(name.split("-"));
    String family = parts.get(0) + "-" + parts.get(1);
    List<String> variants = parts.subList(3, parts.size());
    Reference reference = references.getOrDefault(family + "-" + parts.get(2), Reference.NONE);
    if (variants.contains("equal")) {
      reference = Reference.NONE;
    } else if (variants.contains("cap") || variants.contains("capacity")) {
      reference = reference.restricted();
    }
    return new Instance(
        name,
        parts.get(1).replaceFirst("(x\\d+)x\\d$", "$1"),
        Integer.parseInt(parts.get(2).substring(1)),
        List.of((family + " " + String.join(" ", variants)).strip()),
        reference,
        List.of(),
        () -> PaperInstances.model(name));
  }
}
