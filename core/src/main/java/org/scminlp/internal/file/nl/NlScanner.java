package org.scminlp.internal.file.nl;

import org.scminlp.ModelException;
import org.scminlp.internal.file.input.FileScanner;
import org.scminlp.internal.file.input.SourceFile;

/** The items of a .nl file, which are the same in its text and binary forms. */
abstract class NlScanner extends FileScanner {
  NlScanner(SourceFile source) {
    super(source);
  }

  /** Whether another line follows. */
  abstract boolean hasNext();

  /** The character that starts a line. */
  abstract char letter(String what);

  abstract int integer(String what);

  /** An integer that the binary form stores in two bytes. */
  abstract int shortInteger(String what);

  abstract double number(String what);

  abstract String name(String what);

  /** Moves past the end of the line, which only the text form has. */
  abstract void endLine();

  /** A finite number, which is the last item of its line. */
  final double coefficient() {
    double coefficient = finite(number("a coefficient"), "a coefficient");
    endLine();
    return coefficient;
  }

  final ModelException truncated(String what) {
    return error(
        "the file ends before " + what + ", so it was cut short. Export or copy it again.");
  }
}
