package org.scminlp.internal.tape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.scminlp.internal.partition.Curves.curve;
import static org.scminlp.internal.partition.Curves.shape;
import static org.scminlp.internal.partition.Curves.tape;

import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.dfp.Dfp;
import org.apache.commons.math3.dfp.DfpField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.envelope.Tangents;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.notation.Parser;
import org.scminlp.internal.partition.Audit;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.partition.Curves;

class OverflowTest {
  /** Its exponents reach 1e131072. */
  private static final DfpField FIELD = new DfpField(40);

  /** The second column is the same function, spelt so that doubles can hold its parts. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          log(1 + exp(20*(x - 10)));    max(0, 20*x - 200) + log(1 + exp(-abs(20*x - 200))); 0; 1e9; U
          log(exp(x) + exp(-x));        abs(x) + log(1 + exp(-2*abs(x)));  -1e6;  1e6;  U
          log((exp(x) + exp(-x))/2);    abs(x) + log((1 + exp(-2*abs(x)))/2); -2000; 900; U
          log(exp(3*x) + 2*exp(x + 5)); 3*x + log(1 + 2*exp(5 - 2*x));     0;     1e9;  U
          log(x + exp(x));              x + log(1 + x*exp(-x));            5;     1e9;  U
          exp(x) / (1 + exp(x));        logistic(x);                       -1e9;  1e9;  UA
          (exp(x) - exp(-x)) / (exp(x) + exp(-x)); tanh(x);                -1e9;  1e9;  UA
          exp(x) * exp(-x);             1;                                 -1e9;  1e9;  L
          sqrt(exp(x));                 exp(x/2);                          -2000; 1400; U
          exp(x) / x^100;               exp(x - 100*log(x));               500;   1400; U
          1e-200 * exp(x);              exp(x - 200*log(10));              0;     1100; U
          x^200 / (30^200 + x^200);     1 / (1 + (30/x)^200);              0;     1e6;  UA
          log(x^400);                   400*log(x);                        1e-6;  1e9;  A
          log(exp(-x));                 -x;                                0;     1e9;  L
          log(logistic(-x));            -x - log(1 + exp(-x));             0;     1e9;  A
          exp(-x) / (exp(-x) + exp(-2*x)); logistic(x);                    -1e9;  1e9;  UA
          log(max(exp(x), exp(2*x)));   max(x, 2*x);                       -5000; 5000; U
          exp(-x)^0.001;                exp(-x/1000);                      0;     1e4;  U
          """)
  void aFormulaMeansWhatItDoesInRealNumbers(
      String formula, String stable, double lo, double hi, String shape) {
    var boxes = new AtomicInteger();
    Curve curve = Curve.of(tape(formula), lo, hi, boxes::incrementAndGet);
    assertThat(shape(curve)).isEqualTo(shape);
    assertThat(curve.isProven()).isTrue();
    assertThat(new double[] {curve.lower(), curve.upper()}).containsExactly(lo, hi);
    assertThat(boxes.get()).isLessThan(600);
    var probe = new Probe();
    var twin = new Interpreter();
    for (int k = 1; k <= 101; k++) {
      double x = lo + (hi - lo) * k / 101;
      double value = twin.valueAndSlope(tape(stable), x, 1);
      probe.evaluate(curve, x);
      assertThat(probe.value()).isCloseTo(value, within(1e-11 * Math.abs(value) + 1e-14));
      assertThat(probe.slope())
          .isCloseTo(twin.slope(), within(1e-11 * Math.abs(twin.slope()) + 1e-14));
    }
    if (hi < 1e5) {
      Audit.check(formula, curve, lo, hi);
    }
  }

  @Test
  void theDomainEndsWhereTheResultItselfOverflows() {
    double limit = Math.log(Double.MAX_VALUE);
    assertThat(curve("sqrt(exp(x))", 0, 1e9).upper()).isCloseTo(2 * limit, within(1e-6));
    assertThat(curve("exp(2*x) - exp(x)", 0, 1e9).upper()).isCloseTo(limit / 2, within(1e-6));
    assertThat(curve("exp(x) / 1024", 0, 1e9).upper())
        .isCloseTo(limit + Math.log(1024), within(1e-6));
  }

  @Test
  void singularPointsKeepTheirLimits() {
    assertThat(curve("1 / (1 + (3/x)^200)", 0, 9).lower()).isZero();
    assertThat(Curves.function("1 / (1 + (3/x)^200)").applyAsDouble(0)).isZero();
    assertThat(Curves.function("x^(x + 1)").applyAsDouble(0)).isZero();
    assertThat(Curves.function("exp(-1/x) / exp(-1/x)").applyAsDouble(0)).isNaN();
    assertThat(curve("exp(x) * sqrt(900 - x) / exp(x)", 0, 1000).upper()).isEqualTo(900);
  }

  @Test
  void logSumExpAndSoftmaxHaveValuesAndGradients() {
    Node first = Node.variable(0).unary(Op.EXP);
    Node sum = first.plus(3, Node.variable(1).unary(Op.EXP));
    for (double at : new double[] {-1e6, -800, 0, 800, 1e6}) {
      assertProgram(sum.unary(Op.LOG), at, at + Math.log(4), 0.25, 0.75);
      assertProgram(first.dividedBy(sum), at, 0.25, 3 / 16.0, -3 / 16.0);
    }
  }

  private static void assertProgram(Node node, double at, double value, double... expected) {
    var program = new Program(node);
    assertThat(program.value(new double[] {at, at})).isCloseTo(value, within(1e-9));
    double[] gradient = new double[2];
    program.addGradient(gradient);
    assertThat(gradient).containsExactly(expected, within(1e-14));
  }

  @Test
  void randomFormulasAgreeWithLongDecimals() {
    int rescued = 0;
    for (int seed = 0; seed < 150; seed++) {
      var random = new SplittableRandom(seed);
      String formula = formula(random);
      Node node = Parser.parse(formula, Node.variable(0));
      double x = random.nextDouble(1, 2000);
      Dfp step = FIELD.newDfp("1e-15");
      Dfp exact = exact(node.flat(), FIELD.newDfp(x));
      double value = exact.toDouble();
      double slope =
          exact(node.flat(), FIELD.newDfp(x).add(step)).subtract(exact).divide(step).toDouble();
      var program = new Program(node);
      var interpreter = new Interpreter();
      Tape tape = Tape.compile(node);
      double[] gradient = new double[1];
      double[] values = {
        program.value(new double[] {x}),
        interpreter.value(tape, x),
        interpreter.valueAndSlope(tape, x, 1),
        tape.range(x, x).lower(),
        tape.range(x, x).upper()
      };
      program.addGradient(gradient);
      for (double found : values) {
        assertThat(found).as(formula + " at " + x).isCloseTo(value, within(1e-8 * size(value)));
      }
      for (double found : new double[] {gradient[0], interpreter.slope()}) {
        assertThat(found).as(formula + " at " + x).isCloseTo(slope, within(1e-9 * size(slope)));
      }
      rescued +=
          Double.isFinite(new IntervalInterpreter(tape).over(x, x, 0).value().width()) ? 0 : 1;
    }
    assertThat(rescued).isGreaterThan(50);
  }

  @Test
  void randomFormulasArePartitionedOnAllOfTheirRange() {
    int proven = 0;
    int count = 25;
    for (int seed = 0; seed < count; seed++) {
      String formula = formula(new SplittableRandom(seed));
      Curve curve = curve(formula, 1, 2000);
      proven += curve.isProven() ? 1 : 0;
      Audit.check(formula, curve, 1, 2000);
    }
    assertThat(proven).isGreaterThan(count * 9 / 10);
  }

  @Test
  void tangentsInBatchesSurviveAnUnderflowThatComesBack() {
    String formula = "exp(-2*x) * exp(x) * exp(x + x^2/1e6)";
    DoubleUnaryOperator function = x -> Math.exp(x * x / 1e6);
    Curve[] curves = {curve(formula, 0, 500)};
    double[] slope = new double[1];
    double[] intercept = new double[1];
    new Tangents(curves, new int[1]).find(0, 1, new double[] {400}, slope, intercept);
    assertThat(400 * slope[0] + intercept[0]).isCloseTo(function.applyAsDouble(400), within(1e-9));
    assertThat(slope[0]).isCloseTo(8e-4 * function.applyAsDouble(400), within(1e-12));
  }

  private static double size(double value) {
    return Math.max(1, Math.abs(value));
  }

  /** A moderate function of parts that are positive, and mostly beyond the doubles. */
  private static String formula(SplittableRandom random) {
    String a = positive(random, random.nextInt(3));
    String b = positive(random, random.nextInt(2));
    return switch (random.nextInt(4)) {
      case 0 -> a + " / (" + a + " + " + b + ")";
      case 1 -> "(" + a + " - " + b + ") / (" + a + " + " + b + ")";
      default -> "log(" + a + " + " + b + ")";
    };
  }

