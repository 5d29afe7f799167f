package org.scminlp.benchmarks.jmh;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.scminlp.Curvature;
import org.scminlp.internal.Access;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.tape.Tape;

/** A sum of non-convex terms of one shape, each with a convex segment, for the microbenchmarks. */
final class Terms {
  private final Shape shape;
  private final IdentityHashMap<Curve, double[]> parameters = new IdentityHashMap<>();
  private final List<Problem.Column> columns = new ArrayList<>();
  private final List<Problem.Term> terms = new ArrayList<>();

  Terms(Shape shape, int count) {
    this.shape = shape;
    var random = new SplittableRandom(1);
    Curve curve = draw(random);
    while (terms.size() < count) {
      terms.add(new Problem.Term(columns.size(), columns.size() + 1, 1, curve, null));
      columns.add(new Problem.Column(0, shape.upper, false, 0));
      columns.add(new Problem.Column(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false, 1));
      curve = shape.parameters > 0 ? draw(random) : curve;
    }
  }

  Problem problem() {
    return new Problem(columns, List.of(), terms, List.of(), List.of(), 0);
  }

  /** The parameters of some of these terms, laid out for {@link Shape#byHand}. */
  double[] parameters(List<Problem.Term> some) {
    double[] flat = new double[shape.parameters * some.size()];
    for (int i = 0; i < some.size(); i++) {
      double[] own = Objects.requireNonNull(parameters.get(some.get(i).curve()));
      System.arraycopy(own, 0, flat, i * own.length, own.length);
    }
    return flat;
  }

  private Curve draw(SplittableRandom random) {
    while (true) {
      double[] drawn = new double[shape.parameters];
      shape.drawParameters(random, drawn);
      Tape tape = Tape.compile(Access.get().node(shape.term(drawn)).flat());
      Curve curve = Curve.of(tape, 0, shape.upper, () -> {});
      if (!curve.isConvex()
          && curve.partition().segments().stream()
              .anyMatch(s -> s.curvature() == Curvature.CONVEX)) {
        parameters.put(curve, drawn);
        return curve;
      }
    }
  }
}
