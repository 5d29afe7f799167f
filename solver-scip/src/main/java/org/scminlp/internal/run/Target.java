package org.scminlp.internal.run;

/** What a solve is after: the optimum, or the value of one of the paper's relaxations. */
public enum Target {
  OPTIMUM,
  ROOT,
  FIRST_RELAXATION
}
