package org.scminlp.scip.jni.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.scminlp.scip.jni.Guest;

class ScipLibraryTest {
  @TempDir private Path folder;

  private record Run(int exitCode, String output) {}

  private static byte[] read(Platform platform, String file) throws IOException {
    try (var in = platform.open(file)) {
      return in.readAllBytes();
    }
  }

  private static Run runGuest(String option) throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    var builder =
        new ProcessBuilder(
            java,
            option,
            "-XX:TieredStopAtLevel=1",
            "--enable-native-access=ALL-UNNAMED",
            "-cp",
            System.getProperty("java.class.path"),
            Guest.class.getName());
    // The JVM announces these on standard error.
    builder
        .environment()
        .keySet()
        .removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    Process process = builder.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Run(process.waitFor(), output);
  }

  @ParameterizedTest
  @EnumSource
  void everyLibraryExportsEveryBoundFunction(Platform platform) throws IOException {
    Set<String> missing =
        new TreeSet<>(List.of("SCIPmajorVersion", "SCIPminorVersion", "SCIPabsent"));
    for (Class<?> binding : ScipLibrary.BINDINGS) {
      for (Method method : binding.getDeclaredMethods()) {
        if (Modifier.isNative(method.getModifiers())) {
          missing.add(method.getName());
        }
      }
    }
    assertThat(missing).contains("SCIPsolve", "SCIPaddRow", "SCIPlpiSolveDual");
    missing.removeAll(Exports.of(read(platform, platform.scip)));
    assertThat(missing).containsExactly("SCIPabsent");
    assertThat(Exports.of(read(platform, platform.zlib))).contains("inflate");
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void aProcessPrintsNothingAndLeavesNothing() throws Exception {
    assertThat(runGuest("-Dscminlp.tmpdir=" + folder)).isEqualTo(new Run(0, ""));
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aPropertyNamesAnotherLibrary() throws Exception {
    try (var own = UnpackedLibrary.in(folder, Platform.current())) {
      assertThat(runGuest("-Dscminlp.libscip=" + own.file())).isEqualTo(new Run(0, ""));
    }
    assertThat(runGuest("-Dscminlp.libscip=" + folder.resolve("absent")).output())
        .contains("absent, which is not a file");
  }

  @Test
  void aSecondClassLoaderGetsALibraryOfItsOwn() throws Exception {
    Guest.main(new String[0]);
    List<URL> path = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      path.add(Path.of(entry).toUri().toURL());
    }
    try (var loader =
        new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Class<?> guest = loader.loadClass(Guest.class.getName());
      assertThat(guest).isNotSameAs(Guest.class);
      guest.getMethod("main", String[].class).invoke(null, (Object) new String[0]);
    }
    // A shared library would now send its errors to the other loader.
    Guest.main(new String[0]);
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void eachUnpackingIsPrivate() throws IOException {
    try (var first = UnpackedLibrary.in(folder, Platform.current());
        var second = UnpackedLibrary.in(folder, Platform.current())) {
      assertThat(first.file()).exists().isNotEqualTo(second.file());
      assertThat(Files.getPosixFilePermissions(first.file().getParent()))
          .isEqualTo(PosixFilePermissions.fromString("rwx------"));
    }
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void onlyAbandonedCopiesAreSweptAway() throws IOException {
    Platform platform = Platform.current();
    Path old = Files.createDirectory(folder.resolve("scminlp-native-1"));
    Path young = Files.createDirectory(folder.resolve("scminlp-native-2"));
    Path foreign = Files.createDirectory(folder.resolve("other"));
    Files.createSymbolicLink(folder.resolve("scminlp-native-3"), foreign);
    for (Path each : List.of(old, young, foreign)) {
      Files.createFile(each.resolve(platform.scip));
    }
    Files.setLastModifiedTime(old, FileTime.fromMillis(0));
    Files.setLastModifiedTime(foreign, FileTime.fromMillis(0));

    UnpackedLibrary.in(folder, platform).close();

    assertThat(old).doesNotExist();
    assertThat(young.resolve(platform.scip)).exists();
    assertThat(foreign.resolve(platform.scip)).exists();
  }

  @Test
  void aFolderThatCannotBeUsedGetsARemedy() throws IOException {
    Path file = Files.createFile(folder.resolve("file"));
    assertThatThrownBy(() -> UnpackedLibrary.in(file, Platform.current()))
        .hasMessageContainingAll(file.toString(), "writable", "-Dscminlp.tmpdir");
    assertThat(
            ScipLibrary.explain(
                Platform.LINUX_X64, folder, "failed to map segment from shared object"))
        .contains("noexec", "-Dscminlp.tmpdir");
    assertThat(
            ScipLibrary.explain(
                Platform.LINUX_X64, folder, "libstdc++.so.6: cannot open shared object file"))
        .contains("C++ runtime")
        .doesNotContain("noexec");
  }

  @ParameterizedTest
  @CsvSource({
    "Linux, amd64, LINUX_X64",
    "Linux, aarch64, LINUX_ARM64",
    "Mac OS X, x86_64, MAC_X64",
    "Mac OS X, aarch64, MAC_ARM64",
    "Windows 11, amd64, WINDOWS_X64"
  })
  void platformsAreRecognised(String os, String architecture, Platform platform) {
    assertThat(Platform.of(os, architecture, false)).isEqualTo(platform);
  }

  @ParameterizedTest
  @CsvSource({
    "Linux, amd64, true, musl",
    "Linux, s390x, false, s390x",
    "Windows 11, aarch64, false, aarch64",
    "FreeBSD, amd64, false, FreeBSD"
  })
  void otherPlatformsGetARemedy(String os, String architecture, boolean musl, String cause) {
    assertThatThrownBy(() -> Platform.of(os, architecture, musl))
        .hasMessageContainingAll(cause, "-Dscminlp.libscip");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aWrongLibraryIsRefused() throws IOException {
    assertThatThrownBy(() -> ScipLibrary.requireVersion("libscip.so", 9, 2))
        .hasMessageContainingAll("is SCIP 9.2", "SCIP 10.0");
    Path text = Files.writeString(folder.resolve("text.so"), "no library");
    assertThatThrownBy(() -> ScipLibrary.openOwn(text)).hasMessageContaining("cannot be loaded");
    Platform platform = Platform.current();
    Path zlib = Files.write(folder.resolve("zlib.so"), read(platform, platform.zlib));
    assertThatThrownBy(() -> ScipLibrary.bind(ScipLibrary.openOwn(zlib)))
        .hasMessageContaining("not a complete SCIP library");
  }
}
