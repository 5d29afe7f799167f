package org.scminlp.conformance;

import static org.scminlp.UnivariateTerm.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.scminlp.Expression;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;

/** Models that decompose, with a part that is easily lost between the blocks and their master. */
class AwkwardBlocksTest {
  /** Each demand costs 2 from one source, and w = 2 earns 4 for a charge of 1. */
  @EveryRoute
  void aSwitchWhoseRowLinksTheBlocks(Route route) {
    var m = new Witnessed(route);
    Variable z = m.binary(1);
    Variable w = m.real(0, 4, 2);
    Supply supply = Supply.of(m);
    m.add(w.plus(supply.dear).le(z.times(8)));
    m.assertMinimum(supply.cost.plus(z).plus(w.pow(2)).minus(w.times(4)), 1);
  }

  /** The optimum is from a brute force. */
  @EveryRoute
  void aTermOutsideTheBlocksWithItsSwitchInsideOne(Route route) {
    var m = new Witnessed(route);
    Variable z = m.binary(1);
    Variable w = m.real(0, 4, 2.16);
    Supply supply = Supply.of(m);
    m.add(supply.cheap.le(z.times(4)), w.le(supply.cheap));
    m.assertMinimum(supply.cost.plus(z).plus(parse("2*sqrt(x) + x^2 - 5*x").at(w)), 1.8049876);
  }

  /** The root is undefined between 1 and 8.5, and the best point ends that stretch. */
  @EveryRoute
  void branchingWhereATermIsUndefined(Route route) {
    var m = new Witnessed(route);
    Variable x = m.real(0, 10, 8.5);
    Variable y = m.real(0, 10, 1.5);
    m.add(x.plus(y).eq(10));
    Expression first = parse("sqrt((x - 1)*(x - 8.5)*(10 - x)) - 0.01*x^2").at(x);
    m.assertMinimum(first.plus(y.minus(1.2).pow(2)), -0.7225 + 0.09);
  }

  /** The optimum is from a brute force. */
  @EveryRoute
  void steepCosts(Route route) {
    var m = new Witnessed(route);
    Variable[] y = {m.binary(0), m.binary(1), m.binary(1)};
    Variable[] x = {
      m.real(0, 2, 0),
      m.real(2, 4, 2.5),
      m.real(0, 1, 1),
      m.real(0, 4, 2.5),
      m.real(0, 6, 0),
      m.real(0, 2, 1.5),
      m.real(0, 4, 0)
    };
    m.add(
        x[0].le(y[0].times(2)),
        x[1].plus(y[1].times(2)).ge(4),
        x[2].le(y[2]),
        x[0].plus(x[1]).plus(x[2]).plus(x[3]).eq(6),
        x[4].le(y[0].times(6)),
        x[5].le(y[1].times(2)),
        x[6].plus(y[2].times(4)).ge(4),
        x[4].plus(x[5].times(2)).minus(x[6]).eq(3));
    double[] linear = {0.79, 0, -0.77, 0, 0.02, 0.74, 0};
    double[] steep = {2.02, 2.9, -2.49, 1.4, 1.4, 2.65, 1.78};
    Expression cost = y[0].times(1.84).plus(y[1].times(4.85)).plus(y[2].times(1.9));
    for (int j = 0; j < x.length; j++) {
      cost = cost.plus(x[j].times(linear[j])).plus(x[j].times(8).minus(28).exp().times(steep[j]));
    }
    m.assertMinimum(cost, 7.091352);
  }

  /** No pair of sources is cheaper than the first alone. */
  @EveryRoute
  void fixedChargesAsSteps(Route route) {
    UnivariateTerm step = UnivariateTerm.numeric(t -> t <= 0 ? 0 : 1).withBreakpoints(0);
    var m = new Witnessed(route);
    List<Variable> x = List.of(m.real(0, 8, 7), m.real(0, 4, 0), m.real(0, 6, 0), m.real(0, 9, 0));
    m.add(Expression.sum(x).ge(7));
    double[] charges = {7, 4, 4, 11};
    m.assertMinimum(
        Expression.sum(
            IntStream.range(0, 4).mapToObj(j -> step.at(x.get(j)).times(charges[j])).toList()),
        7);
  }

  /** Two demands of 4, each with a source that needs a dear switch, and the first one's sources. */
  private record Supply(Expression cost, Variable dear, Variable cheap) {
    static Supply of(Witnessed m) {
      Variable open = m.binary(0);
      Expression cost = open.times(9);
      List<Variable> sources = new ArrayList<>();
      for (int k = 0; k < 2; k++) {
        Variable dear = m.real(0, 4, 0);
        Variable cheap = m.real(0, 4, 4);
        m.add(dear.le(open.times(4)), dear.plus(cheap).ge(4));
        cost = cost.plus(dear.sqrt()).plus(cheap.sqrt());
        sources.addAll(List.of(dear, cheap));
      }
      return new Supply(cost, sources.get(0), sources.get(1));
    }
  }
}
