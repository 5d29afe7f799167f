package org.scminlp.internal.file;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/** Writes a file under another name and then renames it, so that a failure leaves the old one. */
final class AtomicWrite {
  /** What goes into the file. */
  interface Contents {
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicWrite() {}

  static void write(Path file, Contents contents) throws IOException {
    boolean exists = Files.exists(file);
    if (exists && !Files.isRegularFile(file)) {
      try (OutputStream out = Files.newOutputStream(file)) { // A pipe or device must stay one.
        contents.writeTo(out);
      }
      return;
    }
    if (exists && !Files.isWritable(file)) {
      throw new AccessDeniedException(file.toString(), null, "The file is read-only");
    }
    Path target = exists ? file.toRealPath() : file;
    Path draft = target.resolveSibling(".scminlp-" + UUID.randomUUID());
    OutputStream stream = create(draft, file);
    try {
      try (stream) {
        if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
          Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
        }
        contents.writeTo(stream);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Opens the draft. A failure names the user's file in its place. */
  private static OutputStream create(Path draft, Path file) throws IOException {
    try {
      return Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW);
    } catch (NoSuchFileException e) {
      throw new NoSuchFileException(file.toString(), null, "Its folder does not exist");
    } catch (AccessDeniedException e) {
      throw new AccessDeniedException(file.toString(), null, "Its folder is read-only");
    } catch (FileSystemException e) {
      throw new FileSystemException(file.toString(), null, e.getReason());
    }
  }
}
