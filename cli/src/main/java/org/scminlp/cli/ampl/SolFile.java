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
      Pattern.compile("\\W*+[gb]([^#\\r\\n]*+)[^\\r\\n]*+\\s++(\\d+)\\h+(\\d+)");

  /** For a header that has none: Pyomo and JuMP read no answer without options. */
  private static final List<String> USUAL_OPTIONS = List.of("3", "1", "1", "0");

  private final Path file;
  private final List<String> options;
  private final List<String> tolerance;
  private final String variables;
  private final String constraints;

  SolFile(Path model, Path file) {
    this.file = file;
    Matcher header = HEADER.matcher(start(model));
    if (!header.lookingAt()) {
      throw new InputException(model + ", line 1: this is no .nl header. Export the model again.");
    }
    variables = header.group(2);
    constraints = header.group(3);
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

  /** Writes the answer, with no dual values. The values are all the variables', or none. */
  void write(String message, int code, List<Double> values) {
    List<String> lines = new ArrayList<>(List.of(message, "", "Options"));
    lines.addAll(options);
    lines.addAll(List.of(constraints, "0", variables, Integer.toString(values.size())));
    lines.addAll(tolerance);
    values.forEach(value -> lines.add(Double.toString(value + 0.0)));
    lines.add("objno 0 " + code);
    try {
      Files.writeString(file, String.join("\n", lines) + "\n");
    } catch (IOException e) {
      throw new InputException("write", file, e);
    }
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
