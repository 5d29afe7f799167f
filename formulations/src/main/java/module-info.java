/** The formulations that relax a model's one-variable terms. */
@SuppressWarnings("module") // The other modules are compiled after this one.
module org.scminlp.formulation {
  requires transitive org.scminlp;
  requires org.slf4j;

  exports org.scminlp.formulation;
  exports org.scminlp.internal.analysis to
      org.scminlp.decomposition,
      org.scminlp.scip;
  exports org.scminlp.internal.cut to
      org.scminlp.decomposition,
      org.scminlp.scip;
  exports org.scminlp.internal.relax to
      org.scminlp.decomposition,
      org.scminlp.scip;
  exports org.scminlp.internal.problem to
      org.scminlp.decomposition,
      org.scminlp.scip;
}
