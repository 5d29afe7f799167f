package org.scminlp.internal.file.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A file's text. A byte-order mark or a pattern of zero bytes decides first, then an XML
 * declaration, and the rest is UTF-8. Bytes that are not legal there count as Windows-1252, with a
 * warning in the log: that guess can change the letters of a name, but no number.
 *
 * @param firstGuess the offset of the first such byte
 */
public record DecodedText(Path file, String text, int firstGuess) {
  private static final int NO_GUESS = -1;
  private static final char BYTE_ORDER_MARK = 0xfeff;
  private static final char UNDECODABLE = 0xfffd;
  private static final int DECLARATION_LENGTH = 256;
  private static final Pattern DECLARATION =
      Pattern.compile("\\s*<\\?xml[^>]*\\sencoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");

  public static DecodedText of(Path file, byte[] bytes) {
    Charset charset = wide(bytes);
    if (charset == null) {
      charset = declared(file, bytes);
    }
    String text = new String(bytes, charset);
    boolean damaged = charset.equals(UTF_8) && text.indexOf(UNDECODABLE) >= 0;
    return damaged ? repair(file, bytes) : new DecodedText(file, text, NO_GUESS);
  }

  public DecodedText {
    text = !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? text.substring(1) : text;
  }

  /** Call it once names have been taken from the text. */
  public void warnOfGuess() {
    if (firstGuess != NO_GUESS) {
      LoggerFactory.getLogger(DecodedText.class)
          .warn(
              "{}, byte {}: this is not UTF-8, and was read as Windows-1252. If names look wrong, save the file as UTF-8.",
              file,
              firstGuess);
    }
  }

  /** The encoding of two or four bytes a character that the file starts with, if any. */
  private static @Nullable Charset wide(byte[] b) {
    if (b.length < 4) {
      return null;
    }
    if (b[0] == 0 && b[1] == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (b[2] == 0 && b[3] == 0) {
      return Charset.forName("UTF-32LE");
    }
    if (b[0] == 0 || (b[0] == (byte) 0xfe && b[1] == (byte) 0xff)) {
      return UTF_16BE;
    }
    return b[1] == 0 || (b[0] == (byte) 0xff && b[1] == (byte) 0xfe) ? UTF_16LE : null;
  }

  private static Charset declared(Path file, byte[] bytes) {
    String head = new String(bytes, 0, Math.min(bytes.length, DECLARATION_LENGTH), ISO_8859_1);
    Matcher declaration = DECLARATION.matcher(head);
    if (!declaration.lookingAt()) {
      return UTF_8;
    }
    String name = declaration.group(1);
    if (name.toUpperCase(Locale.ROOT).startsWith("UTF")) {
      return UTF_8; // It was legible byte by byte, whatever width it claims.
    }
    if (!Charset.isSupported(name)) {
      throw SourceFile.lines(file)
          .error(
              1, "the encoding " + SourceFile.quote(name) + " is unknown. Save the file as UTF-8.");
    }
    return Charset.forName(name);
  }

  private static DecodedText repair(Path file, byte[] bytes) {
    Charset western = Charset.forName("windows-1252");
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer text = CharBuffer.allocate(bytes.length);
    int firstGuess = NO_GUESS;
    while (decoder.decode(in, text, true).isError()) {
      firstGuess = firstGuess == NO_GUESS ? in.position() : firstGuess;
      text.put(new String(new byte[] {in.get()}, western));
    }
    return new DecodedText(file, text.flip().toString(), firstGuess);
  }
}
