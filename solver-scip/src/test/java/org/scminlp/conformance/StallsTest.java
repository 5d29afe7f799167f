package org.scminlp.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.scminlp.UnivariateTerm.constant;

import java.util.List;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;

/** The bound of a solve that has stalled, and was repeated without margins or more tightly. */
class StallsTest {
  /**
   * The rows keep the first tariff on its dear side, which stalls the search. The second is cheap
   * below 5, where the gain of another variable approaches 0. So the infimum is 100 - 99.
   */
  @EveryRoute
  void aMarginIsWorthWhatTheRowsMakeOfIt(Route route) {
    for (boolean steps : new boolean[] {false, true}) {
      var model = new Model();
      Variable a = model.continuous("a", 0, 9);
      Variable b = model.binary("b");
      Variable x = model.continuous("x", 0, 9);
      Variable gain = model.continuous("gain", -1e4, 1e4);
      model.add(a.ge(b.times(5)));
      model.add(a.plus(b.times(5)).ge(5));
      model.add(gain.le(x.minus(5).times(200)));
      model.add(gain.plus(a).le(100));
      UnivariateTerm jump =
          steps ? UnivariateTerm.x().dividedBy(5).floor() : constant(0).from(5, constant(1));
      model.minimize(jump.at(a).times(100).plus(jump.at(x).times(1e4)).minus(gain).minus(99));
      Result result = route.solve(model);
      assertThat(result.bound()).isLessThanOrEqualTo(1 + 1e-5);
      assertThat(result.objective()).isBetween(1.0, 1.1);
    }
  }

  /**
   * A fee of 100 is due from 50 units. A contract asks for that many, and pays back 99.8. Without
   * it the shortage, and with that the fee and the penalty, can be as small as one likes.
   */
  @EveryRoute
  void aMarginCountsUnderOtherIntegersToo(Route route) {
    for (boolean steps : new boolean[] {false, true}) {
      var model = new Model();
      Variable x = model.continuous("x", 0, 90);
      Variable contract = model.binary("contract");
      Variable shortage = model.continuous("shortage", 0, 50);
      model.add(x.ge(contract.times(50)));
      model.add(x.plus(shortage).ge(50));
      UnivariateTerm fee =
          steps ? UnivariateTerm.x().dividedBy(50).floor() : constant(0).from(50, constant(1));
      model.minimize(
          fee.at(x).times(100).plus(x).minus(contract.times(99.8)).plus(shortage.times(1e6)));
      Result result = route.solve(model);
      assertThat(result.bound()).isLessThanOrEqualTo(50 + 5e-4);
      assertThat(result.objective()).isBetween(50 - 5e-4, 50.21);
    }
  }

  /** Two loads add up to 100, so one pays the fee. A dear overflow gains nothing in the margins. */
  @EveryRoute
  void aMarginThatIsWorthLittleLeavesTheSolveOptimal(Route route) {
    var model = new Model();
    Variable x = model.continuous("x", 0, 90);
    Variable y = model.continuous("y", 0, 90);
    Variable overflow = model.continuous("overflow", 0, 50);
    model.add(x.plus(y).ge(100));
    model.add(x.minus(overflow).le(80));
    UnivariateTerm cost = UnivariateTerm.x().from(50, UnivariateTerm.x().plus(100));
    model.minimize(cost.at(x).plus(cost.at(y)).plus(overflow.times(1e6)));
    Answers.assertMinimum(route.solve(model), 200);
  }

  /** The table falls to 0 at the bound, where the step rises from 3 to 6. */
  @EveryRoute
  void theWeightsOfATableFollowAPointOffAStep(Route route) {
    var model = new Model();
    Variable x = model.continuous("x", 0, 2e7);
    model.add(x.times(2).le(2.4e7));
    Variable left = model.continuous("left", 0, 1);
    Variable right = model.continuous("right", 0, 1);
    model.addSos2(List.of(left, right));
    model.add(left.plus(right).eq(1));
    model.add(x.eq(left.times(8e6).plus(right.times(1.4e7))));
    Variable cost = model.continuous("cost", -6.6, 6.6);
    model.add(cost.eq(left.times(2).minus(right)));
    model.minimize(x.dividedBy(6e6).floor().times(3).plus(cost).minus(2.9));
    Answers.assertMinimum(route.solve(model), 0.1);
  }

  /** The term is at most 5e7, which it reaches 1e-8 from its pole. */
  @EveryRoute
  void aBestPointOnTheCliffOfAPole(Route route) {
    var model = new Model();
    Variable x = model.continuous("x", -2, 10);
    Variable value = model.continuous("value", -1e8, 1e8);
    Variable paid = model.continuous("paid", -5e7, 5e7);
    Variable on = model.binary("on");
    model.add(value.eq(UnivariateTerm.parse("0.05 / (x / 10 + 0.05)").at(x)));
    model.add(paid.eq(value).onlyIf(on));
    model.add(paid.eq(0).unless(on));
    model.maximize(paid);
    assertThat(route.solve(model).bound()).isGreaterThanOrEqualTo(5e7 * (1 - 1e-5));
  }
}
