package org.scminlp.internal.problem;

import java.util.Collections;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.LongAdder;

/** The counters behind a solve's statistics. Thread-safe. */
public final class Work {
  public final LongAdder rounds = new LongAdder();
  public final LongAdder nodes = new LongAdder();
  public final LongAdder cuts = new LongAdder();
  public final LongAdder blockSolves = new LongAdder();

  /** Time in native code, less {@link #callbackNanos}. */
  public final LongAdder scipNanos = new LongAdder();

  public final LongAdder callbackNanos = new LongAdder();

  private final Map<String, Plugin> plugins = new ConcurrentSkipListMap<>();

  /** What one method, separator or primal heuristic has done. */
  public static final class Plugin {
    private final LongAdder calls = new LongAdder();
    private final LongAdder successes = new LongAdder();
    private final LongAdder nanos = new LongAdder();

    /**
     * Counts a call that began at this {@link System#nanoTime}.
     *
     * @param found the problems that it closed, the cuts that it made, or the better points
     */
    public void count(long start, long found) {
      calls.increment();
      successes.add(found);
      nanos.add(System.nanoTime() - start);
    }

    @Override
    public String toString() {
      return calls + " calls, " + successes + " successes, " + nanos.sum() / 1000 + " us";
    }
  }

  public Plugin plugin(String kind, String name) {
    return plugins.computeIfAbsent(kind + " " + name, key -> new Plugin());
  }

  /** The statistics of each plug-in that has run, by kind and name. */
  public Map<String, Plugin> plugins() {
    return Collections.unmodifiableMap(plugins);
  }
}
