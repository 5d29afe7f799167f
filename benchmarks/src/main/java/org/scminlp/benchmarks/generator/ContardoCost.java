package org.scminlp.benchmarks.generator;

import org.scminlp.Expression;
import org.scminlp.UnivariateTerm;

/** The costs of the Contardo-Ngueveu benchmark, as shapes on [0, 1]. */
public enum ContardoCost {
  SQUARE("x^2", false),
  SQRT("sqrt(x)", false),
  LOG("log(1 + (e^3 - 1) * x) / 3", false),
  SINABC1("15 / 54.68125 * (sin(2 * x) + x)^2", false),
  SINABC2("25 / 408.25733 * (sin(5 * x) + 5 * x)^2", false),
  SINABC3("25 / 638.779 * (sin(10 * x) + 5 * x)^2", false),
  CUBIC("(81 * x^3 - 90 * x^2 + 33 * x + 8) / 32", true),
  EXP("0.5 + 1.5 / (1 + RANGE / 2 * exp(1 - 10 * x))", true),
  SINCOS(
      "(7.5 * sin(pi * (100 * x - 10) / 40) - 15 * cos(pi * (100 * x - 10) / 80) + 19.5) / 38.66",
      true),
  PARDIVEXP(
      "72.273751 / 72.25368996908502 / (1 + 44.742557 * exp(-15.2216 * (x - 0.21229801)))", true);

  private final String formula;
  private final boolean fixedCharge;

  ContardoCost(String formula, boolean fixedCharge) {
    this.formula = formula;
    this.fixedCharge = fixedCharge;
  }

  /** Whether the cost at 0 is positive, and due only when the variable is in use. */
  public boolean hasFixedCharge() {
    return fixedCharge;
  }

  /** The cost of a variable between 0 and {@code range}. */
  public UnivariateTerm term(double range, double factor) {
    return UnivariateTerm.parse(formula.replace("RANGE", Double.toString(range)))
        .at(UnivariateTerm.x().dividedBy(range))
        .times(factor);
  }

  /** The cost of {@code x}, whose fixed charge is due only where {@code used} is 1. */
  Expression of(Expression x, Expression used, double range, double factor) {
    UnivariateTerm term = term(range, factor);
    return fixedCharge ? term.at(x).plus(used.minus(1).times(term.value(0))) : term.at(x);
  }
}
