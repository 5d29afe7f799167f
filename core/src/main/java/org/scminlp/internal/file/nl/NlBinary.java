package org.scminlp.internal.file.nl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import org.scminlp.internal.file.input.SourceFile;

/** Scans the segments of a binary .nl file. */
final class NlBinary extends NlScanner {
  private final ByteBuffer buffer;
  private int itemOffset;

  /** Starts at the buffer's position, and reads in its byte order. */
  NlBinary(SourceFile source, ByteBuffer buffer) {
    super(source);
    this.buffer = buffer;
    itemOffset = buffer.position();
  }

  @Override
  public int position() {
    return itemOffset;
  }

  @Override
  boolean hasNext() {
    return buffer.hasRemaining();
  }

  @Override
  char letter(String what) {
    return (char) Byte.toUnsignedInt(next(1, what).get());
  }

  @Override
  int integer(String what) {
    return next(Integer.BYTES, what).getInt();
  }

  @Override
  int shortInteger(String what) {
    return next(Short.BYTES, what).getShort();
  }

  @Override
  double number(String what) {
    return next(Double.BYTES, what).getDouble();
  }

  @Override
  String name(String what) {
    int length = count(integer(what), Integer.MAX_VALUE, "letters in " + what);
    ByteBuffer bytes = next(length, what);
    byte[] letters = new byte[length];
    bytes.get(letters);
    return new String(letters, UTF_8);
  }

  @Override
  void endLine() {}

  private ByteBuffer next(int size, String what) {
    itemOffset = buffer.position();
    if (buffer.remaining() < size) {
      throw truncated(what);
    }
    return buffer;
  }
}
