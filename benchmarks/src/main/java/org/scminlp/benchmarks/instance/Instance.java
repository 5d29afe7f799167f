package org.scminlp.benchmarks.instance;

import java.io.IOException;
import java.util.List;
import org.scminlp.Model;

/**
 * A named model that is built on demand.
 *
 * @param size as in the name, such as 50 or 6x12; empty where the set has no sizes
 * @param seed 0 where the set has none
 * @param groups the rows of a summary that count it
 * @param closedBy the published solvers that closed it
 */
public record Instance(
    String name,
    String size,
    int seed,
    List<String> groups,
    Reference reference,
    List<String> closedBy,
    Source source) {

  /** Reads or generates a model. */
  @FunctionalInterface
  public interface Source {
    Model model() throws IOException;
  }
}
