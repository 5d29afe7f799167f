package org.scminlp.benchmarks.jmh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CutBenchmarkTest {
  @ParameterizedTest
  @EnumSource
  void theHandWrittenLoopComputesTheSameTangentsAsTheCuts(Shape shape) {
    var work = new CutBenchmark.Arguments();
    work.shape = shape;
    work.prepare();
    work.shape.byHand(work.parameters, work.arguments, work.values, work.slopes);
    List<double[]> lines = new ArrayList<>();
    work.separate(cut -> lines.add(new double[] {-cut.coefficients[1], -cut.coefficients[2]}));

    assertThat(lines).hasSize(work.size);
    for (int i = 0; i < work.size; i++) {
      assertThat(lines.get(i)[0]).isCloseTo(work.slopes[i], within(1e-6));
      assertThat(lines.get(i)[0] * work.arguments[i] + lines.get(i)[1])
          .isCloseTo(work.values[i], within(1e-6));
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyConstraintYieldsACutAndNoCutAllocates(Shape shape) {
    for (String formulation : List.of("incremental", "multiple-choice", "convex-combination")) {
      var segments = new CutBenchmark.Segments();
      segments.shape = shape;
      segments.formulation = formulation;
      segments.prepare();
      assertNoAllocation(segments);
    }
    var envelopes = new CutBenchmark.Envelopes();
    envelopes.shape = shape;
    envelopes.prepare();
    envelopes.advance();
    assertNoAllocation(envelopes);
  }

  private static void assertNoAllocation(CutBenchmark.Workload work) {
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    work.separate(work);
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int pass = 0; pass < 99; pass++) {
      work.separate(work);
    }
    long bytes = threads.getCurrentThreadAllocatedBytes() - before;
    assertThat(work.cuts).isEqualTo(100L * work.size);
    assertThat(bytes / work.cuts).as("bytes for a cut").isZero();
  }
}
