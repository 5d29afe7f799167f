package org.scminlp.benchmarks.runner;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.scminlp.benchmarks.instance.Csv;
import org.scminlp.benchmarks.instance.Instance;

/** A CSV file that only grows, a line for each run. Of two lines for one run, the later counts. */
public final class ResultsFile {
  private record Key(String instance, RunRoute route, String settings) {}

  private final Path file;
  private final Map<Key, Run> earlier = new HashMap<>();

  public ResultsFile(Path file) throws IOException {
    this.file = file;
    String text = Files.exists(file) ? Files.readString(file) : "";
    if (text.isEmpty()) {
      Path folder = file.toAbsolutePath().getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.writeString(file, line(Run.COLUMNS));
      return;
    }
    if (!text.startsWith(line(Run.COLUMNS))) {
      throw new IOException(file + " is not a results file. Name another with --results.");
    }
    String complete = text.substring(0, text.lastIndexOf('\n') + 1);
    if (complete.length() < text.length()) {
      // A process that was killed while it wrote leaves half a line.
      Files.writeString(file, complete);
    }
    for (Map<String, String> row : Csv.parse(complete)) {
      Run run = Run.parse(row);
      earlier.put(new Key(run.instance(), run.route(), run.settings()), run);
    }
  }

  /** The run that the file held when it was opened. */
  Optional<Run> find(Instance instance, RunRoute route, RunSettings settings) {
    return Optional.ofNullable(earlier.get(new Key(instance.name(), route, settings.label())));
  }

  void append(Run run) throws IOException {
    Files.writeString(file, line(run.cells()), StandardOpenOption.APPEND);
  }

  private static String line(List<?> cells) {
    return CSVFormat.DEFAULT.format(cells.toArray()) + "\n";
  }
}
