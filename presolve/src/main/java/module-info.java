/** Turns a model into a scaled separable problem, and maps its points back. It has no API. */
@SuppressWarnings("module") // The other modules are compiled after this one.
module org.scminlp.presolve {
  requires transitive org.scminlp;
  requires org.slf4j;

  exports org.scminlp.internal.problem to
      org.scminlp.formulation,
      org.scminlp.decomposition,
      org.scminlp.scip;
  exports org.scminlp.internal.presolve to
      org.scminlp.scip;
  exports org.scminlp.internal.draft to
      org.scminlp.scip;
  exports org.scminlp.internal.bounds to
      org.scminlp.scip;
  exports org.scminlp.internal.scaling to
      org.scminlp.scip;
}
