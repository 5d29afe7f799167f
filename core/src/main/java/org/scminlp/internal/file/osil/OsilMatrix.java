package org.scminlp.internal.file.osil;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.scminlp.internal.file.input.ParsedModel;
import org.scminlp.internal.stored.FileLimits;

/**
 * Reads OSiL's linearConstraintCoefficients, a sparse matrix that is stored by row or by column.
 */
final class OsilMatrix {
  private final XmlScanner in;
  private final ParsedModel parsed;

  private OsilMatrix(XmlScanner in, ParsedModel parsed) {
    this.in = in;
    this.parsed = parsed;
  }

  static void read(XmlScanner in, ParsedModel parsed) {
    new OsilMatrix(in, parsed).read();
  }

  private void read() {
    int declared = in.declared("numberOfValues", FileLimits.TERMS, "coefficients");
    int most = declared < 0 ? FileLimits.TERMS : declared;
    Map<String, double[]> vectors = new HashMap<>();
    boolean byRow = false;
    while (in.nextChild()) {
      String element = in.element();
      byRow |= element.equals("colIdx");
      double[] earlier =
          switch (element) {
            case "start" -> vectors.put("start", vector(true, FileLimits.ITEMS + 1));
            case "rowIdx", "colIdx" -> vectors.put("index", vector(true, most));
            case "value" -> vectors.put("value", vector(false, most));
            default -> throw in.malformed("<" + element + "> is no part of a matrix");
          };
      if (earlier != null) {
        throw in.malformed("the matrix has one <" + element + "> too many");
      }
    }
    double[] indices = vectors.getOrDefault("index", new double[0]);
    double[] values = vectors.getOrDefault("value", new double[0]);
    in.requireDeclared(declared, values.length, "coefficients");
    in.requireDeclared(values.length, indices.length, "indices of coefficients");
    if (values.length > 0) {
      distribute(vectors.getOrDefault("start", new double[0]), indices, values, byRow);
    }
  }

  private void distribute(double[] starts, double[] indices, double[] values, boolean byRow) {
    int rows = parsed.rows.size();
    int columns = parsed.columns.size();
    int lines = byRow ? rows : columns;
    boolean valid = starts.length == lines + 1 && starts[0] == 0 && starts[lines] == values.length;
    for (int line = 0; valid && line < lines; line++) {
      valid = starts[line] <= starts[line + 1];
    }
    if (!valid) {
      throw in.malformed(
          "<start> needs " + (lines + 1) + " entries that rise from 0 to " + values.length);
    }
    for (int line = 0; line < lines; line++) {
      for (int k = (int) starts[line]; k < starts[line + 1]; k++) {
        int row = byRow ? line : in.index((int) indices[k], rows, "constraints");
        int column = byRow ? in.index((int) indices[k], columns, "variables") : line;
        parsed.rows.get(row).body().addTerm(column, values[k]);
      }
    }
  }

  /** Reads a list of el, each of which is a run of "mult" numbers that are "incr" apart. */
  private double[] vector(boolean whole, int most) {
    double[] vector = {};
    int size = 0;
    while (in.nextChild()) {
      if (!in.element().equals("el")) {
        throw in.unsupported("<" + in.element() + "> in a vector", "Write its numbers as <el>.");
      }
      in.allow("mult", "incr");
      int times = in.multiplicity();
      double step = whole ? in.integer("incr", 0) : in.number("incr", 0);
      String text = in.content();
      double first = whole ? in.parseInteger(text, "an index") : in.parseNumber(text, "a value");
      if (times > most - size) {
        throw in.malformed("a vector of the matrix has more than " + most + " entries");
      }
      if (size + times > vector.length) {
        vector = Arrays.copyOf(vector, Math.max(2 * size, size + times));
      }
      for (int i = 0; i < times; i++) {
        vector[size++] = in.finite(first + i * step, "a coefficient");
      }
    }
    return Arrays.copyOf(vector, size);
  }
}
