package org.scminlp.internal.master;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.scminlp.internal.blocks.Workers;
import org.scminlp.internal.envelope.Minima;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Problem.Term;

/**
 * Minimises many terms, each with its argument, at the prices of their two columns. The terms are
 * shared among threads in chunks, and no result depends on another, or on the number of threads.
 */
public final class TermSweep {
  /** Long beside the time that it takes to wake a thread. */
  private static final int CHUNK = 2048;

  /** The work of a visit and of an evaluation, in multiplications. */
  private static final int VISIT_WORK = 20;

  private static final int EVALUATION_WORK = 60;

  /** By term, a bound on its cost on its range. It is NaN for one that was left to a probe. */
  public final double[] bounds;

  public final Minima minima;

  private final int[] arguments;
  private final int[] values;
  private final double[] signs;
  private final boolean[] usual;
  private final Minima.Workspace[] workspaces;
  private final List<Integer> chunks;
  private final Workers workers;
  private final Runnable checkpoint;
  private long visits;

  /** A sweep over terms that are left to a probe until they have a range. */
  public TermSweep(List<Term> terms, Workers workers, Runnable checkpoint) {
    this.workers = workers;
    this.checkpoint = checkpoint;
    minima = new Minima(terms.stream().map(Term::curve).toArray(Curve[]::new));
    arguments = terms.stream().mapToInt(Term::argument).toArray();
    values = terms.stream().mapToInt(Term::value).toArray();
    signs = terms.stream().mapToDouble(Term::sign).toArray();
    bounds = new double[terms.size()];
    usual = new boolean[terms.size()];
    chunks = IntStream.range(0, (terms.size() + CHUNK - 1) / CHUNK).boxed().toList();
    workspaces = new Minima.Workspace[chunks.size()];
    Arrays.setAll(workspaces, chunk -> new Minima.Workspace());
  }

  /** Keeps a term's argument to a finite range. */
  public void restrict(int term, double lower, double upper) {
    usual[term] = minima.restrict(term, lower, upper, workspaces[term / CHUNK]);
  }

  /** Sets the bounds, each to within the accuracy, and the minima's points. */
  public void run(double[] prices, double accuracy) {
    visits += bounds.length;
    if (chunks.size() == 1) {
      run(0, prices, accuracy);
    } else {
      workers.forEach(chunks, chunk -> run(chunk, prices, accuracy));
    }
  }

  private void run(int chunk, double[] prices, double accuracy) {
    checkpoint.run();
    Minima.Workspace workspace = workspaces[chunk];
    int end = Math.min(bounds.length, (chunk + 1) * CHUNK);
    for (int i = chunk * CHUNK; i < end; i++) {
      double price = prices[arguments[i]];
      double weight = prices[values[i]] * signs[i];
      if (usual[i] && weight > Tolerances.NOTHING * Math.max(1, Math.abs(price))) {
        double inverse = 1 / weight;
        bounds[i] = weight * minima.find(i, -price * inverse, accuracy * inverse, workspace);
      } else {
        bounds[i] = Double.NaN;
      }
    }
  }

  /** The arithmetic so far, in multiplications. */
  public long work() {
    long work = VISIT_WORK * visits;
    for (Minima.Workspace workspace : workspaces) {
      work += EVALUATION_WORK * workspace.evaluations;
    }
    return work;
  }
}
