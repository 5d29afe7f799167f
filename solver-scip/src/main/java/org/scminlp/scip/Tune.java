package org.scminlp.scip;

final class Tune {

  private Tune() {}

  static String text(String name, String otherwise) {
    return System.getProperty("t." + name, otherwise);
  }

  static boolean on(String name, boolean otherwise) {
    return text(name, otherwise ? "1" : "0").equals("1");
  }

  static double num(String name, double otherwise) {
    String s = text(name, "");
    return s.isEmpty() ? otherwise : Double.parseDouble(s);
  }
}
