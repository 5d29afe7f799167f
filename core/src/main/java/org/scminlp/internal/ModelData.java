package org.scminlp.internal;

import java.util.List;
import org.scminlp.Variable;
import org.scminlp.internal.expr.Node;

/**
 * An immutable snapshot of a model, in which nodes name variables by position.
 *
 * @param objective flat; the constant 0 where the user gave none
 */
public record ModelData(
    List<Variable> variables, List<Row> rows, Node objective, boolean maximize) {

  /**
   * {@code lower <= body <= upper}.
   *
   * @param name empty where the user gave none
   * @param body flat, and without a constant
   */
  public record Row(String name, Node body, double lower, double upper) {}

  /** How a message names a row. */
  public String describe(int row) {
    return describe(rows.get(row).name(), row);
  }

  /** How a message names the row with this name and position. */
  public static String describe(String name, int row) {
    return name.isEmpty() ? "Constraint number " + (row + 1) : "Constraint \"" + name + "\"";
  }
}
