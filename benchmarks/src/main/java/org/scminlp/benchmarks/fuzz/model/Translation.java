package org.scminlp.benchmarks.fuzz.model;

import java.util.List;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;

/** Says a problem through the public API, with the calls that {@link Source} prints. */
public final class Translation {
  private Translation() {}

  public static Model of(FuzzModel problem) {
    var model = new Model();
    List<Variable> variables = problem.variables().stream().map(v -> add(model, v)).toList();
    for (FuzzRow row : problem.rows()) {
      model.add(of(row.body(), variables).between(row.lower(), row.upper()));
    }
    if (problem.maximize()) {
      model.maximize(of(problem.objective(), variables));
    } else {
      model.minimize(of(problem.objective(), variables));
    }
    return model;
  }

  private static Expression of(Expr e, List<Variable> variables) {
    if (e.isConstant()) {
      return Expression.constant(e.number());
    }
    if (e.op() == ExprKind.VARIABLE) {
      return variables.get(e.index());
    }
    Expression a = of(e.arg(0), variables);
    return switch (e.op()) {
      case PIECES -> numeric(e).at(a);
      case PLUS -> a.plus(of(e.arg(1), variables));
      case MINUS -> a.minus(of(e.arg(1), variables));
      case TIMES -> a.times(of(e.arg(1), variables));
      case DIVIDED_BY -> a.dividedBy(of(e.arg(1), variables));
      case POW -> a.pow(of(e.arg(1), variables));
      case MIN -> a.min(of(e.arg(1), variables));
      case MAX -> a.max(of(e.arg(1), variables));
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
      case CONSTANT, BIG_M, VARIABLE -> throw new IllegalStateException(e.op().name());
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
