package org.scminlp.conformance;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.ModelException;
import org.scminlp.ModelFiles;
import org.scminlp.Result;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;
import org.scminlp.internal.Access;
import org.scminlp.internal.expr.Node;

/** Switches and conditionals, in models whose optima follow by hand. */
class SwitchedModelsTest {
  private static final UnivariateTerm X = UnivariateTerm.x();

  @TempDir Path folder;

  /** The north sells 40 at its discount, and the plant makes the other 70. */
  @EveryRoute
  void purchasingIsProvenAlsoAfterATripThroughAFile(Route route) throws IOException {
    var model = new Model();
    var north = model.integer("north", 0, 60);
    var south = model.continuous("south", 0, 100);
    var plant = model.continuous("plant", 0, 80);
    var open = model.binary("open");
    var discounted = X.times(10).from(40, X.times(8));
    var freight = UnivariateTerm.interpolate(new double[] {0, 30, 100}, new double[] {0, 330, 960});
    var making = plant.sqrt().times(60).plus(150).when(open);
    model.add("demand", north.plus(south).plus(plant).ge(110));
    model.add("closed", plant.le(0).unless(open));
    model.minimize(discounted.at(north).plus(freight.at(south)).plus(making));

    for (Model spelling : List.of(model, throughFile(model))) {
      Result result = route.solve(spelling);
      Answers.assertMinimum(result, 8 * 40 + 150 + 60 * Math.sqrt(70));
      assertThat(result.isProven()).isTrue();
    }
  }

  @EveryRoute
  void whatIsOffNeedNotBeDefined(Route route) {
    for (double reward : new double[] {0, 5}) {
      var w = new Witnessed(route);
      Variable x = w.real(-3, 6, reward == 0 ? -3 : 1);
      Variable on = w.binary(reward == 0 ? 0 : 1);
      w.assertMinimum(x.plus(x.log().negate().minus(reward).when(on)), reward == 0 ? -3 : -4);
    }
  }

  @EveryRoute
  void aTermThatIsNowhereDefinedStaysOff(Route route) {
    var w = new Witnessed(route);
    Variable x = w.real(0, 6, 0);
    Variable on = w.binary(0);
    w.assertMinimum(x.plus(x.minus(7).sqrt().when(on)).minus(on.times(100)), 0);
  }

  @EveryRoute
  void aPoleBetweenOffAndTheRangeDoesNoHarm(Route route) {
    var w = new Witnessed(route);
    Variable x = w.real(0, 9, 6);
    Variable on = w.binary(1);
    w.add(x.ge(6).onlyIf(on), x.le(0).unless(on));
    w.assertMinimum(x.minus(5).pow(-1).negate().when(on), -1);
  }

  @EveryRoute
  void codeIsOnlyRunWhereItCounts(Route route) {
    var w = new Witnessed(route);
    Variable x = w.real(0, 9, 4);
    Variable on = w.binary(1);
    UnivariateTerm cost =
        UnivariateTerm.numeric(
            t -> {
              assertThat(t).isGreaterThanOrEqualTo(2);
              return (t - 4) * (t - 4) - 3;
            });
    w.add(x.ge(2).onlyIf(on), x.le(0).unless(on));
    w.assertMinimum(cost.at(x).when(on), -3);
  }

  @EveryRoute
  void aSwitchedEqualityHoldsToTheSizeOfItsOwnTerms(Route route) {
    var w = new Witnessed(route);
    Variable x = w.real(0, 10, Math.sqrt(2));
    Variable y = w.real(0, 10, 2);
    Variable a = w.binary(1);
    Variable b = w.binary(0);
    w.add(y.eq(x.pow(2)).onlyIf(a).unless(b), y.ge(2));
    w.assertMinimum(x.minus(a.times(3)).plus(b.times(2)), Math.sqrt(2) - 3);
  }

  @EveryRoute
  void theAlternativesBoundAFreeVariable(Route route) {
    var w = new Witnessed(route);
    Variable x = w.real(NEGATIVE_INFINITY, POSITIVE_INFINITY, 9);
    List<Variable> modes = List.of(w.binary(0), w.binary(0), w.binary(1));
    for (int k = 0; k < 3; k++) {
      w.add(x.between(4 * k, 4 * k + 1).onlyIf(modes.get(k)));
    }
    w.add(Expression.sum(modes).eq(1));
    w.assertMaximum(x.minus(3).pow(2), 36);
  }

