package org.scminlp.questions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.scminlp.Conflict;
import org.scminlp.Constraint;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.ModelException;
import org.scminlp.Result;
import org.scminlp.Scenario;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;
import org.scminlp.formulation.EnvelopeModel;
import org.scminlp.formulation.IncrementalModel;
import org.scminlp.formulation.MultipleChoiceModel;
import org.scminlp.scip.ScipSolver;

/** Holds marginals, conflicts and scenarios of generated models against plain solves. */
class RandomQuestionsTest {
  private static final ScipSolver SOLVER =
      new ScipSolver().withParameter("limits/totalnodes", 2000);
  private static final ScipSolver EXACT = SOLVER.withRelativeGap(1e-8).withAbsoluteGap(0);
  private static final List<ScipSolver> ROUTES =
      List.of(
          SOLVER,
          SOLVER.withFormulation(new MultipleChoiceModel()),
          SOLVER.withFormulation(new IncrementalModel()),
          SOLVER.withFormulation(new EnvelopeModel()));

  private int slopes;
  private int answered;

  @Test
  void marginalsAgreeWithDifferencesOfSolves() {
    RandomPlan.seeds(24).forEach(this::checkMarginals);
    System.out.println(answered + " of " + slopes + " slopes were given as marginals");
    assertThat(slopes).isGreaterThan(8);
    assertThat(answered).isGreaterThanOrEqualTo(slopes * 9 / 10);
  }

  private void checkMarginals(long seed) {
    var plan = new RandomPlan(seed);
    Model model = plan.build();
    Result result = ROUTES.get((int) (seed % ROUTES.size())).solve(model);
    for (int i = 0; i < plan.rows && result.hasSolution(); i++) {
      Constraint row = model.constraints().get(i);
      OptionalDouble marginal = result.marginal(row);
      double step = 1e-3 * plan.units[plan.variables + i];
      double middle = optimumNearby(plan, model, result, row, 0);
      double right = (optimumNearby(plan, model, result, row, step) - middle) / step;
      double left = (middle - optimumNearby(plan, model, result, row, -step)) / step;
      double error = 2e-3 * Math.abs(right + left) + 1e-7 * Math.abs(middle) / step;
      boolean smooth = Double.isFinite(error) && Math.abs(right - left) <= 2 * error;
      slopes += smooth && result.slack(row) == 0 ? 1 : 0;
      answered += smooth && result.slack(row) == 0 && marginal.isPresent() ? 1 : 0;
      if (marginal.isPresent()) {
        String subject = "seed " + seed + ", r" + i + " between " + left + " and " + right;
        assertThat(Math.abs(right - left)).as(subject).isLessThanOrEqualTo(20 * error).isFinite();
        assertThat(marginal.getAsDouble()).as(subject).isCloseTo((left + right) / 2, within(error));
      }
    }
  }

  /** The optimum with the sides moved, the integers held, and the others close to the point. */
  private static double optimumNearby(
      RandomPlan plan, Model model, Result result, Constraint row, double shift) {
    var scenario =
        new Scenario().withLower(row, row.lower() + shift).withUpper(row, row.upper() + shift);
    for (int j = 0; j < model.variables().size(); j++) {
      Variable x = model.variables().get(j);
      double radius = x.isInteger() ? 0 : 0.2 * plan.units[j];
      scenario = scenario.withLower(x, Math.max(x.lower(), result.value(x) - radius));
      scenario = scenario.withUpper(x, Math.min(x.upper(), result.value(x) + radius));
    }
    return EXACT.solve(model, scenario).objective();
  }

  @Test
  void aScenarioGivesTheResultOfTheModelBuiltAnew() {
    RandomPlan.seeds(20)
        .forEach(
            seed -> {
              var plan = new RandomPlan(seed);
              Model model = plan.build();
              var random = new Random(seed);
              var scenario = new Scenario();
              for (int round = 0; round < 2; round++) {
                scenario = change(plan, model, scenario, random, 3);
                Result changed = SOLVER.solve(model, scenario);
                Result anew = SOLVER.solve(plan.build());
                assertThat(changed.toString()).as("seed " + seed).isEqualTo(anew.toString());
                assertThat(changed.values().toString()).isEqualTo(anew.values().toString());
              }
            });
  }

