/** Solves models on the bundled SCIP. */
module org.scminlp.scip {
  requires transitive org.scminlp;
  requires transitive org.scminlp.formulation;
  requires com.sun.jna;
  requires org.scminlp.decomposition;
  requires org.scminlp.presolve;
  requires org.slf4j;

  exports org.scminlp.scip;

  opens org.scminlp.scip.jni.binding to
      com.sun.jna;
}
