/** Bounds and points that are found block by block, without an LP. It has no API of its own. */
@SuppressWarnings("module") // The solver's module is compiled after this one.
module org.scminlp.decomposition {
  requires org.scminlp.presolve;

  exports org.scminlp.internal.benders to
      org.scminlp.scip;
  exports org.scminlp.internal.blocks to
      org.scminlp.scip;
  exports org.scminlp.internal.fewrows to
      org.scminlp.scip;
  exports org.scminlp.internal.grid to
      org.scminlp.scip;
  exports org.scminlp.internal.hull to
      org.scminlp.scip;
  exports org.scminlp.internal.knapsack to
      org.scminlp.scip;
  exports org.scminlp.internal.network to
      org.scminlp.scip;
  exports org.scminlp.internal.shares to
      org.scminlp.scip;
  exports org.scminlp.internal.parts to
      org.scminlp.scip;
  exports org.scminlp.internal.schedule to
      org.scminlp.scip;
  exports org.scminlp.internal.pricing to
      org.scminlp.scip;
}
