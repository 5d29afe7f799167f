package org.scminlp.benchmarks.generator;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A data file of the Contardo-Ngueveu benchmark. In all three formats an entry is a line of indices
 * and a value, whose table is named by the line's first word or by the heading above it.
 */
final class ContardoData {
  private static final Pattern HEADING = Pattern.compile("param: (\\w+) :=|([A-Z_]+):");
  private static final Pattern ENTRY =
      Pattern.compile("(?:([a-z]+)\\s+)?(\\d+)\\s+(?:(\\d+)\\s+)?([-+]?[\\d.]+(?:[eE][-+]?\\d+)?)");

  private final Path file;
  private final Map<String, Map<List<Integer>, Double>> tables = new HashMap<>();

  ContardoData(Path file) throws IOException {
    this.file = file;
    String table = "";
    for (String line : Files.readAllLines(file)) {
      Matcher heading = HEADING.matcher(line.strip());
      Matcher entry = ENTRY.matcher(line.strip());
      if (heading.matches()) {
        table = heading.group(1) != null ? heading.group(1) : heading.group(2);
      } else if (entry.matches()) {
        int first = Integer.parseInt(entry.group(2));
        tables
            .computeIfAbsent(entry.group(1) != null ? entry.group(1) : table, t -> new HashMap<>())
            .put(
                entry.group(3) == null
                    ? List.of(first)
                    : List.of(first, Integer.parseInt(entry.group(3))),
                Double.parseDouble(entry.group(4)));
      }
    }
  }

  /** The entry with these indices, which start at 1. */
  double get(String table, Integer... indices) throws IOException {
    Double value = tables.getOrDefault(table, Map.of()).get(List.of(indices));
    if (value == null) {
      throw new IOException(
          file + " has no entry " + table + List.of(indices) + ". Fetch the file again.");
    }
    return value;
  }
}
