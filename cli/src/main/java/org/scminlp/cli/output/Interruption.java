package org.scminlp.cli.output;

import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Until it is closed, turns the first Ctrl-C or TERM signal into a request to stop. The second ends
 * the process.
 *
 * <p>A shutdown hook could not do this: it cannot choose the exit code, and AMPL reads no solution
 * after one that is not 0. {@code sun.misc.Signal} is exported for this use, but is called by
 * reflection because javac's warning about it cannot be turned off.
 */
public final class Interruption implements AutoCloseable {
  private static final int EXIT_CODE_OF_SIGINT = 130;

  private final AtomicBoolean requested = new AtomicBoolean();
  private final Map<String, Object> earlierHandlers = new HashMap<>();

  public Interruption() {
    for (String signal : List.of("INT", "TERM")) {
      try {
        earlierHandlers.put(signal, install(signal, handler()));
      } catch (ReflectiveOperationException e) {
        // The JVM keeps this signal to itself, as under -Xrs, so it ends the process as usual.
      }
    }
  }

  public boolean isRequested() {
    return requested.get();
  }

  @Override
  public void close() {
    try {
      for (var earlier : earlierHandlers.entrySet()) {
        install(earlier.getKey(), earlier.getValue());
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("A signal handler could be set, but not set back", e);
    }
  }

  private Object handler() throws ReflectiveOperationException {
    Runnable action =
        () -> {
          if (requested.getAndSet(true)) {
            System.exit(EXIT_CODE_OF_SIGINT);
          }
        };
    var run =
        MethodHandles.lookup()
            .findVirtual(Runnable.class, "run", MethodType.methodType(void.class));
    return MethodHandleProxies.asInterfaceInstance(
        Class.forName("sun.misc.SignalHandler"),
        MethodHandles.dropArguments(run.bindTo(action), 0, Object.class));
  }

  private static Object install(String signal, Object handler) throws ReflectiveOperationException {
    Class<?> type = Class.forName("sun.misc.Signal");
    Method handle = type.getMethod("handle", type, Class.forName("sun.misc.SignalHandler"));
    return handle.invoke(null, type.getConstructor(String.class).newInstance(signal), handler);
  }
}
