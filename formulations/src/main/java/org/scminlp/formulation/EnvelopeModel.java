package org.scminlp.formulation;

import org.scminlp.Expression;

/**
 * Reaches the multiple-choice bound with no segment variables, and needs only one search tree. At a
 * node where {@code x} lies in {@code [l, u]}, it cuts with lines that support the convex envelope,
 * and then branches on {@code x} itself:
 *
 * <pre>
 * g(x) &gt;= m x + min { g(t) - m t : l &lt;= t &lt;= u }     for any slope m
 * </pre>
 */
public final class EnvelopeModel implements Formulation {
  /** Makes the formulation, which has no options. */
  public EnvelopeModel() {}

  @Override
  public Expression formulate(Relaxation term) {
    return term.envelope();
  }

  @Override
  public String toString() {
    return "envelope";
  }
}
