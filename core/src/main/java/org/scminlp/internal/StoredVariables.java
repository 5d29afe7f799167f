package org.scminlp.internal;

import java.io.IOException;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.scminlp.Model;
import org.scminlp.Variable;
import org.scminlp.internal.stored.StoredInput;
import org.scminlp.internal.stored.StoredOutput;

/** Stores variables, each as its name, bounds and kind. */
public final class StoredVariables {
  private StoredVariables() {}

  public static void write(Collection<Variable> variables, StoredOutput out) throws IOException {
    out.list(
        variables,
        x -> {
          out.text(x.name()).number(x.lower()).number(x.upper());
          out.flag(x.isInteger()).flag(x.isSemiContinuous());
        });
  }

  /** Adds the variables to a model. */
  public static List<Variable> read(Model model, StoredInput in) throws IOException {
    return in.list(
        () -> {
          String name = in.text();
          double lower = in.number();
          double upper = in.number();
          boolean integer = in.flag();
          if (in.flag()) {
            return model.semiContinuous(name, lower, upper);
          }
          return integer ? model.integer(name, lower, upper) : model.continuous(name, lower, upper);
        });
  }

  public static void writePoint(Map<Variable, Double> point, StoredOutput out) throws IOException {
    write(point.keySet(), out);
    for (double value : point.values()) {
      out.number(value);
    }
  }

  /** A point whose variables stand for those of the same names in any model. */
  public static Map<Variable, Double> readPoint(StoredInput in) throws IOException {
    Map<Variable, Double> point = new LinkedHashMap<>();
    for (Variable variable : read(Access.get().newStandIn(), in)) {
      point.put(variable, in.number());
    }
    return Collections.unmodifiableMap(point);
  }
}
