package org.scminlp.benchmarks.instance;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads tables whose first line names the columns. */
public final class Csv {
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setHeader().setSkipHeaderRecord(true).setCommentMarker('#').get();

  private Csv() {}

  public static List<Map<String, String>> parse(String text) throws IOException {
    try (CSVParser parser = FORMAT.parse(new StringReader(text))) {
      return parser.stream().map(CSVRecord::toMap).toList();
    }
  }

  public static String text(Map<String, String> row, String column) {
    String cell = row.get(column);
    if (cell == null) {
      throw new IllegalArgumentException(
          "The row " + row + " has no column \"" + column + "\". Is this the right file?");
    }
    return cell;
  }

  /** NaN for an empty cell. */
  public static double number(Map<String, String> row, String column) {
    String cell = text(row, column);
    return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
  }
}
