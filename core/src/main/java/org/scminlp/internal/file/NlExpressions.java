package org.scminlp.internal.file;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;

/** Reads the prefix expressions of a .nl file, and knows the variables that they may refer to. */
final class NlExpressions {
  private final NlScanner in;
  private final NlHeader header;
  private final Draft draft;
  private final Map<Integer, Integer> definitionOrder = new HashMap<>();
  private final Map<Integer, String> functions = new HashMap<>();

  /** An operator that waits for its operands. */
  private static final class Open {
    final Operator operator;
    final int operands;
    final int position;
    int missing;

    Open(Operator operator, int operands, int missing, int position) {
      this.operator = operator;
      this.operands = operands;
      this.missing = missing;
      this.position = position;
    }
  }

  NlExpressions(NlScanner in, NlHeader header, Draft draft) {
    this.in = in;
    this.header = header;
    this.draft = draft;
  }

  /** Reads an F segment. A function that nothing calls does no harm. */
  void declareFunction() {
    int index = in.integer("a function's index");
    in.integer("a function's type");
    in.integer("a function's number of arguments");
    functions.put(index, in.name("a function's name"));
    in.endLine();
  }

  /** Reads a V segment. */
  void defineVariable() {
    int index = in.integer("a defined variable's index");
    in.index(index, header.variables + header.definitions, "variables and defined variables");
    if (index < header.variables || definitionOrder.containsKey(index)) {
      throw in.malformed("variable " + index + " exists already, and cannot be defined");
    }
    var definition = new Draft.Definition(in.position());
    int terms = in.count(in.integer("a number of terms"), Limits.TERMS, "terms");
    in.integer("the place where a defined variable is used");
    in.endLine();
    for (int i = 0; i < terms; i++) {
      definition.body.addTerm(reference(), in.coefficient());
    }
    read(definition.body);
    definitionOrder.put(index, draft.definitions.size());
    draft.definitions.add(definition);
  }

  /** Reads one expression into the body. */
  void read(Body body) {
    var open = new ArrayDeque<Open>();
    do {
      char letter = in.letter("the rest of an expression");
      if (letter == 'o') {
        open.push(operator(body));
      } else {
        leaf(letter, body);
        countOperand(open);
      }
      while (!open.isEmpty() && open.element().missing == 0) {
        Open done = open.pop();
        body.apply(done.operator, done.operands, done.position);
        countOperand(open);
      }
    } while (!open.isEmpty());
  }

  private static void countOperand(ArrayDeque<Open> open) {
    if (!open.isEmpty()) {
      open.element().missing--;
    }
  }

  private void leaf(char letter, Body body) {
    if (letter == 'v') {
      body.pushVariable(reference(), 1);
      in.endLine();
    } else if (letter == 'f') {
      String name = functions.getOrDefault(in.integer("a function's index"), "?");
      throw in.unsupported("the imported function " + Origin.quote(name), Operator.REMEDY);
    } else {
      body.pushConstant(constant(letter));
    }
  }

  private double constant(char letter) {
    double value =
        switch (letter) {
          case 'n' -> in.finite(in.number("a constant"), "a constant");
          case 's' -> in.shortInteger("a constant");
          case 'l' -> in.integer("a constant");
          default ->
              throw in.malformed(
                  "expected the rest of an expression, but found " + Origin.quote("" + letter));
        };
    in.endLine();
    return value;
  }

  private int reference() {
    int index = in.integer("a variable's index");
    Integer order = definitionOrder.get(index);
    if (order != null) {
      draft.definitions.get(order).uses++;
      return header.variables + order;
    }
    if (index >= header.variables && index - header.variables < header.definitions) {
      throw in.malformed("variable " + index + " is used before its V segment defines it");
    }
    return in.index(index, header.variables, "variables");
  }

  private Open operator(Body body) {
    Operator operator = named(in.integer("an operator's number"));
    int position = in.position();
    in.endLine();
    if (operator.arity != Operator.ANY) {
      return new Open(operator, operator.arity, operator.arity, position);
    }
    int count = in.count(in.integer("a number of operands"), Limits.TERMS, "operands");
    in.endLine();
    if (operator != Operator.PIECEWISE_LINEAR) {
      return new Open(operator, count, count, position);
    }
    if (count == 0) {
      throw in.malformed("a piecewise-linear term has no slope");
    }
    for (int i = 0; i < 2 * count - 1; i++) {
      body.pushConstant(constant(in.letter("a slope or breakpoint")));
    }
    return new Open(operator, 2 * count, 1, position);
  }

  private Operator named(int code) {
    return switch (code) {
      case 0 -> Operator.PLUS;
      case 1 -> Operator.MINUS;
      case 2 -> Operator.TIMES;
      case 3 -> Operator.DIVIDE;
      case 5, 76, 78 -> Operator.POWER;
      case 6 -> Operator.LESS;
      case 11 -> Operator.MIN;
      case 12 -> Operator.MAX;
      case 15 -> Operator.ABS;
      case 16 -> Operator.NEGATE;
      case 37 -> Operator.TANH;
      case 38 -> Operator.TAN;
      case 39 -> Operator.SQRT;
      case 40 -> Operator.SINH;
      case 41 -> Operator.SIN;
      case 42 -> Operator.LOG10;
      case 43 -> Operator.LOG;
      case 44 -> Operator.EXP;
      case 45 -> Operator.COSH;
      case 46 -> Operator.COS;
      case 47 -> Operator.ATANH;
      case 50 -> Operator.ASINH;
      case 52 -> Operator.ACOSH;
      case 54 -> Operator.SUM;
      case 64 -> Operator.PIECEWISE_LINEAR;
      case 77 -> Operator.SQUARE;
      default -> throw in.unsupported("the operator o" + code + meaning(code), Operator.REMEDY);
    };
  }

  private static String meaning(int code) {
    return switch (code) {
      case 4 -> " (mod)";
      case 13 -> " (floor)";
      case 14 -> " (ceil)";
      case 20, 21, 34, 70, 71, 72, 73 -> " (a logical operator)";
      case 22, 23, 24, 28, 29, 30 -> " (a comparison)";
      case 35, 65 -> " (if)";
      case 48 -> " (atan2)";
      case 49 -> " (atan)";
      case 51 -> " (asin)";
      case 53 -> " (acos)";
      case 55 -> " (div)";
      case 56 -> " (precision)";
      case 57 -> " (round)";
      case 58 -> " (trunc)";
      case 59, 60, 61 -> " (a count)";
      default -> "";
    };
  }
}
