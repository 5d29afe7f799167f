package org.scminlp.cli.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.scminlp.Curvature;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.Segment;
import org.scminlp.Status;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;
import org.scminlp.cli.input.FormulationName;
import org.scminlp.cli.input.InputException;
import org.scminlp.scip.EarlyStop;
import org.scminlp.scip.ScipSolver;

/**
 * The lines of a term's plot.
 *
 * @param term the term at even steps
 * @param pieces the term on each of its segments
 * @param relaxations each formulation's continuous relaxation
 */
public record Figure(Line term, List<Piece> pieces, Map<FormulationName, Line> relaxations) {
  /** About one for each two pixels. */
  private static final int TERM_STEPS = 400;

  /** Each costs a solve for each formulation. Their lines are convex, so they need fewer. */
  private static final int SOLVE_STEPS = 50;

  /** More segments than this would be narrower than their own lines are wide. */
  private static final int MOST_SEGMENTS = 200;

  /** A point, whose y is not finite where the line has a gap. */
  record Point(double x, double y) {}

  record Line(List<Point> points) {
    static Line of(DoubleStream abscissae, DoubleUnaryOperator function) {
      return new Line(abscissae.mapToObj(x -> new Point(x, function.applyAsDouble(x))).toList());
    }
  }

  record Piece(Curvature curvature, Line line) {
    /** The piecewise-convex relaxation: the secant where the term is concave, else the term. */
    public Line relaxed() {
      List<Point> points = line.points();
      return curvature == Curvature.CONCAVE
          ? new Line(List.of(points.get(0), points.get(points.size() - 1)))
          : line;
    }
  }

  public static Figure of(UnivariateTerm term, double lower, double upper) {
    List<Segment> segments = term.partition(lower, upper).segments();
    if (segments.isEmpty()) {
      throw new InputException(term + " is defined nowhere in this range. Choose another.");
    }
    if (segments.size() > MOST_SEGMENTS) {
      throw new InputException(
          term
              + " has "
              + segments.size()
              + " segments in this range, and a picture can show "
              + MOST_SEGMENTS
              + ". Choose a shorter one.");
    }
    double[] steps = steps(lower, upper, TERM_STEPS);
    List<Piece> pieces = new ArrayList<>();
    for (Segment segment : segments) {
      pieces.add(new Piece(segment.curvature(), Line.of(within(segment, steps), term::value)));
    }
    double[] coarse = steps(lower, upper, SOLVE_STEPS);
    double[] abscissae =
        segments.stream().flatMapToDouble(s -> within(s, coarse)).distinct().toArray();
    Map<FormulationName, Line> relaxations = new EnumMap<>(FormulationName.class);
    for (FormulationName name : FormulationName.values()) {
      var solver = new ScipSolver().withFormulation(name.create()).withEarlyStop(EarlyStop.ROOT);
      relaxations.put(
          name, Line.of(Arrays.stream(abscissae), x -> relaxation(solver, term, lower, upper, x)));
    }
    return new Figure(Line.of(Arrays.stream(steps), term::value), pieces, relaxations);
  }

  /** A row fixes x, since bounds would shrink the range on which the term is relaxed. */
  private static double relaxation(
      ScipSolver solver, UnivariateTerm term, double lower, double upper, double value) {
    var model = new Model();
    Variable x = model.continuous("x", lower, upper);
    model.add(x.eq(value));
    model.minimize(term.at(x));
    Result result = solver.solve(model);
    boolean solved = result.status() == Status.STOPPED_EARLY || result.status() == Status.OPTIMAL;
    return solved ? result.bound() : Double.NaN;
  }

  private static double[] steps(double lower, double upper, int count) {
    return IntStream.rangeClosed(0, count)
        .mapToDouble(i -> (double) i / count)
        .map(t -> (1 - t) * lower + t * upper)
        .toArray();
  }

  /** The segment's ends and the steps between them, ascending. */
  private static DoubleStream within(Segment segment, double[] steps) {
    DoubleStream inside =
        Arrays.stream(steps).filter(x -> x > segment.lower() && x < segment.upper());
    return DoubleStream.concat(DoubleStream.of(segment.lower(), segment.upper()), inside).sorted();
  }
}
