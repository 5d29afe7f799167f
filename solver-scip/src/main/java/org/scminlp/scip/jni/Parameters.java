package org.scminlp.scip.jni;

import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPgetParam;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPparamGetType;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPsetBoolParam;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPsetCharParam;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPsetIntParam;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPsetLongintParam;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPsetRealParam;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPsetStringParam;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.scminlp.scip.jni.binding.Codes;
import org.scminlp.scip.jni.binding.MessageHandler;

/** Sets SCIP's parameters from loosely typed values. */
final class Parameters {
  private static final int BOOL = 0;
  private static final int INT = 1;
  private static final int LONG = 2;
  private static final int REAL = 3;
  private static final int CHAR = 4;

  private static final Map<String, String> FIXED =
      Map.of(
          "misc/catchctrlc", "SCIP would take SIGINT away from the JVM",
          "numerics/infinity", "the binding converts infinite values at 1e20",
          "exact/enable", "SCIP would skip the non-linear constraints",
          "reoptimization/enable", "the non-linear constraints do not support it");

  private static final Set<String> LP_TOLERANCES =
      Set.of("numerics/feastol", "numerics/dualfeastol");

  private Parameters() {}

  static void set(long scip, String name, Object value) {
    if (FIXED.containsKey(name)) {
      throw new IllegalArgumentException(
          "SCIP parameter \"" + name + "\" cannot be set: " + FIXED.get(name) + ".");
    }
    long parameter = SCIPgetParam(scip, name);
    if (parameter == 0) {
      throw new IllegalArgumentException(
          "SCIP 10 has no parameter \"" + name + "\". Names look like \"limits/nodes\".");
    }
    int type = SCIPparamGetType(parameter);
    String refusal = "SCIP parameter \"" + name + "\" cannot be " + value + ". ";
    int code;
    try {
      code = assign(scip, name, type, value.toString());
    } catch (IllegalArgumentException | ArithmeticException e) {
      throw new IllegalArgumentException(refusal + "Give it " + expected(name, type) + ".", e);
    }
    if (code != Codes.OKAY) {
      throw new IllegalArgumentException(refusal + MessageHandler.takeErrors());
    }
  }

  private static int assign(long scip, String name, int type, String text) {
    return switch (type) {
      case BOOL -> SCIPsetBoolParam(scip, name, truth(text));
      case INT -> SCIPsetIntParam(scip, name, new BigDecimal(text.strip()).intValueExact());
      case LONG -> SCIPsetLongintParam(scip, name, new BigDecimal(text.strip()).longValueExact());
      case REAL -> SCIPsetRealParam(scip, name, real(name, text));
      case CHAR -> SCIPsetCharParam(scip, name, letter(text));
      default -> SCIPsetStringParam(scip, name, text);
    };
  }

  private static double real(String name, String text) {
    double value = Codes.toScip(Double.parseDouble(text));
    if (LP_TOLERANCES.contains(name) && value < Codes.SMALLEST_LP_TOLERANCE) {
      throw new IllegalArgumentException(text);
    }
    return value;
  }

  private static int truth(String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "true", "1" -> Codes.TRUE;
      case "false", "0" -> Codes.FALSE;
      default -> throw new IllegalArgumentException(text);
    };
  }

  private static byte letter(String text) {
    if (text.length() != 1 || text.charAt(0) > Byte.MAX_VALUE) {
      throw new IllegalArgumentException(text);
    }
    return (byte) text.charAt(0);
  }

  private static String expected(String name, int type) {
    return switch (type) {
      case BOOL -> "true or false";
      case INT -> "a whole number of 32 bits";
      case LONG -> "a whole number of 64 bits";
      case REAL -> LP_TOLERANCES.contains(name) ? "a number of 1e-10 or more" : "a number";
      default -> "one letter";
    };
  }
}
