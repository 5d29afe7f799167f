package org.scminlp.formulation;

import org.scminlp.Expression;
import org.scminlp.Segment;
import org.scminlp.Variable;

/**
 * Chooses one segment and writes {@code x} as a mix of its two ends. Its continuous relaxation
 * equals the multiple-choice model's. With segments {@code [l_s, u_s]}:
 *
 * <pre>
 * x = sum x_s,   where x_s stands for l_s mu_s + u_s lambda_s
 * mu_s + lambda_s = y_s,   sum y_s = 1,   y_s binary,   mu_s, lambda_s &gt;= 0
 * g(x) &gt;= sum g(x_s / y_s) y_s     (secants where concave)
 * </pre>
 */
public final class ConvexCombinationModel implements Formulation {
  /** Makes the formulation, which has no options. */
  public ConvexCombinationModel() {}

  @Override
  public Expression formulate(Relaxation term) {
    Expression loads = Expression.constant(0);
    Expression choices = Expression.constant(0);
    Expression value = Expression.constant(0);
    for (Segment segment : term.segments()) {
      Variable y = term.binary();
      Variable mu = term.continuous(0, 1);
      Variable lambda = term.continuous(0, 1);
      term.add(mu.plus(lambda).eq(y));
      Expression x = mu.times(segment.lower()).plus(lambda.times(segment.upper()));
      loads = loads.plus(x);
      choices = choices.plus(y);
      value = value.plus(term.piece(segment, x, mu.plus(lambda)));
    }
    term.add(term.argument().eq(loads));
    term.add(choices.eq(1));
    return value;
  }

  @Override
  public String toString() {
    return "convex-combination";
  }
}
