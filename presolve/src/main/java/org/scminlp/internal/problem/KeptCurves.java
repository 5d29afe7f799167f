package org.scminlp.internal.problem;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.tape.Tape;

/**
 * The partitions that a model's scenarios share. A formula's partition depends on nothing but its
 * domain, so no result tells whether it was kept. A user's code may change its mind, and is
 * partitioned anew. Thread-safe.
 */
public final class KeptCurves {
  /** Bounds that differ in each scenario would fill any table, so a full one starts afresh. */
  private static final int CAPACITY = 1 << 15;

  /** A function on a domain. */
  public record Key(Tape tape, double lower, double upper) {}

  private final Map<Key, Curve> curves = new ConcurrentHashMap<>();

  public Curve get(Key key, Supplier<Curve> partition) {
    Curve curve = curves.get(key);
    if (curve == null) {
      curve = partition.get();
      if (curves.size() >= CAPACITY) {
        curves.clear();
      }
      if (key.tape.isSymbolic()) {
        curves.put(key, curve);
      }
    }
    return curve;
  }
}
