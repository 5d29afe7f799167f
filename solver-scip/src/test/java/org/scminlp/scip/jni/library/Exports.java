package org.scminlp.scip.jni.library;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Set;

/** Reads the names of the functions that a 64-bit shared library exports. */
final class Exports {
  private final ByteBuffer file;
  private final Set<String> names = new HashSet<>();

  private Exports(byte[] image) {
    file = ByteBuffer.wrap(image).order(ByteOrder.LITTLE_ENDIAN);
  }

  static Set<String> of(byte[] image) {
    var exports = new Exports(image);
    switch (exports.file.getInt(0)) {
      case 0x464c457f -> exports.readElf();
      case 0xfeedfacf -> exports.readMachO();
      default -> exports.readPortableExecutable();
    }
    return exports.names;
  }

  private void readElf() {
    int sections = file.getInt(0x28);
    for (int i = 0; i < file.getChar(0x3c); i++) {
      int header = sections + 64 * i;
      boolean isDynamicSymbols = file.getInt(header + 4) == 11;
      if (isDynamicSymbols) {
        int strings = file.getInt(sections + 64 * file.getInt(header + 0x28) + 0x18);
        int start = file.getInt(header + 0x18);
        for (int symbol = start; symbol < start + file.getInt(header + 0x20); symbol += 24) {
          boolean isDefined = file.getChar(symbol + 6) != 0;
          if (isDefined) {
            add(strings + file.getInt(symbol));
          }
        }
      }
    }
  }

  private void readMachO() {
    int command = 32;
    for (int i = 0; i < file.getInt(16); i++) {
      boolean isSymbolTable = file.getInt(command) == 2;
      for (int s = 0; isSymbolTable && s < file.getInt(command + 12); s++) {
        int symbol = file.getInt(command + 8) + 16 * s;
        boolean isDefinedAndExternal = file.get(symbol + 4) == 0x0f;
        if (isDefinedAndExternal) {
          add(file.getInt(command + 16) + file.getInt(symbol) + "_".length());
        }
      }
      command += file.getInt(command + 4);
    }
  }

  private void readPortableExecutable() {
    int header = file.getInt(0x3c);
    int directory = offset(header, file.getInt(header + 136));
    int table = offset(header, file.getInt(directory + 32));
    for (int i = 0; i < file.getInt(directory + 24); i++) {
      add(offset(header, file.getInt(table + 4 * i)));
    }
  }

  private int offset(int header, int address) {
    int section = header + 24 + file.getChar(header + 20);
    while (address >= file.getInt(section + 12) + file.getInt(section + 8)) {
      section += 40;
    }
    return address - file.getInt(section + 12) + file.getInt(section + 20);
  }

  private void add(int start) {
    int end = start;
    while (file.get(end) != 0) {
      end++;
    }
    names.add(new String(file.array(), start, end - start, StandardCharsets.US_ASCII));
  }
}
