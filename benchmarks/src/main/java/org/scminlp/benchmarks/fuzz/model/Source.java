package org.scminlp.benchmarks.fuzz.model;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Prints a problem, on one line or as Java statements. */
public final class Source {
  private static final int SUM = 1;
  private static final int PRODUCT = 2;
  private static final int POWER = 3;

  private Source() {}

  static String line(FuzzModel problem) {
    List<Var> names = problem.variables();
    List<String> parts = new ArrayList<>();
    for (Var v : names) {
      String bounds =
          v.kind() == Var.Kind.BINARY ? "" : " " + text(v.lower()) + " " + text(v.upper());
      parts.add(v.kind().name().toLowerCase(Locale.ROOT) + " " + v.name() + bounds);
    }
    parts.add((problem.maximize() ? "max " : "min ") + text(problem.objective(), names, 0));
    for (FuzzRow row : problem.rows()) {
      String body = text(row.body(), names, 0);
      String guards =
          row.guards().stream()
              .map(g -> " " + g.method() + " " + names.get(g.binary()).name())
              .collect(joining());
      if (row.lower() == row.upper()) {
        parts.add(body + " = " + text(row.lower()) + guards);
      } else if (Double.isInfinite(row.upper())) {
        parts.add(body + " >= " + text(row.lower()) + guards);
      } else {
        String left = Double.isInfinite(row.lower()) ? "" : text(row.lower()) + " <= ";
        parts.add(left + body + " <= " + text(row.upper()) + guards);
      }
    }
    problem.sets().forEach(set -> parts.add("sos" + set.type() + members(set, names)));
    return String.join("; ", parts);
  }

  /** Returns a formula in {@link Expr#ARGUMENT} as the text of a term. */
  static String formula(Expr e) {
    return text(e, List.of(), 0);
  }

  private static String members(FuzzSet set, List<Var> names) {
    return set.members().stream().map(j -> names.get(j).name()).collect(joining(", ", "(", ")"));
  }

  /** Returns the statements that build the problem as {@code model}. */
  public static List<String> statements(FuzzModel problem) {
    List<String> lines = OsilText.isNeeded(problem) ? reading(problem) : building(problem);
    for (FuzzSet set : problem.sets()) {
      lines.add(
          "model.addSos" + set.type() + "(List.of" + members(set, problem.variables()) + ");");
    }
    if (problem.filed()) {
      lines.add("Path copy = Files.createTempFile(\"copy\", \".osil\");");
      lines.add("ModelFiles.write(model, copy);");
      lines.add("model = ModelFiles.read(copy);");
      for (int j = 0; j < problem.variables().size(); j++) {
        lines.add(lookUp(problem, j));
      }
    }
    return lines;
  }

  private static String lookUp(FuzzModel problem, int j) {
    return problem.variables().get(j).name() + " = model.variables().get(" + j + ");";
  }

  private static List<String> reading(FuzzModel problem) {
    List<String> lines = new ArrayList<>();
    lines.add("String text = \"\"\"\n" + OsilText.of(problem) + "\"\"\";");
    lines.add("Path file = Files.writeString(Files.createTempFile(\"model\", \".osil\"), text);");
    lines.add("var model = ModelFiles.read(file);");
    for (int j = 0; j < problem.variables().size(); j++) {
      lines.add("var " + lookUp(problem, j));
    }
    return lines;
  }

  private static List<String> building(FuzzModel problem) {
    List<Var> names = problem.variables();
    List<String> lines = new ArrayList<>(List.of("var model = new Model();"));
    for (Var v : names) {
      String method =
          switch (v.kind()) {
            case REAL -> "continuous";
            case WHOLE -> "integer";
            case BINARY -> "binary";
            case SEMI -> "semiContinuous";
          };
      String bounds =
          v.kind() == Var.Kind.BINARY ? "" : ", " + java(v.lower()) + ", " + java(v.upper());
      lines.add("var " + v.name() + " = model." + method + "(\"" + v.name() + "\"" + bounds + ");");
    }
    for (FuzzRow row : problem.rows()) {
      String guards =
          row.guards().stream()
              .map(g -> "." + g.method() + "(" + names.get(g.binary()).name() + ")")
              .collect(joining());
      lines.add("model.add(" + calls(row.body(), names) + "." + sides(row) + guards + ");");
    }
    String sense = problem.maximize() ? "maximize" : "minimize";
    lines.add("model." + sense + "(" + calls(problem.objective(), names) + ");");
    return lines;
  }

  /** Returns a Java literal that reads back as exactly this number. */
  public static String java(double value) {
    if (Double.isInfinite(value)) {
      return value > 0 ? "Double.POSITIVE_INFINITY" : "Double.NEGATIVE_INFINITY";
    }
    return Double.toString(value).replace(".0E", "E").replace('E', 'e');
  }

  private static String sides(FuzzRow row) {
    if (row.lower() == row.upper()) {
      return "eq(" + java(row.lower()) + ")";
    }
    if (Double.isInfinite(row.upper())) {
      return "ge(" + java(row.lower()) + ")";
    }
    String start = Double.isInfinite(row.lower()) ? "le(" : "between(" + java(row.lower()) + ", ";
    return start + java(row.upper()) + ")";
  }

