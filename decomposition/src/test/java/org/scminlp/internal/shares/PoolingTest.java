package org.scminlp.internal.shares;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.scminlp.UnivariateTerm;
import org.scminlp.internal.Access;
import org.scminlp.internal.network.Arc;
import org.scminlp.internal.network.ArcCost;
import org.scminlp.internal.network.FlowColumn;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.tape.Tape;

class PoolingTest {
  private static final int SHARES = 6;

  @Test
  void noSetOfSharesPaysMoreThanItCostsAndAllPayInFull() {
    var tape = Tape.compile(Access.get().node(UnivariateTerm.parse("3 * sqrt(x)")).flat());
    var term = new Problem.Term(0, 1, 1, Curve.of(tape, 0, 20, () -> {}), null);
    var cost = ArcCost.of(new Arc(0, 1, new FlowColumn(0, 0, 0, term, 1), 1, 20, null), 0.1, 18);
    var random = new SplittableRandom(1);
    for (int trial = 0; trial < 200; trial++) {
      double[] demands = random.doubles(SHARES, 0.1, 3).toArray();
      double charge = trial % 3;
      boolean firstIsInAll = trial % 2 == 0;
      var pooling = new Pooling(demands, SHARES);
      for (int share = 0; share < SHARES; share++) {
        if (share == 0 && firstIsInAll) {
          pooling.addFirst(share, random.nextDouble(-5, 5));
        } else {
          pooling.add(share, random.nextDouble(-5, 5));
        }
      }
      pooling.solve(cost, charge, 1);
      for (int set = 1; set < 1 << SHARES; set += firstIsInAll ? 2 : 1) {
        double flow = 0;
        double paid = 0;
        for (int place = 0; place < SHARES; place++) {
          double demand = (set >> pooling.share(place) & 1) * demands[pooling.share(place)];
          flow += demand;
          paid += demand * pooling.price(place);
        }
        assertThat(paid).isLessThanOrEqualTo(charge + 3 * Math.sqrt(flow) + 1e-12);
        if (set == (1 << SHARES) - 1) {
          assertThat(paid).isCloseTo(charge + cost.at(flow), within(1e-12));
        }
      }
    }
  }
}
