package org.scminlp.scip.jni.library;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.scminlp.scip.jni.binding.LpFunctions;
import org.scminlp.scip.jni.binding.PluginFunctions;
import org.scminlp.scip.jni.binding.ScipException;
import org.scminlp.scip.jni.binding.ScipFunctions;
import org.scminlp.scip.jni.binding.Soplex;

/** Loads a copy of SCIP for this class loader, and binds the native methods to that very file. */
final class ScipLibrary {
  static final String LIBRARY_PROPERTY = "scminlp.libscip";
  static final String FOLDER_PROPERTY = "scminlp.tmpdir";

  static final String OWN_BUILD =
      "name your own build of SCIP 10.0 with -D" + LIBRARY_PROPERTY + "=FILE.";
  static final String OTHER_FOLDER =
      "Name a writable folder that is not mounted noexec with -D" + FOLDER_PROPERTY + "=FOLDER.";

  static final List<Class<?>> BINDINGS =
      List.of(ScipFunctions.class, PluginFunctions.class, LpFunctions.class);

  // RTLD_NOW | RTLD_LOCAL. JNA's default would show SCIP's symbols to the whole process.
  private static final int LINUX_FLAGS = 2;
  private static final int MAC_FLAGS = 2 | 4;

  private ScipLibrary() {}

  static NativeLibrary load() {
    String own = System.getProperty(LIBRARY_PROPERTY, "");
    NativeLibrary library = own.isBlank() ? openBundled() : openOwn(Path.of(own));
    try {
      // Also loads the classes for unloading, which a class loader that is closed by then cannot.
      LoaderRoots.unbind(BINDINGS);
      bind(library);
      Soplex.survey();
      return library;
    } catch (RuntimeException | Error e) {
      close(library);
      throw e;
    }
  }

  static void unload(NativeLibrary library) {
    ScipFunctions.SCIPmessageSetErrorPrintingDefault(); // Others may share a user's own library.
    close(library);
  }

  private static void close(NativeLibrary library) {
    LoaderRoots.unbind(BINDINGS);
    library.close();
    LoaderRoots.endIdleCleaner();
    LoaderRoots.displaceLastRecord();
  }

  private static NativeLibrary openBundled() {
    Platform platform = Platform.current();
    Path parent =
        Path.of(System.getProperty(FOLDER_PROPERTY, System.getProperty("java.io.tmpdir")));
    var unpacked = UnpackedLibrary.in(parent, platform);
    try {
      return open(unpacked.file());
    } catch (UnsatisfiedLinkError e) {
      throw new ScipException(explain(platform, parent, reason(e)), e);
    } finally {
      unpacked.close(); // Not as a resource: a full heap's one error cannot suppress itself.
    }
  }

  static NativeLibrary openOwn(Path file) {
    String named = "-D" + LIBRARY_PROPERTY + " names " + file;
    if (!Files.isRegularFile(file)) {
      throw new ScipException(
          named + ", which is not a file. Give the path of SCIP's shared library.", null);
    }
    try {
      return open(file.toAbsolutePath());
    } catch (UnsatisfiedLinkError e) {
      throw new ScipException(
          named
              + ", which cannot be loaded ("
              + reason(e)
              + "). Give a shared library of SCIP 10.0 for this platform.",
          e);
    }
  }

  private static NativeLibrary open(Path file) {
    try {
      Native.getDefaultStringEncoding();
    } catch (LinkageError e) {
      throw new ScipException(
          "JNA cannot load its own native library ("
              + reason(e)
              + "). Name a writable folder that is not mounted noexec with -Djna.tmpdir=FOLDER.",
          e);
    }
    Map<String, Object> options = new HashMap<>();
    if (!com.sun.jna.Platform.isWindows()) {
      options.put(
          Library.OPTION_OPEN_FLAGS, com.sun.jna.Platform.isMac() ? MAC_FLAGS : LINUX_FLAGS);
    }
    return NativeLibrary.getInstance(file.toString(), options);
  }

  static void bind(NativeLibrary opened) {
    try {
      requireVersion(
          opened.getName(),
          opened.getFunction("SCIPmajorVersion").invokeInt(new Object[0]),
          opened.getFunction("SCIPminorVersion").invokeInt(new Object[0]));
      BINDINGS.forEach(binding -> Native.register(binding, opened));
    } catch (UnsatisfiedLinkError e) {
      throw new ScipException(
          opened.getName()
              + " is not a complete SCIP library ("
              + reason(e)
              + "). Use the bundled one, or "
              + OWN_BUILD,
          e);
    }
  }

  /** The values of SCIP's enums change between versions without a trace in the symbols. */
  static void requireVersion(String file, int major, int minor) {
    if (major != 10 || minor != 0) {
      throw new ScipException(
          file + " is SCIP " + major + "." + minor + ". Use the bundled one, or " + OWN_BUILD,
          null);
    }
  }

  static String explain(Platform platform, Path parent, String reason) {
    String failure =
        "SCIP was unpacked into " + parent + " but cannot be loaded (" + reason + "). ";
    if (reason.contains("libstdc++") || reason.contains("libgcc") || reason.contains("GLIBC")) {
      return failure + "Install a current C++ runtime (libstdc++), or " + OWN_BUILD;
    }
    return failure
        + (platform == Platform.WINDOWS_X64
            ? "Install the Microsoft Visual C++ Redistributable, or " + OWN_BUILD
            : OTHER_FOLDER);
  }

  /** JNA lists each of its attempts under a heading. The first is the one that matters. */
  private static String reason(LinkageError error) {
    return String.valueOf(error.getMessage())
        .lines()
        .filter(line -> !line.startsWith("Unable to load library"))
        .findFirst()
        .orElse(error.toString());
  }
}
