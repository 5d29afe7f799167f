package org.scminlp.cli.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.scminlp.Model;
import org.scminlp.ModelException;
import org.scminlp.Variable;
import org.scminlp.internal.Access;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Program;

/**
 * All that the objective or a constraint has of one variable, where that is not linear. A term in
 * several variables goes with the first that is no binary, and the others are held.
 *
 * @param owner "objective", or the constraint's name
 * @param at the variable's value in the solution
 * @param value the term's value there
 */
record SolvedTerm(String owner, Variable variable, Node formula, double at, double value) {
  /** A bound beyond this stands for none. */
  private static final double FAR = 1e15;

  /** The objective's come first, and among those and the constraints' the largest. */
  static List<SolvedTerm> all(Model model, double[] point) {
    ModelData data = Access.get().snapshot(model);
    List<SolvedTerm> inRows = new ArrayList<>();
    for (int i = 0; i < data.rows().size(); i++) {
      if (!data.rows().get(i).body().isAffine()) {
        String name = model.nameOf(model.constraints().get(i));
        inRows.addAll(of(name, data.rows().get(i).body(), data.variables(), point));
      }
    }
    Comparator<SolvedTerm> largestFirst = Comparator.comparing(term -> -Math.abs(term.value));
    return Stream.concat(
            of("objective", data.objective(), data.variables(), point).stream()
                .sorted(largestFirst),
            inRows.stream().sorted(largestFirst))
        .toList();
  }

  private static List<SolvedTerm> of(
      String owner, Node sum, List<Variable> variables, double[] point) {
    Map<Integer, Node> byVariable = new LinkedHashMap<>();
    for (int k = 0; k < sum.terms(); k++) {
      int[] own = new Program(sum.term(k)).variables();
      int j = Arrays.stream(own).filter(i -> !isBinary(variables.get(i))).findFirst().orElse(-1);
      if (j >= 0) {
        byVariable.merge(j, sum.term(k).affine(sum.coefficient(k), 0), (a, b) -> a.plus(1, b));
      }
    }
    List<SolvedTerm> terms = new ArrayList<>();
    byVariable.forEach(
        (j, parts) -> {
          Node formula = parts.flat();
          if (bends(formula, j, point)) {
            double value = new Program(formula).value(point);
            terms.add(new SolvedTerm(owner, variables.get(j), formula, point[j], value));
          }
        });
    return terms;
  }

  /** False also for a line that a binary switches, and for what is switched off. */
  private static boolean bends(Node formula, int j, double[] point) {
    Node own = Node.variable(j);
    try {
      return !formula.substitute(i -> i == j ? own : Node.constant(point[i])).isAffine();
    } catch (ModelException overflowOfAConstant) {
      return true;
    }
  }

  private static boolean isBinary(Variable x) {
    return x.isInteger() && x.lower() >= 0 && x.upper() <= 1;
  }

  boolean hasOtherVariables() {
    return formula.variable() == Node.MANY;
  }

  /** The term as a function of its variable. */
  DoubleUnaryOperator curve(double[] point) {
    var program = new Program(formula);
    double[] moved = point.clone();
    int j = Access.get().node(variable).variable();
    return x -> {
      moved[j] = x;
      return program.value(moved);
    };
  }

  /** The lower end of the picture for the side -1, and the upper one for 1. */
  double end(int side) {
    double bound = side < 0 ? variable.lower() : variable.upper();
    double other = side < 0 ? variable.upper() : variable.lower();
    double size = Math.abs(at) + (Math.abs(other) < FAR ? Math.abs(at - other) : 0);
    double end = Math.abs(bound) < FAR ? bound : at + side * (size > 0 ? size : 1);
    return side * Math.max(side * end, side * at);
  }
}
