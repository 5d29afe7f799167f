package org.scminlp.internal.file.osil;

import java.io.IOException;
import java.io.Writer;
import org.scminlp.internal.expr.Branch;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Piecewise;
import org.scminlp.internal.expr.Printer;

/**
 * Writes a piecewise function as OSnL's {@code if}s. Each halves the branches, so that a long table
 * stays shallow. An undefined branch is the number NaN.
 */
final class OsilPieces {
  /** Writes one element. */
  interface Element {
    void write() throws IOException;
  }

  /** Writes a formula, with an element in place of its variable. */
  interface Formulas {
    void write(Node formula, Element argument) throws IOException;
  }

  private final Writer out;
  private final Formulas formulas;
  private final Piecewise pieces;
  private final Element argument;

  OsilPieces(Writer out, Formulas formulas, Piecewise pieces, Element argument) {
    this.out = out;
    this.formulas = formulas;
    this.pieces = pieces;
    this.argument = argument;
  }

  void write() throws IOException {
    if (pieces.size() == 1) {
      choice("lt", 0, () -> branch(0), () -> branch(0));
    } else {
      branches(0, pieces.size() - 1);
    }
  }

  private void branches(int first, int last) throws IOException {
    if (first == last) {
      branch(first);
      return;
    }
    int k = (first + last + 1) / 2;
    String relation = pieces.isOpen(k) ? "leq" : "lt";
    choice(relation, pieces.knot(k), () -> branches(first, k - 1), () -> branches(k, last));
  }

  private void choice(String relation, double knot, Element left, Element right)
      throws IOException {
    out.write("\n<if><" + relation + ">");
    formulas.write(pieces.selector(), argument);
    number(knot);
    out.write("</" + relation + ">");
    left.write();
    right.write();
    out.write("</if>");
  }

  private void branch(int k) throws IOException {
    Branch branch = pieces.branch(k);
    if (!branch.isPolynomial()) {
      formulas.write(branch.formula(), argument);
      return;
    }
    out.write("<plus><times>".repeat(branch.degree()));
    number(branch.coefficient(branch.degree()));
    for (int power = branch.degree() - 1; power >= 0; power--) {
      out.write("<minus>");
      argument.write();
      number(branch.origin());
      out.write("</minus></times>");
      number(branch.coefficient(power));
      out.write("</plus>");
    }
  }

  private void number(double value) throws IOException {
    out.write("<number value=\"" + Printer.number(value) + "\"/>");
  }
}
