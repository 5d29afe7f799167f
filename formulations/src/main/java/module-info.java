/** The formulations that relax a model's one-variable terms. */
@SuppressWarnings("module") // The solver's module is compiled after this one.
module org.scminlp.formulation {
  requires transitive org.scminlp;
  requires org.scminlp.presolve;

  exports org.scminlp.formulation;
  exports org.scminlp.internal.cut to
      org.scminlp.scip;
  exports org.scminlp.internal.relax to
      org.scminlp.scip;
}
