package org.scminlp.benchmarks.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class QuickFuzzTest {
  @ParameterizedTest
  @CsvSource({
    "'grammar,business,blocks', 1-60, 180",
    "constructs, 1-30, 30",
    "constructs, 601494, 1", // Nested conditions, on which SCIP's dual presolving of conjunctions
    // errs.
    "constructs, 617620, 1", // A condition in which constants cancel.
    "constructs, 618839, 1", // A term of a variable that only rounding keeps from being fixed.
    "constructs, 647115, 1", // A big M that is only rounding, which must force nothing.
    "constructs, 654253, 1", // Conditions that tie, and a margin that is worth more than the gap.
    "constructs, 667038, 1", // A jump at an inferred bound, which must not set the units.
    "constructs, 676656, 1", // A row of a column that is fixed at a rounding error.
    "constructs, 677804, 1", // Two terms in pieces whose knots at 0 underflow.
    "constructs, 687431, 1", // A kink whose value is 0, and not the rounding beside it.
    "constructs, 710090, 1", // A table whose argument is moved off a step.
    "constructs, 712030, 1", // A term whose values are noisier than a tighter tolerance.
    "constructs, 718419, 1", // A stalled solve that finds no point.
    "constructs, 721998, 1", // SCIP's own cuts at its tightest tolerance.
    "constructs, 722386, 1", // A best point on the cliff of a pole, behind big Ms.
    "constructs, 726697, 1", // A root of a sum whose constant is far larger than its value.
    "constructs, 747931, 1", // The logarithm of an exponential beyond the doubles.
    "constructs, 750410, 1", // Two variables that must not rest where a root of both is 0.
    "constructs, 755687, 1", // A switched product of a variable and its own step.
    "constructs, 757247, 1", // A sum that a row fixes, of variables that rounding has blurred.
    "constructs, 760077, 1", // A switched formula of a fixed variable.
    "constructs, 760708, 1", // A test of two variables that is tight at their bounds.
    "constructs, 770364, 1", // A level term whose range ends a rounding beyond a kink.
    "constructs, 774614, 1", // Factors with poles, which no linear row speaks of.
    "constructs, 806807, 1", // A rest within a blurred point, which has a jump.
    "constructs, 854049, 1", // A row's rounding, which alone keeps a point off a knot.
    "constructs, 858050, 1", // The same, far from the origin.
    "constructs, 859374, 1", // A tiny value at rest, beside the rounding of its row.
    "constructs, 864421, 1", // A table that starts at the root of a line of two integers.
    "constructs, 865557, 1", // A saturated row, which a point far off misses by next to nothing.
    "constructs, 889411, 1", // A multiple of a sum far from the origin, at the end of a domain.
    "constructs, 900125, 1", // A switched product far from the origin.
    "constructs, 933267, 1", // Faint entries, from which SCIP's propagation infers false bounds.
    "constructs, 945292, 1",
    "constructs, 962543, 1", // A row of constants that holds but for rounding.
    "constructs, 932651, 1", // A point that mending shows to owe its value to a row's tolerance.
    "networks, 1-20, 20",
    "budgets, 1-20, 20",
    "rows, 1-10, 10"
  })
  void noAnswerIsWrong(String families, String seeds, int models) {
    var out = new StringWriter();
    int code =
        new CommandLine(new FuzzCommand())
            .setOut(new PrintWriter(out))
            .execute("--family", families, "--seeds", seeds, "--no-shrink", "--time-limit", "1");
    assertThat(code).as(out.toString()).isEqualTo(0);
    assertThat(out.toString()).contains("| all | " + models + " | " + 2 * models + " |");
  }
}
