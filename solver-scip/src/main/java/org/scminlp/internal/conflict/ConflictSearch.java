package org.scminlp.internal.conflict;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scminlp.Conflict;
import org.scminlp.Model;
import org.scminlp.Scenario;
import org.scminlp.Status;
import org.scminlp.Variable;
import org.scminlp.internal.Access;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.conflict.Feasibilities.Answer;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Stop;
import org.scminlp.internal.run.Clock;
import org.scminlp.internal.run.Options;
import org.scminlp.internal.run.SolveThread;

/**
 * Shrinks an infeasible model to a conflict: first its rows, under all bounds, and then the bounds.
 * It only ever moves to a subset that the solver has found infeasible, so it can stop at any time.
 * A member that was needed stays needed in a subset, so each is decided once.
 */
public final class ConflictSearch {
  private final Model model;
  private final Scenario scenario;
  private final ModelData data;
  private final Subsystems subsystems;
  private final Feasibilities feasibilities;

  /** The least infeasible set so far. */
  private List<Member> best = List.of();

  /** Whether all bounds are taken for granted, and not listed. */
  private boolean allBounds = true;

  /** The members that are kept although the rest was not proven feasible without them. */
  private final Set<Member> doubtful = new HashSet<>();

  public ConflictSearch(Model model, Scenario scenario, Options options) {
    this.model = model;
    this.scenario = scenario;
    data = Access.get().snapshot(model, scenario);
    subsystems = new Subsystems(data);
    feasibilities = new Feasibilities(data, options);
  }

  public Optional<Conflict> run() {
    boolean minimal = false;
    try {
      if (start()) {
        if (allBounds) {
          shrink(List.of(), best);
          weakenRowsToDomains();
        }
        minimal = shrinkBounds() && settleDoubts();
      }
    } catch (Stop stop) {
      minimal = false;
    }
    if (best.isEmpty()) {
      return Optional.empty();
    }
    List<Member> members =
        allBounds ? join(best, subsystems.boundsOf(Subsystems.variablesOf(best))) : best;
    return Optional.of(FoundConflict.of(model, scenario, data, members, minimal));
  }

  /** Looks for any infeasible set, the cheap ones first. */
  private boolean start() {
    for (int j = 0; j < data.variables().size(); j++) {
      Variable x = data.variables().get(j);
      if (x.lower() > x.upper()
          || (x.isInteger() && Draft.ceil(x.lower()) > x.upper() + Tolerances.INTEGRALITY)) {
        var empty = new BitSet();
        empty.set(j);
        best = subsystems.boundsOf(empty);
        allBounds = false;
        return true;
      }
    }
    List<Member> rows =
        IntStream.range(0, data.rows().size()).mapToObj(i -> Member.row(data, i)).toList();
    for (Member row : rows) {
      if (data.rows().get(row.index()).lower() > data.rows().get(row.index()).upper()) {
        best = List.of(row);
        return true;
      }
    }
    Clock clock = feasibilities.clock;
    List<Supplier<int[]>> guesses =
        List.of(
            () -> TracedPropagation.suspects(data, rows, clock::checkpoint),
            () -> ElasticLp.suspects(data, clock));
    for (Supplier<int[]> guess : guesses) {
      int[] suspects = SolveThread.call(guess, clock);
      if (test(Arrays.stream(suspects).mapToObj(rows::get).toList()) == Answer.INFEASIBLE) {
        return true;
      }
    }
    if (test(RowGeneration.suspects(model, data, rows, feasibilities)) == Answer.INFEASIBLE) {
      return true;
    }
    if (feasibilities.solveAsItIs(model, scenario, true).status() != Status.INFEASIBLE) {
      return false;
    }
    List<Member> sets =
        IntStream.range(0, data.sets().size()).mapToObj(s -> Member.set(data, s)).toList();
    best = join(join(rows, sets), Member.domains(data.objective(), Member.OBJECTIVE));
    return true;
  }

  private Answer test(List<Member> members) {
    Answer answer = members.isEmpty() ? Answer.FEASIBLE : feasibilities.of(members, allBounds);
    best = answer == Answer.INFEASIBLE ? members : best;
    return answer;
  }

