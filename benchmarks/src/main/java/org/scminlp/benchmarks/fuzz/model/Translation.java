package org.scminlp.benchmarks.fuzz.model;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.scminlp.Constraint;
import org.scminlp.Expression;
import org.scminlp.Formula;
import org.scminlp.Model;
import org.scminlp.ModelFiles;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;

/** Says a problem through the public API, with the calls that {@link Source} prints. */
public final class Translation {
  private Translation() {}

  public static Model of(FuzzModel problem) throws IOException {
    Model model =
        OsilText.isNeeded(problem)
            ? read(file -> Files.writeString(file, OsilText.of(problem)))
            : build(problem);
    List<Variable> variables = model.variables();
    for (FuzzSet set : problem.sets()) {
      List<Variable> members = set.members().stream().map(variables::get).toList();
      if (set.type() == 1) {
        model.addSos1(members);
      } else {
        model.addSos2(members);
      }
    }
    return problem.filed() ? read(file -> ModelFiles.write(model, file)) : model;
  }

  private interface Author {
    void write(Path file) throws IOException;
  }

  private static Model read(Author author) throws IOException {
    Path file = Files.createTempFile("fuzz", ".osil");
    try {
      author.write(file);
      return ModelFiles.read(file);
    } finally {
      Files.delete(file);
    }
  }

  private static Model build(FuzzModel problem) {
    var model = new Model();
    List<Variable> variables = problem.variables().stream().map(v -> add(model, v)).toList();
    for (FuzzRow row : problem.rows()) {
      Constraint constraint = expression(row.body(), variables).between(row.lower(), row.upper());
      for (FuzzRow.Guard guard : row.guards()) {
        Variable binary = variables.get(guard.binary());
        constraint = guard.state() ? constraint.onlyIf(binary) : constraint.unless(binary);
      }
      model.add(constraint);
    }
    if (problem.maximize()) {
      model.maximize(expression(problem.objective(), variables));
    } else {
      model.minimize(expression(problem.objective(), variables));
    }
    return model;
  }

  private static Expression expression(Expr e, List<Variable> variables) {
    return switch (e.op()) {
      case CONSTANT, BIG_M -> Expression.constant(e.number());
      case VARIABLE -> variables.get(e.index());
      case PIECES -> numeric(e).at(expression(e.arg(0), variables));
      case AT -> term(e.arg(1)).at(expression(e.arg(0), variables));
      case WHEN -> expression(e.arg(0), variables).when(variables.get(e.arg(1).index()));
      default -> apply(e, part -> expression(part, variables));
    };
  }

  private static UnivariateTerm term(Expr e) {
    return switch (e.op()) {
      case CONSTANT -> UnivariateTerm.constant(e.number());
      case ARGUMENT -> UnivariateTerm.x();
      case IF, UNDEFINED -> UnivariateTerm.parse(Source.formula(e));
      case FROM -> term(e.arg(2)).from(e.arg(1).number(), term(e.arg(3)));
      case ABOVE -> term(e.arg(2)).above(e.arg(1).number(), term(e.arg(3)));
      case TABLE -> UnivariateTerm.interpolate(Meaning.column(e, 0), Meaning.column(e, 1));
      case SMOOTH_TABLE ->
          UnivariateTerm.interpolateSmoothly(Meaning.column(e, 0), Meaning.column(e, 1));
      case SPLINE ->
          UnivariateTerm.of(
              new SplineInterpolator().interpolate(Meaning.column(e, 0), Meaning.column(e, 1)));
      default -> apply(e, Translation::term);
    };
  }

  private static <T extends Formula<T>> T apply(Expr e, Function<Expr, T> part) {
    T a = part.apply(e.arg(0));
    return switch (e.op()) {
      case PLUS -> a.plus(part.apply(e.arg(1)));
      case MINUS -> a.minus(part.apply(e.arg(1)));
      case TIMES -> a.times(part.apply(e.arg(1)));
      case DIVIDED_BY -> a.dividedBy(part.apply(e.arg(1)));
      case POW -> a.pow(part.apply(e.arg(1)));
      case MIN -> a.min(part.apply(e.arg(1)));
      case MAX -> a.max(part.apply(e.arg(1)));
      case NEGATE -> a.negate();
      case SQRT -> a.sqrt();
      case EXP -> a.exp();
      case LOG -> a.log();
      case SIN -> a.sin();
      case COS -> a.cos();
      case TAN -> a.tan();
      case TANH -> a.tanh();
      case LOGISTIC -> a.logistic();
      case ABS -> a.abs();
      case FLOOR -> a.floor();
      case CEIL -> a.ceil();
      case ASIN -> a.asin();
      case ACOS -> a.acos();
      case ATAN -> a.atan();
      case ERF -> a.erf();
      case LOG1P -> a.log1p();
      case SOFTPLUS -> a.softplus();
      default -> throw new IllegalStateException(e.op().name());
    };
  }

  private static Variable add(Model model, Var v) {
    return switch (v.kind()) {
      case REAL -> model.continuous(v.name(), v.lower(), v.upper());
      case WHOLE -> model.integer(v.name(), v.lower(), v.upper());
      case BINARY -> model.binary(v.name());
      case SEMI -> model.semiContinuous(v.name(), v.lower(), v.upper());
    };
  }

  private static UnivariateTerm numeric(Expr pieces) {
    Expr alone = pieces.substitute(j -> Expr.variable(0));
    return UnivariateTerm.numeric(t -> alone.value(new double[] {t}))
        .withBreakpoints(pieces.breakpoints());
  }
}
