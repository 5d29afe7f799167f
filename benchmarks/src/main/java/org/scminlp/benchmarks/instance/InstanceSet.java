package org.scminlp.benchmarks.instance;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scminlp.ModelFiles;
import org.scminlp.benchmarks.generator.ContardoInstances;

/** A public set of instances, whose folder has a {@code reference.csv}. */
public enum InstanceSet {
  PAPER,
  MINLPLIB,
  CONTARDO,
  PRACTICE;

  /** The solvers whose results on the Contardo-Ngueveu cases are published. */
  public static final List<String> PUBLISHED_SOLVERS =
      List.of("gurobi", "scip", "couenne", "baron", "ipwlb");

  /** MINLPLib calls an instance solved at this gap. */
  private static final double MINLPLIB_ACCURACY = 1e-6;

  /** The published solvers contradict each other by up to this much. */
  private static final double CONTARDO_ACCURACY = 1e-5;

  /** Lists the set. Generated instances need a folder only to be checked. */
  public List<Instance> list(@Nullable Path folder) throws IOException {
    if (this == PAPER) {
      return new PaperSet(folder).all();
    }
    if (this == PRACTICE) {
      return new PracticeSet(folder).all();
    }
    if (folder == null) {
      throw new IllegalArgumentException("The set " + this + " is read from a folder. Name it.");
    }
    List<Instance> instances = new ArrayList<>();
    for (Map<String, String> row : references(folder)) {
      instances.add(this == MINLPLIB ? minlplib(folder, row) : contardo(folder, row));
    }
    return instances;
  }

  static List<Map<String, String>> references(Path folder) throws IOException {
    Path file = folder.resolve("reference.csv");
    if (!Files.isRegularFile(file)) {
      throw new IOException(folder + " has no reference.csv. Name the folder of the set.");
    }
    return Csv.parse(Files.readString(file));
  }

  private static Instance minlplib(Path folder, Map<String, String> row) {
    String name = Csv.text(row, "name");
    double optimum = Csv.number(row, "optimum");
    String group =
        Csv.text(row, "kind").equals("C")
            ? "not separable (C)"
            : Csv.text(row, "convex").equals("yes") ? "convex" : "non-convex (A, A2, B)";
    Path nl = folder.resolve(name + ".nl");
    return new Instance(
        name,
        "",
        0,
        List.of(group),
        Reference.of(optimum, optimum, MINLPLIB_ACCURACY),
        List.of(),
        () -> ModelFiles.read(Files.exists(nl) ? nl : folder.resolve(name + ".osil")));
  }

  private static Instance contardo(Path folder, Map<String, String> row) {
    String name = Csv.text(row, "case");
    String kind = Csv.text(row, "class");
    return new Instance(
        name,
        Csv.text(row, "size"),
        Integer.parseInt(name.split("-", -1)[2]),
        List.of(kind, kind + " " + Csv.text(row, "cost")),
        Reference.of(
            Csv.number(row, "best_primal"), Csv.number(row, "best_dual"), CONTARDO_ACCURACY),
        PUBLISHED_SOLVERS.stream()
            .filter(solver -> Csv.text(row, solver + "_closed").equals("yes"))
            .toList(),
        () -> ContardoInstances.model(folder, name));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
