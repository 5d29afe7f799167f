package org.scminlp.internal.cut;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scminlp.UnivariateTerm;
import org.scminlp.formulation.MultipleChoiceModel;
import org.scminlp.internal.Access;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Segments;
import org.scminlp.internal.relax.Breakpoints;
import org.scminlp.internal.relax.Relaxed;
import org.scminlp.internal.tape.Tape;

/** Checks cuts against the term itself. The columns are x in [0, 6], its value, and a switch. */
class CutValidityTest {
  private static final CutTolerance EXACT = new CutTolerance(1e-9, 1e-9);

  private record Made(Problem.Row row, boolean local) {}

  private static Problem problem(UnivariateTerm g, Problem.OnOff onOff) {
    Curve curve = Curve.of(Tape.compile(Access.get().node(g.times(2)).flat()), 0, 6, () -> {});
    return new Problem(
        List.of(
            new Problem.Column(0, 6, false, 0),
            new Problem.Column(NEGATIVE_INFINITY, POSITIVE_INFINITY, false, 1),
            new Problem.Column(0, 1, true, 0)),
        List.of(),
        List.of(new Problem.Term(0, 1, 1, curve, onOff)),
        List.of(),
        List.of(),
        0);
  }

  private static Cut.Sink into(List<Made> cuts) {
    return cut ->
        cuts.add(
            new Made(
                new Problem.Row(
                    Arrays.copyOf(cut.columns, cut.size),
                    Arrays.copyOf(cut.coefficients, cut.size),
                    cut.lower,
                    POSITIVE_INFINITY),
                cut.local));
  }

  private record Node(double from, double to) implements Box {
    @Override
    public double lower(int column) {
      return from;
    }

    @Override
    public double upper(int column) {
      return to;
    }

    @Override
    public double globalLower(int column) {
      return 0;
    }

    @Override
    public double globalUpper(int column) {
      return 6;
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"sin(3*x) + x/5", "-sqrt(x) + 2", "sqrt(x)", "abs(sin(2*x)) + x^2/9"})
  void envelopeCutsKeepEveryPointOfTheTerm(String formula) {
    var g = UnivariateTerm.parse(formula);
    var random = new SplittableRandom(1);
    int made = 0;
    for (int trial = 0; trial < 100; trial++) {
      boolean switched = trial % 2 == 0;
      double least = switched ? 0.5 : 0;
      var source =
          new EnvelopeCuts(problem(g, switched ? new Problem.OnOff(2, 0, least, 6) : null));
      var node = new Node(trial % 3 == 0 ? 0 : random.nextDouble(3), random.nextDouble(3, 6));
      double y = switched ? random.nextDouble() : 1;
      double x = trial % 5 == 0 ? node.from() : random.nextDouble(node.from(), node.to());
      List<Made> cuts = new ArrayList<>();
      source.initial(node, into(cuts));
      source.separate(new double[] {x * y, -5, y}, node, EXACT, into(cuts));
      for (Made cut : cuts) {
        made++;
        double from = Math.max(least, cut.local() ? node.from() : 0);
        double to = cut.local() ? node.to() : 6;
        double lowest = POSITIVE_INFINITY;
        for (int k = 0; k <= 100; k++) {
          double t = from + k * (to - from) / 100;
          lowest = Math.min(lowest, cut.row().activity(new double[] {t, 2 * g.value(t), 1}));
        }
        assertThat(lowest).isGreaterThan(cut.row().lower() - 1e-8);
        if (switched) {
          assertThat(cut.row().activity(new double[] {0, 2 * g.value(0), 0}))
              .isCloseTo(cut.row().lower(), within(1e-9));
        }
      }
    }
    assertThat(made)
        .as("a first cut and a separated one in each trial")
        .isGreaterThanOrEqualTo(200);
  }

