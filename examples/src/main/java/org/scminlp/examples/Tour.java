package org.scminlp.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.scminlp.ConvexFunction;
import org.scminlp.Model;
import org.scminlp.ModelFiles;
import org.scminlp.Partition;
import org.scminlp.Result;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;
import org.scminlp.formulation.IncrementalModel;
import org.scminlp.scip.EarlyStop;
import org.scminlp.scip.ScipSolver;

/** The parts of the API that the other examples leave out, each on a tiny model. */
public final class Tour {
  private Tour() {}

  static Partition partition() {
    return UnivariateTerm.parse("x^3 - 3 * x").partition(-2, 2);
  }

  static Result numericTerm() {
    UnivariateTerm tariff =
        UnivariateTerm.numeric(x -> x <= 10 ? 3 * x : 30 + (x - 10)).withBreakpoints(10);
    var model = new Model();
    Variable order = model.integer("order", 0, 25);
    model.maximize(order.times(2).minus(tariff.at(order)));
    return new ScipSolver().solve(model);
  }

  static Result convexFunction() {
    ConvexFunction softMax =
        (x, gradient) -> {
          double total = Math.exp(x[0]) + Math.exp(x[1]);
          gradient[0] = Math.exp(x[0]) / total;
          gradient[1] = Math.exp(x[1]) / total;
          return Math.log(total);
        };
    var model = new Model();
    Variable a = model.continuous("a", -5, 5);
    Variable b = model.continuous("b", -5, 5);
    model.add(softMax.at(a, b).le(1));
    model.maximize(a.plus(b));
    return new ScipSolver().solve(model);
  }

  static Result orderedSet() {
    var model = new Model();
    Variable rail = model.continuous("rail", 0, 40);
    Variable road = model.continuous("road", 0, 25);
    Variable river = model.continuous("river", 0, 60);
    model.addSos1(List.of(rail, road, river));
    model.maximize(rail.times(3).plus(road.times(5)).plus(river.times(2)));
    return new ScipSolver().solve(model);
  }

  static Result semiContinuous() {
    var model = new Model();
    Variable plant = model.semiContinuous("plant", 40, 100);
    Variable bought = model.continuous("bought", 0, Double.POSITIVE_INFINITY);
    model.add("demand", plant.plus(bought).ge(30));
    model.minimize(plant.sqrt().times(10).plus(bought.times(3)));
    return new ScipSolver().solve(model);
  }

  static Result options() {
    Model model = PowerDispatch.model(850);
    Map<Variable, Double> yesterday =
        Map.of(
            model.variable("unit1"), 400.0,
            model.variable("unit2"), 300.0,
            model.variable("unit3"), 150.0);
    ScipSolver solver =
        new ScipSolver()
            .withTimeLimit(Duration.ofSeconds(30))
            .withRelativeGap(1e-6)
            .withStart(yesterday)
            .withParameter("limits/memory", 2048.0)
            .withListener(progress -> progress.gap() > 0.01);
    return solver.solve(model);
  }

  static double rootBound() {
    var model = new Model();
    model.minimize(model.continuous("x", 0, 2 * Math.PI).sin());
    var solver = new ScipSolver().withFormulation(new IncrementalModel());
    return solver.withEarlyStop(EarlyStop.ROOT).solve(model).bound();
  }

  static Result throughFile(Path file) throws IOException {
    ModelFiles.write(PowerDispatch.model(850), file);
    Model model = ModelFiles.read(file);
    return new ScipSolver().solve(model);
  }

  /** Prints what each part finds. */
  public static void main(String[] args) throws IOException {
    partition().segments().forEach(System.out::println);
    System.out.printf("numeric term: %.3f%n", numericTerm().objective());
    System.out.printf("convex function: %.3f%n", convexFunction().objective());
    System.out.printf("ordered set: %.3f%n", orderedSet().objective());
    System.out.printf("semi-continuous: %.3f%n", semiContinuous().objective());
    System.out.printf("stopped within 1 %%: %.2f%n", options().objective());
    System.out.printf("root bound: %.3f%n", rootBound());
    Path file = Files.createTempFile("dispatch", ".osil");
    try {
      System.out.printf("from a file: %.2f%n", throughFile(file).objective());
    } finally {
      Files.delete(file);
    }
  }
}
