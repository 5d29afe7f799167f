package org.scminlp.benchmarks.fuzz;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.scminlp.Model;
import org.scminlp.ModelException;
import org.scminlp.Result;
import org.scminlp.Variable;
import org.scminlp.benchmarks.fuzz.model.FuzzModel;
import org.scminlp.benchmarks.fuzz.model.Translation;
import org.scminlp.scip.ScipSolver;

/** Runs the solver, on threads that can be abandoned. Thread-safe. */
final class Solves {
  static final String WITNESS = "scminlp/witness";

  /** How long after its time limit a solve counts as hung, also on a busy machine. */
  private static final Duration GRACE = Duration.ofSeconds(20);

  private static final ExecutorService THREADS = Executors.newCachedThreadPool(Solves::daemon);

  private final Duration timeLimit;
  private final boolean witness;

  Solves(Duration timeLimit, boolean wantWitness) {
    this.timeLimit = timeLimit;
    witness = acceptsWitness() && wantWitness;
  }

  static Thread daemon(Runnable task) {
    var thread = new Thread(task);
    thread.setDaemon(true);
    return thread;
  }

  boolean hasWitness() {
    return witness;
  }

  Outcome solve(FuzzModel problem, FuzzRoute route, Optional<double[]> known) {
    Future<Outcome> future = THREADS.submit(() -> run(problem, route, known));
    try {
      return future.get(timeLimit.plus(GRACE).toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException e) {
      return new Outcome.Thrown(e.getCause() == null ? e : e.getCause());
    } catch (TimeoutException e) {
      return new Outcome.Hung();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted");
    } finally {
      future.cancel(true);
    }
  }

  private Outcome run(FuzzModel problem, FuzzRoute route, Optional<double[]> known)
      throws IOException {
    Model model = Translation.of(problem);
    ScipSolver solver =
        route
            .apply(new ScipSolver())
            .withTimeLimit(timeLimit)
            .withAbsoluteGap(problem.absoluteGap());
    if (witness && known.isPresent()) {
      Map<Variable, Double> point = new HashMap<>();
      for (Variable v : model.variables()) {
        point.put(v, known.get()[point.size()]);
      }
      try {
        return answer(solver.withParameter(WITNESS, point).solve(model));
      } catch (ModelException e) {
        // The model's own rounding, as of a side plus a big M, can leave the point just outside.
        if (!String.valueOf(e.getMessage()).startsWith("The witness")) {
          throw e;
        }
      }
    }
    return answer(solver.solve(model));
  }

  private static Outcome.Answer answer(Result result) {
    return new Outcome.Answer(
        result.status(), result.objective(), result.bound(), List.copyOf(result.values().values()));
  }

  /** Release 0.1.0 has no witness. The probe also loads the solver outside any time limit. */
  private static boolean acceptsWitness() {
    var model = new Model();
    Variable x = model.continuous("x", 0, 1);
    model.minimize(x.sin());
    ScipSolver solver = new ScipSolver().withDecomposition(false);
    solver.solve(model);
    try {
      solver.withParameter(WITNESS, Map.of(x, 0.0)).solve(model);
      return true;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }
}
