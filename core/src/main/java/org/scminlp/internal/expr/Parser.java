package org.scminlp.internal.expr;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.scminlp.ModelException;
import org.scminlp.internal.operator.ElementaryFunction;

/**
 * Reads a formula in {@code x}.
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("+" | "-") signed | atom [("^" | "**") signed]
 * atom    = number | name | name "(" sum {"," sum} ")" | "(" sum ")"
 * </pre>
 */
public final class Parser {
  private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\d_]*");
  private static final int QUOTED_LENGTH = 40;
  private static final Map<String, Op> FUNCTIONS = functions();

  private final String text;
  private final Node x;
  private int position;
  private int nesting;

  private Parser(String text, Node x) {
    this.text = text;
    this.x = x;
  }

  public static Node parse(String text, Node x) {
    var parser = new Parser(text, x);
    Node node = parser.sum();
    if (parser.skipSpace() < text.length()) {
      throw parser.error(
          parser.position,
          text.charAt(parser.position) == ')'
              ? "This \")\" closes nothing. Remove it."
              : "An operator is missing. Write a product as 2 * x.");
    }
    return parser.at(0, node::flat);
  }

  /** A function that has a {@link ElementaryFunction#scipFormula}, as that formula of a node. */
  public static Node spellOut(Op function, Node argument) {
    String formula = Objects.requireNonNull(function.function().scipFormula(), function.symbol());
    return parse(formula, Node.variable(0)).substitute(index -> argument);
  }

  private static Map<String, Op> functions() {
    Map<String, Op> functions = new LinkedHashMap<>();
    functions.put("sqrt", Op.POWER);
    for (Op op : Op.values()) {
      if (op.isFunction() || op == Op.POWER || op == Op.MIN || op == Op.MAX) {
        functions.put(op.symbol(), op);
      }
    }
    return functions;
  }

  private Node sum() {
    Node node = product();
    for (int start = skipSpace(); accept("+") || accept("-"); start = skipSpace()) {
      double sign = text.charAt(start) == '+' ? 1 : -1;
      Node left = node;
      Node right = product();
      node = at(start, () -> left.plus(sign, right));
    }
    return node;
  }

  private Node product() {
    Node node = signed();
    for (int start = skipSpace(); accept("*") || accept("/"); start = skipSpace()) {
      boolean times = text.charAt(start) == '*';
      Node left = node;
      Node right = signed();
      node = at(start, () -> times ? left.times(right) : left.dividedBy(right));
    }
    return node;
  }

  private Node signed() {
    if (++nesting > Node.MAX_DEPTH) {
      throw error(position, "It is nested more than " + Node.MAX_DEPTH + " deep. Simplify it.");
    }
    Node node = accept("-") ? signed().affine(-1, 0) : accept("+") ? signed() : power();
    nesting--;
    return node;
  }

  private Node power() {
    Node base = atom();
    int start = skipSpace();
    if (!accept("^") && !accept("**")) {
      return base;
    }
    Node exponent = signed();
    return at(start, () -> base.power(exponent));
  }

  private Node atom() {
    int start = skipSpace();
    if (accept("(")) {
      Node inner = sum();
      close(start);
      return inner;
    }
    String number = match(NUMBER);
    if (!number.isEmpty()) {
      return at(start, () -> Node.constant(Double.parseDouble(number)));
    }
    String name = match(NAME);
    if (name.isEmpty()) {
      throw error(start, "Expected a number, x, a function or \"(\".");
    }
    return switch (name) {
      case "x" -> x;
      case "pi" -> Node.constant(Math.PI);
      case "e" -> Node.constant(Math.E);
      default -> call(name, start);
    };
  }

  private Node call(String name, int start) {
    Op op = FUNCTIONS.get(name.equals("ln") ? "log" : name);
    if (op == null) {
      String known = String.join(", ", FUNCTIONS.keySet());
      throw error(start, "Unknown name \"" + name + "\". Use x, pi, e, or " + known + ".");
    }
    int open = skipSpace();
    if (!accept("(")) {
      throw error(open, "Expected \"(\": write " + name + "(x).");
    }
    List<Node> arguments = new ArrayList<>();
    do {
      arguments.add(sum());
    } while (accept(","));
    close(open);
    boolean extremum = op == Op.MIN || op == Op.MAX;
    int wanted = extremum ? Math.max(2, arguments.size()) : name.equals("pow") ? 2 : 1;
    if (arguments.size() != wanted) {
      String count = extremum ? "two or more arguments" : wanted == 2 ? "two" : "one argument";
      throw error(start, name + " takes " + count + ", not " + arguments.size() + ".");
    }
    return at(start, () -> apply(op, arguments));
  }

  private static Node apply(Op op, List<Node> arguments) {
    Node first = arguments.get(0);
    return switch (op) {
      case POWER -> arguments.size() == 2 ? first.power(arguments.get(1)) : first.power(0.5);
      case MIN, MAX -> arguments.stream().skip(1).reduce(first, (a, b) -> a.binary(op, b));
      default -> first.unary(op);
    };
  }

  private void close(int open) {
    if (!accept(")")) {
      throw error(
          position, "Expected an operator, or \")\" for the \"(\" at position " + (open + 1) + ".");
    }
  }

  /** Builds a node, and blames the given place if that is refused. */
  private Node at(int start, Supplier<Node> build) {
    try {
      return build.get();
    } catch (ModelException e) {
      throw error(start, String.valueOf(e.getMessage()));
    }
  }

  private String match(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(position, text.length());
    if (!matcher.lookingAt()) {
      return "";
    }
    position = matcher.end();
    return matcher.group();
  }

  private boolean accept(String token) {
    boolean found = text.startsWith(token, skipSpace());
    position += found ? token.length() : 0;
    return found;
  }

  private int skipSpace() {
    while (position < text.length()
        && (Character.isWhitespace(text.charAt(position))
            || Character.isSpaceChar(text.charAt(position)))) {
      position++;
    }
    return position;
  }

  private ModelException error(int where, String problem) {
    int from = Math.max(0, where - QUOTED_LENGTH);
    int to = Math.min(text.length(), where + QUOTED_LENGTH);
    String quoted =
        (from > 0 ? "..." : "") + text.substring(from, to) + (to < text.length() ? "..." : "");
    return new ModelException("\"" + quoted + "\", position " + (where + 1) + ": " + problem);
  }
}
