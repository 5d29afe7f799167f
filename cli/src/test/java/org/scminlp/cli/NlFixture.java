package org.scminlp.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Writes model.nl from its segments, in which commas stand for line ends and b comes last. */
final class NlFixture {
  private NlFixture() {}

  static Path write(Path folder, String segments) throws IOException {
    return write(folder, 0, segments);
  }

  /** All variables count as non-linear, and the last ones are the integers. */
  static Path write(Path folder, int integers, String segments) throws IOException {
    List<String> lines = List.of(segments.split(","));
    int n = lines.size() - 1 - lines.lastIndexOf("b");
    long rows = lines.stream().filter(line -> line.startsWith("C")).count();
    long objectives = lines.stream().filter(line -> line.startsWith("O")).count();
    String header =
        "g3 1 1 0 # test,%s %s %s 0 0,%s %s,0 0,%s %s %s,0 0 0 1,0 0 %s 0 0,0 0,0 0,0 0 0 0 0,"
            .formatted(n, rows, objectives, rows, objectives, n, n, n, integers);
    return whole(folder, header + segments);
  }

  /** The same for a text that has its own header. */
  static Path whole(Path folder, String text) throws IOException {
    return Files.writeString(folder.resolve("model.nl"), text.replace(',', '\n') + "\n");
  }
}
