package org.scminlp.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scminlp.internal.blocks.Referee;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.notation.Parser;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Column;
import org.scminlp.internal.problem.Problem.OnOff;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.problem.Problem.Term;
import org.scminlp.internal.schedule.Slot.Setting;
import org.scminlp.internal.schedule.Slot.Tie;
import org.scminlp.internal.tape.Tape;

/** Bounds and plans of {@link RandomSchedule}s, held against brute force. */
class ScheduleKernelTest {
  private static final int MODELS = Integer.getInteger("models", 40);

  @Test
  void noBoundExceedsAPointOfTheGridAndMostMeetTheirPlan() {
    int feasible = 0;
    int close = 0;
    for (int seed = 0; seed < MODELS; seed++) {
      var schedule = new RandomSchedule(seed);
      Problem problem = schedule.problem();
      var referee = new Referee(problem);

      Objects.requireNonNull(ScheduleKernel.of(problem), "seed " + seed)
          .solve(referee, point -> {});

      double least = schedule.leastOnTheGrid();
      assertThat(referee.lowerBound()).as("seed %d", seed).isLessThanOrEqualTo(least);
      assertThat(referee.lowerBound()).as("seed %d", seed).isLessThan(referee.upperBound() + 1e-5);
      feasible += Double.isFinite(least) ? 1 : 0;
      close += Double.isFinite(least) && referee.upperBound() - referee.lowerBound() < 0.02 ? 1 : 0;
    }

    assertThat(feasible).isGreaterThan(MODELS / 2);
    assertThat(close).isGreaterThan(feasible / 2);
  }

  /**
   * With knots and ramps on a grid, some cheapest day is on it too. The grid is finer than the
   * knots, so that the stops have to find the points between.
   */
  @Test
  void aUnitsDayIsTheCheapestOnAFineGrid() {
    double step = RandomSchedule.STEP;
    int compared = 0;
    for (int seed = 0; seed < 3 * MODELS; seed++) {
      var random = new Random(seed);
      Schedule schedule =
          Objects.requireNonNull(ScheduleReader.read(new RandomSchedule(seed).problem()));
      Slot[] day = Stream.of(schedule.slots()).map(hour -> hour[0]).toArray(Slot[]::new);
      var ramps = new Ramp[day.length - 1];
      Arrays.setAll(ramps, t -> new Ramp(day[t], day[t + 1]));
      var transfers = new Transfer[day.length];
      for (int t = 0; t < day.length; t++) {
        transfers[t] =
            new Transfer(
                day[t].distinct(new double[] {step * random.nextInt(8)}, DoubleStream.empty(), 0));
        for (int cell = 0; cell < transfers[t].knots.length; cell++) {
          transfers[t].move(cell, cell + 1, 4 * random.nextGaussian());
        }
      }

      double bound = new UnitDay(day, ramps, transfers).solve();

      double least = leastOnAGrid(day, transfers, step);
      assertThat(bound).as("seed %d", seed).isLessThanOrEqualTo(least + 1e-9);
      if (Stream.of(day).allMatch(ScheduleKernelTest::hasPlainRamps) && least < 50) {
        compared++;
        assertThat(bound).as("seed %d", seed).isCloseTo(least, within(1e-9));
      }
    }
    assertThat(compared).isGreaterThan(MODELS);
  }

  /**
   * The later x earns 2 a unit, and is at most 2 plus the earlier switch. The earlier x costs 1,
   * and is at most 0.5 below it. So they rest at 3 and 2.5, and neither is a knot.
   */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRampLeadsEitherWayFromABoundThatASwitchSets(boolean reversed) {
    var x = new Column(0, 4, false, 0);
    var y = new Column(0, 1, true, 0);
    var problem = new Problem(List.of(x, y, x, y), List.of(), List.of(), List.of(), List.of(), 0);
    var day = new Slot[2];
    var transfers = new Transfer[2];
    for (int t = 0; t < 2; t++) {
      day[t] = new Slot(problem, 2 * t, new Probe());
      day[t].onOff = new OnOff(2 * t + 1, 0, 0, 4);
      day[t].prepare();
      transfers[t] = new Transfer(new double[] {0, 4});
      transfers[t].move(1, 2, (t == 0) == reversed ? -8 : 4);
    }
    var cap = new SoftRow(Double.NEGATIVE_INFINITY, 2, 1);
    var ramp = new SoftRow(-0.5, 0.5, 1);
    day[1].ramps.add(reversed ? new Tie(cap, 0, -1, 1, 0) : new Tie(cap, 1, 0, 0, -1));
    day[1].ramps.add(new Tie(ramp, 1, 0, -1, 0));

    double bound = new UnitDay(day, new Ramp[] {new Ramp(day[0], day[1])}, transfers).solve();

    assertThat(bound).isCloseTo(2.5 - 2 * 3, within(1e-9));
  }

