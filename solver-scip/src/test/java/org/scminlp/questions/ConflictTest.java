package org.scminlp.questions;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scminlp.Conflict;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Scenario;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;
import org.scminlp.scip.ScipSolver;

class ConflictTest {
  private final ScipSolver solver = new ScipSolver();
  private final Model model = new Model();
  private final Variable x = model.continuous("x", 0, 10);
  private final Variable y = model.continuous("y", 0, 10);

  private List<String> members(Scenario scenario) {
    Conflict conflict = solver.conflict(model, scenario).orElseThrow();
    assertThat(conflict.isMinimal()).isTrue();
    return conflict.toString().lines().skip(1).map(String::strip).toList();
  }

  @Test
  void aFeasibleModelHasNone() {
    model.add(x.sin().plus(y).ge(10.5));
    assertThat(solver.conflict(model)).isEmpty();
  }

  @Test
  void namesTheRowsAndOnlyTheBoundsThatAreNeeded() {
    model.add("idle", x.minus(y).le(50));
    model.add("demand", x.plus(y).ge(15));
    model.add(x.pow(2).le(16));
    assertThat(members(new Scenario()))
        .containsExactly("demand: x + y >= 15", "#3: x^2 <= 16", "y <= 10");
    Conflict conflict = solver.conflict(model).orElseThrow();
    assertThat(conflict.constraints()).isEqualTo(model.constraints().subList(1, 3));
    assertThat(conflict.upperBounds()).containsExactly(y);
    assertThat(conflict.lowerBounds()).isEmpty();
  }

  @Test
  void aDomainIsAMember() {
    model.add("little", x.le(2));
    model.minimize(x.minus(3).sqrt().plus(y));
    assertThat(members(new Scenario()))
        .containsExactly("little: x <= 2", "sqrt(x - 3) must be defined, in the objective");
    model.minimize(y);
    model.add("harmless", x.minus(5).log().plus(y).le(100));
    assertThat(members(new Scenario()))
        .containsExactly("little: x <= 2", "log(x - 5) must be defined, in harmless");
  }

  @Test
  void boundsAloneCanConflict() {
    Variable n = model.integer("n", 0, 9);
    Variable on = model.binary("on");
    assertThat(members(new Scenario().withLower(x, 11))).containsExactly("x >= 11", "x <= 10");
    assertThat(members(new Scenario().withFixed(n, 2.5)))
        .containsExactly("n >= 2.5, integer", "n <= 2.5, integer");
    assertThat(members(new Scenario().withLower(on, 2))).containsExactly("on >= 2, integer");
  }

  @Test
  void setsSwitchesAndWholeNumbersTakePart() {
    Variable on = model.binary("on");
    model.addSos1(List.of(x, y));
    model.add("first", x.ge(1));
    model.add("second", y.ge(1).onlyIf(on));
    assertThat(members(new Scenario().withFixed(on, 1)))
        .containsExactly(
            "first: x >= 1",
            "second: y >= 1 if on",
            "special ordered set of type 1: [x, y]",
            "on >= 1, integer");
    model.add("odd", model.integer("n", 0, 9).times(2).eq(7));
    assertThat(members(new Scenario())).containsExactly("odd: 2 * n = 7");
  }

  @Test
  void aUsersCodeIsNotRunBeyondItsBounds() {
    DoubleUnaryOperator root =
        t -> {
          assertThat(t).isBetween(0.0, 10.0);
          return Math.sqrt(t);
        };
    model.add(UnivariateTerm.numeric(root).at(x).ge(4));
    Conflict conflict = solver.conflict(model).orElseThrow();
    assertThat(conflict.upperBounds()).containsExactly(x);
    assertThat(conflict.isMinimal()).isFalse();
  }

  @Test
  void integersThatLoseTheirBoundsDoNotRunOff() {
    Variable m = model.integer("m", 1, 9);
    Variable n = model.integer("n", 1, 9);
    model.add(m.times(536.027387381851).minus(n.times(1060.409818675145)).eq(11288.777066876695));
    assertThat(solver.conflict(model).orElseThrow().constraints()).hasSize(1);
  }

