package org.scminlp.internal.expr;

import java.util.SplittableRandom;
import org.scminlp.ModelException;
import org.scminlp.internal.notation.Parser;

/** Seeded formulas in x, with every operation that the parser knows. */
public final class RandomFormulas {
  private static final String[] FUNCTIONS = {
    "sin", "cos", "exp", "log", "sqrt", "abs", "tanh", "logistic", "tan"
  };
  private static final String[] EXPONENTS = {"2", "3", "4", "1.5", "2.5", "0.7", "-1", "-2"};

  private RandomFormulas() {}

  /** Draws again if x cancels and leaves an undefined constant, such as {@code log(x - x)}. */
  public static String formula(SplittableRandom random, int depth) {
    String formula = draw(random, depth);
    try {
      Parser.parse(formula, Node.variable(0));
      return formula;
    } catch (ModelException e) {
      if (e.getMessage().contains("not a finite number") || e.getMessage().contains("by zero")) {
        return formula(random, depth);
      }
      throw e;
    }
  }

  private static String draw(SplittableRandom random, int depth) {
    if (depth == 0) {
      return random.nextBoolean() ? "x" : "(" + number(random) + "*x + " + number(random) + ")";
    }
    String a = draw(random, depth - 1);
    String b = draw(random, random.nextInt(depth));
    return switch (random.nextInt(12)) {
      case 0, 1 -> "(" + a + " + " + number(random) + "*" + b + ")";
      case 2 -> "(" + a + " * " + b + ")";
      case 3 -> "(" + a + " / " + b + ")";
      case 4 -> "(" + a + ")^" + EXPONENTS[random.nextInt(EXPONENTS.length)];
      case 5 -> (random.nextBoolean() ? "min(" : "max(") + a + ", " + b + ")";
      case 6 -> (random.nextBoolean() ? "min(" : "max(") + a + ", " + number(random) + ")";
      case 7 -> "(" + number(random) + " - " + a + ")";
      default -> FUNCTIONS[random.nextInt(FUNCTIONS.length)] + "(" + a + ")";
    };
  }

  private static double number(SplittableRandom random) {
    return random.nextInt(1, 21) / (random.nextBoolean() ? 10.0 : -10.0);
  }
}
