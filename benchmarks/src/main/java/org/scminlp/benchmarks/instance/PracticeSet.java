package org.scminlp.benchmarks.instance;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scminlp.ModelFiles;
import org.scminlp.benchmarks.generator.BudgetInstances;
import org.scminlp.benchmarks.generator.NetworkInstances;
import org.scminlp.benchmarks.generator.ScheduleInstances;

/**
 * Planning models with several rows, and the gap and time to reach on each. Those of {@link
 * BudgetInstances}, {@link NetworkInstances} and {@link ScheduleInstances} are generated, and any
 * others are read from {@code NAME.osil.gz}.
 */
public final class PracticeSet {
  /** The best known values have nine digits, and their points may use the rows' tolerance. */
  private static final double ACCURACY = 1e-6;

  private static final List<String> WITHOUT_A_FOLDER =
      Stream.of(
              "media-5x4",
              "media-10x20",
              "media-20x50",
              "launch-5x4",
              "launch-10x20",
              "launch-20x50",
              "resources-100x5",
              "resources-1000x5",
              "resources-20000x10",
              "trades-100x5",
              "trades-2000x20",
              "lots-4x8",
              "lots-10x12",
              "lots-50x24",
              "pipes-15x3",
              "pipes-40x3",
              "pipes-200x3",
              "commit-5x12",
              "commit-20x24",
              "hydro-4x6",
              "hydro-10x24")
          .map(family -> family + "-s1")
          .toList();

  /** A relative gap in percent, and the time in which to reach it. */
  public record Goal(double percent, double seconds) {}

  private final @Nullable Path folder;
  private final Map<String, Reference> references = new LinkedHashMap<>();
  private final Map<String, Goal> goals = new HashMap<>();

  public PracticeSet(@Nullable Path folder) throws IOException {
    this.folder = folder;
    if (folder == null) {
      WITHOUT_A_FOLDER.forEach(name -> references.put(name, Reference.NONE));
      return;
    }
    for (Map<String, String> row : InstanceSet.references(folder)) {
      String name = Csv.text(row, "name");
      references.put(name, Reference.of(Csv.number(row, "best"), Double.NaN, ACCURACY));
      goals.put(
          family(name), new Goal(Csv.number(row, "target_gap"), Csv.number(row, "target_seconds")));
    }
  }

  List<Instance> all() {
    return references.keySet().stream().map(this::named).toList();
  }

  /** An instance of the folder, or any that the generators make. */
  public Instance named(String name) {
    Instance.Source source;
    if (BudgetInstances.has(name)) {
      source = () -> BudgetInstances.model(name);
    } else if (NetworkInstances.has(name)) {
      source = () -> NetworkInstances.model(name);
    } else if (ScheduleInstances.has(name)) {
      source = () -> ScheduleInstances.model(name);
    } else if (folder != null && references.containsKey(name)) {
      Path file = folder.resolve(name + ".osil.gz");
      source = () -> ModelFiles.read(file);
    } else {
      throw BudgetInstances.unknown(name);
    }
    String family = family(name);
    return new Instance(
        name,
        family.substring(family.indexOf('-') + 1),
        family.equals(name)
            ? 0
            : Integer.parseInt(name.substring(family.length() + 2).replace("-shuffled", "")),
        List.of(family),
        references.getOrDefault(name, Reference.NONE),
        List.of(),
        source);
  }

  /** The target of an instance, which holds for any seed of its size. */
  public Optional<Goal> goal(String name) {
    return Optional.ofNullable(goals.get(family(name)));
  }

  private static String family(String name) {
    return name.replaceFirst("-s\\d{1,9}(-shuffled)?$", "");
  }
}
