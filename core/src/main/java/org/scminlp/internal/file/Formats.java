package org.scminlp.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.scminlp.Model;
import org.scminlp.ModelException;
import org.scminlp.internal.Access;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.file.input.DecodedText;
import org.scminlp.internal.file.input.FileBytes;
import org.scminlp.internal.file.input.SourceFile;
import org.scminlp.internal.file.nl.NlProblem;
import org.scminlp.internal.file.nl.NlReader;
import org.scminlp.internal.file.osil.OsilReader;
import org.scminlp.internal.file.osil.OsilWriter;
import org.slf4j.LoggerFactory;

/** Chooses the reader or the writer for a file. */
public final class Formats {
  private static final Pattern XML = Pattern.compile("\\s*+<");
  private static final Pattern TEXT_NL = Pattern.compile("\\s*+g[\\d\\s#]");
  private static final Pattern OTHER_FORMAT = Pattern.compile("\\.(lp|mps)(\\.gz)?$");

  private Formats() {}

  public static Model read(Path file) throws IOException {
    return read(file, NlProblem.ONLY_OBJECTIVE).model();
  }

  /** Reads a model with its initial guesses, and the .nl objective of the given number. */
  public static NlProblem read(Path file, int objective) throws IOException {
    try {
      return read(file, FileBytes.of(file), objective);
    } catch (OutOfMemoryError e) {
      throw tooLarge(file);
    }
  }

  public static Model read(InputStream stream) throws IOException {
    Path name = SourceFile.STREAM;
    try {
      return read(name, FileBytes.of(name, stream), NlProblem.ONLY_OBJECTIVE).model();
    } catch (OutOfMemoryError e) {
      throw tooLarge(name);
    }
  }

  /** A full heap is safe to catch: all that the reader built is garbage now. */
  private static ModelException tooLarge(Path file) {
    return new ModelException(
        file + ": the model does not fit Java's heap. Raise it with the JVM option -Xmx.");
  }

  private static NlProblem read(Path file, byte[] bytes, int objective) throws IOException {
    if (bytes.length > 1 && bytes[0] == 'b' && (bytes[1] == ' ' || Character.isDigit(bytes[1]))) {
      return NlReader.readBinary(file, bytes, objective);
    }
    var decoded = DecodedText.of(file, bytes);
    String text = decoded.text();
    if (XML.matcher(text).lookingAt()) {
      Model model = OsilReader.read(file, text);
      decoded.warnOfGuess();
      return new NlProblem(model, Map.of());
    }
    if (TEXT_NL.matcher(text).lookingAt()) {
      return NlReader.readText(file, text, objective);
    }
    String found =
        text.isBlank()
            ? "the file is empty"
            : "the file starts with "
                + SourceFile.quote(text.strip().lines().findFirst().orElseThrow())
                + ", which is no format that can be read";
    throw SourceFile.lines(file).error(1, found + ". Give an AMPL .nl or an OSiL file.");
  }

  public static void write(Model model, OutputStream stream) throws IOException {
    ModelData data = Access.get().snapshot(model);
    OsilWriter.check(data);
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
    OsilWriter.write(data, out);
    out.flush();
  }

  public static void write(Model model, Path file) throws IOException {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".nl") || name.endsWith(".nl.gz")) {
      throw new ModelException(file + ": only OSiL can be written. End the name in .osil.");
    }
    ModelData data = Access.get().snapshot(model);
    OsilWriter.check(data);
    AtomicWrite.write(
        file,
        stream -> {
          var bytes = name.endsWith(".gz") ? new GZIPOutputStream(stream) : stream;
          try (Writer out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8))) {
            OsilWriter.write(data, out);
          }
        });
    if (OTHER_FORMAT.matcher(name).find()) {
      LoggerFactory.getLogger(Formats.class)
          .warn("{} is written as OSiL, and not as LP or MPS. End the name in .osil.", file);
    }
  }
}
