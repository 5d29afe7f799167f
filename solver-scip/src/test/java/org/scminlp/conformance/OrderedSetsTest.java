package org.scminlp.conformance;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.scminlp.Model;
import org.scminlp.ModelException;
import org.scminlp.Result;
import org.scminlp.Status;
import org.scminlp.Variable;

/** Special ordered sets. {@code -Dmodels=N} tries more random ones. */
class OrderedSetsTest {
  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("models", 60));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithTheBestOfAllWindows(int seed) {
    RandomSets random = RandomSets.withSets(seed);
    double best = POSITIVE_INFINITY;
    for (int choice = 0; choice < random.choices(); choice++) {
      Result part =
          Route.DEFAULT.solver().withRelativeGap(1e-6).solve(RandomSets.restricted(seed, choice));
      assertThat(part.status()).as("window " + choice).isIn(Status.OPTIMAL, Status.INFEASIBLE);
      best = part.hasSolution() ? Math.min(best, part.objective()) : best;
    }
    Result result = Route.values()[seed % Route.values().length].solve(random.model);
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
