package org.scminlp.internal;

import java.util.List;
import java.util.stream.Stream;
import org.scminlp.Variable;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.expr.Program;

/**
 * An immutable snapshot of a model, in which nodes name variables by position.
 *
 * @param objective flat; the constant 0 where the user gave none
 */
public record ModelData(
    List<Variable> variables, List<Row> rows, List<Sos> sets, Node objective, boolean maximize) {

  /**
   * {@code lower <= body <= upper}.
   *
   * @param name empty where the user gave none
   * @param body flat, and without a constant
   */
  public record Row(String name, Node body, double lower, double upper) {}

  /** A special ordered set: its members that are not 0 lie among {@code type} neighbours. */
  public record Sos(int type, List<Integer> members) {
    /** Whether the set holds exactly. */
    public boolean allows(double[] point) {
      int first = -1;
      for (int k = 0; k < members.size(); k++) {
        if (point[members.get(k)] != 0) {
          first = first < 0 ? k : first;
          if (k - first >= type) {
            return false;
          }
        }
      }
      return true;
    }
  }

  /** Whether the bounds of a variable or a row cross, as only a file's or a scenario's can. */
  public boolean hasCrossedBounds() {
    return variables.stream().anyMatch(x -> x.lower() > x.upper())
        || rows.stream().anyMatch(row -> row.lower() > row.upper());
  }

  /** Whether a numeric term or a convex function occurs in it. */
  public boolean hasJavaCode() {
    return Stream.concat(Stream.of(objective), rows.stream().map(Row::body))
        .anyMatch(ModelData::hasJavaCode);
  }

  /** Whether a numeric term or a convex function occurs in a formula. */
  public static boolean hasJavaCode(Node formula) {
    if (formula.isAffine()) {
      return false;
    }
    var program = new Program(formula);
    return program.contains(Op.NUMERIC) || program.contains(Op.CONVEX);
  }

  /** How a message names a row. */
  public String describe(int row) {
    return describe(rows.get(row).name(), row);
  }

  /** How a message names the row with this name and position. */
  public static String describe(String name, int row) {
    return name.isEmpty() ? "Constraint number " + (row + 1) : "Constraint \"" + name + "\"";
  }
}
