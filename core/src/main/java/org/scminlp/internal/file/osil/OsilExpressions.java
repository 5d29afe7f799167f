package org.scminlp.internal.file.osil;

import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.Map;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.file.input.FileOperator;
import org.scminlp.internal.file.input.ParsedModel;
import org.scminlp.internal.file.input.PostfixFormula;
import org.scminlp.internal.file.input.SourceFile;

/** Reads OSiL's quadratic terms and the expression trees of its companion OSnL. */
final class OsilExpressions {
  /** The elements of a model's own functions of one argument, for reading and for writing. */
  static final Map<Op, String> FUNCTIONS =
      Map.ofEntries(
          Map.entry(Op.EXP, "exp"),
          Map.entry(Op.LOG, "ln"),
          Map.entry(Op.SIN, "sin"),
          Map.entry(Op.COS, "cos"),
          Map.entry(Op.TAN, "tan"),
          Map.entry(Op.ASIN, "arcsin"),
          Map.entry(Op.ACOS, "arccos"),
          Map.entry(Op.ATAN, "arctan"),
          Map.entry(Op.ERF, "erf"),
          Map.entry(Op.FLOOR, "floor"),
          Map.entry(Op.CEIL, "ceiling"),
          Map.entry(Op.TANH, "tanh"),
          Map.entry(Op.ABS, "abs"));

  /** OSnL lacks log1p. It is written as the {@code ln} of a {@code plus}, whose 1 has this id. */
  static final String LOG1P = "log1p";

  private final XmlScanner in;
  private final ParsedModel parsed;

  /** An element that waits for its end tag. */
  private static final class Open {
    final String element;
    FileOperator operator;
    int operands;

    Open(String element, FileOperator operator) {
      this.element = element;
      this.operator = operator;
    }
  }

  OsilExpressions(XmlScanner in, ParsedModel parsed) {
    this.in = in;
    this.parsed = parsed;
  }

  /** Adds the term of a qTerm or qpTerm element to the body. */
  void quadraticTerm(PostfixFormula body) {
    body.pushConstant(coefficient());
    body.pushVariable(variable("idxOne"), 1);
    body.pushVariable(variable("idxTwo"), 1);
    body.apply(FileOperator.PRODUCT, 3, in.position());
    in.endLeaf();
  }

  /** Adds the tree inside an nl element to the body. */
  void tree(PostfixFormula body) {
    var open = new ArrayDeque<Open>();
    open.push(new Open("nl", FileOperator.SUM));
    while (!open.isEmpty()) {
      if (in.nextChild()) {
        open.element().operands++;
        if (!readsLog1p(open, body) && !leaf(body, open.element())) {
          open.push(new Open(in.element(), operator()));
          in.allow();
        }
      } else {
        Open done = open.pop();
        int arity = open.isEmpty() ? 1 : done.operator.arity;
        if (arity != FileOperator.ANY && arity != done.operands) {
          throw in.malformed(
              "<" + in.element() + "> has " + done.operands + " operands, but takes " + arity);
        }
        body.apply(done.operator, done.operands, in.position());
      }
    }
  }

  /** Reads the 1 of a log1p as 0, and has the logarithm add it. */
  private boolean readsLog1p(ArrayDeque<Open> open, PostfixFormula body) {
    if (!in.element().equals("number")
        || !in.text("id", "").equals(LOG1P)
        || !in.text("value", "").equals("1")) {
      return false;
    }
    Iterator<Open> outwards = open.iterator();
    Open logarithm = outwards.next().element.equals("plus") ? outwards.next() : null;
    if (logarithm == null || !logarithm.element.equals("ln") || open.element().operands > 1) {
      return false;
    }
    logarithm.operator = FileOperator.of(Op.LOG1P);
    body.pushConstant(0);
    in.endLeaf();
    return true;
  }

  int variable(String attribute) {
    return in.index(in.integer(attribute), parsed.columns.size(), "variables");
  }

  private boolean leaf(PostfixFormula body, Open parent) {
    switch (in.element()) {
      case "variable" -> {
        in.allow("idx", "coef");
        body.pushVariable(variable("idx"), coefficient());
      }
      case "number" -> {
        in.allow("value", "type", "id");
        if (!in.text("type", "real").equals("real")) {
          throw in.unsupported(
              "a number of type " + SourceFile.quote(in.text("type", "")), "Give a real one.");
        }
        double value = in.number("value");
        boolean branch = parent.operator == FileOperator.IF && parent.operands > 1;
        body.pushConstant(branch && Double.isNaN(value) ? value : in.finite(value, "a constant"));
      }
      case "PI" -> body.pushConstant(Math.PI);
      case "E" -> body.pushConstant(Math.E);
      case "qpTerm" -> {
        in.allow("idxOne", "idxTwo", "coef");
        quadraticTerm(body);
        return true;
      }
      default -> {
        return false;
      }
    }
    in.endLeaf();
    return true;
  }

  private double coefficient() {
    return in.finite(in.number("coef", 1), "a coefficient");
  }

  private FileOperator operator() {
    return switch (in.element()) {
      case "sum", "quadratic" -> FileOperator.SUM;
      case "product" -> FileOperator.PRODUCT;
      case "min" -> FileOperator.MIN;
      case "max" -> FileOperator.MAX;
      case "plus" -> FileOperator.PLUS;
      case "minus" -> FileOperator.MINUS;
      case "times" -> FileOperator.TIMES;
      case "divide" -> FileOperator.DIVIDE;
      case "power" -> FileOperator.POWER;
      case "signpower" -> FileOperator.SIGNED_POWER;
      case "log" -> FileOperator.LOG_BASE;
      case "if" -> FileOperator.IF;
      case "lt" -> FileOperator.BELOW;
      case "leq" -> FileOperator.AT_MOST;
      case "eq" -> FileOperator.EQUAL;
      case "geq" -> FileOperator.AT_LEAST;
      case "gt" -> FileOperator.ABOVE;
      case "neq" -> FileOperator.UNEQUAL;
      case "not" -> FileOperator.NOT;
      case "and" -> FileOperator.ALL;
      case "or" -> FileOperator.SOME;
      case "negate" -> FileOperator.NEGATE;
      case "square" -> FileOperator.SQUARE;
      case "sqrt", "squareRoot" -> FileOperator.SQRT;
      case "log10" -> FileOperator.LOG10;
      case "cot" -> FileOperator.COT;
      case "sec" -> FileOperator.of(Op.COS).reciprocal();
      case "csc" -> FileOperator.of(Op.SIN).reciprocal();
      case "sinh" -> FileOperator.SINH;
      case "cosh" -> FileOperator.COSH;
      case "coth" -> FileOperator.of(Op.TANH).reciprocal();
      case "sech" -> FileOperator.COSH.reciprocal();
      case "csch" -> FileOperator.SINH.reciprocal();
      case "arcsinh" -> FileOperator.ASINH;
      case "arccosh" -> FileOperator.ACOSH;
      case "arctanh" -> FileOperator.ATANH;
      default -> function();
    };
  }

  private FileOperator function() {
    for (Map.Entry<Op, String> function : FUNCTIONS.entrySet()) {
      if (function.getValue().equals(in.element())) {
        return FileOperator.of(function.getKey());
      }
    }
    throw in.unsupported("the operator <" + in.element() + ">", FileOperator.REMEDY);
  }
}
