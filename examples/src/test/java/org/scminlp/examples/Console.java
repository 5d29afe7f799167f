package org.scminlp.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Locale;

/** Runs a program in this JVM. */
final class Console {
  private Console() {}

  /** What the class's main method prints. */
  static String outputOf(Class<?> program) throws ReflectiveOperationException {
    PrintStream original = System.out;
    Locale locale = Locale.getDefault(Locale.Category.FORMAT);
    var printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    Locale.setDefault(Locale.Category.FORMAT, Locale.ROOT);
    try {
      program.getMethod("main", String[].class).invoke(null, (Object) new String[0]);
    } finally {
      System.setOut(original);
      Locale.setDefault(Locale.Category.FORMAT, locale);
    }
    return printed.toString(UTF_8);
  }
}
