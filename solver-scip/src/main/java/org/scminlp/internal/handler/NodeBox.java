package org.scminlp.internal.handler;

import org.scminlp.internal.cut.Box;
import org.scminlp.scip.jni.plugin.HandlerContext;

/** The bounds at the node that SCIP is working on. */
record NodeBox(HandlerContext search) implements Box {
  @Override
  public double lower(int column) {
    return search.lower(column);
  }

  @Override
  public double upper(int column) {
    return search.upper(column);
  }

  @Override
  public double globalLower(int column) {
    return search.globalLower(column);
  }

  @Override
  public double globalUpper(int column) {
    return search.globalUpper(column);
  }
}