  /** A separator that remembers must cut as deep as a new one, and keep every point of the term. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "sin(3*x) + x/5",
        "-sqrt(x) + 2",
        "(x - 3)^2",
        "abs(sin(2*x)) + x^2/9",
        "-1/(1 + exp(9 - 3*x))",
        "if(x < 2, (x - 1)^2, if(x <= 4, (x - 3)^2 - 2, 3 - log(x)))",
        "sqrt(x^2 - 5*x + 6) + sin(5*x)"
      })
  void aKnownEnvelopeGivesTheCutsOfASearch(String formula) {
    Problem problem = problem(UnivariateTerm.parse(formula), null);
    Curve curve = problem.terms().get(0).curve();
    var probe = new Probe();
    var random = new SplittableRandom(3);
    var experienced = new EnvelopeCuts(problem);
    for (int trial = 0; trial < 300; trial++) {
      var node =
          trial % 2 == 0 ? new Node(0, 6) : new Node(random.nextInt(3), random.nextDouble(3.5, 6));
      double[] point = {Segments.snap(curve, random.nextDouble(node.from(), node.to())), -50, 1};
      List<Made> cuts = new ArrayList<>();
      experienced.separate(point, node, EXACT, into(cuts));
      new EnvelopeCuts(problem).separate(point, node, EXACT, into(cuts));
      Problem.Row cut = cuts.get(0).row();
      Problem.Row searched = cuts.get(1).row();
      assertThat(cut.activity(point) - cut.lower())
          .isCloseTo(searched.activity(point) - searched.lower(), within(1e-8));
      Node range = cuts.get(0).local() ? node : new Node(0, 6);
      for (int k = 0; k <= 120; k++) {
        double x = range.from() + k * (range.to() - range.from()) / 120;
        assertThat(cut.activity(new double[] {x, probe.value(curve, x), 1}) < cut.lower() - 1e-9)
            .as("%s at %s", cut, x)
            .isFalse();
      }
    }
  }

  @Test
  void aLoadCutKeepsEveryPointAndIsExactAtACorner() {
    // The argument is 1 + 2 a - 3 b + 4 c, which can pass the term's upper end at 6.
    var g = UnivariateTerm.parse("log(1 + x)");
    Problem one = problem(g, null);
    List<Problem.Column> columns = new ArrayList<>(one.columns());
    columns.addAll(
        List.of(new Problem.Column(-1, 0, false, 0), new Problem.Column(0, 0.5, false, 0)));
    var load = new Problem.Row(new int[] {0, 2, 3, 4}, new double[] {1, -2, 3, -4}, 1, 1);
    var source =
        new LoadCuts(new Problem(columns, List.of(load), one.terms(), List.of(), List.of(), 0));
    var random = new SplittableRandom(2);
    List<double[]> points = new ArrayList<>();
    List<Made> cuts = new ArrayList<>();
    while (points.size() < 60) {
      double a = points.isEmpty() ? 1 : random.nextDouble();
      double b = points.isEmpty() ? -1 : -random.nextDouble();
      double c = points.isEmpty() ? 0 : random.nextDouble(0.5);
      double w = 1 + 2 * a - 3 * b + 4 * c;
      if (w <= 6) {
        points.add(new double[] {w, 2 * g.value(w), a, b, c});
        source.separate(new double[] {w, 0, a, b, c}, Box.of(one), EXACT, into(cuts));
      }
    }
    assertThat(cuts).hasSameSizeAs(points);
    assertThat(cuts.get(0).row().activity(points.get(0)))
        .isCloseTo(cuts.get(0).row().lower(), within(1e-9));
    for (Made cut : cuts) {
      assertThat(points).allMatch(point -> cut.row().activity(point) > cut.row().lower() - 1e-9);
    }
  }

  /** The load is 2 a + 4 b. With a at 1, a node's chord is exact at both ends of its range. */
  @ParameterizedTest
  @CsvSource({"0, 3", "2.5, 6", "1, 5", "3, 4"})
  void aLoadCutAtANodeKeepsEveryPointOfItsRange(double from, double to) {
    var g = UnivariateTerm.parse("sqrt(x)");
    Problem one = problem(g, null);
    List<Problem.Column> columns = new ArrayList<>(one.columns());
    columns.add(new Problem.Column(0, 1, false, 0));
    var load = new Problem.Row(new int[] {0, 2, 3}, new double[] {1, -2, -4}, 0, 0);
    List<Made> cuts = new ArrayList<>();
    new LoadCuts(new Problem(columns, List.of(load), one.terms(), List.of(), List.of(), 0))
        .separate(new double[] {to, 0, 1, (to - 2) / 4}, new Node(from, to), EXACT, into(cuts));
    assertThat(cuts).singleElement().matches(Made::local);
    Problem.Row cut = cuts.get(0).row();
    for (double w : new double[] {Math.max(2, from), to}) {
      assertThat(cut.activity(new double[] {w, 2 * g.value(w), 1, (w - 2) / 4}))
          .isCloseTo(cut.lower(), within(1e-9));
    }
    for (int a = 0; a <= 20; a++) {
      for (int b = 0; b <= 20; b++) {
        double w = (2 * a + 4 * b) / 20.0;
        if (from <= w && w <= to) {
          assertThat(cut.activity(new double[] {w, 2 * g.value(w), a / 20.0, b / 20.0}))
              .isGreaterThan(cut.lower() - 1e-9);
        }
      }
    }
  }

