package org.scminlp.benchmarks.command;

import static org.scminlp.benchmarks.table.Markdown.number;

import java.io.IOException;
import java.util.List;
import org.scminlp.Model;
import org.scminlp.Status;
import org.scminlp.benchmarks.generator.PaperInstances;
import org.scminlp.benchmarks.runner.Memory;
import org.scminlp.benchmarks.runner.RunRoute;
import org.scminlp.benchmarks.runner.RunSettings;
import org.scminlp.benchmarks.table.Markdown;
import org.scminlp.formulation.MultipleChoiceModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "soak",
    description = "Watches resident memory over many small solves, some ended by an exception.")
public final class SoakCommand extends BenchmarkCommand {
  private static final int SAMPLES = 10;

  /** The samples during which the compiler and the allocator may still settle. */
  private static final int SETTLING = 3;

  /** Frequent collections keep garbage from touching ever new pages of the heap. */
  private static final int SOLVES_PER_COLLECTION = 50;

  private static final int SOLVES_PER_EXCEPTION = 7;

  private static final List<RunRoute> ROUTES =
      List.of(
          RunRoute.DEFAULT,
          RunRoute.INCREMENTAL,
          RunRoute.MULTIPLE_CHOICE,
          RunRoute.CONVEX_COMBINATION,
          RunRoute.ENVELOPE);

  private static final RunSettings SETTINGS = RunSettings.of(60);

  @Option(names = "--solves", description = "Default: ${DEFAULT-VALUE}.")
  int solves = 10_000;

  @Option(
      names = "--allow",
      paramLabel = "MB",
      description = "The growth after settling at which it fails (default: ${DEFAULT-VALUE}).")
  double allowed = 32;

  @Override
  public Integer call() throws IOException {
    if (solves < SAMPLES) {
      throw new IllegalArgumentException("Give at least " + SAMPLES + " solves.");
    }
    Markdown.heading(out(), List.of("Solves", "Resident MB", "Live heap MB"));
    double settled = Memory.resident();
    double resident = settled;
    int done = 0;
    int open = 0;
    for (int sample = 1; sample <= SAMPLES; sample++) {
      for (; done < (long) solves * sample / SAMPLES; done++) {
        open += solve(done) ? 0 : 1;
        if (done % SOLVES_PER_COLLECTION == 0) {
          System.gc();
        }
      }
      double heap = Memory.liveHeap();
      resident = Memory.resident();
      settled = sample <= SETTLING ? resident : settled;
      Markdown.row(out(), List.of(Integer.toString(done), number(resident, 1), number(heap, 1)));
    }
    out()
        .println(
            "\nGrowth after the first "
                + 100 * SETTLING / SAMPLES
                + " % of the solves: "
                + number(resident - settled, 1)
                + " MB. Solves that went wrong: "
                + open
                + ".");
    return resident - settled <= allowed && open == 0 ? 0 : 1;
  }

  private static boolean solve(int index) {
    Model model = PaperInstances.model((index % 2 == 0 ? "nck2-3-s" : "nck4-2-s") + index);
    if (index % SOLVES_PER_EXCEPTION != 0) {
      return ROUTES.get(index % ROUTES.size()).solve(model, SETTINGS).status() == Status.OPTIMAL;
    }
    var planned = new IllegalStateException("planned");
    try {
      SETTINGS
          .solver()
          .withFormulation(new MultipleChoiceModel())
          .withListener(
              progress -> {
                if (Double.isFinite(progress.objective())) {
                  throw planned;
                }
                return true;
              })
          .solve(model);
      return false;
    } catch (IllegalStateException e) {
      return e.equals(planned);
    }
  }
}
