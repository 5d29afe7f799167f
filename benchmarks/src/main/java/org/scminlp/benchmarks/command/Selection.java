package org.scminlp.benchmarks.command;

import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.scminlp.benchmarks.instance.Instance;
import org.scminlp.benchmarks.instance.Seeds;
import picocli.CommandLine.Option;

/** The options that choose among a set's instances. An instance must pass all that are given. */
final class Selection {
  @Option(
      names = "--only",
      paramLabel = "GLOB",
      description = "Names such as 'knapsack-{10,20}-1-*'. May be repeated.")
  List<String> globs = new ArrayList<>();

  @Option(names = "--regex", description = "Names in which this pattern is found.")
  Pattern regex = Pattern.compile("");

  @Option(names = "--group", description = "Groups of the summary that start with this text.")
  String group = "";

  @Option(names = "--sizes", split = ",", description = "Such as 10,20 or 6x12.")
  List<String> sizes = new ArrayList<>();

  @Option(names = "--seeds", description = "Such as 1-3,7; for contardo, the number K.")
  @Nullable Seeds seeds;

  List<Instance> apply(List<Instance> instances) {
    List<Instance> chosen = instances.stream().filter(this::accepts).toList();
    if (chosen.isEmpty()) {
      throw new IllegalArgumentException(
          "None of the set's " + instances.size() + " instances is selected. Widen the selection.");
    }
    return chosen;
  }

  private boolean accepts(Instance instance) {
    return (globs.isEmpty() || globs.stream().anyMatch(glob -> matches(glob, instance.name())))
        && regex.matcher(instance.name()).find()
        && instance.groups().stream().anyMatch(name -> name.startsWith(group))
        && (sizes.isEmpty() || sizes.contains(instance.size()))
        && (seeds == null || seeds.values().contains(instance.seed()));
  }

  private static boolean matches(String glob, String name) {
    return FileSystems.getDefault().getPathMatcher("glob:" + glob).matches(Path.of(name));
  }
}
