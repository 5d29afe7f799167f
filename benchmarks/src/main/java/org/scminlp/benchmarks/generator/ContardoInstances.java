package org.scminlp.benchmarks.generator;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;

/**
 * The cases of Contardo and Ngueveu, "On the approximation of separable non-convex optimization
 * programs to an arbitrary numerical tolerance" (https://doi.org/10.1287/ijoc.2022.0221), by name:
 * {@code knapsack-N-K-COST}, {@code transportation-N-K-COST}, {@code uflp_nlass-MxN-K-COST} and
 * {@code uflp_nldep-MxN-K-COST}.
 */
public final class ContardoInstances {
  private static final Pattern NAME =
      Pattern.compile(
          "(knapsack|transportation|uflp_nlass|uflp_nldep)"
              + "-(\\d{1,6})(?:x(\\d{1,6}))?-(\\d+)-([a-z0-9]+)");

  private final Model model = new Model();
  private final List<Expression> costs = new ArrayList<>();
  private final ContardoData data;

  private ContardoInstances(Path file) throws IOException {
    data = new ContardoData(file);
  }

  /** Returns whether the name has the form of a case's. */
  public static boolean has(String name) {
    Matcher m = NAME.matcher(name);
    return m.matches() && name.startsWith("uflp") == (m.group(3) != null);
  }

  /**
   * Builds the case with this name.
   *
   * @param folder holds {@code knap}, {@code transportation} and {@code gunluk}, directly or in
   *     {@code data}
   */
  public static Model model(Path folder, String name) throws IOException {
    Matcher m = NAME.matcher(name);
    if (!has(name) || !m.matches()) {
      throw new IllegalArgumentException(
          "No case is called \""
              + name
              + "\". Names look like knapsack-10-1-sqrt or uflp_nlass-10x20-1-cubic.");
    }
    String kind = m.group(1);
    int size = Integer.parseInt(m.group(2));
    String file =
        switch (kind) {
          case "knapsack" -> "knap/cn23_" + size + "_" + m.group(4) + ".dat";
          case "transportation" -> "transportation/p_" + size + "_" + m.group(4);
          default -> "gunluk/gunluk-" + size + "-" + m.group(3) + "-" + m.group(4) + ".txt";
        };
    Path root = Files.isDirectory(folder.resolve("data")) ? folder.resolve("data") : folder;
    var instance = new ContardoInstances(root.resolve(file));
    switch (kind) {
      case "knapsack" -> instance.knapsack(size, m.group(5));
      case "transportation" -> instance.transportation(size, cost(m.group(5)));
      default ->
          instance.location(
              size, Integer.parseInt(m.group(3)), cost(m.group(5)), kind.equals("uflp_nldep"));
    }
    instance.model.minimize(Expression.sum(instance.costs));
    return instance.model;
  }

  private static ContardoCost cost(String name) {
    try {
      return ContardoCost.valueOf(name.toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "No cost is called \""
              + name
              + "\". Choose from "
              + Arrays.toString(ContardoCost.values()).toLowerCase(Locale.ROOT)
              + ", or divexp for a knapsack.",
          e);
    }
  }

  private void knapsack(int items, String cost) throws IOException {
    Expression load = Expression.constant(0);
    for (int j = 1; j <= items; j++) {
      double range = data.get("U", j);
      Variable x = model.continuous("x" + j, 0, range);
      UnivariateTerm sigmoid =
          PaperInstances.sigmoid(
              data.get("a", j), data.get("b", j), data.get("c", j), data.get("d", j));
      UnivariateTerm profit =
          cost.equals("divexp") ? sigmoid : cost(cost).term(range, sigmoid.value(range));
      costs.add(profit.at(x).negate());
      load = load.plus(x.times(data.get("weight", j)));
    }
    model.add("capacity", load.le(data.get("C", 1)));
  }

  private void transportation(int size, ContardoCost cost) throws IOException {
    Expression[] received = zeros(size);
    for (int i = 1; i <= size; i++) {
      Expression sent = Expression.constant(0);
      for (int j = 1; j <= size; j++) {
        double range = Math.min(data.get("cap", i), data.get("dem", j));
        Variable x = model.continuous("x" + i + "_" + j, 0, range);
        Expression used = Expression.constant(1);
        if (cost.hasFixedCharge()) {
          used = model.binary("z" + i + "_" + j);
          model.add(x.le(used.times(range)));
        }
        costs.add(cost.of(x, used, range, data.get("cost", i, j)));
        sent = sent.plus(x);
        received[j - 1] = received[j - 1].plus(x);
      }
      model.add("supply" + i, sent.le(data.get("cap", i)));
    }
    for (int j = 1; j <= size; j++) {
      model.add("demand" + j, received[j - 1].ge(data.get("dem", j)));
    }
  }

  private void location(int facilities, int customers, ContardoCost cost, boolean costOnLoad)
      throws IOException {
    double totalDemand = 0;
    for (int j = 1; j <= customers; j++) {
      totalDemand += data.get("DEMANDS", j);
    }
    Expression[] served = zeros(customers);
    for (int i = 1; i <= facilities; i++) {
      Variable open = model.binary("y" + i);
      Expression load = Expression.constant(0);
      for (int j = 1; j <= customers; j++) {
        Variable x = model.continuous("x" + i + "_" + j, 0, 1);
        Variable used = open;
        if (!costOnLoad && cost.hasFixedCharge()) {
          used = model.binary("z" + i + "_" + j);
          model.add(used.le(open));
        }
        model.add(x.le(used));
        double unitCost = data.get("ASSIGNMENT_COSTS", i, j);
        costs.add(costOnLoad ? x.times(unitCost) : cost.of(x, used, 1, unitCost));
        served[j - 1] = served[j - 1].plus(x);
        load = load.plus(x.times(data.get("DEMANDS", j)));
      }
      if (costOnLoad) {
        Variable w = model.continuous("w" + i, 0, totalDemand);
        model.add("load" + i, w.eq(load));
        costs.add(cost.of(w, open, totalDemand, data.get("FIXED_COSTS", i)));
      } else {
        costs.add(open.times(data.get("FIXED_COSTS", i)));
      }
    }
    for (int j = 1; j <= customers; j++) {
      model.add("customer" + j, served[j - 1].eq(1));
    }
  }

  private static Expression[] zeros(int count) {
    Expression[] zeros = new Expression[count];
    Arrays.fill(zeros, Expression.constant(0));
    return zeros;
  }
}