  /** The load is 2 a + 4 b, and the term is concave only in places, with kinks, jumps and gaps. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(x - 2)^3",
        "-(x - 2)^3",
        "sin(3 * x) + x / 2",
        "sqrt(abs(x - 2.5))",
        "sqrt(x) - floor(x / 2)",
        "sqrt(x) + floor(x / 2)",
        "sqrt((x - 2) * (x - 3))"
      })
  void aLoadCutOnOneConcaveSegmentKeepsThePointsOfTheOthers(String formula) {
    var g = UnivariateTerm.parse(formula);
    Problem one = problem(g, null);
    List<Problem.Column> columns = new ArrayList<>(one.columns());
    columns.add(new Problem.Column(0, 1, false, 0));
    var load = new Problem.Row(new int[] {0, 2, 3}, new double[] {1, -2, -4}, 0, 0);
    var separator =
        new LoadCuts(new Problem(columns, List.of(load), one.terms(), List.of(), List.of(), 0));
    var random = new SplittableRandom(3);
    int made = 0;
    for (int trial = 0; trial < 60; trial++) {
      double a = random.nextDouble();
      double b = random.nextDouble();
      double at = 2 * a + 4 * b;
      var node =
          trial % 2 == 0
              ? new Node(0, 6)
              : new Node(random.nextDouble(at), random.nextDouble(at, 6));
      List<Made> cuts = new ArrayList<>();
      separator.separate(new double[] {at, -1e4, a, b}, node, EXACT, into(cuts));
      made += cuts.size();
      for (int k = 0; k < 21 * 21; k++) {
        double[] point = {0, 0, Math.floor(k / 21.0) / 20, (k % 21) / 20.0};
        point[0] = 2 * point[2] + 4 * point[3];
        point[1] = 2 * g.value(point[0]);
        if (node.from() <= point[0] && point[0] <= node.to() && !Double.isNaN(point[1])) {
          assertThat(cuts).allMatch(cut -> cut.row().activity(point) > cut.row().lower() - 1e-9);
        }
      }
    }
    assertThat(made).isGreaterThan(5);
  }

  /** A solver's bound of 3 + 1e-12 stands for 3, where the term has not jumped yet. */
  @ParameterizedTest
  @CsvSource({
    "sqrt(x) + ceil(x / 3), 3.000000000001, 6",
    "sqrt(x) - floor(x / 3), 0, 2.999999999999"
  })
  void aLoadCutKeepsAClosedEndThatABoundMissesByRounding(String formula, double from, double to) {
    var g = UnivariateTerm.parse(formula);
    Problem one = problem(g, null);
    List<Problem.Column> columns = new ArrayList<>(one.columns());
    columns.add(new Problem.Column(0, 1, false, 0));
    var load = new Problem.Row(new int[] {0, 2, 3}, new double[] {1, -2, -4}, 0, 0);
    double at = (from + to) / 2;
    List<Made> cuts = new ArrayList<>();
    var separator =
        new LoadCuts(new Problem(columns, List.of(load), one.terms(), List.of(), List.of(), 0));
    double[] point = {at, -100, at / 6, at / 6};
    separator.separate(point, new Node(from, to), EXACT, into(cuts));
    double[] end = {3, 2 * g.value(3), 0.5, 0.5};
    assertThat(cuts).allMatch(cut -> cut.row().activity(end) > cut.row().lower() - 1e-9);
    separator.separate(point, new Node(from + 0.01, to - 0.01), EXACT, into(cuts));
    assertThat(cuts).anyMatch(cut -> cut.row().activity(end) < cut.row().lower() - 1);
  }

