package org.scminlp.scip.jni;

/** The main SCIP instance, with the state that its plug-ins and their copies share. */
record Problem(long scip, Columns columns, Control control, Scratch scratch) {
  Problem(long scip) {
    this(scip, new Columns(scip), new Control(scip), new Scratch());
  }
}