  /** Only the cost of some plan bounds the amounts, so that is where the big Ms come from. */
  @EveryRoute
  void aFixedChargeNeedsNoBound(Route route) {
    var w = new Witnessed(route);
    Variable x = w.real(0, POSITIVE_INFINITY, 0);
    Variable y = w.real(0, POSITIVE_INFINITY, 30);
    Variable a = w.binary(0);
    Variable b = w.binary(1);
    w.add(x.le(0).unless(a), y.le(0).unless(b), x.plus(y).ge(30));
    Result result = w.assertMinimum(x.plus(a.times(50)).plus(y.times(2)).plus(b.times(10)), 70);
    assertThat(result.structure().nonSeparableParts()).isEmpty();
  }

  @EveryRoute
  void withNoBoundAtAllTheBinaryMultipliesTheRow(Route route) {
    var w = new Witnessed(route);
    Variable x = w.real(NEGATIVE_INFINITY, POSITIVE_INFINITY, 7);
    Variable y = w.real(NEGATIVE_INFINITY, POSITIVE_INFINITY, 5);
    Variable on = w.binary(1);
    w.add(x.le(3).unless(on), x.minus(y).eq(2), y.ge(5).onlyIf(on), x.ge(4));
    w.assertMinimum(on.times(2), 2);
  }

  @EveryRoute
  void aHugeBoundBuysNoSlack(Route route) {
    for (double bound : new double[] {1e6, 1e9, 1e12, 1e15}) {
      var w = new Witnessed(route);
      Variable x = w.real(-bound, bound, 0.3);
      Variable y = w.real(-bound, bound, 0);
      Variable on = w.binary(1);
      w.add(x.plus(y).le(0.3).onlyIf(on), x.minus(y).le(0.3).onlyIf(on), x.le(0.1).unless(on));
      w.assertMaximum(x.minus(on.times(0.15)), 0.15);
    }
  }

  @Test
  void aMissingBoundIsAskedForInTheUsersName() {
    var model = new Model();
    Variable flow = model.continuous("flow", 0, POSITIVE_INFINITY);
    Variable on = model.binary("on");
    model.add("cooling", flow.sin().plus(flow.times(0.1).cos()).le(-1).onlyIf(on));
    model.maximize(on);
    assertThatThrownBy(() -> Route.DEFAULT.solve(model))
        .isInstanceOf(ModelException.class)
        .hasMessageContainingAll(
            "Constraint \"cooling\"", "sin(flow)", "\"flow\" needs a finite upper bound");
  }

  @Test
  void aRelaxationThatRunsOffIsNotCalledOptimal() {
    var model = new Model();
    Variable x = model.continuous("x", 0, POSITIVE_INFINITY);
    model.add(x.le(5).onlyIf(model.binary("on")));
    model.maximize(x);
    assertThatThrownBy(() -> Route.DEFAULT.solve(model))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("\"x\" needs a finite upper bound");
  }

  /** Plant k makes from 10 to 40 + k at a concave cost. Each spelling is one row for the kernel. */
  @ParameterizedTest
  @ValueSource(strings = {"when", "product", "alone", "table"})
  void fixedChargesNeedNoLinearProgram(String spelling) {
    var model = new Model();
    List<Expression> costs = new ArrayList<>();
    List<Expression> loads = new ArrayList<>();
    for (int k = 0; k < 20; k++) {
      boolean alone = spelling.equals("alone");
      Variable x = model.continuous("x" + k, alone ? 10 : 0, 40 + k);
      Variable on = model.binary("on" + k);
      Expression cost =
          spelling.equals("table")
              ? UnivariateTerm.interpolate(
                      new double[] {10, 40 + k},
                      new double[] {150 + 6 * Math.sqrt(10), 150 + 6 * Math.sqrt(40 + k)})
                  .at(x)
              : x.sqrt().times(6).plus(150);
      if (!alone) {
        model.add(x.ge(10).onlyIf(on));
        model.add(x.eq(0).unless(on));
      }
      costs.add(spelling.equals("product") ? cost.times(on) : cost.when(on));
      loads.add(alone ? x.when(on) : x);
    }
    model.add(Expression.sum(loads).ge(59 + 58 + 57));
    model.minimize(Expression.sum(costs));
    Result result = Route.DEFAULT.solve(model);
    Answers.assertMinimum(result, 450 + 6 * (Math.sqrt(59) + Math.sqrt(58) + Math.sqrt(57)));
    assertThat(result.statistics().rounds()).isZero();
  }

