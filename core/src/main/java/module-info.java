/** Models, terms, results and their files. */
module org.scminlp {
  requires static transitive org.jspecify;
  requires transitive commons.math3;
  requires java.xml;
  requires org.slf4j;

  exports org.scminlp;
  exports org.scminlp.internal to
      org.scminlp.formulation,
      org.scminlp.decomposition,
      org.scminlp.scip;
  exports org.scminlp.internal.curve to
      org.scminlp.formulation,
      org.scminlp.decomposition,
      org.scminlp.scip;
  exports org.scminlp.internal.expr to
      org.scminlp.formulation,
      org.scminlp.decomposition,
      org.scminlp.scip;
}
