package org.scminlp.scip;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.scminlp.Conflict;
import org.scminlp.Model;
import org.scminlp.ModelException;
import org.scminlp.ProgressListener;
import org.scminlp.Result;
import org.scminlp.Scenario;
import org.scminlp.Status;
import org.scminlp.Structure;
import org.scminlp.Variable;
import org.scminlp.formulation.Formulation;
import org.scminlp.internal.conflict.ConflictSearch;
import org.scminlp.internal.run.Options;
import org.scminlp.internal.run.RawParameters;
import org.scminlp.internal.run.Target;
import org.scminlp.internal.solve.Solve;
import org.scminlp.internal.stored.StoredForm;
import org.scminlp.scip.jni.Scip;
import org.scminlp.scip.jni.library.LibraryLease;

/**
 * Solves a {@link Model} to global optimality with the bundled SCIP.
 *
 * <p>A solver is an immutable, thread-safe set of options: each {@code with} method returns a new
 * one, and refuses a bad value with an {@link IllegalArgumentException}. Nothing needs closing.
 *
 * <p>A solver can be serialised, unless it has a listener or a formulation of the user's own. A
 * starting point then goes by its variables' names.
 *
 * @serial exclude
 */
@SuppressWarnings({"serial", "InvalidBlockTag"}) // StoredSolver takes its place.
public final class ScipSolver implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final String TUNING = "scminlp/tuning";
  private static final String WITNESS = "scminlp/witness";

  final Options options;

  /** Makes a solver that takes its fastest route, on one thread, with no time limit. */
  public ScipSolver() {
    this(new Options());
  }

  ScipSolver(Options options) {
    this.options = options;
  }

  /** Returns a solver that gives SCIP this formulation of the whole model, never its blocks. */
  public ScipSolver withFormulation(Formulation formulation) {
    Objects.requireNonNull(formulation, "formulation");
    return new ScipSolver(options.with(o -> o.formulation = formulation));
  }

  /** Returns a solver that stops after this wall-clock time, with its best point and bound. */
  public ScipSolver withTimeLimit(Duration limit) {
    if (limit.isNegative()) {
      throw new IllegalArgumentException("The time limit is " + limit + ". Give zero or more.");
    }
    return new ScipSolver(
        options.with(o -> o.seconds = limit.getSeconds() + limit.getNano() / 1e9));
  }

  /** Returns a solver that accepts a bound within this fraction of the objective; 1e-4 at first. */
  public ScipSolver withRelativeGap(double gap) {
    requireGap("relative", gap);
    return new ScipSolver(options.with(o -> o.relativeGap = gap));
  }

  /** Returns a solver that also accepts a bound this near to the objective; 1e-6 at first. */
  public ScipSolver withAbsoluteGap(double gap) {
    requireGap("absolute", gap);
    return new ScipSolver(options.with(o -> o.absoluteGap = gap));
  }

  /**
   * Returns a solver that starts from a point. A variable that is left out starts as near to 0 as
   * its bounds allow. If the point is feasible, the result is at least as good; if not, the solver
   * looks for a feasible one near it.
   */
  public ScipSolver withStart(Map<Variable, Double> start) {
    Map<Variable, Double> point = Map.copyOf(start);
    start.forEach(
        (variable, value) -> {
          if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(
                "Variable \""
                    + variable.name()
                    + "\" starts at "
                    + value
                    + ". Give a finite value.");
          }
        });
    return new ScipSolver(options.with(o -> o.start = point));
  }

  /** Returns a solver that tells the listener of its progress, and lets it stop the solve. */
  public ScipSolver withListener(ProgressListener listener) {
    Objects.requireNonNull(listener, "listener");
    return new ScipSolver(options.with(o -> o.listener = listener));
  }

  /**
   * Returns a solver that ends at a relaxation, as {@link Status#STOPPED_EARLY}. With no
   * formulation named, it is the multiple-choice model's.
   */
  public ScipSolver withEarlyStop(EarlyStop stop) {
    Objects.requireNonNull(stop, "stop");
    return new ScipSolver(
        options.with(
            o -> o.target = stop == EarlyStop.ROOT ? Target.ROOT : Target.FIRST_RELAXATION));
  }

  /**
   * Returns a solver that may solve blocks on this many threads. The result does not change, but
   * numeric terms are then called from several threads at once.
   */
  public ScipSolver withThreads(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException(
          "The number of threads is " + threads + ". Give 1 or more.");
    }
    return new ScipSolver(options.with(o -> o.threads = threads));
  }

  /** Returns a solver that may, as at first, or may not solve a model by parts and blocks. */
  public ScipSolver withDecomposition(boolean allowed) {
    return new ScipSolver(options.with(o -> o.decomposition = allowed));
  }

  /**
   * Returns a solver that sets one of SCIP's own parameters, such as {@code "limits/nodes"}, in
   * every SCIP that it runs, after the library's settings. The name {@code "scminlp/tuning"} with
   * the value {@code false} leaves those settings out.
   *
   * <p>The name {@code "scminlp/witness"} takes a feasible point, as a map from variables to
   * numbers. The search does not use it, but a step that loses it throws an {@link AssertionError}
   * that names the step. That is for reporting a result that you believe to be wrong.
   *
   * @param value a number, a boolean or a string
   */
  public ScipSolver withParameter(String name, Object value) {
    if (name.equals(WITNESS)) {
      Map<Variable, Double> point = witness(value);
      return new ScipSolver(options.with(o -> o.witness = point));
    }
    String text = value.toString();
    if (name.equals(TUNING)) {
      if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
        throw new IllegalArgumentException(TUNING + " is " + text + ". Give true or false.");
      }
      return new ScipSolver(options.with(o -> o.tuning = Boolean.parseBoolean(text)));
    }
    try (Scip trial = Scip.create()) {
      trial.set(name, value);
    } catch (LibraryLease.Unavailable e) {
      throw new SolverException(e);
    }
    return new ScipSolver(options.with(o -> o.parameters.put(name, value)));
  }

  /**
   * Solves a model, which it does not change. If the calling thread is interrupted, this returns
   * {@link Status#INTERRUPTED} and leaves the thread's flag set. An exception from the user's own
   * code is rethrown as it is.
   *
   * @throws ModelException if the model lacks a bound that it needs, naming the term and variable
   * @throws SolverException if the solve needs SCIP and that cannot be loaded on this machine, or
   *     fails under a raw parameter
   */
  public Result solve(Model model) {
    return solve(model, new Scenario());
  }

  /**
   * Solves a model as if it had been built with a scenario's sides and bounds, and else as {@link
   * #solve(Model)} does. A model's scenarios share its terms' partitions, and the result is the
   * same whatever was solved before.
   *
   * @throws ModelException also if the scenario has a variable or constraint that the model lacks
   */
  public Result solve(Model model, Scenario scenario) {
    return onScip(new Solve(model, scenario, options)::run);
  }

  /**
   * Explains why a model is infeasible. It solves parts of the model, all within the time limit. At
   * that limit, at an interrupt or at the listener's word, it returns the least set so far, which
   * is not {@linkplain Conflict#isMinimal() minimal}. The listener hears of no point or bound.
   *
   * @return empty if the model is feasible, or was not proven infeasible before the search ended
   * @throws ModelException as {@link #solve(Model)} does
   */
  public Optional<Conflict> conflict(Model model) {
    return conflict(model, new Scenario());
  }

  /** Explains why a scenario is infeasible, as {@link #conflict(Model)} does for a model. */
  public Optional<Conflict> conflict(Model model, Scenario scenario) {
    return onScip(new ConflictSearch(model, scenario, options)::run);
  }

  private static <T> T onScip(Supplier<T> work) {
    try {
      return work.get();
    } catch (RawParameters.Failure | LibraryLease.Unavailable e) {
      throw new SolverException(e);
    }
  }

  /**
   * Returns what {@link #solve(Model)} would find in a model, without solving it. The time limit
   * does not apply.
   *
   * @throws ModelException as {@link #solve(Model)} does
   * @throws java.util.concurrent.CancellationException if the calling thread is interrupted, or a
   *     cap on address space is nearly reached
   */
  public Structure inspect(Model model) {
    Options patient =
        options.with(
            o -> {
              o.seconds = Double.POSITIVE_INFINITY;
              o.listener = null;
            });

    return onScip(new Solve(model, new Scenario(), patient)::inspect);
  }

  private static Map<Variable, Double> witness(Object value) {
    if (!(value instanceof Map<?, ?> given)) {
      throw new IllegalArgumentException(
          WITNESS + " is " + value + ". Give a map from variables to numbers.");
    }
    Map<Variable, Double> point = new HashMap<>();
    given.forEach(
        (key, entry) -> {
          if (!(key instanceof Variable variable && entry instanceof Number number)) {
            throw new IllegalArgumentException(
                WITNESS + " maps " + key + " to " + entry + ". Map variables to numbers.");
          }
          point.put(variable, number.doubleValue());
        });
    return point;
  }

  private static void requireGap(String kind, double gap) {
    if (!(gap >= 0) || Double.isInfinite(gap)) {
      throw new IllegalArgumentException(
          "The " + kind + " gap is " + gap + ". Give a finite number, zero or more.");
    }
  }

  private Object writeReplace() {
    return new StoredSolver(this);
  }

  private void readObject(ObjectInputStream in) throws IOException {
    throw StoredForm.bypassed();
  }
}