  @Test
  void sitesThatSwitchTheirShipmentsAreBlocks() {
    var model = new Model();
    List<Variable> open = IntStream.range(0, 3).mapToObj(s -> model.binary("open" + s)).toList();
    Expression cost = Expression.sum(open).times(10);
    for (int c = 0; c < 12; c++) {
      List<Variable> shares = new ArrayList<>();
      for (int s = 0; s < 3; s++) {
        Variable share = model.continuous("share" + c + "from" + s, 0, 1);
        model.add(share.le(0).unless(open.get(s)));
        cost = cost.plus(share.pow(2).times(3).when(open.get(s)));
        shares.add(share);
      }
      model.add(Expression.sum(shares).eq(1));
    }
    model.minimize(cost);
    Result result = Route.DEFAULT.solve(model);
    Answers.assertMinimum(result, 2 * 10 + 12 * 1.5);
    assertThat(result.structure().blocks()).isEqualTo(12);
  }

  @EveryRoute
  void aTestOfTwoVariablesTakesTheRightBranchAtItsEdge(Route route) throws IOException {
    var model = new Model();
    Variable x = model.continuous("x", 0, 4);
    Variable y = model.continuous("y", 0, 4);
    model.add(x.ge(y));
    model.minimize(choose(model, x.minus(y), x.minus(1).pow(2).plus(y).plus(3), x.times(y)));
    Answers.assertMinimum(route.solve(model), 3);
    Answers.assertMinimum(route.solve(throughFile(model)), 3);
  }

  @EveryRoute
  void theOpenSideOfATestIsApproachedWithinTheGap(Route route) {
    var model = new Model();
    Variable x = model.continuous("x", 0, 4);
    Variable y = model.continuous("y", 0, 4);
    model.minimize(choose(model, x.plus(y).minus(3), x.plus(20), x.times(-2).minus(y).plus(10)));
    Result result = route.solve(model);
    Answers.assertMinimum(result, 4);
    assertThat(result.value(x) + result.value(y)).isLessThan(3 - 1e-9);
  }

  @EveryRoute
  void aTestOfIntegersIsExact(Route route) {
    var model = new Model();
    Variable m = model.integer("m", 0, 9);
    Variable n = model.integer("n", 0, 9);
    model.maximize(choose(model, m.plus(n.times(2)).minus(7), n.negate(), m.plus(n.times(3))));
    Answers.assertMaximum(route.solve(model), 9);
  }

  @EveryRoute
  void aStepInABranchCountsOnlyThere(Route route) {
    var model = new Model();
    Variable x = model.continuous("x", -3, 6);
    model.minimize(choose(model, x.minus(1), x.sqrt().floor(), x.plus(1)));
    Answers.assertMinimum(route.solve(model), -2);
  }

  @Test
  void aTermThatForbidsOffSaysSoAndItsRemedyWorks() {
    UnivariateTerm cost =
        UnivariateTerm.interpolate(new double[] {2, 4, 8}, new double[] {5, 6, 9});
    var plain = new Model();
    plain.minimize(cost.at(plain.semiContinuous("pump", 2, 8)));
    assertThat(logOfSolving(plain, 5))
        .containsOnlyOnce("\"pump\" cannot be off")
        .contains(".when(on)");

    for (boolean product : new boolean[] {true, false}) {
      var model = new Model();
      Variable pump = model.semiContinuous("pump", 2, 8);
      Variable on = model.binary("on");
      model.add(pump.eq(0).unless(on));
      model.minimize(product ? cost.at(pump).times(on) : cost.at(pump).when(on));
      assertThat(logOfSolving(model, product ? 5 : 0).contains("cannot be off")).isEqualTo(product);
    }
  }

  private static String logOfSolving(Model model, double minimum) {
    PrintStream before = System.err;
    var log = new ByteArrayOutputStream();
    System.setErr(new PrintStream(log, true, UTF_8));
    try {
      Answers.assertMinimum(Route.DEFAULT.solve(model), minimum);
    } finally {
      System.setErr(before);
    }
    return log.toString(UTF_8);
  }

  private static Expression choose(
      Model model, Expression test, Expression then, Expression otherwise) {
    Access access = Access.get();
    return access.expression(
        model, Node.conditional(access.node(test), access.node(then), access.node(otherwise)));
  }

  private Model throughFile(Model model) throws IOException {
    Path file = folder.resolve("model.osil");
    ModelFiles.write(model, file);
    return ModelFiles.read(file);
  }

  /** Its value is about -1199, so to forbid the switch would give the false optimum 0. */
  @Test
  void aTermThatOverflowsWhereverItIsOnIsRefused() {
    var model = new Model();
    Variable a = model.continuous("a", 800, 900);
    Variable b = model.continuous("b", 800, 900);
    model.minimize(a.exp().plus(b.exp()).log().minus(2000).when(model.binary("on")));
    assertThatThrownBy(() -> Route.DEFAULT.solve(model))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("is switched");
  }
}
