package org.scminlp.internal.file.osil;

import static org.scminlp.internal.expr.Printer.number;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.ModelException;
import org.scminlp.Variable;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.expr.Branch;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.expr.Piecewise;
import org.scminlp.internal.file.input.SourceFile;
import org.scminlp.internal.stored.FileLimits;

/** Writes a model as OSiL, with numbers that read back exactly. */
public final class OsilWriter {
  private final ModelData model;
  private final Writer out;

  /** Inside a piecewise function, what its variable stands for. */
  private OsilPieces.@Nullable Element argument;

  private OsilWriter(ModelData model, Writer out) {
    this.model = model;
    this.out = out;
  }

  /** Refuses a model that OSiL cannot hold. */
  public static void check(ModelData model) {
    model.variables().forEach(variable -> checkName("Variable", variable.name()));
    IdentityHashMap<Node, Double> sizes = new IdentityHashMap<>();
    double total = size(model.objective(), "Objective", sizes);
    for (int i = 0; i < model.rows().size(); i++) {
      checkName("Constraint", model.rows().get(i).name());
      total += size(model.rows().get(i).body(), model.describe(i), sizes);
    }
    if (total > FileLimits.TERMS) {
      throw new ModelException(
          "OSiL repeats a shared expression at each use, which makes more than the limit of "
              + FileLimits.TERMS
              + " terms. Give such an expression a variable and an equality.");
    }
  }

  /** Writes a model that has passed {@link #check}. */
  public static void write(ModelData model, Writer out) throws IOException {
    new OsilWriter(model, out).document();
  }

  private static void checkName(String kind, String name) {
    if (!name.codePoints().allMatch(OsilWriter::isXml)) {
      throw new ModelException(
          kind
              + " "
              + SourceFile.quote(name)
              + ": XML cannot hold a control character of this name. Rename it.");
    }
  }

  private static boolean isXml(int c) {
    return c < ' '
        ? c == '\t' || c == '\n' || c == '\r'
        : Character.getType(c) != Character.SURROGATE && c != 0xfffe && c != 0xffff;
  }

  /** The number of nodes in the tree that the graph unfolds to. */
  private static double size(Node node, String subject, IdentityHashMap<Node, Double> sizes) {
    if (node.op() == Op.NUMERIC || node.op() == Op.CONVEX) {
      throw new ModelException(
          subject
              + " has "
              + (node.op() == Op.NUMERIC ? "a numeric term" : "a ConvexFunction")
              + ", which is Java code that no file can hold. Write it as a formula.");
    }
    if (node.arity() == 0) {
      return 1;
    }
    Double known = sizes.get(node);
    if (known != null) {
      return known;
    }
    double size = 1;
    for (int i = 0; i < node.arity(); i++) {
      size += size(node.child(i), subject, sizes);
    }
    if (node.op() == Op.PIECEWISE) {
      Piecewise pieces = node.piecewise();
      double uses = pieces.size() * size(pieces.selector(), subject, sizes);
      for (int k = 0; k < pieces.size(); k++) {
        Branch branch = pieces.branch(k);
        uses += branch.isPolynomial() ? branch.degree() : size(branch.formula(), subject, sizes);
      }
      size *= uses;
    }
    sizes.put(node, size);
    return size;
  }

