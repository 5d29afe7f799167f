package org.scminlp.formulation;

import java.util.List;
import org.scminlp.Constraint;
import org.scminlp.Expression;
import org.scminlp.Segment;
import org.scminlp.Variable;

/**
 * One term {@code g(x)} while a {@link Formulation} writes it. The term is always to be bounded
 * from below: where a model pushes it up, this is its negative. Valid only during the call, on its
 * thread. Only the library implements it.
 */
public interface Relaxation {
  /** Returns {@code x}. */
  Expression argument();

  /** Returns the finite segments from left to right. {@code x} may not lie in a gap between two. */
  List<Segment> segments();

  /** Returns {@code g} at a point of a segment. */
  double value(double x);

  /** Adds a continuous variable. */
  Variable continuous(double lower, double upper);

  /** Adds a binary variable. */
  Variable binary();

  /** Adds a linear row in {@code x} and the variables added here. */
  void add(Constraint row);

  /**
   * Returns the term on one segment, switched by {@code choice}. On a convex segment that is a new
   * variable, which perspective cuts keep at or above {@code choice * g(load / choice)}. On any
   * other it is the secant, {@code slope * load + intercept * choice}.
   *
   * @param segment one of {@link #segments()}
   * @param load linear; the rows must keep it between {@code choice} times each end of the segment
   * @param choice linear; the rows must keep it between 0 and 1
   */
  Expression piece(Segment segment, Expression load, Expression choice);

  /**
   * Returns a variable that the solver keeps at or above {@code g(x)} by itself, with cuts on the
   * convex envelope and by branching on {@code x}.
   */
  Expression envelope();
}
