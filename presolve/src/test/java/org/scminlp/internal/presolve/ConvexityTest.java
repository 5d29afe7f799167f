package org.scminlp.internal.presolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.scminlp.ConvexFunction;
import org.scminlp.Expression;
import org.scminlp.ModelException;
import org.scminlp.Structure;
import org.scminlp.Variable;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Term;

class ConvexityTest extends ModelFixture {
  private final Variable x = free("x");
  private final Variable y = free("y");
  private final Variable z = free("z");

  @Test
  void aSemidefiniteFormHasAsManySquaresAsItsRank() {
    // (x + 0.1 y - z)^2 + (y + z / 3)^2, multiplied out
    model.minimize(
        Expression.sum(
            List.of(
                x.pow(2),
                y.pow(2).times(1.01),
                z.pow(2).times(10 / 9.0),
                x.times(y).times(0.2),
                x.times(z).times(-2),
                y.times(z).times(2 / 3.0 - 0.2))));
    Problem problem = problemKeeping(1, -2, 5);
    assertThat(problem.terms()).hasSize(2);
    assertAllConvex(problem);
  }

  @Test
  void aFormThatIsBarelyIndefiniteIsNotTakenForConvex() {
    model.minimize(x.pow(2).plus(y.pow(2)).plus(x.times(y).times(2 + 1e-10)));
    assertThat(problemKeeping(1, -2, 5).generalRows()).hasSize(1);
  }

  @Test
  void aStarIsFactorisedWithoutFill() {
    Expression sum = x.pow(2).times(200);
    for (int j = 0; j < 200; j++) {
      Variable leaf = free("leaf" + j);
      sum = sum.plus(leaf.pow(2)).plus(leaf.times(x));
    }
    model.minimize(sum);
    Problem problem = analyse().problem();
    assertAllConvex(problem);
    assertThat(problem.rows()).hasSize(200).allMatch(row -> row.columns().length == 3);
  }

  @Test
  void theUsersOwnSquaresAreKept() {
    model.minimize(x.minus(y).pow(2).plus(x.plus(z).minus(3).pow(2)));
    assertThat(analyse().terms())
        .extracting(Structure.Term::argument)
        .containsExactly("x - y", "x + z");
  }

  @Test
  void aSideThatAlwaysHoldsPushesNothing() {
    model.add(x.pow(2).plus(y.pow(2)).between(0, 1));
    assertAllConvex(problemKeeping(0.6, 0.8, 0));
  }

  @Test
  void aConeStaysConvex() {
    model.add(z.ge(0));
    model.add(x.pow(2).minus(x.times(2)).plus(y.pow(2)).plus(1).le(z.pow(2)));
    Presolved analysis = analyse();
    Checks.assertLifts(model, analysis, 4, 4, 5);
    assertThat(analysis.convexParts()).containsExactly("sqrt((x - 1)^2 + y^2)");
    assertThat(analysis.problem().terms()).isEmpty();
    assertThat(Checks.admits(analysis, 4, 4, 4.999)).isFalse();
  }

  @Test
  void aRotatedConeStaysConvex() {
    model.add(y.ge(0));
    model.add(z.ge(0));
    model.add(y.times(z).times(2).ge(x.pow(2).plus(3)));
    Presolved analysis = analyse();
    Checks.assertLifts(model, analysis, 3, 2, 3);
    assertThat(analysis.convexParts()).hasSize(1);
    assertAllConvex(analysis.problem());
    assertThat(Checks.admits(analysis, 3, 2, 2.999)).isFalse();
  }

  @Test
  void aDoubleConeIsNotConvex() {
    model.add(z.between(-5, 5));
    model.add(x.pow(2).plus(y.pow(2)).le(z.pow(2)));
    assertThat(problemKeeping(3, 4, -5).convexParts()).isEmpty();
  }

  @Test
  void aLongNormIsSplitIntoShortOnes() {
    Expression squares = x.pow(2).plus(y.pow(2)).plus(z.pow(2)).plus(x.plus(y).pow(2));
    model.minimize(squares.sqrt());
    assertThat(problemKeeping(1, 2, 3).convexParts()).hasSize(4);
    assertAllConvex(problemKeeping(0, 0, 0));
  }

  @Test
  void theRootOfADefiniteFormIsANorm() {
    model.minimize(x.pow(2).plus(x.times(y)).plus(y.pow(2)).sqrt());
    Problem problem = problemKeeping(1, 2, 3);
    assertThat(problem.convexParts()).hasSize(1);
    assertAllConvex(problem);
  }

  @Test
  void convexCompositionsNeedNoBounds() {
    Expression logSumExp = x.exp().plus(y.minus(z).exp()).log();
    Expression bowl = x.pow(2).plus(y.pow(2));
    model.minimize(logSumExp.plus(bowl.exp()).plus(bowl.max(z.abs())).plus(bowl.pow(2)));
    Problem problem = problemKeeping(0.1, 0.2, -3);
    assertThat(problem.convexParts()).hasSize(1);
    assertAllConvex(problem);
  }

  @Test
  void aRootKeepsItsArgumentDefinedThoughItPushesItDown() {
    model.add(x.between(0, 2));
    model.add(y.between(0, 2));
    model.minimize(x.pow(3).minus(y).sqrt());
    assertThat(problemKeeping(1, 1, 0).terms()).extracting(Term::sign).contains(-1);
  }

  @Test
  void aDeclaredFunctionIsTakenOnTrustButOnlyDownwards() {
    ConvexFunction f =
        (v, gradient) -> {
          Arrays.fill(gradient, Math.exp(v[0] + v[1]));
          return gradient[0];
        };
    model.minimize(f.at(x, y).times(3));
    assertThat(problemKeeping(1, 2, 3).convexParts()).hasSize(1);
    assertThat(analyse().isProven()).isFalse();
    model.add("floor", f.at(x, y).ge(1));
    assertThatThrownBy(this::analyse)
        .isInstanceOf(ModelException.class)
        .hasMessageStartingWith("Constraint \"floor\": convex(x, y) is declared convex");
  }
}
