package org.scminlp.benchmarks.fuzz.family;

import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.scminlp.benchmarks.fuzz.model.FuzzModel;

/** A seeded generator of tiny problems. */
public enum Family {
  GRAMMAR(d -> new Grammar(d).write()),
  BUSINESS(d -> new Business(d).write()),
  BLOCKS(d -> new Blocks(d).write()),
  CONSTRUCTS(d -> new Constructs(d).write()),
  NETWORKS(d -> new Networks(d).write()),
  PLANS(d -> new Plans(d).write()),
  BUDGETS(d -> new Budgets(d).write()),
  ROWS(d -> new Blocks(d).writeSharedRows());

  @SuppressWarnings("ImmutableEnumChecker")
  private final Consumer<ModelWriter> writer;

  Family(Consumer<ModelWriter> writer) {
    this.writer = writer;
  }

  /** The same seed always gives the same problem. */
  public FuzzModel problem(long seed) {
    var draft = new ModelWriter(new SplittableRandom(31 * seed + name().hashCode()).split());
    writer.accept(draft);
    return draft.problem();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
