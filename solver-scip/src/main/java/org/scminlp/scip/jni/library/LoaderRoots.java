package org.scminlp.scip.jni.library;

import com.sun.jna.CallbackReference;
import com.sun.jna.Native;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.runtime.ObjectMethods;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Cuts the references by which JNA and the JDK keep a class loader alive. JNA's weak maps have
 * values that lead back to their keys, and it offers no way to empty them. Hence the reflection,
 * whose failure on another version of JNA costs only the leak.
 */
final class LoaderRoots {
  private static final Logger LOG = LoggerFactory.getLogger(LoaderRoots.class);

  private LoaderRoots() {}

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
          if (isOurs(callback.getClass())
              && callbacks.remove(callback) instanceof CallbackReference reference) {
            reference.close();
            forgetOptions(callback.getClass());
          }
        }
      }
    } catch (ReflectiveOperationException | RuntimeException e) {
      LOG.debug("JNA keeps its callbacks, and with them this class loader", e);
    }
  }

  /** Whether a class is in this copy of the binding, whose packages are this one's siblings. */
  private static boolean isOurs(Class<?> type) {
    String here = LoaderRoots.class.getPackageName();
    return type.getClassLoader() == LoaderRoots.class.getClassLoader()
        && type.getName().startsWith(here.substring(0, here.lastIndexOf('.') + 1));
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

  /**
   * Java 17 holds on to the last record whose methods it has linked (JDK-8078641), which is apt to
   * be one of ours. This gives that place to a class of the JDK.
   */
  static void displaceLastRecord() {
    try {
      MethodHandles.Lookup lookup = MethodHandles.lookup();
      MethodHandle getter =
          lookup.findVirtual(String.class, "trim", MethodType.methodType(String.class));
      for (String method : List.of("equals", "hashCode", "toString")) {
        ObjectMethods.bootstrap(lookup, method, MethodHandle.class, String.class, "text", getter);
      }
    } catch (Throwable e) {
      LOG.debug("The JDK keeps its last record until it links another", e);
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
