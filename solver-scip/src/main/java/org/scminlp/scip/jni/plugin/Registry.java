package org.scminlp.scip.jni.plugin;

import org.jspecify.annotations.Nullable;

/**
 * Finds the plug-in behind a native address. Only {@link #put} allocates, so on a full heap a
 * callback still reaches its solve, and the solve's memory can be let go. Thread-safe.
 */
final class Registry<T> {
  private static final class Entry<T> {
    final long address;
    final SolveControl owner;
    final T value;
    volatile @Nullable Entry<T> older;

    Entry(long address, SolveControl owner, T value, @Nullable Entry<T> older) {
      this.address = address;
      this.owner = owner;
      this.value = value;
      this.older = older;
    }
  }

  private volatile @Nullable Entry<T> newest;

  /** The newest entry counts, since a freed address may be given out before it is forgotten. */
  T get(long address) {
    for (Entry<T> entry = newest; entry != null; entry = entry.older) {
      if (entry.address == address) {
        return entry.value;
      }
    }
    throw new IllegalStateException("SCIP called back from an unknown address.");
  }

  synchronized void put(long address, SolveControl owner, T value) {
    newest = new Entry<>(address, owner, value, newest);
  }

  synchronized void remove(long address) {
    for (Entry<T> entry = newest; entry != null; entry = entry.older) {
      if (entry.address == address) {
        unlink(entry);
      }
    }
  }

  synchronized void removeAll(SolveControl owner) {
    for (Entry<T> entry = newest; entry != null; entry = entry.older) {
      if (entry.owner == owner) {
        unlink(entry);
      }
    }
  }

  private void unlink(Entry<T> gone) {
    if (newest == gone) {
      newest = gone.older;
    }
    for (Entry<T> entry = newest; entry != null; entry = entry.older) {
      if (entry.older == gone) {
        entry.older = gone.older;
      }
    }
  }
}
