package org.scminlp.internal.file.nl;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.scminlp.internal.file.input.DecodedText;
import org.scminlp.internal.file.input.FileBytes;
import org.scminlp.internal.file.input.SourceFile;

/** Reads the .col and .row files that may lie beside a .nl file, with one name a line. */
final class NlNames {
  private NlNames() {}

  /**
   * The first names of the file, or empty ones if there is no file.
   *
   * @param extra how many more it may have, for objectives or defined variables
   */
  @SuppressWarnings("ReferenceEquality") // A file may have the name that a stream is given.
  static List<String> read(Path model, String extension, int count, int extra) throws IOException {
    String stub = String.valueOf(model.getFileName()).replaceFirst("(?i)(\\.nl)?(\\.gz)?$", "");
    Path file = model.resolveSibling(stub + extension);
    if (model == SourceFile.STREAM || !Files.isRegularFile(file)) {
      return Collections.nCopies(count, "");
    }
    var decoded = DecodedText.of(file, FileBytes.of(file));
    List<String> names =
        decoded
            .text()
            .stripTrailing()
            .lines()
            .limit(count + extra + 1L)
            .map(String::strip)
            .toList();
    if (names.size() < count || names.size() > count + extra) {
      throw SourceFile.lines(file)
          .error(
              Math.max(1, names.size()),
              (names.size() < count ? "there are fewer" : "there are more")
                  + " names than the "
                  + count
                  + " that "
                  + model.getFileName()
                  + " needs, so they belong to another model. Export both again, or delete this file.");
    }
    decoded.warnOfGuess();
    return names;
  }
}
