package org.scminlp.scip.jni.plugin;

import org.scminlp.scip.jni.binding.Scratch;

/** The main SCIP instance, with the state that its plug-ins and their copies share. */
public record MainInstance(long scip, Columns columns, SolveControl control, Scratch scratch) {
  public MainInstance(long scip) {
    this(scip, new Columns(scip), new SolveControl(scip), new Scratch());
  }
}
