package org.scminlp;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import org.scminlp.internal.file.Formats;

/**
 * Reads models from AMPL {@code .nl} and OSiL files, and writes them as OSiL. Thread-safe.
 *
 * <p>A file may have 1 GiB after unpacking, 10 million variables, as many constraints, and
 * non-linear operations nested 500 deep. Sums of any length do not count as nesting.
 */
public final class ModelFiles {
  private ModelFiles() {}

  /**
   * Reads a {@code .nl} file, text or binary, or an OSiL file. Either may be gzipped. The content
   * tells the format, whatever the name.
   *
   * <p>Variables keep the file's order. A {@code .nl} file takes its names from the {@code .col}
   * and {@code .row} files beside it. A variable without a name is called {@code x0}, {@code x1}
   * and so on by its position, and a repeated name gets {@code #2}, {@code #3} and so on. Initial
   * guesses and solver hints are skipped. Crossed bounds make the model infeasible. Anything else
   * that a model cannot hold is refused.
   *
   * @throws ModelException naming the file, the place and the cause, if the content cannot be used
   * @throws IOException if the file cannot be opened or read
   */
  public static Model read(Path file) throws IOException {
    return Formats.read(file);
  }

  /**
   * Reads a model as {@link #read(Path)} does, from the rest of a stream, which it does not close.
   * A {@code .nl} stream has no names.
   *
   * @throws ModelException naming the place and the cause, if the content cannot be used
   * @throws IOException if the stream cannot be read
   */
  public static Model read(InputStream stream) throws IOException {
    return Formats.read(stream);
  }

  /**
   * Writes a model as OSiL, gzipped if the name ends in {@code .gz}. {@link #read(Path)} gives the
   * same model back. An existing file is replaced only once the new one is complete. A name in
   * {@code .lp} or {@code .mps} gets OSiL too, with a warning in the log.
   *
   * @throws ModelException if the model has Java code in it: a numeric term or a {@link
   *     ConvexFunction}
   * @throws IOException if the file cannot be written
   */
  public static void write(Model model, Path file) throws IOException {
    Formats.write(model, file);
  }

  /**
   * Writes a model as OSiL in UTF-8 to a stream, which it flushes and does not close.
   *
   * @throws ModelException if the model has Java code in it, before anything is written
   * @throws IOException if the stream cannot be written
   */
  public static void write(Model model, OutputStream stream) throws IOException {
    Formats.write(model, stream);
  }
}
