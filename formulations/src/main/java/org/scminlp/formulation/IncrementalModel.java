package org.scminlp.formulation;

import org.scminlp.Expression;
import org.scminlp.Segment;

/**
 * Fills the segments from left to right, as the original SC-MINLP does. Its continuous relaxation
 * can be weaker than the convex envelope. With segments {@code [l_s, u_s]}:
 *
 * <pre>
 * x = l_1 + sum x_s
 * (u_s - l_s) y_(s+1) &lt;= x_s &lt;= (u_s - l_s) y_s,   y_1 = 1,   y_s binary
 * g(x) &gt;= g(l_1) + sum [g(l_s + x_s / y_s) - g(l_s)] y_s     (secants where concave)
 * </pre>
 *
 * Where there is a gap before a segment, its {@code y_s} also steps over it.
 */
public final class IncrementalModel implements Formulation {
  /** Makes the formulation, which has no options. */
  public IncrementalModel() {}

  @Override
  public Expression formulate(Relaxation term) {
    double end = term.segments().get(0).lower();
    Expression position = Expression.constant(end);
    Expression value = Expression.constant(term.value(end));
    Expression previous = null;
    Expression previousChoice = Expression.constant(1);
    double previousWidth = 0;
    for (Segment segment : term.segments()) {
      double width = segment.upper() - segment.lower();
      Expression y = previous == null ? previousChoice : term.binary();
      Expression x = term.continuous(0, width);
      term.add(x.le(y.times(width)));
      if (previous != null) {
        term.add(previous.ge(y.times(previousWidth)));
        if (previousWidth < 1) {
          // The two rows imply this, but on a short segment only within their tolerance.
          term.add(y.le(previousChoice));
        }
      }
      position = position.plus(x).plus(y.times(segment.lower() - end));
      value =
          value
              .plus(term.piece(segment, x.plus(y.times(segment.lower())), y))
              .minus(y.times(term.value(end)));
      end = segment.upper();
      previous = x;
      previousChoice = y;
      previousWidth = width;
    }
    term.add(term.argument().eq(position));
    return value;
  }

  @Override
  public String toString() {
    return "incremental";
  }
}
