package org.scminlp.benchmarks.generator;

import static org.scminlp.benchmarks.generator.PaperInstances.draw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.scminlp.Constraint;
import org.scminlp.Expression;
import org.scminlp.Model;

/**
 * Random schedules of G units over T hours, by name. The demand follows the day of the standard
 * 10-unit dispatch system.
 *
 * <ul>
 *   <li>{@code commit-GxT-sSEED}: thermal units with valve points, start-ups, ramps and a reserve
 *   <li>{@code hydro-GxT-sSEED}: turbines with S-shaped output and ramps, which use the least water
 * </ul>
 *
 * <p>With {@code -shuffled} at its end, a name stands for the same model with its rows in a random
 * order, and with each row and each output in units of its own.
 */
public final class ScheduleInstances {
  private static final Pattern NAME =
      Pattern.compile("(commit|hydro)-([1-9]\\d{0,3})x([1-9]\\d{0,3})-s(\\d{1,9})(-shuffled)?");

  private static final double[] DEMAND = {
    1036, 1110, 1258, 1406, 1480, 1628, 1702, 1776, 1924, 2072, 2146, 2220, 2072, 1924, 1776, 1554,
    1480, 1628, 1776, 2072, 1924, 1628, 1332, 1184
  };

  private static final double PEAK = 2220;

  private final Model model = new Model();
  private final List<Expression> costs = new ArrayList<>();
  private final List<Constraint> rows = new ArrayList<>();
  private final SplittableRandom random;
  private final Random disguise;
  private final boolean shuffled;

  private ScheduleInstances(long seed, boolean shuffled) {
    random = new SplittableRandom(seed);
    disguise = new Random(seed);
    this.shuffled = shuffled;
  }

  /** Returns whether {@link #model} knows the name. */
  public static boolean has(String name) {
    return NAME.matcher(name).matches();
  }

  /** Generates the instance with this name. */
  public static Model model(String name) {
    Matcher m = NAME.matcher(name);
    if (!m.matches()) {
      throw new IllegalArgumentException(
          "No schedule is called \""
              + name
              + "\". Names look like commit-5x12-s1 or hydro-10x24-s2-shuffled.");
    }
    var instance = new ScheduleInstances(Long.parseLong(m.group(4)), m.group(5) != null);
    int units = Integer.parseInt(m.group(2));
    int hours = Integer.parseInt(m.group(3));
    if (m.group(1).equals("commit")) {
      instance.commit(units, hours);
    } else {
      instance.hydro(units, hours);
    }
    if (instance.shuffled) {
      Collections.shuffle(instance.rows, instance.disguise);
      Collections.shuffle(instance.costs, instance.disguise);
    }
    instance.rows.forEach(instance.model::add);
    instance.model.minimize(Expression.sum(instance.costs));
    return instance.model;
  }

  private record Unit(double size, double fuel, double idle, double start) {}

  private void commit(int count, int hours) {
    List<Unit> units = new ArrayList<>();
    for (int g = 0; g < count; g++) {
      units.add(
          new Unit(
              draw(random, 80, 400),
              draw(random, 16, 26),
              draw(random, 1, 3),
              draw(random, 4, 10)));
    }
    double total = units.stream().mapToDouble(Unit::size).sum();
    Expression[] outputs = new Expression[hours];
    Expression[] reserves = new Expression[hours];
    Arrays.fill(outputs, Expression.constant(0));
    Arrays.fill(reserves, Expression.constant(0));
    for (int g = 0; g < count; g++) {
      Unit unit = units.get(g);
      double size = unit.size;
      Expression last = Expression.constant(0);
      Expression wasOn = last;
      for (int t = 0; t < hours; t++) {
        Expression p = amount("output" + g + "_" + t, size);
        Expression on = model.binary("on" + g + "_" + t);
        Expression start = model.continuous("start" + g + "_" + t, 0, 1);
        costs.add(p.times(unit.fuel).plus(p.pow(2).times(3 / size)));
        costs.add(p.times(3 * Math.PI / size).sin().abs().times(size));
        costs.add(on.times(unit.idle * size).plus(start.times(unit.start * size)));
        add(p.minus(on.times(size)), Double.NEGATIVE_INFINITY, 0);
        add(p.minus(on.times(0.3 * size)), 0, Double.POSITIVE_INFINITY);
        add(start.minus(on).plus(wasOn), 0, Double.POSITIVE_INFINITY);
        if (t > 0) {
          add(p.minus(last), -0.4 * size, 0.4 * size);
        }
        outputs[t] = outputs[t].plus(p);
        reserves[t] = reserves[t].plus(on.times(size));
        last = p;
        wasOn = on;
      }
    }
    for (int t = 0; t < hours; t++) {
      double demand = 0.85 * share(t) * total;
      add(outputs[t], demand, demand);
      add(reserves[t], 1.1 * demand, Double.POSITIVE_INFINITY);
    }
  }

  private record Turbine(double size, double efficiency, double knee) {}

  private void hydro(int count, int hours) {
    List<Turbine> turbines = new ArrayList<>();
    for (int g = 0; g < count; g++) {
      turbines.add(
          new Turbine(draw(random, 40, 120), draw(random, 0.7, 1), draw(random, 0.25, 0.45)));
    }
    double total =
        turbines.stream().mapToDouble(turbine -> turbine.efficiency * turbine.size).sum();
    List<Expression> lastFlows = List.of();
    for (int t = 0; t < hours; t++) {
      List<Expression> flows = new ArrayList<>();
      List<Expression> power = new ArrayList<>();
      for (int g = 0; g < count; g++) {
        Turbine turbine = turbines.get(g);
        Expression flow = amount("flow" + g + "_" + t, turbine.size);
        Expression cube = flow.dividedBy(turbine.size).pow(3);
        power.add(
            cube.times(turbine.efficiency * turbine.size)
                .dividedBy(cube.plus(Math.pow(turbine.knee, 3))));
        if (t > 0) {
          add(flow.minus(lastFlows.get(g)), -0.5 * turbine.size, 0.5 * turbine.size);
        }
        flows.add(flow);
      }
      add(Expression.sum(power), 0.7 * share(t) * total, Double.POSITIVE_INFINITY);
      costs.addAll(flows);
      lastFlows = flows;
    }
  }

  private static double share(int hour) {
    return DEMAND[hour % DEMAND.length] / PEAK;
  }

  private Expression amount(String name, double most) {
    double scale = scale();
    return model.continuous(name, 0, most * scale).dividedBy(scale);
  }

  private void add(Expression body, double lower, double upper) {
    double scale = shuffled && disguise.nextBoolean() ? -scale() : scale();
    rows.add(
        body.times(scale)
            .between(
                Math.min(scale * lower, scale * upper), Math.max(scale * lower, scale * upper)));
  }

  /** Between 0.1 and 10 in a shuffled instance. */
  private double scale() {
    return shuffled ? Math.pow(10, 2 * disguise.nextDouble() - 1) : 1;
  }
}
