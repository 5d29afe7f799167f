package org.scminlp.internal.stored;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.DoubleStream;
import org.scminlp.ModelException;
import org.scminlp.internal.expr.Branch;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.expr.Piecewise;

/**
 * Stores flat expressions with their sharing. Each is the nodes that are new, children first, and
 * then its own number. The variables have the first numbers. The formulas inside piecewise
 * functions are a graph of their own, whose one variable is {@link Piecewise#X}.
 */
public final class StoredGraph {
  /** Ends the new nodes, where an operation's name would come. */
  private static final String END = "";

  private StoredGraph() {}

  /** Writes expressions of the given variables. */
  public static final class NodeWriter {
    private final StoredOutput out;
    private final IdentityHashMap<Node, Integer> numbers = new IdentityHashMap<>();
    private final IdentityHashMap<Piecewise, Integer> functions;
    private final NodeWriter inner;

    public NodeWriter(StoredOutput out, List<Node> variables) {
      this.out = out;
      variables.forEach(variable -> numbers.put(variable, numbers.size()));
      functions = new IdentityHashMap<>();
      inner = new NodeWriter(out, functions);
    }

    private NodeWriter(StoredOutput out, IdentityHashMap<Piecewise, Integer> functions) {
      this.out = out;
      this.functions = functions;
      numbers.put(Piecewise.X, 0);
      inner = this;
    }

    public void write(Node flat) throws IOException {
      int number = define(flat);
      out.text(END).whole(number);
    }

    private int define(Node node) throws IOException {
      Integer known = numbers.get(node);
      if (known != null) {
        return known;
      }
      if (node.op() == Op.NUMERIC || node.op() == Op.CONVEX) {
        throw new ModelException(
            "it has Java code in it, a numeric term or a ConvexFunction. Write that as a formula,"
                + " or build the model where it is solved.");
      }
      List<Integer> children = new ArrayList<>();
      for (int i = 0; i < node.arity(); i++) {
        children.add(define(node.child(i)));
      }
      out.text(node.op().name()).list(children, child -> out.whole(child));
      if (node.op() == Op.CONSTANT || node.op() == Op.SUM || node.op() == Op.POWER) {
        out.number(node.value());
      }
      for (int i = 0; node.op() == Op.SUM && i < node.arity(); i++) {
        out.number(node.weight(i));
      }
      if (node.op() == Op.PIECEWISE) {
        function(node.piecewise());
      }
      numbers.put(node, numbers.size());
      return numbers.size() - 1;
    }

    private void function(Piecewise function) throws IOException {
      Integer known = functions.get(function);
      out.flag(known != null);
      if (known != null) {
        out.whole(known);
        return;
      }
      inner.write(function.selector());
      out.whole(function.size() - 1);
      for (int k = 0; k < function.size(); k++) {
        Branch branch = function.branch(k);
        if (k > 0) {
          out.number(function.knot(k)).flag(function.isOpen(k));
        }
        out.flag(branch.isPolynomial());
        if (branch.isPolynomial()) {
          out.number(branch.origin()).whole(branch.degree());
          for (int power = 0; power <= branch.degree(); power++) {
            out.number(branch.coefficient(power));
          }
        } else {
          inner.write(branch.formula());
        }
      }
      functions.put(function, functions.size());
    }
  }

  /** Reads expressions of the given variables. */
  public static final class NodeReader {
    private final StoredInput in;
    private final List<Node> nodes;
    private final List<Piecewise> functions;
    private final NodeReader inner;
    private int nesting;
    private long terms;

    public NodeReader(StoredInput in, List<Node> variables) {
      this.in = in;
      nodes = new ArrayList<>(variables);
      inner = new NodeReader(in);
      functions = inner.functions;
    }

    private NodeReader(StoredInput in) {
      this.in = in;
      nodes = new ArrayList<>(List.of(Piecewise.X));
      functions = new ArrayList<>();
      inner = this;
    }

    public Node read() throws IOException {
      if (++nesting > Node.MAX_DEPTH) {
        throw StoredInput.damaged("pieces are nested more than " + Node.MAX_DEPTH + " deep");
      }
      for (String name = in.text(); !name.equals(END); name = in.text()) {
        nodes.add(node(Op.valueOf(name), in.list(() -> in.oneOf(nodes))).flat());
      }
      nesting--;
      return in.oneOf(nodes);
    }

    private Node node(Op op, List<Node> parts) throws IOException {
      if (parts.size() != arity(op, parts.size())) {
        throw StoredInput.damaged(op.symbol() + " has " + parts.size() + " operands");
      }
      return switch (op) {
        case CONSTANT -> Node.constant(in.number());
        case SUM -> sum(parts);
        case PRODUCT -> parts.get(0).times(parts.get(1));
        case QUOTIENT -> parts.get(0).dividedBy(parts.get(1));
        case MIN, MAX -> parts.get(0).binary(op, parts.get(1));
        case POWER -> parts.get(0).power(in.number());
        case IF -> Node.conditional(parts.get(0), parts.get(1), parts.get(2));
        case PIECEWISE -> Node.piecewise(function(), parts.get(0));
        default -> parts.get(0).unary(op);
      };
    }

    /** The number of operands, which is -1 for what is never stored. */
    private static int arity(Op op, int given) {
      return switch (op) {
        case VARIABLE, NUMERIC, CONVEX -> -1;
        case CONSTANT -> 0;
        case SUM -> given;
        case PRODUCT, QUOTIENT, MIN, MAX -> 2;
        case IF -> 3;
        default -> 1;
      };
    }

    private Node sum(List<Node> parts) throws IOException {
      double constant = in.number();
      double[] weights = new double[parts.size()];
      for (int i = 0; i < weights.length; i++) {
        weights[i] = in.number();
        terms += parts.get(i).terms();
      }
      if (terms > FileLimits.TERMS) {
        throw StoredInput.damaged("its sums have more than " + FileLimits.TERMS + " terms");
      }
      return Node.sum(constant, parts.toArray(Node[]::new), weights);
    }

    private Piecewise function() throws IOException {
      if (in.flag()) {
        return in.oneOf(functions);
      }
      Node selector = inner.read();
      int knots = in.count();
      var builder = new Piecewise.Builder(branch());
      for (; knots > 0; knots--) {
        double knot = in.number();
        if (!Double.isFinite(knot)) {
          throw StoredInput.damaged("a piece begins at " + knot);
        }
        builder = in.flag() ? builder.above(knot, branch()) : builder.from(knot, branch());
      }
      functions.add(builder.build(selector));
      return functions.get(functions.size() - 1);
    }

    private Branch branch() throws IOException {
      if (!in.flag()) {
        return Branch.of(inner.read());
      }
      double origin = in.number();
      DoubleStream.Builder read = DoubleStream.builder();
      for (int n = in.count(); n >= 0; n--) {
        read.add(in.number());
      }
      double[] coefficients = read.build().toArray();
      if (coefficients.length == 1 && Double.isNaN(coefficients[0])) {
        return Branch.UNDEFINED;
      }
      if (!Double.isFinite(origin) || !Arrays.stream(coefficients).allMatch(Double::isFinite)) {
        throw StoredInput.damaged("a piece has a number that is not finite");
      }
      return Branch.polynomial(origin, coefficients);
    }
  }
}
