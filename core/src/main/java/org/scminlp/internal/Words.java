package org.scminlp.internal;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Function;
import org.scminlp.Variable;
import org.scminlp.internal.expr.Printer;

/** Phrases from which models, results and conflicts print themselves. */
public final class Words {
  private Words() {}

  /** As in "1 node" and "2 nodes". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** The first items, each on a new, indented line, and how many are left. */
  public static <T> String lines(List<T> items, int most, Function<T, String> text) {
    String first =
        items.stream()
            .limit(most)
            .map(item -> "\n  " + text.apply(item).replaceAll("\\R", " "))
            .collect(joining());
    return items.size() > most ? first + "\n  and " + (items.size() - most) + " more" : first;
  }

  /** As in "n in [0, 60], integer". */
  public static String declaration(Variable x) {
    return (x.name() + " in [" + Printer.number(x.lower()) + ", " + Printer.number(x.upper()) + "]")
        + (x.isInteger() ? ", integer" : x.isSemiContinuous() ? " or 0" : "");
  }

  /** As in "special ordered set of type 2: [a, b, c]". */
  public static String set(ModelData.Sos set, List<Variable> variables) {
    return ("special ordered set of type " + set.type() + ": ")
        + set.members().stream().map(variables::get).toList();
  }
}
