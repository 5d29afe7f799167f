package org.scminlp.benchmarks.fuzz;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.scminlp.benchmarks.fuzz.Trial.Finding;
import org.scminlp.benchmarks.fuzz.Verdict.Kind;
import org.scminlp.benchmarks.fuzz.family.Family;

/** The counts of a run. A model counts in a column if any of its solves does. Thread-safe. */
final class Tally {
  private static final List<String> COLUMNS =
      List.of("Models", "Solves", "Well-posed", "Wrong", "Refused", "Imprecise", "Time limit");

  private final Map<String, Map<String, Integer>> rows = new LinkedHashMap<>();
  private final Map<String, Integer> total = new LinkedHashMap<>();
  private final Map<Kind, Integer> kinds = new EnumMap<>(Kind.class);

  Tally(List<Family> families) {
    families.forEach(family -> rows.put(family.toString(), new LinkedHashMap<>()));
    rows.put("all", total);
  }

  synchronized void add(Family family, List<Finding> findings) {
    Finding first = findings.get(0);
    List<Integer> counts =
        List.of(
            1,
            findings.size(),
            first.judge().isWellPosed() ? 1 : 0,
            any(findings, kind -> kind.wrong),
            any(findings, Kind.REFUSED::equals),
            any(findings, Kind.IMPRECISE::equals),
            any(findings, Kind.TIME_LIMIT::equals));
    for (int c = 0; c < counts.size(); c++) {
      rows.computeIfAbsent(family.toString(), name -> new LinkedHashMap<>())
          .merge(COLUMNS.get(c), counts.get(c), Integer::sum);
      total.merge(COLUMNS.get(c), counts.get(c), Integer::sum);
    }
    findings.forEach(f -> kinds.merge(f.verdict().kind(), 1, Integer::sum));
  }

  synchronized int wrong() {
    return total.getOrDefault("Wrong", 0);
  }

  synchronized void print(PrintWriter out) {
    out.println("\n| Family | " + String.join(" | ", COLUMNS) + " |");
    out.println("|---|" + "--:|".repeat(COLUMNS.size()));
    rows.forEach(
        (name, counts) -> {
          List<String> cells = new ArrayList<>(List.of(name));
          COLUMNS.forEach(column -> cells.add(counts.getOrDefault(column, 0).toString()));
          out.println("| " + String.join(" | ", cells) + " |");
        });
    out.println("\nSolves by verdict: " + kinds);
  }

  private static int any(List<Finding> findings, Predicate<Kind> test) {
    return findings.stream().anyMatch(f -> test.test(f.verdict().kind())) ? 1 : 0;
  }
}
