package org.scminlp.benchmarks.instance;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Seeds as a command line gives them: {@code 1-3,7}. */
public record Seeds(List<Integer> values) {
  private static final Pattern RANGE = Pattern.compile("(\\d{1,4})(?:-(\\d{1,4}))?");

  public static Seeds parse(String text) {
    List<Integer> values = new ArrayList<>();
    for (String part : text.split(",", -1)) {
      Matcher m = RANGE.matcher(part);
      int before = values.size();
      if (m.matches()) {
        String last = m.group(2) != null ? m.group(2) : m.group(1);
        IntStream.rangeClosed(Integer.parseInt(m.group(1)), Integer.parseInt(last))
            .forEach(values::add);
      }
      if (values.size() == before) {
        throw new IllegalArgumentException("\"" + part + "\" names no seed. Write 1-3,7.");
      }
    }
    return new Seeds(values.stream().distinct().sorted().toList());
  }

  @Override
  public String toString() {
    return String.join(", ", values.stream().map(String::valueOf).toList());
  }
}
