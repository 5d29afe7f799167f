package org.scminlp.internal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scminlp.Model;
import org.scminlp.ModelFiles;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;
import org.scminlp.internal.Checker;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.expr.Program;

class ConditionsInFilesTest extends FileFixture {
  private final Model model = new Model();
  private final Variable x = model.continuous("x", -10, 10);
  private final Variable y = model.continuous("y", -10, 10);

  /** Each is {@code if condition then v0 + 10 else 0}, and is tried at v0 = 0, 1 and 2. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          o22,v0,n1                   | 100
          o23,n1,v0                   | 011
          o24,v0,n1                   | 010
          o28,v0,n1                   | 011
          o29,v0,n1                   | 001
          o30,v0,n1                   | 101
          o34,o22,v0,n1               | 011
          o21,o23,n1,v0,o22,v0,n2     | 010
          o20,o22,v0,n1,o29,v0,n1     | 101
          o70,3,n1,v0,o22,v0,n2       | 010
          o71,3,n0,n0,o29,v0,v1       | 001
          o22,o2,v0,v1,n1             | 100
          """)
  void nlConditionsAreRead(String condition, String truth) throws IOException {
    Model read = read(nl(0, "O0 0,o35," + condition + ",o0,v0,n10,n0"));
    for (int v = 0; v < 3; v++) {
      assertThat(objective(read, v, 1)).isEqualTo(truth.charAt(v) == '1' ? v + 10 : 0);
    }
  }

  @Test
  void aConditionOnASumGivesAFunctionOfThatSum() throws IOException {
    Model read = read(nl(0, "O0 0,o35,o23,n4,o0,v0,v1,o2,n8,o0,v1,v0,o39,o0,v0,v1"));
    assertThat(data(read).objective().op()).isEqualTo(Op.PIECEWISE);
    assertThat(objective(read, 1, 3)).isEqualTo(32);
    assertThat(objective(read, 0.25, 2)).isEqualTo(1.5);
  }

  @Test
  void badConditionsAreRefused() {
    assertRefused(nl(0, "O0 0,o35," + "o34,".repeat(10_000) + "v0,n1,n2"), "500 deep");
    assertRefused(nl(0, "O0 0,o64,3,n1,n2,n1,n1,n1,v0"), "Breakpoint 2");
    String nan = "<number value='NaN'/>";
    assertRefused(osil("<if>" + nan + "<E/><E/></if>"), "NaN");
    assertRefused(osil("<if><E/>" + nan + "<E/></if>"), "undefined branch");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "if(x < 1, 10 * x, if(x <= 2, 8 * x, sqrt(x - 2)))",
        "if(x^2 >= 4 or x == 1, exp(x), undefined)",
        "sin(if(x > 0, log(x), 0)) + if(2 * x < 3, 1, 0)",
        "undefined"
      })
  void piecesComeBack(String text) throws IOException {
    UnivariateTerm f = UnivariateTerm.parse(text);
    for (var argument : List.of(x, x.times(-2).plus(1), x.plus(y).plus(1), x.times(y))) {
      model.minimize(f.at(argument));
      Model read = roundTrip();
      assertThat(new Program(data(read).objective()).contains(Op.IF)).isFalse();
      for (double a = -3; a <= 3; a += 0.25) {
        assertThat(objective(read, a, 0.5)).isCloseTo(objective(model, a, 0.5), within(1e-12));
      }
    }
  }

  @Test
  void aLongTableComesBackExactly() throws IOException {
    var random = new SplittableRandom(1);
    for (int points : new int[] {10_000, 50}) {
      double[] xs = random.doubles(points, 1e6, 2e6).sorted().toArray();
      double[] ys = random.doubles(points).toArray();
      var table =
          points > 50
              ? UnivariateTerm.interpolate(xs, ys)
              : UnivariateTerm.interpolateSmoothly(xs, ys);
      model.minimize(table.at(points > 50 ? x : x.plus(y)));
      Node objective = data(roundTrip()).objective();
      assertThat(objective.piecewise().size()).isEqualTo(points + 2);
      assertThat(objective.piecewise().formulas()).isEmpty();
      var program = new Program(objective);
      assertThat(Arrays.stream(xs).map(t -> program.value(new double[] {t, 0})).toArray())
          .isEqualTo(ys);
    }
  }

  private Model roundTrip() throws IOException {
    Path file = folder.resolve("pieces.osil");
    ModelFiles.write(model, file);
    return ModelFiles.read(file);
  }

  /** Each test of a band has two ends, which must not double what follows it. */
  @Test
  void aChainOfBandsStaysShort(@TempDir Path folder) throws IOException {
    String chain = "0";
    for (int i = 1; i <= 16; i++) {
      chain = "if(abs(x - " + i + ") <= 0.25, " + i + ", " + chain + ")";
    }
    var chained = new Model();
    chained.minimize(UnivariateTerm.parse(chain).at(chained.continuous("x", 0, 20)));
    ModelFiles.write(chained, folder.resolve("bands.osil"));
    assertThat(Files.size(folder.resolve("bands.osil"))).isLessThan(16 * 1000);
  }

  /** Where v0 + v1 = 4, the fee of 100 is due, and a point cannot save it by missing that row. */
  @Test
  void noRowIsMissedToFailATest() throws IOException {
    String sum = "<plus><variable idx='0'/><variable idx='1'/></plus>";
    Model read =
        read(
            osil(
                "<if><lt>"
                    + sum
                    + "<number value='4'/></lt><variable idx='0'/><number value='100'/></if>"));
    read.add(read.variables().get(0).plus(read.variables().get(1)).between(4, 6));
    var checker = new Checker(data(read));
    assertThat(checker.fit(new double[] {1, 3 - 1e-7})).isEqualTo(Checker.Fit.INFEASIBLE);
    assertThat(checker.fit(new double[] {1, 3})).isEqualTo(Checker.Fit.EXACT);
    assertThat(checker.fit(new double[] {1, 5 + 1e-7})).isEqualTo(Checker.Fit.TOLERATED);
  }
}
