package org.scminlp.benchmarks.runner;

import com.sun.management.GarbageCollectionNotificationInfo;
import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import javax.management.ListenerNotFoundException;
import javax.management.Notification;
import javax.management.NotificationEmitter;
import javax.management.NotificationListener;
import javax.management.openmbean.CompositeData;

/** Measures this process's memory, in megabytes. */
public final class Memory {
  public static final double MEGABYTE = 1 << 20;

  private static final long SETTLING_NANOS = 200_000_000;

  private Memory() {}

  /** The heap in use after a full collection. */
  public static double liveHeap() {
    // A solve's thread still holds its model for a moment after the result is returned.
    LockSupport.parkNanos(SETTLING_NANOS);
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / MEGABYTE;
  }

  /** The resident set, which includes what SCIP has allocated. */
  public static double resident() throws IOException {
    Path status = Path.of("/proc/self/status");
    for (String line : Files.exists(status) ? Files.readAllLines(status) : List.<String>of()) {
      if (line.startsWith("VmRSS:")) {
        return Double.parseDouble(line.replaceAll("\\D", "")) * 1024 / MEGABYTE;
      }
    }
    throw new IOException("Resident memory is read from " + status + ". Run this on Linux.");
  }

  /** Keeps the most heap that any collection leaves in use, until it is closed. */
  public static final class PeakHeap implements NotificationListener, AutoCloseable {
    private final AtomicLong peak = new AtomicLong();
    private final List<String> heapPools =
        ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP)
            .map(MemoryPoolMXBean::getName)
            .toList();

    public PeakHeap() {
      for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
        ((NotificationEmitter) collector).addNotificationListener(this, null, null);
      }
    }

    public double megabytes() {
      return peak.get() / MEGABYTE;
    }

    @Override
    public void handleNotification(Notification notification, Object handback) {
      var info = GarbageCollectionNotificationInfo.from((CompositeData) notification.getUserData());
      long used =
          info.getGcInfo().getMemoryUsageAfterGc().entrySet().stream()
              .filter(pool -> heapPools.contains(pool.getKey()))
              .mapToLong(pool -> pool.getValue().getUsed())
              .sum();
      peak.accumulateAndGet(used, Math::max);
    }

    @Override
    public void close() {
      for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
        try {
          ((NotificationEmitter) collector).removeNotificationListener(this);
        } catch (ListenerNotFoundException e) {
          throw new IllegalStateException("The watch is closed twice", e);
        }
      }
    }
  }
}
