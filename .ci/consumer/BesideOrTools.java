import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPSolver;

/** Takes turns between OR-Tools' own SCIP and ours. The argument names the one to load first. */
public class BesideOrTools {
  public static void main(String[] args) {
    if (args[0].equals("ortools")) {
      solveKnapsack();
    }
    Campaign.main(args);
    solveKnapsack();
    Campaign.main(args);
  }

  private static void solveKnapsack() {
    Loader.loadNativeLibraries();
    MPSolver solver = MPSolver.createSolver("SCIP");
    double[] values = {5, 4, 3};
    double[] weights = {4, 3, 2};
    var capacity = solver.makeConstraint(0, 6);
    for (int i = 0; i < values.length; i++) {
      var item = solver.makeBoolVar("item" + i);
      capacity.setCoefficient(item, weights[i]);
      solver.objective().setCoefficient(item, values[i]);
    }
    solver.objective().setMaximization();
    solver.solve();
    double optimum = solver.objective().value();
    if (Math.abs(optimum - 8) > 1e-6 || !solver.solverVersion().startsWith("SCIP 9.")) {
      throw new AssertionError("OR-Tools found " + optimum + " with " + solver.solverVersion());
    }
  }
}
