package org.scminlp.scip.jni.library;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.function.ObjIntConsumer;

/**
 * Edits the headers of a Linux library so that it shares nothing with another SCIP in the process.
 *
 * <p>Loading it privately is not enough. The loader would hand it to any later library that asks
 * for its name, and would merge its "unique" C++ symbols, such as SoPlex's tables of parameters,
 * with those of any other version.
 */
final class Elf {
  private static final int HEADER_BYTES = 64;
  private static final int SECTION_DYNAMIC = 6;
  private static final int SECTION_DYNAMIC_SYMBOLS = 11;
  private static final int DYNAMIC_ENTRY_BYTES = 16;
  private static final int SYMBOL_BYTES = 24;
  private static final long TAG_NAME = 14;
  private static final long TAG_OWN_SYMBOLS_FIRST = 16;
  private static final int BINDING_WEAK = 2;
  private static final int BINDING_UNIQUE = 10;
  private static final int ENTRIES_AT_ONCE = 1024;

  private Elf() {}

  /** Changes a 64-bit little-endian file in place. No code or data is touched. */
  static void isolate(Path library) throws IOException {
    try (var file = new RandomAccessFile(library.toFile(), "rw")) {
      ByteBuffer header = read(file, 0, HEADER_BYTES);
      long sections = header.getLong(0x28);
      for (long i = 0; i < header.getChar(0x3c); i++) {
        ByteBuffer section = read(file, sections + i * header.getChar(0x3a), HEADER_BYTES);
        int type = section.getInt(0x04);
        if (type == SECTION_DYNAMIC) {
          edit(file, section, DYNAMIC_ENTRY_BYTES, Elf::replaceName);
        } else if (type == SECTION_DYNAMIC_SYMBOLS) {
          edit(file, section, SYMBOL_BYTES, Elf::weakenIfUnique);
        }
      }
    }
  }

  private static void edit(
      RandomAccessFile file, ByteBuffer section, int entryBytes, ObjIntConsumer<ByteBuffer> change)
      throws IOException {
    long start = section.getLong(0x18);
    long end = start + section.getLong(0x20);
    int step = ENTRIES_AT_ONCE * entryBytes;
    for (long at = start; at < end; at += step) {
      ByteBuffer entries = read(file, at, (int) Math.min(step, end - at));
      for (int entry = 0; entry < entries.limit(); entry += entryBytes) {
        change.accept(entries, entry);
      }
      byte[] changed = new byte[entries.limit()];
      entries.get(changed);
      file.seek(at);
      file.write(changed);
    }
  }

  private static void replaceName(ByteBuffer entries, int entry) {
    if (entries.getLong(entry) == TAG_NAME) {
      entries.putLong(entry, TAG_OWN_SYMBOLS_FIRST);
    }
  }

  private static void weakenIfUnique(ByteBuffer symbols, int symbol) {
    int info = Byte.toUnsignedInt(symbols.get(symbol + 4));
    if (info >> 4 == BINDING_UNIQUE) {
      symbols.put(symbol + 4, (byte) (BINDING_WEAK << 4 | (info & 0xf)));
    }
  }

  private static ByteBuffer read(RandomAccessFile file, long at, int count) throws IOException {
    byte[] bytes = new byte[count];
    file.seek(at);
    file.readFully(bytes);
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
