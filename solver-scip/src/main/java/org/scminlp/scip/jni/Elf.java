package org.scminlp.scip.jni;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Edits the headers of a Linux library so that it shares nothing with another SCIP in the process.
 *
 * <p>Loading it privately is not enough. The loader would hand it to any later library that asks
 * for its name, and would merge its "unique" C++ symbols, such as SoPlex's tables of parameters,
 * with those of any other version.
 */
final class Elf {
  private static final int SECTION_DYNAMIC = 6;
  private static final int SECTION_DYNAMIC_SYMBOLS = 11;
  private static final int DYNAMIC_ENTRY_BYTES = 16;
  private static final int SYMBOL_BYTES = 24;
  private static final long TAG_NAME = 14;
  private static final long TAG_OWN_SYMBOLS_FIRST = 16;
  private static final int BINDING_WEAK = 2;
  private static final int BINDING_UNIQUE = 10;

  private Elf() {}

  /** Changes a 64-bit little-endian image in place. No code or data is touched. */
  static void isolate(byte[] image) {
    ByteBuffer file = ByteBuffer.wrap(image).order(ByteOrder.LITTLE_ENDIAN);
    int sections = (int) file.getLong(0x28);
    int sectionBytes = file.getChar(0x3a);
    int sectionCount = file.getChar(0x3c);
    for (int i = 0; i < sectionCount; i++) {
      int header = sections + i * sectionBytes;
      int type = file.getInt(header + 0x04);
      int start = (int) file.getLong(header + 0x18);
      int end = start + (int) file.getLong(header + 0x20);
      if (type == SECTION_DYNAMIC) {
        replaceName(file, start, end);
      } else if (type == SECTION_DYNAMIC_SYMBOLS) {
        weakenUniqueSymbols(file, start, end);
      }
    }
  }

  private static void replaceName(ByteBuffer file, int start, int end) {
    for (int entry = start; entry < end; entry += DYNAMIC_ENTRY_BYTES) {
      if (file.getLong(entry) == TAG_NAME) {
        file.putLong(entry, TAG_OWN_SYMBOLS_FIRST);
      }
    }
  }

  private static void weakenUniqueSymbols(ByteBuffer file, int start, int end) {
    for (int symbol = start; symbol < end; symbol += SYMBOL_BYTES) {
      int info = Byte.toUnsignedInt(file.get(symbol + 4));
      if (info >> 4 == BINDING_UNIQUE) {
        file.put(symbol + 4, (byte) (BINDING_WEAK << 4 | (info & 0xf)));
      }
    }
  }
}
