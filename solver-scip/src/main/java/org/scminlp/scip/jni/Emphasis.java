package org.scminlp.scip.jni;

/** How much effort a family of SCIP's plug-ins gets. */
public enum Emphasis {
  DEFAULT(0),
  AGGRESSIVE(1),
  FAST(2),
  OFF(3);

  final int code;

  Emphasis(int code) {
    this.code = code;
  }
}
