package org.scminlp.internal.file.nl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.scminlp.Model;
import org.scminlp.ModelException;
import org.scminlp.ModelFiles;
import org.scminlp.Variable;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.file.FileFixture;

class NlReaderTest extends FileFixture {
  private static final double X = 0.6;
  private static final double Y = 2.5;

  @Test
  void readsTextAndBothByteOrders() throws IOException {
    String expected = describe(sample());
    assertThat(describe(read(NL))).isEqualTo(expected);
    assertThat(describe(read(BinaryNl.sample(ByteOrder.LITTLE_ENDIAN)))).isEqualTo(expected);
    assertThat(describe(read(BinaryNl.sample(ByteOrder.BIG_ENDIAN)))).isEqualTo(expected);
  }

  static Stream<Arguments> operators() {
    return Stream.of(
        Arguments.of("o0,v0,v1", X + Y),
        Arguments.of("o1,v0,v1", X - Y),
        Arguments.of("o2,v0,v1", X * Y),
        Arguments.of("o3,v0,v1", X / Y),
        Arguments.of("o5,v0,v1", Math.pow(X, Y)),
        Arguments.of("o76,v0,n3", X * X * X),
        Arguments.of("o77,v0", X * X),
        Arguments.of("o78,n2,v0", Math.pow(2, X)),
        Arguments.of("o0,o6,v1,v0,o6,v0,v1", Y - X),
        Arguments.of("o11,3,v1,v0,n1", X),
        Arguments.of("o12,3,v0,n1,v1", Y),
        Arguments.of("o13,v1", 2.0),
        Arguments.of("o14,v1", 3.0),
        Arguments.of("o15,o16,v0", X),
        Arguments.of("o37,v0", Math.tanh(X)),
        Arguments.of("o38,v0", Math.tan(X)),
        Arguments.of("o39,v0", Math.sqrt(X)),
        Arguments.of("o40,v0", Math.sinh(X)),
        Arguments.of("o41,v0", Math.sin(X)),
        Arguments.of("o42,v0", Math.log10(X)),
        Arguments.of("o43,v0", Math.log(X)),
        Arguments.of("o44,v0", Math.exp(X)),
        Arguments.of("o45,v0", Math.cosh(X)),
        Arguments.of("o46,v0", Math.cos(X)),
        Arguments.of("o47,o37,v0", X),
        Arguments.of("o49,o38,v0", X),
        Arguments.of("o50,o40,v0", X),
        Arguments.of("o50,o40,o2,n-10,v1", -10 * Y),
        Arguments.of("o51,o41,v0", X),
        Arguments.of("o52,o45,v0", X),
        Arguments.of("o53,o46,v0", X),
        Arguments.of("o54,3,v0,s2,l3", X + 5),
        // Slope 5 up to -1, then 2 up to 1, then -3: from 0 to 2.5 that is 2 - 4.5.
        Arguments.of("o64,3,n5,n-1,n2,n1,n-3,v1", -2.5));
  }

  @ParameterizedTest
  @MethodSource("operators")
  void readsOperator(String expression, double value) throws IOException {
    assertThat(objective(read(nl(0, "O0 0," + expression)), X, Y)).isCloseTo(value, within(1e-12));
  }

  @Test
  void readsDefinedVariables() throws IOException {
    Model model = read(nl(2, "V3 1 0,1 2,o41,v0,V2 1 0,3 4,o2,v3,v0,O0 0,o1,v2,v3"));
    double inner = 2 * Y + Math.sin(X);
    assertThat(objective(model, X, Y)).isCloseTo(3 * inner + inner * X, within(1e-12));
    assertRefused(nl(1, "V2 0 0,o41,v2,O0 0,v2"), "line 13", "before its V segment");
  }

  /** Each case has the header's lines 5 and 7, the variables of the row and of the objective. */
  @ParameterizedTest
  @CsvSource({
    "'# AMPL', 4 6 2, 1 1 1 1 1, 0 1 2 3, 0 1 4 5, cIcIcIcBI",
    "'# AMPL', 4 2 2, 0 2 0 2 0, 0 1 2 3, 0 1, ccIIcccII",
    "'# AMPL', 1 3 0, 0 0 0 0 1, 0, 1 2 3, ccIcccccc",
    "'', 1 3 0, 0 0 0 0 1, 0, 1 2, ccIcccccc",
    // Old JuMP counts the groups apart, and puts the objective's first unless it is the larger.
    "'', 1 3 0, 0 0 0 0 1, 0, 1 2 3, cccIccccc",
    "'', 4 3 1, 1 0 0 1 1, 0 3 4 5, 0 1 2, ccIccIccB",
    "'', 1 1 0, 0 0 0 1 0, 1, 0, cIccccccc"
  })
  void findsIntegersByPosition(
      String comment, String nonlinear, String discrete, String row, String objective, String kinds)
      throws IOException {
    String file =
        "g3 1 1 0"
            + comment
            + ", 9 1 1 0 0 0, 1 1, 0 0, "
            + nonlinear
            + ", 0 0 0 1, "
            + discrete
            + ", 0 0, 0 0, 0 0 0 0 0,C0,n0,O0 0,n0,x9"
            + IntStream.range(0, 9).mapToObj(j -> "," + j + " 0").collect(Collectors.joining())
            + ",r,3,b"
            + ",0 -5 5".repeat(9)
            + entries(",J0 ", row)
            + entries(",G0 ", objective);
    assertThat(
            read(lines(file)).variables().stream()
                .map(v -> !v.isInteger() ? "c" : v.upper() == 1 ? "B" : "I")
                .collect(Collectors.joining()))
        .isEqualTo(kinds);
  }

