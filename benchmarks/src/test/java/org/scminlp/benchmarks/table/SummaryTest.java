package org.scminlp.benchmarks.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.scminlp.Model;
import org.scminlp.benchmarks.instance.Instance;
import org.scminlp.benchmarks.instance.Reference;
import org.scminlp.benchmarks.runner.Answer;
import org.scminlp.benchmarks.runner.Run;
import org.scminlp.benchmarks.runner.RunRoute;

class SummaryTest {
  private final List<Instance> instances =
      List.of(
          instance("a", "easy", "scip"),
          instance("b", "easy", "baron"),
          instance("c", "hard", "scip"));

  private final Summary summary =
      new Summary(
          instances,
          List.of(RunRoute.DEFAULT, RunRoute.PEER),
          List.of(
              run("a", RunRoute.DEFAULT, "OPTIMAL", 0.1, Run.Verdict.OK),
              run("a", RunRoute.PEER, "OPTIMAL", 0.3, Run.Verdict.OK),
              run("b", RunRoute.DEFAULT, "OPTIMAL", 0.7, Run.Verdict.OK),
              run("b", RunRoute.PEER, "OPTIMAL", 0.1, Run.Verdict.OK),
              run("c", RunRoute.DEFAULT, "TIME_LIMIT", 6.3, Run.Verdict.OK),
              run("c", RunRoute.PEER, "OPTIMAL", 0.01, Run.Verdict.WRONG)),
          6.3);

  @Test
  void theShiftedMeanChargesTheLimitForAWrongAnswer() {
    assertThat(summary.shiftedMean(instances.subList(0, 2), RunRoute.DEFAULT))
        .isCloseTo(0.3, within(1e-12));
    assertThat(summary.shiftedMean(instances, RunRoute.PEER)).isCloseTo(0.7, within(1e-12));
  }

  @Test
  void onlyARightAnswerOfThePeersIsALoss() {
    assertThat(summary.losses(RunRoute.DEFAULT)).map(Instance::name).containsExactly("b");
    assertThat(summary.ratios().get(RunRoute.PEER)).map(Math::rint).containsExactly(1.0, 2.0);
  }

  @Test
  void closedCountsStandBesideThePublishedOnes() {
    var text = new StringWriter();
    summary.print(new PrintWriter(text));
    assertThat(text.toString())
        .contains(
            "| easy | 2 | 2 | 2 | 0 | 1 | 0 | 1 | 0 |", "| hard | 1 | 0 | 0 | 0 | 1 | 0 | 0 | 0 |")
        .contains("6.30 (c)", "wrong answers or crashes: 0, and 1 of the peer's");
  }

  private static Instance instance(String name, String group, String closedBy) {
    return new Instance(name, "", 0, List.of(group), Reference.NONE, List.of(closedBy), Model::new);
  }

  private static Run run(
      String name, RunRoute route, String status, double seconds, Run.Verdict verdict) {
    return new Run(name, route, "", status, 0, 0, seconds, Answer.Effort.NONE, verdict, "");
  }
}
