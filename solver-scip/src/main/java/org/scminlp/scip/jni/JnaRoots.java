package org.scminlp.scip.jni;

import com.sun.jna.CallbackReference;
import com.sun.jna.Native;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Cuts the references by which JNA keeps a class loader alive. Its weak maps have values that lead
 * back to their keys, and it offers no way to empty them. Hence the reflection, whose failure on
 * another version of JNA costs only the leak.
 */
final class JnaRoots {
  private static final Logger LOG = LoggerFactory.getLogger(JnaRoots.class);

  private JnaRoots() {}

  /** Call only while no native function of ours runs, and no SCIP instance holds a callback. */
  static void unbind(List<Class<?>> bindings) {
    for (Class<?> binding : bindings) {
      Native.unregister(binding); // JNA has a global reference to each method.
      forgetOptions(binding);
    }
    try {
      synchronized (field(CallbackReference.class, "pointerCallbackMap").get(null)) {
        var callbacks = (Map<?, ?>) field(CallbackReference.class, "directCallbackMap").get(null);
        for (Object callback : callbacks.keySet().toArray()) {
          if (callback.getClass().getPackage() == JnaRoots.class.getPackage()) {
            ((CallbackReference) callbacks.remove(callback)).close();
            forgetOptions(callback.getClass());
          }
        }
      }
    } catch (ReflectiveOperationException | RuntimeException e) {
      LOG.debug("JNA keeps its callbacks, and with them this class loader", e);
    }
  }

  /**
   * Ends JNA's cleaner thread if it has nothing to wait for, as it would itself half a minute
   * later. It holds JNA's class loader, and those of the code that caused its start.
   */
  static void endIdleCleaner() {
    try {
      Class<?> type =
          Class.forName("com.sun.jna.internal.Cleaner", true, Native.class.getClassLoader());
      Object cleaner = field(type, "INSTANCE").get(null);
      Field thread = field(type, "cleanerThread");
      synchronized (field(type, "referenceQueue").get(cleaner)) {
        @Nullable Object waiting = field(type, "firstCleanable").get(cleaner);
        if (waiting == null && thread.get(cleaner) instanceof Thread idle) {
          thread.set(cleaner, null);
          idle.interrupt();
        }
      }
    } catch (ReflectiveOperationException | RuntimeException e) {
      LOG.debug("JNA's cleaner thread is left to end by itself", e);
    }
  }

  /** JNA hands out the very map that it caches for a class, and that names the class. */
  private static void forgetOptions(Class<?> type) {
    Native.getLibraryOptions(type).values().remove(type);
  }

  private static Field field(Class<?> type, String name) throws NoSuchFieldException {
    Field field = type.getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }
}
