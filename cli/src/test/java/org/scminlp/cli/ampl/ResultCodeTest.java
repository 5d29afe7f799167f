package org.scminlp.cli.ampl;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scminlp.Status;

class ResultCodeTest {
  /** The figures are those of {@code mp::sol::Status} in ampl/mp. */
  @ParameterizedTest
  @CsvSource({
    "OTHER_LIMIT, 400, 470",
    "INTERRUPTED, 401, 471",
    "TIME_LIMIT, 402, 472",
    "MEMORY_LIMIT, 410, 480"
  })
  void limitsHaveAmplsCodes(Status status, int withPoint, int without) {
    assertThat(AmplCommand.code(status, true)).isEqualTo(withPoint);
    assertThat(AmplCommand.code(status, false)).isEqualTo(without);
  }
}
