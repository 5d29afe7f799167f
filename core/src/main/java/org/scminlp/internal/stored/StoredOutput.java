package org.scminlp.internal.stored;

import java.io.DataOutput;
import java.io.IOException;
import java.util.Collection;
import org.scminlp.ModelException;

/** Writes what {@link StoredInput} reads, and refuses what that would refuse. */
public final class StoredOutput {
  /** Writes one item of a list. */
  public interface ItemWriter<T> {
    void write(T item) throws IOException;
  }

  private final DataOutput out;
  private long bytes;

  StoredOutput(DataOutput out) {
    this.out = out;
  }

  public StoredOutput flag(boolean value) throws IOException {
    out.writeBoolean(value);
    return spend(1);
  }

  public StoredOutput number(double value) throws IOException {
    out.writeDouble(value);
    return spend(Double.BYTES);
  }

  /** A number that is not negative, in seven bits to the byte, the lowest first. */
  public StoredOutput whole(long value) throws IOException {
    long rest = value;
    for (; rest > 0x7f; rest >>>= 7) {
      out.writeByte((int) (rest & 0x7f) | 0x80);
      spend(1);
    }
    out.writeByte((int) rest);
    return spend(1);
  }

  public StoredOutput text(String value) throws IOException {
    whole(value.length());
    for (int i = 0; i < value.length(); i++) {
      whole(value.charAt(i));
    }
    return this;
  }

  public <T> void list(Collection<T> items, ItemWriter<T> writer) throws IOException {
    if (items.size() > FileLimits.ITEMS) {
      throw tooLarge(FileLimits.ITEMS + " items of a kind");
    }
    whole(items.size());
    for (T item : items) {
      writer.write(item);
    }
  }

  private StoredOutput spend(int more) {
    bytes += more;
    if (bytes > FileLimits.BYTES) {
      throw tooLarge("1 GiB");
    }
    return this;
  }

  private static ModelException tooLarge(String limit) {
    return new ModelException(
        "The stored form has a limit of " + limit + ". Build such a model where it is solved.");
  }
}