  /** Moves some bounds and sides, both in the plan and in the scenario. */
  private static Scenario change(
      RandomPlan plan, Model model, Scenario before, Random random, double reach) {
    Scenario scenario = before;
    for (int k = 0; k < plan.lower.length; k++) {
      boolean isRow = k >= plan.variables;
      double shift = plan.units[k] * (isRow ? random.nextDouble(-reach, reach) : random.nextInt(3));
      if (random.nextBoolean()) {
        plan.lower[k] += shift;
        plan.upper[k] += isRow ? shift : -shift / 2;
        if (isRow) {
          Constraint row = model.constraints().get(k - plan.variables);
          scenario = scenario.withLower(row, plan.lower[k]).withUpper(row, plan.upper[k]);
        } else {
          Variable x = model.variables().get(k);
          scenario = scenario.withLower(x, plan.lower[k]).withUpper(x, plan.upper[k]);
        }
      }
    }
    return scenario;
  }

  @Test
  void aConflictIsInfeasibleAndNeedsEachMember() {
    List<Conflict> conflicts = new ArrayList<>();
    RandomPlan.seeds(24).forEach(seed -> checkConflict(seed, conflicts));
    long minimal = conflicts.stream().filter(Conflict::isMinimal).count();
    System.out.println(minimal + " of " + conflicts.size() + " conflicts were minimal");
    assertThat(conflicts).hasSizeGreaterThan(5);
    assertThat(minimal).isGreaterThanOrEqualTo(conflicts.size() * 3 / 4);
  }

  private static void checkConflict(long seed, List<Conflict> conflicts) {
    var plan = new RandomPlan(seed);
    Model model = plan.build();
    Scenario scenario = change(plan, model, new Scenario(), new Random(seed), 12);
    Conflict conflict = SOLVER.conflict(model, scenario).orElse(null);
    assertThat(SOLVER.solve(model, scenario).hasSolution()).isEqualTo(conflict == null);
    if (conflict == null) {
      return;
    }
    conflicts.add(conflict);
    List<String> members = new ArrayList<>();
    conflict.constraints().forEach(row -> members.add(model.nameOf(row)));
    conflict.lowerBounds().forEach(x -> members.add(x + ">"));
    conflict.upperBounds().forEach(x -> members.add(x + "<"));
    conflict.domains().forEach(term -> members.add(term.toString()));
    String subject = "seed " + seed + ": " + conflict;
    assertThat(holds(plan, members, 50)).as(subject).isFalse();
    for (String member : conflict.isMinimal() ? members : List.<String>of()) {
      List<String> others = members.stream().filter(other -> !other.equals(member)).toList();
      assertThat(holds(plan, others, 50, 1e3, 1e6)).as(subject + "\nwithout " + member).isTrue();
    }
  }

  /** Whether the plan has a point with only these members, and ever wider bounds for the rest. */
  private static boolean holds(RandomPlan plan, List<String> members, double... reaches) {
    for (double far : reaches) {
      Model model = plan.build(i -> members.contains("r" + i), false);
      var scenario = new Scenario();
      Expression domains = Expression.constant(0);
      for (int j = 0; j < plan.variables; j++) {
        Variable x = model.variables().get(j);
        scenario =
            members.contains(x + ">") ? scenario : scenario.withLower(x, -far * plan.units[j]);
        scenario =
            members.contains(x + "<") ? scenario : scenario.withUpper(x, far * plan.units[j]);
        for (String member : members) {
          if (member.contains("(") && member.contains(x.name())) {
            domains = domains.plus(UnivariateTerm.parse(member.replace(x.name(), "x")).at(x));
          }
        }
      }
      model.minimize(domains.times(0));
      if (hasPoint(model, scenario)) {
        return true;
      }
    }
    return false;
  }

  private static boolean hasPoint(Model model, Scenario scenario) {
    try {
      return SOLVER.solve(model, scenario).hasSolution();
    } catch (ModelException tooManySegments) {
      return false;
    }
  }
}
