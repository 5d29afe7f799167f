package org.scminlp.benchmarks.fuzz.model;

import java.util.stream.Collectors;

/** Writes a problem as OSiL, which is the only way to say a condition in several variables. */
final class OsilText {
  private OsilText() {}

  static boolean isNeeded(FuzzModel problem) {
    return hasIf(problem.objective()) || problem.rows().stream().anyMatch(row -> hasIf(row.body()));
  }

  private static boolean hasIf(Expr e) {
    return e.op() == ExprKind.IF
        || (e.op() != ExprKind.AT && e.args().stream().anyMatch(OsilText::hasIf));
  }

  /** All but the sets. Its rows must have no guards, and its functions must be OSiL's. */
  static String of(FuzzModel problem) {
    var text = new StringBuilder("<osil><instanceData><variables>\n");
    for (Var v : problem.variables()) {
      char type =
          switch (v.kind()) {
            case REAL -> 'C';
            case WHOLE -> 'I';
            case BINARY -> 'B';
            case SEMI -> 'D';
          };
      text.append(
          "<var name='%s' type='%s' %s/>\n".formatted(v.name(), type, sides(v.lower(), v.upper())));
    }
    text.append(
        "</variables><objectives><obj maxOrMin='%s'/></objectives><constraints>\n"
            .formatted(problem.maximize() ? "max" : "min"));
    problem
        .rows()
        .forEach(row -> text.append("<con %s/>\n".formatted(sides(row.lower(), row.upper()))));
    text.append("</constraints><nonlinearExpressions>\n");
    for (int i = -1; i < problem.rows().size(); i++) {
      Expr body = i < 0 ? problem.objective() : problem.rows().get(i).body();
      text.append("<nl idx='%s'>%s</nl>\n".formatted(i, element(body)));
    }
    return text + "</nonlinearExpressions></instanceData></osil>\n";
  }

  private static String sides(double lower, double upper) {
    return "lb='%s' ub='%s'".formatted(lower, upper).replace("Infinity", "INF");
  }

  private static String element(Expr e) {
    if (e.args().isEmpty()) {
      return e.op() == ExprKind.VARIABLE
          ? "<variable idx='" + e.index() + "'/>"
          : "<number value='" + e.number() + "'/>";
    }
    String name =
        switch (e.op()) {
          case DIVIDED_BY -> "divide";
          case POW -> "power";
          case LOG -> "ln";
          case CEIL -> "ceiling";
          case LESS -> "lt";
          case AT_MOST -> "leq";
          case EQUAL -> "eq";
          default -> e.op().method();
        };
    return e.args().stream()
        .map(OsilText::element)
        .collect(Collectors.joining("", "<" + name + ">", "</" + name + ">"));
  }
}
