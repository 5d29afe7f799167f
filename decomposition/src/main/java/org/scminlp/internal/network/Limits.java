package org.scminlp.internal.network;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Problem.Row;

/**
 * What the capacities and the side rows say about flows, as limits that less flow never breaks:
 *
 * <pre>
 * sum (perFlow * flow + perOpening * open) &lt;= side,   perFlow &gt;= 0
 * </pre>
 *
 * Any other column of a row, and any flow that eases it, is put at the bound that suits the row.
 * Arcs that share an opener each have a copy of it, and an equal part of its coefficient.
 */
public final class Limits {
  /** An arc's part in a limit. */
  public record Use(int limit, double perFlow, double perOpening) {}

  private record Entry(int arc, double perFlow, double perOpening) {}

  private final Network network;
  private final double[] most;
  private final Map<Integer, List<Integer>> byColumn = new HashMap<>();
  private final Map<Integer, List<Integer>> byOpener = new HashMap<>();
  private final List<Double> sides = new ArrayList<>();
  private final Use[][] uses;

  /**
   * Finds the limits that can bind.
   *
   * @param most for each arc, the demand of all destinations that it can serve
   */
  public Limits(Network network, double[] most) {
    this.network = network;
    this.most = most;
    List<List<Use>> found = Stream.<List<Use>>generate(ArrayList::new).limit(most.length).toList();
    for (int a = 0; a < most.length; a++) {
      Arc arc = network.arcs().get(a);
      if (arc.column() != null) {
        byColumn.computeIfAbsent(arc.column().index(), j -> new ArrayList<>()).add(a);
      }
      if (arc.opener() != null) {
        byOpener.computeIfAbsent(arc.opener().column(), j -> new ArrayList<>()).add(a);
      }
      if (exceeds(most[a], arc.capacity())) {
        double opened = arc.opener() == null ? 0 : arc.capacity();
        add(List.of(new Entry(a, 1, -opened)), arc.capacity() - opened, found);
      }
    }
    for (Row row : network.sideRows()) {
      addSide(row, 1, row.upper(), found);
      addSide(row, -1, -row.lower(), found);
    }
    uses = found.stream().map(list -> list.toArray(Use[]::new)).toArray(Use[][]::new);
  }

  public int size() {
    return sides.size();
  }

  public double side(int limit) {
    return sides.get(limit);
  }

  /** The limits that an arc is in, in an array that nobody may change. */
  public Use[] uses(int arc) {
    return uses[arc];
  }

  /** An arc's part of what its opener costs. */
  public double charge(int arc) {
    Arc.Opener opener = network.arcs().get(arc).opener();
    return opener == null
        ? 0
        : opener.step()
            * network.problem().columns().get(opener.column()).cost()
            / byOpener.getOrDefault(opener.column(), List.of()).size();
  }

  private static boolean exceeds(double value, double side) {
    return value - side > Tolerances.LP_ZERO * Math.abs(value);
  }

  private void addSide(Row row, int sign, double given, List<List<Use>> found) {
    List<Entry> entries = new ArrayList<>();
    double side = given;
    double greatest = 0;
    for (int k = 0; k < row.columns().length && Double.isFinite(side); k++) {
      int j = row.columns()[k];
      double coefficient = sign * row.coefficients()[k];
      List<Integer> flows = byColumn.getOrDefault(j, List.of());
      List<Integer> opened = byOpener.getOrDefault(j, List.of());
      if (!flows.isEmpty()) {
        side -= coefficient * requireNonNull(network.arcs().get(flows.get(0)).column()).origin();
      } else if (!opened.isEmpty()) {
        side -= coefficient * requireNonNull(network.arcs().get(opened.get(0)).opener()).closed();
      } else {
        side -= network.problem().columns().get(j).withCost(coefficient).leastCost();
      }
      for (int a : flows) {
        Arc arc = network.arcs().get(a);
        double perFlow = coefficient / arc.rate();
        if (perFlow < 0) {
          side -= perFlow * arc.capacity();
        } else if (most[a] > 0) {
          entries.add(new Entry(a, perFlow, 0));
          greatest += perFlow * most[a];
        }
      }
      for (int a : opened) {
        double part = coefficient * requireNonNull(network.arcs().get(a).opener()).step();
        entries.add(new Entry(a, 0, part / opened.size()));
        greatest += Math.max(0, part / opened.size());
      }
    }
    if (!entries.isEmpty() && exceeds(greatest, side)) {
      add(entries, side, found);
    }
  }

  private void add(List<Entry> entries, double side, List<List<Use>> found) {
    entries.forEach(e -> found.get(e.arc).add(new Use(sides.size(), e.perFlow, e.perOpening)));
    sides.add(side);
  }
}
