package org.scminlp.internal.file.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/** Makes a file's names fit for a model, in which no two are equal. */
final class UniqueNames {
  private UniqueNames() {}

  /**
   * Keeps the first use of each given name, and calls later ones name#2, name#3 and so on.
   *
   * @param given empty where the file has none
   * @param fallback the name for such a position, or empty to leave it without one
   */
  static List<String> unique(List<String> given, IntFunction<String> fallback) {
    Set<String> taken = new HashSet<>(given);
    Set<String> used = new HashSet<>();
    Map<String, Integer> copies = new HashMap<>();
    List<String> names = new ArrayList<>(given.size());
    for (String original : given) {
      String stem = original.isEmpty() ? fallback.apply(names.size()) : original;
      String name = stem;
      boolean keeps = stem.isEmpty() || (!original.isEmpty() && used.add(original));
      while (!keeps && !taken.add(name)) {
        name = stem + "#" + (copies.merge(stem, 1, Integer::sum) + 1);
      }
      names.add(name);
    }
    return names;
  }
}
