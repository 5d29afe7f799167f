package org.scminlp.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.UnivariateTerm;
import org.scminlp.scip.ScipSolver;
import org.scminlp.scip.SolverException;
import org.scminlp.scip.jni.library.LibraryLease;

/** A solve loads SCIP only when it needs it. */
class StartUpTest {
  /** The optimum has 1 + x = (1 + y) / 2 = (1 + z) / 3, so it lies at (1, 3, 5). */
  private static Model budget() {
    var model = new Model();
    var x = model.continuous("x", 0, 9);
    var y = model.continuous("y", 0, 9);
    var z = model.continuous("z", 0, 9);
    var gain = UnivariateTerm.parse("log(1 + x)");
    model.add(x.plus(y).plus(z).le(9));
    model.maximize(gain.at(x).plus(gain.at(y).times(2)).plus(gain.at(z).times(3)));
    return model;
  }

  static final class WithoutScip {
    public static void main(String[] args) {
      Model switched = budget();
      switched.add(switched.variable("x").le(switched.binary("on").times(5)));
      switched.maximize(
          switched
              .variable("x")
              .sin()
              .plus(switched.variable("y").sqrt())
              .minus(switched.variable("on").times(0.1)));
      System.out.print(new ScipSolver().solve(budget()).status() + " ");
      System.out.println(new ScipSolver().solve(switched).status());
      try {
        Route.MULTIPLE_CHOICE.solver().solve(budget());
      } catch (SolverException e) {
        System.out.print(e.getMessage());
      }
    }
  }

  @Test
  void oneRowNeedsNoScipAndWhatDoesNamesTheRemedy() throws Exception {
    assertThat(Jvm.output(WithoutScip.class, "-Dscminlp.libscip=absent"))
        .startsWith("OPTIMAL OPTIMAL")
        .endsWith("absent, which is not a file. Give the path of SCIP's shared library.");
  }

  static final class FirstLoad {
    public static void main(String[] args) {
      long before = System.nanoTime() - LibraryLease.nanoTime();
      LibraryLease.enter();
      long after = System.nanoTime() - LibraryLease.nanoTime();
      // Unpacking and linking 14 MB takes far longer than a millisecond on any machine.
      System.out.print(after - before > Duration.ofMillis(1).toNanos());
    }
  }

  @Test
  void theClockStandsStillWhileScipLoads() throws Exception {
    assertThat(Jvm.output(FirstLoad.class)).isEqualTo("true");
  }

  @Test
  void oneRowIsPolishedFarInsideTheGap() {
    Model model = budget();
    Result result = new ScipSolver().withRelativeGap(1e-3).solve(model);
    double best = Math.log(2) + 2 * Math.log(4) + 3 * Math.log(6);
    assertThat(result.objective()).isCloseTo(best, within(2e-6 * best));
    assertThat(result.value(model.variable("y"))).isCloseTo(3, within(1e-2));
  }
}
