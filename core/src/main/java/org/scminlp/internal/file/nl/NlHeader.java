package org.scminlp.internal.file.nl;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.scminlp.internal.file.input.SourceFile;
import org.scminlp.internal.stored.FileLimits;

/** The ten lines of counts that start a .nl file, which are text in both of its forms. */
final class NlHeader {
  static final int LINES = 10;

  private static final int MOST_COUNTS = 6;
  private static final int BIG_ENDIAN = 2;

  final SourceFile source;
  final int variables;
  final int constraints;
  final int objectives;

  /** The index of the objective to optimise, or -1 for none. */
  final int chosen;

  final int nonlinearConstraints;
  final int constraintCoefficients;
  final int objectiveCoefficients;
  final int definitions;
  final ByteOrder byteOrder;
  final int nonlinearInConstraints;
  final int nonlinearInObjective;
  final int nonlinearInBoth;
  final int linearBinaries;
  final int linearIntegers;
  final int integersInBoth;
  final int integersInConstraints;
  final int integersInObjective;

  /**
   * Whether it starts as JuMP's: no comment, and a count of logical constraints. See {@link
   * NlKinds}.
   */
  final boolean inStyleOfJump;

  NlHeader(NlText in, int objective) {
    source = in.source;
    boolean binary = in.letter("the header") == 'b';
    List<Double> options = new ArrayList<>();
    while (in.lineHasMore()) {
      options.add(in.number("an option of the .nl header"));
    }
    boolean bare = !binary && options.equals(List.of(3.0, 1.0, 1.0, 0.0)) && !in.atComment();
    in.endLine();

    int[] sizes = givenCounts(in, 3);
    inStyleOfJump = bare && sizes.length == MOST_COUNTS;
    variables = in.count(sizes[0], FileLimits.ITEMS, "variables");
    constraints = in.count(sizes[1], FileLimits.ITEMS, "constraints");
    objectives = in.count(sizes[2], FileLimits.ITEMS, "objectives");
    chosen = objective == NlProblem.ONLY_OBJECTIVE ? 0 : objective - 1;
    if (objectives > 1 && objective == NlProblem.ONLY_OBJECTIVE) {
      throw in.unsupported(
          "a model with " + objectives + " objectives",
          "Export it with one, or choose one as in \"scminlp STUB -AMPL objno=1\".");
    }
    nonlinearConstraints = Math.min(counts(in, 2)[0], constraints);
    counts(in, 2); // Network constraints are rows like any other.

    int[] nonlinear = counts(in, 3);
    nonlinearInConstraints = nonlinear[0];
    nonlinearInObjective = nonlinear[1];
    nonlinearInBoth = nonlinear[2];
    int arithmetic = counts(in, 2)[2];
    if (binary && arithmetic > BIG_ENDIAN) {
      throw in.unsupported("a number format other than IEEE", "Export the model as text.");
    }
    byteOrder = arithmetic == BIG_ENDIAN ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;

    int[] discrete = counts(in, 5);
    linearBinaries = discrete[0];
    linearIntegers = discrete[1];
    integersInBoth = discrete[2];
    integersInConstraints = discrete[3];
    integersInObjective = discrete[4];

    int[] coefficients = counts(in, 2);
    constraintCoefficients = coefficients[0];
    objectiveCoefficients = coefficients[1];
    counts(in, 2); // The lengths of the longest names.

    long defined = 0;
    for (int count : counts(in, 5)) {
      defined += count;
    }
    definitions = in.count(defined, FileLimits.ITEMS, "defined variables");
  }

  /** Reads a line of counts, of which those that it lacks after the required ones are 0. */
  private static int[] counts(NlText in, int required) {
    return Arrays.copyOf(givenCounts(in, required), MOST_COUNTS);
  }

  private static int[] givenCounts(NlText in, int required) {
    int[] counts = new int[MOST_COUNTS];
    int i = 0;
    for (; i < required || (i < counts.length && in.lineHasMore()); i++) {
      counts[i] = in.count(in.integer("a count of the header"), Integer.MAX_VALUE, "items");
    }
    in.endLine();
    return Arrays.copyOf(counts, i);
  }
}
