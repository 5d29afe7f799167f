package org.scminlp.scip.jni;

import static org.scminlp.scip.jni.binding.ScipException.require;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPcreateExprAbs;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPcreateExprCos;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPcreateExprExp;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPcreateExprLog;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPcreateExprPow;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPcreateExprProduct;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPcreateExprSin;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPcreateExprSum;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPcreateExprValue;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPcreateExprVar;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPreleaseExpr;

import java.util.HashSet;
import java.util.Set;
import org.scminlp.scip.jni.binding.Codes;
import org.scminlp.scip.jni.plugin.Columns;

/**
 * Builds one row for SCIP's own non-linear handler. Its handles may be used any number of times,
 * but only with this builder, which releases them once the row is added.
 */
public final class ExpressionBuilder {
  private interface Constructor {
    int create(long[] expression);
  }

  private final long scip;
  private final Columns columns;
  private final Set<Long> handles = new HashSet<>();
  private boolean released;

  ExpressionBuilder(long scip, Columns columns) {
    this.scip = scip;
    this.columns = columns;
  }

  public long column(int column) {
    return make(e -> SCIPcreateExprVar(scip, e, columns.variable(column), 0, 0));
  }

  public long constant(double value) {
    return make(e -> SCIPcreateExprValue(scip, e, Codes.finite(value), 0, 0));
  }

  public long sum(long[] terms, double[] coefficients, double constant) {
    if (terms.length != coefficients.length) {
      throw new IllegalArgumentException("A sum needs one coefficient for each term.");
    }
    for (int i = 0; i < terms.length; i++) {
      own(terms[i]);
      Codes.finite(coefficients[i]);
    }
    return make(
        e ->
            SCIPcreateExprSum(
                scip, e, terms.length, terms, coefficients, Codes.finite(constant), 0, 0));
  }

  public long product(long left, long right) {
    return make(
        e -> SCIPcreateExprProduct(scip, e, 2, new long[] {own(left), own(right)}, 1, 0, 0));
  }

  public long power(long base, double exponent) {
    return make(e -> SCIPcreateExprPow(scip, e, own(base), Codes.finite(exponent), 0, 0));
  }

  public long exp(long argument) {
    return make(e -> SCIPcreateExprExp(scip, e, own(argument), 0, 0));
  }

  public long log(long argument) {
    return make(e -> SCIPcreateExprLog(scip, e, own(argument), 0, 0));
  }

  public long sin(long argument) {
    return make(e -> SCIPcreateExprSin(scip, e, own(argument), 0, 0));
  }

  public long cos(long argument) {
    return make(e -> SCIPcreateExprCos(scip, e, own(argument), 0, 0));
  }

  public long abs(long argument) {
    return make(e -> SCIPcreateExprAbs(scip, e, own(argument), 0, 0));
  }

  long own(long handle) {
    if (!handles.contains(handle)) {
      throw new IllegalArgumentException(handle + " is no expression of this builder.");
    }
    return handle;
  }

  void release() {
    released = true;
    for (long handle : handles) {
      require(SCIPreleaseExpr(scip, new long[] {handle}));
    }
    handles.clear();
  }

  private long make(Constructor constructor) {
    if (released) {
      throw new IllegalStateException("This builder's row has been added already.");
    }
    long[] expression = {0};
    require(constructor.create(expression));
    handles.add(expression[0]);
    return expression[0];
  }
}
