package org.scminlp.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A host can drop an application that has solved, as a web server does. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RedeploymentTest {
  /** Uses the binding from the host's thread and from its own, with callbacks of each kind. */
  public static final class Application {
    private Application() {}

    public static void run() {
      var solver = Route.MULTIPLE_CHOICE.solver().withParameter("limits/nodes", 20L);
      System.out.print(solver.solve(Models.marketSplit()).status() + " ");
    }
  }

  /** Deploys on a thread that lives on, undeploys, and waits for the collector. */
  static final class Server {
    public static void main(String[] args) throws Exception {
      List<URL> own = new ArrayList<>();
      List<URL> shared = new ArrayList<>();
      for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
        Path path = Path.of(entry);
        boolean jna = path.getFileName().toString().startsWith("jna-");
        (jna && Boolean.getBoolean("shared") ? shared : own).add(path.toUri().toURL());
      }
      if (Boolean.getBoolean("shared") && shared.isEmpty()) {
        throw new IllegalStateException("JNA's jar is not on the class path.");
      }
      try (var parent =
          new URLClassLoader(shared.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
        WeakReference<ClassLoader> loader = deploy(own, parent);
        for (int i = 0; i < 100 && !loader.refersTo(null); i++) {
          Thread.sleep(200);
          System.gc();
        }
        System.out.print(loader.refersTo(null) ? "collected" : "leaked");
        System.out.print(isMapped() ? ", but SCIP is still mapped" : "");
      }
    }

    private static WeakReference<ClassLoader> deploy(List<URL> path, ClassLoader parent)
        throws Exception {
      try (var loader = new URLClassLoader(path.toArray(URL[]::new), parent)) {
        Thread.currentThread().setContextClassLoader(loader);
        loader.loadClass(Application.class.getName()).getMethod("run").invoke(null);
        Thread.currentThread().setContextClassLoader(null);
        return new WeakReference<>(loader);
      }
    }

    private static boolean isMapped() throws IOException {
      Path maps = Path.of("/proc/self/maps");
      return Files.exists(maps) && Files.readString(maps).contains("libscip");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theClassLoaderIsCollected(boolean sharedJna) throws Exception {
    // After Java 17, the JDK's own caches hold a class softly.
    String soft = "-XX:SoftRefLRUPolicyMSPerMB=" + (Runtime.version().feature() == 17 ? 1000 : 0);
    assertThat(Jvm.output(Server.class, "-Dshared=" + sharedJna, soft))
        .isEqualTo("OTHER_LIMIT collected");
  }

  static final class Intermittent {
    public static void main(String[] args) throws InterruptedException {
      Application.run();
      for (Thread thread : Thread.getAllStackTraces().keySet()) {
        if (thread.getName().equals("scminlp-library")) {
          thread.join();
          System.out.print("unloaded ");
        }
      }
      Application.run();
    }
  }

  @Test
  void scipIsLoadedAgainAfterAPause() throws Exception {
    assertThat(Jvm.output(Intermittent.class)).isEqualTo("OTHER_LIMIT unloaded OTHER_LIMIT ");
  }
}
