package org.scminlp.benchmarks.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Status;
import org.scminlp.Variable;
import org.scminlp.benchmarks.instance.Reference;
import org.scminlp.internal.Access;

class AnswerCheckTest {
  /** The model is min x + n with x^2 >= 4, which the reference says is between 3 and 3.5. */
  @ParameterizedTest
  @CsvSource({
    "OPTIMAL,       2,    1,   3,        2.9998,    ''",
    "TIME_LIMIT,    4,    1,   5,        -Infinity, ''",
    "TIME_LIMIT,     ,     ,   Infinity, 3.4,       ''",
    "STOPPED_EARLY,  ,     ,   Infinity, 2.5002,    ''",
    "STOPPED_EARLY,  ,     ,   Infinity, 2.4997,    relaxation's optimum",
    "OPTIMAL,       2,    1,   3,        2.999,     the gap is",
    "OPTIMAL,        ,     ,   3,        3,         without a point",
    "OPTIMAL,       3,    1,   4,        4,         cuts off a known point",
    "TIME_LIMIT,    2,    1,   3,        3.1,       cuts off the returned point",
    "TIME_LIMIT,    2,    0,   2,        1,         beats the known bound",
    "TIME_LIMIT,    2,    1,   3,        3.00001,   cuts off the returned point",
    "OPTIMAL,  1.9999991, 1,   2.9999991, 3.00001,  ''",
    "TIME_LIMIT,    2,    1,   3,        NaN,       NaN",
    "TIME_LIMIT,    2,    1,   3.001,    1,         the objective at the point",
    "TIME_LIMIT,    1.99, 2,   3.99,     1,         is broken",
    "TIME_LIMIT,    2,    1.5, 3.5,      1,         n may not be",
    "TIME_LIMIT,    9.1,  1,   10.1,     1,         x may not be",
    "INFEASIBLE,     ,     ,   Infinity, Infinity,  a feasible point is known",
    "UNBOUNDED,     2,    1,   3,        -Infinity, a bound is known"
  })
  void findsEachFaultInEitherSense(
      Status status, Double x, Double n, double objective, double bound, String fault) {
    for (int sign : new int[] {1, -1}) {
      var model = new Model();
      Variable size = model.continuous("x", 0, 9);
      Expression total = size.plus(model.integer("n", 0, 9));
      model.add(size.pow(2).ge(4));
      if (sign > 0) {
        model.minimize(total);
      } else {
        model.maximize(total.negate());
      }
      List<Double> point = x == null ? List.of() : List.of(x, n);
      var answer = new Answer(status, sign * objective, sign * bound, point, Answer.Effort.NONE);
      var reference = Reference.of(sign * 3.5, sign * 3, 1e-6);
      String found =
          AnswerCheck.fault(Access.get().snapshot(model), answer, reference, sign * 2.5).orElse("");
      assertThat(found).contains(fault);
      assertThat(found.isEmpty()).as(found).isEqualTo(fault.isEmpty());
    }
  }
}
