package org.scminlp.benchmarks.generator;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;

/**
 * The random instances of Spencer Trindade, D'Ambrosio, Frangioni and Gentile, "Comparing
 * perspective reformulations for piecewise-convex optimization", by name.
 *
 * <ul>
 *   <li>{@code nck2-N-sSEED}: a knapsack of N items with sigmoid profits
 *   <li>{@code nck4-N-sSEED}: a knapsack of N items with a profit of four segments
 *   <li>{@code ufl-KxTxTYPE-sSEED}: K facilities and T customers, with shipping cost 1, 2 or 3
 * </ul>
 *
 * <p>Any name may end in {@code -epigraph}, which gives each term a variable and a row as the paper
 * does, where it would stand in the objective. A facility location also takes any of {@code
 * -shuffled} (variables and rows reordered and rescaled; the optimum is the same), {@code -equal}
 * (all unit costs 1), {@code -cap} (at most half of the facilities open) and {@code -capacity}.
 */
public final class PaperInstances {
  /** The profit of every item of {@code nck4}. */
  public static final UnivariateTerm WAVE =
      UnivariateTerm.parse("7.5 * sin(pi * (x - 10) / 40) - 15 * cos(pi * (x - 10) / 80) + 19.5");

  private static final Pattern KNAPSACK =
      Pattern.compile("nck([24])-([1-9]\\d{0,6})-s(\\d{1,9})(-epigraph)?");
  private static final Pattern LOCATION =
      Pattern.compile(
          "ufl-([1-9]\\d{0,3})x([1-9]\\d{0,3})x([123])-s(\\d{1,9})"
              + "((?:-(?:epigraph|shuffled|equal|capacity|cap))*)");

  private PaperInstances() {}

  /** Returns whether {@link #model} knows the name. */
  public static boolean has(String name) {
    return KNAPSACK.matcher(name).matches() || LOCATION.matcher(name).matches();
  }

  /** Generates the instance with this name. */
  public static Model model(String name) {
    Matcher m = KNAPSACK.matcher(name);
    if (m.matches()) {
      return knapsack(
          number(m, 1) == 2, number(m, 2), new SplittableRandom(number(m, 3)), m.group(4) != null);
    }
    m = LOCATION.matcher(name);
    if (!m.matches()) {
      throw unknown(name);
    }
    Set<FacilityLocation.Variant> variants = EnumSet.noneOf(FacilityLocation.Variant.class);
    for (Matcher word = Pattern.compile("\\w+").matcher(m.group(5)); word.find(); ) {
      variants.add(FacilityLocation.Variant.valueOf(word.group().toUpperCase(Locale.ROOT)));
    }
    return new FacilityLocation(number(m, 1), number(m, 2), number(m, 4), variants)
        .model(shipping(number(m, 3)));
  }

  /** Returns the profit of an item of {@code nck2}. */
  public static UnivariateTerm sigmoid(double a, double b, double c, double d) {
    return UnivariateTerm.constant(c)
        .dividedBy(UnivariateTerm.x().plus(d).times(-a).exp().times(b).plus(1));
  }

  /** Returns the shipping cost of type 1, 2 or 3. */
  public static UnivariateTerm shipping(int type) {
    return UnivariateTerm.parse(
        switch (type) {
          case 1 -> "15 * (sin(2 * x) + x)^2";
          case 2 -> "25 * (sin(5 * x) + 5 * x)^2";
          case 3 -> "25 * (sin(10 * x) + 5 * x)^2";
          default -> throw new IllegalArgumentException("No type " + type + ". Choose 1, 2 or 3.");
        });
  }

  /** The error for a name that none of the paper's generators knows. */
  public static IllegalArgumentException unknown(String name) {
    return new IllegalArgumentException(
        "No generator makes \""
            + name
            + "\". Names look like nck2-50-s1, nck4-1000-s3 or ufl-6x12x2-s1-shuffled.");
  }

  public static double draw(SplittableRandom random, double low, double high) {
    return low + (high - low) * random.nextDouble();
  }

  private static Model knapsack(
      boolean sigmoid, int items, SplittableRandom random, boolean epigraph) {
    var model = new Model();
    List<Expression> loads = new ArrayList<>();
    List<Expression> profits = new ArrayList<>();
    double totalWeight = 0;
    for (int j = 1; j <= items; j++) {
      double weight = draw(random, 1, 100);
      UnivariateTerm profit =
          sigmoid
              ? sigmoid(
                  draw(random, 0.1, 0.2),
                  draw(random, 0, 100),
                  draw(random, 0, 100),
                  draw(random, -100, 0))
              : WAVE;
      Variable x = model.continuous("x" + j, 0, 100);
      totalWeight += weight;
      loads.add(x.times(weight));
      if (epigraph) {
        Variable p = model.continuous("p" + j, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        model.add(p.le(profit.at(x)));
        profits.add(p);
      } else {
        profits.add(profit.at(x));
      }
    }
    model.add("capacity", Expression.sum(loads).le(50 * totalWeight));
    model.maximize(Expression.sum(profits));
    return model;
  }

  private static int number(Matcher matcher, int group) {
    return Integer.parseInt(matcher.group(group));
  }
}
