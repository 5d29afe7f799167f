package org.scminlp.scip.jni.library;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.scminlp.scip.jni.binding.ScipException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The bundled files in a new private folder, for as long as it takes to load them. */
final class UnpackedLibrary implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(UnpackedLibrary.class);
  private static final String PREFIX = "scminlp-native-";

  /** A younger folder may belong to a process that is about to load from it. */
  private static final Duration ABANDONED_AFTER = Duration.ofMinutes(10);

  private final Platform platform;
  private final Path folder;

  private UnpackedLibrary(Platform platform, Path folder) {
    this.platform = platform;
    this.folder = folder;
  }

  static UnpackedLibrary in(Path parent, Platform platform) {
    try {
      var library = new UnpackedLibrary(platform, Files.createTempDirectory(parent, PREFIX));
      try {
        library.write();
      } catch (IOException | RuntimeException | Error e) {
        library.close();
        throw e;
      }
      library.sweep(parent);
      return library;
    } catch (IOException e) {
      throw new ScipException(
          "SCIP cannot be unpacked into " + parent + " (" + e + "). " + ScipLibrary.OTHER_FOLDER,
          e);
    }
  }

  Path file() {
    return folder.resolve(platform.scip).toAbsolutePath();
  }

  private void write() throws IOException {
    for (String name : List.of(platform.scip, platform.zlib)) {
      try (InputStream in = platform.open(name)) {
        Files.copy(in, folder.resolve(name));
      }
    }
    if (platform.isLinux()) {
      Elf.isolate(file());
    }
  }

  /** Removes what killed processes left, and what Windows would not delete while it was loaded. */
  private void sweep(Path parent) {
    try (DirectoryStream<Path> others = Files.newDirectoryStream(parent, PREFIX + "*")) {
      UserPrincipal user = Files.getOwner(folder);
      for (Path other : others) {
        if (isAbandoned(other, user)) {
          delete(other);
        }
      }
    } catch (IOException | DirectoryIteratorException | UnsupportedOperationException e) {
      LOG.debug("Cannot look for old copies of SCIP in {}", parent, e);
    }
  }

  private static boolean isAbandoned(Path other, UserPrincipal user) {
    try {
      return Files.isDirectory(other, LinkOption.NOFOLLOW_LINKS)
          && Files.getOwner(other, LinkOption.NOFOLLOW_LINKS).equals(user)
          && Files.getLastModifiedTime(other)
              .toInstant()
              .isBefore(Instant.now().minus(ABANDONED_AFTER));
    } catch (IOException goneAlready) {
      return false;
    }
  }

  private void delete(Path unpacked) {
    try {
      Files.deleteIfExists(unpacked.resolve(platform.scip));
      Files.deleteIfExists(unpacked.resolve(platform.zlib));
      Files.deleteIfExists(unpacked);
    } catch (IOException e) {
      LOG.debug("{} stays until a later start: {}", unpacked, e.toString());
    }
  }

  @Override
  public void close() {
    delete(folder);
  }
}
