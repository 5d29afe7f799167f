package org.scminlp.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.scminlp.Model;
import org.scminlp.ModelFiles;
import org.scminlp.Status;
import org.scminlp.formulation.IncrementalModel;
import org.scminlp.scip.ScipSolver;
import org.scminlp.scip.jni.Scip;
import org.scminlp.scip.jni.binding.ScipException;
import org.scminlp.scip.jni.library.AddressSpace;

/** A host that runs out of memory, inside the heap or outside it, is told so and lives on. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HostMemoryTest {
  private static final int RLIMIT_AS = 9;
  private static final long UNLIMITED = -1;

  private static Status solveSmall() {
    return Route.ENVELOPE.solve(Models.waveKnapsack(3, 1)).status();
  }

  private static void capAddressSpace(long bytes) {
    Object[] arguments = {RLIMIT_AS, new long[] {bytes, UNLIMITED}};
    if (NativeLibrary.getInstance("c").getFunction("setrlimit").invokeInt(arguments) != 0) {
      throw new IllegalStateException("The cap was refused.");
    }
  }

  private static long addressSpace() throws IOException {
    return bytes("VmSize");
  }

  private static long bytes(String figure) throws IOException {
    String status = Files.readString(Path.of("/proc/self/status"));
    return 1024 * Long.parseLong(status.replaceAll("(?s).*" + figure + ":\\s*(\\d+).*", "$1"));
  }

  private static List<Thread> freeing() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().equals("scminlp-free"))
        .toList();
  }

  /** Has glibc unmap the last solve's stack, which it would do whenever some thread next ends. */
  private static void dropOldStack() throws IOException, InterruptedException {
    long size = addressSpace();
    for (int tries = 0; tries < 100 && addressSpace() > size - (256 << 20); tries++) {
      var thread = new Thread(() -> {});
      thread.start();
      thread.join();
      Thread.sleep(2);
    }
  }

  /** Solves a model that needs far more than the room that it is left, and then a small one. */
  static final class Cramped {
    public static void main(String[] args) throws IOException, InterruptedException {
      Model model = Models.waveKnapsack(20_000, 1);
      solveSmall();
      dropOldStack();
      capAddressSpace(addressSpace() + (300 << 20));
      System.out.print(
          new ScipSolver().withFormulation(new IncrementalModel()).solve(model).status() + " ");
      System.out.print(freeing().isEmpty() ? "freed " : "taken ");
      System.out.print(solveSmall());
      capAddressSpace(UNLIMITED);
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aCapOnAddressSpaceEndsTheSolve() throws Exception {
    assertThat(Jvm.output(Cramped.class, "-Xmx512m")).isEqualTo("MEMORY_LIMIT freed OPTIMAL");
  }

  /** Leaves less room than a solve's least stack, and then gives it back. */
  static final class Threadless {
    public static void main(String[] args) throws IOException {
      Model model = Models.waveKnapsack(3, 1);
      capAddressSpace(UNLIMITED); // Loads JNA, which takes room.
      capAddressSpace(addressSpace() + (12 << 20));
      Status status = new ScipSolver().solve(model).status();
      capAddressSpace(UNLIMITED);
      System.out.print(status + " " + solveSmall());
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void noRoomForAThreadIsAMemoryLimit() throws Exception {
    assertThat(Jvm.output(Threadless.class, "-Xint", "-XX:+UseSerialGC", "-Xlog:disable"))
        .isEqualTo("MEMORY_LIMIT OPTIMAL");
  }

  /** Has 256 MB of room, gains 768 and then uses 640. No page is touched. */
  static final class Regained {
    public static void main(String[] args) throws IOException {
      long block = Native.malloc(768 << 20);
      capAddressSpace(addressSpace() + (256 << 20));
      var space = new AddressSpace();
      Native.free(block);
      System.out.print(space.isNearlyFull() + " ");
      System.out.print(Native.malloc(640 << 20) != 0 && space.isNearlyFull());
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theReserveGrowsWithRoomThatComesBack() throws Exception {
    assertThat(Jvm.output(Regained.class, "-Xint", "-XX:+UseSerialGC")).isEqualTo("false true");
  }

  /** Lets one of SCIP's own allocations fail. */
  static final class Torn {
    public static void main(String[] args) throws IOException, InterruptedException {
      solveSmall();
      dropOldStack();
      long size;
      try (var scip = Scip.create()) {
        capAddressSpace(addressSpace() + (64 << 20));
        try {
          while (true) {
            scip.addColumn(0, 1, 1, false);
          }
        } catch (ScipException e) {
          capAddressSpace(UNLIMITED);
          System.out.print(e.isOutOfMemory() ? "full " : e);
        }
        size = addressSpace();
      }
      System.out.print(!freeing().isEmpty() || addressSpace() < size ? "freed " : "left ");
      System.out.print(solveSmall());
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void anInstanceThatFailedToAllocateIsLeftAlone() throws Exception {
    assertThat(Jvm.output(Torn.class, "-Xint")).isEqualTo("full left OPTIMAL");
  }

  /** Closes one large instance after another. It counts its own thread's work, not the clock. */
  static final class Churn {
    public static void main(String[] args) throws IOException, InterruptedException {
      Scip.create().close();
      long empty = bytes("VmRSS");
      Scip first = large();
      long one = bytes("VmRSS") - empty;
      long start = work();
      first.close();
      long closing = work() - start;
      for (Thread thread : freeing()) {
        thread.join();
      }
      start = work();
      large().close();
      System.out.print(closing < (work() - start) / 50 ? "prompt " : "late ");
      for (int i = 0; i < 10; i++) {
        large().close();
      }
      // At most two are being freed while a third is built.
      System.out.print(bytes("VmHWM") - empty < 4 * one ? "bounded" : "piled up");
    }

    private static long work() {
      return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }

    private static Scip large() {
      var scip = Scip.create();
      for (int j = 0; j < 30_000; j++) {
        scip.addRow(new int[] {scip.addColumn(0, 1, 1, false)}, new double[] {1}, 0, 1);
      }
      return scip;
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void nobodyWaitsForALargeInstanceToBeFreedAndNonePilesUp() throws Exception {
    assertThat(Jvm.output(Churn.class, "-Xmx16m", "-XX:ActiveProcessorCount=2"))
        .isEqualTo("prompt bounded");
  }

  /** Fills the heap to the last byte from inside SCIP's search, again and again. */
  static final class Hoarder {
    private static Object[] hoard;

    public static void main(String[] args) {
      // Once the JVM's few errors with a stack trace are used up, it throws one and the same.
      for (int round = 0; round < 3; round++) {
        try {
          Route.ENVELOPE
              .solver()
              .withListener(progress -> progress.statistics().nodes() < 2 || fill())
              .solve(Models.marketSplit());
        } catch (OutOfMemoryError e) {
          hoard = null;
          System.out.print("full ");
        }
      }
      System.out.print(solveSmall());
    }

    private static boolean fill() {
      for (int size = 1 << 16; size > 0; size /= 16) {
        try {
          while (true) {
            Object[] more = new Object[size];
            more[0] = hoard;
            hoard = more;
          }
        } catch (OutOfMemoryError e) {
          // On to smaller crumbs.
        }
      }
      return true;
    }
  }

  /** The heap is also smaller than the library that is loaded. */
  @Test
  void aFullHeapReachesTheCallerAsItself() throws Exception {
    assertThat(Jvm.output(Hoarder.class, "-Xmx10m", "-XX:+UseSerialGC"))
        .isEqualTo("full full full OPTIMAL");
  }

  /** Reads 3,000 bands as a chain of ifs. All its tails together have 4.5 million pieces. */
  static final class Chain {
    public static void main(String[] args) throws IOException {
      var text = new StringBuilder("<osil><instanceData><variables><var/></variables>");
      text.append("<objectives><obj/></objectives><nonlinearExpressions><nl idx='-1'>");
      for (int k = 1; k <= 3000; k++) {
        String number = "<number value='" + k + "'/>";
        text.append("<if><lt><variable idx='0'/>" + number + "</lt>" + number);
      }
      text.append("<number value='0'/>" + "</if>".repeat(3000));
      text.append("</nl></nonlinearExpressions></instanceData></osil>");
      var file = new ByteArrayInputStream(text.toString().getBytes(StandardCharsets.UTF_8));
      System.out.print(ModelFiles.read(file).variables().size());
    }
  }

  @Test
  void aChainOfTestsIsReadInLinearMemory() throws Exception {
    assertThat(Jvm.output(Chain.class, "-Xmx24m")).isEqualTo("1");
  }
}
