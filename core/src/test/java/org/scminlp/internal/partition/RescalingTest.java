package org.scminlp.internal.partition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.notation.Parser;
import org.scminlp.internal.number.Axis;
import org.scminlp.internal.tape.Tape;

class RescalingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "x / (x + 2e6); 0; 1e7; 0; 262144",
        "80 / (1 + exp(-x / 1e5)); -1e6; 1e6; 0; 65536",
        "max(x, 2 - x) * sin(x - 1e7); 1e7; 10000008; 1e7; 0.25",
        "sqrt(x - 1e7) + 1 / (x - 9999999); 1e7; 10000001; 1e7; 0.03125"
      })
  void isTheSameFunctionInNewCoordinates(
      String text, double lower, double upper, double origin, double unit) {
    Node function = Parser.parse(text, Node.variable(0));
    var argument = new Axis(origin, unit);
    var value = new Axis(0.5, 0.125);
    Curve old = Curve.of(Tape.compile(function), lower, upper, () -> {});
    Curve curve = old.rescaled(argument, value);

    for (int s = 0; s < old.size(); s++) {
      assertThat(origin + unit * curve.lower(s)).isEqualTo(old.lower(s));
      assertThat(origin + unit * curve.upper(s)).isEqualTo(old.upper(s));
    }
    var probe = new Probe();
    double least = probe.minimize(curve, 0.3, curve.lower(), curve.upper(), false);
    for (int k = 0; k <= 64; k++) {
      double x = lower + (upper - lower) * k / 64;
      double expected = (new Program(function).value(new double[] {x}) - 0.5) * 8;
      double at = (x - origin) / unit;
      assertThat(probe.value(curve, at)).isCloseTo(expected, within(1e-12));
      assertThat(least).isLessThanOrEqualTo(expected - 0.3 * at + 1e-9);
    }
  }
}