  private void document() throws IOException {
    line("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
    line("<osil xmlns=\"os.optimizationservices.org\">");
    line("<instanceHeader/>");
    line("<instanceData>");
    variables();
    objective();
    constraints();
    matrix();
    nonlinearExpressions();
    specialOrderedSets();
    line("</instanceData>");
    line("</osil>");
  }

  private void variables() throws IOException {
    line("<variables" + attribute("numberOfVariables", model.variables().size()) + ">");
    for (Variable v : model.variables()) {
      boolean binary = v.isInteger() && v.lower() == 0 && v.upper() == 1;
      String type = binary ? "B" : v.isInteger() ? "I" : v.isSemiContinuous() ? "D" : "C";
      line(
          "  <var"
              + name(v.name())
              + " type=\""
              + type
              + '"'
              + bounds(v.lower(), v.upper())
              + "/>");
    }
    line("</variables>");
  }

  private void objective() throws IOException {
    Node objective = model.objective();
    int[] linear = terms(objective, true);
    line("<objectives numberOfObjectives=\"1\">");
    line(
        (model.maximize() ? "  <obj maxOrMin=\"max\"" : "  <obj maxOrMin=\"min\"")
            + attribute("constant", objective.offset())
            + attribute("numberOfObjCoef", linear.length)
            + ">");
    for (int i : linear) {
      String index = attribute("idx", objective.term(i).variable());
      line("    <coef" + index + ">" + number(objective.coefficient(i)) + "</coef>");
    }
    line("  </obj>");
    line("</objectives>");
  }

  private void constraints() throws IOException {
    line("<constraints" + attribute("numberOfConstraints", model.rows().size()) + ">");
    for (ModelData.Row row : model.rows()) {
      line("  <con" + name(row.name()) + bounds(row.lower(), row.upper()) + "/>");
    }
    line("</constraints>");
  }

  private void matrix() throws IOException {
    List<Node> bodies = model.rows().stream().map(ModelData.Row::body).toList();
    int[] starts = new int[bodies.size() + 1];
    for (int r = 0; r < bodies.size(); r++) {
      starts[r + 1] = starts[r] + terms(bodies.get(r), true).length;
    }
    if (starts[bodies.size()] == 0) {
      return;
    }
    line(
        "<linearConstraintCoefficients" + attribute("numberOfValues", starts[bodies.size()]) + ">");
    out.write("  <start>");
    for (int start : starts) {
      entry(start);
    }
    out.write("</start>\n  <colIdx>");
    for (Node body : bodies) {
      for (int i : terms(body, true)) {
        entry(body.term(i).variable());
      }
    }
    out.write("</colIdx>\n  <value>");
    for (Node body : bodies) {
      for (int i : terms(body, true)) {
        entry(body.coefficient(i));
      }
    }
    line("</value>");
    line("</linearConstraintCoefficients>");
  }

  private void nonlinearExpressions() throws IOException {
    List<Node> bodies = new ArrayList<>(List.of(model.objective()));
    model.rows().forEach(row -> bodies.add(row.body()));
    long count = bodies.stream().filter(body -> !body.isAffine()).count();
    if (count == 0) {
      return;
    }
    line("<nonlinearExpressions" + attribute("numberOfNonlinearExpressions", (int) count) + ">");
    for (int b = 0; b < bodies.size(); b++) {
      Node body = bodies.get(b);
      if (!body.isAffine()) {
        out.write("  <nl" + attribute("idx", b - 1) + "><sum>");
        for (int i : terms(body, false)) {
          weighted(body.coefficient(i), body.term(i));
        }
        line("</sum></nl>");
      }
    }
    line("</nonlinearExpressions>");
  }

  private void specialOrderedSets() throws IOException {
    if (model.sets().isEmpty()) {
      return;
    }
    line("<specialOrderedSets" + attribute("numberOfSOS", model.sets().size()) + ">");
    for (ModelData.Sos set : model.sets()) {
      String size = attribute("numberOfVar", set.members().size());
      out.write("  <sos" + attribute("type", set.type()) + size + ">");
      for (int member : set.members()) {
        out.write("<var" + attribute("idx", member) + "/>");
      }
      line("</sos>");
    }
    line("</specialOrderedSets>");
  }

  private void tree(Node node) throws IOException {
    switch (node.op()) {
      case CONSTANT -> constant(node.value());
      case VARIABLE -> weighted(1, node);
      case SUM -> {
        out.write("<sum>");
        for (int i = 0; i < node.arity(); i++) {
          weighted(node.weight(i), node.child(i));
        }
        if (node.value() != 0) {
          constant(node.value());
        }
        out.write("</sum>");
      }
      case POWER -> {
        out.write("<power>");
        tree(node.child(0));
        constant(node.value());
        out.write("</power>");
      }
      case LOGISTIC -> {
        out.write("<divide><number value=\"1\"/><plus><number value=\"1\"/><exp><negate>");
        tree(node.child(0));
        out.write("</negate></exp></plus></divide>");
      }
      case LOG1P, SOFTPLUS -> {
        out.write("<ln><plus><number value=\"1\" id=\"" + OsilExpressions.LOG1P + "\"/>");
        if (node.op() == Op.SOFTPLUS) {
          call("exp", node);
        } else {
          tree(node.child(0));
        }
        out.write("</plus></ln>");
      }
      case IF -> {
        out.write("<if><geq>");
        tree(node.child(0));
        out.write("<number value=\"0\"/></geq>");
        tree(node.child(1));
        tree(node.child(2));
        out.write("</if>");
      }
      case PIECEWISE -> {
        OsilPieces.Element outer = argument;
        new OsilPieces(out, this::tree, node.piecewise(), () -> tree(node.child(0), outer)).write();
      }
      case PRODUCT -> call("times", node);
      case QUOTIENT -> call("divide", node);
      case MIN, MAX -> call(node.op().symbol(), node);
      case NUMERIC, CONVEX -> throw new IllegalStateException("The model was not checked");
      default -> call(Objects.requireNonNull(OsilExpressions.FUNCTIONS.get(node.op())), node);
    }
  }

  private void tree(Node formula, OsilPieces.@Nullable Element variable) throws IOException {
    OsilPieces.Element outer = argument;
    argument = variable;
    tree(formula);
    argument = outer;
  }

  private void weighted(double weight, Node node) throws IOException {
    if (node.op() == Op.VARIABLE && argument != null && weight == 1) {
      argument.write();
    } else if (node.op() == Op.VARIABLE && argument == null) {
      String coefficient = weight == 1 ? "" : attribute("coef", weight);
      out.write("<variable" + attribute("idx", node.variable()) + coefficient + "/>");
    } else if (weight == 1) {
      tree(node);
    } else {
      out.write("<times>");
      constant(weight);
      tree(node);
      out.write("</times>");
    }
  }

  private void call(String element, Node node) throws IOException {
    out.write("<" + element + ">");
    for (int i = 0; i < node.arity(); i++) {
      tree(node.child(i));
    }
    out.write("</" + element + ">");
  }

  private void constant(double value) throws IOException {
    out.write("<number" + attribute("value", value) + "/>");
  }

  private void entry(double value) throws IOException {
    out.write("<el>" + number(value) + "</el>");
  }

  private void line(String text) throws IOException {
    out.write(text + "\n");
  }

  /** The positions of a flat node's linear terms, or of its others. */
  private static int[] terms(Node node, boolean linear) {
    return IntStream.range(0, node.terms())
        .filter(i -> node.term(i).isAffine() == linear)
        .toArray();
  }

  private static String bounds(double lower, double upper) {
    return attribute("lb", lower) + attribute("ub", upper);
  }

  private static String attribute(String name, double value) {
    return " " + name + "=\"" + number(value).replace("Infinity", "INF") + '"';
  }

  /** Tabs and line ends are escaped too, or a parser would read them as spaces. */
  private static String name(String name) {
    var text = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      switch (c) {
        case '&' -> text.append("&amp;");
        case '<' -> text.append("&lt;");
        case '>' -> text.append("&gt;");
        case '"' -> text.append("&quot;");
        case '\t', '\n', '\r' -> text.append("&#").append((int) c).append(';');
        default -> text.append(c);
      }
    }
    return name.isEmpty() ? "" : " name=\"" + text + '"';
  }
}
