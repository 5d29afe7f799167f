package org.scminlp.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.scminlp.Model;
import org.scminlp.ModelFiles;
import picocli.CommandLine.Parameters;

/** The argument that names a model. */
final class ModelFile {
  @Parameters(paramLabel = "FILE", description = "An AMPL .nl or OSiL file, which may be gzipped.")
  Path path = Path.of("");

  Model read() {
    return read(path);
  }

  static Model read(Path file) {
    try {
      return ModelFiles.read(file);
    } catch (IOException e) {
      throw new InputException("read", file, e);
    }
  }
}
