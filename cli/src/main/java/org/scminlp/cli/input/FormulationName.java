package org.scminlp.cli.input;

import java.util.Locale;
import org.scminlp.formulation.ConvexCombinationModel;
import org.scminlp.formulation.EnvelopeModel;
import org.scminlp.formulation.Formulation;
import org.scminlp.formulation.IncrementalModel;
import org.scminlp.formulation.MultipleChoiceModel;

/** The formulations as the command spells them. */
public enum FormulationName {
  INCREMENTAL,
  MULTIPLE_CHOICE,
  CONVEX_COMBINATION,
  ENVELOPE;

  static FormulationName of(String text) {
    for (FormulationName name : values()) {
      if (name.toString().equals(text.replace('_', '-'))) {
        return name;
      }
    }
    throw new InputException(
        "There is no formulation \""
            + text
            + "\". Choose incremental, multiple-choice, convex-combination or envelope.");
  }

  public Formulation create() {
    return switch (this) {
      case INCREMENTAL -> new IncrementalModel();
      case MULTIPLE_CHOICE -> new MultipleChoiceModel();
      case CONVEX_COMBINATION -> new ConvexCombinationModel();
      case ENVELOPE -> new EnvelopeModel();
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
