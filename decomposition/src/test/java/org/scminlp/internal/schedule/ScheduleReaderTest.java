package org.scminlp.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.scminlp.internal.notation.Parser;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Column;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.problem.Problem.Term;
import org.scminlp.internal.tape.Tape;

/** Six units with root costs, whose outputs are the columns 0 to 5. */
class ScheduleReaderTest {
  private static Problem problem(int[]... rowColumns) {
    Curve root = Curve.of(Tape.compile(Parser.parse("sqrt(x)")), 0, 4, () -> {});
    List<Column> columns = new ArrayList<>(Collections.nCopies(6, new Column(0, 4, false, 0)));
    columns.addAll(Collections.nCopies(6, new Column(0, 2, false, 1)));
    List<Term> terms =
        IntStream.range(0, 6).mapToObj(j -> new Term(j, 6 + j, 1, root, null)).toList();
    List<Row> rows =
        Stream.of(rowColumns)
            .map(held -> new Row(held, IntStream.of(held).mapToDouble(j -> 1).toArray(), 1, 3))
            .toList();
    return new Problem(columns, rows, terms, List.of(), List.of(), 0);
  }

  @Test
  void rowsThatTiesJoinAreHours() {
    Problem problem = problem(new int[][] {{0, 1, 2}, {3, 4, 5}, {0, 3}, {1, 4}, {2, 5}});

    assertThat(Objects.requireNonNull(ScheduleReader.read(problem)).hours()).isEqualTo(2);
  }

  @Test
  void rowsThatOverlapMakeNoSchedule() {
    Problem problem = problem(new int[][] {{0, 1, 2}, {2, 3, 4, 5}, {0, 3}, {1, 4}, {2, 5}});

    assertThat(ScheduleReader.read(problem)).isNull();
  }
}
