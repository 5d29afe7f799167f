package org.scminlp.cli.ampl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.scminlp.cli.input.InputException;

/**
 * AMPL's answer file, which repeats the options and sizes of the .nl file's header. It is always
 * text: its readers tell the form by content, also after a binary .nl file.
 */
final class SolFile {
  private static final int HEADER_BYTES = 1 << 14;
  private static final Pattern HEADER =
      Pattern.compile("\\W*+[gb]([^#\\r\\n]*+)[^\\r\\n]*+\\s++(\\d+)\\h+(\\d+)\\h+(\\d{1,9})");

  /** For a header that has none: Pyomo and JuMP read no answer without options. */
  private static final List<String> USUAL_OPTIONS = List.of("3", "1", "1", "0");

  // The kinds of suffix.
  private static final int REAL_ON_OBJECTIVES = 6;
  private static final int REAL_ON_PROBLEM = 7;

  private final Path file;
  private final List<String> options;
  private final List<String> tolerance;
  private final String variables;
  private final String constraints;
  private final int objectives;
  private final int objective;

  /** Prepares the answer for the objective that the option objno names, or else the first. */
  SolFile(Path model, Path file, int objno) {
    this.file = file;
    Matcher header = HEADER.matcher(start(model));
    if (!header.lookingAt()) {
      throw new InputException(model + ", line 1: this is no .nl header. Export the model again.");
    }
    variables = header.group(2);
    constraints = header.group(3);
    objectives = Integer.parseInt(header.group(4));
    objective = Math.min(objno == AmplOptions.UNNAMED ? 1 : objno, objectives);
    if (objno > Math.max(1, objectives)) {
      throw new InputException(
          "The option objno is "
              + objno
              + ". Give 0 for no objective, or at most "
              + objectives
              + ", the number in "
              + model
              + ".");
    }
    List<String> given = List.of(header.group(1).strip().split("\\s+"));
    int count = given.get(0).matches("[3-9]") ? Integer.parseInt(given.get(0)) : given.size();
    options = new ArrayList<>(count < given.size() ? given.subList(0, count + 1) : USUAL_OPTIONS);
    // A second option of 3 announces a tolerance, which comes after the sizes and counts as two.
    boolean tolerant = options.get(2).equals("3") && count + 1 < given.size();
    tolerance = tolerant ? List.of(given.get(count + 1)) : List.of();
    if (tolerant) {
      options.set(0, Integer.toString(count + 2));
    }
  }

  int objectives() {
    return objectives;
  }

  /** The number of the objective that is optimised, from 1, or 0 if none is. */
  int objective() {
    return objective;
  }

  /**
   * Writes the answer.
   *
   * @param duals those of all the constraints, or none
   * @param values those of all the variables, or none
   * @param bound the suffix bestbound, or NaN to leave it out
   */
  void write(String message, int code, List<Double> duals, List<Double> values, double bound) {
    List<String> lines = new ArrayList<>(List.of(message, "", "Options"));
    lines.addAll(options);
    lines.addAll(
        List.of(
            constraints,
            Integer.toString(duals.size()),
            variables,
            Integer.toString(values.size())));
    lines.addAll(tolerance);
    duals.forEach(dual -> lines.add(Double.toString(dual + 0.0)));
    values.forEach(value -> lines.add(Double.toString(value + 0.0)));
    // Without an objective this would be -1, but JuMP reads only 0.
    lines.add("objno " + Math.max(0, objective - 1) + " " + code);
    if (objective > 0 && !Double.isNaN(bound)) {
      lines.addAll(bestBound(REAL_ON_OBJECTIVES, objective - 1, bound));
      lines.addAll(bestBound(REAL_ON_PROBLEM, 0, bound));
    }
    try {
      Files.writeString(file, String.join("\n", lines) + "\n");
    } catch (IOException e) {
      throw new InputException("write", file, e);
    }
  }

  /**
   * A suffix has its kind, its number of values, its name's length with a final 0, and no table.
   */
  private static List<String> bestBound(int kind, int index, double bound) {
    return List.of("suffix " + kind + " 1 10 0 0", "bestbound", index + " " + bound);
  }

  /** Without its zero bytes UTF-16 is legible too, and the pattern skips a byte-order mark. */
  private static String start(Path model) {
    try (InputStream in = Files.newInputStream(model)) {
      return new String(in.readNBytes(HEADER_BYTES), ISO_8859_1).replace("\0", "");
    } catch (IOException e) {
      throw new InputException("read", model, e);
    }
  }
}
