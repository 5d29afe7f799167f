package org.scminlp.internal.stored;

import java.io.EOFException;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import org.scminlp.ModelException;

/**
 * Takes an object's place in Java serialisation. It writes the format's version and then plain
 * data, never another object, and reads them back through the checks that the API makes.
 *
 * <p>The name of a subclass, and the order of what it writes, are the stored format. To change
 * either, raise {@link #VERSION} and keep reading the older ones.
 */
public abstract class StoredForm<T> implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int VERSION = 1;

  private transient T value;

  protected StoredForm(T value) {
    this.value = value;
  }

  protected abstract void write(T written, StoredOutput out) throws IOException;

  protected abstract T read(StoredInput in) throws IOException;

  /** The refusal of a stream that holds an object's own fields in place of its stored form. */
  public static InvalidObjectException bypassed() {
    return StoredInput.damaged("an object lacks its stored form");
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeInt(VERSION);
    try {
      write(value, new StoredOutput(out));
    } catch (ModelException e) {
      throw (IOException) new NotSerializableException(e.getMessage()).initCause(e);
    }
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    try {
      int version = in.readInt();
      if (version != VERSION) {
        throw new InvalidObjectException(
            ("The data has format version " + version + ", and this scminlp reads version ")
                + (VERSION + ". Read it with the release that wrote it, or a later one."));
      }
      value = read(new StoredInput(in));
    } catch (EOFException e) {
      throw StoredInput.damaged("it is cut short");
    } catch (IllegalArgumentException e) {
      throw (IOException) StoredInput.damaged(String.valueOf(e.getMessage())).initCause(e);
    }
  }

  protected final Object readResolve() {
    return value;
  }
}
