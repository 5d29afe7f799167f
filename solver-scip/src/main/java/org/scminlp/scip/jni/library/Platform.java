package org.scminlp.scip.jni.library;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.scminlp.scip.jni.binding.ScipException;

/** The systems for which the jar holds SCIP. */
enum Platform {
  LINUX_X64("linux-x86-64", "libscip.so.10.0", "libz.so.1"),
  LINUX_ARM64("linux-aarch64", "libscip.so.10.0", "libz.so.1"),
  MAC_X64("darwin-x86-64", "libscip.10.0.dylib", "libz.1.dylib"),
  MAC_ARM64("darwin-aarch64", "libscip.10.0.dylib", "libz.1.dylib"),
  WINDOWS_X64("win32-x86-64", "libscip.dll", "zlib1.dll");

  /** Where the build puts the folders of the platforms. */
  private static final String RESOURCES = "/org/scminlp/scip/jni/";

  private final String folder;
  final String scip;
  final String zlib;

  Platform(String folder, String scip, String zlib) {
    this.folder = folder;
    this.scip = scip;
    this.zlib = zlib;
  }

  static Platform current() {
    return of(System.getProperty("os.name", ""), System.getProperty("os.arch", ""), runsOnMusl());
  }

  static Platform of(String os, String architecture, boolean musl) {
    boolean x64 = architecture.equals("amd64") || architecture.equals("x86_64");
    boolean arm64 = architecture.equals("aarch64") || architecture.equals("arm64");
    if (musl) {
      throw new ScipException(
          "The bundled SCIP needs glibc, but this Java runs on musl, as on Alpine Linux. Use an image with glibc, or "
              + ScipLibrary.OWN_BUILD,
          null);
    }
    if (os.startsWith("Linux") && (x64 || arm64)) {
      return x64 ? LINUX_X64 : LINUX_ARM64;
    }
    if (os.startsWith("Mac") && (x64 || arm64)) {
      return x64 ? MAC_X64 : MAC_ARM64;
    }
    if (os.startsWith("Windows") && x64) {
      return WINDOWS_X64;
    }
    throw new ScipException(
        "No SCIP is bundled for "
            + os
            + " on "
            + architecture
            + ". Use a 64-bit Java on Linux or macOS (x86-64, AArch64) or on Windows (x86-64), or "
            + ScipLibrary.OWN_BUILD,
        null);
  }

  /** Looks at what this process has loaded, as a system with glibc may have musl installed too. */
  private static boolean runsOnMusl() {
    try {
      return Files.readString(Path.of("/proc/self/maps"), StandardCharsets.ISO_8859_1)
          .contains("/ld-musl-");
    } catch (IOException notLinux) {
      return false;
    }
  }

  boolean isLinux() {
    return this == LINUX_X64 || this == LINUX_ARM64;
  }

  InputStream open(String file) {
    String resource = "ortools-" + folder + "/" + file;
    InputStream in = Platform.class.getResourceAsStream(RESOURCES + resource);
    if (in == null) {
      throw new ScipException(
          "The jar lacks "
              + resource
              + ". Keep the resources of scminlp-solver-scip when repackaging it, or "
              + ScipLibrary.OWN_BUILD,
          null);
    }
    return in;
  }
}
