/** Models, terms, results and their files. */
// The other modules are compiled after this one, and Commons Math has no module-info.
@SuppressWarnings({"module", "requires-transitive-automatic"})
module org.scminlp {
  requires static transitive org.jspecify;
  requires transitive commons.math3;
  requires java.xml;
  requires org.slf4j;

  exports org.scminlp;
  exports org.scminlp.internal to
      org.scminlp.presolve,
      org.scminlp.formulation,
      org.scminlp.decomposition,
      org.scminlp.scip;
  exports org.scminlp.internal.stored to
      org.scminlp.scip;
  exports org.scminlp.internal.number to
      org.scminlp.presolve,
      org.scminlp.formulation,
      org.scminlp.decomposition,
      org.scminlp.scip;
  exports org.scminlp.internal.interval to
      org.scminlp.presolve,
      org.scminlp.formulation,
      org.scminlp.decomposition,
      org.scminlp.scip;
  exports org.scminlp.internal.operator to
      org.scminlp.presolve,
      org.scminlp.formulation,
      org.scminlp.decomposition,
      org.scminlp.scip;
  exports org.scminlp.internal.expr to
      org.scminlp.presolve,
      org.scminlp.formulation,
      org.scminlp.decomposition,
      org.scminlp.scip;
  exports org.scminlp.internal.notation to
      org.scminlp.presolve,
      org.scminlp.formulation,
      org.scminlp.decomposition,
      org.scminlp.scip;
  exports org.scminlp.internal.tape to
      org.scminlp.presolve,
      org.scminlp.formulation,
      org.scminlp.decomposition,
      org.scminlp.scip;
  exports org.scminlp.internal.partition to
      org.scminlp.presolve,
      org.scminlp.formulation,
      org.scminlp.decomposition,
      org.scminlp.scip;
  exports org.scminlp.internal.envelope to
      org.scminlp.presolve,
      org.scminlp.formulation,
      org.scminlp.decomposition,
      org.scminlp.scip;
}
