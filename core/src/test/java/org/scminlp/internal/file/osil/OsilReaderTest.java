package org.scminlp.internal.file.osil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.scminlp.Model;
import org.scminlp.ModelException;
import org.scminlp.internal.file.FileFixture;

class OsilReaderTest extends FileFixture {
  private static final double X = 0.6;
  private static final double Y = -2.5;

  @Test
  void readsAMatrixByColumnOrByRow() throws IOException {
    String byRow =
        OSIL.replaceFirst(
            "(?s)<start>.*</value>",
            "<start><el>0</el><el>1</el><el>3</el></start><colIdx><el>1</el><el mult='2' incr='2'>0</el></colIdx>"
                + "<value><el mult='3' incr='-2'>3</el></value>");
    assertThat(describe(read(OSIL))).isEqualTo(describe(sample()));
    assertThat(describe(read(byRow))).isEqualTo(describe(sample()));
  }

  static Stream<Arguments> operators() {
    return Stream.of(
        Arguments.of("sum", "XY<PI/><E/>", X + Y + Math.PI + Math.E),
        Arguments.of("product", "XY<number value='3'/>X", 3 * X * X * Y),
        Arguments.of("min", "XY<E/>", Y),
        Arguments.of("max", "XYX", X),
        Arguments.of("plus", "X<variable idx='1' coef='2'/>", X + 2 * Y),
        Arguments.of("minus", "XY", X - Y),
        Arguments.of("times", "XY", X * Y),
        Arguments.of("divide", "XY", X / Y),
        Arguments.of("power", "XY", Math.pow(X, Y)),
        Arguments.of("signpower", "Y<number value='2'/>", -6.25),
        Arguments.of("signpower", "Y<number value='.5'/>", -Math.sqrt(2.5)),
        Arguments.of("log", "<number value='10'/>X", Math.log10(X)),
        Arguments.of("quadratic", "<qpTerm idxOne='0' idxTwo='1' coef='2'/>", 2 * X * Y),
        Arguments.of("negate", "X", -X),
        Arguments.of("abs", "Y", -Y),
        Arguments.of("square", "Y", Y * Y),
        Arguments.of("sqrt", "X", Math.sqrt(X)),
        Arguments.of("squareRoot", "X", Math.sqrt(X)),
        Arguments.of("exp", "X", Math.exp(X)),
        Arguments.of("ln", "X", Math.log(X)),
        Arguments.of("log10", "X", Math.log10(X)),
        Arguments.of("cos", "X", Math.cos(X)),
        Arguments.of("tan", "X", Math.tan(X)),
        Arguments.of("cot", "X", 1 / Math.tan(X)),
        Arguments.of("sec", "X", 1 / Math.cos(X)),
        Arguments.of("csc", "X", 1 / Math.sin(X)),
        Arguments.of("coth", "X", 1 / Math.tanh(X)),
        Arguments.of("sech", "X", 1 / Math.cosh(X)),
        Arguments.of("csch", "X", 1 / Math.sinh(X)),
        Arguments.of("arcsinh", "<sinh>Y</sinh>", Y),
        Arguments.of("arccosh", "<cosh>Y</cosh>", -Y),
        Arguments.of("arctanh", "<tanh>X</tanh>", X));
  }

  @ParameterizedTest
  @MethodSource("operators")
  void readsOperator(String operator, String operands, double value) throws IOException {
    String inner = operands.replace("X", "<variable idx='0'/>").replace("Y", "<variable idx='1'/>");
    Model model = read(osil("<" + operator + ">" + inner + "</" + operator + ">"));
    assertThat(objective(model, X, Y)).isCloseTo(value, within(1e-12));
  }

  @Test
  void givesEachVariableItsOwnName() throws IOException {
    Model model =
        read(
            "<osil><instanceData><variables><var/><var name='x0'/><var name='a' mult='2'/>"
                + "<var name='a#2'/><var type='D' lb='2' ub='INF'/></variables></instanceData></osil>");
    assertThat(names(model)).containsExactly("x0#2", "x0", "a", "a#3", "a#2", "x5");
    assertThat(model.variable("x5").isSemiContinuous()).isTrue();
  }

  @Test
  void neverResolvesAnEntity() throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "private");
    String doctype =
        "<!-- a --><!DOCTYPE osil [<!ENTITY e SYSTEM '" + other.toUri() + "'>]>\n<osil ";
    assertThatThrownBy(() -> read(OSIL.replace("<osil ", doctype).replace("sample", "&e;")))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("line 2: a DOCTYPE is not supported")
        .hasMessageNotContaining("private");
    assertRefused(OSIL.replace("sample", "&e;"), "line 3", "\"e\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "sin>             | gammaFn>                | line 23: the operator <gammaFn> is not supported",
        "<sin>            | <sin><E/>               | line 23: <sin> has 2 operands, but takes 1",
        "</sin>           | </sin><E/>              | line 23: <nl> has 2 operands, but takes 1",
        "</sin>           | </cos>                  | line 23: the XML is cut short or malformed",
        "<nl idx=\"0\"    | <nl idx='-2'            | line 23: the index -2 is outside",
        "idxOne=\"0\"     | ``                      | line 20: <qTerm> lacks the attribute idxOne",
        "ub=\"4\"         | upper='4'               | line 6: <var> has the unknown attribute \"upper\"",
        "ub=\"4\"         | ub='4,5'                | line 6: expected ub, a number",
        "ub=\"4\"         | mult='2000000000'       | line 6: 2000000000 variables exceed the limit",
        "type=\"I\"       | type='J'                | line 6: a semi-integer variable",
        "Variables=\"3\"  | Variables='2000000000'  | line 5: 2000000000 variables exceed the limit",
        "Variables=\"3\"  | Variables='4'           | line 7: the file declares 4 variables, but has 3",
        "</obj>           | </obj><obj/>            | line 9: a second objective",
        "\"max\"          | 'maximize'              | line 9: maxOrMin is \"maximize\"",
        "mult=\"4\"       | mult='3'                | line 18: <start> needs 4 entries",
        "mult=\"2\"       | mult='2000000000'       | line 16: a vector of the matrix has more than 3",
        "</instanceData>  | <cones><cone/></cones>  | line 25: the section <cones> is not supported",
        "</osil>          | </osil><osil/>          | line 26: the XML is cut short or malformed",
        "osil             | osrl                    | line 2: the root element is <osrl>"
      })
  void refusesWithPlaceAndCause(String old, String changed, String message) {
    assertRefused(OSIL.replace(old, changed), message);
  }
}