  /**
   * Finds the shortest prefix of the candidates that is infeasible together with those that are
   * kept. Its last one is needed, and those behind it are not.
   */
  private void shrink(List<Member> given, List<Member> candidates) {
    List<Member> kept = new ArrayList<>(given);
    List<Member> open = candidates;
    boolean fromTheEnd = false;
    while (!open.isEmpty()) {
      int tooShort = -1;
      int enough = open.size();
      Answer without = Answer.FEASIBLE;
      for (long step = 1; enough - tooShort > 1; step = Math.min(4 * step, enough)) {
        int reach = (int) Math.min(step, (enough - tooShort) / 2);
        int length = fromTheEnd ? enough - reach : tooShort + reach;
        Answer answer = test(join(kept, open.subList(0, length)));
        if (answer == Answer.INFEASIBLE) {
          enough = length;
        } else {
          tooShort = length;
          without = answer;
        }
      }
      if (enough == 0) {
        return;
      }
      kept.add(open.get(enough - 1));
      if (without == Answer.UNKNOWN) {
        doubtful.add(open.get(enough - 1));
      }
      fromTheEnd = open.size() - enough < 2; // Where most are needed, each then takes one trial.
      open =
          allBounds
              ? byDistance(kept, open.subList(0, enough - 1))
              : List.copyOf(open.subList(0, enough - 1));
    }
  }

  /** A conflict hangs together, so those that share variables with the kept ones come first. */
  private static List<Member> byDistance(List<Member> kept, List<Member> open) {
    Map<Integer, List<Member>> users = new HashMap<>();
    for (Member member : open) {
      for (int j : member.variables()) {
        users.computeIfAbsent(j, key -> new ArrayList<>()).add(member);
      }
    }
    Set<Member> ordered = new LinkedHashSet<>();
    var queue = new ArrayDeque<>(kept);
    while (!queue.isEmpty()) {
      for (int j : queue.remove().variables()) {
        for (Member neighbour : Objects.requireNonNullElse(users.remove(j), List.<Member>of())) {
          if (ordered.add(neighbour)) {
            queue.add(neighbour);
          }
        }
      }
    }
    ordered.addAll(open);
    return List.copyOf(ordered);
  }

  /** Where only a term of a row takes part, by its domain, that is the better reason. */
  private void weakenRowsToDomains() {
    for (Member row : best.stream().filter(member -> member.kind() == Member.Kind.ROW).toList()) {
      List<Member> domains = Member.domains(row.formula(), row.index());
      List<Member> others = without(row);
      if (!domains.isEmpty() && test(join(others, domains)) == Answer.INFEASIBLE) {
        shrink(others, domains);
      }
    }
  }

  /** Returns false if some bounds had to stay untried: a user's code is never run beyond them. */
  private boolean shrinkBounds() {
    List<Member> others = best.stream().filter(member -> !member.isBound()).toList();
    BitSet coded =
        Subsystems.variablesOf(
            others.stream().filter(member -> ModelData.hasJavaCode(member.formula())).toList());
    BitSet plain = Subsystems.variablesOf(best);
    plain.andNot(coded);
    List<Member> untried = subsystems.boundsOf(coded);
    List<Member> bounds = subsystems.boundsOf(plain);
    best = join(join(others, untried), bounds);
    allBounds = false;
    if (others.size() != 1 || !keepsPushingBounds(others.get(0), bounds)) {
      shrink(join(others, untried), bounds);
    }
    return untried.isEmpty();
  }

  /**
   * Spares a long linear row a solve for each bound. If those that keep it from one of its sides
   * are enough, each is needed, since without it its variable goes as far as the row asks.
   */
  private boolean keepsPushingBounds(Member row, List<Member> bounds) {
    Node body = row.formula();
    if (row.kind() != Member.Kind.ROW || !body.isAffine()) {
      return false;
    }
    ModelData.Row sides = data.rows().get(row.index());
    boolean oneSided = Double.isInfinite(sides.upper() - sides.lower());
    Map<Integer, Boolean> rises = new HashMap<>();
    for (int k = 0; k < body.terms(); k++) {
      rises.put(body.term(k).variable(), body.coefficient(k) > 0);
    }
    if (sides.lower() > sides.upper()
        || !rises.keySet().stream().allMatch(j -> subsystems.reachesAnything(j, oneSided))) {
      return false;
    }
    for (boolean upwards : new boolean[] {true, false}) {
      List<Member> pushing =
          bounds.stream()
              .filter(
                  b ->
                      Objects.equals(
                          rises.get(b.index()), (b.kind() == Member.Kind.UPPER) == upwards))
              .toList();

      if (test(join(List.of(row), pushing)) == Answer.INFEASIBLE) {
        return true;
      }
    }
    return false;
  }

  /** What could not be decided among many members may be easy among few. */
  private boolean settleDoubts() {
    boolean settled = true;
    for (Member member : best.stream().filter(doubtful::contains).toList()) {
      settled &= test(without(member)) != Answer.UNKNOWN;
    }
    return settled;
  }

  private List<Member> without(Member member) {
    return best.stream().filter(other -> !other.equals(member)).toList();
  }

  private static List<Member> join(List<Member> first, List<Member> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
