package org.scminlp.internal.file.nl;

import java.util.Map;
import org.scminlp.Model;
import org.scminlp.Variable;

/**
 * What a .nl file asks of a solver.
 *
 * @param guesses the initial values of the variables that have one
 */
public record NlProblem(Model model, Map<Variable, Double> guesses) {
  /** In place of an objective's number, which counts from 1: the file may not have several. */
  public static final int ONLY_OBJECTIVE = -1;
}