  private static String positive(SplittableRandom random, int depth) {
    if (depth == 0) {
      String line = random.nextInt(-30, 31) / 10.0 + "*(x - " + random.nextInt(1000) + ")";
      return switch (random.nextInt(6)) {
        case 0 -> "(x/" + random.nextInt(1, 100) + ")^" + random.nextInt(-300, 300);
        case 1 -> "logistic(" + line + ")";
        case 2 -> "(x + " + random.nextInt(10) + ")";
        default -> "exp(" + line + ")";
      };
    }
    String a = positive(random, depth - 1);
    String b = positive(random, random.nextInt(depth));
    return switch (random.nextInt(6)) {
      case 0 -> "(" + a + " + " + b + ")";
      case 1 -> "(" + a + " + 1)";
      case 2 -> "(" + a + " * " + b + ")";
      case 3 -> "(" + a + " / " + b + ")";
      case 4 -> (random.nextBoolean() ? "min(" : "max(") + a + ", " + b + ")";
      default -> "(" + a + ")^" + random.nextInt(1, 7) / 2.0;
    };
  }

  private static Dfp exact(Node node, Dfp x) {
    if (node.op() == Op.SUM || node.isConstant()) {
      Dfp sum = FIELD.newDfp(node.value());
      for (int i = 0; i < node.arity(); i++) {
        sum = sum.add(exact(node.child(i), x).multiply(FIELD.newDfp(node.weight(i))));
      }
      return sum;
    }
    Dfp a = node.arity() > 0 ? exact(node.child(0), x) : x;
    Dfp b = node.arity() > 1 ? exact(node.child(1), x) : FIELD.newDfp(node.value());
    return switch (node.op()) {
      case VARIABLE -> x;
      case PRODUCT -> a.multiply(b);
      case QUOTIENT -> a.divide(b);
      case POWER -> a.log().multiply(b).exp();
      case EXP -> a.exp();
      case LOG -> a.log();
      case LOGISTIC -> a.negate().exp().add(1).reciprocal();
      case MIN -> a.lessThan(b) ? a : b;
      case MAX -> a.lessThan(b) ? b : a;
      default -> throw new IllegalArgumentException(node.op().symbol());
    };
  }

  /** Each is a polynomial there, to far below rounding. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      log(1 + exp(x^3));                 1e6;  3e12
      log(1 + exp(5 * x)) + if(x < 1, 0, x); 1e30; 6
          log(1 + exp(5 * x));               1e20; 5
      log(exp(x) + 3 * exp(1.7 * x^2));  9e7;  3.06e8
      log(1 + exp(x^2)^3);               1e10; 6e10
      log(exp(-x^2) + exp(-2 * x^2));    1e9;  -2e9
      x + exp(x^2) / (1 + 3 * exp(x^2)); 1e9;  1
      """)
  void aSlopeKeepsItsFactorsBesideAVastExponent(String formula, double x, double slope) {
    var interpreter = new Interpreter();
    interpreter.valueAndSlope(Curves.tape(formula), x, 1);
    assertThat(interpreter.slope() / slope).isCloseTo(1, within(1e-11));
  }
}
