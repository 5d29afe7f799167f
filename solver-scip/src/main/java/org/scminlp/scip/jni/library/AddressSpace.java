package org.scminlp.scip.jni.library;

import java.io.FileInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The room under Linux's cap on address space ({@code ulimit -v}). A solve has to stop short of it:
 * the next allocation to fail may be the JVM's or a C++ container's, and either is fatal.
 */
public final class AddressSpace {
  private static final Pattern CAP_BYTES = Pattern.compile("Max address space\\s+(\\d{1,18})\\s");
  private static final Pattern SIZE_KILOBYTES = Pattern.compile("VmSize:\\s+(\\d+)");

  /** SCIP's recursion must not overflow. Address space only: pages are committed when touched. */
  private static final long FULL_STACK = 512L << 20;

  private static final long LEAST_STACK = 16L << 20;

  /** A stack gets this share of the room. A model that fits the rest recurses less, too. */
  private static final double STACK_SHARE = 0.125;

  /** The share of the room that is kept. SCIP can double before it heeds a stop. */
  private static final double RESERVE = 0.5;

  private final long cap = read("/proc/self/limits", CAP_BYTES);

  /**
   * Room can come back: glibc keeps the stack of a thread that has ended until the next one ends.
   */
  private double mostRoom = room();

  public boolean isCapped() {
    return cap > 0;
  }

  /** Returns the size of stack for a thread that runs SCIP. */
  public long stackBytes() {
    return (long) Math.max(LEAST_STACK, Math.min(FULL_STACK, STACK_SHARE * mostRoom));
  }

  /** Whether little is left of the most room that this object has seen. */
  public boolean isNearlyFull() {
    double room = room();
    mostRoom = Math.max(mostRoom, room);
    return room < RESERVE * mostRoom;
  }

  private double room() {
    return isCapped()
        ? cap - 1024.0 * read("/proc/self/status", SIZE_KILOBYTES)
        : Double.POSITIVE_INFINITY;
  }

  /** Returns 0 where there is no such figure. */
  private static long read(String file, Pattern figure) {
    try (var in = new FileInputStream(file)) {
      Matcher found = figure.matcher(new String(in.readAllBytes(), StandardCharsets.ISO_8859_1));
      return found.find() ? Long.parseLong(found.group(1)) : 0;
    } catch (IOException | SecurityException notLinux) {
      return 0;
    }
  }
}
