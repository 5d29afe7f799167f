package org.scminlp.internal.problem;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/**
 * Shares what is computed from equal keys. It keeps only the first results: among so many different
 * ones there is little to share, and their table would cost more than they do.
 */
public final class Memo<K, V> {
  private static final int CAPACITY = 1 << 14;

  private final Map<K, V> known = new HashMap<>();

  public V get(K key, Function<K, V> compute) {
    V value = known.get(key);
    if (value == null) {
      value = compute.apply(key);
      if (known.size() < CAPACITY) {
        known.put(key, value);
      }
    }
    return value;
  }
}