  /** The term is concave up to 3. The secant over all of its range would lie far lower at 2. */
  @Test
  void aLoadCutIsExactAtACornerOnTheConcavePartOfAnSCurve() {
    var g = UnivariateTerm.parse("(x - 3)^3");
    Problem one = problem(g, null);
    List<Problem.Column> columns = new ArrayList<>(one.columns());
    columns.add(new Problem.Column(0, 1, false, 0));
    var load = new Problem.Row(new int[] {0, 2, 3}, new double[] {1, -2, -4}, 0, 0);
    List<Made> cuts = new ArrayList<>();
    new LoadCuts(new Problem(columns, List.of(load), one.terms(), List.of(), List.of(), 0))
        .separate(new double[] {2, -100, 1, 0}, Box.of(one), EXACT, into(cuts));
    Problem.Row cut = cuts.get(0).row();
    assertThat(cut.activity(new double[] {2, -2, 1, 0})).isCloseTo(cut.lower(), within(1e-9));
  }

  /** Branching at an LP's value leaves a range that starts a hair before one of the load's sums. */
  @Test
  void aLoadCutAtANarrowNodeTakesNoSlopeFromRounding() {
    var g = UnivariateTerm.parse("sqrt(x)");
    Problem one = problem(g, null);
    List<Problem.Column> columns = new ArrayList<>(one.columns());
    columns.add(new Problem.Column(0, 1, false, 0));
    var load = new Problem.Row(new int[] {0, 2, 3}, new double[] {1, -3, -3}, 0, 0);
    var separator =
        new LoadCuts(new Problem(columns, List.of(load), one.terms(), List.of(), List.of(), 0));
    List<Made> cuts = new ArrayList<>();
    for (int hair = 11; hair <= 30; hair++) {
      var node = new Node(3 - hair * 1e-13, 3 + 1e-5);
      separator.separate(new double[] {3, 0, 1, 0}, node, EXACT, into(cuts));
    }
    assertThat(cuts).hasSize(20);
    for (Made cut : cuts) {
      assertThat(cut.row().activity(new double[] {3, 2 * g.value(3), 0, 1}))
          .isGreaterThan(cut.row().lower() - 1e-9);
    }
  }

  @Test
  void thePerspectiveCutIsTheTangentAtLoadOverChoice() {
    Problem problem = problem(UnivariateTerm.parse("(x - 3)^3"), null);
    Relaxed relaxed =
        Relaxed.of(problem, new MultipleChoiceModel(), new Breakpoints(problem), () -> {});
    // After the three columns: y and x of the concave segment, then y, x and z of the convex one.
    double[] point = {0, 0, 0, 0.5, 0, 0.5, 2, 0};
    List<Made> cuts = new ArrayList<>();
    new PerspectiveCuts(relaxed.perspectives()).separate(point, Box.of(problem), EXACT, into(cuts));
    // At p = 4, twice the term is 2 with the slope 6, so z >= 6 x - 22 y.
    assertThat(cuts).hasSize(1);
    assertThat(cuts.get(0).row().columns()).containsExactly(7, 6, 5);
    assertThat(cuts.get(0).row().coefficients())
        .containsExactly(new double[] {1, -6, 22}, within(1e-9));
  }
}
