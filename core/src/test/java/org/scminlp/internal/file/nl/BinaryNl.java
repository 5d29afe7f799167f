package org.scminlp.internal.file.nl;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.scminlp.internal.file.FileFixture;

/** Spells out binary .nl files for tests. */
public final class BinaryNl {
  private BinaryNl() {}

  /** The model of {@link FileFixture#NL}, with all three kinds of constant and a suffix. */
  public static byte[] sample(ByteOrder order) {
    String header =
        "b3 1 1 0, 3 2 1 1 1, 1 1, 0 0, 1 2 1, 0 0 "
            + (order == ByteOrder.BIG_ENDIAN ? 2 : 1)
            + " 1, 1 0 0 0 1, 4 3, 0 0, 0 0 0 0 0";
    return of(
        FileFixture.lines(header),
        order,
        "S 4 1 2 a z 0 0.5 b 0: -1.0 4.0 2: 0.0 0: 0.0 1.0 r 0: 1.0 9.0 4: 0.5 C 0 o 41 v 0 C 1 n 0.0"
            + " O 0 1 o 54 3 l 70000 s -7s o 0 n -69986.0 o 2 v 0 v 1 k 2 2 3"
            + " J 0 2 0 0.0 1 3.0 J 1 2 0 1.0 2 -1.0 G 0 3 0 0.0 1 0.0 2 2.0");
  }

  /** A letter or "0:" is a byte, "1s" a short, "1" an int, and "1.0" a double. */
  public static byte[] of(String header, ByteOrder order, String items) {
    var buffer = ByteBuffer.allocate(header.length() + 8 * items.length()).order(order);
    buffer.put(header.getBytes(US_ASCII));
    for (String item : items.split(" ", -1)) {
      if (item.matches("[A-Za-z]|\\d:")) {
        buffer.put((byte) item.charAt(0));
      } else if (item.endsWith("s")) {
        buffer.putShort(Short.parseShort(item.replace("s", "")));
      } else if (item.contains(".")) {
        buffer.putDouble(Double.parseDouble(item));
      } else {
        buffer.putInt(Integer.parseInt(item));
      }
    }
    return Arrays.copyOf(buffer.array(), buffer.position());
  }
}
