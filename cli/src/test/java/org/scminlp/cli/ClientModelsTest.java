package org.scminlp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Kinds of model that Pyomo and its like write, solved by the command from .nl text. */
class ClientModelsTest {
  @TempDir Path folder;

  /** The slope of x / 5 - atan(x - 1) is 0 at x = 3. */
  @Test
  void inverseTangent() throws IOException {
    assertOptimum(0.6 - Math.atan(2), 0, "O0 0,o1,o3,v0,n5,o49,o1,v0,n1,b,0 -1 8");
  }

  /** The slope of 5 x / 4 - asin(x) is 0 at x = 0.6, and the bounds reach beyond the domain. */
  @Test
  void inverseSine() throws IOException {
    assertOptimum(0.75 - Math.asin(0.6), 0, "O0 1,o1,o2,n1.25,v0,o51,v0,b,0 -0.5 3");
  }

  /** floor(2 x) + 4 (x - 2.3)^2 is 4 at x = 2.3, and tends to 3.36 just left of 2. */
  @Test
  void floor() throws IOException {
    assertOptimum(3.36, 0, "O0 0,o0,o13,o2,n2,v0,o2,n4,o5,o1,v0,n2.3,n2,b,0 0.1 5");
  }

  /** Expr_if: 7 - x up to 3, and x^2 - 4 beyond it. */
  @Test
  void condition() throws IOException {
    assertOptimum(4, 0, "O0 0,o35,o23,v0,n3,o1,n7,v0,o1,o5,v0,n2,n4,b,0 0 6");
  }

  /** Of three variables up to 2, 4 and 1, with prices 3, 2 and 7, one may be positive. */
  @Test
  void setOfTypeOne() throws IOException {
    assertOptimum(
        8,
        0,
        "S0 3 sosno,0 1,1 1,2 1,S0 3 ref,0 1,1 2,2 3,O0 1,o54,3,o2,n3,v0,o2,n2,v1,o2,n7,v2,b,0 0 2,0 0 4,0 0 1");
  }

  /** Weights on (0, 1), (2, 9), (6, 3) and (7, 4). At 3 the table has 7.5, and its hull has 2. */
  @Test
  void piecewiseByASetOfTypeTwo() throws IOException {
    assertOptimum(
        7.5,
        0,
        "S0 4 sosno,1 -1,2 -1,3 -1,4 -1,S0 4 ref,1 1,2 2,3 3,4 4,"
            + "C0,o54,4,v1,v2,v3,v4,C1,o54,3,o2,n2,v2,o2,n6,v3,o2,n7,v4,"
            + "C2,o54,5,o16,v0,v1,o2,n9,v2,o2,n3,v3,o2,n4,v4,"
            + "O0 0,v0,r,4 1,4 3,4 0,b,3,2 0,2 0,2 0,2 0");
  }

  @Test
  void crossedBounds() throws IOException {
    assertThat(solve(NlFixture.write(folder, "O0 0,o44,v0,b,0 5 4")).get("status").getAsString())
        .isEqualTo("INFEASIBLE");
  }

  /** x + 2 y is least at 15 - 2 sqrt(5) on one disc, and at 12 - sqrt(5) on the other. */
  @Test
  void oneOfTwoDiscsByAHugeM() throws IOException {
    assertOptimum(
        12 - Math.sqrt(5),
        1,
        "C0,o54,3,o5,o1,v0,n3,n2,o5,o1,v1,n6,n2,o2,n-1e9,v2,"
            + "C1,o54,3,o5,o1,v0,n8,n2,o5,o1,v1,n2,n2,o2,n1e9,v2,"
            + "O0 0,o0,v0,o2,n2,v1,r,1 4,1 1000000001,b,0 0 12,0 0 12,0 0 1");
  }

  /** On, at a cost of 1: y <= log(2 + x). Off: y <= 0. Then x - 6 y is least at x = 4. */
  @ParameterizedTest
  @ValueSource(doubles = {1e4, 1e7})
  void aLogarithmSwitchedByABigM(double m) throws IOException {
    assertOptimum(
        5 - 6 * Math.log(6),
        1,
        "C0,o54,3,v1,o16,o43,o0,v0,n2,o2,n%s,v2,C1,o1,v1,o2,n%s,v2,".formatted(m, m)
            + "O0 0,o54,3,v0,o2,n-6,v1,v2,r,1 "
            + m
            + ",1 0,b,0 0 20,0 0 20,0 0 1");
  }

  /**
   * y (6 - x) = x^2 keeps x below 6, where 4 x - y = 4 x - x^2 / (6 - x) peaks at 6 - 6 / sqrt(5).
   */
  @Test
  void aBoundThatFollowsThroughAProduct() throws IOException {
    assertOptimum(
        36 - 12 * Math.sqrt(5),
        0,
        "C0,o1,o2,v1,o1,n6,v0,o5,v0,n2,C1,o1,o2,v1,v2,o5,v0,n2,O0 1,o1,o2,n4,v0,v1,r,4 0,4 0,b,2 0,2 0,2 0");
  }

  /**
   * Free states x' = x + u, and a free running cost z' = z + x^2 + u^2, against Riccati's
   * recursion.
   */
  @Test
  void collocationWithFreeVariables() throws IOException {
    int steps = 8;
    var rows = new StringBuilder();
    double cost = 0;
    for (int k = 0; k < steps; k++) {
      String x = k == 0 ? "n1" : "v" + (3 * k - 2);
      String z = k == 0 ? "n0" : "v" + (3 * k - 1);
      String u = "v" + 3 * k;
      rows.append("C%s,o54,3,%s,%s,o16,v%s,".formatted(2 * k, x, u, 3 * k + 1));
      rows.append(
          "C%s,o54,4,%s,o5,%s,n2,o5,%s,n2,o16,v%s,".formatted(2 * k + 1, z, x, u, 3 * k + 2));
      cost = 1 + cost / (1 + cost);
    }
    assertOptimum(
        cost,
        0,
        rows
            + "O0 0,v"
            + (3 * steps - 1)
            + ",r"
            + ",4 0".repeat(2 * steps)
            + ",b"
            + ",3".repeat(3 * steps));
  }

  /**
   * The integer is the second variable, which only the objective has: 3^2 + 1.5, and not 3.5^2 + 1.
   */
  @Test
  void aHeaderWithoutComments() throws IOException {
    assertOptimum(
        10.5,
        NlFixture.whole(
            folder,
            "g3 1 1 0,3 1 1 0 0,1 1,0 0,1 2 0,0 0 0 1,0 0 0 0 1,1 2,0 0,0 0 0 0 0,"
                + "C0,o44,v0,O0 1,o5,v1,n2,r,1 2,b,0 0 4,0 0 3.5,0 0 1.5,k2,1,1,J0 1,0 0,G0 2,1 0,2 1"));
  }

  private void assertOptimum(double optimum, int integers, String segments) throws IOException {
    assertOptimum(optimum, NlFixture.write(folder, integers, segments));
  }

  private static void assertOptimum(double optimum, Path model) {
    JsonObject answer = solve(model);
    assertThat(answer.get("status").getAsString()).isEqualTo("OPTIMAL");
    assertThat(answer.get("objective").getAsDouble())
        .isCloseTo(optimum, within(1e-4 * Math.abs(optimum)));
  }

  private static JsonObject solve(Path model) {
    Run run = Run.of("solve", model, "--json", "--time-limit", 60);
    assertThat(run.code()).as(run.err()).isEqualTo(Main.OK);
    return JsonParser.parseString(run.out()).getAsJsonObject();
  }
}