  /** The counts fit both readings, but each file lacks one thing that JuMP always writes. */
  @ParameterizedTest
  @CsvSource({"3 1 1 0 0, 'x3,0 0,1 0,2 0'", "3 1 1 0 0 0, x0"})
  void aHeaderWithoutACommentFollowsTheSpecification(String sizes, String guesses)
      throws IOException {
    String rest =
        ", 1 1, 0 0, 1 2 0, 0 0 0 1, 0 0 0 0 1, 1 2, 0 0, 0 0 0 0 0,C0,o44,v0,O0 0,o44,v1,"
            + guesses
            + ",r,1 5,b,3,3,3,J0 1,0 0,G0 2,1 0,2 4";
    assertThat(read(lines("g3 1 1 0, " + sizes + rest)).variables())
        .map(Variable::isInteger)
        .containsExactly(false, true, false);
  }

  private static String entries(String segment, String variables) {
    return segment + (variables.length() + 1) / 2 + "," + variables.replace(" ", " 1,") + " 1";
  }

  @Test
  void takesNamesFromTheFilesBeside() throws IOException {
    Files.writeString(
        folder.resolve("model.col"), "é['a b']\r\nx\r\nx\r\n", Charset.forName("windows-1252"));
    Files.writeString(folder.resolve("model.row"), "wave\nlink\nprofit");
    Model model = read(NL);
    assertThat(names(model)).containsExactly("é['a b']", "x", "x#2");
    assertThat(data(model).rows()).map(ModelData.Row::name).containsExactly("wave", "link");

    var packed = Files.write(folder.resolve("model.nl.gz"), gzip(Files.readAllBytes(file())));
    assertThat(names(ModelFiles.read(packed))).isEqualTo(names(model));
  }

  @Test
  void refusesNamesOfAnotherModel() throws IOException {
    Files.writeString(folder.resolve("model.col"), "a\nb\n");
    assertThatThrownBy(() -> read(NL))
        .isInstanceOf(ModelException.class)
        .hasMessageContainingAll("model.col", "fewer names than the 3");
  }

  @Test
  void skipsWhatDoesNotChangeTheAnswer() throws IOException {
    String hints = lines("F0 1 -1 unused,S0 1 priority,1 5,S4 1 ref,0 .5,S0 1 sosno,0 0");
    assertThat(describe(read(NL + hints))).isEqualTo(describe(sample()));
  }

  @Test
  void readsAModelWithoutObjectiveOrRows() throws IOException {
    Model model =
        read(lines("g, 1 0 0, 0 0, 0 0, 0 0 0, 0 0, 0 0 0 0 0, 0 0, 0 0, 0 0 0 0 0,b,0 -Inf 1e+2"));
    assertThat(model.variable("x0").lower()).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(model.variable("x0").upper()).isEqualTo(100);
    assertThat(objective(model, 3)).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "o41       | o56                 | line 12: the operator o56 (precision) is not supported",
        "o41,v0    | o41,v3              | line 13: the index 3 is outside the file's 3 variables",
        "o41,v0    | o43,n-1             | line 12: Constraint number 1: log(-1.0)",
        "C1,n0     | F0 1 1 gam,C1,f0 1  | line 16: the imported function \"gam\"",
        "C1,n0     | C0,n0               | line 14: the segment C0 comes twice",
        "C1,n0     | L0,n1               | line 14: a logical constraint",
        "4 .5      | 5 1 2               | line 28: a complementarity constraint",
        "0 -1 4    | 0 NaN 4             | line 30: Variable \"x0\": a bound is NaN",
        "0 -1 4    | 0 -1                | line 30: the line ends before an upper bound",
        "n7        | n7d                 | line 18: expected a constant",
        "n7        | n7 000              | line 18: expected the end of the line",
        "n7        | n1e999              | line 18: a constant is Infinity",
        "O0 1      | O0 2                | line 16: the objective's sense is 2",
        "3 2 1 1 1 | 3 2 2 1 1           | line 2: a model with 2 objectives",
        "3 2 1 1 1 | 2000000000 2 1 1 1  | line 2: 2000000000 variables exceed the limit",
        "3 2 1 1 1 | 9999999 2 1 1 1     | line 33: expected a kind of bound",
        "1 0 0 0 1 | 2 0 0 0 1           | line 7: the numbers of non-linear and integer"
      })
  void refusesWithPlaceAndCause(String old, String changed, String message) {
    assertRefused(NL.replace(lines(old).strip(), lines(changed).strip()), message);
  }
}
