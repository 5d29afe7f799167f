package org.scminlp.internal.problem;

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
}
