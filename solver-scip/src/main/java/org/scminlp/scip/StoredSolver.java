package org.scminlp.scip;

import java.io.IOException;
import java.io.NotSerializableException;
import java.util.List;
import java.util.Map;
import org.scminlp.Variable;
import org.scminlp.formulation.ConvexCombinationModel;
import org.scminlp.formulation.EnvelopeModel;
import org.scminlp.formulation.Formulation;
import org.scminlp.formulation.IncrementalModel;
import org.scminlp.formulation.MultipleChoiceModel;
import org.scminlp.internal.StoredVariables;
import org.scminlp.internal.run.Options;
import org.scminlp.internal.run.Target;
import org.scminlp.internal.stored.StoredForm;
import org.scminlp.internal.stored.StoredInput;
import org.scminlp.internal.stored.StoredOutput;

/** A solver in Java serialisation: its options. */
final class StoredSolver extends StoredForm<ScipSolver> {
  private static final long serialVersionUID = 1L;

  /** Each is stored as its position, so a new one goes last. */
  private static final List<Formulation> FORMULATIONS =
      List.of(
          new IncrementalModel(),
          new MultipleChoiceModel(),
          new ConvexCombinationModel(),
          new EnvelopeModel());

  StoredSolver(ScipSolver solver) {
    super(solver);
  }

  @Override
  protected void write(ScipSolver solver, StoredOutput out) throws IOException {
    Options options = solver.options;
    if (options.listener != null) {
      throw javaCode("listener", "withListener");
    }
    out.number(options.relativeGap).number(options.absoluteGap).whole(options.threads);
    out.flag(options.decomposition);
    StoredVariables.writePoint(options.start, out);
    out.flag(options.formulation != null);
    if (options.formulation != null) {
      Class<?> kind = options.formulation.getClass();
      int position = FORMULATIONS.stream().map(Object::getClass).toList().indexOf(kind);
      if (position < 0) {
        throw javaCode("formulation", "withFormulation");
      }
      out.whole(position);
    }
    out.list(
        options.parameters.entrySet(),
        parameter -> out.text(parameter.getKey()).text(parameter.getValue().toString()));
    out.number(options.seconds).text(options.target.name()).flag(options.tuning);
    out.flag(options.witness != null);
    StoredVariables.writePoint(options.witness == null ? Map.of() : options.witness, out);
  }

  private static NotSerializableException javaCode(String option, String method) {
    return new NotSerializableException(
        "The solver's " + option + " is Java code. Call " + method + " on the copy instead.");
  }

  @Override
  protected ScipSolver read(StoredInput in) throws IOException {
    var solver =
        new ScipSolver()
            .withRelativeGap(in.number())
            .withAbsoluteGap(in.number())
            .withThreads(in.upTo(Integer.MAX_VALUE))
            .withDecomposition(in.flag())
            .withStart(StoredVariables.readPoint(in));
    if (in.flag()) {
      solver = solver.withFormulation(in.oneOf(FORMULATIONS));
    }
    for (int n = in.count(); n > 0; n--) {
      solver = solver.withParameter(in.text(), in.text());
    }
    double seconds = in.number();
    if (!(seconds >= 0)) {
      throw StoredInput.damaged("the time limit is " + seconds);
    }
    Target target = in.constant(Target.class);
    boolean tuning = in.flag();
    boolean witnessed = in.flag();
    Map<Variable, Double> witness = StoredVariables.readPoint(in);
    return new ScipSolver(
        solver.options.with(
            o -> {
              o.seconds = seconds;
              o.target = target;
              o.tuning = tuning;
              o.witness = witnessed ? witness : null;
            }));
  }
}
