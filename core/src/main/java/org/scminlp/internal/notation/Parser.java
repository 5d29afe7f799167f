package org.scminlp.internal.notation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.scminlp.ModelException;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.expr.Piecewise;
import org.scminlp.internal.operator.ElementaryFunction;

/**
 * Reads a formula in {@code x}.
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("+" | "-") signed | atom [("^" | "**") signed]
 * atom    = number | name | name "(" sum {"," sum} ")" | "(" sum ")"
 *         | "if" "(" any "," sum "," sum ")"
 * any     = all {("or" | "||") all}
 * all     = test {("and" | "&amp;&amp;") test}
 * test    = ("not" | "!") test | "(" any ")" | sum relation sum {relation sum}
 * </pre>
 */
public final class Parser {
  private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\d_]*");
  private static final Pattern RELATION = Pattern.compile("[<>=]=?|!=");
  private static final Pattern AFTER_CONDITION = Pattern.compile("\\s*([,)&|]|and\\b|or\\b)");
  private static final int QUOTED_LENGTH = 40;
  private static final Map<String, Op> FUNCTIONS = functions();

  private final String text;
  private int position;
  private int nesting;

  private Parser(String text) {
    this.text = text;
  }

  /** The formula in a given variable. */
  public static Node parse(String text, Node x) {
    return parse(text).substitute(index -> x);
  }

  /** The formula in {@link Piecewise#X}. */
  public static Node parse(String text) {
    var parser = new Parser(text);
    Node node = parser.sum();
    if (parser.skipSpace() < text.length()) {
      throw parser.error(
          parser.position,
          "<>=!".indexOf(text.charAt(parser.position)) >= 0
              ? "A comparison is no number. Write it as if(x < 2, a, b)."
              : text.charAt(parser.position) == ')'
                  ? "This \")\" closes nothing. Remove it."
                  : "An operator is missing. Write a product as 2 * x.");
    }
    return parser.at(0, node::flat);
  }

  /** A function that has a {@link ElementaryFunction#scipFormula}, as that formula of a node. */
  public static Node spellOut(Op function, Node argument) {
    String formula = Objects.requireNonNull(function.function().scipFormula(), function.symbol());
    return parse(formula, argument);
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
    deepen();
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
      case "x" -> Piecewise.X;
      case "if" -> conditional(start);
      case "undefined" -> Piecewise.UNDEFINED;
      case "pi" -> Node.constant(Math.PI);
      case "e" -> Node.constant(Math.E);
      default -> call(name, start);
    };
  }

  private Node conditional(int start) {
    int open = skipSpace();
    expect("(");
    Condition condition = any();
    expect(",");
    Node then = sum();
    expect(",");
    Node otherwise = sum();
    close(open);
    return at(start, () -> condition.choose(then, otherwise));
  }

  private void expect(String token) {
    if (!accept(token)) {
      throw error(position, "Expected \"" + token + "\": write if(condition, a, b).");
    }
  }

  private Condition any() {
    int outer = nesting;
    Condition condition = all();
    while (acceptWord("or") || accept("||")) {
      condition = condition.or(all());
    }
    nesting = outer;
    return condition;
  }

  private Condition all() {
    Condition condition = test();
    while (acceptWord("and") || accept("&&")) {
      condition = condition.and(test());
    }
    return condition;
  }

  /** Each test counts as a level of nesting, which it is once the condition is applied. */
  private Condition test() {
    deepen();
    if (acceptWord("not") || accept("!")) {
      return test().not();
    }
    int open = skipSpace();
    if (bracketsCondition() && accept("(")) {
      Condition inner = any();
      close(open);
      return inner;
    }
    Condition chain = null;
    Node left = sum();
    for (int start = skipSpace(); ; start = skipSpace()) {
      String relation = match(RELATION);
      if (relation.isEmpty()) {
        if (chain == null) {
          throw error(start, "Expected a comparison: one of <, <=, >, >=, == and !=.");
        }
        return chain;
      }
      Node a = left;
      Node b = sum();
      Condition link = at(start, () -> compare(a, relation, b));
      if (chain != null) {
        deepen();
      }
      chain = chain == null ? link : chain.and(link);
      left = b;
    }
  }

  private static Condition compare(Node a, String relation, Node b) {
    return switch (relation) {
      case ">=" -> Condition.atLeast(a, b);
      case "<=" -> Condition.atLeast(b, a);
      case ">" -> Condition.greater(a, b);
      case "<" -> Condition.greater(b, a);
      case "!=" -> Condition.equal(a, b).not();
      default -> Condition.equal(a, b);
    };
  }

  /** Whether a bracket opens here that holds a condition, and not the start of a sum. */
  private boolean bracketsCondition() {
    int depth = 0;
    for (int i = position; i < text.length(); i++) {
      depth += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
      if (depth == 0) {
        return i > position
            && AFTER_CONDITION.matcher(text).region(i + 1, text.length()).lookingAt();
      }
    }
    return false;
  }

  private boolean acceptWord(String word) {
    int start = skipSpace();
    boolean found = match(NAME).equals(word);
    position = found ? position : start;
    return found;
  }

  private void deepen() {
    if (++nesting > Node.MAX_DEPTH) {
      throw error(position, "It is nested more than " + Node.MAX_DEPTH + " deep. Simplify it.");
    }
  }

  /** Messages are made elsewhere, since they would enlarge this frame of the recursion. */
  private Node call(String name, int start) {
    Op op = function(name, start);
    int open = position - 1;
    List<Node> arguments = new ArrayList<>();
    do {
      arguments.add(sum());
    } while (accept(","));
    close(open);
    return checkedCall(name, start, op, arguments);
  }

  /** Looks a function up, and reads its opening bracket. */
  private Op function(String name, int start) {
    Op op = FUNCTIONS.get(name.equals("ln") ? "log" : name);
    if (op == null) {
      String known = String.join(", ", FUNCTIONS.keySet());
      throw error(start, "Unknown name \"" + name + "\". Use x, pi, e, if, or " + known + ".");
    }
    int open = skipSpace();
    if (!accept("(")) {
      throw error(open, "Expected \"(\": write " + name + "(x).");
    }
    return op;
  }

  private Node checkedCall(String name, int start, Op op, List<Node> arguments) {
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
  private <T> T at(int start, Supplier<T> build) {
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
