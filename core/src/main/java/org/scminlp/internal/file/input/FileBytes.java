package org.scminlp.internal.file.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.scminlp.ModelException;
import org.scminlp.internal.stored.FileLimits;

/** Loads a file's bytes, unpacked if they are gzipped. */
public final class FileBytes {
  private static final int BUFFER = 1 << 16;

  private FileBytes() {}

  public static byte[] of(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "Is a directory");
    }
    requireSmall(file, Files.size(file));
    try (InputStream in = Files.newInputStream(file)) {
      return of(file, in);
    }
  }

  /** The rest of a stream, which messages call by the given name. */
  public static byte[] of(Path file, InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(FileLimits.BYTES + 1); // A pipe has no size beforehand.
    requireSmall(file, bytes.length);
    boolean gzipped = bytes.length > 1 && bytes[0] == 0x1f && bytes[1] == (byte) 0x8b;
    return gzipped ? unpack(file, bytes) : bytes;
  }

  /** Measures first, so that a small file that unpacks past the limit takes no memory. */
  private static byte[] unpack(Path file, byte[] packed) {
    int size = 0;
    try (InputStream trial = new GZIPInputStream(new ByteArrayInputStream(packed), BUFFER);
        InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed), BUFFER)) {
      byte[] scratch = new byte[BUFFER];
      for (int n = trial.read(scratch); n >= 0; n = trial.read(scratch)) {
        size += n;
        requireSmall(file, size);
      }
      byte[] bytes = new byte[size];
      in.readNBytes(bytes, 0, size);
      return bytes;
    } catch (IOException e) {
      throw SourceFile.bytes(file)
          .error(size, "the gzip data is cut short or damaged. Copy or compress the file again.");
    }
  }

  private static void requireSmall(Path file, long size) {
    if (size > FileLimits.BYTES) {
      throw new ModelException(
          file + ": the content is larger than the limit of 1 GiB. Build such a model in Java.");
    }
  }
}
