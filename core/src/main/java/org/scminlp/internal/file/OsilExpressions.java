package org.scminlp.internal.file;

import java.util.ArrayDeque;

/** Reads OSiL's quadratic terms and the expression trees of its companion OSnL. */
final class OsilExpressions {
  private final XmlScanner in;
  private final Draft draft;

  /** An element that waits for its end tag. */
  private static final class Open {
    final Operator operator;
    int operands;

    Open(Operator operator) {
      this.operator = operator;
    }
  }

  OsilExpressions(XmlScanner in, Draft draft) {
    this.in = in;
    this.draft = draft;
  }

  /** Adds the term of a qTerm or qpTerm element to the body. */
  void quadraticTerm(Body body) {
    body.pushConstant(coefficient());
    body.pushVariable(variable("idxOne"), 1);
    body.pushVariable(variable("idxTwo"), 1);
    body.apply(Operator.PRODUCT, 3, in.position());
    in.endLeaf();
  }

  /** Adds the tree inside an nl element to the body. */
  void tree(Body body) {
    var open = new ArrayDeque<Open>();
    open.push(new Open(Operator.SUM));
    while (!open.isEmpty()) {
      if (in.nextChild()) {
        open.element().operands++;
        if (!leaf(body)) {
          open.push(new Open(operator()));
          in.allow();
        }
      } else {
        Open done = open.pop();
        int arity = open.isEmpty() ? 1 : done.operator.arity;
        if (arity != Operator.ANY && arity != done.operands) {
          throw in.malformed(
              "<" + in.element() + "> has " + done.operands + " operands, but takes " + arity);
        }
        body.apply(done.operator, done.operands, in.position());
      }
    }
  }

  int variable(String attribute) {
    return in.index(in.integer(attribute), draft.columns.size(), "variables");
  }

  private boolean leaf(Body body) {
    switch (in.element()) {
      case "variable" -> {
        in.allow("idx", "coef");
        body.pushVariable(variable("idx"), coefficient());
      }
      case "number" -> {
        in.allow("value", "type", "id");
        if (!in.text("type", "real").equals("real")) {
          throw in.unsupported(
              "a number of type " + Origin.quote(in.text("type", "")), "Give a real one.");
        }
        body.pushConstant(in.finite(in.number("value"), "a constant"));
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

  private Operator operator() {
    return switch (in.element()) {
      case "sum", "quadratic" -> Operator.SUM;
      case "product" -> Operator.PRODUCT;
      case "min" -> Operator.MIN;
      case "max" -> Operator.MAX;
      case "plus" -> Operator.PLUS;
      case "minus" -> Operator.MINUS;
      case "times" -> Operator.TIMES;
      case "divide" -> Operator.DIVIDE;
      case "power" -> Operator.POWER;
      case "signpower" -> Operator.SIGNED_POWER;
      case "log" -> Operator.LOG_BASE;
      case "negate" -> Operator.NEGATE;
      case "abs" -> Operator.ABS;
      case "square" -> Operator.SQUARE;
      case "sqrt", "squareRoot" -> Operator.SQRT;
      case "exp" -> Operator.EXP;
      case "ln" -> Operator.LOG;
      case "log10" -> Operator.LOG10;
      case "sin" -> Operator.SIN;
      case "cos" -> Operator.COS;
      case "tan" -> Operator.TAN;
      case "cot" -> Operator.COT;
      case "sec" -> Operator.SEC;
      case "csc" -> Operator.CSC;
      case "sinh" -> Operator.SINH;
      case "cosh" -> Operator.COSH;
      case "tanh" -> Operator.TANH;
      case "coth" -> Operator.COTH;
      case "sech" -> Operator.SECH;
      case "csch" -> Operator.CSCH;
      case "arcsinh" -> Operator.ASINH;
      case "arccosh" -> Operator.ACOSH;
      case "arctanh" -> Operator.ATANH;
      default -> throw in.unsupported("the operator <" + in.element() + ">", Operator.REMEDY);
    };
  }
}
