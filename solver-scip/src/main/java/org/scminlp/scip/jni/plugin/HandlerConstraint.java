package org.scminlp.scip.jni.plugin;

/** A handler with its columns and locks: what the main search and its copies have in common. */
public final class HandlerConstraint {
  final String name;
  final ConstraintHandler handler;
  final int[] columns;
  final boolean[] lockDown;
  final boolean[] lockUp;
  final int enforcePriority;

  public HandlerConstraint(
      String name,
      ConstraintHandler handler,
      int[] columns,
      boolean[] lockDown,
      boolean[] lockUp,
      int enforcePriority) {
    if (lockDown.length != columns.length || lockUp.length != columns.length) {
      throw new IllegalArgumentException(
          "Handler \""
              + name
              + "\" needs one lock of each direction for each of its "
              + columns.length
              + " columns.");
    }
    this.name = name;
    this.handler = handler;
    this.columns = columns.clone();
    this.lockDown = lockDown.clone();
    this.lockUp = lockUp.clone();
    this.enforcePriority = enforcePriority;
  }
}
