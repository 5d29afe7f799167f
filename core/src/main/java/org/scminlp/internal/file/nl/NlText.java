package org.scminlp.internal.file.nl;

import org.scminlp.internal.file.input.SourceFile;

/** Scans the text form of .nl, with any line ends, blank lines and comments. */
final class NlText extends NlScanner {
  private final String text;
  private int offset;
  private int line = 1;
  private int itemLine = 1;

  NlText(SourceFile source, String text) {
    super(source);
    this.text = text;
  }

  @Override
  public int position() {
    return itemLine;
  }

  @Override
  boolean hasNext() {
    while (offset < text.length() && !lineHasMore()) {
      skipLine();
    }
    return offset < text.length();
  }

  /** Whether the current line has another item. */
  boolean lineHasMore() {
    while (offset < text.length() && isBlank(text.charAt(offset))) {
      offset++;
    }
    return offset < text.length() && !endsItems(text.charAt(offset));
  }

  boolean atComment() {
    return !lineHasMore() && text.startsWith("#", offset);
  }

  @Override
  char letter(String what) {
    if (!hasNext()) {
      throw truncated(what);
    }
    itemLine = line;
    return text.charAt(offset++);
  }

  @Override
  int integer(String what) {
    return parseInteger(name(what), what);
  }

  @Override
  int shortInteger(String what) {
    return integer(what);
  }

  @Override
  double number(String what) {
    return parseNumber(name(what), what);
  }

  @Override
  String name(String what) {
    boolean found = line == itemLine ? lineHasMore() : hasNext();
    if (!found) {
      throw offset == text.length() ? truncated(what) : malformed("the line ends before " + what);
    }
    itemLine = line;
    int start = offset;
    while (offset < text.length()
        && !isBlank(text.charAt(offset))
        && !endsItems(text.charAt(offset))) {
      offset++;
    }
    if (offset == text.length()) {
      throw error(
          "the last line has no line end, so it may have been cut short. Export the file again, or"
              + " add a line end if it is complete.");
    }
    return text.substring(start, offset);
  }

  @Override
  void endLine() {
    if (lineHasMore()) {
      throw malformed(
          "expected the end of the line, but found " + SourceFile.quote(name("its end")));
    }
    skipLine();
  }

  private void skipLine() {
    while (offset < text.length() && !isLineEnd(text.charAt(offset))) {
      offset++;
    }
    offset = Math.min(text.length(), offset + (text.startsWith("\r\n", offset) ? 2 : 1));
    line++;
  }

  /** Control-Z, with which old Windows tools end a file, counts as a blank too. */
  private static boolean isBlank(char c) {
    return c == ' ' || c == '\t' || c == 0x1a;
  }

  private static boolean endsItems(char c) {
    return c == '#' || isLineEnd(c);
  }

  private static boolean isLineEnd(char c) {
    return c == '\n' || c == '\r';
  }
}