  private static String text(double value) {
    return Double.isInfinite(value)
        ? (value > 0 ? "inf" : "-inf")
        : java(value).replaceAll("\\.0$", "");
  }

  private static String text(Expr e, List<Var> names, int outer) {
    if (e.isConstant()) {
      return e.number() < 0 && outer > PRODUCT ? "(" + text(e.number()) + ")" : text(e.number());
    }
    if (e.op() == ExprKind.VARIABLE) {
      return names.get(e.index()).name();
    }
    if (e.args().isEmpty()) {
      return e.op() == ExprKind.ARGUMENT ? "x" : "undefined";
    }
    if (e.op() == ExprKind.NEGATE) {
      return "(-" + text(e.arg(0), names, POWER) + ")";
    }
    if (e.op().isCondition() && e.op() != ExprKind.NOT) {
      return e.args().stream()
          .map(a -> text(a, names, 0))
          .collect(joining(" " + e.op().symbol + " ", "(", ")"));
    }
    if (e.op().symbol.isEmpty()) {
      return e.op().method()
          + e.args().stream().map(a -> text(a, names, 0)).collect(joining(", ", "(", ")"));
    }
    int level =
        e.op() == ExprKind.POW
            ? POWER
            : e.op() == ExprKind.PLUS || e.op() == ExprKind.MINUS ? SUM : PRODUCT;
    String symbol = level == SUM ? " " + e.op().symbol + " " : e.op().symbol;
    String left = text(e.arg(0), names, level == POWER ? level + 1 : level);
    String whole = left + symbol + text(e.arg(1), names, level + 1);
    return level < outer ? "(" + whole + ")" : whole;
  }

  private static String calls(Expr e, List<Var> names) {
    if (e.isConstant()) {
      return "Expression.constant(" + java(e.number()) + ")";
    }
    if (e.op() == ExprKind.VARIABLE) {
      return names.get(e.index()).name();
    }
    if (e.op() == ExprKind.AT) {
      return term(e.arg(1)) + ".at(" + calls(e.arg(0), names) + ")";
    }
    String first = calls(e.arg(0), names);
    if (e.op() == ExprKind.PIECES) {
      return "UnivariateTerm.numeric(t -> %s).withBreakpoints(%s).at(%s)"
          .formatted(code(e), numbers(e.breakpoints()), first);
    }
    String second = e.args().size() > 1 ? calls(e.arg(1), names) : "";
    return first + "." + e.op().method() + "(" + second + ")";
  }

  private static String term(Expr e) {
    return switch (e.op()) {
      case CONSTANT -> "UnivariateTerm.constant(" + java(e.number()) + ")";
      case ARGUMENT -> "UnivariateTerm.x()";
      case IF, UNDEFINED -> "UnivariateTerm.parse(\"" + formula(e) + "\")";
      case FROM, ABOVE ->
          "%s.%s(%s, %s)"
              .formatted(term(e.arg(2)), e.op().method(), java(e.arg(1).number()), term(e.arg(3)));
      case TABLE -> "UnivariateTerm.interpolate" + points(e);
      case SMOOTH_TABLE -> "UnivariateTerm.interpolateSmoothly" + points(e);
      case SPLINE -> "UnivariateTerm.of(new SplineInterpolator().interpolate" + points(e) + ")";
      default ->
          "%s.%s(%s)"
              .formatted(
                  term(e.arg(0)), e.op().method(), e.args().size() > 1 ? term(e.arg(1)) : "");
    };
  }

  private static String points(Expr table) {
    return "(new double[] {%s}, new double[] {%s})"
        .formatted(numbers(Meaning.column(table, 0)), numbers(Meaning.column(table, 1)));
  }

  private static String numbers(double[] values) {
    return Arrays.stream(values).mapToObj(Source::java).collect(joining(", "));
  }

  /** The body of a numeric term, in t. */
  private static String code(Expr e) {
    if (e.args().isEmpty()) {
      return e.isConstant() ? java(e.number()) : "t";
    }
    List<String> a = e.args().stream().map(Source::code).toList();
    return switch (e.op()) {
      case PIECES -> {
        var text = new StringBuilder();
        for (int i = 1; i + 1 < a.size(); i += 3) {
          text.append(
              "t < %1$s ? %2$s : t == %1$s ? %3$s : "
                  .formatted(a.get(i + 1), a.get(i), a.get(i + 2)));
        }
        yield text + a.get(a.size() - 1);
      }
      case PLUS, MINUS, TIMES, DIVIDED_BY -> "(" + String.join(" " + e.op().symbol + " ", a) + ")";
      case NEGATE -> "(0 - " + a.get(0) + ")";
      case LOGISTIC -> "(1 / (1 + Math.exp(0 - " + a.get(0) + ")))";
      default -> "Math." + e.op().method() + "(" + String.join(", ", a) + ")";
    };
  }
}
