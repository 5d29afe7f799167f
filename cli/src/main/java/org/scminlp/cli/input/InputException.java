package org.scminlp.cli.input;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.scminlp.cli.output.Text;

/** A fault of the arguments or the files, which the user can mend. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    super(message);
  }

  /** A failure to "read" or "write" a file. */
  public InputException(String verb, Path file, IOException cause) {
    super("Cannot " + verb + " " + place(file, cause) + ": " + reason(cause) + ".", cause);
  }

  private static String place(Path file, IOException e) {
    return e instanceof FileSystemException f && f.getFile() != null
        ? f.getFile()
        : file.toString();
  }

  private static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "there is no such file or folder. Check the path";
    }
    if (e instanceof AccessDeniedException) {
      return "permission is denied";
    }
    return e instanceof FileSystemException f && f.getReason() != null
        ? f.getReason()
        : Text.messageOf(e);
  }
}
