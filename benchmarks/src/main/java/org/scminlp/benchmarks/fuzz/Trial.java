package org.scminlp.benchmarks.fuzz;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.scminlp.Status;
import org.scminlp.benchmarks.fuzz.Outcome.Answer;
import org.scminlp.benchmarks.fuzz.family.Twin;
import org.scminlp.benchmarks.fuzz.model.FuzzModel;
import org.scminlp.benchmarks.fuzz.search.BruteForce;
import org.scminlp.benchmarks.fuzz.search.Clearance;

/**
 * Solves one problem in several variants, and judges each against the brute force and the first.
 */
final class Trial {
  record Variant(Twin twin, FuzzRoute route) {
    static final Variant PLAIN = new Variant(Twin.ORIGINAL, FuzzRoute.DEFAULT);
  }

  /** A judged solve. Its judge has the problem as it was solved. */
  record Finding(Variant variant, Judge judge, Outcome outcome, Verdict verdict) {}

  private final Solves solves;
  private final FuzzModel problem;
  private final long seed;
  private final Map<Twin, Judge> judges = new EnumMap<>(Twin.class);

  Trial(Solves solves, FuzzModel problem, long seed) {
    this.solves = solves;
    this.problem = problem;
    this.seed = seed;
  }

  /** The plain variant, and then all others or a random one. */
  static List<Variant> variants(FuzzModel problem, long seed, boolean all) {
    List<Variant> variants = new ArrayList<>();
    for (Twin twin : Twin.values()) {
      if (twin.appliesTo(problem)) {
        for (FuzzRoute route : FuzzRoute.values()) {
          variants.add(new Variant(twin, route));
        }
      }
    }
    if (all) {
      return variants;
    }
    var random = new SplittableRandom(seed);
    Variant any = variants.get(random.nextInt(1, variants.size()));
    // Most users take the default route, and units are where most faults lie.
    Twin twin = random.nextInt(4) == 0 ? Twin.RESCALED : any.twin;
    FuzzRoute route =
        twin != Twin.ORIGINAL && random.nextInt(3) == 0 ? FuzzRoute.DEFAULT : any.route;
    return List.of(Variant.PLAIN, new Variant(twin, route));
  }

  List<Finding> run(List<Variant> variants) {
    List<Outcome> outcomes = new ArrayList<>();
    for (Variant variant : variants) {
      Judge judge = judge(variant.twin);
      Optional<double[]> witness =
          judge
              .best()
              .filter(
                  x ->
                      judge.isWellPosed()
                          && !hasDust(judge.problem(), x)
                          && !missesARest(judge.problem(), x));
      Outcome outcome = solves.solve(judge.problem(), variant.route, witness);
      if (outcome instanceof Answer answer && !answer.point().isEmpty()) {
        judge.learn(answer.x());
      }
      outcomes.add(outcome);
    }
    List<Finding> findings = new ArrayList<>();
    for (Variant variant : variants) {
      Judge judge = judge(variant.twin);
      Outcome outcome = outcomes.get(findings.size());
      var finding = new Finding(variant, judge, outcome, judge.verdict(outcome));
      findings.add(findings.isEmpty() ? finding : compare(findings.get(0), finding));
    }
    return findings;
  }

  /**
   * Whether a member of a set is all but 0, so that rounding alone says which members are open, or
   * a value is nearer to 0 than the solver's open ends come.
   */
  private static boolean hasDust(FuzzModel problem, double[] x) {
    return problem.sets().stream()
            .flatMap(set -> set.members().stream())
            .anyMatch(j -> x[j] != 0 && Math.abs(x[j]) < 1e-14 * problem.variables().get(j).width())
        || Arrays.stream(x).anyMatch(value -> value != 0 && Math.abs(value) < 1e-100);
  }

  /** Whether a point misses a switched row of one variable, which says exactly where that rests. */
  private static boolean missesARest(FuzzModel problem, double[] x) {
    return problem.rows().stream()
        .filter(
            row ->
                !row.guards().isEmpty() && row.body().variables().length == 1 && row.isDemanded(x))
        .anyMatch(row -> row.excess(row.body().value(x)) > 0);
  }

  /** A twin is judged as a problem of its own, as rounding has made it slightly different. */
  private Judge judge(Twin twin) {
    Judge judge = judges.get(twin);
    if (judge != null) {
      return judge;
    }
    if (twin == Twin.ORIGINAL) {
      judge = new Judge(problem, BruteForce::search);
    } else {
      Optional<double[]> best = judge(Twin.ORIGINAL).best();
      FuzzModel image = twin.of(best.map(problem::withPlanted).orElse(problem), seed);
      judge =
          new Judge(
              image,
              search ->
                  search.refine(image.planted()).best().isPresent() ? search : search.search());
    }
    judges.put(twin, judge);
    return judge;
  }

  static Finding compare(Finding first, Finding second) {
    if (!(first.outcome instanceof Answer a && second.outcome instanceof Answer b)
        || !isSettled(first)
        || !isSettled(second)
        || hasLostEdge(first.judge, a, second.judge)) {
      return second;
    }
    // A point whose side of a jump only rounding decides refutes nothing. Its bound still counts.
    boolean lucky =
        !b.point().isEmpty() && Clearance.at(second.judge.problem(), b.x()) == Clearance.UNDECIDED;
    boolean agree =
        a.status() == b.status()
            ? a.status() != Status.OPTIMAL
                || !(beats(first, a, second, b) || (!lucky && beats(second, b, first, a)))
            : lucky && a.status() == Status.INFEASIBLE;
    var verdict = new Verdict(Verdict.Kind.TWINS_DISAGREE, b + ", but the original is " + a);
    return agree ? second : new Finding(second.variant, second.judge, b, verdict);
  }

  private static boolean isSettled(Finding finding) {
    return finding.verdict.kind() == Verdict.Kind.RIGHT && finding.judge.isWellPosed();
  }

  /** Whether the best point lies at a jump, and the twin's rounding or margin has cut it off. */
  private static boolean hasLostEdge(Judge original, Answer answer, Judge twin) {
    FuzzModel p = original.problem();
    boolean onEdge = !answer.point().isEmpty() && Clearance.at(p, answer.x()) != Clearance.CLEAR;
    double cost =
        onEdge ? Math.min(original.bestCost(), p.sign() * answer.objective()) : original.bestCost();
    return p.hasChoices()
        && twin.bestCost() * p.absoluteGap() / twin.problem().absoluteGap()
            > cost + p.gap(cost) / 20;
  }

  /** Whether one's objective beats the other's bound. Costs are compared in absolute gaps. */
  private static boolean beats(Finding one, Answer a, Finding other, Answer b) {
    FuzzModel p = one.judge.problem();
    FuzzModel q = other.judge.problem();
    double reached = (p.sign() * a.objective() + one.judge.margin(a.x())) / p.absoluteGap();
    double proven = (q.sign() * b.bound() - other.judge.margin(b.x())) / q.absoluteGap();
    return reached < proven;
  }
}
