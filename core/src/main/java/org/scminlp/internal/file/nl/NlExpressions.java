package org.scminlp.internal.file.nl;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.file.input.FileOperator;
import org.scminlp.internal.file.input.ParsedModel;
import org.scminlp.internal.file.input.PostfixFormula;
import org.scminlp.internal.file.input.SourceFile;
import org.scminlp.internal.stored.FileLimits;

/** Reads the prefix expressions of a .nl file, and knows the variables that they may refer to. */
final class NlExpressions {
  private final NlScanner in;
  private final NlHeader header;
  private final ParsedModel parsed;
  private final Map<Integer, Integer> definitionOrder = new HashMap<>();
  private final Map<Integer, String> functions = new HashMap<>();

  /** An operator that waits for its operands. */
  private static final class Open {
    final FileOperator operator;
    final int operands;
    final int position;
    int missing;

    Open(FileOperator operator, int operands, int missing, int position) {
      this.operator = operator;
      this.operands = operands;
      this.missing = missing;
      this.position = position;
    }
  }

  NlExpressions(NlScanner in, NlHeader header, ParsedModel parsed) {
    this.in = in;
    this.header = header;
    this.parsed = parsed;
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
    var definition = new ParsedModel.Definition(in.position());
    int terms = in.count(in.integer("a number of terms"), FileLimits.TERMS, "terms");
    in.integer("the place where a defined variable is used");
    in.endLine();
    for (int i = 0; i < terms; i++) {
      definition.body.addTerm(reference(), in.coefficient());
    }
    read(definition.body);
    definitionOrder.put(index, parsed.definitions.size());
    parsed.definitions.add(definition);
  }

  /** Reads one expression into the body. */
  void read(PostfixFormula body) {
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

  private void leaf(char letter, PostfixFormula body) {
    if (letter == 'v') {
      body.pushVariable(reference(), 1);
      in.endLine();
    } else if (letter == 'f') {
      String name = functions.getOrDefault(in.integer("a function's index"), "?");
      throw in.unsupported("the imported function " + SourceFile.quote(name), FileOperator.REMEDY);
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
                  "expected the rest of an expression, but found " + SourceFile.quote("" + letter));
        };
    in.endLine();
    return value;
  }

  private int reference() {
    int index = in.integer("a variable's index");
    Integer order = definitionOrder.get(index);
    if (order != null) {
      parsed.definitions.get(order).uses++;
      return header.variables + order;
    }
    if (index >= header.variables && index - header.variables < header.definitions) {
      throw in.malformed("variable " + index + " is used before its V segment defines it");
    }
    return in.index(index, header.variables, "variables");
  }

  private Open operator(PostfixFormula body) {
    FileOperator operator = named(in.integer("an operator's number"));
    int position = in.position();
    in.endLine();
    if (operator.arity != FileOperator.ANY) {
      return new Open(operator, operator.arity, operator.arity, position);
    }
    int count = in.count(in.integer("a number of operands"), FileLimits.TERMS, "operands");
    in.endLine();
    if (operator != FileOperator.PIECEWISE_LINEAR) {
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

  private FileOperator named(int code) {
    return switch (code) {
      case 0 -> FileOperator.PLUS;
      case 1 -> FileOperator.MINUS;
      case 2 -> FileOperator.TIMES;
      case 3 -> FileOperator.DIVIDE;
      case 5, 76, 78 -> FileOperator.POWER;
      case 6 -> FileOperator.LESS;
      case 11 -> FileOperator.MIN;
      case 12 -> FileOperator.MAX;
      case 13 -> FileOperator.of(Op.FLOOR);
      case 14 -> FileOperator.of(Op.CEIL);
      case 15 -> FileOperator.of(Op.ABS);
      case 16 -> FileOperator.NEGATE;
      case 20 -> FileOperator.OR;
      case 21 -> FileOperator.AND;
      case 22 -> FileOperator.BELOW;
      case 23 -> FileOperator.AT_MOST;
      case 24 -> FileOperator.EQUAL;
      case 28 -> FileOperator.AT_LEAST;
      case 29 -> FileOperator.ABOVE;
      case 30 -> FileOperator.UNEQUAL;
      case 34 -> FileOperator.NOT;
      case 35 -> FileOperator.IF;
      case 37 -> FileOperator.of(Op.TANH);
      case 38 -> FileOperator.of(Op.TAN);
      case 39 -> FileOperator.SQRT;
      case 40 -> FileOperator.SINH;
      case 41 -> FileOperator.of(Op.SIN);
      case 42 -> FileOperator.LOG10;
      case 43 -> FileOperator.of(Op.LOG);
      case 44 -> FileOperator.of(Op.EXP);
      case 45 -> FileOperator.COSH;
      case 46 -> FileOperator.of(Op.COS);
      case 47 -> FileOperator.ATANH;
      case 49 -> FileOperator.of(Op.ATAN);
      case 50 -> FileOperator.ASINH;
      case 51 -> FileOperator.of(Op.ASIN);
      case 52 -> FileOperator.ACOSH;
      case 53 -> FileOperator.of(Op.ACOS);
      case 54 -> FileOperator.SUM;
      case 64 -> FileOperator.PIECEWISE_LINEAR;
      case 70 -> FileOperator.ALL;
      case 71 -> FileOperator.SOME;
      case 77 -> FileOperator.SQUARE;
      default -> throw in.unsupported("the operator o" + code + meaning(code), FileOperator.REMEDY);
    };
  }

  private static String meaning(int code) {
    return switch (code) {
      case 4 -> " (mod)";
      case 72, 73 -> " (a logical operator)";

      case 65 -> " (an if of strings)";
      case 48 -> " (atan2)";
      case 55 -> " (div)";
      case 56 -> " (precision)";
      case 57 -> " (round)";
      case 58 -> " (trunc)";
      case 59, 60, 61 -> " (a count)";
      default -> "";
    };
  }
}