  @Test
  void aSearchThatIsStoppedSaysSo() {
    model.add(x.plus(y).ge(25));
    assertThat(solver.withTimeLimit(Duration.ZERO).conflict(model)).isEmpty();
    var calls = new AtomicInteger();
    solver.withListener(progress -> calls.incrementAndGet() > 0).conflict(model);
    calls.set(calls.get() / 2);
    Conflict early =
        solver.withListener(progress -> calls.decrementAndGet() > 0).conflict(model).orElseThrow();
    assertThat(early.isMinimal()).isFalse();
    assertThat(early.upperBounds()).containsExactly(x, y);
    assertThat(early).asString().contains("may not be minimal");
  }

  /** A ring is found by propagation, and sums of free variables only by the LP. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void fewRowsAmongManyTakeFewSolves(boolean ring) {
    List<Variable> z =
        IntStream.range(0, 1000)
            .mapToObj(
                j -> model.continuous("z" + j, ring ? 0 : NEGATIVE_INFINITY, POSITIVE_INFINITY))
            .toList();
    for (int i = 0; i < 995; i++) {
      model.add(z.get(i).plus(z.get(i + 1)).minus(z.get(i + 2)).ge(-5));
      if (i % 200 == 0) {
        model.add("planted" + i, z.get((i + 200) % 1000).minus(z.get(i)).ge(1));
      }
    }
    var calls = new AtomicInteger();
    Conflict conflict =
        solver.withListener(progress -> calls.incrementAndGet() > 0).conflict(model).orElseThrow();
    assertThat(conflict.constraints())
        .hasSize(5)
        .allMatch(row -> model.nameOf(row).startsWith("planted"));
    assertThat(calls).hasValueLessThan(150);
  }

  @Test
  void aLongRowAndAnOddRingTakeFewSolves() {
    var calls = new AtomicInteger();
    ScipSolver counting = solver.withListener(progress -> calls.incrementAndGet() > 0);
    List<Variable> b = IntStream.range(0, 500).mapToObj(j -> model.integer("b" + j, 0, 2)).toList();
    for (int i = 0; i < 495; i++) {
      model.add(b.get(i).plus(b.get(i + 1)).plus(b.get(i + 2)).le(6));
      if (i % 100 == 0) {
        model.add(b.get(i).plus(b.get((i + 100) % 500)).eq(1));
      }
    }
    assertThat(counting.conflict(model).orElseThrow().constraints()).hasSize(5);
    assertThat(calls.getAndSet(0)).isLessThan(100);

    var wide = new Model();
    IntStream.range(0, 500).forEach(j -> wide.continuous("x" + j, 0, 1));
    wide.add(Expression.sum(wide.variables()).eq(501));
    assertThat(counting.conflict(wide).orElseThrow().upperBounds()).isEqualTo(wide.variables());
    assertThat(calls).hasValueLessThan(20);
  }

  /** Each row holds at x = exp(side), so it is no conflict without the upper bound. */
  @ParameterizedTest
  @ValueSource(doubles = {20, 50, 100, 700})
  void aPointThatIsVeryFarOutStillCounts(double side) {
    model.add(x.plus(1).log().ge(side));
    assertThat(solver.conflict(model).orElseThrow().upperBounds()).containsExactly(x);
  }

  @Test
  void crossedBoundsLeaveASemiContinuousVariableNoZero() {
    Variable plant = model.semiContinuous("plant", 4, 9);
    assertThat(members(new Scenario().withUpper(plant, 3)))
        .containsExactly("plant >= 4", "plant <= 3");
    model.add("little", plant.between(1, 2));
    assertThat(members(new Scenario()))
        .containsExactly("little: 1 <= plant <= 2", "plant >= 4 or 0");
  }

  @Test
  void aFastTermNeedsNoBounds() {
    // Since exp(x) > x, no two numbers each exceed the other's exponential.
    model.add(y.ge(x.exp()));
    model.add(x.ge(y.exp()));
    assertThat(members(new Scenario())).hasSize(2);
  }
}
