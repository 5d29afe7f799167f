package org.scminlp.internal.expr;

import java.util.function.IntFunction;

/** Writes an expression in the syntax that {@code Parser} reads, cutting off a very long one. */
public final class Printer {
  /** A graph with shared nodes can stand for a text of astronomic length. */
  private static final int MAX_LENGTH = 100_000;

  private static final int BRIEF_LENGTH = 120;

  /** The most branches that are written one after the other. */
  private static final int CHAIN = 16;

  private static final int SUM = 0;
  private static final int PRODUCT = 1;
  private static final int POWER = 2;
  private static final int ATOM = 3;

  private final StringBuilder text = new StringBuilder();
  private final IntFunction<String> names;
  private final int limit;

  private Printer(IntFunction<String> names, int limit) {
    this.names = names;
    this.limit = limit;
  }

  public static String print(Node node, IntFunction<String> names) {
    return new Printer(names, MAX_LENGTH).text(node);
  }

  /** At most a line, for messages. */
  public static String brief(Node node, IntFunction<String> names) {
    return new Printer(names, BRIEF_LENGTH).text(node);
  }

  /** A number that reads back exactly, without ".0". */
  public static String number(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }

  private String text(Node node) {
    write(node.flat(), SUM);
    return text.length() > limit ? text.substring(0, limit) + "..." : text.toString();
  }

  private void write(Node node, int context) {
    if (text.length() > limit) {
      return;
    }
    boolean brackets = precedence(node) < context;
    text.append(brackets ? "(" : "");
    switch (node.op()) {
      case CONSTANT -> text.append(number(node.value()));
      case VARIABLE -> text.append(names.apply(node.variable()));
      case SUM -> sum(node);
      case PRODUCT, QUOTIENT -> {
        write(node.child(0), PRODUCT);
        text.append(node.op() == Op.PRODUCT ? " * " : " / ");
        write(node.child(1), POWER);
      }
      case POWER -> {
        if (node.value() == 0.5) {
          call("sqrt", node);
        } else {
          write(node.child(0), ATOM);
          text.append('^').append(number(node.value()));
        }
      }
      case IF -> conditional(node);
      case PIECEWISE -> pieces(node, 0, node.piecewise().size() - 1);
      default -> call(node.op().symbol(), node);
    }
    text.append(brackets ? ")" : "");
  }

  private static int precedence(Node node) {
    return switch (node.op()) {
      case CONSTANT -> node.value() < 0 ? SUM : ATOM;
      case SUM -> SUM;
      case PRODUCT, QUOTIENT -> PRODUCT;
      case POWER -> node.value() == 0.5 ? ATOM : POWER;
      default -> ATOM;
    };
  }

  private void sum(Node node) {
    for (int i = 0; i < node.arity() && text.length() <= limit; i++) {
      double weight = node.weight(i);
      text.append(weight < 0 ? (i == 0 ? "-" : " - ") : (i == 0 ? "" : " + "));
      if (Math.abs(weight) != 1) {
        text.append(number(Math.abs(weight))).append(" * ");
      }
      write(node.child(i), PRODUCT);
    }
    if (node.value() != 0) {
      text.append(node.value() < 0 ? " - " : " + ").append(number(Math.abs(node.value())));
    }
  }

  private void conditional(Node node) {
    Node test = node.child(0);
    double sign = test.coefficient(0) < 0 ? -1 : 1;
    // Only a lone term can leave its constant behind without a change in rounding.
    double limit = test.terms() == 1 ? -sign * test.offset() : 0;
    text.append("if(");
    write(test.affine(sign, limit).flat(), SUM);
    text.append(sign > 0 ? " >= " : " <= ").append(number(limit)).append(", ");
    write(node.child(1), SUM);
    text.append(", ");
    write(node.child(2), SUM);
    text.append(')');
  }

  /** A few branches read best as a chain. Many are halved, so that the text stays shallow. */
  private void pieces(Node node, int first, int last) {
    Piecewise pieces = node.piecewise();
    if (text.length() > limit) {
      return;
    }
    if (first == last && pieces.branch(first).isUndefined()) {
      text.append("undefined");
    } else if (first == last) {
      write(pieces.branch(first).at(node.child(0)), SUM);
    } else {
      int k = last - first < CHAIN ? first + 1 : (first + last + 1) / 2;
      text.append("if(");
      write(pieces.selector().substitute(index -> node.child(0)), SUM);
      text.append(pieces.isOpen(k) ? " <= " : " < ").append(number(pieces.knot(k))).append(", ");
      pieces(node, first, k - 1);
      text.append(", ");
      pieces(node, k, last);
      text.append(')');
    }
  }

  private void call(String name, Node node) {
    text.append(name).append('(');
    for (int i = 0; i < node.arity(); i++) {
      text.append(i == 0 ? "" : ", ");
      write(node.child(i), SUM);
    }
    text.append(')');
  }
}
