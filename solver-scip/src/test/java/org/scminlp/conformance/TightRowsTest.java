package org.scminlp.conformance;

import java.math.BigDecimal;
import java.util.Random;
import org.scminlp.Expression;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;

/** Rows that hold exactly in decimals, where one rounding the wrong way would cost a whole step. */
class TightRowsTest {
  private static final int MODELS = 20;

  private static BigDecimal decimal(Random random, int digits) {
    return BigDecimal.valueOf(1 + random.nextInt(99), digits);
  }

  /** {@code c + a n = c + a k} has the one solution k. */
  @EveryRoute
  void aConstantOnBothSides(Route route) {
    var random = new Random(1);
    for (int k = 1; k <= MODELS; k++) {
      BigDecimal a = decimal(random, 2);
      BigDecimal c = decimal(random, 1 - random.nextInt(6));
      double side = a.multiply(BigDecimal.valueOf(k)).add(c).doubleValue();
      var m = new Witnessed(route);
      Variable n = m.whole(0, 2 * MODELS, k);
      m.add(n.times(a.doubleValue()).plus(c.doubleValue()).eq(side));
      m.assertMinimum(n, k);
    }
  }

  /** The side is a whole number that was computed in doubles, and often misses by a digit. */
  @EveryRoute
  void wholeTermsAndAComputedSide(Route route) {
    var random = new Random(6);
    for (int k = 1; k <= MODELS; k++) {
      double unit = 100.0 * (1 + random.nextInt(1000)) * (k % 2 == 0 ? 1 : 1000);
      double share = decimal(random, 2).doubleValue();
      var m = new Witnessed(route);
      Variable n = m.whole(0, 2 * MODELS, k);
      m.add(n.plus(share).times(unit).eq((k + share) * unit));
      m.assertMinimum(n, k);
    }
  }

  /** The root's argument is 0 at the k-th whole number, where the logarithm's is too. */
  @EveryRoute
  void aDomainThatEndsAtAWholeNumber(Route route) {
    var random = new Random(7);
    for (int k = 1; k <= MODELS; k++) {
      BigDecimal slope = decimal(random, 2);
      double end = slope.multiply(BigDecimal.valueOf(k)).doubleValue();
      for (int open = 0; open <= 1; open++) {
        var m = new Witnessed(route);
        Variable n = m.whole(-15, 30, k - 10 + open);
        Expression line = n.plus(10).times(slope.doubleValue()).minus(end);
        m.add((open == 0 ? line.pow(0.7) : line.log()).le(100));
        m.assertMinimum(n, k - 10 + open);
      }
    }
  }

  /** The first source is the cheaper, and its k units just meet the demand. */
  @EveryRoute
  void integersFarFromTheirOrigins(Route route) {
    var random = new Random(2);
    for (int k = 1; k <= MODELS; k++) {
      double first = -1e3 * random.nextInt(10_000);
      double second = 1e2 * random.nextInt(10_000);
      BigDecimal a = decimal(random, k % 2);
      var m = new Witnessed(route);
      Expression n = m.whole(first, first + 2 * MODELS, first + k).minus(first);
      Expression other = m.whole(second, second + 10, second).minus(second);
      Expression supply =
          n.times(a.doubleValue()).plus(other.times(decimal(random, 1).doubleValue()));
      m.add(supply.ge(a.multiply(BigDecimal.valueOf(k)).doubleValue()));
      m.assertMinimum(n.plus(other.sqrt().times(1e3 * MODELS)), k);
    }
  }

  /** A holding that is left alone pays no fee, also where its size is no round number. */
  @EveryRoute
  void anIsolatedPoint(Route route) {
    var random = new Random(4);
    for (int k = 0; k < MODELS; k++) {
      double held = Math.nextUp(decimal(random, random.nextInt(9) - 2).doubleValue());
      UnivariateTerm fee = UnivariateTerm.numeric(t -> t == held ? 0 : 3).withBreakpoints(held);
      var m = new Witnessed(route);
      Variable x = m.real(0, 2 * held, held);
      Variable other = m.real(0, 1, 0);
      Variable on = m.binary(0);
      m.add(other.le(on), x.dividedBy(held).plus(other).between(1, 1 + k % 2));
      m.assertMinimum(fee.at(x).plus(on), 0);
    }
  }

  /** The root is undefined at 0, and the row is tight at 1. */
  @EveryRoute
  void aTermOfABinary(Route route) {
    var random = new Random(5);
    for (int k = 0; k < MODELS; k++) {
      double factor = decimal(random, 7).doubleValue();
      var m = new Witnessed(route);
      Variable y = m.binary(1);
      Expression body = y.times(2.2).minus(0.7).sqrt().plus(y.times(1.1).exp());
      m.add(body.times(factor).ge(factor * (Math.sqrt(1.5) + Math.exp(1.1))));
      m.assertMaximum(y, 1);
    }
  }

  /** Each source steps up in price beyond its limit, and the two limits just meet the demand. */
  @EveryRoute
  void theClosedEndsOfJumps(Route route) {
    var random = new Random(3);
    // Only the envelope's cuts depend on a node's bounds, which rounding rarely carries over a
    // jump.
    for (int k = 0; k < (route == Route.ENVELOPE ? 12 : 1) * MODELS; k++) {
      var m = new Witnessed(route);
      Expression supply = Expression.constant(0);
      Expression cost = Expression.constant(0);
      BigDecimal demand = BigDecimal.ZERO;
      for (int j = 0; j < 2; j++) {
        BigDecimal weight = decimal(random, random.nextInt(4));
        BigDecimal limit = decimal(random, random.nextInt(5) - 2);
        double t = limit.doubleValue();
        Variable x = m.real(0, 1.5 * t, t);
        supply = supply.plus(x.times(weight.doubleValue()));
        demand = demand.add(weight.multiply(limit));
        UnivariateTerm steps =
            k % 2 == 0
                ? UnivariateTerm.constant(0)
                    .above(0, UnivariateTerm.constant(1))
                    .above(t, UnivariateTerm.constant(3))
                : UnivariateTerm.numeric(v -> v <= 0 ? 0 : v <= t ? 1 : 3).withBreakpoints(0, t);
        cost = cost.plus(steps.at(x));
      }
      // The third source keeps presolving from settling the model.
      Variable spare = m.real(0, 1, 0);
      m.add(supply.plus(spare.times(demand.doubleValue())).ge(demand.doubleValue()));
      m.assertMinimum(
          cost.plus(UnivariateTerm.constant(0).above(0, UnivariateTerm.constant(2.5)).at(spare)),
          2);
    }
  }
}