  @Test
  void aSlotNeedsBoundsOfItsOwn() {
    var x = new Column(0, Double.POSITIVE_INFINITY, false, 0);
    var y = new Column(0, 1, true, 0);
    var slot =
        new Slot(
            new Problem(List.of(x, y), List.of(), List.of(), List.of(), List.of(), 0),
            0,
            new Probe());
    slot.onOff = new OnOff(1, 0, 0, 4);
    assertThat(slot.prepare()).isFalse();
  }

  @Test
  void aTermWithAPoleOrTooManySlotsIsLeftToTheTree() {
    assertThat(ScheduleKernel.of(plain("sqrt(x)", 3000))).isNotNull();
    assertThat(ScheduleKernel.of(plain("sqrt(x)", 4000))).isNull();
    assertThat(ScheduleKernel.of(plain("sqrt(x) + 1 / (x - 2)^2", 2))).isNull();
  }

  /** Three units with one cost, in each hour a demand, and ramps. */
  private static Problem plain(String cost, int hours) {
    Curve curve = Curve.of(Tape.compile(Parser.parse(cost)), 0, 4, () -> {});
    int slots = 3 * hours;
    List<Column> columns = new ArrayList<>(Collections.nCopies(slots, new Column(0, 4, false, 0)));
    columns.addAll(Collections.nCopies(slots, new Column(0, 100, false, 1)));
    List<Term> terms = new ArrayList<>();
    List<Row> rows = new ArrayList<>();
    for (int j = 0; j < slots; j++) {
      terms.add(new Term(j, slots + j, 1, curve, null));
      if (j % 3 == 0) {
        rows.add(new Row(new int[] {j, j + 1, j + 2}, new double[] {1, 1, 1}, 5, 5));
      }
      if (j >= 3) {
        rows.add(new Row(new int[] {j - 3, j}, new double[] {1, -1}, -1, 1));
      }
    }
    return new Problem(columns, rows, terms, List.of(), List.of(), 0);
  }

  /** Whether all rows in both x limit their difference, or all their sum. */
  private static boolean hasPlainRamps(Slot slot) {
    List<Double> ratios =
        slot.ramps.stream()
            .map(tie -> tie.x() / tie.earlierX())
            .filter(r -> r != 0 && Double.isFinite(r))
            .distinct()
            .toList();
    return ratios.size() <= 1 && ratios.stream().allMatch(r -> Math.abs(r) == 1);
  }

  private static double leastOnAGrid(Slot[] day, Transfer[] transfers, double step) {
    Map<Setting, Double> best = Map.of();
    for (int t = 0; t < day.length; t++) {
      Slot slot = day[t];
      List<Setting> settings = new ArrayList<>();
      for (double x = slot.lower; x <= slot.upper; x += step) {
        settings.add(new Setting(x, 1, transfers[t].at(transfers[t].position(x)), new double[0]));
      }
      if (slot.onOff != null) {
        settings.add(new Setting(slot.offValue(), 0, 0, new double[0]));
      }
      Map<Setting, Double> next = new HashMap<>();
      for (Setting now : settings) {
        next.put(now, t == 0 ? now.cost() : Double.POSITIVE_INFINITY);
        best.forEach(
            (earlier, cost) -> {
              if (slot.ramps.stream()
                  .allMatch(
                      tie ->
                          tie.isInSwitches() || tie.row().cost(tie.activity(earlier, now)) == 0)) {
                next.merge(now, cost + slot.rampCost(earlier, now) + now.cost(), Math::min);
              }
            });
      }
      best = next;
    }
    return Collections.min(best.values());
  }
}
