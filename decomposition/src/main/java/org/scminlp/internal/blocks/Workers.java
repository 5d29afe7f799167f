package org.scminlp.internal.blocks;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.Failures;

/** Runs tasks that share nothing, on the caller's thread and on as many more as are allowed. */
public final class Workers implements AutoCloseable {
  private final int threads;

  /** It starts threads only when it is given tasks. */
  private final ExecutorService pool =
      Executors.newCachedThreadPool(
          task -> {
            var thread = new Thread(task, "scminlp-blocks");
            thread.setDaemon(true);
            return thread;
          });

  public Workers(int threads) {
    this.threads = threads;
  }

  /** Returns when no task runs any more, and throws what the earliest failing one threw. */
  public <T> void forEach(List<T> items, Consumer<T> task) {
    var next = new AtomicInteger();
    var failures = new Throwable[items.size()];
    Runnable loop =
        () -> {
          for (int k = next.getAndIncrement(); k < failures.length; k = next.getAndIncrement()) {
            try {
              task.accept(items.get(k));
            } catch (Throwable e) {
              failures[k] = e;
              next.set(failures.length);
            }
          }
        };
    List<CompletableFuture<Void>> running = new ArrayList<>();
    for (int t = 1; t < Math.min(threads, items.size()); t++) {
      running.add(CompletableFuture.runAsync(loop, pool));
    }
    loop.run();
    running.forEach(CompletableFuture::join);
    for (Throwable failure : failures) {
      if (failure != null) {
        Failures.rethrow(failure);
      }
    }
  }

  /** The tasks' results in the order of the items, but for those that are null. */
  public <T, R> List<R> map(List<T> items, Function<T, @Nullable R> task) {
    var results = new AtomicReferenceArray<@Nullable R>(items.size());
    forEach(
        IntStream.range(0, items.size()).boxed().toList(),
        k -> results.set(k, task.apply(items.get(k))));
    List<R> found = new ArrayList<>();
    for (int k = 0; k < items.size(); k++) {
      R result = results.get(k);
      if (result != null) {
        found.add(result);
      }
    }
    return found;
  }

  @Override
  public void close() {
    pool.shutdown();
  }
}
