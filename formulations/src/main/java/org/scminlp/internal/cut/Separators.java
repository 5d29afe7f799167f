package org.scminlp.internal.cut;

import java.util.List;
import java.util.stream.Stream;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Witness;

/** The list of separators. One applies to a problem if it finds constraints of its kind there. */
public final class Separators {
  private Separators() {}

  /**
   * Those that apply, in the order in which they are called.
   *
   * @param asWritten whether to leave out those that only strengthen a formulation
   */
  public static List<Separator> of(
      Problem problem,
      EnvelopeCuts envelopes,
      List<Perspective> perspectives,
      boolean asWritten,
      Witness witness) {
    Stream<Separator> needed =
        Stream.of(
            envelopes,
            new PerspectiveCuts(perspectives).checkedBy(witness),
            new GradientCuts(problem));
    Stream<Separator> strengthening = asWritten ? Stream.of() : Stream.of(new LoadCuts(problem));
    return Stream.concat(needed, strengthening).filter(separator -> separator.size() > 0).toList();
  }
}
