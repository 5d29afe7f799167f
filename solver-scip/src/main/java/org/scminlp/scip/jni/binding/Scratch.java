package org.scminlp.scip.jni.binding;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A reused block of native memory, and access to the addresses that SCIP hands to callbacks. */
public final class Scratch implements AutoCloseable {
  /** With a base of zero, an offset is an address, and no access allocates a pointer. */
  private static final Pointer MEMORY = new Pointer(0);

  private static final ByteBuffer EMPTY = ByteBuffer.allocate(0);

  private long address;
  private ByteBuffer view = EMPTY;

  static int readInt(long address) {
    return MEMORY.getInt(address);
  }

  static long readLong(long address) {
    return MEMORY.getLong(address);
  }

  public static void writeInt(long address, int value) {
    MEMORY.setInt(address, value);
  }

  public static void writeLong(long address, long value) {
    MEMORY.setLong(address, value);
  }

  static String readString(long address) {
    return MEMORY.getString(address, "UTF-8");
  }

  /** Returns at least so many bytes. What they held before, and their address, may change. */
  public ByteBuffer reserve(int bytes) {
    if (bytes > view.capacity()) {
      close();
      long size = Math.min(2L * bytes, Integer.MAX_VALUE);
      address = Native.malloc(size);
      if (address == 0) {
        throw new OutOfMemoryError("No native memory is left for " + size + " bytes.");
      }
      view = new Pointer(address).getByteBuffer(0, size).order(ByteOrder.nativeOrder());
    }
    return view;
  }

  public long address() {
    return address;
  }

  @Override
  public void close() {
    view = EMPTY;
    Native.free(address);
    address = 0;
  }
}
