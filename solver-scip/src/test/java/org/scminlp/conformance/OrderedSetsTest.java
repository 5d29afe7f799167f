package org.scminlp.conformance;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.ModelException;
import org.scminlp.Result;
import org.scminlp.Status;
import org.scminlp.Variable;

/** Special ordered sets. {@code -Dmodels=N} tries more random ones. */
class OrderedSetsTest {
  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("models", 30));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithTheBestOfAllWindows(int seed) {
    RandomSets random = RandomSets.withSets(seed);
    double best = POSITIVE_INFINITY;
    double[] point = {};
    for (int choice = 0; choice < random.choices(); choice++) {
      Model restricted = RandomSets.restricted(seed, choice);
      Result part = Route.DEFAULT.solver().withRelativeGap(1e-6).solve(restricted);
      assertThat(part.status()).as("window " + choice).isIn(Status.OPTIMAL, Status.INFEASIBLE);
      if (part.hasSolution() && part.objective() < best) {
        best = part.objective();
        point = restricted.variables().stream().mapToDouble(part::value).toArray();
      }
    }
    Route route = List.of(Route.values()).get(seed % Route.values().length);
    Result result = Witnessed.ifExact(route.solver(), random.model, point).solve(random.model);
    if (best == POSITIVE_INFINITY) {
      assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
      return;
    }
    Answers.assertMinimum(result, best);
    for (RandomSets.Set set : random.sets) {
      int[] used =
          IntStream.range(0, set.members().size())
              .filter(k -> result.value(set.members().get(k)) != 0)
              .toArray();
      assertThat(used.length == 0 ? 0 : used[used.length - 1] - used[0]).isLessThan(set.type());
    }
  }

  /** Each table rises by 5, 1 and 6 over three steps of 1, so a budget of 4.5 buys 3, 1 and 0.5. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void weightsThatSpellATableBecomeItAndMapBack(boolean equality) {
    var model = new Model();
    double[] heights = {0, 5, 6, 12};
    List<Variable> xs = new ArrayList<>();
    List<Variable> ys = new ArrayList<>();
    for (int t = 0; t < 3; t++) {
      Variable x = model.continuous("x" + t, 0, 3);
      Variable y = model.continuous("y" + t, -POSITIVE_INFINITY, POSITIVE_INFINITY);
      List<Variable> weights = new ArrayList<>();
      Expression across = Expression.constant(0);
      Expression up = Expression.constant(0);
      for (int k = 0; k < heights.length; k++) {
        weights.add(model.continuous("w" + t + k, 0, POSITIVE_INFINITY));
        across = across.plus(weights.get(k).times(k));
        up = up.plus(weights.get(k).times(heights[k]));
      }
      model.add(equality ? y.eq(up) : y.le(up));
      model.add(x.eq(across));
      model.add(Expression.sum(weights).eq(1));
      model.addSos2(weights);
      xs.add(x);
      ys.add(y);
    }
    model.add(Expression.sum(xs).le(4.5));
    model.maximize(Expression.sum(ys));
    Result result = Route.DEFAULT.solve(model);
    Answers.assertMaximum(result, 12 + 5 + 2.5);
    assertThat(result.statistics().rounds()).isZero();
    assertThat(result.values().entrySet())
        .filteredOn(entry -> entry.getKey().name().startsWith("w") && entry.getValue() > 1e-3)
        .extracting(
            entry -> entry.getKey().name().charAt(2) + ":" + Math.round(100 * entry.getValue()))
        .containsExactlyInAnyOrder("3:100", "1:100", "0:50", "1:50");
  }

  @EveryRoute
  void membersNeedNoBounds(Route route) {
    var model = new Model();
    Variable x = model.continuous("x", -POSITIVE_INFINITY, POSITIVE_INFINITY);
    Variable y = model.continuous("y", 0, POSITIVE_INFINITY);
    model.addSos1(List.of(x, y));
    model.minimize(x.plus(3).pow(2).plus(y.minus(2).pow(2)));
    Result result = route.solve(model);
    Answers.assertMinimum(result, 4);
    assertThat(result.value(y)).isZero();
  }

  @Test
  void aMemberOnWhichTheRelaxationRunsOffIsNamed() {
    var model = new Model();
    Variable x = model.continuous("x", 0, POSITIVE_INFINITY);
    Variable y = model.continuous("y", 0, POSITIVE_INFINITY);
    model.addSos1(List.of(x, y));
    model.maximize(x.plus(y));
    assertThatThrownBy(() -> Route.DEFAULT.solve(model))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("\"x\" needs a finite upper bound");
  }

  @Test
  void aStartThatBreaksASetByAHairIsNotReturned() {
    var model = new Model();
    Variable x = model.continuous("x", 0, 1);
    Variable y = model.continuous("y", 0, 1);
    model.addSos1(List.of(x, y));
    model.maximize(x.times(2).plus(y));
    Result result = Route.DEFAULT.solver().withStart(Map.of(x, 1.0, y, 1e-12)).solve(model);
    Answers.assertMaximum(result, 2);
    assertThat(result.value(y)).isZero();
  }
}
