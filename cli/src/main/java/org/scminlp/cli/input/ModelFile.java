package org.scminlp.cli.input;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.scminlp.Model;
import org.scminlp.ModelFiles;
import picocli.CommandLine.Parameters;

/** The argument that names a model. */
public final class ModelFile {
  @Parameters(paramLabel = "FILE", description = "An AMPL .nl or OSiL file, which may be gzipped.")
  public Path path = Path.of("");

  /** Turns an argument into the path of a file. */
  public static Path path(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new InputException(
          "Java cannot use the path \""
              + text
              + "\". Rename the file, or set a locale that has its letters, such as LC_ALL=C.UTF-8.");
    }
  }

  public Model read() {
    return read(path);
  }

  public static Model read(Path file) {
    try {
      return ModelFiles.read(file);
    } catch (IOException e) {
      throw new InputException("read", file, e);
    }
  }
}
