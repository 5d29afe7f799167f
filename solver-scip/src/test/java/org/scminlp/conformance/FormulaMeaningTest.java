package org.scminlp.conformance;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.scminlp.conformance.Answers.assertMaximum;
import static org.scminlp.conformance.Answers.assertMinimum;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.ModelFiles;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;

/** A formula means what it does in real numbers, and a user's code what it returns. */
class FormulaMeaningTest {
  /** Right of 10, the objective is 0.05 x + 5 to within exp(-20 (x - 10)). */
  @EveryRoute
  void aSoftplusWhoseExponentialOverflows(Route route) {
    var model = new Model();
    Variable x = model.continuous("x", 0, 100);
    model.maximize(UnivariateTerm.parse("0.55*x - log(1 + exp(20*(x - 10)))/40").at(x));
    assertMaximum(route.solve(model), 10);
  }

  @EveryRoute
  void aSigmoidWhoseExponentialOverflows(Route route) {
    var model = new Model();
    Variable x = model.continuous("x", 800, 1000);
    model.add(x.exp().dividedBy(x.exp().plus(1)).ge(0.5));
    model.minimize(x);
    assertMinimum(route.solve(model), 800);
  }

  /** By symmetry and convexity, x and y are equal. */
  @EveryRoute
  void aLogSumExpWhoseExponentialsOverflow(Route route) {
    var model = new Model();
    Variable x = model.continuous("x", 0, 2000);
    Variable y = model.continuous("y", 0, 2000);
    model.add(x.plus(y).ge(1800));
    model.minimize(x.exp().plus(y.exp()).log());
    assertMinimum(route.solve(model), 900 + Math.log(2));
  }

  @EveryRoute
  void aLikelihoodThatUnderflows(Route route) {
    var model = new Model();
    Variable x = model.continuous("x", 0, 5000);
    model.add(UnivariateTerm.parse("log(logistic(-x))").at(x).ge(-3000));
    model.maximize(x);
    assertMaximum(route.solve(model), 3000);
  }

  @EveryRoute
  void aFeeForAnyChangeToAHolding(Route route) {
    UnivariateTerm fee = UnivariateTerm.numeric(t -> t == 30 ? 0 : 5).withBreakpoints(30);
    for (double[] map : new double[][] {{1, 0}, {3, 6}, {1e-6, 0}, {1, -1e7}, {-2, 30}}) {
      var model = new Model();
      double first = -map[1] / map[0];
      double last = (100 - map[1]) / map[0];
      Variable x = model.continuous("x", Math.min(first, last), Math.max(first, last));
      Expression holding = x.times(map[0]).plus(map[1]);
      model.minimize(fee.at(holding).minus(holding.dividedBy(100)));
      assertMinimum(route.solve(model), -0.3);
    }
  }

  @EveryRoute
  void thePriceOfAFullPallet(Route route) {
    var model = new Model();
    Variable q = model.integer("q", 11, 20);
    model.add(
        UnivariateTerm.numeric(t -> t == 12 ? 108 : 10 * t).withBreakpoints(12).at(q).le(109));
    model.minimize(q);
    assertMinimum(route.solve(model), 12);
  }

  @EveryRoute
  void aPartThatCancelsKeepsItsDomain(Route route) {
    for (int k = 0; k < 5; k++) {
      var model = new Model();
      Variable x = model.continuous("x", -5, 5);
      Variable y = model.continuous("y", 0, 1);
      Expression root = x.minus(1).sqrt();
      Expression zero =
          List.of(
                  root.times(0),
                  root.minus(root),
                  root.pow(0).minus(1),
                  root.times(y).times(0),
                  x.minus(y).minus(1).sqrt().times(0))
              .get(k);
      model.minimize(x.plus(y).plus(zero));
      assertMinimum(route.solve(model), 1);
    }
  }

  @Test
  void aFileKeepsTheDomainOfAPartThatCancels(@TempDir Path folder) throws IOException {
    var model = new Model();
    Variable n = model.integer("n", -5, 5);
    model.add(n.log().times(0).le(1));
    model.minimize(n);
    Path file = folder.resolve("model.osil");
    ModelFiles.write(model, file);
    assertMinimum(Route.DEFAULT.solve(ModelFiles.read(file)), 1);
  }

  /** With t = x + 1, the slope of sqrt(t^2 + 1) is 0.6 at t = 0.75. */
  @EveryRoute
  void theRootOfAQuadraticNeedsNoBounds(Route route) {
    var model = new Model();
    Variable x = model.continuous("x", NEGATIVE_INFINITY, POSITIVE_INFINITY);
    model.minimize(UnivariateTerm.parse("sqrt(x^2 + 2*x + 2) - 0.6*x").at(x));
    assertMinimum(route.solve(model), 1.4);
  }
}
