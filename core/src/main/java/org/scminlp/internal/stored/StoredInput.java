package org.scminlp.internal.stored;

import java.io.DataInput;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.util.ArrayList;
import java.util.List;

/** Reads stored data. Nothing is sized by a count, which is a claim until the items have come. */
public final class StoredInput {
  /** Reads one item of a list. */
  public interface ItemReader<T> {
    T read() throws IOException;
  }

  private final DataInput in;
  private long bytes;

  StoredInput(DataInput in) {
    this.in = in;
  }

  public static InvalidObjectException damaged(String cause) {
    return new InvalidObjectException(
        "The stored scminlp data cannot be used: "
            + (cause.endsWith(".") ? cause : cause + ". Serialise it again."));
  }

  public boolean flag() throws IOException {
    spend(1);
    return in.readBoolean();
  }

  public double number() throws IOException {
    spend(Double.BYTES);
    return in.readDouble();
  }

  public long whole() throws IOException {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE - 1; shift += 7) {
      spend(1);
      int next = in.readUnsignedByte();
      value |= (long) (next & 0x7f) << shift;
      if (next <= 0x7f) {
        return value;
      }
    }
    throw damaged("a number has no end");
  }

  /** A whole number up to a limit. */
  public int upTo(int limit) throws IOException {
    long value = whole();
    if (value > limit) {
      throw damaged("it has the count or position " + value + ", where the limit is " + limit);
    }
    return (int) value;
  }

  /** The length of a list. */
  public int count() throws IOException {
    return upTo(FileLimits.ITEMS);
  }

  /** An item of a list, by its position. */
  public <T> T oneOf(List<T> items) throws IOException {
    return items.get(upTo(items.size() - 1));
  }

  public String text() throws IOException {
    var text = new StringBuilder();
    for (int n = upTo(FileLimits.BYTES); n > 0; n--) {
      text.append((char) upTo(Character.MAX_VALUE));
    }
    return text.toString();
  }

  /** A constant, by its name. */
  public <E extends Enum<E>> E constant(Class<E> type) throws IOException {
    return Enum.valueOf(type, text());
  }

  public <T> List<T> list(ItemReader<T> reader) throws IOException {
    List<T> items = new ArrayList<>();
    for (int n = count(); n > 0; n--) {
      items.add(reader.read());
    }
    return List.copyOf(items);
  }

  private void spend(int more) throws IOException {
    bytes += more;
    if (bytes > FileLimits.BYTES) {
      throw damaged("it is larger than the limit of 1 GiB");
    }
  }
}
