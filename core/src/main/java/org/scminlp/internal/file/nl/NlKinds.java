package org.scminlp.internal.file.nl;

import java.util.BitSet;
import java.util.List;
import org.scminlp.internal.file.input.ParsedModel.Kind;

/**
 * Which variables of a .nl file are integers, which only their positions tell. They come in groups,
 * each of which ends with its integers: non-linear in both constraints and objective, non-linear in
 * just one of the two, in just the other, and then the linear ones.
 */
final class NlKinds {
  private static final int DISCRETE_LINE = 7;

  private record Group(long end, int integers, Kind kind) {}

  private final List<Group> groups;

  /**
   * Lays out the groups.
   *
   * @param guessesAll whether the x segment has a value for every variable, as JuMP's always has
   * @param inConstraints the variables in the J segments of non-linear constraints
   * @param inObjective the variables in the G segment
   */
  NlKinds(NlHeader header, boolean guessesAll, BitSet inConstraints, BitSet inObjective) {
    int both = header.nonlinearInBoth;
    int constraints = header.nonlinearInConstraints;
    int objective = header.nonlinearInObjective;
    long end =
        guessesAll && countsGroupsApart(header, inConstraints, inObjective)
            ? (long) constraints + objective - both
            : Math.max(constraints, objective);
    boolean objectiveLast = objective > constraints;
    int[] integers = {header.integersInConstraints, header.integersInObjective};
    groups =
        List.of(
            new Group(both, header.integersInBoth, Kind.INTEGER),
            new Group(
                Math.min(constraints, objective), integers[objectiveLast ? 0 : 1], Kind.INTEGER),
            new Group(end, integers[objectiveLast ? 1 : 0], Kind.INTEGER),
            new Group(header.variables - header.linearIntegers, header.linearBinaries, Kind.BINARY),
            new Group(header.variables, header.linearIntegers, Kind.INTEGER));
    long start = 0;
    for (Group group : groups) {
      if (group.integers() > group.end() - start) {
        throw header.source.error(
            DISCRETE_LINE,
            "the numbers of non-linear and integer variables do not fit the file's "
                + header.variables
                + " variables. Correct the file, or export it again.");
      }
      start = group.end();
    }
  }

  Kind of(int variable) {
    for (Group group : groups) {
      if (variable < group.end()) {
        return variable < group.end() - group.integers() ? Kind.CONTINUOUS : group.kind();
      }
    }
    throw new IndexOutOfBoundsException(variable);
  }

  /**
   * By the specification, the header's larger count of non-linear variables is where the last of
   * their groups ends. Until May 2022, JuMP instead counted the variables that occur in non-linear
   * constraints, and those in the objective. Read by the specification, its integers would be the
   * wrong variables.
   */
  private static boolean countsGroupsApart(
      NlHeader header, BitSet inConstraints, BitSet inObjective) {
    BitSet union = (BitSet) inConstraints.clone();
    union.or(inObjective);
    int size = union.cardinality();
    return header.inStyleOfJump
        && inConstraints.cardinality() == header.nonlinearInConstraints
        && inObjective.cardinality() == header.nonlinearInObjective
        && size
            == header.nonlinearInConstraints + header.nonlinearInObjective - header.nonlinearInBoth
        && size == union.length();
  }
}
